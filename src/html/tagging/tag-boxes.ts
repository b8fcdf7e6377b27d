// Gives each box and span its tag. Tags follow the source, so the reading order does not depend on the layout.
import type { Link } from "../../backend/document/links.ts";
import { ARTIFACT, appendTag, isDescribed, newTag, type Role, type Tag } from "../../backend/structure.ts";
import type { Element } from "../../css/dom.ts";
import type { ComputedStyle } from "../../css/style/computed-style.ts";
import type { Box, InlineItem, InlineSpan, Replaced } from "../boxes/box.ts";
import { createSpan, isBox } from "../boxes/contents.ts";
import type { Surroundings } from "../boxes/embedded.ts";
import { collapseSpaces } from "../input/parse.ts";
import { spanOf } from "../layout/table-model.ts";
import { ariaRole, detailsOf, numberingOf, pictureOf, roleOf, spokenText } from "./roles.ts";

/** Their children have fixed roles, so a plain block among them is no element. */
const CONTAINERS = new Set<Role | undefined>(["L", "TOC", "Table", "THead", "TBody", "TFoot", "TR"]);
const INLINE_ROLES = new Set<Role | undefined>(["Em", "Strong", "Quote", "Code"]);

export function tagBoxes(root: Box, around: Pick<Surroundings, "document" | "styler" | "placeAt">): void {
  new Tagger(around).box(root, newTag(undefined), false);
}

function roleAround(tag: Tag | undefined): Role | undefined {
  return tag && (tag.role ?? roleAround(tag.parent));
}

const isNote = (item: InlineItem | undefined): item is Box => !!item && isBox(item) && item.style.float === "footnote";

class Tagger {
  private isInContents = false;

  constructor(private readonly around: Pick<Surroundings, "document" | "styler" | "placeAt">) {}

