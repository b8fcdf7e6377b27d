// Paints fragments in the order of https://drafts.csswg.org/css2/#painting-order.

import type { HList } from "../../backend/node/nodes.ts";
import type { Rect } from "../../backend/paint/matrix.ts";
import type { Painter } from "../../backend/paint/painter.ts";
import { type Pt, SP_PER_PT, type Sp, toPt } from "../../core/sp.ts";
import { clipsToText } from "../../css/style/background.ts";
import type { ComputedStyle } from "../../css/style/computed-style.ts";
import { isGroup } from "../../css/style/effects.ts";
import type { Matrix3d } from "../../css/style/transform.ts";
import { Unseen } from "../../frontend/paragraph/unseen.ts";
import type { Box, Mark, Replaced } from "../boxes/box.ts";
import { type Fragment, HOLDS, isLayer } from "../layout/fragment.ts";
import { eachChild } from "../layout/walk.ts";
import { hasBackground, hasDecoration, paintDecoration, paintOutline, paintReplaced } from "./decoration.ts";
import { cutOf, drawerClip, overflowClip, reachedBy, rectOf, showsNothing, withEffects } from "./effects.ts";
import { withFilters } from "./filter.ts";
import { holdsItems, type Layer, layersOf, tagWithin } from "./layers.ts";
import { paintProjected } from "./projection.ts";
import { areaShape, borderShape, pathOf, type Shape, unsliced } from "./shape.ts";
import { paintTextBackground } from "./text-background.ts";
import { castersIn, paintTextShadows, Silhouette } from "./text-shadow.ts";
import { multiply, NO_TRANSFORM, perspectiveOf, project, sideSeen, transformOf } from "./transform.ts";

type Phase = (painter: Painter, fragment: Fragment, x: Sp, y: Sp, parent: Fragment) => void;

const NO_LAYERS: readonly Layer[] = [];

/** Paints a fragment and all that it holds, with the top left corner of its border box at the point. */
export function paintFragment(painter: Painter, fragment: Fragment, left: Pt, top: Pt): void {
  paintWhole(painter, fragment, left * SP_PER_PT, -top * SP_PER_PT, true);
}

/** Paints an atomic inline for its line. Its stacking context finds the layers, and its text casts its own shadows. */
export function paintInline(painter: Painter, fragment: Fragment, left: Pt, top: Pt): void {
  if (!standsApart(fragment) && !(painter instanceof Silhouette))
    paintWhole(painter, fragment, left * SP_PER_PT, -top * SP_PER_PT, false);
}

const standsApart = ({ holds, box }: Fragment): boolean => (holds & HOLDS.layers) !== 0 && !!box && isLayer(box.style);
const floats = ({ holds, box }: Fragment): boolean =>
  (holds & HOLDS.floats) !== 0 && !!box && box.style.float !== "none";
/** A piece of an atomic inline that was too tall for its line. It is painted as a whole all the same. */
const isLifted = ({ box, isFirst, next }: Fragment): boolean =>
  (!isFirst || next !== undefined) && !!box && box.style.display.startsWith("inline");
/** `outer` is the perspective of the parent. */
function paintWhole(
  painter: Painter,
  fragment: Fragment,
  x: Sp,
  y: Sp,
  isContext: boolean,
  outer = NO_TRANSFORM,
): void {
  const { tag } = painter;
  painter.tag = tagWithin(tag, fragment);
  if (fragment.box && standsApart(fragment)) {
    const planes = planesOf(fragment.box.style, { fragment, x, y, isContext }, outer);
    for (const { matrix, bounds, draw } of planes.sort(byDepth)) paintProjected(painter, matrix, bounds, draw);
  } else {
    const layers = isContext && fragment.holds & HOLDS.layers ? layersOf(fragment, x, y) : NO_LAYERS;
    paintFlat(painter, fragment, x, y, layers, NO_TRANSFORM);
  }
  painter.tag = tag;
}

function paintFlat(
  painter: Painter,
  fragment: Fragment,
  x: Sp,
  y: Sp,
  layers: readonly Layer[],
  perspective: Matrix3d,
): void {
  paintOwnBackground(painter, fragment, x, y);
  for (const layer of layers) if (layer.order < 0) paintLayer(painter, layer, perspective);
  paintChildren(painter, fragment, x, y, paintBackgrounds);
  fragment.overlay?.(painter, toPt(x), -toPt(y));
  if (fragment.holds & HOLDS.floats) paintChildren(painter, fragment, x, y, paintFloats);
  paintOwnForeground(painter, fragment, x, y);
  for (const layer of layers) if (layer.order >= 0) paintLayer(painter, layer, perspective);
}

