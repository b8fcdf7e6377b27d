// Where the pieces of a text go (https://www.w3.org/TR/SVG2/text.html#TextLayoutAlgorithm). It works in the coordinates
// of a line, with x along it. A vertical line is turned at the end.
import { compose, IDENTITY, type Matrix, rotation, transformPoint, translation } from "../backend/paint/matrix.ts";
import { sumOf } from "../core/numbers.ts";
import { once } from "../core/once.ts";
import { lengthIn, type Scope, type ShapedText } from "./context.ts";
import { type Character, chainOf, type Span } from "./text-characters.ts";
import { fontOf, isVertical } from "./text-font.ts";
import { alongGuide, frameAt } from "./text-path.ts";
import type { SvgElement } from "./tree.ts";
import { parseLength } from "./values.ts";

/** Characters that move as one. */
interface Piece {
  /** A piece that runs in two directions is shaped into several, of which only the first is moved. */
  readonly first: Character;
  readonly shaped: ShapedText;
  /** From the points of `shaped` to user units. */
  readonly scale: number;
  widening: number;
  /** Added after the piece: what it takes to reach a `textLength`. */
  gap: number;
  x: number;
  y: number;
}

export interface PlacedText {
  readonly shaped: ShapedText;
  readonly span: Span;
  /** From the points of `shaped`, with y upwards, to user units. */
  readonly matrix: Matrix;
  /** In those points, up to the next piece. */
  readonly advance: number;
}

const DOWNWARDS: Matrix = [0, 1, -1, 0, 0, 0];
const graphemes = once(() => new Intl.Segmenter());
const widthOf = ({ shaped, scale, widening }: Piece): number => shaped.width * scale * widening;

/** `scope` is that of the `text` element. */
export function layOutText(characters: readonly Character[], scope: Scope): PlacedText[] {
  const runsDown = isVertical(scope.style);
  const shown = characters.filter(({ span }) => span.scope.style.fontSize > 0);
  const chunks = chunksOf(runsDown ? shown.map(turned) : shown).map((chunk) => shapeChunk(chunk, scope));
  fitLengths(chunks.flat());
  placeChunks(chunks, scope);
  return chunks.flat().flatMap((piece) => {
    const { shaped, scale, widening, gap } = piece;
    const { span, rotate = 0 } = piece.first;
    const y = piece.y - baselineShift(span, shaped) + (runsDown ? 0 : baselineDrop(span, shaped));
    const origin = span.guide
      ? alongGuide(span.guide, piece.x, widthOf(piece) + gap, y)
      : compose(runsDown ? DOWNWARDS : IDENTITY, translation(piece.x, y));
    if (!origin || widening === 0) return [];
    const matrix = compose(compose(origin, rotation((rotate * Math.PI) / 180)), [scale * widening, 0, 0, -scale, 0, 0]);
    return [{ shaped, span, matrix, advance: shaped.width + gap / (scale * widening) }];
  });
}

function turned({ x, y, dx, dy, ...rest }: Character): Character {
  return { ...rest, x: y, y: x === undefined ? x : -x, dx: dy, dy: dx && -dx };
}

/** Each absolute position starts a chunk, which is ordered and aligned by itself. A cluster has its first character's. */
function chunksOf(characters: readonly Character[]): Character[][] {
  const chunks: Character[][] = [];
  const whole = characters.map(({ text }) => text).join("");
  const clusters = /[^\0-\u02ff]/.test(whole) ? graphemes().segment(whole) : undefined;
  let offset = 0;
  for (const character of characters) {
    const chunk = chunks.at(-1);
    const last = chunk?.at(-1);
    const joins = clusters !== undefined && clusters.containing(offset)?.index !== offset;
    offset += character.text.length;
    const { span, x, y, dx, dy, rotate } = character;
    if (!chunk || !last || (!joins && (x !== undefined || y !== undefined || span.guide !== last.span.guide)))
      chunks.push([character]);
    else if (!joins && (dx || dy || rotate || last.rotate || span !== last.span || span.guide || span.fitted))
      chunk.push(character);
    else chunk[chunk.length - 1] = { ...last, text: last.text + character.text };
  }
  return chunks;
}

