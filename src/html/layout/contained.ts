// Size and layout containment (https://drafts.csswg.org/css-contain-2/#containment-size).

import { CONTAIN, hasSizeContainment } from "../../css/style/containment.ts";
import { type Box, createBox } from "../boxes/box.ts";
import { edgesOf, horizontal, SLACK } from "./edges.ts";
import type { Fragment } from "./fragment.ts";
import { reachOf } from "./items/plan.ts";
import { type BoxLayout, type BreakToken, type LayoutContext, type Space, UNBROKEN } from "./protocol.ts";
import { runsOffSheet } from "./replaced.ts";
import { usedHeights, usedWidth } from "./sizing.ts";

/** Lets a box be sized as if it were empty, and keep its baselines to itself. */
export function containable(inner: BoxLayout): BoxLayout {
  return {
    widths(context, box) {
      const { contain, containIntrinsicWidth: width } = box.style;
      if (!(contain & CONTAIN.inlineSize)) return inner.widths(context, box);
      return width === "none" ? inner.widths(context, context.memo(box, emptied)) : { min: width, max: width };
    },
    layout(context, box, space, token) {
      const { style } = box;
      if (style.contain === 0) return inner.layout(context, box, space, token);
      const fragment = hasSizeContainment(style)
        ? layoutMonolith(inner, context, box, space, token)
        : inner.layout(context, box, space, token);
      if (!fragment || !(style.contain & CONTAIN.layout)) return fragment;
      return { ...fragment, firstBaseline: undefined, lastBaseline: undefined };
    },
  };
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
