// Which font of a stack draws each part of a text.

import type { Spelling } from "../../core/spelling.ts";
import type { Face, Font } from "../../font/types.ts";
import type { FontStack } from "../fonts/types.ts";
import { segmentEnds } from "./segments.ts";

/** Characters that take no glyph, or that HarfBuzz makes from the space. */
export const NEEDS_NO_GLYPH = /^[\s\u061c\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069]/;
/** Latin fonts have these too, but East Asian text needs them a whole em wide. */
const SHARED_PUNCTUATION = /^[‥…—―‘’“”·]$/;
const MAY_BE_EMOJI = /[\u20e3\ufe0f\p{Emoji_Presentation}]/u;
const FIRST_EMOJI = 0x20e3;

export interface FontRun {
  readonly font: Font;
  readonly start: number;
  readonly end: number;
}

/** Gives each grapheme cluster the first font that has it. */
export function fontRuns(part: string, stack: FontStack, script: string | undefined, language: string): FontRun[] {
  const fontOf = (cluster: string, end: number, before: Font): Font => {
    if (SHARED_PUNCTUATION.test(cluster) && (script === "Hani" || script === "Kana")) {
      const wide = stack.fontFor(script === "Kana" ? "あ" : "一", language);
      if (wide.face.glyphFor(cluster.charCodeAt(0)) !== 0) return wide;
    }
    if (cluster !== " " && cluster !== "\u00a0") {
      return cluster.length === 1 && NEEDS_NO_GLYPH.test(cluster) ? before : stack.fontFor(cluster, language);
    }
    // Between two words of a fallback font, its own space suits them better than that of the primary font.
    const next = part[end] ?? "";
    const isInside = before !== stack.primary && /\p{L}/u.test(next) && stack.fontFor(next, language) === before;
    if (isInside && before.face.glyphFor(0x20) !== 0) return before;
    // Fonts of icons and emoji often have no space.
    return stack.primary.face.glyphFor(0x20) !== 0 ? stack.primary : stack.fontFor(" ", language);
  };
  const runs: FontRun[] = [];
  let [font, start, at] = [stack.primary, 0, 0];
  for (const end of segmentEnds(part, "grapheme")) {
    const found = fontOf(part.slice(at, end), end, font);
    if (found !== font) {
      if (at > start) runs.push({ font, start, end: at });
      [font, start] = [found, at];
    }
    at = end;
  }
  runs.push({ font, start, end: at });
  return runs;
}

/** By face and UTF-16 unit: 1 for the characters that it has been found to draw. */
const drawn = new WeakMap<Face, Uint8Array>();

/** Whether no character between the indices needs another font. */
export function hasAll({ face }: Font, { text, units }: Spelling, start: number, end: number): boolean {
  let known = drawn.get(face);
  if (!known) {
    known = new Uint8Array(0x10000);
    drawn.set(face, known);
  }
  for (let at = start; at < end; at++) {
    if (known[units[at]] === 1) continue;
    const codePoint = text.codePointAt(at) ?? 0;
    if (!draws(face, codePoint)) return false;
    if (codePoint > 0xffff) at++;
    else if (codePoint < 0xd800 || codePoint > 0xdfff) known[codePoint] = 1;
  }
  return true;
}

function draws(face: Face, codePoint: number): boolean {
  const char = String.fromCodePoint(codePoint);
  if (face.glyphFor(codePoint) === 0) return char !== " " && NEEDS_NO_GLYPH.test(char);
  return codePoint < FIRST_EMOJI || !MAY_BE_EMOJI.test(char);
}
