// From a password to the file's key, and back (ISO 32000-2, 7.6.4).
import { type Dictionary, dictionary, get, numberOr, PdfFault, type Value } from "../reader/values.ts";
import { pdfDocBytes } from "../text.ts";
import { aesBlocks, crypto, digest, rc4 } from "./ciphers.ts";
import { type Lock, methodOf } from "./lock.ts";

const PADDING = Buffer.from("28bf4e5e4e758a4164004e56fffa01082e2e00b6d0683e802f0ca9fe6453697a", "hex");
const NOTHING: Buffer = Buffer.alloc(0);
export const MAX_PASSWORD_BYTES = 127;

function bytesAt(owner: Dictionary, key: string): Buffer {
  const value = get(owner, key);
  return value instanceof Uint8Array ? value : NOTHING;
}

export function openLock(entries: Value, id: Value, passwords: readonly string[]): Lock {
  if (!(entries instanceof Map)) throw new PdfFault("the description of its encryption is missing");
  const [version, revision] = ["V", "R"].map((key) => numberOr(get(entries, key), 0));
  if (get(entries, "Filter") !== "Standard" || revision < 2 || revision > 6) {
    throw new PdfFault("it is encrypted for a certificate or a rights server, not with a password", "encrypted");
  }
  const fileId = id instanceof Uint8Array ? id : undefined;
  const [strings, streams] = ["StrF", "StmF"].map((key) => (version < 4 ? "V2" : methodOf(entries, get(entries, key))));
  if ([strings, streams].includes("AESV3") && revision < 5) throw new PdfFault("its encryption contradicts itself");
  for (const password of new Set([...passwords, ""])) {
    for (const spelling of spellings(password, revision)) {
      const key =
        revision >= 5 ? modernKey(entries, spelling, revision) : olderKey(entries, spelling, revision, fileId);
      if (key) return { dictionary: entries, key, fileId, strings, streams, password };
    }
  }
  throw new PdfFault(passwords.some(Boolean) ? "the password is wrong" : "it needs a password", "encrypted");
}

/** The standard's spelling comes first. Many producers take the bytes as they were typed. */
function spellings(password: string, revision: number): Buffer[] {
  const standard = revision >= 5 ? prepared(password) : pdfDocBytes(password.normalize("NFC"));
  const typed = [password, password.normalize("NFC"), password.normalize("NFD")].map((text) => Buffer.from(text));
  const all = standard ? [standard, ...typed] : typed;
  return all.filter((bytes, index) => all.findIndex((other) => other.equals(bytes)) === index);
}

/** SASLprep (RFC 4013). */
export function prepared(password: string): Buffer {
  const mapped = password
    .replace(/\u034f|[\u180b-\u180d]|[\ufe00-\ufe0f]|\u200d|[\u00ad\u1806\u200b\u200c\u2060\ufeff]/g, "")
    .replace(/\p{Zs}/gu, " ");
  return Buffer.from(mapped.normalize("NFKC"));
}

/** Revisions 2 to 4: algorithms 2, 6 and 7. */
function olderKey(entries: Dictionary, password: Buffer, revision: number, fileId = NOTHING): Buffer | undefined {
  const version = numberOr(get(entries, "V"), 0);
  const bits = version >= 4 ? 128 : version >= 2 ? numberOr(get(entries, "Length"), 40) : 40;
  const size = revision === 2 ? 5 : Math.max(5, Math.min(16, bits < 40 ? bits : bits >> 3));
  const [owner, user] = ["O", "U"].map((key) => bytesAt(entries, key).subarray(0, 32));
  const stretched = (first: Buffer, kept: number): Buffer => {
    let hash = first;
    for (let i = 0; revision >= 3 && i < 50; i++) hash = digest("md5", hash.subarray(0, kept));
    return hash.subarray(0, size);
  };
  // RC4 is an exclusive or with a key stream, so the order of the rounds does not matter.
  const rounds = (key: Buffer, data: Buffer): Buffer => {
    let result = data;
    for (let i = 0; i < (revision === 2 ? 1 : 20); i++) {
      const varied = key.map((byte) => byte ^ i);
      result = rc4(varied, result);
    }
    return result;
  };
  const asUser = (padded: Buffer): Buffer | undefined => {
    const flags = Buffer.alloc(4);
    flags.writeInt32LE(numberOr(get(entries, "P"), 0) | 0);
    const plainMetadata = revision >= 4 && get(entries, "EncryptMetadata") === false;
    const key = stretched(digest("md5", padded, owner, flags, fileId, Buffer.alloc(plainMetadata ? 4 : 0, 0xff)), size);
    const proof = rounds(key, revision === 2 ? PADDING : digest("md5", PADDING, fileId));
    return proof.equals(user.subarray(0, proof.length)) ? key : undefined;
  };
  const padded = Buffer.concat([password, PADDING], 32);
  const asOwner = (kept: number): Buffer | undefined => asUser(rounds(stretched(digest("md5", padded), kept), owner));
  return asUser(padded) ?? (password.length > 0 ? (asOwner(16) ?? asOwner(size)) : undefined);
}

