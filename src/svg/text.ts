// Text stays text in the PDF. Outlines are added only for what a text operator cannot do.

import { type Color, TRANSPARENT } from "../backend/paint/color.ts";
import { compose, IDENTITY, type Matrix, type Rect, transformPoint, transformRect } from "../backend/paint/matrix.ts";
import type { Paint, Painter } from "../backend/paint/painter.ts";
import { Path } from "../backend/paint/path.ts";
import { SP_PER_PT } from "../core/sp.ts";
import { drawOutline } from "../font/outline.ts";
import { glyphsOf } from "../font/shaped-word.ts";
import { GLYPH_ADVANCE, GLYPH_ID, GLYPH_STRIDE, GLYPH_X_OFFSET, GLYPH_Y_OFFSET } from "../font/types.ts";
import { uprightMatrix } from "../font/vertical.ts";
import type { Scope } from "./context.ts";
import type { Draw } from "./filters/filtering.ts";
import { polyline, toPath } from "./outline.ts";
import { fillWith, paintOf, strokeWith } from "./paint-servers.ts";
import { type Item, together, union, widened } from "./scene.ts";
import { paintOrder, reachOf, strokeOf } from "./shapes.ts";
import { linkTargetOf } from "./structure.ts";
import { chainOf, charactersOf } from "./text-characters.ts";
import { layOutText, type PlacedText } from "./text-layout.ts";
import type { SvgElement } from "./tree.ts";

const DECORATIONS = ["underline", "overline", "line-through"] as const;
const EFFECTS = ["opacity", "filter", "clip-path", "mask"] as const;

export function buildText(element: SvgElement, scope: Scope): Item | undefined {
  const pieces = layOutText(charactersOf(element, scope), scope);
  const bounds = union(pieces.map(cellOf));
  const chains = pieces.map(({ span }) => chainOf(span));
  // The pieces of one element lie in a row, and its effects apply to them as a whole.
  const build = (from: number, to: number, depth: number): Item | undefined => {
    const items: (Item | undefined)[] = [];
    for (let start = from, end = from + 1; start < to; start = end++) {
      const span = chains[start][depth];
      while (end < to && chains[end][depth] === span) end++;
      const item = span ? build(start, end, depth + 1) : runItem(pieces.slice(start, end), bounds);
      items.push(
        span && EFFECTS.some((name) => span.scope.style.own[name]) ? scope.builder.withEffects(item, span.scope) : item,
      );
      const target = span?.element.name === "a" ? linkTargetOf(span.element) : undefined;
      if (item && target) scope.builder.addLink(transformRect(scope.matrix, item.bounds), target);
    }
    return together(items);
  };
  return build(0, pieces.length, 1);
}

function cellOf({ shaped: { width, em, metrics }, matrix, advance }: PlacedText): Rect {
  return transformRect(matrix, {
    x: 0,
    y: -metrics.descent * em,
    width: Math.min(width, Math.max(0, advance)),
    height: (metrics.ascent + metrics.descent) * em,
  });
}

const isColor = (paint: Paint): paint is Color => paint.space !== "gradient" && paint.space !== "tiling";

/**
 * Pieces of one span, layer by layer, so that the halo of one letter does not cover the one before.
 * `bounds` are those of the whole text, over which a gradient runs.
 */
function runItem(pieces: readonly PlacedText[], bounds: Rect): Item {
  const { scope } = pieces[0].span;
  const isShown = !/hidden|collapse/.test(scope.style.inherited.visibility ?? "");
  const [fill, ink] = isShown ? [paintOf(scope, "fill", bounds), paintOf(scope, "stroke", bounds)] : [];
  const stroke = strokeOf(scope);
  const outlines = new Path();
  if (ink || (fill && !isColor(fill))) for (const piece of pieces) addOutlines(piece, outlines);
  const [under, over, through] = DECORATIONS.map((line) => (isShown ? decorationOf(pieces, line, bounds) : undefined));
  const cells = union(pieces.map(cellOf));
  return {
    bounds: cells,
    extent: widened(cells, scope.style.fontSize + (ink ? reachOf(stroke) : 0)),
    paint(painter) {
      under?.(painter);
      over?.(painter);
      for (const layer of fill || ink ? paintOrder(scope.style) : []) {
        if (layer === "stroke" && ink) strokeWith(painter, outlines, ink, stroke);
        if (layer !== "fill") continue;
        // Under outlines the text is clear, and is there to be found and copied.
        for (const piece of pieces) showText(painter, piece, fill && isColor(fill) ? fill : TRANSPARENT);
        if (fill && !isColor(fill)) fillWith(painter, outlines, fill);
      }
      through?.(painter);
    },
  };
}

