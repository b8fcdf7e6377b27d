import type { Environment } from "../core/environment.ts";
import { type Field, listFields } from "../pdf/fields.ts";
import { openPdf, passwordsOf } from "../pdf/open.ts";
import type { PdfFile } from "../pdf/reader/file.ts";
import { type PageNode, pageNodes } from "../pdf/reader/pages.ts";
import { blame, type Dictionary, dictionaryOf, get, indirect, list, Reference, resolve } from "../pdf/reader/values.ts";
import type { Lock } from "../pdf/security/lock.ts";

export interface DraftPage extends PageNode {
  readonly link: Reference;
}

/**
 * A PDF that is being edited. Its pages, annotations, fields and tags are its own. Streams and resources may be shared
 * with other drafts, so they are replaced and never changed.
 */
export interface Draft {
  readonly environment: Environment;
  /** For messages. */
  readonly name: string;
  /** The file whose objects these are. A draft that was put together from pages has none. */
  readonly file: PdfFile | undefined;
  readonly catalog: Dictionary;
  info: Reference | undefined;
  pages: DraftPage[];
  version: string;
  fileId: Buffer | undefined;
  lock: Lock | undefined;
  /** Whether the parent tree of its tags has to be made anew. */
  isRetagged: boolean;
}

export interface NamedBytes {
  readonly name: string;
  readonly bytes: Uint8Array;
}

export function openDraft({ name, bytes }: NamedBytes, environment: Environment, password?: string): Draft {
  return draftOfFile(openPdf(name, bytes, environment.budget, passwordsOf(environment, password)), environment);
}

export function draftOfFile(file: PdfFile, environment: Environment): Draft {
  try {
    const pages = ownPages(pageNodes(file));
    const { name, catalog, lock, index } = file;
    const info = index.trailer.get("Info");
    const id = resolve(list(index.trailer.get("ID"))[0]);
    const versions = ["1.0", file.bytes.toString("latin1", 5, 8), String(get(catalog, "Version"))];
    return {
      environment,
      name,
      file,
      catalog,
      info: resolve(info) instanceof Map ? (info instanceof Reference ? info : indirect(resolve(info))) : undefined,
      pages,
      version: latest(versions.filter((version) => /^[12]\.\d$/.test(version))),
      fileId: id instanceof Uint8Array ? id : undefined,
      lock,
      isRetagged: false,
    };
  } catch (error) {
    throw blame(error, file);
  }
}

/** A careless producer lists one page twice, or puts it right into its parent. */
function ownPages(nodes: readonly PageNode[]): DraftPage[] {
  const seen = new Set<Dictionary>();
  return nodes.map(({ link, inherited }) => {
    const page = dictionaryOf(link);
    const isOwn = link instanceof Reference && !seen.has(page);
    seen.add(page);
    return { link: isOwn ? link : indirect(new Map(page)), inherited };
  });
}

export function latest(versions: readonly string[]): string {
  return versions.toSorted()[versions.length - 1];
}

export function fieldsOf({ catalog, pages }: Draft): Field[] {
  return listFields(
    catalog,
    pages.map(({ link }) => link),
  );
}

/** The dictionary under a key, which is made if it is missing. */
export function entryOf(owner: Dictionary, key: string): Dictionary {
  if (!(get(owner, key) instanceof Map)) owner.set(key, indirect(new Map()));
  return dictionaryOf(owner.get(key));
}
