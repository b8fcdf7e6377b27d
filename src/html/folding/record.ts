// A folded subtree is a record of bytes: the size of its texts, all of them in UTF-8, and small numbers, seven bits to
// a byte. Bytes lie outside V8's heap, which grows by a share of what it holds.

const BASE = 128;
const CHUNK_SIZE = 256 * 1024;
const HEAD_SIZE = 4;

export interface RecordPlace {
  readonly chunk: Buffer;
  readonly start: number;
}

/** The records of one tree. */
export class Store {
  /** The objects and names that records refer to by number. */
  readonly values: unknown[] = [undefined];
  readonly shared = new Map<unknown, number>();
  private chunk = Buffer.alloc(0);
  private end = 0;

  add(text: string, codes: readonly number[]): RecordPlace {
    const textSize = Buffer.byteLength(text);
    const size = HEAD_SIZE + textSize + codes.length;
    if (this.end + size > this.chunk.length) [this.chunk, this.end] = [Buffer.alloc(Math.max(size, CHUNK_SIZE)), 0];
    const { chunk, end: start } = this;
    chunk.writeUInt32LE(textSize, start);
    chunk.write(text, start + HEAD_SIZE);
    chunk.set(codes, start + HEAD_SIZE + textSize);
    this.end += size;
    return { chunk, start };
  }
}

export class RecordWriter {
  private readonly codes: number[] = [];
  private texts = "";

  constructor(
    private readonly store: Store,
    private lastLine: number,
  ) {}

  count(value: number): void {
    let rest = value;
    for (; rest >= BASE; rest >>= 7) this.codes.push(BASE + (rest % BASE));
    this.codes.push(rest);
  }

  /** Lines lie close together, so the step is written, with its sign in the last bit. */
  line(line: number): void {
    const step = line - this.lastLine;
    this.lastLine = line;
    this.count(step < 0 ? -2 * step - 1 : 2 * step);
  }

  text(text: string): void {
    this.count(text.length);
    this.texts += text;
  }

  /** A value that comes up again, such as a name or a style. */
  shared(value: unknown): void {
    const { shared, values } = this.store;
    const known = shared.get(value);
    if (known === undefined) shared.set(value, values.length);
    this.count(known ?? values.push(value) - 1);
  }

  single(value: object | undefined): void {
    this.count(value ? this.store.values.push(value) - 1 : 0);
  }

  finish(): RecordPlace {
    return this.store.add(this.texts, this.codes);
  }
}

export class RecordReader {
  private readonly texts: string;
  private at: number;
  private textAt = 0;

  constructor(
    private readonly store: Store,
    private readonly chunk: Buffer,
    start: number,
    private lastLine: number,
  ) {
    this.at = start + HEAD_SIZE + chunk.readUInt32LE(start);
    this.texts = this.at > start + HEAD_SIZE ? chunk.toString("utf8", start + HEAD_SIZE, this.at) : "";
  }

  count(): number {
    const code = this.chunk[this.at++];
    return code < BASE ? code : code - BASE + BASE * this.count();
  }

  line(): number {
    const step = this.count();
    this.lastLine += step & 1 ? -((step + 1) >> 1) : step >> 1;
    return this.lastLine;
  }

  text(): string {
    const start = this.textAt;
    this.textAt += this.count();
    return this.texts.slice(start, this.textAt);
  }

  value<Value>(): Value {
    return this.store.values[this.count()] as Value;
  }
}
