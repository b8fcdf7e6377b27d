// Size and layout containment (https://drafts.csswg.org/css-contain-2/#containment-size).

import { clamp } from "../../core/numbers.ts";
import { CONTAIN, hasSizeContainment } from "../../css/style/containment.ts";
import { isContentSize } from "../../css/values/size.ts";
import { type Box, createBox } from "../boxes/box.ts";
import { edgesOf, horizontal, SLACK, vertical } from "./edges.ts";
import type { Fragment } from "./fragment.ts";
import { reachOf } from "./items/plan.ts";
import { type BoxLayout, type BreakToken, type LayoutContext, type Space, UNBROKEN } from "./protocol.ts";
import { runsOffSheet } from "./replaced.ts";
import { styleHeights, usedHeights, usedWidth } from "./sizing.ts";

/** Lets a box be sized as if it were empty, and keep its baselines to itself. */
export function containable(inner: BoxLayout): BoxLayout {
  return {
    widths(context, box) {
      const { contain, containIntrinsicWidth: width } = box.style;
      if (!(contain & CONTAIN.inlineSize)) return inner.widths(context, box);
      return width === "none" ? inner.widths(context, context.memo(box, emptied)) : { min: width, max: width };
    },
    layout(context, box, given, token) {
      const { style } = box;
      const space =
        style.minHeight === "auto" && style.maxHeight === "none" ? given : withContentLimits(context, box, given);
      if (style.contain === 0) return inner.layout(context, box, space, token);
      const fragment = hasSizeContainment(style)
        ? layoutMonolith(inner, context, box, space, token)
        : inner.layout(context, box, space, token);
      if (!fragment || !(style.contain & CONTAIN.layout)) return fragment;
      return { ...fragment, firstBaseline: undefined, lastBaseline: undefined };
    },
  };
}

/** `min-height` and `max-height` may name the height of the content, which only a layout can tell. */
function withContentLimits(context: LayoutContext, box: Box, space: Space): Space {
  const { style } = box;
  if (space.forcedHeight !== undefined || (!isContentSize(style.minHeight) && !isContentSize(style.maxHeight)))
    return space;
  const edges = edgesOf(style, space.width, space.borders);
  const inset = vertical(edges.inset);
  const content = context.layoutWhole(box, { ...space, forcedHeight: "content", floats: undefined }).height - inset;
  const { height = content, min, max } = styleHeights(style, space.height, edges);
  const used = clamp(
    height,
    isContentSize(style.minHeight) ? content : min,
    isContentSize(style.maxHeight) ? content : max,
  );
  return used === content && style.height === "auto" ? space : { ...space, forcedHeight: used + inset };
}

/** The box without its content and its containment. A grid keeps its tracks. */
function emptied({ styler }: LayoutContext, box: Box): Box {
  return createBox(box.kind, styler.derive(box.style, { contain: 0 }), undefined, box.line);
}

/** The box with a block in it that is as tall as `contain-intrinsic-height` says. */
function standIn(context: LayoutContext, box: Box): Box {
  const { styler } = context;
  const { containIntrinsicHeight: height } = box.style;
  const empty = context.memo(box, emptied);
  if (height === "none") return empty;
  const style = styler.derive(styler.anonymousStyle(box.style, "block"), { height });
  return { ...empty, kind: "block", children: [createBox("block", style, undefined, box.line)] };
}

/** The box stays in one piece, unless some of it would then be lost off the sheet. */
function layoutMonolith(
  inner: BoxLayout,
  context: LayoutContext,
  box: Box,
  space: Space,
  token: BreakToken | undefined,
): Fragment | undefined {
  const edges = edgesOf(box.style, space.width, space.borders);
  const width = usedWidth(context, box, space, edges, usedHeights(box.style, space, edges).height);
  const whole = { ...space, ...UNBROKEN };
  const sized = { ...whole, forcedWidth: width + horizontal(edges.inset), floats: undefined };
  const forcedHeight = context.layoutWhole(context.memo(box, standIn), sized).height;
  if (token) return inner.layout(context, box, { ...space, forcedHeight }, token);
  if (forcedHeight > space.room + SLACK && space.urgency !== "must") return undefined;
  const fragment = inner.layout(context, box, { ...whole, forcedHeight }, undefined);
  if (!fragment || !runsOffSheet(context, reachOf(fragment), space)) return fragment;
  return inner.layout(context, box, { ...space, forcedHeight }, undefined);
}
