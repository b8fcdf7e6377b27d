/** A position in one of the user's files. Lines and columns count from 1. */
export interface Place {
  readonly file: string;
  readonly line?: number;
  readonly column?: number;
}

export const EXIT_CODES = {
  internal: 1,
  usage: 2,
  /** A file or URL is missing, denied or unreadable. */
  file: 3,
  script: 4,
  limit: 4,
  typesetting: 5,
  conformance: 5,
  unsettled: 6,
} as const;

export type ErrorKind = keyof typeof EXIT_CODES;

export interface ErrorDetails {
  /** Left out, it becomes the line of the script that is running. */
  readonly place?: Place;
  /** The way out. */
  readonly hint?: string;
  readonly cause?: unknown;
}

/** A failure that the user can act on. Any other exception is a fault of ours and ends with exit code 1. */
export class BagError extends Error {
  readonly kind: ErrorKind;
  place: Place | undefined;
  readonly hint: string | undefined;

  constructor(kind: ErrorKind, message: string, details: ErrorDetails = {}) {
    super(message, { cause: details.cause });
    this.name = "BagError";
    this.kind = kind;
    this.place = details.place;
    this.hint = details.hint;
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
