// A line of a paragraph as a fragment, with what stands in it as its children.

import type { Drawing, HList } from "../../backend/node/nodes.ts";
import { advanceOf } from "../../backend/shipout/paint-box.ts";
import type { Sp } from "../../core/sp.ts";
import type { WritingMode } from "../../css/style/writing-mode.ts";
import type { Line } from "../../frontend/paragraph/paragraph.ts";
import type { InlineSpan } from "../boxes/box.ts";
import { isInverted } from "../layout/axes/turn.ts";
import { edgesOf } from "../layout/edges.ts";
import { type Fragment, lineFragment, markFragment, type Placed, placeholder } from "../layout/fragment.ts";
import type { LayoutContext } from "../layout/protocol.ts";
import type { InlinePoint } from "./source.ts";
import { textStyleOf } from "./text-style.ts";

export function placeLine(
  context: LayoutContext,
  mode: WritingMode,
  line: Line,
  y: Sp,
  atomics: ReadonlyMap<Drawing["paint"], Fragment> | undefined,
): Placed {
  const { box } = line;
  const children = line.markers.length > 0 || atomics ? pointsOf(context, line) : undefined;
  if (children && atomics) addAtomics(children, box, atomics, 0, baselineOf(box, mode), isInverted(mode));
  return {
    x: box.shift,
    y,
    fragment: lineFragment(box, children),
  };
}

/** From the side of the line that comes first among the blocks. */
export const baselineOf = (line: HList, mode: WritingMode): Sp => (isInverted(mode) ? line.depth : line.height);

function pointsOf(context: LayoutContext, line: Line): Placed[] {
  const { shift, width, height, depth } = line.box;
  const children: Placed[] = [];
  for (const { marker, x } of line.markers) {
    const point = marker.value as InlinePoint;
    if (point.kind === "marks") children.push({ x: x - shift, y: 0, fragment: markFragment(point.marks) });
    if (point.kind === "start" || point.kind === "end")
      children.push(cornerOf(context, line, point.span, point.kind, x - shift));
    if (point.kind !== "out-of-flow") continue;
    const { box, leads } = point;
    const isInline = box.style.wasInline || box.style.position === "static";
    const placed = isInline
      ? { x: x - shift, y: 0, fragment: placeholder(box) }
      : { x: -shift, y: leads ? 0 : height + depth, fragment: placeholder(box, shift + width) };
    children.push(placed);
  }
  return children;
}

/** Where a positioned span starts or ends, as tall as its padding box. */
function cornerOf(context: LayoutContext, line: Line, span: InlineSpan, edge: "start" | "end", x: Sp): Placed {
  const { ascent, descent } = context.typesetter.resolve(textStyleOf(span.style)).format.glyphStyle;
  const { inset, border } = edgesOf(span.style, line.box.width);
  const [over, under] = isInverted(span.style.axes) ? [descent, ascent] : [ascent, descent];
  const [above, below] = [over + inset.top - border.top, under + inset.bottom - border.bottom];
  const isLeft = (edge === "start") === (span.style.direction === "ltr");
  return {
    x: isLeft ? x - inset.left + border.left : x + inset.right - border.right,
    y: baselineOf(line.box, span.style.axes) - above,
    fragment: markFragment(undefined, 0, above + below),
    corner: { of: span, edge },
  };
}

function addAtomics(
  children: Placed[],
  list: HList,
  atomics: ReadonlyMap<Drawing["paint"], Fragment>,
  left: number,
  baseline: Sp,
  inverted: boolean,
): void {
  let x = left;
  for (let node = list.list; node; node = node.next) {
    if (node.kind === "hlist")
      addAtomics(children, node, atomics, x, baseline + (inverted ? -node.shift : node.shift), inverted);
    else if (node.kind === "drawing") {
      const fragment = atomics.get(node.paint);
      const margin = fragment?.edges.margin;
      const top = baseline - (inverted ? node.depth : node.height);
      if (margin) children.push({ x: Math.round(x) + margin.left, y: top + margin.top, fragment });
    }
    x += advanceOf(node, list);
  }
}
