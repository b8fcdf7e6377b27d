// Paints fragments in the order of https://drafts.csswg.org/css2/#painting-order.

import type { HList } from "../../backend/node/nodes.ts";
import type { Rect } from "../../backend/paint/matrix.ts";
import type { Painter } from "../../backend/paint/painter.ts";
import { ARTIFACT, type Tag } from "../../backend/structure.ts";
import { type Pt, SP_PER_PT, type Sp, toPt } from "../../core/sp.ts";
import { clipsToText } from "../../css/style/background.ts";
import type { ComputedStyle } from "../../css/style/computed-style.ts";
import { hasEffects } from "../../css/style/effects.ts";
import type { Mark, Replaced } from "../boxes/box.ts";
import { type Fragment, HOLDS, isLayer } from "../layout/fragment.ts";
import { eachChild } from "../layout/walk.ts";
import { hasBackground, hasDecoration, paintDecoration, paintOutline, paintReplaced } from "./decoration.ts";
import { cutOf, overflowClip, rectOf, withEffects } from "./effects.ts";
import { areaShape, borderShape, growShape, pathOf, type Shape, unsliced } from "./shape.ts";
import { paintTextBackground, textMask } from "./text-background.ts";

/** A descendant that its stacking context paints, with what the boxes in between do to it. */
interface Layer {
  readonly fragment: Fragment;
  readonly x: Sp;
  readonly y: Sp;
  readonly order: number;
  readonly isContext: boolean;
  readonly clips: readonly Shape[];
  readonly tag: Tag | undefined;
}

type Phase = (painter: Painter, fragment: Fragment, x: Sp, y: Sp, parent: Fragment) => void;

const NO_LAYERS: readonly Layer[] = [];

/** Paints a fragment and all that it holds, with the top left corner of its border box at the point. */
export function paintFragment(painter: Painter, fragment: Fragment, left: Pt, top: Pt): void {
  paintWhole(painter, fragment, left * SP_PER_PT, -top * SP_PER_PT, true);
}

/** Paints an atomic inline for its line. Its stacking context finds the layers. */
export function paintInline(painter: Painter, fragment: Fragment, left: Pt, top: Pt): void {
  if (!standsApart(fragment)) paintWhole(painter, fragment, left * SP_PER_PT, -top * SP_PER_PT, false);
}

const standsApart = ({ holds, box }: Fragment): boolean => (holds & HOLDS.layers) !== 0 && !!box && isLayer(box.style);
const floats = ({ box }: Fragment): boolean => box !== undefined && box.style.float !== "none";
/** A piece of an atomic inline that was too tall for its line. It is painted as a whole all the same. */
const isLifted = ({ box, isFirst, next }: Fragment): boolean =>
  (!isFirst || next !== undefined) && !!box && box.style.display.startsWith("inline");
/** Flex and grid items are painted one after the other, each as a whole (https://drafts.csswg.org/css-flexbox-1/#painting). */
const holdsItems = ({ box }: Fragment): boolean => box?.kind === "flex" || box?.kind === "grid";

function tagWithin(outer: Tag | undefined, { tag, box }: Fragment): Tag | undefined {
  return outer === ARTIFACT ? outer : (tag ?? box?.tag ?? outer);
}

function paintWhole(painter: Painter, fragment: Fragment, x: Sp, y: Sp, isContext: boolean): void {
  const layers = isContext && fragment.holds & HOLDS.layers ? layersOf(fragment, x, y) : NO_LAYERS;
  const draw = (target: Painter): void => {
    paintOwnBackground(target, fragment, x, y);
    for (const layer of layers) if (layer.order < 0) paintLayer(target, layer);
    paintChildren(target, fragment, x, y, paintBackgrounds);
    fragment.overlay?.(target, toPt(x), -toPt(y));
    if (fragment.holds & HOLDS.floats) paintChildren(target, fragment, x, y, paintFloats);
    paintOwnForeground(target, fragment, x, y);
    for (const layer of layers) if (layer.order >= 0) paintLayer(target, layer);
  };
  const outer = painter.tag;
  painter.tag = tagWithin(outer, fragment);
  if (fragment.box && standsApart(fragment)) withEffects(painter, fragment.box.style, rectOf(fragment, x, y), draw);
  else draw(painter);
  painter.tag = outer;
}

