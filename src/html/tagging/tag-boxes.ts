// Gives each box and span its tag. Tags follow the source, so the reading order does not depend on the layout.

import type { Link } from "../../backend/document/links.ts";
import { ARTIFACT, appendTag, isDescribed, newTag, type Role, type Tag } from "../../backend/structure.ts";
import { CONTENT, mayHold } from "../../backend/tagging/containment.ts";
import type { Element } from "../../css/dom.ts";
import type { ComputedStyle } from "../../css/style/computed-style.ts";
import type { Box, InlineItem, InlineSpan, Replaced } from "../boxes/box.ts";
import { createSpan, isBox } from "../boxes/contents.ts";
import { hasDetails } from "./details.ts";
import { CONTAINERS, ElementTags, type Opened, roleAround, type Scope, type TagSurroundings } from "./element-tags.ts";
import { spokenContent } from "./generated-content.ts";
import { hasRole, isBlock } from "./roles.ts";

const MAX_DESCRIPTION = 1000;

export function tagBoxes(root: Box, around: TagSurroundings): void {
  new Tagger(around).box(root, { element: undefined, tag: newTag(undefined), isInContents: false }, false);
}

const isNote = (item: InlineItem | undefined): item is Box => !!item && isBox(item) && item.style.float === "footnote";

class Tagger {
  private readonly elements: ElementTags;

  constructor(private readonly around: TagSurroundings) {
    this.elements = new ElementTags(around);
  }

  /** `isParagraph` says that an anonymous box holds text that stands between blocks. */
  box(box: Box, scope: Scope, isParagraph: boolean): Tag {
    const { element, extras, style } = box;
    const kind = box.kind === "replaced" ? "picture" : "lines";
    const opened = element
      ? this.elements.open(element, scope, { style, kind, isLink: extras?.link !== undefined }, true)
      : this.anonymous(box, scope, isParagraph);
    if (extras?.link) box.extras = { ...extras, link: this.described(extras.link, opened, element) };
    if (opened.own === ARTIFACT) this.placeDecoration(box);
    let inside: Scope = opened;
    if (extras?.marker) {
      this.box(extras.marker, { ...opened, tag: opened.label ?? appendTag(opened.own) }, false);
      if (!opened.label) inside = { ...opened, tag: appendTag(opened.own) };
    }
    box.tag = inside.tag;
    if (box.inlines) box.inlines = this.inlines(box.inlines, inside, style);
    for (const child of box.children) this.box(child, inside, box.children.length > 1);
    return opened.own;
  }

  /** For the boxes that CSS adds, and those of pseudo-elements. */
  private anonymous(box: Box, scope: Scope, isParagraph: boolean): Opened {
    const holdsText = box.inlines && !box.inlines.some(isOrHoldsBlock) && !CONTAINERS.has(roleAround(scope.tag));
    const role = box.style.float === "footnote" ? "Note" : isParagraph && holdsText ? "P" : undefined;
    const own = box.kind === "replaced" && !isDescribed(scope.tag) ? ARTIFACT : generatedTag(box.style, scope, role);
    if (own !== ARTIFACT && box.line > 0) own.place = this.around.placeAt(box.line);
    return { ...scope, own, tag: own, link: undefined, label: undefined };
  }

  /** An artifact has no tag of its own to tell the preflight its line. */
  private placeDecoration(box: Box): void {
    const { preflight } = this.around.document;
    const picture = box.extras?.replaced;
    if (!preflight || !picture) return;
    const paint: Replaced["paint"] = (painter, area) => {
      preflight.place = this.around.placeAt(box.line);
      picture.paint(painter, area);
    };
    box.extras = { ...box.extras, replaced: { ...picture, paint } };
  }

