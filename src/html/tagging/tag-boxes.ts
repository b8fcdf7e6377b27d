// Gives each box and span its tag. Tags follow the source, so the reading order does not depend on the layout.

import type { Link } from "../../backend/document/links.ts";
import { ARTIFACT, appendTag, newTag, type Tag } from "../../backend/structure.ts";
import type { Element } from "../../css/dom.ts";
import type { ComputedStyle } from "../../css/style/computed-style.ts";
import type { Box, InlineItem, InlineSpan, Replaced } from "../boxes/box.ts";
import { createSpan, isBox } from "../boxes/contents.ts";
import { generatedTag, openAnonymous } from "./anonymous-tags.ts";
import { ElementTags, type Opened, roleAround, type Scope, type TagSurroundings } from "./element-tags.ts";
import { isNote, linePieces } from "./line-pieces.ts";

const MAX_DESCRIPTION = 1000;

export function tagBoxes(root: Box, around: TagSurroundings): void {
  new Tagger(around).tagBox(root, { element: undefined, tag: newTag(undefined), isInContents: false });
}

/** Boxes are changed in place, and spans are copied. */
class Tagger {
  private readonly elements: ElementTags;

  constructor(private readonly around: TagSurroundings) {
    this.elements = new ElementTags(around);
  }

  /** Returns the tag that stands for the whole box. */
  tagBox(box: Box, scope: Scope, hasSiblings = false): Tag {
    this.around.document.environment.budget.check();
    const { element, extras, style } = box;
    const kind = box.kind === "replaced" ? "picture" : "lines";
    const opened = element
      ? this.elements.open(element, scope, { style, kind, isLink: extras?.link !== undefined }, true)
      : openAnonymous(box, scope, hasSiblings, this.around);
    if (extras?.link) box.extras = { ...extras, link: this.taggedLink(extras.link, opened, element) };
    if (opened.own === ARTIFACT) this.placeDecoration(box);
    const inside = extras?.marker ? this.afterMarker(extras.marker, opened) : opened;
    box.tag = inside.tag;
    if (box.inlines) box.inlines = this.taggedItems(box.inlines, inside, style) ?? box.inlines;
    for (const child of box.children) this.tagBox(child, inside, box.children.length > 1);
    box.fold?.save(box.fold.open());
    return opened.own;
  }

  /** Tags a list marker, and gives the scope of what follows it. An item that is no LI gets a slot for each. */
  private afterMarker(marker: Box, item: Opened): Scope {
    this.tagBox(marker, { ...item, tag: item.label ?? appendTag(item.own) });
    return item.label ? item : { ...item, tag: appendTag(item.own) };
  }

  /** An artifact has no tag of its own to tell the preflight its line. */
  private placeDecoration(box: Box): void {
    const { preflight } = this.around.document;
    const picture = box.extras?.replaced;
    if (!preflight || !picture) return;
    const place = this.around.placeAt(box.line);
    const paint: Replaced["paint"] = (painter, area) => {
      preflight.place = place;
      picture.paint(painter, area);
    };
    box.extras = { ...box.extras, replaced: { ...picture, paint } };
  }

  /** `undefined` if the scope's own tag serves for all of them. */
  private taggedItems(items: readonly InlineItem[], scope: Scope, style: ComputedStyle): InlineItem[] | undefined {
    return linePieces(items, scope.element, roleAround(scope.tag))?.map((piece): InlineItem => {
      if (piece.kind === "unseen") return piece.item;
      if (piece.kind !== "structure") {
        const span = createSpan(this.around.styler.anonymousStyle(style, "inline"), piece.items);
        return { ...span, tag: piece.kind === "gap" ? ARTIFACT : appendTag(scope.tag) };
      }
      if (!isBox(piece.item)) return this.taggedSpan(piece.item, scope);
      this.tagBox(piece.item, scope);
      return piece.item;
    });
  }

  private taggedSpan(span: InlineSpan, scope: Scope): InlineSpan {
    const { element, link, items, style } = span;
    const note = items.at(-1);
    if (link && !element && isNote(note)) return this.taggedCall(span, link, note, scope);
    if (!element) {
      const tag = generatedTag(style, scope);
      return { ...span, tag, items: this.taggedItems(items, { ...scope, tag }, style) ?? items };
    }
    const opened = this.elements.open(element, scope, { style, kind: "words", isLink: link !== undefined }, false);
    // Each piece of the element has a slot, which keeps its place among the blocks that interrupt it.
    return {
      ...span,
      tag: appendTag(opened.tag),
      link: link && this.taggedLink(link, opened, element),
      items: this.taggedItems(items, opened, style) ?? items,
    };
  }

  /** The call of a footnote is a Link in a Reference, and the Note follows that. */
  private taggedCall(span: InlineSpan, link: Link, note: Box, scope: Scope): InlineSpan {
    const reference = appendTag(scope.tag, "Reference");
    const tag = appendTag(reference, "Link");
    const refersTo = this.tagBox(note, scope);
    if (reference !== ARTIFACT) reference.refersTo = refersTo;
    const description = span.items.filter((item) => typeof item === "string").join("");
    return { ...span, tag, link: { ...link, tag, description } };
  }

  /** A block inside a link is given the link of the `a` around it. */
  private taggedLink(link: Link, opened: Opened, element: Element | undefined): Link {
    let [anchor, tag]: [Element | undefined, Tag | undefined] = [element ?? opened.element, opened.own];
    while (anchor && anchor.name !== "a") anchor = anchor.parent;
    while (tag && tag !== ARTIFACT && tag.role !== "Link") tag = tag.parent;
    const description = (anchor && this.elements.names.ofLink(anchor)?.slice(0, MAX_DESCRIPTION)) || link.description;
    return { ...link, tag: tag ?? appendTag(opened.tag, "Link"), description };
  }
}
