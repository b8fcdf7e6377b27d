// Link annotations and the named destinations they lead to (ISO 32000-1, 12.3.2 and 12.5.6.5).
import type { Place } from "../../core/errors.ts";
import type { Pt } from "../../core/sp.ts";
import { byteString, type Dict, type PdfValue, type Ref, textString } from "../../pdf/objects.ts";
import { corners, type Rect } from "../paint/matrix.ts";
import { ARTIFACT, newTag, type Tag } from "../structure.ts";
import type { Element, StructureTree } from "../tagging/tree.ts";
import type { Document } from "./document.ts";
import type { Page } from "./page.ts";

export interface Link {
  /** A URL, or "#name" for a destination in this document. */
  readonly target: string;
  /** What a screen reader says. */
  readonly description?: string;
  /** It has the role Link. */
  readonly tag?: Tag;
  readonly place?: Place;
}

export interface Destination {
  readonly page: Page;
  readonly x: Pt;
  readonly y: Pt;
  /** The element in which it lies. */
  readonly element: Element | undefined;
}

export class Destinations {
  readonly defined = new Map<string, Destination>();
  private readonly wanted = new Map<string, Place | undefined>();

  /** The first point in the document of that name holds. */
  define(name: string, page: Page, x: Pt, y: Pt, element?: Element): void {
    const known = this.defined.get(name);
    if (!known || page.number < known.page.number) this.defined.set(name, { page, x, y, element });
  }

  /** The value that leads to a name, which may be defined later. */
  refer(name: string, place?: Place): PdfValue {
    if (!this.wanted.has(name)) this.wanted.set(name, place);
    return textString(name);
  }

  /** The element that stands for a destination, once the structure is complete. */
  elementOf(name: string, structure: StructureTree): Element {
    const { element, page } = this.defined.get(name) ?? {};
    return writtenElement(structure, element, page);
  }

  /** The `Dests` name tree. A name that was never defined leads to the first page, with a warning. */
  toNameTree(document: Document): Dict | undefined {
    const { log } = document.environment;
    const entries = [...this.defined].map(([name, { page, x, y, element }]): [string, PdfValue] => [
      name,
      destinationValue(page, ["XYZ", x, y, null], element),
    ]);
    for (const [name, place] of this.wanted) {
      if (this.defined.has(name)) continue;
      log.warn(`A link leads to "#${name}", but nothing has that name`, {
        place,
        hint: "Correct the link, or give its target that name or id.",
      });
      entries.push([name, destinationValue(document.pages[0], ["Fit"])]);
    }
    return nameTree(entries);
  }
}

/** The nearest element around `element` that is in the file, or else the first one of the page. */
function writtenElement(structure: StructureTree, element: Element | undefined, page: Page | undefined): Element {
  for (const start of [element, page && structure.firstOnPage.get(page)]) {
    for (let outer = start; outer?.parent; outer = outer.parent) if (outer.ref) return outer;
  }
  return structure.root;
}

/** In PDF/UA-2, a destination names an element too (ISO 14289-2, 8.8), and is then a dictionary. */
export function destinationValue(page: Page, view: PdfValue[], element?: Element): PdfValue[] | Dict {
  const { format, structure } = page.document;
  const onPage = [page.ref, ...view];
  if (format.access !== 2) return onPage;
  return { D: onPage, SD: [writtenElement(structure, element, page).ref ?? null, ...view] };
}

/** A name tree of one node, whose keys must be sorted by their bytes. */
export function nameTree(entries: [name: string, value: PdfValue][]): Dict | undefined {
  if (entries.length === 0) return undefined;
  const keyed = entries.map(([name, value]): [Uint8Array, PdfValue] => [textString(name), value]);
  return { Names: keyed.sort(([a], [b]) => Buffer.compare(a, b)).flat(1) };
}

/** A URI action holds 7-bit ASCII. */
function uriString(url: string): Uint8Array {
  const encode = (text: string): string =>
    [...Buffer.from(text)].map((byte) => `%${byte.toString(16).toUpperCase().padStart(2, "0")}`).join("");
  const ascii = /[^\x21-\x7e]/.test(url) && URL.canParse(url) ? new URL(url).href : url;
  return byteString(ascii.replace(/[^\x21-\x7e]+/g, encode));
}

const PRINT_FLAG = 4;

/** `context` is the tag of the content in which the link lies. PDF/X allows no annotation on the printed area. */
export function writeLink(page: Page, area: Rect, link: Link, context: Tag | undefined): Ref | undefined {
  const { document } = page;
  const { target, place, tag } = link;
  // A link and its element must say the same (ISO 14289-2, 8.9.4.2).
  const description = tag?.alt || link.description;
  if (document.format.print) {
    document.environment.log.warn(`${document.format.name} allows no links, so they are left out`, { place });
    return undefined;
  }
  const name = target.startsWith("#") ? target.slice(1) : undefined;
  const ref = document.writer.reserve();
  const annotation = {
    Type: "Annot",
    Subtype: "Link",
    Rect: corners(area).map((value) => Math.round(value * 100) / 100),
    Border: [0, 0, document.showHyperlinks ? 1 : 0],
    F: PRINT_FLAG,
    Dest: name === undefined ? undefined : document.destinations.refer(name, place),
    A: name === undefined ? { S: "URI", URI: uriString(target) } : undefined,
    Contents: description || document.tagged ? textString(description || target || "Link") : undefined,
    StructParent: document.tagged ? document.structure.parentTree.length : undefined,
  };
  if (document.tagged) {
    const mark = { page, item: ref, form: undefined, target: name, owner: undefined };
    document.structure.parentTree.push(mark);
    linkElement(document.structure, link, context).kids.push(mark);
  }
  return document.writer.add(annotation, ref);
}

/** Every link annotation belongs to a Link element, even one in an artifact (ISO 14289-1, 7.18.5). */
function linkElement(structure: StructureTree, { tag, place }: Link, context: Tag | undefined): Element {
  if (context === ARTIFACT || tag === ARTIFACT) return structure.elementOf(newTag("Link", { place }), undefined);
  return structure.elementOf(tag ?? newTag("Link", { place }), context);
}
