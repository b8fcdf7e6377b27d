// Room between two characters that have no space between them: for justification, letter spacing and East Asian spacing.
import type { HList } from "../../backend/node/nodes.ts";
import type { Sp } from "../../core/sp.ts";
import { type PaddedWord, withText } from "../../font/shaped-word.ts";
import { classify, INVISIBLE, JOINING, LETTER } from "./characters.ts";
import type { Collected, Piece } from "./collect.ts";
import { blankHalf, punctuationOf, trimmedOf, wantsAutospace } from "./east-asian.ts";
import { segmentEnds } from "./segments.ts";
import { type Atom, atom } from "./shape.ts";
import { commonSpan } from "./spans.ts";
import type { ParagraphStyle } from "./text.ts";

const STRETCHES = 1;
const AUTOSPACE = 2;
const TRIMS_BEFORE = 4;
const TRIMS_AFTER = 8;

/** As shares of the size. */
const GAP_STRETCH = 1 / 12;
const AUTOSPACE_WIDTH = 1 / 8;

const EAST_ASIAN = /[\u2e80-\ua4cf\uf900-\ufaff\ufe30-\ufe4f\uff00-\uffef\u{20000}-\u{3ffff}]/u;
/** These stretch between words only. */
const SOUTH_EAST_ASIAN = /[\u0e00-\u0eff\u1000-\u109f\u1780-\u17ff]/;
const WORD_SEPARATOR = /^[\u1361\u{10100}\u{10101}\u{1039f}\u{1091f}]/u;
const MAY_HAVE_GAPS = new RegExp(
  `${EAST_ASIAN.source}|${SOUTH_EAST_ASIAN.source}|${WORD_SEPARATOR.source.slice(1)}`,
  "u",
);

export const isJustified = ({ align, alignLast }: ParagraphStyle): boolean =>
  align === "justify" || alignLast === "justify";

const spreadsLetters = ({ span }: Piece): boolean => span.source.style.justify === "inter-character";

/** Most texts have none. */
export function mayHaveGaps({ text, pieces }: Collected, style: ParagraphStyle, isPlain: boolean): boolean {
  return (isJustified(style) && pieces.some(spreadsLetters)) || (!isPlain && MAY_HAVE_GAPS.test(text));
}

/** By index in the text: why there is a gap before it, or 0. */
export function findGaps(
  { text, pieces }: Collected,
  style: ParagraphStyle,
  opportunities: () => Uint8Array,
): Uint8Array {
  const justified = isJustified(style);
  const gaps = new Uint8Array(text.length + 1);
  let [start, index] = [0, 0];
  let last: { cluster: string; piece: Piece } | undefined;
  for (const end of segmentEnds(text, "grapheme")) {
    while (index < pieces.length && pieces[index].end <= start) index++;
    const piece = pieces[index];
    if (!piece) break;
    if (piece.start <= start && classify(text.charCodeAt(start)) !== INVISIBLE) {
      const isCombined = piece.span.source.style.orientation === "combined";
      const cluster = isCombined ? "〓" : text.slice(start, end);
      if (last && !(isCombined && piece === last.piece)) {
        gaps[start] = spacingBetween(last.cluster, last.piece, cluster, piece);
        const method = commonSpan(last.piece.span, piece.span).source.style.justify;
        if (justified && stretchesBetween(last.cluster, cluster, method, () => opportunities()[start] !== 0))
          gaps[start] |= STRETCHES;
      }
      last = { cluster, piece };
    }
    start = end;
  }
  return gaps;
}

function spacingBetween(before: string, first: Piece, after: string, second: Piece): number {
  const [left, right] = [first.span.source.style, second.span.source.style];
  const trimmed = trimmedOf(punctuationOf(before, left), punctuationOf(after, right));
  if (trimmed === "before") return left.spacingTrim === "space-all" ? 0 : TRIMS_BEFORE;
  if (trimmed === "after") return right.spacingTrim === "space-all" ? 0 : TRIMS_AFTER;
  if (left.orientation === "upright" || right.orientation === "upright") return 0;
  return wantsAutospace(before, after, commonSpan(first.span, second.span).source.style) ? AUTOSPACE : 0;
}

function stretchesBetween(before: string, after: string, method: string | undefined, mayBreak: () => boolean): boolean {
  if (method === "none") return false;
  if (method === "inter-character") return !(JOINING.test(before) && JOINING.test(after));
  if (WORD_SEPARATOR.test(before)) return true;
  if (method === "inter-word" || classify(before.charCodeAt(0)) !== LETTER || classify(after.charCodeAt(0)) !== LETTER)
    return false;
  if (!EAST_ASIAN.test(before + after)) return SOUTH_EAST_ASIAN.test(before + after) && mayBreak();
  // Brackets and stops hold on to their word, but small kana do not, though they may not start a line.
  return mayBreak() || /^\p{L}{2}$/u.test(before + after);
}

