// The tags of elements. They follow the DOM, so an element has its tag even if it has no box, or one in several pieces.
import { ARTIFACT, appendTag, isDescribed, type Role, type Tag } from "../../backend/structure.ts";
import type { Place } from "../../core/errors.ts";
import { attributeOf, type Element } from "../../css/dom.ts";
import type { ComputedStyle } from "../../css/style/computed-style.ts";
import type { Surroundings } from "../boxes/embedded.ts";
import { detailsOf, numberingOf, pictureOf } from "./details.ts";
import { Names } from "./names.ts";
import { ariaRole, isBlock, roleOf } from "./roles.ts";

export type TagSurroundings = Pick<Surroundings, "document" | "styler" | "placeAt">;

/** Where content lies: in which element, and under which tag. */
export interface Scope {
  readonly element: Element | undefined;
  readonly tag: Tag;
  /** Whether lists are those of a table of contents. */
  readonly isInContents: boolean;
}

/** The inside of an element, whose `tag` is `own` or lies in it. */
export interface Opened extends Scope {
  readonly own: Tag;
  readonly link: Tag | undefined;
  /** The place of a list item's marker. */
  readonly label: Tag | undefined;
}

/** What the box or span of an element knows of it. */
export interface Rendering {
  readonly style: ComputedStyle;
  readonly isLink: boolean;
  readonly kind: "picture" | "lines" | "words";
}

/** Their children have fixed roles, so a plain block among them is no element. */
export const CONTAINERS = new Set<Role | undefined>(["L", "TOC", "Table", "THead", "TBody", "TFoot", "TR"]);
const INLINE_ROLES = new Set<Role | undefined>(["Em", "Strong", "Quote", "Code"]);

export function roleAround(tag: Tag | undefined): Role | undefined {
  return tag && (tag.role ?? roleAround(tag.parent));
}

export class ElementTags {
  readonly names: Names;
  /** The elements that may be met again. */
  private readonly opened = new WeakMap<Element, Opened>();
  private last: { readonly line: number; readonly place: Place } | undefined;

  constructor(private readonly around: TagSurroundings) {
    this.names = new Names(around.document, around.styler);
  }

  /** `isWhole` says that no other box or span belongs to the element. */
  open(element: Element, scope: Scope, rendering: Rendering, isWhole: boolean): Opened {
    const known = this.opened.get(element);
    if (known) return known;
    const opened = this.create(element, this.scopeAround(element, scope, rendering), rendering);
    if (!isWhole) this.opened.set(element, opened);
    return opened;
  }

  /** Opens the ancestors that lie between the scope and the element. */
  private scopeAround({ parent }: Element, scope: Scope, rendering: Rendering): Scope {
    if (!parent || parent === scope.element || !liesIn(parent, scope.element)) return scope;
    return this.open(parent, scope, { ...rendering, kind: "words" }, false);
  }

  private create(element: Element, outer: Scope, rendering: Rendering): Opened {
    const isInContents = outer.isInContents || ariaRole(element) === "doc-toc";
    const link = rendering.isLink && element.name === "a" ? linkTag(outer, element) : undefined;
    const parent = link ?? outer.tag;
    const own =
      rendering.kind === "picture" ? this.picture(element, parent) : this.tag(element, parent, rendering, isInContents);
    if (own !== ARTIFACT && element.line > 0) own.place = this.placeAt(element.line);
    const label = own.role === "LI" ? appendTag(own, "Lbl") : undefined;
    return { element, isInContents, own, link, label, tag: label ? appendTag(own, "LBody") : own };
  }

  /** Tags last until the document ends, so those of one line share their place. */
  private placeAt(line: number): Place {
    if (this.last?.line !== line) this.last = { line, place: this.around.placeAt(line) };
    return this.last.place;
  }

  private picture(element: Element, parent: Tag): Tag {
    const { role, ...details } = pictureOf(element, this.names);
    if (isDescribed(parent)) return appendTag(parent);
    return appendTag(parent, role, { ...detailsOf(element, undefined, this.names), ...details });
  }

  private tag(element: Element, parent: Tag, { style, kind }: Rendering, isInContents: boolean): Tag {
    const outer = roleAround(parent);
    const isNote = style.float === "footnote" && kind === "lines";
    const role = isNote ? "Note" : roleOf(element, outer);
    const details = detailsOf(element, role, this.names);
    if (outer === "L" && (role === "Lbl" || role === "LBody")) return appendTag(itemFor(role, parent), role, details);
    if (role === "LI" && outer === "TOC") return appendTag(parent, "TOCI", details);
    if (role === "L" && isInContents) return appendTag(parent, "TOC", details);
    if (role === "L")
      return appendTag(parent, role, { ...details, numbering: numberingOf(element, style.listStyleType) });
    // Words on lines of their own must not run into those before them.
    const standsApart = kind === "lines" && !style.display.startsWith("inline") && !CONTAINERS.has(outer);
    if (role)
      return appendTag(standsApart && INLINE_ROLES.has(role) ? appendTag(parent, "Div") : parent, role, details);
    const { language } = this.around.document;
    const isPage = (element.name === "html" || element.name === "body") && (details?.language ?? language) === language;
    if (isPage || (CONTAINERS.has(outer) && !details?.language)) return appendTag(parent);
    return appendTag(parent, standsApart || isBlock(element) ? "Div" : details && "Span", details);
  }
}

function liesIn(element: Element, ancestor: Element | undefined): boolean {
  let outer: Element | undefined = element;
  while (outer && outer !== ancestor) outer = outer.parent;
  return outer === ancestor;
}

function linkTag({ tag, isInContents }: Scope, anchor: Element): Tag {
  const isEntry = isInContents && attributeOf(anchor, "href")?.trim().startsWith("#");
  return appendTag(isEntry ? appendTag(tag, "Reference") : tag, "Link");
}

/** Terms and the descriptions that follow them make one item. */
function itemFor(role: "Lbl" | "LBody", list: Tag): Tag {
  const last = list.children.findLast((child) => child.role);
  const continues = last?.role === "LI" && (role === "LBody" || last.children.at(-1)?.role === "Lbl");
  return continues ? last : appendTag(list, "LI");
}