  /** What lies between elements goes into spans with slots, since lines are painted from left to right. */
  private inlines<Items extends readonly InlineItem[]>(
    items: Items,
    scope: Scope,
    style: ComputedStyle,
  ): Items | InlineItem[] {
    const outer = roleAround(scope.tag);
    const isContainer = CONTAINERS.has(outer);
    if (!isContainer && !items.some((item) => hasStructure(item, scope.element))) return items;
    const result: InlineItem[] = [];
    let run: InlineItem[] | undefined;
    let [hasBegun, followsBlock] = [false, false];
    for (const item of items) {
      const isSpace = typeof item === "string" && item.trim() === "";
      const showsNothing = typeof item !== "string" ? item.kind === "marks" : item === " " && !hasBegun && !isContainer;
      if (hasStructure(item, scope.element)) {
        run = undefined;
        if (isBox(item)) this.box(item, scope, false);
        result.push(isBox(item) ? item : this.span(item, scope));
        hasBegun ||= !isBox(item) || item.style.display.startsWith("inline");
        followsBlock = isOrHoldsBlock(item);
      } else if (run || showsNothing) (run ?? result).push(item);
      else {
        // The space between two list items or cells in a line is neither, and no paragraph of its own.
        const isGap = isSpace && (isContainer || (followsBlock && !mayHold(outer, CONTENT)));
        const members = [item];
        const span = createSpan(this.around.styler.anonymousStyle(style, "inline"), members);
        result.push({ ...span, tag: isGap ? ARTIFACT : appendTag(scope.tag) });
        run = isGap ? undefined : members;
        hasBegun = true;
      }
    }
    return result;
  }

  private span(span: InlineSpan, scope: Scope): InlineSpan {
    const { element, link, items, style } = span;
    const note = items.at(-1);
    if (link && !element && isNote(note)) return this.footnoteCall(span, link, note, scope);
    if (!element) {
      const tag = generatedTag(style, scope, undefined);
      return { ...span, tag, items: this.inlines(items, { ...scope, tag }, style) };
    }
    const opened = this.elements.open(element, scope, { style, kind: "words", isLink: link !== undefined }, false);
    // Each piece of the element has a slot, which keeps its place among the blocks that interrupt it.
    return {
      ...span,
      tag: appendTag(opened.tag),
      link: link && this.described(link, opened, element),
      items: this.inlines(items, opened, style),
    };
  }

  private footnoteCall(span: InlineSpan, link: Link, note: Box, scope: Scope): InlineSpan {
    const reference = appendTag(scope.tag, "Reference");
    const tag = appendTag(reference, "Link");
    const refersTo = this.box(note, scope, false);
    if (reference !== ARTIFACT) reference.refersTo = refersTo;
    const description = span.items.filter((item) => typeof item === "string").join("");
    return { ...span, tag, link: { ...link, tag, description } };
  }

  /** A block inside a link is given the link of the `a` around it. */
  private described(link: Link, opened: Opened, element: Element | undefined): Link {
    let [anchor, tag]: [Element | undefined, Tag | undefined] = [element ?? opened.element, opened.own];
    while (anchor && anchor.name !== "a") anchor = anchor.parent;
    while (tag && tag !== ARTIFACT && tag.role !== "Link") tag = tag.parent;
    const description = (anchor && this.elements.names.ofLink(anchor)?.slice(0, MAX_DESCRIPTION)) || link.description;
    return { ...link, tag: tag ?? appendTag(opened.tag, "Link"), description };
  }
}

/** Generated content with other words for speech is a Span or, if it is a picture, a Figure. */
function generatedTag(style: ComputedStyle, { tag, element }: Scope, role: Role | undefined): Tag {
  const alt = spokenContent(style, element)?.trim();
  if (alt === undefined) return appendTag(tag, role);
  const isPicture = typeof style.content !== "string" && style.content.some(({ kind }) => kind === "image");
  return alt ? appendTag(tag, isPicture ? "Figure" : "Span", { alt }) : ARTIFACT;
}

function hasStructure(item: InlineItem, outer: Element | undefined): item is Box | InlineSpan {
  if (typeof item === "string" || item.kind !== "span") return isBox(item);
  const { element, link, style, items } = item;
  if (link || (!element && spokenContent(style, undefined) !== undefined)) return true;
  // A parent without a box of its own gets its tag through its children.
  if (element && (element.parent !== outer || hasRole(element) || hasDetails(element))) return true;
  return items.some((inner) => hasStructure(inner, element ?? outer));
}

function isOrHoldsBlock(item: InlineItem): boolean {
  if (typeof item === "string" || (item.kind !== "span" && !isBox(item))) return false;
  if (item.element && isBlock(item.element)) return !isNote(item);
  return item.kind === "span" && item.items.some(isOrHoldsBlock);
}