const holdsContent = ({ kind }: Atom): boolean => kind !== "marker" && kind !== "open" && kind !== "close";

/**
 * With `movesSpacing`, letter spacing leaves the end of each atom and goes into the gaps, so that none is left at the
 * end of a line or a span (https://drafts.csswg.org/css-text-3/#letter-spacing-property).
 */
export function withGaps(
  text: string,
  atoms: readonly Atom[],
  gaps: Uint8Array | undefined,
  movesSpacing: boolean,
): Atom[] {
  const result: Atom[] = [];
  let before: Atom | undefined;
  for (const after of atoms) {
    if (holdsContent(after)) {
      if (movesSpacing) after.width -= spacingAfter(after);
      const gap = before && gapBetween(text, before, after, gaps?.[after.start] ?? 0, movesSpacing);
      if (gap) {
        // It lies in the span around both, outside those that end or start here.
        let at = result.length;
        while (result[at - 1] !== before && !(result[at - 1].kind === "close" && encloses(result[at - 1], before)))
          at--;
        result.splice(at, 0, { ...gap, start: result[at - 1].end, end: result[at - 1].end });
      }
      before = after.kind === "newline" ? undefined : after;
    }
    result.push(after);
  }
  return result;
}

const encloses = (edge: Atom, inner: Atom | undefined): boolean =>
  !!inner && commonSpan(edge.span, inner.span) === edge.span;

/** The letter spacing that the width of a shaped atom includes at its end. */
export function spacingAfter({ kind, format }: Atom): Sp {
  return kind === "word" || kind === "space" || kind === "blank" || kind === "tie"
    ? format.glyphStyle.letterSpacing
    : 0;
}

function gapBetween(text: string, before: Atom, after: Atom, reasons: number, movesSpacing: boolean): Atom | undefined {
  if (after.kind === "newline" || (reasons === 0 && !movesSpacing)) return undefined;
  const span = commonSpan(before.span, after.span);
  const { size, letterSpacing } = span.source.style;
  const isSpaced = movesSpacing && !(before.kind === "box" && after.kind === "box") && before.kind !== "tab";
  const isJoined = JOINING.test(text[before.end - 1]) && JOINING.test(text[after.start]);
  let width = isSpaced && !isJoined ? letterSpacing : 0;
  if (reasons & AUTOSPACE) width += Math.round(size * AUTOSPACE_WIDTH);
  if (reasons & (TRIMS_BEFORE | TRIMS_AFTER)) {
    const halves = [blankHalf(text[before.end - 1], before.format), blankHalf(text[after.start], after.format)];
    width -= Math.min(...halves);
  }
  const stretch = reasons & STRETCHES ? Math.round(size * GAP_STRETCH) : 0;
  if (width === 0 && stretch === 0) return undefined;
  const from = { ...before, span, object: undefined, level: Math.min(before.level, after.level) };
  return atom("gap", from, before.end, before.end, width, undefined, stretch);
}

/** In ems. Each step makes another character in the font, and readers pass over what is less, the more so between single characters. */
const FINE_PADDING = 1 / 40;
const COARSE_PADDING = 1 / 12;

/** Readers take a gap for a space, and an overlap for the end of a word, so the glyph before it claims its width. */
export function padWords(atoms: Atom[], box: HList): void {
  for (let index = 1; index < atoms.length; index++) {
    const { kind, width, stretch } = atoms[index];
    const before = atoms[index - 1];
    if (kind !== "gap" || !before.word || before.format.glyphStyle.letterSpacing !== 0) continue;
    const { face, size } = before.format.glyphStyle.font;
    const length = width + (box.glueOrder === 0 && box.glueSet > 0 ? box.glueSet * stretch : 0);
    const isInRow =
      before.word.clusterCount === 1 &&
      EAST_ASIAN.test(before.word.text) &&
      atoms[index + 1]?.format.shaper === before.format.shaper;
    const step = isInRow ? COARSE_PADDING : FINE_PADDING;
    const steps = Math.trunc(length / size / step);
    const word: PaddedWord = {
      padding: Math.round(steps * step * face.unitsPerEm),
      ...withText(before.word, before.word.text),
    };
    if (steps !== 0) atoms[index - 1] = { ...before, word };
  }
}