/** Revisions 5 and 6: algorithm 2.A. */
function modernKey(entries: Dictionary, password: Buffer, revision: number): Buffer | undefined {
  const user = bytesAt(entries, "U").subarray(0, 48);
  for (const [name, extra] of [
    ["U", NOTHING],
    ["O", user],
  ] as const) {
    if (name === "O" && password.length === 0) break;
    const [proof, wrapped] = [bytesAt(entries, name), bytesAt(entries, `${name}E`)];
    if (proof.length < 48 || wrapped.length < 32) throw new PdfFault("the description of its encryption is cut off");
    const hash = (salt: Buffer): Buffer =>
      hardenedHash(password.subarray(0, MAX_PASSWORD_BYTES), salt, extra, revision);
    if (!hash(proof.subarray(32, 40)).equals(proof.subarray(0, 32))) continue;
    return aesBlocks("decrypt", hash(proof.subarray(40, 48)), wrapped.subarray(0, 32));
  }
  return undefined;
}

/** Algorithm 2.B. */
function hardenedHash(password: Buffer, salt: Buffer, extra: Buffer, revision = 6): Buffer {
  let hash = digest("sha256", password, salt, extra);
  for (let round = 1; revision === 6; round++) {
    const part = Buffer.concat([password, hash, extra]);
    const mixed = aesBlocks(
      "encrypt",
      hash.subarray(0, 16),
      Buffer.alloc(64 * part.length, part),
      hash.subarray(16, 32),
    );
    // 256 leaves 1 when divided by 3, so the sum of the bytes leaves the same as their number.
    const choice = mixed.subarray(0, 16).reduce((sum, byte) => sum + byte) % 3;
    hash = digest(["sha256", "sha384", "sha512"][choice], mixed);
    if (round >= 64 && mixed[mixed.length - 1] <= round - 32) break;
  }
  return hash.subarray(0, 32);
}

/** AES-256 with a fresh key: algorithms 8 to 10. Without an owner's password, nobody has the owner's rights. */
export function newLock(password: string, ownerPassword: string | undefined, flags: number): Lock {
  const { randomBytes } = crypto();
  const key = randomBytes(32);
  const wrap = (secret: Buffer, extra: Buffer): [proof: Buffer, wrapped: Buffer] => {
    const [check, salt] = [randomBytes(8), randomBytes(8)];
    return [
      Buffer.concat([hardenedHash(secret, check, extra), check, salt]),
      aesBlocks("encrypt", hardenedHash(secret, salt, extra), key),
    ];
  };
  const [U, UE] = wrap(prepared(password), NOTHING);
  const [O, OE] = wrap(ownerPassword ? prepared(ownerPassword) : randomBytes(32), U);
  const rights = Buffer.concat([Buffer.alloc(8, 0xff), Buffer.from("Tadb"), randomBytes(4)]);
  rights.writeInt32LE(flags);
  const StdCF = dictionary({ CFM: "AESV3", AuthEvent: "DocOpen", Length: 32 });
  const filters = { CF: dictionary({ StdCF }), StmF: "StdCF", StrF: "StdCF" };
  const secrets = { U, UE, O, OE, P: flags, Perms: aesBlocks("encrypt", key, rights) };
  const entries = dictionary({ Filter: "Standard", V: 5, R: 6, Length: 256, ...filters, ...secrets });
  return { dictionary: entries, key, fileId: undefined, strings: "AESV3", streams: "AESV3", password };
}
