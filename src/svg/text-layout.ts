// Where the pieces of a text go (https://www.w3.org/TR/SVG2/text.html#TextLayoutAlgorithm).

import { compose, type Matrix, rotation, translation } from "../backend/paint/matrix.ts";
import { clamp, sumOf } from "../core/numbers.ts";
import { lengthIn, type Scope, type ShapedText, type TextFont } from "./context.ts";
import { flatten, type Step } from "./outline.ts";
import { outlineOf, SHAPES } from "./shapes.ts";
import type { Style } from "./style.ts";
import type { Character } from "./text-characters.ts";
import type { SvgElement } from "./tree.ts";
import { parseLength } from "./values.ts";

/** Characters that are shaped as one. */
interface Piece {
  readonly first: Character;
  text: string;
  shaped: ShapedText;
  /** From the points of `shaped` to user units. */
  readonly scale: number;
  widening: number;
  /** Added after the piece, to reach a `textLength`. */
  gap: number;
  x: number;
  y: number;
}

export interface PlacedText {
  readonly shaped: ShapedText;
  readonly scope: Scope;
  /** From the points of `shaped`, with y upwards, to user units. */
  readonly matrix: Matrix;
}

const WEIGHTS = new Map([
  ["bold", 700],
  ["bolder", 700],
  ["lighter", 300],
]);
const STRETCHES = new Map([
  ["ultra-condensed", 50],
  ["extra-condensed", 62.5],
  ["condensed", 75],
  ["semi-condensed", 87.5],
  ["semi-expanded", 112.5],
  ["expanded", 125],
  ["extra-expanded", 150],
  ["ultra-expanded", 200],
]);

export function layOutText(characters: readonly Character[]): PlacedText[] {
  const pieces = shapePieces(characters);
  fitLengths(pieces);
  for (const chunk of placeChunks(pieces)) anchor(chunk);
  const paths = new Map<SvgElement, Guide>();
  return pieces.flatMap((piece) => {
    const { span, rotate = 0 } = piece.first;
    const { scope, textPath } = span;
    const y = piece.y - span.shift + baselineDrop(scope.style, piece.shaped);
    if (textPath && !paths.has(textPath)) paths.set(textPath, guideOf(textPath, scope));
    const guide = textPath && paths.get(textPath);
    const origin = guide ? alongGuide(guide, piece.x, widthOf(piece), y) : translation(piece.x, y);
    const glyphs: Matrix = [piece.scale * piece.widening, 0, 0, -piece.scale, 0, 0];
    return origin
      ? [{ shaped: piece.shaped, scope, matrix: [origin, rotation((rotate * Math.PI) / 180), glyphs].reduce(compose) }]
      : [];
  });
}

const widthOf = ({ shaped, scale, widening }: Piece): number => shaped.width * scale * widening;

