// Stage 4: choose the breaks, in as few passes as will do.
import { type Breakpoints, HYPHENATED, ITEM, POSITION } from "../../backend/linebreak/breakpoints.ts";
import { breakBalanced, breakGreedily } from "../../backend/linebreak/first-fit.ts";
import { ANY_BADNESS, breakOptimally, type Pass } from "../../backend/linebreak/knuth-plass.ts";
import type { Sp } from "../../core/sp.ts";
import type { Piece } from "./collect.ts";
import { type MeasureOptions, measureBreaks } from "./measure-breaks.ts";
import { addLastResorts, HYPHEN_BREAK } from "./opportunities.ts";
import type { Prepared } from "./prepared.ts";
import type { Room } from "./rooms.ts";

export interface LineRange {
  /** Indices in the text. */
  readonly start: number;
  readonly end: number;
  /** The atoms in or before which it starts and ends. */
  readonly firstAtom: number;
  readonly endAtom: number;
  readonly addsHyphen: boolean;
  /** Whether it ends in a hyphen, added or not. */
  readonly isHyphenated: boolean;
  readonly isForced: boolean;
  /** Whether the breaker found that it fits. */
  readonly fits: boolean;
}

/** Takes the place of the usual passes, where there would be any. It gets all hyphenation points, and their rules. */
export type BreakSearch = (points: Breakpoints, passFor: (tolerance: number, emergency: number) => Pass) => number[];

/** The greatest badness in the pass without hyphens. */
const PRETOLERANCE = 100;
/** Glyphs that give make most lines good by the usual measure, so a line whose spaces must give too counts for more. */
const EXPANDED_STRICTNESS = 2.5;
const LINE_PENALTY = 10;
/** Ragged text should not take an extra line for the sake of a smoother edge. */
const RAGGED_LINE_PENALTY = 200;
/** The rag that counts as badness 100, and the stretch that the emergency pass adds, in ems. */
const RAGGED_STRETCH = 5;
const EMERGENCY_STRETCH = 1;

/** Lengths that are meant to be equal may differ by their rounding. */
const ROUNDING: Sp = 64;

export function breakLines(
  prepared: Prepared,
  rooms: readonly Room[],
  from: number,
  search?: BreakSearch,
): LineRange[] {
  const { atoms, collected } = prepared;
  if (from === 0 && fitsOneLine(prepared, rooms[0].width + ROUNDING)) {
    return [
      {
        start: 0,
        end: collected.units.length,
        firstAtom: 0,
        endAtom: atoms.length,
        addsHyphen: false,
        isHyphenated: false,
        isForced: true,
        fits: true,
      },
    ];
  }
  return chooseBreaks(prepared, rooms, from, search);
}

function chooseBreaks(
  prepared: Prepared,
  rooms: readonly Room[],
  from: number,
  search: BreakSearch | undefined,
): LineRange[] {
  const { style, collected } = prepared;
  // `map` gives another kind of array once V8 has optimised it, which would make it compile the breaker again.
  const widths: Sp[] = [];
  for (const room of rooms) widths.push(room.width + (style.breaker ? 0 : ROUNDING));
  const justified = style.align === "justify";
  const em = Math.max(1, collected.root.source.style.size);
  const first = rooms[0];
  const strictness = prepared.expansion > 0 ? EXPANDED_STRICTNESS : 1;
  const options = {
    from,
    elastic: justified || style.breaker !== undefined,
    firstIndent: first.indent,
    laterIndent: rooms[rooms.length - 1].indent,
    endEdge: first.indent + first.width,
    narrowest: false,
  };
  let opportunities = prepared.opportunities(search !== undefined);
  let points = measureBreaks(prepared, opportunities, options);
  const remeasure = (other: Uint8Array): void => {
    if (other === opportunities) return;
    opportunities = other;
    points = measureBreaks(prepared, opportunities, options);
  };
  const hyphenate = (): void => remeasure(prepared.opportunities(true));
  const splitLongWords = (): void =>
    remeasure(withLastResorts(prepared, points, opportunities, least(widths), mayOverflowWrap));
  const passFor = (tolerance: number, emergency: number): Pass => {
    const extraStretch = em * (justified ? emergency : RAGGED_STRETCH);
    const linePenalty = justified ? LINE_PENALTY : RAGGED_LINE_PENALTY;
    return {
      widths,
      tolerance,
      extraStretch,
      linePenalty,
      fillsLastLine: style.alignLast === "justify",
      shortLastLinePenalty: style.shortLastLinePenalty,
      strictness,
    };
  };
  const attempt = (tolerance: number, emergency: number): number[] | undefined =>
    breakOptimally(points, passFor(tolerance, emergency), prepared.typesetter.document.environment.budget);
  const isOptimal = !style.breaker && (justified || (style.wrap === "optimal" && !fillsLines(prepared)));

  let breaks: number[] | undefined;
  if (search) {
    breaks = isOptimal ? search(points, passFor) : [];
  } else if (style.breaker) {
    const measure = (hyphenated: boolean): Breakpoints => {
      remeasure(prepared.opportunities(hyphenated));
      return points;
    };
    breaks = style.breaker(measure, widths, collected.text);
  } else if (isOptimal) {
    breaks = attempt(Math.min(PRETOLERANCE / strictness, style.tolerance), 0);
    if (!breaks) hyphenate();
    breaks ??= attempt(Math.min(style.tolerance, 10000), 0);
    const whole = opportunities;
    if (!breaks) splitLongWords();
    // In ragged text, a word that is cut anywhere fills its first line, and one that overhangs does so by the least.
    const fits = breaks || justified || (opportunities === whole && widestPiece(points) <= least(widths));
    if (fits) breaks ??= attempt(ANY_BADNESS, EMERGENCY_STRETCH);
  } else {
    if (style.wrap !== "balance" || widestPiece(points) > least(widths)) hyphenate();
    splitLongWords();
    if (style.wrap === "balance") breaks = breakBalanced(points, widths);
  }
  return toRanges(points, breaks ?? breakGreedily(points, widths), widths, opportunities);
}

