// A legend stands in the top border of its fieldset, which gets as thick as it needs to be
// (https://html.spec.whatwg.org/#the-fieldset-and-legend-elements).
import { ARTIFACT } from "../../backend/structure.ts";
import { SP_PER_PT, type Sp } from "../../core/sp.ts";
import type { Box } from "../boxes/box.ts";
import { borderLines, paintBorder } from "../paint/border.ts";
import { paintDecoration } from "../paint/decoration.ts";
import { cutOf, rectOf } from "../paint/effects.ts";
import { borderShape, growShape, ringOf } from "../paint/shape.ts";
import { type Edges, edgesOf, horizontal } from "./edges.ts";
import { type Fragment, type Placed, withChildren } from "./fragment.ts";
import { alignItem, createAxis } from "./items/alignment.ts";
import {
  type BoxLayout,
  type BreakToken,
  createSpace,
  type LayoutContext,
  type Space,
  UNBROKEN,
  type Widths,
} from "./protocol.ts";
import { usedWidth } from "./sizing.ts";

function withoutLegend(_context: LayoutContext, box: Box): Box {
  return { ...box, children: box.children.slice(1), extras: { ...box.extras, legend: undefined } };
}

export function fieldsetWidths(inner: BoxLayout, context: LayoutContext, box: Box): Widths {
  const [body, legend] = [
    inner.widths(context, context.memo(box, withoutLegend)),
    context.contributions(box.children[0]),
  ];
  return { min: Math.max(body.min, legend.min), max: Math.max(body.max, legend.max) };
}

export function layoutFieldset(
  inner: BoxLayout,
  context: LayoutContext,
  box: Box,
  space: Space,
  token: BreakToken | undefined,
): Fragment | undefined {
  const { style } = box;
  const edges = edgesOf(style, space.width);
  const width = usedWidth(context, box, space, edges, undefined);
  const legend = context.layoutWhole(box.children[0], createSpace(width, undefined, UNBROKEN, { autoWidth: "fit" }));
  const { margin } = legend.edges;
  const top = Math.max(0, Math.round((edges.border.top - legend.height) / 2));
  const extra = Math.max(0, top + legend.height + margin.bottom - edges.border.top);
  const body = context.memo(box, thickenedBodies)(extra, token !== undefined);
  const laid = inner.layout(context, body, { ...space, forcedWidth: width + horizontal(edges.inset) }, token);
  if (!laid) return undefined;
  const fragment = { ...laid, box };
  if (token) return fragment;
  const { justifySelf } = box.children[0].style;
  const free = width - legend.width - horizontal(margin);
  const x =
    margin.left +
    alignItem(box.children[0].style, justifySelf === "auto" ? "start" : justifySelf, free, createAxis(style, true));
  const placed = { x, y: top - laid.edges.inset.top, fragment: legend };
  return withGap(withChildren(fragment, [placed, ...laid.children]), placed, edges);
}

/** The legend takes what it adds to the border from a given `height` and its limits. A repeated border has no legend in it. */
function thickenedBodies(context: LayoutContext, box: Box): (extra: Sp, isRest: boolean) => Box {
  const plain = context.memo(box, withoutLegend);
  const { height, minHeight, maxHeight, boxSizing, borderTopWidth, boxDecorationBreak } = box.style;
  const known = new Map<string, Box>();
  return (extra, isRest) => {
    const less = <Value>(size: Value): Value | Sp =>
      typeof size === "number" && boxSizing === "content-box" ? Math.max(0, size - extra) : size;
    const changes = {
      borderTopWidth: borderTopWidth + (isRest && boxDecorationBreak === "clone" ? 0 : extra),
      height: less(height),
      minHeight: less(minHeight),
      maxHeight: less(maxHeight),
    };
    const key = `${extra} ${changes.borderTopWidth}`;
    const body = known.get(key) ?? { ...plain, style: context.styler.derive(box.style, changes) };
    known.set(key, body);
    return body;
  };
}

/** The border runs through the middle of the legend, and leaves a gap for it. */
function withGap(fieldset: Fragment, legend: Placed, { border: own, inset: ownInset }: Edges): Fragment {
  const { box, edges, width, height } = fieldset;
  if (!box) return fieldset;
  const drop = Math.max(0, Math.round((legend.fragment.height - own.top) / 2));
  const drawn = { ...edges, border: { ...edges.border, top: own.top }, inset: { ...edges.inset, top: ownInset.top } };
  const clips = box.style.overflowY !== "visible";
  return {
    ...fieldset,
    // What hides its overflow still shows its legend.
    edges: clips ? { ...edges, border: { ...edges.border, top: 0 } } : edges,
    decoration: "none",
    underlay(painter, left, top) {
      if (box.style.visibility !== "visible") return;
      const [x, y] = [left * SP_PER_PT, -top * SP_PER_PT];
      const rect = rectOf({ ...fieldset, width, height: height - drop }, x, y + drop);
      const covered = { ...legend.fragment, height: Math.max(legend.fragment.height, own.top) };
      const gap = rectOf(covered, x + edges.inset.left + legend.x, y);
      paintDecoration(painter, box.style, rect, drawn, "background", cutOf(fieldset));
      painter.save();
      painter.clip(ringOf(growShape(rect, gap.height), gap), "evenodd");
      painter.tagged(ARTIFACT, () =>
        paintBorder(painter, borderShape(box.style, rect, cutOf(fieldset)), drawn.border, borderLines(box.style)),
      );
      painter.restore();
    },
  };
}
