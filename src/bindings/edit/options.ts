// The options of the operations on PDFs. Scripts, `bag pdf` and the Node API all read theirs with these.
import { basename } from "node:path";
import { mediaTypeOf, RELATIONSHIPS } from "../../backend/document/attachments.ts";
import { parseColor } from "../../backend/paint/parse-color.ts";
import { BagError } from "../../core/errors.ts";
import { toPt } from "../../core/sp.ts";
import type { Annotation } from "../../edit/annotate.ts";
import type { NamedBytes } from "../../edit/draft.ts";
import { ANNOTATION_TYPES, type AnnotationType } from "../../frontend/annotations/markup.ts";
import type { Session } from "../../sandbox/session.ts";
import * as t from "../../sandbox/types.ts";

/** For options that come from no script. None of the types in this file looks at the session. */
export function readOptions<Value>(type: t.Type<Value>, value: unknown): Value {
  try {
    return type.read(value, undefined as unknown as Session);
  } catch (error) {
    throw error instanceof t.Mismatch ? new BagError("usage", error.message, { hint: error.hint }) : error;
  }
}

const count = t.range(t.integer, 1);
const BARE_NUMBER = /^-?(\d+\.?\d*|\.\d+)$/;

/** A dimension in points. On a command line, a number is text too. */
export const points: t.Type<number> = {
  expected: t.dimension.expected,
  accepts: (value) => t.dimension.accepts(value) || (typeof value === "string" && BARE_NUMBER.test(value)),
  read: (value, session) =>
    toPt(t.dimension.read(typeof value === "string" && BARE_NUMBER.test(value) ? Number(value) : value, session)),
};

export const pageRange = t.oneOf(t.string, t.integer, t.array(t.integer));

export const margins: t.Type<number[]> = t.oneOf(
  t.map(points, (length) => [length]),
  t.array(points),
);

export const grid = t.oneOf(
  count,
  t.map(t.string, (text): number | [number, number] => {
    const [, columns, rows] = /^(\d+)(?:\s*[x×]\s*(\d+))?$/i.exec(text) ?? [];
    if (!columns) throw t.mismatch('a number of pages, or columns and rows as in "2x3"', text);
    return rows ? [Number(columns), Number(rows)] : Number(columns);
  }),
);

const PAPERS = new Map(
  Object.entries({
    a0: "841mm 1189mm",
    a1: "594mm 841mm",
    a2: "420mm 594mm",
    a3: "297mm 420mm",
    a4: "210mm 297mm",
    a5: "148mm 210mm",
    a6: "105mm 148mm",
    b4: "250mm 353mm",
    b5: "176mm 250mm",
    letter: "8.5in 11in",
    legal: "8.5in 14in",
    tabloid: "11in 17in",
    ledger: "11in 17in",
  }),
);

export const paper = t.map(t.string, (text, session): [number, number] => {
  const sides = (PAPERS.get(text.toLowerCase()) ?? text).trim().split(/\s*[×,]\s*|\s*(?<!p)x\s*|\s+/);
  if (sides.length !== 2 || !sides.every(points.accepts))
    throw t.mismatch('a paper such as "A4", "letter" or "210mm 297mm"', text);
  return [points.read(sides[0], session), points.read(sides[1], session)];
});

const turn = t.oneOf(
  t.map(t.integer, (degrees) => ({ degrees })),
  t.map(t.string, (text) => {
    const [, degrees, pages] = /^([+-]?\d+)(?::(.+))?$/.exec(text) ?? [];
    if (!degrees) throw t.mismatch('degrees, or degrees and pages as in "90:1-3"', text);
    return { degrees: Number(degrees), pages };
  }),
);

export const MERGE = { bookmarks: t.boolean };
export const PAGES = {
  pages: pageRange,
  rotate: t.oneOf(
    t.map(turn, (one) => [one]),
    t.array(turn),
  ),
  crop: margins,
  nup: grid,
  booklet: t.boolean,
  paper,
};
export const SPLIT = { every: count, at: pageRange, ranges: t.array(pageRange), bookmarks: t.boolean };
export const STAMP = {
  pages: pageRange,
  under: t.boolean,
  opacity: t.range(t.number, 0, 1),
  layer: t.string,
  printable: t.boolean,
};
export const TEXT = { pages: pageRange };
export const ATTACH = { description: t.text, mimetype: t.string, relationship: t.choice(RELATIONSHIPS) };
export const METADATA = {
  title: t.text,
  author: t.text,
  subject: t.text,
  keywords: t.text,
  creator: t.text,
  language: t.string,
};

const color = t.map(t.string, (text) => {
  const parsed = parseColor(text);
  if (!parsed) throw t.mismatch('a colour such as "yellow" or "#fc0"', text);
  return parsed;
});

/** `read` gives the file that an attachment names. */
export function annotation(read: (name: string, session: Session) => NamedBytes): t.Type<Annotation> {
  const shape = {
    type: t.choice(Object.keys(ANNOTATION_TYPES) as AnnotationType[]),
    page: pageRange,
    find: t.text,
    x: points,
    y: points,
    width: points,
    height: points,
    text: t.text,
    author: t.text,
    color,
    file: t.oneOf(t.map(t.string, read), t.options({ name: t.string, bytes: t.bytes }, ["name", "bytes"])),
  };
  return t.map(t.options(shape, ["type"]), ({ file, ...rest }) => ({
    ...rest,
    file: file && { name: basename(file.name), bytes: file.bytes, mediaType: mediaTypeOf(file.name) },
  }));
}
