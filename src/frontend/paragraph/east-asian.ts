// The spacing of Chinese and Japanese, after the W3C's JLReq and CLReq (https://drafts.csswg.org/css-text-4/#text-spacing-classes).
import type { Sp } from "../../core/sp.ts";
import type { Format } from "./resolved-style.ts";
import type { TextStyle } from "./text.ts";

/** Which half of its em a full-width mark leaves blank. */
export type Punctuation = "opening" | "closing" | "middle";

const OPENING = "‘“〈《「『【〔〖〘〚〝（［｛｟";
const CLOSING = "’”〉》」』】〕〗〙〛〞〟）］｝｠";
const STOPS = "、。，．";
const COLONS = "：；";

export const IDEOGRAPHIC =
  /^[\u3041-\u309a\u309d-\u309f\u30a1-\u30fa\u30fc-\u30ff\u31c0-\u31ff\p{Script=Han}々〆〇〻]/u;

/** Filled, and open. */
export const EMPHASIS_MARKS = { dot: "•◦", circle: "●○", "double-circle": "◉◎", triangle: "▲△", sesame: "﹅﹆" };

export function punctuationOf(char: string, { language }: TextStyle): Punctuation | undefined {
  if (char < "‘") return undefined;
  if (OPENING.includes(char)) return "opening";
  if (CLOSING.includes(char)) return "closing";
  if (char === "・" || char === "\u3000") return "middle";
  // Traditional Chinese centres its stops, and only Simplified Chinese sets its colons off centre.
  const isTraditional = /^zh-(?:hant|tw|hk|mo)\b/i.test(language);
  if (STOPS.includes(char)) return isTraditional ? "middle" : "closing";
  if (COLONS.includes(char)) return /^zh\b/i.test(language) && !isTraditional ? "closing" : "middle";
  return undefined;
}

/** Half the em, or nothing if the font draws the mark narrow. */
export function blankHalf(char: string, { shaper, glyphStyle: { font } }: Format): Sp {
  const { width } = shaper.shape(char);
  return width > 0.9 * font.face.unitsPerEm ? Math.round((width * font.scale) / 2) : 0;
}

/** Which of two marks in a row loses its blank half (https://drafts.csswg.org/css-text-4/#fullwidth-collapsing). */
export function trimmedOf(
  before: Punctuation | undefined,
  after: Punctuation | undefined,
): "before" | "after" | undefined {
  if (!before || !after) return undefined;
  return after === "opening" ? "after" : before === "closing" ? "before" : undefined;
}

const WIDE = /^[\u1100-\u11ff\u2e80-\ua4cf\uac00-\ud7ff\uf900-\ufaff\ufe30-\ufe6f\uff01-\uff60\u{20000}-\u{3ffff}]/u;

/** Whether a thin space parts these two clusters (https://drafts.csswg.org/css-text-4/#text-autospace-property). */
export function wantsAutospace(before: string, after: string, { autospace, language }: TextStyle): boolean {
  if (!autospace || IDEOGRAPHIC.test(before) === IDEOGRAPHIC.test(after)) return false;
  const other = IDEOGRAPHIC.test(before) ? after : before;
  if (WIDE.test(other) || /\u20dd|\u20de|\u20e3/.test(other)) return false;
  if (/^\p{Nd}/u.test(other)) return autospace !== "alpha";
  // UTR #59 counts some signs as letters in Chinese.
  const isLetter = /^[\p{L}\p{M}]/u.test(other) || (/^zh\b/i.test(language) && /^[!#%&*,.:;?@\\]/.test(other));
  return isLetter && autospace !== "numeric";
}
