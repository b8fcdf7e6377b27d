// Stage 2: cut the text into stretches of one span, direction, script and font.

import { type Spelling, spell } from "../../core/spelling.ts";
import { glyphsOf } from "../../font/shaped-word.ts";
import type { Font } from "../../font/types.ts";
import type { FontStack } from "../fonts/types.ts";
import { type BaseDirection, LEFT_TO_RIGHT, type Levels, resolveLevels } from "./bidi.ts";
import type { Collected, Piece } from "./collect.ts";
import { fontRuns, hasAll, NEEDS_NO_GLYPH } from "./font-runs.ts";
import { type Format, type FormatKey, LATIN, SYNTHETIC_SCRIPT, SYNTHETIC_SMALL_CAPS } from "./resolved-style.ts";
import { scriptRuns } from "./scripts.ts";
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
  /** Whether it is all Latin, Greek or Cyrillic letters and common punctuation, running left to right. */
  readonly isPlain: boolean;
}

/** The last stands for a box that counts as a letter, such as a formula. */
const BEYOND_LATIN = /[^\n-\u024f\u2010-\u2027\u20ac\u2336]/;
const BEYOND_PLAIN = /[^\n-\u024f\u0370-\u052f\u2010-\u2027\u20ac\u2116\u2336]/;

export function itemize(collected: Collected, direction: BaseDirection): Itemized {
  const { text, pieces, root } = collected;
  const mayBePlain = direction !== "rtl" && !root.source.style.orientation;
  const isLatin = mayBePlain && !BEYOND_LATIN.test(text);
  const isPlain = isLatin || (mayBePlain && !BEYOND_PLAIN.test(text));
  const bidi = isPlain ? LEFT_TO_RIGHT : resolveLevels(text, direction);
  const scripts = isLatin ? undefined : scriptRuns(text);
  const stretches: Stretch[] = [];
  let run = 0;
  for (let index = 0; index < pieces.length; index++) {
    const piece = pieces[index];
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
        collected,
        stretch(piece, piece.start, piece.end, 0, "Latn", piece.span.resolved.format),
        LATIN,
      );
      continue;
    }
    for (let start = piece.start, end = start; start < piece.end; start = end) {
      while (scripts[run].end <= start) run++;
      const level = bidi.levels?.[start] ?? 0;
      const limit = Math.min(piece.end, scripts[run].end);
      if (!bidi.levels) end = limit;
      else while (end < limit && bidi.levels[end] === level) end++;
      const key = { script: scripts[run].script, rightToLeft: level % 2 === 1 };
      addByVariant(
        stretches,
        collected,
        stretch(piece, start, end, level, key.script, piece.span.resolved.format),
        key,
      );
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
  const lacking = [...part].find((char) => !hasAll(stack.primary, spell(char), 0, char.length));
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
function addByVariant(out: Stretch[], source: Spelling, whole: Stretch, key: FormatKey): void {
  const { resolved } = whole.span;
  const { caps, position } = resolved.style;
  if (caps === "normal" && position === "normal") addByFont(out, source, whole, resolved.stack, key, 0);
  else addVariants(out, source, whole, key);
}

function addVariants(out: Stretch[], source: Spelling, whole: Stretch, key: FormatKey): void {
  const { resolved } = whole.span;
  const { caps, position, size } = resolved.style;
  const part = source.text.slice(whole.start, whole.end);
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
    addByFont(out, source, whole, resolved.scaledStack(share), variant, rise);
    return;
  }
  for (const match of part.matchAll(
    caps === "small-caps" ? /(\p{Ll}[\p{Ll}\p{M}]*)|\P{Ll}+/gu : /(\p{L}[\p{L}\p{M}]*)|\P{L}+/gu,
  )) {
    const piece = partOf(whole, { start: match.index, end: match.index + match[0].length });
    if (match[1])
      addByFont(
        out,
        source,
        piece,
        resolved.scaledStack(share * SYNTHETIC_SMALL_CAPS),
        { ...variant, capitals: true },
        rise,
      );
    else addByFont(out, source, piece, resolved.scaledStack(share), variant, rise);
  }
}

function addByFont(
  out: Stretch[],
  source: Spelling,
  whole: Stretch,
  stack: FontStack,
  key: FormatKey,
  rise: number,
): void {
  const { start, end } = whole;
  if (stack.primaryComesFirst && hasAll(stack.primary, source, start, end))
    addInFont(out, source, whole, stack.primary, key, rise);
  else
    for (const run of fontRuns(source.text.slice(start, end), stack, whole.script, whole.span.source.style.language))
      addInFont(out, source, partOf(whole, run), run.font, key, rise);
}

function addInFont(out: Stretch[], { text }: Spelling, whole: Stretch, font: Font, key: FormatKey, rise: number): void {
  const { resolved, source } = whole.span;
  const { orientation } = source.style;
  if (orientation !== "mixed" && orientation !== "upright") out.push(withFormat(whole, font, key, rise));
  else
    for (const run of orientedRuns(text.slice(whole.start, whole.end), resolved, font, key)) {
      const turned = run.isUpright ? { ...key, rightToLeft: false, upright: true } : key;
      out.push(withFormat(partOf(whole, run), font, turned, rise));
    }
}

/** The indices count from the start of the stretch. */
const partOf = (whole: Stretch, { start, end }: { start: number; end: number }): Stretch =>
  stretch(whole, whole.start + start, whole.start + end, whole.level, whole.script, whole.format);

function withFormat(whole: Stretch, font: Font, key: FormatKey, rise: number): Stretch {
  const { span } = whole;
  const shared =
    key === LATIN && font === span.resolved.font ? span.resolved.format : span.resolved.formatOf(font, key);
  const format = formatInSpan(shared, span, rise);
  return format === whole.format ? whole : stretch(whole, whole.start, whole.end, whole.level, whole.script, format);
}

/** Adds what belongs to one span rather than to its style: the tag and the baseline. */
export function formatInSpan(format: Format, { tag, drawnRise }: PlacedSpan, rise = 0): Format {
  if (!tag && drawnRise + rise === 0) return format;
  return { ...format, glyphStyle: { ...format.glyphStyle, rise: format.glyphStyle.rise + drawnRise + rise, tag } };
}
