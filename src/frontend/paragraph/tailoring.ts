// `line-break` and `word-break: break-all` (https://drafts.csswg.org/css-text-3/#line-break-property). They move
// characters to another class of UAX #14, so the algorithm is given a text with stand-ins.
import { type Spelling, spell } from "../../core/spelling.ts";
import { isChineseOrJapanese } from "./characters.ts";
import type { Collected } from "./collect.ts";
import type { TextStyle } from "./text.ts";

const IDEOGRAPH = "一";
const COMBINING = "\u0300";

const SMALL_KANA = "ぁぃぅぇぉっゃゅょゎゕゖァィゥェォッャュョヮヵヶーㇰ-ㇿｧ-ｰ";
const FREED = {
  normal: { any: SMALL_KANA, eastAsian: "〜゠" },
  loose: { any: `${SMALL_KANA}々〻ゝゞヽヾ`, eastAsian: "〜゠・：；･‼⁇-⁉！？°‰′″‵℃℉﹪％￠¤±€№﹩＄￡￥￦" },
};
/** What UAX #14 takes for alphabetic, numeric or South East Asian. */
const LETTERS = /(?![\u3005-\u30ff\u31f0-\u31ff\uff66-\uff9f\u0e33\u0eb3])[\p{L}\p{N}#&*<=>@^_`~]/gu;

const patterns = new Map<string, RegExp>();

function freedBy({ lineBreak, language }: TextStyle): RegExp | undefined {
  if (lineBreak !== "normal" && lineBreak !== "loose") return undefined;
  const { any, eastAsian } = FREED[lineBreak];
  const source = `[${any}${isChineseOrJapanese(language) ? eastAsian : ""}]`;
  if (!patterns.has(source)) patterns.set(source, new RegExp(source, "g"));
  return patterns.get(source);
}

const isTailored = ({ lineBreak, wordBreak }: TextStyle): boolean =>
  lineBreak === "normal" || lineBreak === "loose" || wordBreak === "break-all";

/** It is as long as the text. */
export function tailoredText(collected: Collected): Spelling {
  const { text, pieces } = collected;
  if (!pieces.some(({ span }) => isTailored(span.source.style))) return collected;
  let tailored = "";
  for (const { start, end, span } of pieces) {
    const { style } = span.source;
    let part = text.slice(start, end);
    const freed = freedBy(style);
    if (freed) part = part.replace(freed, IDEOGRAPH);
    if (style.wordBreak === "break-all")
      part = part.replace(LETTERS, (letter) => IDEOGRAPH.padEnd(letter.length, COMBINING));
    if (style.lineBreak === "loose") part = part.replace(/(?<=[\u3041-\u9fff])[‐–]|(?<=[‥…])[‥…]/g, IDEOGRAPH);
    tailored += text.slice(tailored.length, start) + part;
  }
  return spell(tailored + text.slice(tailored.length));
}
