// The Unicode bidirectional algorithm (UAX #9): levels for a paragraph, visual order for a line.
import { lazyLibrary } from "../../core/library.ts";

export type BaseDirection = "ltr" | "rtl" | "auto" | "plaintext";

interface BidiParagraph {
  readonly start: number;
  readonly level: number;
}

interface Bidi {
  getEmbeddingLevels(text: string, direction?: "ltr" | "rtl"): { levels: Uint8Array; paragraphs: BidiParagraph[] };
}

const library = lazyLibrary<(() => Bidi) | { default: () => Bidi }>("bidi-js");
let bidi: Bidi | undefined;

/** Right-to-left letters, Arabic digits and the controls that can raise a level to odd. */
const RIGHT_TO_LEFT =
  /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc\u200f\u202b\u202e\u2067\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u;

export interface Levels {
  /** For each UTF-16 unit. Left out, all are 0. */
  readonly levels: Uint8Array | undefined;
  readonly rightToLeft: boolean;
  /** Where each paragraph starts and its level, if they may differ. */
  readonly paragraphs?: readonly BidiParagraph[];
}

export const LEFT_TO_RIGHT: Levels = { levels: undefined, rightToLeft: false };

export function resolveLevels(text: string, direction: BaseDirection): Levels {
  if (direction !== "rtl" && !RIGHT_TO_LEFT.test(text)) return LEFT_TO_RIGHT;
  const exported = library();
  bidi ??= ("default" in exported ? exported.default : exported)();
  // A forced break ends the bidi paragraph, unless all lines are to share the direction that is found.
  const lines = direction === "auto" ? text.replaceAll("\n", "\u2028") : text;
  const units = lines.replace(/[\u{10000}-\u{10ffff}]/gu, standIn);
  const given = direction === "ltr" || direction === "rtl" ? direction : undefined;
  const { levels, paragraphs } = bidi.getEmbeddingLevels(units, given);
  const rightToLeft = direction === "rtl" || paragraphs[0]?.level === 1;
  return { levels, rightToLeft, paragraphs: direction === "plaintext" ? paragraphs : undefined };
}

export function runsRightToLeftAt({ rightToLeft, paragraphs }: Levels, index: number): boolean {
  if (!paragraphs?.length) return rightToLeft;
  let [low, high] = [0, paragraphs.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (paragraphs[middle].start <= index) low = middle;
    else high = middle - 1;
  }
  return paragraphs[low].level === 1;
}

/** The library reads UTF-16 units, so a character beyond the BMP becomes two of the same bidi class. */
function standIn(char: string): string {
  if (/[\p{Mn}\p{Me}\p{Cf}]/u.test(char)) return "\u0300\u0300";
  if (RIGHT_TO_LEFT.test(char)) return "\u05d0\u05d0";
  if (/\p{Nd}/u.test(char)) return "00";
  return /[\p{L}\p{Regional_Indicator}]/u.test(char) ? "aa" : "!!";
}

/** Puts a line's items in order from left to right (rule L2). */
export function reorder<Item extends { readonly level: number }>(items: Item[]): void {
  const highest = items.reduce((level, item) => Math.max(level, item.level), 0);
  for (let level = highest; level > 0; level--) {
    for (let start = 0; start < items.length; start++) {
      let end = start;
      while (end < items.length && items[end].level >= level) end++;
      for (let [left, right] = [start, end - 1]; left < right; left++, right--)
        [items[left], items[right]] = [items[right], items[left]];
      start = end;
    }
  }
}
