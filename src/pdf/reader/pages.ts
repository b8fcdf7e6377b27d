// The page tree (ISO 32000-1, 7.7.3).
import type { PdfFile } from "./file.ts";
import { MAX_STREAM_BYTES } from "./filters.ts";
import { type Dictionary, PdfFault, Stream, type Value } from "./values.ts";

const INHERITED = ["Resources", "MediaBox", "CropBox", "Rotate"];
/** What readers assume for a page without a media box. */
const US_LETTER: Corners = [0, 0, 612, 792];

export type Corners = readonly [left: number, bottom: number, right: number, top: number];

/** The pages in order, each with the entries that it inherits. */
export function listPages(file: PdfFile): Dictionary[] {
  const pages: Dictionary[] = [];
  const branches = new Set<Dictionary>();
  const pending: [node: Value | undefined, parent: Dictionary][] = [[file.catalog.get("Pages"), new Map()]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [own, parent] = [file.dictionary(next[0]), next[1]];
    if (own.size === 0) throw new PdfFault(`page ${pages.length + 1} is missing`);
    const node = new Map(own);
    for (const key of INHERITED) node.set(key, own.get(key) ?? parent.get(key) ?? null);
    if (!own.has("Kids")) pages.push(node);
    else if (branches.has(own)) throw new PdfFault("its page tree holds a loop");
    else for (const kid of file.list(own.get("Kids")).toReversed()) pending.push([kid, node]);
    branches.add(own);
    file.budget.check();
  }
  if (pages.length === 0) throw new PdfFault("it has no pages");
  return pages;
}

export function cornersOf(file: PdfFile, value: Value | undefined): Corners | undefined {
  const [x1, y1, x2, y2] = file.numbers(value);
  return withArea([Math.min(x1, x2), Math.min(y1, y2), Math.max(x1, x2), Math.max(y1, y2)]);
}

function withArea(corners: Corners): Corners | undefined {
  return corners[2] > corners[0] && corners[3] > corners[1] ? corners : undefined;
}

/** A box that the page lacks is its crop box, or else its media box. None reaches past the media box (14.11.2). */
export function pageBox(file: PdfFile, page: Dictionary, name: string): Corners {
  const media = cornersOf(file, page.get("MediaBox")) ?? US_LETTER;
  const box = name === "MediaBox" ? media : (cornersOf(file, page.get(name)) ?? cornersOf(file, page.get("CropBox")));
  if (!box) return media;
  const [left, bottom] = [Math.max(box[0], media[0]), Math.max(box[1], media[1])];
  return withArea([left, bottom, Math.min(box[2], media[2]), Math.min(box[3], media[3])]) ?? media;
}

/** The page's content streams, decoded and joined. */
export function pageContent(file: PdfFile, page: Dictionary): Buffer {
  const parts: Buffer[] = [];
  let room = MAX_STREAM_BYTES;
  for (const item of file.list(page.get("Contents"))) {
    const stream = file.resolve(item);
    if (!(stream instanceof Stream)) throw new PdfFault("the content of a page is missing");
    const data = file.decode(stream, room);
    room -= data.length;
    parts.push(data, Buffer.from("\n"));
  }
  return Buffer.concat(parts);
}