function paintChildren(painter: Painter, parent: Fragment, x: Sp, y: Sp, phase: Phase): void {
  if (parent.children.length === 0 || parent.line) return;
  if (phase !== paintForegrounds && holdsItems(parent)) return;
  // Lines have no backgrounds of their own to paint.
  if (phase === paintBackgrounds && parent.box?.inlines) return;
  const clip = overflowClip(parent, x, y);
  if (clip) {
    painter.save();
    painter.clip(pathOf(clip));
  }
  const outer = painter.tag;
  eachChild(parent, x, y, (child, left, top) => {
    if (standsApart(child)) return;
    painter.tag = tagWithin(outer, child);
    phase(painter, child, left, top, parent);
  });
  painter.tag = outer;
  if (clip) painter.restore();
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
  if (fragment.line) {
    if (parent.box?.style.textShadow.length)
      paintTextShadows(painter, fragment.line, parent.box.style, toPt(x), -toPt(y));
    painter.box(fragment.line, toPt(x), -toPt(y));
    if (fragment.holds & HOLDS.marks)
      eachChild(fragment, x, y, (child, left, top) => defineAnchors(painter, child.marks, left, top));
  } else if (holdsItems(parent) || isLifted(fragment)) paintWhole(painter, fragment, x, y, false);
  else paintOwnForeground(painter, fragment, x, y);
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
  if (box && clipsToText(box.style)) paintTextBackground(painter, box.style, fragment, x, y);
  if (!box || (!box.extras && box.style.outlineWidth === 0)) return;
  const { style, extras } = box;
  const rect = rectOf(fragment, x, y);
  if (extras?.replaced) paintPicture(painter, style, extras.replaced, fragment, rect);
  if (style.visibility === "visible") extras?.overlay?.(painter, rect);
  if (extras?.link && style.visibility === "visible" && rect.height > 0) painter.link(rect, extras.link);
  paintOutline(painter, style, rect);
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

/** The text is only a mask for its shadow, so that readers do not find it twice. A blur makes the shadow fainter. */
function paintTextShadows(painter: Painter, line: HList, style: ComputedStyle, left: Pt, top: Pt): void {
  const [width, height] = [toPt(line.width), toPt(line.height + line.depth)];
  for (const shadow of style.textShadow.toReversed()) {
    const [x, y] = [left + toPt(shadow.x), top - toPt(shadow.y)];
    const bounds = growShape({ x, y: y - height, width, height }, toPt(style.fontSize));
    const opacity = 1 / (1 + (8 * shadow.blur) / Math.max(1, style.fontSize));
    painter.tagged(ARTIFACT, () =>
      painter.group({ bounds, opacity, mask: textMask((mask) => mask.box(line, x, y)) }, (inner) =>
        inner.fill(pathOf(bounds), shadow.color),
      ),
    );
  }
}

function paintLayer(painter: Painter, { fragment, x, y, isContext, clips, tag }: Layer): void {
  if (clips.length > 0) painter.save();
  for (const clip of clips) painter.clip(pathOf(clip));
  painter.tagged(tag, () => paintWhole(painter, fragment, x, y, isContext));
  if (clips.length > 0) painter.restore();
}

function layersOf(context: Fragment, left: Sp, top: Sp): Layer[] {
  const layers: Layer[] = [];
  /** An absolutely positioned box escapes the clipping of boxes between it and its containing block. */
  const collect = (
    parent: Fragment,
    x: Sp,
    y: Sp,
    outer: readonly Shape[],
    outerAbsolute: readonly Shape[],
    tag?: Tag,
  ): void => {
    const clip = overflowClip(parent, x, y);
    const inFlow = clip ? [...outer, clip] : outer;
    const absolute =
      parent === context || (parent.box && parent.box.style.position !== "static") ? inFlow : outerAbsolute;
    eachChild(parent, x, y, (fragment, x, y) => {
      if (!(fragment.holds & HOLDS.layers)) return;
      const style = fragment.box?.style;
      const clips = style?.position === "absolute" ? absolute : inFlow;
      if (style && isLayer(style)) {
        const order = orderOf(style, parent);
        layers.push({ fragment, x, y, order: order ?? 0, isContext: order !== undefined, clips, tag });
        if (order !== undefined) return;
      }
      collect(fragment, x, y, clips, absolute, tagWithin(tag, fragment));
    });
  };
  collect(context, left, top, [], []);
  return layers.sort((a, b) => a.order - b.order);
}

/** The stack level of a box that is a stacking context. */
function orderOf(style: ComputedStyle, parent: Fragment): number | undefined {
  if (style.zIndex !== "auto" && (style.position !== "static" || holdsItems(parent))) return style.zIndex;
  return hasEffects(style) || style.position === "fixed" ? 0 : undefined;
}
