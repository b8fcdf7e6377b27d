// What applies to a box and all that it holds: clipping, masks and opacity.

import { IDENTITY, invert, type Rect, transformRect } from "../../backend/paint/matrix.ts";
import type { Painter } from "../../backend/paint/painter.ts";
import { SP_PER_UNIT, type Sp, toPt } from "../../core/sp.ts";
import { hasMask } from "../../css/style/background.ts";
import type { ComputedStyle } from "../../css/style/computed-style.ts";
import { oppositeOf } from "../../css/style/writing-mode.ts";
import { Unseen } from "../../frontend/paragraph/unseen.ts";
import { union } from "../../svg/scene.ts";
import type { Edges } from "../layout/edges.ts";
import { type Fragment, isCut } from "../layout/fragment.ts";
import { eachChild } from "../layout/walk.ts";
import { blendOf } from "./background.ts";
import { clipPathOf } from "./clip-path.ts";
import { inkBounds } from "./decoration.ts";
import { filteredBounds } from "./filter.ts";
import { maskOf } from "./mask.ts";
import { areaShape, borderShape, type Cut, growShape, pathOf, type Shape } from "./shape.ts";
import { flattened, NO_TRANSFORM, transformOf } from "./transform.ts";

/** As far as the largest page reaches, in points. */
const FAR = 14400;
const EVERYWHERE: Rect = { x: -FAR, y: -FAR, width: 2 * FAR, height: 2 * FAR };

/** The border box in the painter's coordinates. `y` runs downwards, so it is the painter's with the other sign. */
export function rectOf({ width, height }: Fragment, x: Sp, y: Sp): Rect {
  return { x: toPt(x), y: -toPt(y + height), width: toPt(width), height: toPt(height) };
}

export function cutOf(fragment: Fragment): Cut | undefined {
  const { box, isFirst, slice } = fragment;
  if ((isFirst && !isCut(fragment)) || box?.style.boxDecorationBreak === "clone") return undefined;
  const start = slice?.start ?? "top";
  return { [start]: !isFirst, [oppositeOf(start)]: isCut(fragment) };
}

/** What `overflow` leaves visible of the content, if it hides any. */
export function overflowClip(fragment: Fragment, x: Sp, y: Sp): Shape | undefined {
  const style = fragment.box?.style;
  if (!style || (style.overflowX === "visible" && style.overflowY === "visible")) return undefined;
  const shape = areaShape(borderShape(style, rectOf(fragment, x, y), cutOf(fragment)), fragment.edges, "padding-box");
  if (style.overflowX === "visible") return { ...EVERYWHERE, y: shape.y, height: shape.height };
  return style.overflowY === "visible" ? { ...EVERYWHERE, x: shape.x, width: shape.width } : shape;
}

/** Text for screen readers is clipped to one pixel, or to none. */
export const showsNothing = ({ width, height }: Rect): boolean => Math.min(width, height) <= toPt(SP_PER_UNIT.px);

/**
 * A fixed box that runs off one side of the sheet is a drawer that a screen hides there, so it ends at the page area as in
 * a browser. One that stays on the sheet was put into the margin on purpose.
 */
export function drawerClip(painter: Painter, fragment: Fragment, x: Sp, y: Sp): Rect[] {
  const { page } = painter;
  if (!page || !fragment.box) return [];
  const rect = rectOf(fragment, x, y);
  const { x: left, width } = transformRect(flattened(transformOf(fragment.box.style, rect, fragment.edges)), rect);
  const sheet = growShape(sheetOf(painter), 1);
  const [from, to] = [toPt(page.margins.left), toPt(page.width - page.margins.right)];
  const middle = (from + to) / 2;
  if (left < sheet.x && left + width <= middle) return [{ ...EVERYWHERE, x: from }];
  return left + width > sheet.x + sheet.width && left >= middle ? [{ ...EVERYWHERE, width: FAR + to }] : [];
}

export function withEffects(
  painter: Painter,
  style: ComputedStyle,
  rect: Rect,
  edges: Edges,
  draw: (painter: Painter) => void,
): void {
  const clip = clipOf(style, rect);
  const { clipPath, opacity, mixBlendMode } = style;
  const path = clipPath === "none" ? undefined : clipPathOf(clipPath, rect);
  const isUnseen = opacity === 0 || (clip && showsNothing(clip)) || (path && showsNothing(path.bounds(0)));
  const paint = isUnseen ? (target: Painter) => target.document.part(Unseen).paint(() => draw(target)) : draw;
  const changesState = clip || clipPath !== "none";
  if (changesState) painter.save();
  if (clip) painter.clip(pathOf(clip));
  if (path && clipPath !== "none") painter.clip(path, "rule" in clipPath ? clipPath.rule : "nonzero");
  if (opacity < 1 || mixBlendMode !== "normal" || hasMask(style)) {
    const bounds = transformRect(invert(painter.matrix) ?? IDENTITY, sheetOf(painter));
    const mask = maskOf(painter.document, style, rect, edges, bounds);
    painter.group({ bounds, opacity, mask, blend: blendOf(mixBlendMode) }, paint);
  } else paint(painter);
  if (changesState) painter.restore();
}

/** The page with all that may bleed around it. */
export function sheetOf({ page }: Pick<Painter, "page">): Rect {
  if (!page) return EVERYWHERE;
  const bleed = toPt(page.bleed ?? page.document.bleed);
  return { x: -bleed, y: -bleed, width: toPt(page.width) + 2 * bleed, height: toPt(page.height) + 2 * bleed };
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

/** A rectangle around all that the fragment paints, before its own transform. */
export function reachedBy(fragment: Fragment, x: Sp, y: Sp): Rect {
  const rect = rectOf(fragment, x, y);
  // Glyphs may reach out of their line.
  let bounds = fragment.box ? inkBounds(fragment.box.style, rect) : growShape(rect, fragment.line ? rect.height : 0);
  const clip = overflowClip(fragment, x, y);
  if (clip && clip.width < FAR && clip.height < FAR) return bounds;
  eachChild(fragment, x, y, (child, left, top) => {
    const inner = filteredBounds(child.box?.style.filter ?? [], reachedBy(child, left, top));
    const m = child.box ? transformOf(child.box.style, rectOf(child, left, top), child.edges) : NO_TRANSFORM;
    bounds = union([bounds, transformRect(flattened(m), inner)]);
  });
  return bounds;
}
