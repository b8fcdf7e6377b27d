// PDF's syntax (ISO 32000-1, 7.2 and 7.3).
import { type Dictionary, PdfFault, Reference, Stream, type Value } from "./values.ts";

export const MAX_NESTING = 200;
const SPACES = "\0\t\n\f\r ";
const DELIMITERS = "()<>[]{}/%";
const [LINE_FEED, RETURN] = [0x0a, 0x0d];
const ESCAPES: Record<string, string> = { n: "\n", r: "\r", t: "\t", b: "\b", f: "\f", "\n": "", "\r": "" };
const CONSTANTS = new Map<string, Value>([
  ["true", true],
  ["false", false],
  ["null", null],
]);

export class Parser {
  constructor(
    private readonly bytes: Buffer,
    public at = 0,
  ) {}

  get atEnd(): boolean {
    return this.peek() === "";
  }

  /** The next run of regular characters: a number or a keyword. Empty before a delimiter. */
  word(): string {
    this.peek();
    return this.regularCharacters();
  }

  /** Reads the word if it comes next. */
  takes(word: string): boolean {
    const start = this.at;
    if (this.word() === word) return true;
    this.at = start;
    return false;
  }

  integer(): number {
    const word = this.word();
    if (!/^\d+$/.test(word)) throw this.fault("a number");
    return Number(word);
  }

  value(depth = 0): Value {
    if (depth > MAX_NESTING) throw new PdfFault(`objects nest more than ${MAX_NESTING} deep`, "limit");
    const first = this.peek();
    if (first === "" || !DELIMITERS.includes(first)) return this.simpleValue();
    this.at++;
    if (first === "/") return this.name();
    if (first === "(") return this.literalString();
    if (first === "[") return this.array(depth);
    if (first !== "<") throw this.fault("an object");
    return this.character() === "<" ? this.dictionary(depth) : this.hexString();
  }

  /** Reads `1 0 obj` and what follows. `lengthOf` resolves the length of a stream. */
  indirectObject(lengthOf: (value: Value | undefined) => number): { id: number; value: Value } {
    const id = this.integer();
    this.integer();
    if (!this.skips("obj")) throw this.fault('"obj"');
    const value = this.takes("endobj") ? null : this.value();
    if (!(value instanceof Map) || !this.skips("stream")) return { id, value };
    return { id, value: new Stream(value, this.streamData(lengthOf(value.get("Length")))) };
  }

  private skips(text: string): boolean {
    this.peek();
    const found = this.bytes.toString("latin1", this.at, this.at + text.length) === text;
    if (found) this.at += text.length;
    return found;
  }

  /** A length is often wrong in a file that was edited as text, so it counts only if the stream ends there. */
  private streamData(length: number): Buffer {
    const { bytes } = this;
    while (this.character() === " ") this.at++;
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

  private character(): string {
    return this.at < this.bytes.length ? String.fromCharCode(this.bytes[this.at]) : "";
  }

  /** Passes over spaces and comments, and returns the next character. Empty at the end. */
  private peek(): string {
    for (let inComment = false; ; this.at++) {
      const char = this.character();
      inComment = char === "%" || (inComment && char !== "\n" && char !== "\r");
      if (char === "" || !(inComment || SPACES.includes(char))) return char;
    }
  }

  private regularCharacters(): string {
    const start = this.at;
    // The empty string at the end is part of any string.
    while (!SPACES.includes(this.character()) && !DELIMITERS.includes(this.character())) this.at++;
    return this.bytes.toString("latin1", start, this.at);
  }

  private simpleValue(): Value {
    const word = this.word();
    const constant = CONSTANTS.get(word);
    if (constant !== undefined) return constant;
    if (!/^[+\-.\d]/.test(word)) throw this.fault("an object");
    const end = this.at;
    if (/^\d+$/.test(word) && /^\d+$/.test(this.word()) && this.takes("R")) return new Reference(Number(word));
    this.at = end;
    return Number.parseFloat(word.replace(/^--/, "-")) || 0;
  }

  private name(): string {
    return this.regularCharacters().replace(/#([\da-f]{2})/gi, (_, hex) =>
      String.fromCharCode(Number.parseInt(hex, 16)),
    );
  }

  private literalString(): Buffer {
    const start = this.at;
    for (let open = 1; open > 0; this.at++) {
      const char = this.character();
      if (char === "") throw this.fault("the end of a string");
      if (char === "\\") this.at++;
      else if (char === "(" || char === ")") open += char === "(" ? 1 : -1;
    }
    const text = this.bytes
      .toString("latin1", start, this.at - 1)
      .replace(/\\([0-7]{1,3})|\\\r\n|\\(.)/gs, (_, octal, char = "") =>
        octal ? String.fromCharCode(Number.parseInt(octal, 8)) : (ESCAPES[char] ?? char),
      );
    return Buffer.from(text, "latin1");
  }

  private hexString(): Buffer {
    const start = this.at;
    const end = this.bytes.indexOf(">", start, "latin1");
    this.at = end < 0 ? this.bytes.length : end + 1;
    if (end < 0) throw this.fault("the end of a string");
    return decodeHex(this.bytes.toString("latin1", start, end));
  }

  private array(depth: number): Value[] {
    const items: Value[] = [];
    while (this.peek() !== "]") items.push(this.value(depth + 1));
    this.at++;
    return items;
  }

  private dictionary(depth: number): Dictionary {
    const entries: Dictionary = new Map();
    this.at++;
    while (!this.skips(">>")) {
      const key = this.value(depth + 1);
      if (typeof key !== "string") throw this.fault("a name");
      if (this.peek() !== ">") entries.set(key, this.value(depth + 1));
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
