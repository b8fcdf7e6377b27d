import { type MessagePort, parentPort } from "node:worker_threads";
import { messageOf } from "../../core/errors.ts";
import { VERSION } from "../../core/version.ts";
import { type CacheEntry, conditionsOf, entryOf, readEntry, writeEntry } from "./url-cache.ts";

export interface FetchRequest {
  readonly url: string;
  readonly maxBytes: number;
  /** In milliseconds. */
  readonly timeout: number;
  /** The folder of the cache, if there is one. */
  readonly cache: string | undefined;
  readonly port: MessagePort;
  /** Set to 1 once the reply is on `port`. */
  readonly done: Int32Array;
}

export type FetchReply =
  | { readonly bytes: Uint8Array; readonly mediaType: string | undefined }
  | { readonly location: string }
  | { readonly error: string };

export default function serveFetches(): void {
  parentPort?.on("message", async (request: FetchRequest) => {
    const reply = await fetchOnce(request).catch((error: unknown) => ({
      error: messageOf(error instanceof Error && error.cause ? error.cause : error),
    }));
    request.port.postMessage(reply);
    Atomics.store(request.done, 0, 1);
    Atomics.notify(request.done, 0);
  });
}

/** Redirects go back to the job, which checks their host. */
async function fetchOnce({ url, maxBytes, timeout, cache }: FetchRequest): Promise<FetchReply> {
  const cached = cache === undefined ? undefined : await readEntry(cache, url);
  const replyOf = ({ bytes, headers }: CacheEntry): FetchReply => ({ bytes, mediaType: headers["content-type"] });
  const keep = async (entry: CacheEntry): Promise<FetchReply> => {
    if (cache !== undefined) await writeEntry(cache, url, entry);
    return replyOf(entry);
  };
  if (cached && cached.freshUntil > Date.now()) return replyOf(cached);
  const headers = { "user-agent": `bag/${VERSION}`, ...conditionsOf(cached) };
  const response = await fetch(url, { redirect: "manual", headers, signal: AbortSignal.timeout(timeout) });
  if (cached && response.status === 304) return keep(entryOf(response, cached.bytes, cached));
  const tooLarge = { error: `it is larger than ${Math.floor(maxBytes / 1024 ** 2)} MB` };
  if (!response.ok || Number(response.headers.get("content-length")) > maxBytes) {
    await response.body?.cancel();
    const location = response.status >= 300 && response.status < 400 ? response.headers.get("location") : null;
    if (location !== null) return { location };
    return response.ok ? tooLarge : { error: `the server answered ${response.status} ${response.statusText}`.trim() };
  }
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of (response.body ?? []) as AsyncIterable<Uint8Array>) {
    size += chunk.length;
    if (size > maxBytes) return tooLarge;
    chunks.push(chunk);
  }
  return keep(entryOf(response, Buffer.concat(chunks)));
}
