// The logical structure of one document (ISO 32000-1, 14.7), as it grows while pages are painted.
import { BagError } from "../../core/errors.ts";
import { suggestName } from "../../core/suggest.ts";
import type { Ref } from "../../pdf/objects.ts";
import type { Page } from "../document/page.ts";
import type { Rect } from "../paint/matrix.ts";
import { ROOT, type Role, type Tag } from "../structure.ts";

/** One stretch of marked content, or an annotation, on a page. */
export interface Mark {
  readonly page: Page;
  /** The number of the marked content, or the annotation. */
  readonly item: number | Ref;
  /** The form that holds the content, if the page itself does not. */
  readonly form: Ref | undefined;
  /** The destination that a link leads to. */
  readonly target: string | undefined;
  /** Its element, once that is written. */
  owner: Ref | undefined;
}

export type Kid = Element | Mark;

export class Element {
  role: Role | undefined;
  kids: Kid[] = [];
  /** The number of the first page with content of it. It is known once the tree is arranged. */
  firstPage = Number.POSITIVE_INFINITY;
  /** Where a figure lies on its page. */
  area: Rect | undefined;
  /** The target of an entry in a table of contents, the note of a reference, or the references of a note. */
  related: Element[] | undefined;
  /** The header cells that a cell names. */
  headers: Element[] | undefined;
  isNamedHeader = false;
  /** Only elements that are written have one. */
  ref: Ref | undefined;

  constructor(
    public tag: Tag,
    readonly parent: Element | undefined,
  ) {
    this.role = tag.role;
  }
}

export const isElement = (kid: Kid): kid is Element => kid instanceof Element;
export const roleOf = (kid: Kid): Role | undefined => (kid instanceof Element ? kid.role : undefined);

export class StructureTree {
  readonly root = new Element(ROOT, undefined);
  /** By key: the marks of one content stream, or that of one annotation. */
  readonly parentTree: (Mark[] | Mark)[] = [];
  /** The elements that a script has declared: by their ids, and in order. */
  readonly named = new Map<string, Tag>([["doc", ROOT]]);
  readonly declared: Tag[] = [];
  /** The element whose content comes first on a page. */
  readonly firstOnPage = new Map<Page, Element>();
  /** The latest element of each tag. A box that is painted in a second place gets a second one. */
  readonly elements = new Map<Tag, Element>([[ROOT, this.root]]);

  /** The element for content with this tag that is painted inside `context`. */
  elementOf(tag: Tag, context: Tag | undefined): Element {
    if (tag === ROOT) return this.root;
    const known = this.elements.get(tag);
    let parent = this.root;
    if (tag.parent) parent = this.elementOf(tag.parent, context);
    else if (tag.within !== undefined) parent = this.elementOf(this.find(tag.within, tag), undefined);
    else if (context && topOf(context) !== tag) parent = this.elementOf(context, context);
    else if (context && known) return known;
    if (known?.parent === parent) return known;
    const element = new Element(tag, parent);
    parent.kids.push(element);
    this.elements.set(tag, element);
    return element;
  }

  /** The tag that an id names. `asker` gives the line for the error. */
  find(wanted: Tag | string, asker?: Tag): Tag {
    const tag = typeof wanted === "string" ? this.named.get(wanted) : wanted;
    if (tag) return tag;
    throw new BagError("script", `No structure element has the id "${wanted}"`, {
      place: asker?.place,
      hint: `${suggestName(String(wanted), [...this.named.keys()])} Declare an element with doc.structure_element().`,
    });
  }
}

function topOf(tag: Tag): Tag {
  let top = tag;
  while (top.parent) top = top.parent;
  return top;
}
