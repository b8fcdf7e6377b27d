import { MAX_NUMBER } from "./objects.ts";

const SPACE = 0x20;
const MINUS = 0x2d;
const POINT = 0x2e;
const ZERO = 0x30;
const POWERS_OF_TEN = [1, 10, 100, 1e3, 1e4, 1e5, 1e6];
const LONGEST_NUMBER = 20;
const LARGEST_SPARE = 1024 * 1024;

/** The memory of the last stream serves the next, since fresh memory costs more than filling it. */
let spare: Uint8Array | undefined;

/** Page content, written straight into bytes. */
export class ContentStream {
  /** Call `reserve` before writing here directly. */
  bytes: Uint8Array = spare ?? Buffer.allocUnsafe(1024);
  length = 0;

  constructor() {
    spare = undefined;
  }

  reserve(count: number): void {
    if (this.length + count <= this.bytes.length) return;
    const larger = Buffer.allocUnsafe(Math.max(4 * this.bytes.length, this.length + count));
    larger.set(this.bytes.subarray(0, this.length));
    this.bytes = larger;
  }

  /** Writes one byte for each character. */
  write(text: string): this {
    this.reserve(text.length);
    const { bytes } = this;
    let at = this.length;
    for (let i = 0; i < text.length; i++) bytes[at++] = text.charCodeAt(i);
    this.length = at;
    return this;
  }

  /** Writes a number and a space. Three decimals of a point are finer than any device. */
  number(value: number, decimals = 3): this {
    this.reserve(LONGEST_NUMBER);
    const { bytes } = this;
    const unit = POWERS_OF_TEN[decimals];
    const scaled = Math.round(Math.min(MAX_NUMBER, Math.abs(value) || 0) * unit);
    let at = this.length;
    if (value < 0 && scaled > 0) bytes[at++] = MINUS;
    let whole = Math.floor(scaled / unit);
    let fraction = scaled - whole * unit;
    let digits = 1;
    for (let rest = whole; rest >= 10; rest = (rest / 10) | 0) digits++;
    for (let i = at + digits - 1; i >= at; i--, whole = (whole / 10) | 0) bytes[i] = ZERO + (whole % 10);
    at += digits;
    if (fraction > 0) bytes[at++] = POINT;
    for (let place = unit / 10; fraction > 0; place /= 10) {
      bytes[at++] = ZERO + ((fraction / place) | 0);
      fraction %= place;
    }
    bytes[at++] = SPACE;
    this.length = at;
    return this;
  }

  numbers(values: readonly number[], decimals = 3): this {
    for (const value of values) this.number(value, decimals);
    return this;
  }

  /** Lends what has been written to `use`, which must not keep it, and starts again. */
  drain<Result>(use: (contents: Uint8Array) => Result): Result {
    const { bytes, length } = this;
    this.bytes = new Uint8Array(0);
    this.length = 0;
    const result = use(bytes.subarray(0, length));
    if (bytes.length <= LARGEST_SPARE && bytes.length > (spare?.length ?? 0)) spare = bytes;
    return result;
  }
}
