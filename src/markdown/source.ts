import type { Place } from "../core/errors.ts";

/** Text that was made from the user's file, and knows where each of its lines came from. */
export interface Source {
  /** Its lines end with a line feed. */
  readonly text: string;
  /** The user's place for a line of `text`, counted from 0. */
  placeOf(line: number): Place;
}

export function normalizeLines(text: string): string {
  return text.replace(/\r\n?/g, "\n").replaceAll("\0", "\ufffd");
}

export function countLineEnds(text: string): number {
  let count = 0;
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) count++;
  return count;
}
