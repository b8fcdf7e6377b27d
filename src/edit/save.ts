import type { OutputFile } from "../core/environment.ts";
import { isSigned } from "../pdf/fields.ts";
import { MemoryFile } from "../pdf/memory-file.ts";
import { decode } from "../pdf/reader/filters.ts";
import { withInherited } from "../pdf/reader/pages.ts";
import {
  assign,
  blame,
  changed,
  dictionary,
  dictionaryOf,
  get,
  indirect,
  listAt,
  PdfFault,
  Reference,
  resolve,
  Stream,
  type Value,
} from "../pdf/reader/values.ts";
import { rewrite } from "../pdf/rewrite.ts";
import { updateOf } from "../pdf/update.ts";
import { PdfWriter } from "../pdf/writer.ts";
import { claimsOf } from "./claims.ts";
import { type Draft, fieldsOf, latest } from "./draft.ts";
import { unsign } from "./forms/join.ts";
import { rebuildParentTree } from "./tags/parent-tree.ts";

/** How much the content of one file may unpack to: this much, and a hundred times its packed size. */
export const MAX_UNPACKED_BYTES = 512 * 2 ** 20;
const US_LETTER = [0, 0, 612, 792];

/** Whether what has changed can follow the file as it is, so that its signatures stay whole. */
export function canUpdate({ file, lock, pages }: Draft): boolean {
  return file !== undefined && !file.repaired && lock === file.lock && pages.every(({ link }) => link.origin === file);
}

/** Writes the draft. A signed file gets an update where that can be done, and any other is written anew. */
export function saveDraft(draft: Draft, output: OutputFile): void {
  const { log } = draft.environment;
  if (draft.isRetagged) rebuildParentTree(draft);
  const signed = draft.file && draft.catalog.has("AcroForm") ? fieldsOf(draft).filter(isSigned) : [];
  if (signed.length > 0 && canUpdate(draft)) {
    log.warn(`${draft.name} is signed, and readers will show that it was changed afterwards`, {
      hint: "Its signatures hold for the file as it was. Make the change first, and then sign.",
    });
    saveUpdate(draft, output);
    return;
  }
  if (signed.length > 0) {
    log.warn(`${draft.name} is signed, and its signatures are removed, since it has to be written anew`, {
      hint: "Sign the result.",
    });
    for (const field of signed) unsign(field);
    dictionaryOf(draft.catalog.get("AcroForm")).delete("SigFlags");
  }
  saveAnew(draft, output);
}

export function saveUpdate({ file, info, pages }: Draft, output: OutputFile): void {
  if (!file) throw new Error("Only a file can be updated");
  output.write(file.bytes);
  output.write(updateOf(file, info));
  for (const _ of pages) output.countPage?.();
  output.commit();
}

export function saveAnew(draft: Draft, output: OutputFile): void {
  const { environment, pages, lock } = draft;
  const Pages = indirect(dictionary({ Type: "Pages", Kids: pages.map(({ link }) => link), Count: pages.length }));
  const contents = new Set<Value>();
  for (const node of pages) {
    const page = withInherited(node);
    const own = dictionaryOf(node.link);
    for (const key of node.inherited.keys()) own.set(key, page.get(key) ?? null);
    assign(own, {
      Type: "Page",
      Parent: Pages,
      MediaBox: own.get("MediaBox") ?? US_LETTER,
      Resources: own.get("Resources") ?? new Map(),
    });
    for (const stream of listAt(own, "Contents")) contents.add(contentStream(stream));
    output.countPage?.();
  }
  // The rights that Adobe's reader was given end with any new file.
  const catalog = assign(draft.catalog, { Type: "Catalog", Pages, Version: null, Perms: null, DSS: null });
  const { archive = "", print = "" } = claimsOf(draft);
  const isOld = archive.startsWith("1") || /^PDF\/X-[1-3]/.test(print);
  const isStrong = lock?.streams === "AESV3" && draft.version < "2.0";
  if (isStrong)
    catalog.set(
      "Extensions",
      changed(catalog.get("Extensions"), { ADBE: dictionary({ BaseVersion: "1.7", ExtensionLevel: 8 }) }),
    );
  const writer = new PdfWriter(output);
  writer.reproducible = environment.fixedDate !== undefined;
  writer.useObjectStreams = !isOld;
  writer.version = isOld ? draft.version : latest([draft.version, isStrong ? "1.7" : "1.5"]);
  const pageTree = new Set([Pages, ...pages.map(({ link }) => link)].map(resolve));
  const parts = { catalog: indirect(catalog), info: draft.info, fileId: draft.fileId, lock, pageTree };
  rewrite({ ...parts, inspect: contentCheck(contents) }, writer, environment.budget);
}

function contentStream(link: Value): Stream {
  const stream = resolve(link);
  if (stream instanceof Stream) return stream;
  throw blame(new PdfFault("the content of a page is missing"), link instanceof Reference ? link.origin : undefined);
}

/** Content that is corrupt, or would unpack to gigabytes in a reader, is not passed on. */
export function contentCheck(contents: ReadonlySet<Value>): (stream: Stream) => void {
  const excess = new Map<unknown, number>();
  return (stream) => {
    const { origin, data } = stream;
    if (!origin || !(contents.has(stream) || get(stream, "Subtype") === "Form")) return;
    const total = (excess.get(origin) ?? 0) + decode(stream).length - 100 * data.length;
    excess.set(origin, total);
    if (total > MAX_UNPACKED_BYTES)
      throw blame(new PdfFault(`it unpacks to more than ${MAX_UNPACKED_BYTES / 2 ** 20} MB`, "limit"), origin);
  };
}

export function bytesOfDraft(draft: Draft, save: (draft: Draft, output: OutputFile) => void = saveDraft): Buffer {
  const output = new MemoryFile(draft.name, draft.environment.budget);
  save(draft, output);
  return output.bytes;
}
