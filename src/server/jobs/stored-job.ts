// A job and its result as bytes, the same on disk and in Redis: one line of JSON, and then the files that it lists.
// Servers and workers of different releases share them, so a change needs a new version and a reader for the old one.
import { isPlainObject } from "../../sandbox/values.ts";
import type { Job, JobResult } from "./job.ts";

export const STORED_VERSION = 1;

/** The bytes are damaged, or come from a later release. */
export class UnreadableJob extends Error {}

export function encodeJob({ files, ...rest }: Job): Buffer {
  return encode(rest, files);
}

export function decodeJob(bytes: Buffer): Job {
  const { fields, files } = decode(bytes);
  const { id, owner, accepted, name, order, limits } = fields;
  const hasHead = [id, owner, name].every((text) => typeof text === "string") && typeof accepted === "number";
  if (!hasHead || !isPlainObject(order) || !isPlainObject(limits)) throw new UnreadableJob("parts are missing");
  return { ...fields, files } as unknown as Job;
}

export function encodeResult({ pdf, ...rest }: JobResult): Buffer {
  return encode(rest, new Map([["pdf", pdf]]));
}

export function decodeResult(bytes: Buffer): JobResult {
  const { fields, files } = decode(bytes);
  const isWhole = isPlainObject(fields.outcome) && Array.isArray(fields.diagnostics) && files.has("pdf");
  if (!isWhole) throw new UnreadableJob("parts are missing");
  return { ...fields, pdf: files.get("pdf") } as unknown as JobResult;
}

function encode(fields: object, files: ReadonlyMap<string, Uint8Array>): Buffer {
  const sizes = Array.from(files, ([name, bytes]) => [name, bytes.length]);
  const line = JSON.stringify({ version: STORED_VERSION, ...fields, files: sizes });
  return Buffer.concat([Buffer.from(`${line}\n`), ...files.values()]);
}

function decode(bytes: Buffer): { fields: Record<string, unknown>; files: Map<string, Uint8Array> } {
  let position = bytes.indexOf("\n") + 1;
  const { version, files: sizes, ...fields } = parseLine(bytes.toString("utf8", 0, position));
  if (version !== STORED_VERSION) {
    throw new UnreadableJob(`it has version ${version}, and this release of bag reads version ${STORED_VERSION}`);
  }
  if (!Array.isArray(sizes) || !sizes.every(Array.isArray)) throw new UnreadableJob("parts are missing");
  const files = new Map<string, Uint8Array>();
  for (const [name, size] of sizes) {
    files.set(name, bytes.subarray(position, position + size));
    position += size;
  }
  if (position !== bytes.length) throw new UnreadableJob("it has the wrong length");
  return { fields, files };
}

function parseLine(line: string): Record<string, unknown> {
  try {
    return { ...JSON.parse(line) };
  } catch {
    throw new UnreadableJob("it is damaged");
  }
}