  /** `isParagraph` says that an anonymous box holds text that stands between blocks. */
  box(box: Box, outer: Tag, isParagraph: boolean): Tag {
    const { element, extras, style } = box;
    const { isInContents } = this;
    let parent = outer;
    if (extras?.link) {
      parent = this.linkTag(outer, extras.link);
      box.extras = { ...extras, link: described(extras.link, parent, element) };
    }
    this.isInContents ||= element !== undefined && ariaRole(element) === "doc-toc";
    const own = box.kind === "replaced" ? this.picture(box, parent) : this.container(box, parent, isParagraph);
    if (own !== ARTIFACT && box.line > 0) own.place = this.around.placeAt(box.line);
    if (own === ARTIFACT) this.placeDecoration(box);
    if (extras?.marker) this.box(extras.marker, appendTag(own, own.role === "LI" ? "Lbl" : undefined), false);
    const tag = own.role === "LI" || extras?.marker ? appendTag(own, own.role === "LI" ? "LBody" : undefined) : own;
    box.tag = tag;
    if (box.inlines) box.inlines = this.inlines(box.inlines, tag, style);
    const rank = (child: Box): number => Number(child.style.display !== "table-caption");
    const children = box.kind === "table" ? box.children.toSorted((a, b) => rank(a) - rank(b)) : box.children;
    for (const child of children) this.box(child, tag, children.length > 1);
    this.isInContents = isInContents;
    return own;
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

  private picture({ element }: Box, parent: Tag): Tag {
    if (!element) return ARTIFACT;
    const { role, ...details } = pictureOf(element);
    return isDescribed(parent)
      ? appendTag(parent)
      : appendTag(parent, role, { ...detailsOf(element, undefined), ...details });
  }

  private container(box: Box, parent: Tag, isParagraph: boolean): Tag {
    const { element, style } = box;
    const outer = roleAround(parent);
    if (!element) return appendTag(parent, isParagraph && box.inlines && !CONTAINERS.has(outer) ? "P" : undefined);
    if (outer === "L" && (element.name === "dt" || element.name === "dd")) return definitionPart(element, parent);
    const role = style.float === "footnote" ? "Note" : roleOf(element, outer);
    const details = detailsOf(element, role);
    if (role === "TH" || role === "TD") {
      return appendTag(parent, role, { ...details, colspan: spanOf(box, "colspan"), rowspan: spanOf(box, "rowspan") });
    }
    if (role === "LI" && outer === "TOC") return appendTag(parent, "TOCI", details);
    if (role === "L" && this.isInContents) return appendTag(parent, "TOC", details);
    if (role === "L")
      return appendTag(parent, role, { ...details, numbering: numberingOf(element, style.listStyleType) });
    const isBlock = !style.display.startsWith("inline");
    if (role) return appendTag(isBlock && INLINE_ROLES.has(role) ? appendTag(parent, "Div") : parent, role, details);
    const isPage =
      (element.name === "html" || element.name === "body") && (details?.language ?? this.language) === this.language;
    if (isPage || CONTAINERS.has(outer)) return appendTag(parent);
    return appendTag(parent, isBlock ? "Div" : "Span", details);
  }

  private get language(): string {
    return this.around.document.language;
  }

  /** What lies between elements goes into spans with slots, since lines are painted from left to right. */
  private inlines<Items extends readonly InlineItem[]>(
    items: Items,
    tag: Tag,
    style: ComputedStyle,
  ): Items | InlineItem[] {
    if (!items.some(hasStructure)) return items;
    const result: InlineItem[] = [];
    let run: InlineItem[] | undefined;
    let hasBegun = false;
    for (const item of items) {
      const showsNothing = typeof item !== "string" ? item.kind === "marks" : item === " " && !hasBegun;
      if (hasStructure(item)) {
        run = undefined;
        if (isBox(item)) this.box(item, tag, false);
        result.push(isBox(item) ? item : this.span(item, tag));
        hasBegun ||= !isBox(item) || item.style.display.startsWith("inline");
      } else if (run || showsNothing) (run ?? result).push(item);
      else {
        run = [item];
        result.push({ ...createSpan(this.around.styler.anonymousStyle(style, "inline"), run), tag: appendTag(tag) });
        hasBegun = true;
      }
    }
    return result;
  }

  private span(span: InlineSpan, outer: Tag): InlineSpan {
    const { element, link, items, style } = span;
    const note = items.at(-1);
    if (link && !element && isNote(note)) return this.footnoteCall(span, link, note, outer);
    const role = element && roleOf(element, roleAround(outer));
    const details = element && detailsOf(element, role);
    const parent = link ? this.linkTag(outer, link) : outer;
    const place = element ? this.around.placeAt(element.line) : outer.place;
    const tag = appendTag(parent, role ?? (details && "Span"), { ...details, place });
    return { ...span, tag, link: link && described(link, parent, element), items: this.inlines(items, tag, style) };
  }

  private footnoteCall(span: InlineSpan, link: Link, note: Box, outer: Tag): InlineSpan {
    const reference = appendTag(outer, "Reference");
    const tag = appendTag(reference, "Link");
    const refersTo = this.box(note, outer, false);
    if (reference !== ARTIFACT) reference.refersTo = refersTo;
    const description = span.items.filter((item) => typeof item === "string").join("");
    return { ...span, tag, link: { ...link, tag, description } };
  }

  private linkTag(outer: Tag, { target }: Link): Tag {
    return appendTag(this.isInContents && target.startsWith("#") ? appendTag(outer, "Reference") : outer, "Link");
  }
}

function hasStructure(item: InlineItem): item is Box | InlineSpan {
  if (typeof item === "string" || item.kind !== "span") return isBox(item);
  const { element, link, items } = item;
  if (link || (element && (roleOf(element, undefined) ?? detailsOf(element, undefined)))) return true;
  return items.some(hasStructure);
}

function described(link: Link, tag: Tag, element: Element | undefined): Link {
  const text = element && collapseSpaces(spokenText(element).replace(/\p{Co}/gu, "")).slice(0, 1000);
  return { ...link, tag, description: link.description || text };
}

/** Terms and the descriptions that follow them make one item. */
function definitionPart(element: Element, list: Tag): Tag {
  const isTerm = element.name === "dt";
  const last = list.children.at(-1);
  const continues = last?.role === "LI" && (!isTerm || last.children.at(-1)?.role === "Lbl");
  return appendTag(continues ? last : appendTag(list, "LI"), isTerm ? "Lbl" : "LBody", detailsOf(element, undefined));
}
