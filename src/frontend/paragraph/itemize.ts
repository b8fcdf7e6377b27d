// Stage 2: cut the text into stretches of one span, direction, script and font.

import { glyphsOf } from "../../font/shaped-word.ts";
import type { Font } from "../../font/types.ts";
import type { FontStack } from "../fonts/types.ts";
import { type BaseDirection, LEFT_TO_RIGHT, type Levels, resolveLevels } from "./bidi.ts";
import type { Collected, Piece } from "./collect.ts";
import { type Format, type FormatKey, LATIN, SYNTHETIC_SCRIPT, SYNTHETIC_SMALL_CAPS } from "./resolved-style.ts";
import { scriptRuns } from "./scripts.ts";
import { segmentEnds } from "./segments.ts";
import { type PlacedSpan, SUB_SHIFT, SUPER_SHIFT } from "./spans.ts";
import { combinedFormat, orientedRuns } from "./upright.ts";

export interface Stretch extends Piece {
  readonly level: number;
  readonly script: string | undefined;
  readonly format: Format;
}

export interface Itemized {
  readonly stretches: readonly Stretch[];
  readonly bidi: Levels;
  /** Whether it is all Latin letters and common punctuation, running left to right. */
  readonly isPlain: boolean;
}

const BEYOND_LATIN = /[^\n-\u024f\u2010-\u2027\u20ac]/;
/** Characters that take no glyph, or that HarfBuzz makes from the space. */
const NEEDS_NO_GLYPH = /^[\s\u061c\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069]/;
/** Latin fonts have these too, but East Asian text needs them a whole em wide. */
const SHARED_PUNCTUATION = /^[‥…—―‘’“”·]$/;
const MAY_BE_EMOJI = /[\u20e3\ufe0f\p{Emoji_Presentation}]/u;

export function itemize({ text, pieces, root }: Collected, direction: BaseDirection): Itemized {
  const isPlain = direction !== "rtl" && !root.source.style.orientation && !BEYOND_LATIN.test(text);
  const bidi = isPlain ? LEFT_TO_RIGHT : resolveLevels(text, direction);
  const scripts = isPlain ? undefined : scriptRuns(text);
  const stretches: Stretch[] = [];
  let run = 0;
  for (const piece of pieces) {
    if (piece.kind !== "text") {
      stretches.push(stretch(piece, piece.start, piece.end, levelOf(piece, bidi), "Latn", piece.span.resolved.format));
      continue;
    }
    if (piece.span.source.style.orientation === "combined") {
      stretches.push(combined(text, piece, levelOf(piece, bidi)));
      continue;
    }
    if (!scripts) {
      addByVariant(
        stretches,
        text,
        stretch(piece, piece.start, piece.end, 0, "Latn", piece.span.resolved.format),
        LATIN,
      );
      continue;
    }
    for (let start = piece.start, end = start; start < piece.end; start = end) {
      while (scripts[run].end <= start) run++;
      const level = bidi.levels?.[start] ?? 0;
      while (end < Math.min(piece.end, scripts[run].end) && (bidi.levels?.[end] ?? 0) === level) end++;
      const key = { script: scripts[run].script, rightToLeft: level % 2 === 1 };
      addByVariant(stretches, text, stretch(piece, start, end, level, key.script, piece.span.resolved.format), key);
    }
  }
  return { stretches, bidi, isPlain };
}

function stretch(
  { kind, span, object }: Piece,
  start: number,
  end: number,
  level: number,
  script: string | undefined,
  format: Format,
): Stretch {
  return { kind, start, end, span, object, level, script, format };
}

function combined(text: string, piece: Piece, level: number): Stretch {
  const { span, start, end } = piece;
  const { stack, style } = span.resolved;
  const part = text.slice(start, end);
  const lacking = [...part].find((char) => !hasAll(stack.primary, char));
  const font = stack.fontFor(lacking ?? [...part.trim(), " "][0], style.language);
  const key = { script: scriptRuns(part)[0].script, rightToLeft: level % 2 === 1 };
  return stretch(piece, start, end, level, "Hani", formatInSpan(combinedFormat(part, span.resolved, font, key), span));
}

/** What has no length goes with the text that it belongs to. */
function levelOf({ kind, start, object }: Piece, { levels, rightToLeft }: Levels): number {
  if (levels && object?.kind === "marker" && object.standsForBox)
    return Math.min(levels[start - 1] ?? Number(rightToLeft), levels[start] ?? Number(rightToLeft));
  return levels?.[kind === "close" || kind === "marker" ? start - 1 : start] ?? Number(rightToLeft);
}

