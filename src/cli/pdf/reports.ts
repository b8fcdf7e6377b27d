// What `bag pdf info`, `text` and `attachments` print for people.
import type {
  AttachmentInfo,
  BookmarkInfo,
  FieldInfo,
  PageText,
  PdfInfo,
  TagInfo,
} from "../../../runtime/types/edit-results.d.ts";

/** A file's text must not steer the terminal. */
const printable = (text: string): string => text.replace(/[^\P{Cc}\n\t\f]/gu, "\ufffd");
const oneLine = (text: string): string => text.replace(/\s+/g, " ");
const details = (...parts: unknown[]): string => parts.filter(Boolean).join(", ");

export function textReport(pages: readonly PageText[]): string {
  return printable(pages.map(({ text }) => `${text}\n`).join("\f"));
}

function attachmentLine({ name, size, mimetype, page, invoice, description }: AttachmentInfo): string {
  return `${name}  ${details(size !== undefined && `${size} bytes`, mimetype, page && `page ${page}`, invoice && "e-invoice", description !== name && description)}`;
}

export function attachmentsReport(attachments: readonly AttachmentInfo[]): string {
  return (
    printable(attachments.map((attachment) => `${oneLine(attachmentLine(attachment))}\n`).join("")) ||
    "There are no attachments.\n"
  );
}

function bookmarkLines({ title, page, url, children }: BookmarkInfo): string[] {
  return [`${oneLine(title)}  ${page ?? url ?? ""}`, ...children.flatMap(bookmarkLines).map((line) => `  ${line}`)];
}

function fieldLine({ name, type, value, options, limit, flags, label }: FieldInfo): string {
  const choices = options && `one of ${options.map((option) => JSON.stringify(option.value)).join(" ")}`;
  return `${name} = ${JSON.stringify(value)}  ${details(type, ...flags, limit && `up to ${limit} characters`, choices, label && oneLine(label))}`;
}

const countTags = (tags: readonly TagInfo[]): number =>
  tags.reduce((count, { children }) => count + 1 + countTags(children), 0);

export function infoReport(info: PdfInfo): string {
  const { custom, ...metadata } = info.metadata;
  const { encryption, pages, tags } = info;
  const sizes = new Set(pages.map(({ width, height }) => `${width} × ${height} pt`));
  const facts = {
    ...metadata,
    ...custom,
    version: `PDF ${info.version}${info.repaired ? ", with broken cross-references" : ""}`,
    standards: info.standards.join(", "),
    pages: details(pages.length, ...[...sizes].slice(0, 3), sizes.size > 3 && "and other sizes"),
    encryption: encryption && `${encryption.method}; allows ${encryption.permissions.join(", ") || "nothing"}`,
    tags: countTags(tags),
  };
  const lists = {
    bookmarks: info.bookmarks.flatMap(bookmarkLines),
    fields: info.fields.map(fieldLine),
    "signatures, not verified": info.signatures.map(
      ({ field, signer, date, reason, latest }) =>
        `${field}  ${details(signer, date, reason, !latest && "the file was added to since")}`,
    ),
    attachments: info.attachments.map(attachmentLine),
    layers: info.layers.map(
      ({ name, visible, printable }) =>
        `${name}  ${details(visible ? "shown" : "hidden", !printable && "not printed")}`,
    ),
    fonts: [
      ...new Set(
        info.fonts.map(
          ({ name, type, embedded }) => `${name}  ${details(type, embedded ? "embedded" : "not embedded")}`,
        ),
      ),
    ],
  };
  const capital = (name: string): string => name.replace(/^./, (letter) => letter.toUpperCase());
  const lines = [
    ...Object.entries(facts).flatMap(([name, value]) =>
      value ? `${`${capital(name)}:`.padEnd(11)} ${oneLine(String(value))}` : [],
    ),
    ...Object.entries(lists).flatMap(([name, items]) =>
      items.length > 0 ? ["", `${capital(name)}:`, ...items.map((item) => `  ${item}`)] : [],
    ),
  ];
  return printable(lines.map((line) => `${line.trimEnd()}\n`).join(""));
}
