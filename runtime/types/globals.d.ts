/** Dimensions, logging and the command line. */
declare const bag: typeof import("bag:bag");

/** Writes values to standard output, with spaces between them and a line end. */
declare function print(...values: unknown[]): void;

/** Writes to standard output by a format: %s, %v, %q, %d, %f, %e, %g, %x, %o, %b, %c, %t and %%, with flags, width and precision. */
declare function printf(format: string, ...values: unknown[]): void;

/** Free for scripts. What is stored here as JSON is there in the next pass, and the run repeats until it settles. */
// biome-ignore lint/suspicious/noExplicitAny: scripts decide its shape
declare var _aux: Record<string, any>;

/** The headings of an HTML or Markdown document, as the last pass laid them out. */
declare const _toc: { level: number; text: string; id: string; page: number }[];