/** Something flat, somewhere in space. */
interface Plane {
  readonly matrix: Matrix3d;
  /** How far its middle is towards the eye. Planes that cut through each other are not split. */
  readonly depth: Pt;
  bounds(): Rect;
  draw(painter: Painter): void;
}

const byDepth = (a: Plane, b: Plane): number => (Math.abs(a.depth - b.depth) < 1e-3 ? 0 : a.depth - b.depth);

/** The box's own plane and, with `preserve-3d`, those of its layers (https://drafts.csswg.org/css-transforms-2/#3d-rendering-contexts). */
function planesOf(style: ComputedStyle, layer: Omit<Layer, "order" | "clips" | "tag">, outer: Matrix3d): Plane[] {
  const { fragment, x, y, isContext } = layer;
  const rect = rectOf(fragment, x, y);
  const own = transformOf(style, rect, fragment.edges);
  const matrix = outer === NO_TRANSFORM ? own : multiply(outer, own);
  const side = matrix === NO_TRANSFORM ? "front" : sideSeen(matrix);
  const planeOf = (part: typeof layer, draw: Plane["draw"]): Plane[] => {
    if (!side || (side === "back" && style.backfaceVisibility === "hidden")) return [];
    const area = rectOf(part.fragment, part.x, part.y);
    const depth = project(matrix, area.x + area.width / 2, area.y + area.height / 2).z;
    return [{ matrix, depth, bounds: () => reachedBy(part.fragment, part.x, part.y), draw }];
  };
  const layers = isContext ? layersOf(fragment, x, y) : NO_LAYERS;
  const perspective = perspectiveOf(style, rect);
  const isFlat = style.transformStyle === "flat" || isGroup(style) || overflowClip(fragment, x, y) !== undefined;
  const flat = (inner: Painter): void => paintFlat(inner, fragment, x, y, isFlat ? layers : NO_LAYERS, perspective);
  const filtered = (inner: Painter): void => withFilters(inner, style.filter, rect, reachedBy(fragment, x, y), flat);
  const base = planeOf(layer, (painter) =>
    withEffects(painter, style, rect, fragment.edges, style.filter.length > 0 ? filtered : flat),
  );
  if (isFlat) return base;
  const above = layers.flatMap((inner) => {
    const { box } = inner.fragment;
    if (!box?.style.isInDepth) return planeOf(inner, (painter) => paintLayer(painter, inner, NO_TRANSFORM));
    const tag = tagWithin(inner.tag, inner.fragment);
    return planesOf(box.style, inner, multiply(matrix, perspective)).map(
      (plane): Plane => ({ ...plane, draw: (painter) => painter.tagged(tag, () => plane.draw(painter)) }),
    );
  });
  return [...base, ...above];
}

function paintChildren(painter: Painter, parent: Fragment, x: Sp, y: Sp, phase: Phase): void {
  if (parent.children.length === 0 || parent.line) return;
  if (phase !== paintForegrounds && holdsItems(parent)) return;
  // Lines have no backgrounds of their own to paint.
  if (phase === paintBackgrounds && parent.box?.inlines) return;
  const clip = overflowClip(parent, x, y);
  if (clip) paintClipped(painter, clip, parent, x, y, phase);
  else paintEach(painter, parent, x, y, phase);
}

function paintClipped(painter: Painter, clip: Shape, parent: Fragment, x: Sp, y: Sp, phase: Phase): void {
  painter.save();
  painter.clip(pathOf(clip));
  if (showsNothing(clip)) painter.document.part(Unseen).paint(() => paintEach(painter, parent, x, y, phase));
  else paintEach(painter, parent, x, y, phase);
  painter.restore();
}

/** What `position: relative` moves is a layer, so the others are where layout put them. */
function paintEach(painter: Painter, parent: Fragment, x: Sp, y: Sp, phase: Phase): void {
  const { children, edges } = parent;
  const left = x + edges.inset.left;
  const top = y + edges.inset.top;
  const outer = painter.tag;
  for (let at = 0; at < children.length; at++) {
    const child = children[at];
    if (standsApart(child.fragment)) continue;
    painter.tag = tagWithin(outer, child.fragment);
    phase(painter, child.fragment, left + child.x, top + child.y, parent);
  }
  painter.tag = outer;
}

function paintBackgrounds(painter: Painter, fragment: Fragment, x: Sp, y: Sp): void {
  if (floats(fragment) || isLifted(fragment)) return;
  paintOwnBackground(painter, fragment, x, y);
  paintChildren(painter, fragment, x, y, paintBackgrounds);
  fragment.overlay?.(painter, toPt(x), -toPt(y));
}

