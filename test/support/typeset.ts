// Sets paragraphs with the engine alone, and reads the PDF.
import { createDocument } from "../../src/backend/document/create.ts";
import { sp } from "../../src/core/sp.ts";
import { formatParagraph } from "../../src/frontend/paragraph/paragraph.ts";
import { DEFAULT_PARAGRAPH_STYLE, DEFAULT_TEXT_STYLE } from "../../src/frontend/paragraph/text.ts";
import { Typesetter } from "../../src/frontend/typesetter.ts";
import { testEnvironment } from "./environment.ts";
import { readPdf } from "./pdf.ts";

/** Where `typeset` puts the paragraph's top left corner, in points from that of the page. */
export const ORIGIN = 50;

export const textStyle = (style = {}) => ({ ...DEFAULT_TEXT_STYLE, leading: sp(15), ...style });
export const styled = (style, items, extras = {}) => ({ kind: "span", style: textStyle(style), items, ...extras });

/** Runs `draw` on a new document and its first page. */
export function makePdf(draw, environment = testEnvironment()) {
  const document = createDocument(environment, "out.pdf");
  const result = draw(document, document.newPage());
  document.finish();
  const warnings = environment.logged.filter(({ level }) => level === "warn");
  return { ...result, pdf: readPdf(environment.outputs.get("out.pdf")), warnings };
}

/** `width` is in points, or a list of slots. */
export function typeset(items, width, { text = {}, prepare = () => {}, ...paragraph } = {}) {
  return makePdf((document, page) => {
    prepare(document);
    const source = { text: styled(text, [items].flat()), style: { ...DEFAULT_PARAGRAPH_STYLE, ...paragraph } };
    const { box, lines } = formatParagraph(document.part(Typesetter), source, Array.isArray(width) ? width : sp(width));
    page.height = Math.max(page.height, box.height + sp(2 * ORIGIN));
    page.outputAt(sp(ORIGIN), page.height - sp(ORIGIN), box);
    return { box, lines };
  });
}

export const PROSE =
  "A compositor who justifies a paragraph by hand looks ahead, because an early decision about one line determines " +
  "what remains possible for the following ones. Occasionally a difficult word refuses to fit, and the efficient " +
  "remedy is to return to the beginning and distribute the characters differently. Readers never notice the " +
  "calculation, only the quiet regularity of the page.";
