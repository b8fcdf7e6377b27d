/**
 * A text and its UTF-16 units, for loops over every character. V8 has a dozen kinds of string, and code that has met
 * five of them looks up `charCodeAt` and `length` anew at each use.
 */
export interface Spelling {
  readonly text: string;
  readonly units: readonly number[];
}

const { charCodeAt } = String.prototype;

export function unitsOf(text: string): number[] {
  const { length } = text;
  const units = new Array<number>(length);
  for (let at = 0; at < length; at++) units[at] = charCodeAt.call(text, at);
  return units;
}

export const spell = (text: string): Spelling => ({ text, units: unitsOf(text) });