function paintFloats(painter: Painter, fragment: Fragment, x: Sp, y: Sp): void {
  if (floats(fragment)) paintWhole(painter, fragment, x, y, false);
  else if (fragment.holds & HOLDS.floats && !isLifted(fragment)) paintChildren(painter, fragment, x, y, paintFloats);
}

function paintForegrounds(painter: Painter, fragment: Fragment, x: Sp, y: Sp, parent: Fragment): void {
  if (floats(fragment)) return;
  if (fragment.line) paintLine(painter, fragment, fragment.line, x, y, parent.box);
  else if (
    holdsItems(parent) ||
    isLifted(fragment) ||
    (parent.box?.inlines && fragment.box?.style.display.startsWith("inline"))
  )
    paintWhole(painter, fragment, x, y, false);
  else paintOwnForeground(painter, fragment, x, y);
}

function paintLine(painter: Painter, fragment: Fragment, line: HList, x: Sp, y: Sp, block: Box | undefined): void {
  const casters = block && castersIn(block);
  if (casters) paintTextShadows(painter, line, casters, toPt(x), -toPt(y));
  if (!block || block.style.visibility === "visible") painter.box(line, toPt(x), -toPt(y));
  else paintUnseen(painter, line, x, y);
  if (fragment.holds & HOLDS.marks) defineAnchorsIn(painter, fragment, x, y);
}

function paintUnseen(painter: Painter, line: HList, x: Sp, y: Sp): void {
  painter.document.part(Unseen).paint(() => painter.box(line, toPt(x), -toPt(y)));
}

function defineAnchorsIn(painter: Painter, line: Fragment, x: Sp, y: Sp): void {
  eachChild(line, x, y, (child, left, top) => defineAnchors(painter, child.marks, left, top));
}

function paintOwnBackground(painter: Painter, fragment: Fragment, x: Sp, y: Sp): void {
  const { box, decoration } = fragment;
  if (box && decoration !== "none" && (decoration === "all" ? hasDecoration : hasBackground)(box.style)) {
    const { edges, slice } = fragment;
    paintDecoration(painter, box.style, rectOf(fragment, x, y), edges, decoration, cutOf(fragment), slice);
  }
  fragment.underlay?.(painter, toPt(x), -toPt(y));
}

function paintOwnForeground(painter: Painter, fragment: Fragment, x: Sp, y: Sp): void {
  const { box } = fragment;
  defineAnchors(painter, fragment.marks, x, y);
  paintChildren(painter, fragment, x, y, paintForegrounds);
  // A mask, which has no page, needs only the shape of the text.
  if (box && clipsToText(box.style) && painter.page) paintTextBackground(painter, box.style, fragment, x, y);
  if (!box || (!box.extras && box.style.outlineWidth === 0)) return;
  const { style, extras } = box;
  const rect = rectOf(fragment, x, y);
  if (extras?.replaced) paintPicture(painter, style, extras.replaced, fragment, rect);
  if (style.visibility === "visible") extras?.overlay?.(painter, rect);
  if (extras?.link && style.visibility === "visible" && rect.height > 0) painter.link(rect, extras.link);
  // A box that has ended may have more fragments, only to hold what overflows it.
  if (fragment.isFirst || fragment.height > 0) paintOutline(painter, style, rect, cutOf(fragment), fragment.slice);
}

function paintPicture(painter: Painter, style: ComputedStyle, picture: Replaced, fragment: Fragment, rect: Rect): void {
  const { slice, edges } = fragment;
  if (slice) {
    painter.save();
    painter.clip(pathOf(rect));
  }
  const whole = borderShape(style, unsliced(rect, slice));
  paintReplaced(painter, style, picture, areaShape(whole, slice?.edges ?? edges, "content-box"));
  if (slice) painter.restore();
}

function defineAnchors(painter: Painter, marks: readonly Mark[] | undefined, x: Sp, y: Sp): void {
  if (marks) for (const mark of marks) if (mark.kind === "anchor") painter.destination(mark.name, toPt(x), -toPt(y));
}

function paintLayer(painter: Painter, { fragment, x, y, isContext, clips, tag }: Layer, perspective: Matrix3d): void {
  const outer = fragment.box?.style.isInDepth ? perspective : NO_TRANSFORM;
  const all = fragment.box?.style.position === "fixed" ? [...clips, ...drawerClip(painter, fragment, x, y)] : clips;
  if (all.length > 0) painter.save();
  for (const clip of all) painter.clip(pathOf(clip));
  const draw = (): void => painter.tagged(tag, () => paintWhole(painter, fragment, x, y, isContext, outer));
  if (all.some(showsNothing)) painter.document.part(Unseen).paint(draw);
  else draw();
  if (all.length > 0) painter.restore();
}
