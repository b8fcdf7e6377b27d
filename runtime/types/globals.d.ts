/** Dimensions, logging and the command line. */
declare const bag: typeof import("bag:bag");

/** Writes values to standard output, with spaces between them and a line end. */
declare function print(...values: unknown[]): void;

/** Writes to standard output by a format: %s, %v, %q, %d, %f, %e, %g, %x, %o, %b, %c, %t and %%, with flags, width and precision. */
declare function printf(format: string, ...values: unknown[]): void;

/** `log` and `info` write to standard output; the others go to the log. */
declare const console: {
  log(...values: unknown[]): void;
  info(...values: unknown[]): void;
  debug(...values: unknown[]): void;
  warn(...values: unknown[]): void;
  error(...values: unknown[]): void;
  assert(condition: unknown, ...values: unknown[]): void;
  time(label?: string): void;
  timeEnd(label?: string): void;
};

/** `now()` is a time in milliseconds, for measuring how long something takes. */
declare const performance: { now(): number };

/** Turns text into UTF-8. */
declare class TextEncoder {
  readonly encoding: "utf-8";
  encode(text?: string): Uint8Array;
}

/** Turns bytes into text. */
declare class TextDecoder {
  constructor(encoding?: string, options?: { fatal?: boolean; ignoreBOM?: boolean });
  readonly encoding: string;
  readonly fatal: boolean;
  readonly ignoreBOM: boolean;
  decode(bytes?: ArrayBufferView | ArrayBuffer): string;
}

/** Free for scripts. What is stored here as JSON is there in the next pass, and the run repeats until it settles. */
// biome-ignore lint/suspicious/noExplicitAny: scripts decide its shape
declare var _aux: Record<string, any>;

/** The headings of an HTML or Markdown document, as the last pass laid them out. */
declare const _toc: { level: number; text: string; id: string; page: number }[];
