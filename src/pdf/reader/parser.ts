// PDF's syntax (ISO 32000-1, 7.2 and 7.3).
import { nameOfBytes } from "../objects.ts";
import { type Dictionary, type Origin, PdfFault, Reference, Stream, type Value } from "./values.ts";

export const MAX_NESTING = 200;
const [REGULAR, SPACE, DELIMITER] = [0, 1, 2];
const CLASSES = new Uint8Array(256);
for (const byte of Buffer.from("\0\t\n\f\r ")) CLASSES[byte] = SPACE;
for (const byte of Buffer.from("()<>[]{}/%")) CLASSES[byte] = DELIMITER;

const [LINE_FEED, RETURN, BLANK, HASH, PERCENT, OPEN, CLOSE, SLASH, ZERO, NINE] = Buffer.from("\n\r #%()/09");
const [LESS, GREATER, LETTER_R, OPEN_ARRAY, BACKSLASH, CLOSE_ARRAY] = Buffer.from("<>R[\\]");
const END = -1;
const ESCAPES: Record<string, string> = { n: "\n", r: "\r", t: "\t", b: "\b", f: "\f", "\n": "", "\r": "" };
const CONSTANTS = new Map<string, Value>([
  ["true", true],
  ["false", false],
  ["null", null],
]);

/** Files repeat a few hundred names, and to find one by its hash is quicker than to make a string. */
const RECENT_NAMES = new Array<string>(2048).fill("");

export interface IndirectObject {
  readonly id: number;
  readonly generation: number;
  readonly value: Value;
}

export class Parser {
  constructor(
    private readonly bytes: Buffer,
    public at = 0,
    private readonly origin?: Origin,
  ) {}

  get atEnd(): boolean {
    return this.peek() === END;
  }

  /** The next run of regular characters: a number or a keyword. Empty before a delimiter. */
  word(): string {
    this.peek();
    const start = this.at;
    while (CLASSES[this.bytes[this.at]] === REGULAR) this.at++;
    return this.at === start + 1
      ? String.fromCharCode(this.bytes[start])
      : this.bytes.toString("latin1", start, this.at);
  }

  /** Reads the word if it comes next. */
  takes(word: string): boolean {
    const start = this.at;
    if (this.skips(word) && CLASSES[this.bytes[this.at]] !== REGULAR) return true;
    this.at = start;
    return false;
  }

  integer(): number {
    this.peek();
    const value = this.digits();
    if (value < 0) throw this.fault("a number");
    return value;
  }

  value(depth = 0): Value {
    if (depth > MAX_NESTING) throw new PdfFault(`objects nest more than ${MAX_NESTING} deep`, "limit");
    const first = this.peek();
    if (CLASSES[first] !== DELIMITER) return this.simpleValue();
    this.at++;
    if (first === SLASH) return this.name();
    if (first === OPEN) return this.literalString();
    if (first === OPEN_ARRAY) return this.array(depth);
    if (first !== LESS) throw this.fault("an object");
    return this.bytes[this.at] === LESS ? this.dictionary(depth) : this.hexString();
  }

  /** Reads `1 0 obj` and what follows. `lengthOf` resolves the length of a stream. */
  indirectObject(lengthOf: (value: Value | undefined) => number): IndirectObject {
    const id = this.integer();
    const generation = this.integer();
    if (!this.skips("obj")) throw this.fault('"obj"');
    const value = this.takes("endobj") ? null : this.value();
    if (!(value instanceof Map) || !this.skips("stream")) return { id, generation, value };
    return { id, generation, value: new Stream(value, this.streamData(lengthOf(value.get("Length"))), this.origin) };
  }

  private skips(text: string): boolean {
    this.peek();
    if (!this.spells(text, this.at)) return false;
    this.at += text.length;
    return true;
  }

  private spells(text: string, start: number): boolean {
    for (let i = 0; i < text.length; i++) if (this.bytes[start + i] !== text.charCodeAt(i)) return false;
    return true;
  }

  /** A length is often wrong in a file that was edited as text, so it counts only if the stream ends there. */
  private streamData(length: number): Buffer {
    const { bytes } = this;
    while (bytes[this.at] === BLANK) this.at++;
    if (bytes[this.at] === RETURN) this.at++;
    if (bytes[this.at] === LINE_FEED) this.at++;
    const start = this.at;
    this.at += length;
    if (length >= 0 && this.skips("endstream")) return bytes.subarray(start, start + length);
    const end = bytes.indexOf("endstream", start, "latin1");
    this.at = end < 0 ? bytes.length : end;
    if (end < 0) throw new PdfFault("the file ends in the middle of a stream");
    return bytes.subarray(start, bytes[end - 1] === LINE_FEED ? end - 1 : end);
  }

