import { decodeSheets } from "../../css/sheets/decode-sheet.ts";
import { decodeHtml } from "../../html/input/encoding.ts";
import { Html } from "../../html/render.ts";
import type { InputMode } from "../mode.ts";
import { startDocument, typesetHtml } from "../typeset-html.ts";

export default {
  run(pass) {
    const { input, settings } = pass;
    const text = decodeHtml(input, pass.environment.log);
    if (pass.intermediate) {
      pass.print(text);
      return;
    }
    if (text.trim() === "") pass.environment.log.warn(`${input.name} is empty, so the PDF has one blank page`);
    const html = new Html({
      text,
      name: input.name,
      path: input.path,
      sheetsAfter: decodeSheets(settings.stylesheets, pass.environment.log),
    });
    const session = pass.startScripts()?.session;
    const document = startDocument(pass, session, (blank) => html.describe(blank));
    typesetHtml(pass, session, document, html);
  },
} satisfies InputMode;
