import type { Place } from "../../core/errors.ts";
import type { ComputedStyle } from "../style/computed-style.ts";
import { isDelim, isKeyword, type Token } from "../syntax/tokens.ts";

/** Where a declaration stands. */
export interface Origin {
  /** What its URLs resolve against. */
  readonly from: string | undefined;
  readonly place: Place;
  /** Whether it is ours, so that it may use what authors cannot. */
  readonly builtIn: boolean;
}

/** What turns a value as written into a computed value. */
export interface ValueContext {
  readonly origin: Origin;
  /** The style so far: it starts with the inherited values, and direction, font and colour are computed first. */
  readonly style: ComputedStyle;
  readonly parent: ComputedStyle;
  /** What absolute lengths are multiplied by, if not 1. */
  readonly zoom?: number;
  /** The size in scaled points of `em`, `vw` and the other relative units. */
  relativeUnit(unit: string): number | undefined;
  /** The sizes of scripts, if the parent's font is made for mathematics. */
  scriptScales?(): readonly [number, number] | undefined;
}

/** Reads a computed value from the input, or gives `undefined`. Call it through `Input.read`, which backtracks. */
export type Reader<Value> = (input: Input) => Value | undefined;

export class Input {
  position = 0;

  constructor(
    readonly tokens: readonly Token[],
    readonly context: ValueContext,
  ) {}

  get done(): boolean {
    return this.position >= this.tokens.length;
  }

  peek(): Token | undefined {
    return this.tokens[this.position];
  }

  next(): Token | undefined {
    return this.tokens[this.position++];
  }

  read<Value>(reader: Reader<Value>): Value | undefined {
    const start = this.position;
    const value = this.done ? undefined : reader(this);
    if (value === undefined) this.position = start;
    return value;
  }

  /** The tokens that `reader` takes. */
  capture(reader: Reader<unknown>): readonly Token[] | undefined {
    const start = this.position;
    return this.read(reader) === undefined ? undefined : this.tokens.slice(start, this.position);
  }

  skipKeyword(key: string): boolean {
    return isKeyword(this.peek(), key) && ++this.position > 0;
  }

  skipDelim(text: string): boolean {
    return isDelim(this.peek(), text) && ++this.position > 0;
  }
}

/** The value, if `reader` takes all of the tokens. */
export function readAll<Value>(
  tokens: readonly Token[],
  context: ValueContext,
  reader: Reader<Value>,
): Value | undefined {
  const input = new Input(tokens, context);
  const value = reader(input);
  return input.done ? value : undefined;
}
