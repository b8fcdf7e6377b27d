// Turns a case into a page, and reads the boxes and words of that page from a PDF, whoever made it.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import * as mupdf from "mupdf";
import { readPdf } from "../../support/pdf.ts";

export const FONT = readFileSync(createRequire(import.meta.url).resolve("dejavu-fonts-ttf/ttf/DejaVuSansMono.ttf"));

const PICTURE = `data:image/svg+xml,${encodeURIComponent('<svg xmlns="http://www.w3.org/2000/svg" width="80" height="40"/>')}`;

/**
 * The body is 400 px wide on pages 300 px high, a letter is 6 px wide and a line 15 px high. `<x declarations>` is a
 * block, and `<img declarations>` a picture of 80 by 40 px. Each gets a background whose red tells which it is.
 */
export function pageOf(markup: string): string {
  let count = 0;
  const body = markup
    .replace(/<(x|img)\b([^>]*)>/g, (_, name, declarations) => {
      const style = `style="background:rgb(${++count} 200 100);${declarations}"`;
      return name === "x" ? `<div ${style}>` : `<img src="${PICTURE}" ${style}>`;
    })
    .replaceAll("</x>", "</div>");
  return `<!doctype html><style>
    @font-face { font-family: Mono; src: url(mono.ttf) }
    @page { size: 504px 300px; margin: 0 }
    body { margin: 0 52px; font: 10px/15px Mono }
    p { margin: 0 }
  </style>${body}`;
}

/** By box number or word: the page and left, top, right and bottom of each piece, or where the word starts. In points. */
export function measure(bytes: Uint8Array): Record<string, number[]> {
  const pdf = readPdf(bytes);
  const found: Record<string, number[]> = {};
  const add = (key: string, numbers: number[]) => {
    found[key] = [...(found[key] ?? []), ...numbers.map((number) => Math.round(number * 100) / 100 + 0)];
  };
  for (let page = 0; page < pdf.pages; page++) {
    const [width, height] = pdf.size(page);
    const device = new mupdf.Device({
      fillPath(path, _evenOdd, matrix, _space, [red, green]) {
        if (Math.round(green * 255) !== 200) return;
        const [left, top, right, bottom] = path.getBounds(null, matrix);
        const seen = [Math.max(0, left), Math.max(0, top), Math.min(width, right), Math.min(height, bottom)];
        if (seen[2] - seen[0] > 0.5 && seen[3] - seen[1] > 0.5) add(`box ${Math.round(red * 255)}`, [page, ...seen]);
      },
    });
    pdf.document.loadPage(page).run(device, mupdf.Matrix.identity);
    device.close();
    // Words that touch are one word to a reader, so each is known by its capital letter.
    for (const { char, x, y } of pdf.chars(page)) if (/[A-Z]/.test(char)) add(char, [page, x, y]);
  }
  return { pages: [pdf.pages], ...found };
}

/** Chromium moves edges to whole pixels, by up to 0.375 pt. */
const TOLERANCE = 0.5;

export function differences(ours: Record<string, number[]>, theirs: Record<string, number[]>): string[] {
  return Object.keys({ ...theirs, ...ours }).flatMap((key) => {
    const [one = [], other = []] = [ours[key], theirs[key]];
    const agree = one.length === other.length && one.every((value, at) => Math.abs(value - other[at]) <= TOLERANCE);
    return agree ? [] : `${key} is at ${one.join(" ")}, not at ${other.join(" ")}`;
  });
}
