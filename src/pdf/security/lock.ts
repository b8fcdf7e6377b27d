// Encrypts and decrypts the strings and streams of a file whose key is known (ISO 32000-2, 7.6.3 and 7.6.6).
import type { IndirectObject } from "../reader/parser.ts";
import { assign, type Dictionary, get, list, resolve, Stream, type Value } from "../reader/values.ts";
import { aesDecrypt, aesEncrypt, digest, rc4 } from "./ciphers.ts";

export type Method = "None" | "V2" | "AESV2" | "AESV3";

export interface Lock {
  /** The trailer's `Encrypt`. */
  readonly dictionary: Dictionary;
  readonly key: Buffer;
  /** The first half of the file's id, on which older keys depend. */
  readonly fileId: Buffer | undefined;
  readonly strings: Method;
  readonly streams: Method;
  /** The password that opened it. It is empty if anyone may. */
  readonly password: string;
}

interface Owner {
  readonly id: number;
  readonly generation: number;
}

/** The method of one of the dictionary's crypt filters. */
export function methodOf(dictionary: Dictionary, filter: Value): Method {
  const method = get(get(get(dictionary, "CF"), String(filter)), "CFM");
  return method === "V2" || method === "AESV2" || method === "AESV3" ? method : "None";
}

function objectKey({ key }: Lock, method: Method, { id, generation }: Owner): Buffer {
  if (method === "AESV3") return key;
  const number = Buffer.from([id, id >> 8, id >> 16, generation, generation >> 8]);
  const salt = Buffer.from(method === "AESV2" ? "sAlT" : "");
  return digest("md5", key, number, salt).subarray(0, method === "AESV2" ? 16 : key.length + 5);
}

export function encrypt(lock: Lock, method: Method, data: Uint8Array, owner: Owner): Uint8Array {
  return method === "None" ? data : (method === "V2" ? rc4 : aesEncrypt)(objectKey(lock, method, owner), data);
}

function decrypt(lock: Lock, method: Method, data: Buffer, owner: Owner): Buffer {
  return method === "None" ? data : (method === "V2" ? rc4 : aesDecrypt)(objectKey(lock, method, owner), data);
}

/** The method for a stream that names no crypt filter of its own. */
export function streamMethod(lock: Lock, type: Value | undefined): Method {
  if (type === "XRef" || (type === "Metadata" && get(lock.dictionary, "EncryptMetadata") === false)) return "None";
  const ofFiles = type === "EmbeddedFile" ? get(lock.dictionary, "EFF") : null;
  return ofFiles === null ? lock.streams : methodOf(lock.dictionary, ofFiles);
}

export function decryptObject(lock: Lock, object: IndirectObject): Value {
  const open = (value: Value): Value => {
    if (value instanceof Uint8Array) return decrypt(lock, lock.strings, value, object);
    if (Array.isArray(value)) return value.map(open);
    if (!(value instanceof Map)) return value;
    const isSignature = value.has("ByteRange");
    for (const [key, entry] of value) if (!(isSignature && key === "Contents")) value.set(key, open(entry));
    return value;
  };
  const { value } = object;
  if (!(value instanceof Stream)) return open(value);
  const { dictionary } = value;
  open(dictionary);
  const method = takeCryptFilter(lock, dictionary) ?? streamMethod(lock, dictionary.get("Type"));
  return new Stream(dictionary, decrypt(lock, method, value.data, object), value.origin);
}

function takeCryptFilter(lock: Lock, stream: Dictionary): Method | undefined {
  const [first, ...filters] = list(stream.get("Filter"));
  if (resolve(first) !== "Crypt") return undefined;
  const [own, ...parameters] = list(stream.get("DecodeParms"));
  assign(stream, {
    Filter: filters.length > 0 ? filters : undefined,
    DecodeParms: parameters.length > 0 ? parameters : undefined,
  });
  return methodOf(lock.dictionary, get(own, "Name"));
}
