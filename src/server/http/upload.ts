// The files in a request: JSON of names and base64, or a multipart form.

import { messageOf } from "../../core/errors.ts";
import { lazyLibrary } from "../../core/library.ts";
import { decodeText } from "../../data/decode.ts";
import { isPlainObject } from "../../sandbox/values.ts";
import { badRequest, HttpError, quote } from "./http-error.ts";

const busboy = lazyLibrary<typeof import("@fastify/busboy")>("@fastify/busboy");

export const MAX_FILES = 10_000;
export const MAX_NAME_LENGTH = 1000;
const MULTIPART = /^multipart\/form-data\b/i;

export interface Upload {
  readonly files: Map<string, Uint8Array>;
  /** The fields of a form, which count as parameters. */
  readonly fields: [name: string, value: string][];
}

/** Any body that is no form is read as JSON, since clients of the manual need not name a type. */
export async function readUpload(body: Buffer, contentType = ""): Promise<Upload> {
  if (MULTIPART.test(contentType)) return readForm(body, contentType);
  const files = new Map<string, Uint8Array>();
  for (const [name, content] of Object.entries(parseFiles(decodeText(body)))) {
    if (typeof content !== "string") throw badRequest(`The content of ${quote(name)} must be a string of base64`);
    addFile(files, name, decodeBase64(content, name));
  }
  return { files, fields: [] };
}

/** The one spelling of a file's name. It cannot lead out of the job's folder. */
export function fileNameOf(given: string): string {
  const steps = given.split(/[/\\]/).filter((step, index) => index === 0 || step !== "");
  const name = steps.filter((step) => step !== ".").join("/");
  const isBad = name === "" || steps[0] === "" || steps.includes("..") || /^[a-z][\w+.-]*:|\p{Cc}/iu.test(name);
  if (!isBad && name.length <= MAX_NAME_LENGTH) return name;
  throw badRequest(`The file name ${quote(given)} is not allowed: use a relative name without "..", such as img/a.png`);
}

function addFile(files: Map<string, Uint8Array>, given: string, bytes: Uint8Array): void {
  const name = fileNameOf(given);
  if (files.has(name)) throw badRequest(`The file ${quote(name)} was sent twice`);
  if (files.set(name, bytes).size > MAX_FILES) throw tooManyFiles();
}

function tooManyFiles(): HttpError {
  return new HttpError(413, `A job may have ${MAX_FILES} files`);
}

function parseFiles(text: string): Record<string, unknown> {
  const expected = 'The body must be JSON such as {"main.js": "BASE64"}, or multipart/form-data';
  // Millions of brackets or keys would hold up the event loop for seconds, and no sound body has them.
  if (hasMoreThan(text, /[[{,]/g, 10 * MAX_FILES)) throw badRequest(`${expected}, with at most ${MAX_FILES} files`);
  let parsed: unknown;
  try {
    parsed = JSON.parse(text);
  } catch (error) {
    throw badRequest(`${expected}: ${messageOf(error)}`);
  }
  if (!isPlainObject(parsed)) throw badRequest(expected);
  return parsed;
}

function hasMoreThan(text: string, pattern: RegExp, most: number): boolean {
  let count = 0;
  while (count <= most && pattern.test(text)) count++;
  return count > most;
}

/** Node would skip what is not base64. Line ends, the URL alphabet and missing padding are let through. */
function decodeBase64(text: string, name: string): Buffer {
  const end = text.search(/[^\w+/\r\n-]/);
  const bytes = Buffer.from(text, "base64");
  const digits = (end < 0 ? text : text.slice(0, end)).replace(/[\r\n]+/g, "").length;
  const isPadding = end < 0 || (digits % 4 >= 2 && /^=[\r\n]*(=[\r\n]*)?$/.test(text.slice(end)));
  if (isPadding && digits % 4 !== 1) return bytes;
  throw badRequest(`illegal base64 data at input byte ${end < 0 ? text.length - 1 : end} of ${quote(name)}`);
}

interface Part {
  readonly field: string;
  readonly fileName: string | undefined;
  readonly chunks: Buffer[];
}

/** A field whose name has a dot names its file, so that a form can rename a file or put it into a folder. */
async function readForm(body: Buffer, contentType: string): Promise<Upload> {
  const parts = await splitForm(body, contentType).catch((error) => {
    throw error instanceof HttpError ? error : badRequest(`The multipart body is not valid: ${messageOf(error)}`);
  });
  const upload: Upload = { files: new Map(), fields: [] };
  for (const { field, fileName, chunks } of parts) {
    const name = field.includes(".") ? field : fileName;
    const bytes = Buffer.concat(chunks);
    // A browser sends an empty part for a file that was not chosen.
    if (name) addFile(upload.files, name, bytes);
    else if (bytes.length > 0) upload.fields.push([field, decodeText(bytes)]);
  }
  return upload;
}

function splitForm(body: Buffer, contentType: string): Promise<Part[]> {
  return new Promise((resolve, reject) => {
    const parts: Part[] = [];
    const parser = new (busboy().Busboy)({
      headers: { "content-type": contentType },
      preservePath: true,
      isPartAFile: () => true,
      limits: { parts: MAX_FILES },
    });
    parser.on("file", (field, stream, fileName) => {
      const chunks: Buffer[] = [];
      parts.push({ field: field ?? "", fileName, chunks });
      stream.on("data", (chunk) => chunks.push(chunk)).on("error", reject);
    });
    parser.on("partsLimit", () => reject(tooManyFiles()));
    parser.on("error", reject).on("finish", () => resolve(parts));
    parser.end(body);
  });
}
