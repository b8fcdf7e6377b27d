// The command line of each `bag pdf` command: its operands, its options, and what it asks of the job.

import { resolve } from "node:path";
import { BagError } from "../../core/errors.ts";
import { statOf } from "../../core/stat.ts";
import { isPageRange } from "../../edit/pages/ranges.ts";
import type { EditRequest, PdfCommand, Source } from "../../job/pdf/request.ts";
import { numberOption } from "../job-options.ts";
import { DOCUMENT_OPTIONS, type Options, TYPESET_OPTIONS, type Values } from "../options.ts";

export const EDIT_OPTIONS = {
  output: { value: "FILE", short: "o", describe: "The result; - is standard output. It may be an input" },
  pages: { value: "RANGE", describe: "Pages, as in 1-3,7,9-last, odd or even" },
  bookmarks: { describe: "merge: a bookmark for each file. split: a file for each bookmark" },
  rotate: { value: "DEGREES[:RANGE]", repeatable: true, describe: "pages: turn clockwise" },
  crop: { value: "MARGINS", describe: "pages: cut off 1 to 4 margins, as in 10mm or 0,20mm" },
  nup: { value: "N|CxR", describe: "pages: so many on a sheet" },
  booklet: { describe: "pages: two on a side, in the order for folding" },
  paper: { value: "SIZE", describe: "pages: the sheet, as in A3" },
  every: { value: "N", describe: "split: pages in each part (default: 1)" },
  at: { value: "PAGES", describe: "split: the pages that begin a part" },
  under: { describe: "stamp: behind the page's content" },
  opacity: { value: "0-1", describe: "stamp: its opacity" },
  layer: { value: "NAME", describe: "stamp: put it on a layer" },
  "no-print": { describe: "stamp: show it on screen only" },
  json: { describe: "info, text, attachments: print JSON" },
  invoice: { describe: "attachments: the XML of an e-invoice" },
  description: { value: "TEXT", describe: "attach: what the file is" },
  mimetype: { value: "TYPE", describe: "attach: its media type (default: by its ending)" },
  relationship: { value: "NAME", describe: "attach: Source, Data, Alternative or Supplement" },
  title: { value: "TEXT", describe: "set: the title; an empty text removes an entry" },
  author: { value: "TEXT", describe: "set: the author" },
  subject: { value: "TEXT", describe: "set: the subject" },
  keywords: { value: "TEXT", describe: "set: the keywords" },
  creator: { value: "TEXT", describe: "set: the program that made the content" },
  language: { value: "TAG", describe: "set: the language, as in de-CH" },
  data: { value: "FILE", describe: "fill: the values. annotate: the annotations. stamp: bag.data of a script" },
  sheet: TYPESET_OPTIONS.sheet,
  flatten: { describe: "fill: make the fields part of the pages" },
  "ignore-unknown": { describe: "fill: only warn of a name that is no field" },
  css: DOCUMENT_OPTIONS.css,
  var: DOCUMENT_OPTIONS.var,
  forms: DOCUMENT_OPTIONS.forms,
  dpi: { value: "N", describe: "render, and any -o NAME.png: the resolution (default: 150)" },
  encoding: DOCUMENT_OPTIONS.encoding,
} as const satisfies Options;

export type EditValues = Values<typeof EDIT_OPTIONS>;
type Name = keyof typeof EDIT_OPTIONS;

export interface CommandLine {
  /** After the command's name. */
  readonly operands: string;
  readonly describe: string;
  readonly count: readonly [least: number, most: number];
  readonly options: readonly Name[];
  /** What follows the input's name in that of the result. A command without one writes no PDF. */
  readonly suffix?: string;
  /** Left out, the operands are the files, and the options pass as they are. */
  plan?(
    operands: readonly string[],
    values: EditValues,
    cwd: string,
  ): Partial<Pick<EditRequest, "sources" | "options">>;
}

const ANY = Number.POSITIVE_INFINITY;
const METADATA = ["title", "author", "subject", "keywords", "creator", "language"] as const;

export function pick(values: EditValues, names: readonly Name[]): Record<string, unknown> {
  return Object.fromEntries(names.map((name) => [name, values[name]]));
}

/** "report.pdf:2-5", unless a file has that very name. */
function withRange(operand: string, cwd: string): Source {
  const [, name, pages] = /^(.+):([^:]+)$/.exec(operand) ?? [];
  return name && isPageRange(pages) && !statOf(resolve(cwd, operand)) ? { name, pages } : { name: operand };
}

function needs(isGiven: unknown, message: string): void {
  if (!isGiven) throw new BagError("usage", message);
}

