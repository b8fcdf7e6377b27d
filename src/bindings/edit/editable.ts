// bag:edit: existing PDFs in a script.
import { basename } from "node:path";
import { mediaTypeOf } from "../../backend/document/attachments.ts";
import type { Document } from "../../backend/document/document.ts";
import { PLAIN_PDF, parseFormat } from "../../backend/standards/format.ts";
import type { SignatureOptions } from "../../core/pdf-settings.ts";
import { decodeXml } from "../../data/xml.ts";
import { annotate } from "../../edit/annotate.ts";
import { attach, attachmentsOf, invoiceOf } from "../../edit/attachments.ts";
import { claimsOf } from "../../edit/claims.ts";
import { type Draft, draftOfFile, openDraft } from "../../edit/draft.ts";
import { fill } from "../../edit/forms/fill.ts";
import { htmlStamp } from "../../edit/html-stamp.ts";
import { infoOf } from "../../edit/info.ts";
import { setMetadata } from "../../edit/metadata.ts";
import { arrangePages, merge } from "../../edit/pages/arrange.ts";
import { cropPages, rotatePages } from "../../edit/pages/geometry.ts";
import { split } from "../../edit/pages/split.ts";
import { picturesOf } from "../../edit/pdfium/viewer.ts";
import { protect } from "../../edit/protect.ts";
import { bytesOfDraft, saveDraft } from "../../edit/save.ts";
import { paintOnPages, stamp } from "../../edit/stamp.ts";
import { textOfPages } from "../../edit/text.ts";
import { paintApart } from "../../frontend/annotations/supply.ts";
import { Html } from "../../html/render.ts";
import { explainFaults } from "../../pdf/open.ts";
import { classMembers, func, getter, hostClass, type Member, method, moduleMembers } from "../../sandbox/binding.ts";
import type { Session } from "../../sandbox/session.ts";
import * as t from "../../sandbox/types.ts";
import { documentClass, pageClass } from "../frontend/classes.ts";
import { finishDocument, latestDocument, withinPageCallback } from "../frontend/documents.ts";
import { markup, sourceOf } from "../html/html.ts";
import { scriptAnnotation } from "./interactive.ts";
import * as o from "./options.ts";
import { protection, signature } from "./sealing.ts";

interface Editable {
  readonly draft: Draft;
  signature?: SignatureOptions;
}

const editableClass = hostClass<Editable>("EditablePdf");
const wrap = (draft: Draft): unknown => editableClass.wrap({ draft });
const fileOrBytes = t.oneOf(
  t.file("PDF"),
  t.map(t.bytes, (bytes) => ({ name: "the PDF given as bytes", bytes })),
);
const source = t.oneOf(editableClass, fileOrBytes);

function draftOf(given: t.ValueOf<typeof source>, { environment }: Session, password?: string): Draft {
  return "draft" in given ? given.draft : explainFaults(given.name, () => openDraft(given, environment, password));
}

/** A method that reads the file, whose faults become errors with its name. One without a result chains. */
function operation<S extends t.Shape>(
  shape: S,
  run: (draft: Draft, args: t.ValuesOf<S>, session: Session, self: Editable) => unknown,
): Member<Editable> {
  return method(
    shape,
    (self: Editable, args, session) =>
      explainFaults(self.draft.name, () => run(self.draft, args, session, self)) ?? self,
  );
}

/** Makes `document` the one that calls without a document mean, while `run` runs. */
function using(session: Session, document: Document, run: () => void): void {
  const latest = latestDocument(session);
  const outer = latest.document;
  latest.document = document;
  try {
    run();
  } finally {
    latest.document = outer;
  }
}

function typeset(session: Session, fillIn: (document: Document) => void): unknown {
  const { environment, settings } = session;
  const { file } = paintApart(environment, "the new PDF", (document) => {
    document.origin = environment.log.currentPlace();
    document.setFormat(parseFormat(settings.format ?? "", "usage"));
    using(session, document, () => fillIn(document));
    finishDocument(session, document);
  });
  return wrap(draftOfFile(file, environment));
}

function save({ draft, signature }: Editable, name: string, { environment, settings }: Session): void {
  const { archive, access, print } = claimsOf(draft);
  const format = parseFormat(settings.format ?? "", "usage");
  if (
    format !== PLAIN_PDF &&
    ((format.archive && !archive) || (format.access && !access) || (format.print && !print))
  ) {
    environment.log.warn(`${name} is not ${format.name}: --format does not convert an existing PDF`);
  }
  saveDraft(
    draft,
    Object.assign(environment.files.create(name, "pdf"), { sealing: { signature, password: draft.lock?.password } }),
  );
}

const mergeInput = t.oneOf(
  t.map(source, (pdf) => ({ pdf })),
  t.options({ pdf: source, pages: o.pageRange, password: t.text }, ["pdf"]),
);

