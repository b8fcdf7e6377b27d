import { createDocument } from "../../src/backend/document/create.ts";
import { Html } from "../../src/html/render.ts";
import { testEnvironment } from "../support/environment.ts";
import { readPdf } from "../support/pdf.ts";

/** Pages of 200 × 100 pt with no margins, and lines of 10 pt in which a letter is 6 pt wide. */
const BASE = `
  @page { size: 200pt 100pt; margin: 0; @footnote { margin: 0; padding: 0; border: none } }
  html { font: 10pt/10pt monospace }
  body, p, h1, h2, ul, ol { margin: 0 }
  h1, h2 { font: inherit }`;

/** Sets HTML with the engine alone, in this process. */
export function typeset(body, css = "") {
  const environment = testEnvironment();
  const { files } = environment;
  const { read, resolve } = files;
  files.resolve = (name, options) => (name.startsWith("data:") ? name : resolve(name, options));
  files.read = (name, options) =>
    name.startsWith("data:")
      ? {
          path: name,
          name,
          bytes: Buffer.from(decodeURIComponent(name.split(",")[1]), name.includes(";base64,") ? "base64" : "utf8"),
        }
      : read(name, options);
  const document = createDocument(environment, "out.pdf");
  const html = new Html({
    text: `<!doctype html><style>${BASE}${css}</style>${body}`,
    name: "page.html",
    path: undefined,
  });
  html.describe(document);
  const headings = html.render(document);
  document.finish();
  const pdf = readPdf(environment.outputs.get("out.pdf"));
  const warnings = environment.logged.filter(({ level }) => level === "warn");
  const pages = () =>
    Array.from({ length: pdf.pages }, (_, page) =>
      pdf
        .words(page)
        .map(({ text }) => text)
        .join(" "),
    );
  /** The page and the top left corner of the line of a word. */
  const at = (text) => {
    const { page, x, y } = pdf.word(text);
    return [page, Math.round(x) + 0, Math.round(y - BASELINE) + 0];
  };
  return { pdf, warnings, headings, pages, at };
}

/** From the top of a line of Source Code Pro. */
const BASELINE = 8.55;

/** `count` lines, each with one word: the prefix and its number. */
export const lines = (prefix, count) => Array.from({ length: count }, (_, index) => prefix + (index + 1)).join("<br>");
export const range = (prefix, from, to) =>
  Array.from({ length: to - from + 1 }, (_, index) => prefix + (from + index)).join(" ");
export const picture = (width, height, fill = "red") =>
  `data:image/svg+xml,${encodeURIComponent(`<svg xmlns="http://www.w3.org/2000/svg" width="${width}pt" height="${height}pt"><rect width="100%" height="100%" fill="${fill}"/></svg>`)}`;