export const COMMAND_LINES: Record<PdfCommand, CommandLine> = {
  merge: {
    operands: "FILE[:RANGE]…",
    describe: "Join files, or ranges of their pages",
    count: [1, ANY],
    options: ["bookmarks"],
    suffix: "-merged",
    plan: (files, { bookmarks }, cwd) => ({
      sources: files.map((file) => withRange(file, cwd)),
      options: { bookmarks },
    }),
  },
  pages: {
    operands: "FILE [RANGE]",
    describe: "Choose, reorder, rotate or crop pages, or put several on a sheet",
    count: [1, 2],
    options: ["pages", "rotate", "crop", "nup", "booklet", "paper"],
    suffix: "-pages",
    plan([name, range], values) {
      needs(range === undefined || values.pages === undefined, "Give the pages once");
      const options = {
        ...pick(values, ["rotate", "nup", "booklet", "paper"]),
        pages: range ?? values.pages,
        crop: values.crop?.trim().split(/\s*,\s*|\s+/),
      };
      return { sources: [{ name }], options };
    },
  },
  split: {
    operands: "FILE [RANGE…]",
    describe: "Make a file of each page, range or bookmark",
    count: [1, ANY],
    options: ["every", "at", "bookmarks"],
    suffix: "-{#}",
    plan: ([name, ...ranges], { every, at, bookmarks }) => ({
      sources: [{ name }],
      options: {
        every: numberOption("every", every, { least: 1 }),
        at,
        bookmarks,
        ranges: ranges.length > 0 ? ranges : undefined,
      },
    }),
  },
  stamp: {
    operands: "FILE STAMP",
    describe: "Put a PDF, HTML, Markdown or a script's pages over or under the pages",
    count: [2, 2],
    options: ["pages", "under", "opacity", "layer", "no-print", "css", "var", "data", "sheet", "forms", "encoding"],
    suffix: "-stamped",
    plan: (_, values) => ({
      options: {
        ...pick(values, ["pages", "under", "layer"]),
        opacity: numberOption("opacity", values.opacity, { least: 0, whole: false }),
        printable: !values["no-print"],
      },
    }),
  },
  info: {
    operands: "FILE",
    describe: "Show metadata, pages, bookmarks, fields, fonts and tags",
    count: [1, 1],
    options: ["json"],
    plan: () => ({}),
  },
  text: {
    operands: "FILE",
    describe: "Print the text; with --json, each word and its place",
    count: [1, 1],
    options: ["json", "pages"],
    plan: (_, { pages }) => ({ options: { pages } }),
  },
  attachments: {
    operands: "FILE [NAME]",
    describe: "List the attachments, write one out, or all into the folder -o",
    count: [1, 2],
    options: ["json", "invoice", "output"],
    plan([file, name], { invoice, output }, cwd) {
      const isOne = name !== undefined || invoice;
      needs(name === undefined || !invoice, "Give a name or --invoice, not both");
      needs(isOne || output !== "-", "Standard output takes one attachment, so name it");
      const isFolder = output !== undefined && (!isOne || isFolderName(output, cwd));
      return {
        sources: [{ name: file }],
        options: { name, invoice, into: isFolder ? "folder" : isOne ? "file" : undefined },
      };
    },
  },
  attach: {
    operands: "FILE ATTACHMENT…",
    describe: "Attach files",
    count: [2, ANY],
    options: ["description", "mimetype", "relationship"],
    suffix: "-attached",
  },
  set: {
    operands: "FILE",
    describe: "Set the title, author and other metadata",
    count: [1, 1],
    options: METADATA,
    suffix: "-set",
    plan(_, values) {
      needs(
        METADATA.some((name) => values[name] !== undefined),
        `bag pdf set needs one of --${METADATA.join(", --")}`,
      );
      return { options: pick(values, METADATA) };
    },
  },
  fill: {
    operands: "FILE",
    describe: "Fill in a form with --data, or flatten it",
    count: [1, 1],
    options: ["data", "sheet", "encoding", "flatten", "ignore-unknown"],
    suffix: "-filled",
    plan(_, values) {
      needs(values.data ?? values.flatten, "bag pdf fill needs --data or --flatten");
      return { options: { flatten: values.flatten, ignoreUnknown: values["ignore-unknown"] } };
    },
  },
  annotate: {
    operands: "FILE",
    describe: "Add the notes, highlights and stamps that --data lists",
    count: [1, 1],
    options: ["data", "sheet", "encoding"],
    suffix: "-annotated",
    plan(_, { data }) {
      needs(data, "bag pdf annotate needs --data");
      return {};
    },
  },
  encrypt: {
    operands: "FILE",
    describe: "Protect with --password, --owner-password and --permissions",
    count: [1, 1],
    options: [],
    suffix: "-encrypted",
  },
  decrypt: {
    operands: "FILE",
    describe: "Remove the password and the restrictions",
    count: [1, 1],
    options: [],
    suffix: "-decrypted",
  },
  sign: { operands: "FILE", describe: "Sign with the key --sign", count: [1, 1], options: [], suffix: "-signed" },
  render: {
    operands: "FILE",
    describe: "Make PNG pictures of pages",
    count: [1, 1],
    options: ["pages"],
    suffix: "",
    plan: () => ({}),
  },
};

export function isFolderName(name: string, cwd: string): boolean {
  return /[/\\]$/.test(name) || statOf(resolve(cwd, name))?.isDirectory() === true;
}
