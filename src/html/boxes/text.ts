// White space and letter case (https://drafts.csswg.org/css-text-3/#white-space-phase-1).
import type { ComputedStyle } from "../../css/style/computed-style.ts";

const WORD_START = /(?<![\p{L}\p{N}\p{M}'’\u00ad])\p{L}/gu;

export const collapses = ({ whiteSpaceCollapse }: ComputedStyle): boolean =>
  whiteSpaceCollapse === "collapse" || whiteSpaceCollapse === "preserve-breaks";

/** `before` is the text that it follows, which tells whether it starts a word. */
export function prepareText(text: string, style: ComputedStyle, before = ""): string {
  const settled = settleSpaces(text, style);
  return style.textTransform === "none" ? settled : transform(settled, style, before);
}

function settleSpaces(text: string, style: ComputedStyle): string {
  if (!collapses(style) || !(text.includes("\n") || text.includes("  ") || /[\t\r\f]/.test(text))) return text;
  return text.replace(style.whiteSpaceCollapse === "collapse" ? /[ \t\n\r\f]{2,}|[\t\n\r\f]/g : /[ \t\r\f]+/g, " ");
}

function transform(text: string, { textTransform, lang }: ComputedStyle, before: string): string {
  // These are the languages with their own rules for case. A tag of any other might be malformed, which would throw.
  const locale = /^(az|el|lt|tr)(?![a-z])/i.exec(lang ?? "")?.[1] ?? "en";
  if (textTransform === "uppercase") return text.toLocaleUpperCase(locale);
  if (textTransform === "lowercase") return text.toLocaleLowerCase(locale);
  if (textTransform === "full-width") {
    return text.replace(/[ -~]/g, (char) => String.fromCharCode(char === " " ? 0x3000 : char.charCodeAt(0) + 0xfee0));
  }
  const isInWord = /[\p{L}\p{N}\p{M}'’]$/u.test(before.slice(-2));
  return text.replace(WORD_START, (letter, at) => (at === 0 && isInWord ? letter : letter.toLocaleUpperCase(locale)));
}