  /** Passes over spaces and comments, and returns the next byte. */
  private peek(): number {
    const { bytes } = this;
    for (let inComment = false; this.at < bytes.length; this.at++) {
      const byte = bytes[this.at];
      inComment = byte === PERCENT || (inComment && byte !== LINE_FEED && byte !== RETURN);
      if (!inComment && CLASSES[byte] !== SPACE) return byte;
    }
    return END;
  }

  /** Reads a word that is all digits. Any other stays unread, and gives -1. */
  private digits(): number {
    const { bytes } = this;
    let { at } = this;
    let value = 0;
    for (; bytes[at] >= ZERO && bytes[at] <= NINE; at++) value = 10 * value + bytes[at] - ZERO;
    if (at === this.at || CLASSES[bytes[at]] === REGULAR) return -1;
    this.at = at;
    return value;
  }

  private simpleValue(): Value {
    const whole = this.digits();
    if (whole >= 0) return this.referenceTo(whole) ?? whole;
    const word = this.word();
    const constant = CONSTANTS.get(word);
    if (constant !== undefined) return constant;
    if (!/^[+\-.\d]/.test(word)) throw this.fault("an object");
    return Number.parseFloat(word.replace(/^--/, "-")) || 0;
  }

  private referenceTo(id: number): Reference | undefined {
    const end = this.at;
    this.peek();
    const generation = this.digits();
    if (generation >= 0 && this.peek() === LETTER_R && CLASSES[this.bytes[++this.at]] !== REGULAR) {
      return this.origin?.reference(id, generation) ?? new Reference(id, generation);
    }
    this.at = end;
    return undefined;
  }

  private name(): string {
    const { bytes, at: start } = this;
    let [hash, isPlain] = [0, true];
    for (let byte = bytes[start]; CLASSES[byte] === REGULAR; byte = bytes[++this.at]) {
      hash = (31 * hash + byte) & 0xffffff;
      isPlain &&= byte < 0x80 && byte !== HASH;
    }
    const slot = hash % RECENT_NAMES.length;
    const recent = RECENT_NAMES[slot];
    if (isPlain && recent.length === this.at - start && this.spells(recent, start)) return recent;
    const text = bytes.toString("latin1", start, this.at);
    if (!isPlain) {
      const plain = text.replace(/#([\da-f]{2})/gi, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16)));
      return nameOfBytes(Buffer.from(plain, "latin1"));
    }
    if (text.length < 40) RECENT_NAMES[slot] = text;
    return text;
  }

  private literalString(): Buffer {
    const { bytes, at: start } = this;
    let hasEscapes = false;
    for (let open = 1; open > 0; this.at++) {
      if (this.at >= bytes.length) throw this.fault("the end of a string");
      const byte = bytes[this.at];
      if (byte === OPEN || byte === CLOSE) open += byte === OPEN ? 1 : -1;
      if (byte !== BACKSLASH) continue;
      hasEscapes = true;
      this.at++;
    }
    if (!hasEscapes) return bytes.subarray(start, this.at - 1);
    const text = bytes
      .toString("latin1", start, this.at - 1)
      .replace(/\\([0-7]{1,3})|\\\r\n|\\(.)/gs, (_, octal, char = "") =>
        octal ? String.fromCharCode(Number.parseInt(octal, 8)) : (ESCAPES[char] ?? char),
      );
    return Buffer.from(text, "latin1");
  }

  private hexString(): Buffer {
    const start = this.at;
    const end = this.bytes.indexOf(GREATER, start);
    this.at = end < 0 ? this.bytes.length : end + 1;
    if (end < 0) throw this.fault("the end of a string");
    return decodeHex(this.bytes.toString("latin1", start, end));
  }

  private array(depth: number): Value[] {
    const items: Value[] = [];
    while (this.peek() !== CLOSE_ARRAY) {
      items.push(this.value(depth + 1));
      if (items.length % 1024 === 0) this.origin?.budget.check();
    }
    this.at++;
    return items;
  }

  private dictionary(depth: number): Dictionary {
    const entries: Dictionary = new Map();
    this.at++;
    while (!this.skips(">>")) {
      const key = this.value(depth + 1);
      if (typeof key !== "string") throw this.fault("a name");
      if (this.peek() !== GREATER) entries.set(key, this.value(depth + 1));
    }
    return entries;
  }

  private fault(expected: string): PdfFault {
    return new PdfFault(
      this.atEnd ? "the file ends in the middle of an object" : `${expected} is missing at byte ${this.at}`,
    );
  }
}

export function decodeHex(text: string): Buffer {
  const digits = text.replace(/[^\da-f]/gi, "");
  return Buffer.from(digits.length % 2 === 0 ? digits : `${digits}0`, "hex");
}