/** Picks the font's own small capitals, sub- and superscripts, or reduced glyphs in their place. */
function addByVariant(out: Stretch[], text: string, whole: Stretch, key: FormatKey): void {
  const { resolved } = whole.span;
  const { caps, position, size } = resolved.style;
  const part = text.slice(whole.start, whole.end);
  let [share, rise, variant] = [1, 0, key];
  if (position !== "normal") {
    const withFeature = { ...key, feature: position === "sub" ? "subs" : "sups" };
    const [plain, varied] = [resolved.formatOf(resolved.font, key), resolved.formatOf(resolved.font, withFeature)];
    const differs = (char: string): boolean =>
      glyphsOf(plain.shaper.shape(char))[0] !== glyphsOf(varied.shaper.shape(char))[0];
    const trusted = resolved.style.trustsPositionFeature && resolved.font.face.hasFeature(withFeature.feature);
    if (trusted || [...part].every((char) => NEEDS_NO_GLYPH.test(char) || differs(char))) variant = withFeature;
    else [share, rise] = [SYNTHETIC_SCRIPT, Math.round(size * (position === "sub" ? SUB_SHIFT : SUPER_SHIFT))];
  }
  const { face } = resolved.font;
  if (caps === "normal" || (face.hasFeature("smcp") && (caps === "small-caps" || face.hasFeature("c2sc")))) {
    addByFont(out, part, whole, resolved.scaledStack(share), variant, rise);
    return;
  }
  for (const match of part.matchAll(
    caps === "small-caps" ? /(\p{Ll}[\p{Ll}\p{M}]*)|\P{Ll}+/gu : /(\p{L}[\p{L}\p{M}]*)|\P{L}+/gu,
  )) {
    const start = whole.start + match.index;
    const piece = stretch(whole, start, start + match[0].length, whole.level, whole.script, whole.format);
    if (match[1])
      addByFont(
        out,
        match[0],
        piece,
        resolved.scaledStack(share * SYNTHETIC_SMALL_CAPS),
        { ...variant, capitals: true },
        rise,
      );
    else addByFont(out, match[0], piece, resolved.scaledStack(share), variant, rise);
  }
}

/** Gives each grapheme cluster the first font that has it. */
function addByFont(out: Stretch[], part: string, whole: Stretch, stack: FontStack, key: FormatKey, rise: number): void {
  const { span } = whole;
  const add = (font: Font, start: number, end: number): void => {
    const { orientation } = span.source.style;
    if (orientation !== "mixed" && orientation !== "upright") addRun(font, key, start, end);
    else
      for (const run of orientedRuns(part.slice(start, end), span.resolved, font, key))
        addRun(
          font,
          run.isUpright ? { ...key, rightToLeft: false, upright: true } : key,
          start + run.start,
          start + run.end,
        );
  };
  const addRun = (font: Font, key: FormatKey, start: number, end: number): void => {
    const shared =
      key === LATIN && font === span.resolved.font ? span.resolved.format : span.resolved.formatOf(font, key);
    const format = formatInSpan(shared, span, rise);
    const isWhole = format === whole.format && end - start === part.length;
    out.push(
      isWhole ? whole : stretch(whole, whole.start + start, whole.start + end, whole.level, whole.script, format),
    );
  };
  if (stack.primaryComesFirst && hasAll(stack.primary, part)) {
    add(stack.primary, 0, part.length);
    return;
  }
  const { language } = span.source.style;
  const fontOf = (cluster: string, end: number, before: Font): Font => {
    if (SHARED_PUNCTUATION.test(cluster) && (whole.script === "Hani" || whole.script === "Kana")) {
      const wide = stack.fontFor(whole.script === "Kana" ? "あ" : "一", language);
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
  let [font, start, at] = [stack.primary, 0, 0];
  for (const end of segmentEnds(part, "grapheme")) {
    const found = fontOf(part.slice(at, end), end, font);
    if (found !== font) {
      if (at > start) add(font, start, at);
      [font, start] = [found, at];
    }
    at = end;
  }
  add(font, start, at);
}

/** By face: whether it has every printable ASCII character, so that only other ones need looking up. */
const coversAscii = new WeakMap<Font["face"], boolean>();

function hasAll({ face }: Font, text: string): boolean {
  let ascii = coversAscii.get(face);
  if (ascii === undefined) {
    ascii = Array.from({ length: 95 }, (_, index) => face.glyphFor(0x20 + index)).every(Boolean);
    coversAscii.set(face, ascii);
  }
  if (ascii && !/[^\x20-\x7e]/.test(text)) return true;
  for (const char of ascii ? text.replace(/[\x20-\x7e]+/g, "") : text) {
    if (
      face.glyphFor(char.codePointAt(0) ?? 0) === 0
        ? char === " " || !NEEDS_NO_GLYPH.test(char)
        : MAY_BE_EMOJI.test(char)
    )
      return false;
  }
  return true;
}

/** Adds what belongs to one span rather than to its style: the tag and the baseline. */
export function formatInSpan(format: Format, { tag, drawnRise }: PlacedSpan, rise = 0): Format {
  if (!tag && drawnRise + rise === 0) return format;
  return { ...format, glyphStyle: { ...format.glyphStyle, rise: format.glyphStyle.rise + drawnRise + rise, tag } };
}
