import { decodeSheets } from "../../css/sheets/decode-sheet.ts";
import { decodeHtml } from "../../html/input/encoding.ts";
import { Html } from "../../html/render.ts";
import type { InputMode, Pass } from "../mode.ts";
import { startDocument, typesetHtml } from "../typeset-html.ts";

export default {
  run(pass) {
    const html = readHtml(pass);
    if (!html) return;
    const session = pass.startScripts()?.session;
    const document = startDocument(pass, session, (blank) => html.describe(blank));
    typesetHtml(pass, session, document, html);
  },
} satisfies InputMode;

/** In a function of its own, so that the text does not stay in memory while the pages are set. */
function readHtml(pass: Pass): Html | undefined {
  const { input, settings } = pass;
  const text = decodeHtml(input, pass.environment.log);
  if (pass.intermediate) {
    pass.print(text);
    return undefined;
  }
  if (text.trim() === "") pass.environment.log.warn(`${input.name} is empty, so the PDF has one blank page`);
  return new Html({
    text,
    name: input.name,
    path: input.path,
    sheetsAfter: decodeSheets(settings.stylesheets, pass.environment.log),
  });
}