export default [
  moduleMembers("edit", {
    open: func({ source: fileOrBytes, options: t.options({ password: t.text }) }, ({ source, options }, session) =>
      wrap(draftOf(source, session, options.password)),
    ),
    merge: func({ inputs: t.array(mergeInput), options: t.options(o.MERGE) }, ({ inputs, options }, session) => {
      const drafts = inputs.map((input) => ({
        ...input,
        draft: draftOf(input.pdf, session, "password" in input ? input.password : undefined),
      }));
      return wrap(explainFaults("a PDF", () => merge(drafts, options)));
    }),
    create: func({ typeset: t.callback }, (args, session) =>
      typeset(session, (document) => args.typeset(documentClass.wrap(document))),
    ),
    from_html: func({ source: markup }, ({ source }, session) =>
      typeset(session, (document) => {
        const html = new Html(sourceOf(source, {}, session));
        html.describe(document);
        html.render(document);
      }),
    ),
  }),
  classMembers(editableClass, {
    page_count: getter((self) => self.draft.pages.length),
    info: operation({}, infoOf),
    text: operation({ pages: t.optional(o.pageRange) }, (draft, { pages }) => textOfPages(draft, pages)),
    attachments: operation({}, (draft) => attachmentsOf(draft).map(({ info, read }) => ({ ...info, bytes: read() }))),
    invoice: operation({}, (draft) => {
      const { info, read } = invoiceOf(draft);
      return decodeXml({ path: info.name, name: info.name, bytes: read() }, draft.environment.log);
    }),
    render: operation({ options: t.options({ pages: o.pageRange, dpi: t.number }) }, (draft, { options }) =>
      Array.from(picturesOf(draft, options.pages, options.dpi), ({ png }) => png),
    ),
    pages: operation({ pages: t.optional(o.pageRange) }, (draft, { pages }) => wrap(merge([{ draft, pages }]))),
    nup: operation({ grid: o.grid, options: t.options({ paper: o.paper }) }, (draft, { grid, options }) =>
      wrap(arrangePages(draft, { ...options, nup: grid })),
    ),
    booklet: operation({ options: t.options({ paper: o.paper }) }, (draft, { options }) =>
      wrap(arrangePages(draft, { ...options, booklet: true })),
    ),
    split: operation({ options: t.options(o.SPLIT) }, (draft, { options }) => {
      const stem = basename(draft.name).replace(/\.pdf$/i, "");
      return Array.from(
        split(draft, options, (parts) => parts.map((_, index) => `${stem}-${index + 1}.pdf`)),
        ([, part]) => wrap(part),
      );
    }),
    rotate: operation({ degrees: t.integer, pages: t.optional(o.pageRange) }, (draft, { degrees, pages }) =>
      rotatePages(draft, degrees, pages),
    ),
    crop: operation({ margins: o.margins, pages: t.optional(o.pageRange) }, (draft, { margins, pages }) =>
      cropPages(draft, margins, pages),
    ),
    stamp: operation(
      { stamp: t.oneOf(t.callback, source), options: t.options(o.STAMP) },
      (draft, { stamp: given, options }, session) => {
        if (typeof given !== "function") return stamp(draft, { draft: draftOf(given, session) }, options);
        paintOnPages(draft, options, (page, index) => {
          const { document } = page;
          using(session, document, () =>
            withinPageCallback(session, document, () =>
              given(documentClass.wrap(document), pageClass.wrap(page), index + 1),
            ),
          );
        });
      },
    ),
    stamp_html: operation({ source: markup, options: t.options(o.STAMP) }, (draft, { source, options }, session) =>
      stamp(draft, htmlStamp(draft, sourceOf(source, {}, session), options), options),
    ),
    fill: operation(
      { values: t.record(t.anything), options: t.options({ flatten: t.boolean, ignore_unknown: t.boolean }) },
      (draft, { values, options }) => fill(draft, values, { ...options, ignoreUnknown: options.ignore_unknown }),
    ),
    annotate: operation(
      {
        annotations: t.oneOf(
          t.array(scriptAnnotation),
          t.map(scriptAnnotation, (one) => [one]),
        ),
      },
      (draft, { annotations }) => annotate(draft, annotations),
    ),
    attach: operation(
      { file: t.oneOf(t.file("attachment"), t.bytes), options: t.options({ ...o.ATTACH, name: t.string }) },
      (draft, { file, options }) => {
        const name = options.name ?? (file instanceof Uint8Array ? undefined : basename(file.name));
        if (!name) throw new t.Mismatch('bytes need a "name"');
        attach(draft, [
          {
            ...options,
            name,
            bytes: file instanceof Uint8Array ? file : file.bytes,
            mediaType: options.mimetype ?? mediaTypeOf(name),
          },
        ]);
      },
    ),
    set: operation({ metadata: t.options(o.METADATA) }, (draft, { metadata }) => setMetadata(draft, metadata)),
    encrypt: operation({ options: protection }, (draft, { options }) => protect(draft, options)),
    decrypt: operation({}, (draft) => {
      draft.lock = undefined;
    }),
    sign: operation({ options: signature }, (_, { options }, __, self) => {
      self.signature = options;
    }),
    save: operation({ filename: t.string }, (_, { filename }, session, self) => save(self, filename, session)),
    to_bytes: operation({}, (draft) => bytesOfDraft(draft)),
  }),
];