/** From left to right. */
function shapeChunk(chunk: readonly Character[], { builder, style }: Scope): Piece[] {
  builder.spend(4 * chunk.length);
  const texts = chunk.map(({ text, span }) => ({ text, font: fontOf(span.scope.style, isVertical(style)) }));
  const overrides = /override/.test(style.own["unicode-bidi"] ?? "");
  const seen = new Set<number>();
  const pieces = builder.host
    .shapeText(texts, { rightToLeft: style.inherited.direction === "rtl", overrides })
    .map((shaped): Piece => {
      const { span, text, rotate } = chunk[shaped.index];
      const first = seen.has(shaped.index) ? { span, text, rotate } : chunk[shaped.index];
      seen.add(shaped.index);
      const adjust = Number(span.scope.style.inherited["font-size-adjust"]) / shaped.metrics.xHeight || 1;
      return {
        first,
        shaped,
        scale: (adjust * span.scope.style.fontSize) / shaped.em,
        widening: 1,
        gap: 0,
        x: 0,
        y: 0,
      };
    });
  // Letter spacing lies between letters, so it has no part in aligning the end.
  const last = pieces.at(-1);
  if (last) last.gap -= texts[last.shaped.index].font.letterSpacing * last.shaped.em * last.scale;
  return pieces;
}

/** https://www.w3.org/TR/SVG2/text.html#TextElementTextLengthAttribute */
function fitLengths(all: readonly Piece[]): void {
  const byElement = new Map<SvgElement, Piece[]>();
  for (const piece of all) {
    const { fitted } = piece.first.span;
    if (fitted && !byElement.get(fitted)?.push(piece)) byElement.set(fitted, [piece]);
  }
  for (const [{ attributes }, pieces] of byElement) {
    const natural = sumOf(pieces, (piece) => widthOf(piece) + piece.gap);
    const wanted = lengthIn(pieces[0].first.span.scope, attributes.get("textLength"), "x") ?? -1;
    if (wanted < 0 || natural <= 0) continue;
    for (const piece of pieces) {
      if (attributes.get("lengthAdjust") === "spacingAndGlyphs") {
        piece.widening = wanted / natural;
        piece.gap *= piece.widening;
      } else if (piece !== pieces.at(-1)) piece.gap += (wanted - natural) / (pieces.length - 1);
    }
  }
}

/** Sets the pieces one after another, and then moves each chunk by its anchor. */
function placeChunks(chunks: readonly Piece[][], { style }: Scope): void {
  const isRightToLeft = style.inherited.direction === "rtl";
  let [x, y] = [0, 0];
  let previous: Span["guide"];
  for (const chunk of chunks.filter(({ length }) => length > 0)) {
    const { first } = chunk.find(({ shaped }) => shaped.index === 0) ?? chunk[0];
    const { guide, scope } = first.span;
    if (guide !== previous)
      [x, y] = guide || !previous ? [0, 0] : transformPoint(frameAt(previous, previous.start + x), 0, 0);
    previous = guide;
    [x, y] = [first.x ?? x, (guide ? undefined : first.y) ?? y];
    const left = x + (chunk[0].first.dx ?? 0);
    for (const piece of chunk) {
      piece.x = x + (piece.first.dx ?? 0);
      piece.y = y + (piece.first.dy ?? 0);
      [x, y] = [piece.x + widthOf(piece) + piece.gap, piece.y];
    }
    const anchor = scope.style.inherited["text-anchor"];
    const share = anchor === "middle" ? 0.5 : anchor === "end" ? 1 : 0;
    for (const piece of chunk) piece.x -= (isRightToLeft ? 1 - share : share) * (x - left);
    if (isRightToLeft) x = 2 * left - x;
  }
}

/** How far the baseline is raised. The `text` element itself has none around it to be raised from. */
function baselineShift(span: Span, { metrics }: ShapedText): number {
  return sumOf(chainOf(span).slice(1), ({ scope }) => {
    const { own, fontSize } = scope.style;
    const shift = own["baseline-shift"];
    if (shift === "super" || shift === "sub")
      return fontSize * (shift === "super" ? metrics.superscript : -metrics.subscript);
    return parseLength(shift, fontSize, fontSize) ?? 0;
  });
}

/** How far the alphabetic baseline lies below the one that the style names. */
function baselineDrop({ scope }: Span, { metrics }: ShapedText): number {
  const { own, inherited, fontSize } = scope.style;
  const name = own["alignment-baseline"]?.replace(/^(?:auto|baseline)$/, "") || inherited["dominant-baseline"] || "";
  if (name === "middle") return (fontSize * metrics.xHeight) / 2;
  if (name === "central") return (fontSize * (metrics.ascent - metrics.descent)) / 2;
  if (name === "hanging") return fontSize * 0.8 * metrics.ascent;
  if (name === "mathematical") return (fontSize * metrics.ascent) / 2;
  if (/before-edge|top/.test(name)) return fontSize * metrics.ascent;
  return /after-edge|bottom|ideographic/.test(name) ? -fontSize * metrics.descent : 0;
}
