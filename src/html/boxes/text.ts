// White space (https://drafts.csswg.org/css-text-3/#white-space-phase-1).
import type { ComputedStyle } from "../../css/style/computed-style.ts";
import { isChineseOrJapanese } from "../../frontend/paragraph/characters.ts";
import { transformText } from "./text-transform.ts";

export const collapses = ({ whiteSpaceCollapse }: ComputedStyle): boolean =>
  whiteSpaceCollapse === "collapse" || whiteSpaceCollapse === "preserve-breaks";

/** `before` is the text that it follows, which tells whether it starts a word. */
export function prepareText(text: string, style: ComputedStyle, before = ""): string {
  const settled = settleSpaces(withWordSpaces(text, style, before), style, before);
  return style.textTransform.length === 0 ? settled : transformText(settled, style, before);
}

/** https://drafts.csswg.org/css-text-4/#word-space-transform */
function withWordSpaces(text: string, { wordSpaceTransform }: ComputedStyle, before: string): string {
  if (wordSpaceTransform === "none") return text;
  const space = wordSpaceTransform === "space" ? " " : "\u3000";
  return text.replace(/\u200b/g, (_, at) => (space === " " && at === 0 && /[ \u200b]$/.test(before) ? "" : space));
}

function settleSpaces(text: string, style: ComputedStyle, before: string): string {
  if (!collapses(style)) return text.includes("\r") ? text.replace(/\r(?!\n)/g, " ") : text;
  if (!UNSETTLED.test(text)) return text;
  if (style.whiteSpaceCollapse !== "collapse") return text.replace(/[ \t\r\f]+/g, " ");
  if (!MAY_LOSE_BREAKS.test(text)) return text.replace(/[ \t\n\r\f]{2,}|[\t\n\r\f]/g, " ");
  return text.replace(/[ \t\n\r\f]+/g, (spaces, at) => {
    if (!spaces.includes("\n")) return " ";
    const [left, right] = [
      at > 0 ? text.slice(Math.max(0, at - 8), at) : before.slice(-8),
      text.substr(at + spaces.length, 8),
    ];
    return losesBreak(left, right, isChineseOrJapanese(style.lang ?? "")) ? "" : " ";
  });
}

const UNSETTLED = /[\t\n\r\f]| {2}/;
const MAY_LOSE_BREAKS = /[\u200b\u2e80-\uffff]/;
const IGNORABLE = /(?!\u200b)\p{Default_Ignorable_Code_Point}/gu;
/** Full-width, wide and half-width characters, without those of Korean, which has spaces between its words. */
const WIDE =
  /[\u2e80-\u312f\u3190-\u31ff\u3220-\u325f\u3280-\ua4cf\uf900-\ufaff\ufe10-\ufe6f\uff01-\uff9f\uffe0-\uffee\u{1b000}-\u{1b2ff}\u{20000}-\u{3ffff}]/u;
const WIDE_MARK = /[\u3000-\u3003\u3008-\u301f\u30fb\uff01-\uff0f\uff1a-\uff20\uff3b-\uff40\uff5b-\uff65]/;
const SHARED_MARK = /[‐–—―‘’“”‥…※·]/;

/** A line break in the source is no space between East Asian characters (https://drafts.csswg.org/css-text-4/#line-break-transform). */
function losesBreak(left: string, right: string, isEastAsian: boolean): boolean {
  const before = [...left.replace(IGNORABLE, "")].at(-1) ?? " ";
  // What follows in another element is not known yet. In these languages it is most likely more of the same.
  const [after = isEastAsian ? before : " "] = right.replace(IGNORABLE, "");
  if (before === "\u200b" || after === "\u200b" || (WIDE.test(before) && WIDE.test(after))) return true;
  if (!isEastAsian || /\s/.test((before + after).replaceAll("\u3000", ""))) return false;
  return WIDE_MARK.test(before + after) || (WIDE.test(before + after) && SHARED_MARK.test(before + after));
}
