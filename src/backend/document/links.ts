// Link annotations and the named destinations they lead to (ISO 32000-1, 12.3.2 and 12.5.6.5).
import type { Log } from "../../core/environment.ts";
import type { Place } from "../../core/errors.ts";
import type { Pt } from "../../core/sp.ts";
import { byteString, type Dict, type PdfValue, type Ref, textString } from "../../pdf/objects.ts";
import { corners, type Rect } from "../paint/matrix.ts";
import type { Tag } from "../structure.ts";
import type { Page } from "./page.ts";

export interface Link {
  /** A URL, or "#name" for a destination in this document. */
  readonly target: string;
  /** What a screen reader says. */
  readonly description?: string;
  readonly tag?: Tag;
  readonly place?: Place;
}

export interface Destination {
  readonly page: Page;
  readonly x: Pt;
  readonly y: Pt;
}

export class Destinations {
  readonly defined = new Map<string, Destination>();
  private readonly wanted = new Map<string, Place | undefined>();

  /** The first point in the document of that name holds. */
  define(name: string, page: Page, x: Pt, y: Pt): void {
    const known = this.defined.get(name);
    if (!known || page.number < known.page.number) this.defined.set(name, { page, x, y });
  }

  /** The value that leads to a name, which may be defined later. */
  refer(name: string, place?: Place): PdfValue {
    if (!this.wanted.has(name)) this.wanted.set(name, place);
    return textString(name);
  }

  /** The `Dests` name tree. A name that was never defined leads to the first page, with a warning. */
  toNameTree(firstPage: Page, log: Log): Dict | undefined {
    const entries = [...this.defined].map(([name, { page, x, y }]): [string, PdfValue] => [
      name,
      [page.ref, "XYZ", x, y, null],
    ]);
    for (const [name, place] of this.wanted) {
      if (this.defined.has(name)) continue;
      log.warn(`A link leads to "#${name}", but nothing has that name`, {
        place,
        hint: "Correct the link, or give its target that name or id.",
      });
      entries.push([name, [firstPage.ref, "Fit"]]);
    }
    return nameTree(entries);
  }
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

export function writeLink(page: Page, area: Rect, { target, description, tag, place }: Link): Ref {
  const { document } = page;
  const internal = target.startsWith("#");
  const tagged = document.tagged && tag !== undefined;
  const annotation = document.writer.add({
    Type: "Annot",
    Subtype: "Link",
    Rect: corners(area).map((value) => Math.round(value * 100) / 100),
    Border: [0, 0, document.showHyperlinks ? 1 : 0],
    F: PRINT_FLAG,
    Dest: internal ? document.destinations.refer(target.slice(1), place) : undefined,
    A: internal ? undefined : { S: "URI", URI: uriString(target) },
    Contents: description || document.tagged ? textString(description || target) : undefined,
    StructParent: tagged ? document.parentTree.push(tag) - 1 : undefined,
  });
  if (tagged) tag.children.push({ page: page.ref, annotation });
  return annotation;
}
