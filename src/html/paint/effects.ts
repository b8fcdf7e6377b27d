// What applies to a box and all that it holds: transforms, clipping and opacity.

import {
  compose,
  IDENTITY,
  invert,
  type Matrix,
  type Rect,
  transformRect,
  translation,
} from "../../backend/paint/matrix.ts";
import type { Painter } from "../../backend/paint/painter.ts";
import { type Sp, toPt } from "../../core/sp.ts";
import type { ComputedStyle } from "../../css/style/computed-style.ts";
import { oppositeOf } from "../../css/style/writing-mode.ts";
import type { Fragment } from "../layout/fragment.ts";
import { clipPathOf } from "./clip-path.ts";
import { resolvePoints } from "./gradient.ts";
import { areaShape, borderShape, type Cut, pathOf, type Shape } from "./shape.ts";

/** As far as the largest page reaches, in points. */
const FAR = 14400;
const EVERYWHERE: Rect = { x: -FAR, y: -FAR, width: 2 * FAR, height: 2 * FAR };

/** The border box in the painter's coordinates. `y` runs downwards, so it is the painter's with the other sign. */
export function rectOf({ width, height }: Fragment, x: Sp, y: Sp): Rect {
  return { x: toPt(x), y: -toPt(y + height), width: toPt(width), height: toPt(height) };
}

export function cutOf({ box, isFirst, next, slice }: Fragment): Cut | undefined {
  if ((isFirst && !next) || box?.style.boxDecorationBreak === "clone") return undefined;
  const start = slice?.start ?? "top";
  return { [start]: !isFirst, [oppositeOf(start)]: next !== undefined };
}

/** What `overflow` leaves visible of the content, if it hides any. */
export function overflowClip(fragment: Fragment, x: Sp, y: Sp): Shape | undefined {
  const style = fragment.box?.style;
  if (!style || (style.overflowX === "visible" && style.overflowY === "visible")) return undefined;
  const shape = areaShape(borderShape(style, rectOf(fragment, x, y), cutOf(fragment)), fragment.edges, "padding-box");
  if (style.overflowX === "visible") return { ...EVERYWHERE, y: shape.y, height: shape.height };
  return style.overflowY === "visible" ? { ...EVERYWHERE, x: shape.x, width: shape.width } : shape;
}

export function withEffects(
  painter: Painter,
  style: ComputedStyle,
  rect: Rect,
  draw: (painter: Painter) => void,
): void {
  const matrix = style.transform.length > 0 ? matrixOf(style, rect) : undefined;
  const clip = clipOf(style, rect);
  if (matrix && !invert(matrix)) return;
  const { clipPath, opacity, mixBlendMode } = style;
  const changesState = matrix || clip || clipPath !== "none";
  if (changesState) painter.save();
  if (matrix) painter.transform(matrix);
  if (clip) painter.clip(pathOf(clip));
  if (clipPath !== "none") painter.clip(clipPathOf(clipPath, rect), "rule" in clipPath ? clipPath.rule : "nonzero");
  if (opacity < 1 || mixBlendMode !== "normal") {
    const bounds = transformRect(invert(painter.matrix) ?? IDENTITY, sheetOf(painter));
    painter.group({ bounds, opacity, blend: blendOf(mixBlendMode) }, draw);
  } else draw(painter);
  if (changesState) painter.restore();
}

/** PDF has the blend modes of CSS, and spells `color-burn` as ColorBurn. */
const blendOf = (mode: string): string | undefined =>
  mode === "normal" ? undefined : mode.replace(/(?:^|-)(.)/g, (_, letter: string) => letter.toUpperCase());

/** The page with all that may bleed around it. */
export function sheetOf({ page }: Pick<Painter, "page">): Rect {
  if (!page) return EVERYWHERE;
  const bleed = toPt(page.bleed ?? page.document.bleed);
  return { x: -bleed, y: -bleed, width: toPt(page.width) + 2 * bleed, height: toPt(page.height) + 2 * bleed };
}

/** https://drafts.csswg.org/css-transforms-1/#transform-rendering, with the y axis turned over. */
function matrixOf({ transform, transformOrigin }: ComputedStyle, { x, y, width, height }: Rect): Matrix {
  const [originX, originY] = [
    x + resolvePoints(transformOrigin.x, width),
    y + height - resolvePoints(transformOrigin.y, height),
  ];
  const steps = transform.map(
    (step): Matrix =>
      step.kind === "matrix"
        ? [step.a, -step.b, -step.c, step.d, 0, 0]
        : translation(resolvePoints(step.x, width), -resolvePoints(step.y, height)),
  );
  return [...steps, translation(-originX, -originY)].reduce(
    (outer, inner) => compose(outer, inner),
    translation(originX, originY),
  );
}

/** https://drafts.csswg.org/css2/#clipping */
function clipOf({ clip, position }: ComputedStyle, rect: Rect): Rect | undefined {
  if (clip === "auto" || (position !== "absolute" && position !== "fixed")) return undefined;
  const whole = [0, rect.width, rect.height, 0];
  const [top, right, bottom, left] = clip.map((edge, index) => (edge === "auto" ? whole[index] : toPt(edge)));
  return {
    x: rect.x + left,
    y: rect.y + rect.height - bottom,
    width: Math.max(0, right - left),
    height: Math.max(0, bottom - top),
  };
}
