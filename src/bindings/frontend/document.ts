// frontend.new, and the attributes of a Document.
import { parse } from "node:path";
import type { Document, Metadata } from "../../backend/document/document.ts";
import { XmlDump } from "../../backend/document/dump.ts";
import { LABEL_STYLES, type PageLabel } from "../../backend/document/navigation.ts";
import { BagError } from "../../core/errors.ts";
import { attribute, classMembers, func, getter, type Member, method, moduleMembers } from "../../sandbox/binding.ts";
import type { Session } from "../../sandbox/session.ts";
import * as t from "../../sandbox/types.ts";
import { documentClass, pageClass } from "./classes.ts";
import { BeforeFinish, finishDocument, openDocument } from "./documents.ts";
import { language } from "./language.ts";

/** An attribute that can be set until the document is finished. */
export function documentAttribute<Value>(
  type: t.Type<Value>,
  get: (document: Document) => NoInfer<Value> | undefined,
  set: (document: Document, value: Value) => unknown,
): Member<Document> {
  return attribute(type, get, (document, value) => {
    document.assertOpen();
    set(document, value);
  });
}

function documentField<Key extends keyof Document>(key: Key, type: t.Type<Document[Key]>): Member<Document> {
  return documentAttribute(
    type,
    (document) => document[key],
    (document, value) => Object.assign(document, { [key]: value }),
  );
}

function metadataField<Key extends keyof Metadata>(key: Key, type: t.Type<Metadata[Key]>): Member<Document> {
  return documentAttribute(
    type,
    ({ metadata }) => metadata[key],
    ({ metadata }, value) => Object.assign(metadata, { [key]: value }),
  );
}

const pageNumber = t.map(t.oneOf(t.range(t.integer, 1), pageClass), (page) =>
  typeof page === "number" ? page : page.number,
);

const keywords = t.map(t.oneOf(t.text, t.array(t.text)), (given) => [given].flat().join(", "));

const labelStyle = t.choice(Object.keys(LABEL_STYLES) as PageLabel["style"][]);
const pageLabel = t.map(
  t.options({ page: pageNumber, style: labelStyle, prefix: t.text, start: t.range(t.integer, 1) }, ["page"]),
  (label): PageLabel => ({ style: "decimal", ...label }),
);

const outlineOptions = t.options(
  { title: t.text, level: t.range(t.integer, 1, 100), destination: t.text, page: pageNumber, open: t.boolean },
  ["title"],
);

function addOutline(document: Document, options: t.ValueOf<typeof outlineOptions>): void {
  document.assertOpen();
  const { title, level = 1, destination, page, open = true } = options;
  if (destination !== undefined && page !== undefined) throw new t.Mismatch('give either "destination" or "page"');
  const target = destination ?? page ?? Math.max(1, document.pages.length);
  document.outlines.push({ title, level, target, open, place: document.environment.log.currentPlace() });
}

function writeDump(document: Document, fileName: string): void {
  if (!document.dump) {
    throw new BagError("script", "There is nothing to dump", {
      hint: "Set doc.dump_output = true before the first page is shipped out.",
    });
  }
  const file = document.environment.files.create(fileName, "dump");
  file.write(Buffer.from(document.dump.toString()));
  file.commit();
}

function defaultFileName(session: Session): string {
  return `${parse(session.callerFile() ?? "document").name}.pdf`;
}

export default [
  moduleMembers("frontend", {
    new: func({ filename: t.optional(t.string) }, ({ filename }, session) =>
      documentClass.wrap(openDocument(session, filename ?? defaultFileName(session))),
    ),
  }),
  classMembers(documentClass, {
    doc: getter((self) => self),
    filename: getter((self) => self.fileName),
    title: metadataField("title", t.text),
    author: metadataField("author", t.text),
    subject: metadataField("subject", t.text),
    creator: metadataField("creator", t.text),
    keywords: metadataField("keywords", keywords),
    creation_date: metadataField("creationDate", t.optional(t.date)),
    language: documentField("language", language),
    default_page_width: documentField("defaultPageWidth", t.positiveDimension),
    default_page_height: documentField("defaultPageHeight", t.positiveDimension),
    bleed: documentField("bleed", t.nonNegativeDimension),
    show_cutmarks: documentField("showCutMarks", t.boolean),
    show_hyperlinks: documentField("showHyperlinks", t.boolean),
    suppressinfo: documentField("reproducible", t.boolean),
    page_labels: documentField("pageLabels", t.array(pageLabel)),
    compresslevel: documentAttribute(
      t.range(t.integer, 0, 9),
      ({ writer }) => writer.compressLevel,
      ({ writer }, compressLevel) => Object.assign(writer, { compressLevel }),
    ),
    dump_output: documentAttribute(
      t.boolean,
      ({ dump }) => dump !== undefined,
      (self, on) => Object.assign(self, { dump: on ? (self.dump ?? new XmlDump()) : undefined }),
    ),
    output_xml_dump: method({ filename: t.string }, (self, { filename }) => writeDump(self, filename)),
    add_outline: method({ options: outlineOptions }, (self, { options }) => addOutline(self, options)),
    before_finish: method({ fn: t.callback }, (self, { fn }) => {
      self.assertOpen();
      self.part(BeforeFinish).pending.push(fn);
    }),
    finish: method({}, (self, _, session) => finishDocument(session, self)),
  }),
];