/** Text that may break between any two characters has no rag to even out, and preserved spaces are no prose. */
function fillsLines({ collected, edges }: Prepared): boolean {
  if (edges && HAN_OR_KANA.test(collected.text)) return true;
  return collected.pieces.some(({ span }) => {
    const { wordBreak, lineBreak, spaces } = span.source.style;
    return wordBreak === "break-all" || lineBreak === "anywhere" || spaces === "break";
  });
}

const HAN_OR_KANA = /[\u3041-\u30ff\u4e00-\u9fff]/;

const least = (widths: readonly Sp[]): Sp => widths.reduce((a, b) => Math.min(a, b));
const mayOverflowWrap = ({ span: { source } }: Piece): boolean =>
  source.style.wraps && source.style.overflowWrap !== "normal";

function fitsOneLine({ atoms }: Prepared, width: Sp): boolean {
  let total = 0;
  for (let index = 0; index < atoms.length; index++) {
    const atom = atoms[index];
    total += atom.width;
    if (total > width || atom.kind === "newline" || atom.kind === "tab") return false;
  }
  return true;
}

/** `opportunities`, or a copy in which pieces wider than `width` may break anywhere. */
function withLastResorts(
  { collected }: Prepared,
  points: Breakpoints,
  opportunities: Uint8Array,
  width: Sp,
  allows: (piece: Piece) => boolean,
): Uint8Array {
  if (!collected.pieces.some((piece) => piece.kind === "box" || allows(piece))) return opportunities;
  const ranges: [number, number][] = [];
  for (let to = 1; to < points.count; to++) {
    if (points.width(to - 1, to) > width) ranges.push([points.get(to - 1, POSITION), points.get(to, POSITION)]);
  }
  if (ranges.length === 0) return opportunities;
  const copy = opportunities.slice();
  addLastResorts(collected, copy, ranges, allows);
  return copy;
}

function widestPiece(points: Breakpoints, firstIndent: Sp = 0, laterIndent: Sp = 0): Sp {
  let widest = 0;
  for (let to = 1; to < points.count; to++)
    widest = Math.max(widest, points.width(to - 1, to) + (to === 1 ? firstIndent : laterIndent));
  return Math.ceil(widest);
}

/** The width of the widest piece that cannot break, hyphenation aside. */
export function narrowestWidth(prepared: Prepared, firstIndent: Sp, laterIndent: Sp): Sp {
  const opportunities = prepared.opportunities(false);
  const options: MeasureOptions = {
    from: 0,
    elastic: false,
    firstIndent,
    laterIndent,
    endEdge: Infinity,
    narrowest: true,
  };
  let points = measureBreaks(prepared, opportunities, options);
  const anywhere = withLastResorts(
    prepared,
    points,
    opportunities,
    0,
    (piece) => mayOverflowWrap(piece) && piece.span.source.style.overflowWrap === "anywhere",
  );
  if (anywhere !== opportunities) points = measureBreaks(prepared, anywhere, options);
  return widestPiece(points, firstIndent, laterIndent);
}

function toRanges(
  points: Breakpoints,
  breaks: readonly number[],
  widths: readonly Sp[],
  opportunities: Uint8Array,
): LineRange[] {
  const ranges: LineRange[] = [];
  for (let line = 0; line < breaks.length; line++) {
    const to = breaks[line];
    const from = line > 0 ? breaks[line - 1] : 0;
    const end = points.get(to, POSITION) | 0;
    ranges.push({
      start: points.get(from, POSITION) | 0,
      end,
      firstAtom: points.get(from, ITEM) | 0,
      endAtom: points.get(to, ITEM) | 0,
      addsHyphen: opportunities[end] === HYPHEN_BREAK,
      isHyphenated: points.get(to, HYPHENATED) > 0,
      isForced: points.isForced(to),
      fits: points.width(from, to) - points.shrink(from, to) <= widths[Math.min(line, widths.length - 1)],
    });
  }
  return ranges;
}
