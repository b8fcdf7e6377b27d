// Text stays text in the PDF. Outlines are added only for what a text operator cannot do.

import { type Color, TRANSPARENT } from "../backend/paint/color.ts";
import { compose, type Matrix, type Rect, transformPoint, transformRect } from "../backend/paint/matrix.ts";
import type { Paint, Painter } from "../backend/paint/painter.ts";
import { Path } from "../backend/paint/path.ts";
import { SP_PER_PT } from "../core/sp.ts";
import { drawOutline } from "../font/outline.ts";
import { glyphsOf } from "../font/shaped-word.ts";
import { GLYPH_ADVANCE, GLYPH_ID, GLYPH_STRIDE, GLYPH_X_OFFSET, GLYPH_Y_OFFSET } from "../font/types.ts";
import type { Scope } from "./context.ts";
import { polyline, toPath } from "./outline.ts";
import { paintOf } from "./paint-servers.ts";
import { type Item, together, union, widened } from "./scene.ts";
import { paintOrder, reachOf, strokeOf } from "./shapes.ts";
import { charactersOf } from "./text-characters.ts";
import { layOutText, type PlacedText } from "./text-layout.ts";
import type { SvgElement } from "./tree.ts";

/** In ems: where each line lies above the baseline, and how thick all are. */
const DECORATIONS = [
  ["underline", -0.15],
  ["line-through", 0.25],
  ["overline", 0.85],
] as const;
const DECORATION_THICKNESS = 0.05;

export function buildText(element: SvgElement, scope: Scope): Item | undefined {
  if (/^(?:tb|vertical|sideways)/.test(scope.style.inherited["writing-mode"] ?? ""))
    scope.builder.ignore("vertical text");
  const pieces = layOutText(charactersOf(element, scope));
  const bounds = union(pieces.map(cellOf));
  return together(pieces.map((piece) => pieceItem(piece, bounds)));
}

function cellOf({ shaped: { width, em, metrics }, matrix }: PlacedText): Rect {
  return transformRect(matrix, {
    x: 0,
    y: -metrics.descent * em,
    width,
    height: (metrics.ascent + metrics.descent) * em,
  });
}

const isColor = (paint: Paint): paint is Color => paint.space !== "gradient" && paint.space !== "tiling";

/** `bounds` are those of the whole text, over which a gradient runs. */
function pieceItem(piece: PlacedText, bounds: Rect): Item | undefined {
  const { scope } = piece;
  const [fill, ink] = [paintOf(scope, "fill", bounds), paintOf(scope, "stroke", bounds)];
  if (!(fill || ink) || /hidden|collapse/.test(scope.style.inherited.visibility ?? "")) return undefined;
  const stroke = strokeOf(scope);
  const outlines = ink || (fill && !isColor(fill)) ? glyphOutlines(piece) : new Path();
  const lines = decorationsOf(piece);
  return {
    bounds: cellOf(piece),
    extent: widened(cellOf(piece), scope.style.fontSize + (ink ? reachOf(stroke) : 0)),
    paint(painter) {
      for (const layer of paintOrder(scope.style)) {
        if (layer === "stroke" && ink) painter.stroke(outlines, ink, stroke);
        if (layer !== "fill") continue;
        // Under outlines the text is clear, and is there to be found and copied.
        showText(painter, piece, fill && isColor(fill) ? fill : TRANSPARENT);
        if (fill && !isColor(fill)) painter.fill(outlines, fill);
        if (fill) painter.fill(lines, fill);
      }
    },
  };
}

function showText(painter: Painter, { shaped, matrix }: PlacedText, color: Color): void {
  painter.save();
  painter.transform(matrix);
  for (const { node, x } of shaped.parts) {
    if (!node.style) continue;
    const [style, writer] = [{ ...node.style, color }, painter.textWriter(color, undefined)];
    if (node.kind === "run") writer.showWord(node.word, style, x * SP_PER_PT, 0, 1);
    else writer.showSpace(style, x * SP_PER_PT, 0, 1);
  }
  painter.restore();
}

function glyphOutlines({ shaped, matrix }: PlacedText): Path {
  const path = new Path();
  for (const { node: run, x } of shaped.parts) {
    if (run.kind !== "run") continue;
    const glyphs = glyphsOf(run.word);
    const { font, letterSpacing } = run.style;
    const scale = font.scale / SP_PER_PT;
    for (let at = 0, pen = x; at < glyphs.length; at += GLYPH_STRIDE) {
      const place: Matrix = [
        scale,
        0,
        0,
        scale,
        pen + glyphs[at + GLYPH_X_OFFSET] * scale,
        glyphs[at + GLYPH_Y_OFFSET] * scale,
      ];
      const toUser = compose(matrix, place);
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
  return path;
}

function decorationsOf({ shaped: { width, em }, scope, matrix }: PlacedText): Path {
  const path = new Path();
  for (const [name, height] of DECORATIONS) {
    if (!scope.style.inherited["text-decoration"]?.includes(name)) continue;
    const [low, high] = [height * em, (height + DECORATION_THICKNESS) * em];
    toPath(
      polyline(
        [
          [0, low],
          [width, low],
          [width, high],
          [0, high],
        ],
        true,
      ),
      matrix,
      path,
    );
  }
  return path;
}
