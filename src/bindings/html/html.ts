// bag:html on the host: HTML from a script, as a PDF or as a box.

import { join } from "node:path";
import { parseFormat } from "../../backend/standards/format.ts";
import { decodeSheets } from "../../css/sheets/decode-sheet.ts";
import type { HtmlSource, Sheet } from "../../html/input/source.ts";
import { Html } from "../../html/render.ts";
import { func, internalMembers, moduleMembers } from "../../sandbox/binding.ts";
import type { Session } from "../../sandbox/session.ts";
import * as t from "../../sandbox/types.ts";
import { blockClass } from "../frontend/block.ts";
import { fireEvent } from "../frontend/callbacks.ts";
import { documentClass } from "../frontend/classes.ts";
import { finishDocument, openDocument } from "../frontend/documents.ts";
import { language } from "../frontend/language.ts";
import { nodeClass } from "../node/classes.ts";
import { flowingBoxes } from "../table/content.ts";
import { elementListener } from "./element.ts";
import { fromScript } from "./jsx.ts";
import { flowableOf, RichText } from "./rich-text.ts";

export const markup = t.oneOf(t.string, t.guest("Markup", t.string), t.guest("Raw", t.string));

const OPTIONS = { css: t.string, stylesheets: t.array(t.file("style sheet")), base: t.string, base_dir: t.string };
const options = t.options(OPTIONS);
const renderOptions = t.options({ ...OPTIONS, format: t.string, lang: language, title: t.string });

/** A box has no page around it, so the body needs no margin. */
const BOX_SHEET: Sheet = { text: "body { margin: 0 }", name: "bag:html", path: undefined };

export function sourceOf(
  text: string,
  { css, stylesheets = [], base, base_dir }: t.ValueOf<typeof options>,
  session: Session,
): HtmlSource {
  const { files, log } = session.environment;
  const caller = session.callerFile();
  const folder = base_dir === undefined ? undefined : files.resolve(base_dir, { from: caller, what: "base folder" });
  const inFolder = folder === undefined ? caller : join(folder, "index.html");
  const path = base === undefined ? inFolder : files.resolve(base, { from: caller, what: "base file" });
  const script = log.currentPlace()?.file ?? "a script";
  const inline = css === undefined ? [] : [{ text: css, name: `CSS from ${script}`, path }];
  const sheetsAfter = [
    ...decodeSheets(stylesheets, log),
    ...inline,
    ...decodeSheets(session.settings.stylesheets, log),
  ];
  return { text, name: base ?? `HTML from ${script}`, path, sheetsAfter, ...fromScript(text, session) };
}

function withoutBodyMargin(source: HtmlSource): HtmlSource {
  return { ...source, sheetsBefore: [BOX_SHEET, ...(source.sheetsBefore ?? [])] };
}

export default [
  internalMembers("html", {
    block: func({ source: markup, notesBefore: t.integer }, ({ source, notesBefore }, session) =>
      blockClass.wrap(new RichText(sourceOf(source, {}, session), session, notesBefore)),
    ),
    footnoteCount: func({ block: blockClass }, ({ block }) => (block instanceof RichText ? block.footnoteCount : 0)),
  }),
  moduleMembers("html", {
    render: func(
      { source: markup, output: t.string, options: renderOptions },
      ({ source, output, options }, session) => {
        const html = new Html(sourceOf(source, options, session));
        const document = openDocument(session, output, (blank) => {
          if (options.format && !session.settings.format) blank.setFormat(parseFormat(options.format, "script"));
          html.describe(blank);
          if (options.title !== undefined) blank.metadata.title = options.title;
          if (options.lang !== undefined) blank.language = options.lang;
        });
        fireEvent(session, "content_ready", documentClass.wrap(document));
        const headings = html.render(document, elementListener(session, document));
        finishDocument(session, document);
        return { pages: document.pages.length, headings };
      },
    ),
    format: func(
      { doc: documentClass, source: markup, width: t.positiveDimension, options },
      ({ doc, source, width, options }, session) => {
        doc.assertOpen();
        const html = new Html(withoutBodyMargin(sourceOf(source, options, session)));
        const block = html.block(doc, width, elementListener(session, doc));
        const box = block.format(width);
        if (box.list) flowingBoxes.set(box.list, (document, defaults) => flowableOf(document, block, defaults, width));
        return nodeClass.wrap(box);
      },
    ),
  }),
];
