// What the preview's server tells its page.

export interface Note {
  readonly level: string;
  readonly message: string;
  /** Such as "invoice.tsx:12:5". */
  readonly place?: string;
  readonly hint?: string;
  readonly sourceLine?: string;
  /** From 1, in `sourceLine`. */
  readonly column?: number;
}

/** Sent when the page connects, and after each run. */
export interface PreviewState {
  readonly name: string;
  /** Names the last good PDF. It is missing until there is one. */
  readonly version?: string;
  readonly seconds: number;
  readonly warnings: readonly Note[];
  readonly failure?: Note;
}
