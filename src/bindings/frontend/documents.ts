// The life of a document in a session: its events, and finishing it when the script does not.
import { createDocument } from "../../backend/document/create.ts";
import type { Document } from "../../backend/document/document.ts";
import type { Page } from "../../backend/document/page.ts";
import { parseFormat } from "../../backend/standards/format.ts";
import { BagError } from "../../core/errors.ts";
import { type Session, stateSlot } from "../../sandbox/session.ts";
import { type ScaledPoint, type ScriptFunction, scaledPoint } from "../../sandbox/values.ts";
import { assertNoCallbackFailed, fireEvent, hasCallbacks, runCallback } from "./callbacks.ts";
import { documentClass, pageClass } from "./classes.ts";

/** For calls that need a document and name none. */
export const latestDocument = stateSlot((): { document?: Document } => ({}));

/** The documents that are in the middle of a page's callback. */
const busyDocuments = stateSlot(() => new Set<Document>());

/**
 * A document that fires the session's callbacks, and is finished at the end of the script at the latest.
 * `setUp` runs before `document_start`.
 */
export function openDocument(session: Session, fileName: string, setUp?: (document: Document) => void): Document {
  const document = createDocument(session.environment, fileName);
  document.origin = session.environment.log.currentPlace();
  document.setFormat(parseFormat(session.settings.format ?? "", "usage"));
  document.hooks = {
    pageInit: (page) => firePageEvent(session, "page_init", page),
    preShipout: (page) => firePageEvent(session, "pre_shipout", page),
    finished: () => fireEvent(session, "document_end", documentClass.wrap(document)),
  };
  setUp?.(document);
  latestDocument(session).document = document;
  session.onEnd(() => finishDocument(session, document));
  fireEvent(session, "document_start", documentClass.wrap(document));
  return document;
}

/** The script's functions that run before a document is finished, while it can still take pages. */
export class BeforeFinish {
  readonly pending: ScriptFunction[] = [];
}

export function finishDocument(session: Session, document: Document): void {
  assertNoCallbackFailed(session);
  assertOutsidePageCallback(session, document, "finish");
  const { pending } = document.part(BeforeFinish);
  for (let run = pending.shift(); run; run = pending.shift()) runCallback(session, run, [documentClass.wrap(document)]);
  const broken = document.pages.find(({ state }) => state === "shipping" || state === "painting");
  if (broken) {
    throw new BagError("script", `${document.fileName} cannot be finished: page ${broken.number} was not written`, {
      hint: "Its shipout() failed. Do not catch that error.",
    });
  }
  document.finish();
}

export function assertOutsidePageCallback(session: Session, document: Document, action: string): void {
  if (!busyDocuments(session).has(document)) return;
  throw new BagError("script", `${action}() cannot be called from a page's callback`, {
    hint: "A callback may only place things on the page that it is given.",
  });
}

/** Runs script code in the middle of making or writing one of the document's pages. */
export function withinPageCallback<Result>(session: Session, document: Document, run: () => Result): Result {
  const busy = busyDocuments(session);
  if (busy.has(document)) return run();
  busy.add(document);
  try {
    return run();
  } finally {
    busy.delete(document);
  }
}

function firePageEvent(session: Session, event: "page_init" | "pre_shipout", page: Page<Document>): void {
  if (!hasCallbacks(session, event)) return;
  const { document, number } = page;
  withinPageCallback(session, document, () =>
    fireEvent(session, event, documentClass.wrap(document), pageClass.wrap(page), number, pageInfo(page)),
  );
}

function pageInfo({ width, height, margins, name }: Page): Record<string, ScaledPoint | string> {
  return {
    margin_top: scaledPoint(margins.top),
    margin_right: scaledPoint(margins.right),
    margin_bottom: scaledPoint(margins.bottom),
    margin_left: scaledPoint(margins.left),
    content_width: scaledPoint(width - margins.left - margins.right),
    content_height: scaledPoint(height - margins.top - margins.bottom),
    page_area_left: scaledPoint(margins.left),
    page_area_top: scaledPoint(height - margins.top),
    name,
  };
}
