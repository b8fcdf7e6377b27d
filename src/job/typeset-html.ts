// The steps that the HTML and Markdown modes share.
import { createDocument } from "../backend/document/create.ts";
import type { Document } from "../backend/document/document.ts";
import { parseFormat } from "../backend/standards/format.ts";
import { fireEvent } from "../bindings/frontend/callbacks.ts";
import { documentClass } from "../bindings/frontend/classes.ts";
import { finishDocument, openDocument } from "../bindings/frontend/documents.ts";
import { elementListener } from "../bindings/html/element.ts";
import type { Html } from "../html/render.ts";
import type { Session } from "../sandbox/session.ts";
import type { Pass } from "./mode.ts";

/** Opens the pass's PDF. With scripts, `document_start` and `content_ready` fire after `setUp`. */
export function startDocument(pass: Pass, session: Session | undefined, setUp: (document: Document) => void): Document {
  const prepare = (document: Document): void => {
    document.origin = { file: pass.input.name, line: 1 };
    setUp(document);
  };
  if (!session) {
    const document = createDocument(pass.environment, pass.outputName);
    document.setFormat(parseFormat(pass.settings.format ?? "", "usage"));
    prepare(document);
    return document;
  }
  const document = openDocument(session, pass.outputName, prepare);
  fireEvent(session, "content_ready", documentClass.wrap(document));
  return document;
}

/** Adds the pages, reports the headings and completes the PDF. */
export function typesetHtml(pass: Pass, session: Session | undefined, document: Document, html: Html): void {
  pass.setToc(html.render(document, session && elementListener(session, document)));
  if (session) finishDocument(session, document);
  else document.finish();
}
