// What a character is to the line: part of a word, a kind of space, or nothing at all.
import type { TextStyle } from "./text.ts";

export const LETTER = 0;
export const SPACE = 1;
export const TIE = 2;
/** The other space separators, which neither collapse nor stretch. */
export const FIXED_SPACE = 3;
export const TAB = 4;
export const NEWLINE = 5;
export const INVISIBLE = 6;

export const OGHAM_SPACE = 0x1680;
export const IDEOGRAPHIC_SPACE = 0x3000;

/** The letters of these scripts join, so nothing may come between them. */
export const JOINING = /[\u0600-\u08ff\u1800-\u18af\u{1e900}-\u{1e95f}]/u;

export function classify(code: number): number {
  if (code > 0x20 && code < 0xa0) return LETTER;
  if (code === 0x20) return SPACE;
  if (code === 0xa0) return TIE;
  if (code < 0x20) return code === 0x0a ? NEWLINE : code === 0x09 ? TAB : LETTER;
  if (code < 0x2000) return code === 0x061c ? INVISIBLE : code === OGHAM_SPACE ? FIXED_SPACE : LETTER;
  if (code <= 0x200a) return code === 0x2007 ? LETTER : FIXED_SPACE;
  if (code === IDEOGRAPHIC_SPACE || code === 0x205f) return FIXED_SPACE;
  if (code === 0x200b || code === 0x200e || code === 0x200f || code === 0xfeff) return INVISIBLE;
  return (code >= 0x202a && code <= 0x202e) || (code >= 0x2060 && code <= 0x206f) ? INVISIBLE : LETTER;
}

export function isWhiteSpace(code: number): boolean {
  const kind = classify(code);
  return kind === SPACE || kind === FIXED_SPACE || kind === TAB;
}

/** Whether white space counts at the end of a line too (https://drafts.csswg.org/css-text-3/#white-space-phase-2). */
export function keepsEndSpaces({ spaces, wraps }: TextStyle): boolean {
  return spaces === "break" || (spaces === "preserve" && !wraps);
}

/** Whether text in this language is Chinese or Japanese, by its script if the tag names one. */
export function isChineseOrJapanese(language: string): boolean {
  const script = /^[a-z]+-([a-z]{4})(?:-|$)/i.exec(language)?.[1];
  return script ? /^(?:han[ist]|jpan|kana|hira|hrkt|bopo|yiii)$/i.test(script) : /^(?:ja|zh|yue|cmn)\b/i.test(language);
}
