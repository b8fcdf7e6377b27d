// Keeps what was fetched in a folder, as an HTTP cache does (RFC 9111). An entry is one line of JSON and then the bytes.
import { hash, randomUUID } from "node:crypto";
import { mkdir, readdir, readFile, rename, rm, stat, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { sumOf } from "../../core/numbers.ts";

const VERSION = 1;
export const MAX_CACHE_BYTES = 2 ** 30;
const ENTRY_NAME = /^[\da-f]{64}\.cached$/;
/** The headers that say what an entry is, and for how long. */
const KEPT_HEADERS = ["content-type", "etag", "last-modified", "cache-control", "expires", "vary"];

export interface CacheEntry {
  readonly headers: Readonly<Record<string, string>>;
  /** In milliseconds since 1970. Until then, the server is not asked. */
  readonly freshUntil: number;
  readonly bytes: Uint8Array;
}

const pathOf = (folder: string, url: string): string => join(folder, `${hash("sha256", url)}.cached`);

/** One that is damaged, or of another version, counts as missing. */
export async function readEntry(folder: string, url: string): Promise<CacheEntry | undefined> {
  try {
    const file = await readFile(pathOf(folder, url));
    const bytes = file.subarray(file.indexOf("\n") + 1);
    const { version, size, headers, freshUntil } = JSON.parse(file.toString("utf8", 0, file.length - bytes.length));
    return version === VERSION && size === bytes.length ? { headers: { ...headers }, freshUntil, bytes } : undefined;
  } catch {
    return undefined;
  }
}

/** The headers that ask whether the entry still holds. */
export function conditionsOf(entry: CacheEntry | undefined): Record<string, string> {
  const { etag, "last-modified": modified } = entry?.headers ?? {};
  return { ...(etag && { "if-none-match": etag }), ...(modified && { "if-modified-since": modified }) };
}

/** The entry for a response. One with the status 304 brings news of `earlier` only. */
export function entryOf(response: Response, bytes: Uint8Array, earlier?: CacheEntry): CacheEntry {
  const news = [...response.headers].filter(([name]) => KEPT_HEADERS.includes(name));
  const headers = { ...earlier?.headers, ...Object.fromEntries(news) };
  const control = headers["cache-control"] ?? "";
  const maxAge = /\bmax-age="?(\d+)/i.exec(control)?.[1];
  const sent = Date.parse(response.headers.get("date") ?? "") || Date.now();
  const lifetime = maxAge ? 1000 * Number(maxAge) : Date.parse(headers.expires) - sent || 0;
  const age = 1000 * Number(response.headers.get("age")) || 0;
  return { headers, bytes, freshUntil: /\bno-cache\b/i.test(control) ? 0 : Date.now() + lifetime - age };
}

/** Runs side by side may share the folder, so an entry gets its name only once it is whole. */
export async function writeEntry(folder: string, url: string, entry: CacheEntry): Promise<void> {
  const { headers, freshUntil, bytes } = entry;
  const path = pathOf(folder, url);
  const isOfUse = freshUntil > Date.now() || Object.keys(conditionsOf(entry)).length > 0;
  if (!isOfUse || /\bno-store\b/i.test(headers["cache-control"] ?? "") || headers.vary?.includes("*"))
    return rm(path, { force: true });
  const draft = `${path}.${randomUUID()}`;
  await mkdir(folder, { recursive: true, mode: 0o700 });
  await writeFile(draft, [`${JSON.stringify({ version: VERSION, size: bytes.length, headers, freshUntil })}\n`, bytes]);
  await rename(draft, path);
  const written = (unchecked.get(folder) ?? Number.POSITIVE_INFINITY) + bytes.length;
  unchecked.set(folder, written > MAX_CACHE_BYTES / 16 ? 0 : written);
  if (written > MAX_CACHE_BYTES / 16) await trim(folder);
}

/** By folder: the bytes written since its size was last looked at. */
const unchecked = new Map<string, number>();

/** Drops the oldest entries, and nothing else that lies in the folder. */
async function trim(folder: string): Promise<void> {
  const paths = (await readdir(folder)).filter((name) => ENTRY_NAME.test(name)).map((name) => join(folder, name));
  const found = await Promise.allSettled(paths.map(async (path) => ({ path, stats: await stat(path) })));
  const entries = found.flatMap((result) => (result.status === "fulfilled" ? result.value : []));
  let excess = sumOf(entries, ({ stats }) => stats.size) - MAX_CACHE_BYTES;
  for (const { path, stats } of entries.sort((a, b) => a.stats.mtimeMs - b.stats.mtimeMs)) {
    if (excess <= 0) return;
    await rm(path, { force: true });
    excess -= stats.size;
  }
}
