// Runs script fragments against a document with one small page.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { DIST, run } from "./run.ts";

export const PROSE =
  "A compositor sets each line twice, once in the mind and once in metal, and weighs the spaces between the " +
  "words until no eye would stumble. The reader notices nothing at all, which is the whole reward of the trade.";

export const RED = [255, 0, 0];

/** `put` sets a paragraph 200pt wide and `place` puts any box, both with their corner 50pt from the left and top. */
const PRELUDE = `
const doc = frontend.new("out.pdf");
const page = doc.new_page({ width: 300, height: 400 });
const PROSE = ${JSON.stringify(PROSE)};
const T = (settings, ...items) => frontend.text(settings).append(...items);
const place = (box) => (page.output_at(50, 350, box), box);
const put = (text, options) => place(doc.format_paragraph(text, 200, options));
const make = node.new;
`.replaceAll("\n", " ");

export const onPage = (source, options) => run(PRELUDE + source, options);
export const pdfOf = async (source, options) => (await onPage(source, options)).pdf;

/** The value of the last statement, which is a `return`, as JSON carries it. */
export async function resultOf(source, options) {
  const result = await onPage(`print(JSON.stringify((() => { ${source} })()));`, options);
  if (result.exitCode !== 0) throw new Error(result.stderr);
  return JSON.parse(result.stdout);
}

/** The message and hint that end the run. */
export async function failureOf(source, options) {
  const { error, exitCode } = await onPage(source, options);
  return `${exitCode}: ${error?.message} ${error?.hint ?? ""}`;
}

export const bundledFont = (name) => readFileSync(join(DIST, "assets/fonts", `${name}.ttf`));

/** The rectangle around the pixels of about this colour, in points from the top left corner. */
export function areaOf(pdf, color = RED, page = 0) {
  const scale = 2;
  const { width, pixels } = pdf.render(page, scale);
  const area = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };
  for (let at = 0; at < pixels.length; at += 3) {
    if (Math.abs(pixels[at] - color[0]) > 60 || Math.abs(pixels[at + 1] - color[1]) > 60) continue;
    if (Math.abs(pixels[at + 2] - color[2]) > 60) continue;
    const [x, y] = [((at / 3) % width) / scale, Math.floor(at / 3 / width) / scale];
    area.left = Math.min(area.left, x);
    area.top = Math.min(area.top, y);
    area.right = Math.max(area.right, x + 1 / scale);
    area.bottom = Math.max(area.bottom, y + 1 / scale);
  }
  return area.left === Infinity ? undefined : area;
}

export const contentOf = (pdf, page = 0) => pdf.pageObject(page).get("Contents").readStream().asString();
