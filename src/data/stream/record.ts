import { BagError } from "../../core/errors.ts";

/** In characters. It bounds the memory that a quote or bracket without end can take. */
export const MAX_RECORD_LENGTH = 64 * 1024 * 1024;

/** One record of a file, or what is wrong with it. */
export type DataRecord = {
  /** Where it starts. */
  readonly line: number;
  /** The characters that have been read up to its end. */
  readonly offset: number;
  /** It holds U+FFFD, the mark of bytes that could not be decoded. */
  readonly isDamaged?: boolean;
  /** The cells of a workbook whose formula has no result. */
  readonly faults?: readonly string[];
} & ({ readonly value: unknown } | { readonly error: BagError });

export function recordOf(text: string, line: number, offset: number, parse: () => unknown): DataRecord {
  try {
    return { line, offset, value: parse(), isDamaged: text.includes("\ufffd") };
  } catch (error) {
    if (error instanceof BagError) return { line, offset, error };
    throw error;
  }
}

export function recordTooLong(file: string, line: number): BagError {
  return new BagError("file", `This record is over ${MAX_RECORD_LENGTH / 2 ** 20} MB long, so the rest is not read`, {
    place: { file, line },
    hint: "Look for a bracket that is never closed.",
  });
}
