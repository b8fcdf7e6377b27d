// What each command does with its files and options.

import { basename, join, resolve } from "node:path";
import { mediaTypeOf } from "../../backend/document/attachments.ts";
import * as o from "../../bindings/edit/options.ts";
import type { Environment } from "../../core/environment.ts";
import { BagError } from "../../core/errors.ts";
import type { Protection } from "../../core/pdf-settings.ts";
import { statOf } from "../../core/stat.ts";
import { decodeSheets } from "../../css/sheets/decode-sheet.ts";
import { annotate } from "../../edit/annotate.ts";
import { attach, attachmentNamed, attachmentsOf, invoiceOf } from "../../edit/attachments.ts";
import type { Draft, NamedBytes } from "../../edit/draft.ts";
import { fill } from "../../edit/forms/fill.ts";
import { htmlStamp } from "../../edit/html-stamp.ts";
import { infoOf } from "../../edit/info.ts";
import { setMetadata } from "../../edit/metadata.ts";
import { arrangePages, merge } from "../../edit/pages/arrange.ts";
import { split } from "../../edit/pages/split.ts";
import { stamp } from "../../edit/stamp.ts";
import { textOfPages } from "../../edit/text.ts";
import { decodeHtml } from "../../html/input/encoding.ts";
import * as t from "../../sandbox/types.ts";
import { isPlainObject } from "../../sandbox/values.ts";
import { isLink } from "../files/disk.ts";
import { typeOfFile } from "../input.ts";
import type { JobRequest } from "../request.ts";
import { dataOf, oneRecord } from "./data.ts";
import { distinctNames, numberedNames, safeName } from "./names.ts";
import type { PdfCommand, Source } from "./request.ts";

export interface Workbench {
  readonly request: JobRequest;
  readonly environment: Environment;
  readonly sources: readonly Source[];
  readonly output: string;
  print(text: string): void;
  read(source: Source): NamedBytes;
  /** Left out, it is the first. */
  open(source?: Source): Draft;
  save(draft: Draft, name?: string): void;
  /** Hands on a file as it is, for the job to encrypt, sign or make pictures of. */
  pass(draft: Draft, protection?: Protection): void;
  write(name: string, bytes: Uint8Array): void;
}

interface Command<Options = unknown> {
  readonly shape: t.Type<Options>;
  run(bench: Workbench, options: Options): void;
}

function command<S extends t.Shape>(
  shape: S,
  run: (bench: Workbench, options: Partial<t.ValuesOf<S>>) => void,
): Command {
  return { shape: t.options(shape), run } as Command;
}

/** A command that changes the first file and saves it. */
function change<S extends t.Shape>(
  shape: S,
  run: (draft: Draft, options: Partial<t.ValuesOf<S>>, bench: Workbench) => void,
): Command {
  return command(shape, (bench, options) => {
    const draft = bench.open();
    run(draft, options, bench);
    bench.save(draft);
  });
}

const passOn = command({}, (bench) => bench.pass(bench.open()));

export const COMMANDS: Record<PdfCommand, Command> = {
  merge: command(o.MERGE, (bench, options) => {
    // Ranges of one file share its links and bookmarks.
    const opened = new Map<unknown, Draft>();
    const inputs = bench.sources.map((source) => {
      const draft = opened.get(source.bytes ?? source.name) ?? bench.open(source);
      opened.set(source.bytes ?? source.name, draft);
      return { draft, pages: source.pages };
    });
    bench.save(merge(inputs, options));
  }),
  pages: command(o.PAGES, (bench, options) => bench.save(arrangePages(bench.open(), options))),
  split: command(o.SPLIT, (bench, options) => {
    const parts = split(bench.open(), options, (all) =>
      numberedNames(
        bench.output,
        all.map(({ title }, index) => ({ number: index + 1, title })),
      ),
    );
    for (const [name, part] of parts) bench.save(part, name);
  }),
  stamp: change(o.STAMP, (draft, options, { sources: [, source], read, open, request, environment }) => {
    const file = { ...read(source), encoding: request.encoding, path: resolve(request.cwd, source.name) };
    if (typeOfFile(source.name) !== "html") return stamp(draft, { draft: open({ ...source, ...file }) }, options);
    const { files, log } = environment;
    const sheetsAfter = decodeSheets(
      (request.css ?? []).map((name) => files.read(name, { what: "stylesheet" })),
      log,
    );
    stamp(draft, htmlStamp(draft, { ...file, text: decodeHtml(file, log), sheetsAfter }, options), options);
  }),
  info: command({}, (bench) => bench.print(JSON.stringify(infoOf(bench.open())))),
  text: command(o.TEXT, (bench, { pages }) => bench.print(JSON.stringify(textOfPages(bench.open(), pages)))),
  attachments: command(
    { name: t.string, invoice: t.boolean, into: t.choice(["file", "folder"]) },
    (bench, { name, invoice, into }) => {
      const draft = bench.open();
      const files = invoice
        ? [invoiceOf(draft)]
        : name === undefined
          ? attachmentsOf(draft)
          : [attachmentNamed(draft, name)];
      const names = distinctNames(files.map(({ info }) => safeName(info.name.replace(/^.*[/\\]/, ""))));
      for (const [index, { read }] of into ? files.entries() : []) {
        const [path, bytes] = [into === "file" ? bench.output : join(bench.output, names[index]), read()];
        if (into === "folder") checkUnused(bench, path, bytes);
        bench.write(path, bytes);
      }
      bench.print(JSON.stringify(files.map(({ info }) => info)));
    },
  ),
  attach: change(o.ATTACH, (draft, { mimetype, ...details }, { sources, read }) => {
    const files = sources.slice(1).map(read);
    attach(
      draft,
      files.map(({ name, bytes }) => ({
        ...details,
        name: basename(name),
        bytes,
        mediaType: mimetype ?? mediaTypeOf(name),
      })),
    );
  }),
  set: change(o.METADATA, setMetadata),
  fill: change({ flatten: t.boolean, ignoreUnknown: t.boolean, others: t.array(t.string) }, (draft, options, bench) => {
    fill(draft, oneRecord(dataOf(bench.request, bench.environment, { keepsDigits: true }) ?? {}), options);
  }),
  annotate: change({}, (draft, _, bench) => {
    const data = dataOf(bench.request, bench.environment);
    const read = (name: string): NamedBytes =>
      bench.environment.files.read(name, { what: "attachment", from: dataPath(bench.request) });
    annotate(draft, o.readOptions(t.array(o.annotation(read)), isPlainObject(data) ? [data] : data));
  }),
  encrypt: command({}, (bench) => bench.pass(bench.open(), {})),
  decrypt: change({}, (draft) => {
    if (!draft.lock) draft.environment.log.warn(`${draft.name} is not encrypted`);
    draft.lock = undefined;
  }),
  sign: passOn,
  render: passOn,
};

function dataPath({ data, cwd }: JobRequest): string | undefined {
  return data && "file" in data ? resolve(cwd, data.file) : undefined;
}

/** A name that a PDF gives must not cost the user a file. */
function checkUnused({ request, read }: Workbench, name: string, bytes: Buffer): void {
  const path = resolve(request.cwd, name);
  if (request.inMemory || !(isLink(path) || (statOf(path) && !bytes.equals(read({ name }).bytes)))) return;
  throw new BagError("file", `Cannot write ${name}: another file has that name`, {
    hint: "Remove it, or give -o another folder.",
  });
}