function fontOf({ inherited, fontSize }: Style): TextFont {
  const [weight = "", stretch = "", slant] = [
    inherited["font-weight"],
    inherited["font-stretch"],
    inherited["font-style"],
  ];
  const ems = (text: string | undefined): number => (parseLength(text, fontSize, fontSize) ?? 0) / fontSize;
  const families = inherited["font-family"]?.split(",") ?? [];
  return {
    families: families.map((family) => family.replace(/["']/g, "").trim()).filter(Boolean),
    weight: WEIGHTS.get(weight) ?? clamp(Number(weight) || 400, 1, 1000),
    slant: slant === "italic" || slant === "oblique" ? slant : "normal",
    stretch: STRETCHES.get(stretch) ?? parseLength(stretch, 100) ?? 100,
    smallCaps: inherited["font-variant"] === "small-caps",
    rightToLeft: inherited.direction === "rtl",
    letterSpacing: ems(inherited["letter-spacing"]),
    wordSpacing: ems(inherited["word-spacing"]),
  };
}

function standsApart(character: Character, previous: Character): boolean {
  if (/^[\p{M}\u200d]/u.test(character.text)) return false;
  const { span, x, y, dx, dy, rotate } = character;
  const moved = x !== undefined || y !== undefined || Boolean(dx || dy || rotate || previous.rotate);
  return moved || span !== previous.span || span.textPath !== undefined;
}

function shapePieces(characters: readonly Character[]): Piece[] {
  const groups: { first: Character; text: string }[] = [];
  for (const character of characters.filter(({ span }) => span.scope.style.fontSize > 0)) {
    const last = groups.at(-1);
    if (last && !standsApart(character, last.first)) last.text += character.text;
    else groups.push({ first: character, text: character.text });
  }
  return groups.map(({ first, text }) => {
    const { builder, style } = first.span.scope;
    builder.spend(4);
    const shaped = builder.host.shapeText(text, fontOf(style));
    return { first, text, shaped, scale: style.fontSize / shaped.em, widening: 1, gap: 0, x: 0, y: 0 };
  });
}

/** https://www.w3.org/TR/SVG2/text.html#TextElementTextLengthAttribute */
function fitLengths(all: readonly Piece[]): void {
  const byElement = new Map<SvgElement, Piece[]>();
  for (const piece of all) {
    const { fitted } = piece.first.span;
    if (fitted && !byElement.get(fitted)?.push(piece)) byElement.set(fitted, [piece]);
  }
  for (const [{ attributes }, pieces] of byElement) {
    const natural = sumOf(pieces, widthOf);
    const wanted = lengthIn(pieces[0].first.span.scope, attributes.get("textLength"), "x") ?? 0;
    const gaps = pieces.reduce((sum, { text }) => sum + [...text].length, -1);
    if (wanted <= 0 || natural <= 0) continue;
    for (const piece of pieces) {
      if (attributes.get("lengthAdjust") === "spacingAndGlyphs") piece.widening = wanted / natural;
      else if (gaps > 0) spaceOut(piece, (wanted - natural) / gaps, piece === pieces.at(-1));
    }
  }
}

function spaceOut(piece: Piece, gap: number, isLast: boolean): void {
  const { builder, style } = piece.first.span.scope;
  const font = fontOf(style);
  piece.shaped = builder.host.shapeText(piece.text, {
    ...font,
    letterSpacing: font.letterSpacing + gap / style.fontSize,
  });
  if (isLast) piece.gap = -gap;
}

/** Sets the pieces one after another. Each absolute position starts a chunk, which is aligned by itself. */
function placeChunks(pieces: readonly Piece[]): Piece[][] {
  const chunks: Piece[][] = [];
  let [x, y] = [0, 0];
  for (const [i, piece] of pieces.entries()) {
    const { first } = piece;
    const { textPath } = first.span;
    const changesPath = textPath !== pieces[i - 1]?.first.span.textPath;
    if (changesPath && textPath) [x, y] = [0, 0];
    if (i === 0 || changesPath || first.x !== undefined || first.y !== undefined) chunks.push([]);
    piece.x = (first.x ?? x) + (first.dx ?? 0);
    piece.y = ((textPath ? undefined : first.y) ?? y) + (first.dy ?? 0);
    [x, y] = [piece.x + widthOf(piece) + piece.gap, piece.y];
    chunks[chunks.length - 1].push(piece);
  }
  return chunks;
}

function anchor(chunk: readonly Piece[]): void {
  const [first, last] = [chunk[0], chunk[chunk.length - 1]];
  const { inherited } = first.first.span.scope.style;
  const [left, right] = [first.x, last.x + widthOf(last) + last.gap];
  const share = inherited["text-anchor"] === "middle" ? 0.5 : inherited["text-anchor"] === "end" ? 1 : 0;
  for (const piece of chunk) {
    const mirrored = 2 * left - piece.x - widthOf(piece);
    piece.x = inherited.direction === "rtl" ? mirrored + share * (right - left) : piece.x - share * (right - left);
  }
}

/** How far the alphabetic baseline lies below the one that the style names. */
function baselineDrop({ own, inherited, fontSize }: Style, { metrics }: ShapedText): number {
  const name = own["alignment-baseline"]?.replace(/^(?:auto|baseline)$/, "") || inherited["dominant-baseline"] || "";
  if (name === "middle") return (fontSize * metrics.xHeight) / 2;
  if (name === "central") return (fontSize * (metrics.ascent - metrics.descent)) / 2;
  if (name === "hanging") return fontSize * 0.8 * metrics.ascent;
  if (name === "mathematical") return (fontSize * metrics.ascent) / 2;
  if (/before-edge|top/.test(name)) return fontSize * metrics.ascent;
  return /after-edge|bottom|ideographic/.test(name) ? -fontSize * metrics.descent : 0;
}

interface Guide {
  readonly steps: readonly Step[];
  readonly length: number;
  readonly start: number;
}

function guideOf({ attributes }: SvgElement, scope: Scope): Guide {
  const target = scope.builder.find(attributes.get("href"));
  const outline =
    target && SHAPES.has(target.name) ? outlineOf(target, scope) : scope.builder.pathData(attributes.get("path") ?? "");
  scope.builder.spend(outline.length);
  const { steps, length } = flatten(outline);
  return { steps, length, start: parseLength(attributes.get("startOffset"), length) ?? 0 };
}

/** A glyph follows the path at its middle. One whose middle lies off the path is not shown. */
function alongGuide({ steps, length, start }: Guide, x: number, width: number, y: number): Matrix | undefined {
  const middle = start + x + width / 2;
  if (middle < 0 || middle > length || steps.length === 0) return undefined;
  let [low, high] = [0, steps.length - 1];
  while (low < high) {
    const probe = Math.ceil((low + high) / 2);
    if (steps[probe].from <= middle) low = probe;
    else high = probe - 1;
  }
  const step = steps[low];
  return [translation(...step.start), rotation(step.angle), translation(start + x - step.from, y)].reduce(compose);
}