function showText(painter: Painter, { shaped, matrix }: PlacedText, color: Color): void {
  painter.save();
  painter.transform(matrix);
  for (const { node, x } of shaped.parts) {
    if (!node.style) continue;
    const [style, writer] = [{ ...node.style, color, tag: undefined }, painter.textWriter(color, undefined)];
    if (node.kind === "run") writer.showWord(node.word, style, x * SP_PER_PT, 0, 1);
    else writer.showSpace(style, x * SP_PER_PT, 0, 1);
  }
  painter.restore();
}

function addOutlines({ shaped, matrix }: PlacedText, path: Path): void {
  for (const { node: run, x } of shaped.parts) {
    if (run.kind !== "run") continue;
    const glyphs = glyphsOf(run.word);
    const { font, letterSpacing, rise, upright } = run.style;
    const scale = font.scale / SP_PER_PT;
    for (let at = 0, pen = x; at < glyphs.length; at += GLYPH_STRIDE) {
      const place: Matrix = [
        scale,
        0,
        0,
        scale,
        pen + glyphs[at + GLYPH_X_OFFSET] * scale,
        glyphs[at + GLYPH_Y_OFFSET] * scale + rise / SP_PER_PT,
      ];
      const turn = upright ? uprightMatrix(font.face, glyphs[at + GLYPH_ID], upright.squeeze) : IDENTITY;
      const toUser = compose(compose(matrix, place), turn);
      const point = (px: number, py: number): [number, number] => transformPoint(toUser, px, py);
      drawOutline(font.face, glyphs[at + GLYPH_ID], {
        moveTo: (px, py) => path.moveTo(...point(px, py)),
        lineTo: (px, py) => path.lineTo(...point(px, py)),
        curveTo: (x1, y1, x2, y2, px, py) => path.curveTo(...point(x1, y1), ...point(x2, y2), ...point(px, py)),
        close: () => path.close(),
      });
      const advance = glyphs[at + GLYPH_ADVANCE];
      pen += advance === 0 ? 0 : advance * scale + letterSpacing / SP_PER_PT;
    }
  }
}

/** A line has the paint and the size of the innermost element that asks for it, or of the `text` if that lies inside it. */
function decorationOf(
  pieces: readonly PlacedText[],
  line: (typeof DECORATIONS)[number],
  bounds: Rect,
): Draw | undefined {
  const [{ span, shaped }] = pieces;
  if (!span.scope.style.decorations.includes(line)) return undefined;
  const chain = chainOf(span);
  const { scope } = chain.findLast(({ scope }) => scope.style.own["text-decoration"]?.includes(line)) ?? chain[0];
  const { metrics, em } = shaped;
  const size = (em * scope.style.fontSize) / span.scope.style.fontSize;
  const middle =
    size * { underline: metrics.underline, overline: metrics.ascent, "line-through": metrics.strikeout }[line];
  const [low, high] = [middle - (size * metrics.thickness) / 2, middle + (size * metrics.thickness) / 2];
  const path = new Path();
  for (const { advance, matrix } of pieces)
    toPath(
      polyline(
        [
          [0, low],
          [advance, low],
          [advance, high],
          [0, high],
        ],
        true,
      ),
      matrix,
      path,
    );
  const [fill, ink] = [paintOf(scope, "fill", bounds), paintOf(scope, "stroke", bounds)];
  return (painter) => {
    for (const layer of paintOrder(scope.style)) {
      if (layer === "fill" && fill) fillWith(painter, path, fill);
      if (layer === "stroke" && ink) strokeWith(painter, path, ink, strokeOf(scope));
    }
  };
}
