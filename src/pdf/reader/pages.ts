// The page tree (ISO 32000-1, 7.7.3).
import type { PdfFile } from "./file.ts";
import { decode, MAX_STREAM_BYTES } from "./filters.ts";
import {
  type Dictionary,
  dictionaryOf,
  list,
  numberOr,
  numbers,
  PdfFault,
  resolve,
  Stream,
  type Value,
} from "./values.ts";

const INHERITED = ["Resources", "MediaBox", "CropBox", "Rotate"];
/** What readers assume for a page without a media box. */
const US_LETTER: Corners = [0, 0, 612, 792];

export type Corners = readonly [left: number, bottom: number, right: number, top: number];

export interface PageNode {
  /** As its parent lists it. */
  readonly link: Value;
  readonly inherited: Dictionary;
}

/** The leaves of the page tree, in order. */
export function pageNodes(file: PdfFile): PageNode[] {
  const pages: PageNode[] = [];
  const branches = new Set<Dictionary>();
  const pending: PageNode[] = [{ link: file.catalog.get("Pages") ?? null, inherited: new Map() }];
  for (let node = pending.pop(); node; node = pending.pop()) {
    const own = dictionaryOf(node.link);
    file.budget.check();
    if (own.size === 0) throw new PdfFault(`page ${pages.length + 1} is missing`);
    if (!own.has("Kids")) {
      pages.push(node);
      continue;
    }
    if (branches.has(own)) throw new PdfFault("its page tree holds a loop");
    branches.add(own);
    const inherited = new Map(node.inherited);
    for (const key of INHERITED) if (own.has(key)) inherited.set(key, own.get(key) ?? null);
    for (const link of list(own.get("Kids")).toReversed()) pending.push({ link, inherited });
  }
  if (pages.length === 0) throw new PdfFault("it has no pages");
  return pages;
}

/** A copy of the page's dictionary, with the entries that it inherits. */
export function withInherited({ link, inherited }: PageNode): Dictionary {
  const page = new Map(dictionaryOf(link));
  for (const [key, value] of inherited) page.set(key, page.get(key) ?? value);
  return page;
}

export function listPages(file: PdfFile): Dictionary[] {
  return pageNodes(file).map(withInherited);
}

/** Quarter turns, clockwise, from 0 to 3. */
export function turnsOf(degrees: Value): number {
  return ((Math.round(numberOr(degrees, 0) / 90) % 4) + 4) % 4;
}

export function cornersOf(value: Value | undefined): Corners | undefined {
  const [x1, y1, x2, y2] = numbers(value);
  return withArea([Math.min(x1, x2), Math.min(y1, y2), Math.max(x1, x2), Math.max(y1, y2)]);
}

function withArea(corners: Corners): Corners | undefined {
  return corners[2] > corners[0] && corners[3] > corners[1] ? corners : undefined;
}

/** A box that the page lacks is its crop box, or else its media box. None reaches past the media box (14.11.2). */
export function boxOf(page: Dictionary, name: string): Corners {
  const media = cornersOf(page.get("MediaBox")) ?? US_LETTER;
  const box = name === "MediaBox" ? media : (cornersOf(page.get(name)) ?? cornersOf(page.get("CropBox")));
  if (!box) return media;
  const [left, bottom] = [Math.max(box[0], media[0]), Math.max(box[1], media[1])];
  return withArea([left, bottom, Math.min(box[2], media[2]), Math.min(box[3], media[3])]) ?? media;
}

/** The page's content streams, decoded and joined. */
export function contentOf(page: Dictionary): Buffer {
  const parts: Buffer[] = [];
  let room = MAX_STREAM_BYTES;
  for (const item of list(page.get("Contents"))) {
    const stream = resolve(item);
    if (!(stream instanceof Stream)) throw new PdfFault("the content of a page is missing");
    const data = decode(stream, room);
    room -= data.length;
    parts.push(data, Buffer.from("\n"));
  }
  return Buffer.concat(parts);
}
