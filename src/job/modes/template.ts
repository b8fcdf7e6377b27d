import { fromScript, htmlOfJsx } from "../../bindings/html/jsx.ts";
import { decodeSheets } from "../../css/sheets/decode-sheet.ts";
import { Html } from "../../html/render.ts";
import type { InputMode } from "../mode.ts";
import { startDocument, typesetHtml } from "../typeset-html.ts";

/** A .tsx or .jsx file, whose default export is the document. */
export default {
  hasScripts: () => true,
  run(pass) {
    const { input, settings, environment } = pass;
    const sandbox = pass.startScripts();
    if (!sandbox) return;
    const { session } = sandbox;
    const body = htmlOfJsx(sandbox.runTemplate(input), { file: input.name }, session);
    const text = `<!doctype html>${body}`;
    if (pass.intermediate) {
      pass.print(`${text}\n`);
      return;
    }
    if (body === "") environment.log.warn(`${input.name} gave no elements, so the PDF has one blank page`);
    const sheetsAfter = decodeSheets(settings.stylesheets, environment.log);
    const html = new Html({ text, name: input.name, path: input.path, ...fromScript(body, session), sheetsAfter });
    typesetHtml(
      pass,
      session,
      startDocument(pass, session, (blank) => html.describe(blank)),
      html,
    );
  },
} satisfies InputMode;
