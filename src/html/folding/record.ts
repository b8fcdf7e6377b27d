// A folded subtree is one string: small numbers, seven bits to a character, and then all its texts.

const BASE = 128;

/** The objects and names that the records of one document refer to by number. */
export class Values {
  readonly list: unknown[] = [undefined];
  readonly shared = new Map<unknown, number>();
}

export class RecordWriter {
  private readonly codes: number[] = [];
  /** The first is the place of the numbers. */
  private readonly parts = [""];

  constructor(
    private readonly values: Values,
    private lastLine: number,
  ) {}

  count(value: number): void {
    let rest = value;
    for (; rest >= BASE; rest = Math.floor(rest / BASE)) this.codes.push(BASE + (rest % BASE));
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
    this.parts.push(text);
  }

  /** A value that comes up again, such as a name or a style. */
  shared(value: unknown): void {
    const known = this.values.shared.get(value);
    if (known === undefined) {
      this.values.shared.set(value, this.values.list.length);
      this.single(value);
    } else this.count(known);
  }

  single(value: unknown): void {
    this.count(value === undefined ? 0 : this.values.list.push(value) - 1);
  }

  finish(): string {
    const { codes, parts } = this;
    const numbers = Buffer.from(codes.splice(0)).toString("latin1");
    this.count(numbers.length);
    parts[0] = String.fromCharCode(...codes) + numbers;
    return parts.join("");
  }
}

export class RecordReader {
  private at = 0;
  private textAt = 0;

  constructor(
    private readonly record: string,
    private readonly values: Values,
    private lastLine: number,
  ) {
    this.textAt = this.count() + this.at;
  }

  count(): number {
    const code = this.record.charCodeAt(this.at++);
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
    return this.record.slice(start, this.textAt);
  }

  value<Value>(): Value {
    return this.values.list[this.count()] as Value;
  }
}
