// The objects of a PDF that is being read (ISO 32000-1, 7.3).

/** A string is a name, one character for each byte. A PDF string is a Buffer. */
export type Value = null | boolean | number | string | Buffer | Reference | Stream | Dictionary | Value[];
export type Dictionary = Map<string, Value>;

/** Generations are of no use to a reader: the cross-references hold only the newest. */
export class Reference {
  constructor(readonly id: number) {}
}

export class Stream {
  constructor(
    readonly dictionary: Dictionary,
    /** Still encoded. */
    readonly data: Buffer,
  ) {}
}

/** What is wrong with the file. Whoever knows the file's name makes the message for the user. */
export class PdfFault extends Error {
  constructor(
    message: string,
    readonly reason: "damaged" | "encrypted" | "limit" = "damaged",
  ) {
    super(message);
  }
}

export function numberOr(value: Value | undefined, fallback: number): number {
  return typeof value === "number" ? value : fallback;
}
