// The sixteen boxes in the margins of a page (https://drafts.csswg.org/css-page-3/#margin-dimension).
import type { Rect } from "../../backend/paint/matrix.ts";
import { clamp } from "../../core/numbers.ts";
import type { Sp } from "../../core/sp.ts";
import type { Offset } from "../../css/style/box.ts";
import type { MarginBoxName } from "../../css/style/page.ts";
import { PHYSICAL } from "../../css/style/writing-mode.ts";
import { definiteLength } from "../../css/values/length.ts";
import type { Box } from "../boxes/box.ts";
import { resolveAbsolutes } from "../layout/absolute.ts";
import { fragmentIn, type Size, sizeIn } from "../layout/axes/turn.ts";
import { boxIn } from "../layout/axes/views.ts";
import { edgesOf, horizontal, type Sides, vertical } from "../layout/edges.ts";
import { type Fragment, type Placed, stretchFragment } from "../layout/fragment.ts";
import { createSpace, type LayoutContext, UNBROKEN, type Widths } from "../layout/protocol.ts";
import { contentLength } from "../layout/sizing.ts";
import type { PageFacts } from "./facts.ts";
import type { PageGeometry } from "./geometry.ts";
import { marginBox } from "./margin-content.ts";
import { ABSENT, type Demand, shareSide } from "./margin-sizes.ts";

type Axis = "width" | "height";

/** A box with the part of the margin that percentages refer to, and its own share of that. */
interface Slot {
  readonly name: MarginBoxName;
  readonly box: Box;
  readonly strip: Rect;
  readonly rect: Rect;
}

export interface PlacedMarginBox extends Placed {
  readonly name: MarginBoxName;
}

/** Positions are from the top left corner of the sheet. */
export function layoutMarginBoxes(context: LayoutContext, page: PageGeometry, facts: PageFacts): PlacedMarginBox[] {
  return slotsOf(context, page, facts).map((slot) => placeBox(context, slot));
}

/** The top and the bottom margin that the boxes in them need. */
export function neededMargins(context: LayoutContext, page: PageGeometry, facts: PageFacts): [top: Sp, bottom: Sp] {
  const needed = { top: page.edges.margin.top, bottom: page.edges.margin.bottom };
  for (const slot of slotsOf(context, page, facts)) {
    const [side] = slot.name.split("-");
    if (side !== "top" && side !== "bottom") continue;
    const [, width] = spanOn("width", context, slot);
    const height = ownSize("height", context, slot, width) ?? contentSizes("height", context, slot.box, width).max;
    needed[side] = Math.max(needed[side], height + vertical(marginsOf(slot)));
  }
  return [needed.top, needed.bottom];
}

function slotsOf(context: LayoutContext, page: PageGeometry, facts: PageFacts): Slot[] {
  const boxes = new Map([...page.style.marginBoxes].map(([name, style]) => [name, marginBox(context, style, facts)]));
  const { top, right, bottom, left } = page.edges.margin;
  const [xs, ys] = [
    [0, left, page.style.width - right, page.style.width],
    [0, top, page.style.height - bottom, page.style.height],
  ];
  const cell = (column: number, row: number): Rect => ({
    x: xs[column],
    y: ys[row],
    width: xs[column + 1] - xs[column],
    height: ys[row + 1] - ys[row],
  });
  const corner = (column: number, row: number) => ({ strip: cell(column, row), rect: cell(column, row) });
  const places = new Map<string, Pick<Slot, "strip" | "rect">>([
    ["top-left-corner", corner(0, 0)],
    ["top-right-corner", corner(2, 0)],
    ["bottom-left-corner", corner(0, 2)],
    ["bottom-right-corner", corner(2, 2)],
  ]);
  for (const [side, strip, axis] of [
    ["top", cell(1, 0), "width"],
    ["bottom", cell(1, 2), "width"],
    ["left", cell(0, 1), "height"],
    ["right", cell(2, 1), "height"],
  ] as const) {
    const names = (axis === "width" ? ["left", "center", "right"] : ["top", "middle", "bottom"]).map(
      (place) => `${side}-${place}` as MarginBoxName,
    );
    const demands = names.map((name) => {
      const box = boxes.get(name);
      return box ? demandOf(axis, context, { name, box, strip, rect: strip }) : ABSENT;
    });
    shareSide(demands, strip[axis], boxes.has(names[1])).forEach((size, index) => {
      const start = axis === "width" ? "x" : "y";
      const offset = Math.round(((strip[axis] - size) * index) / 2);
      places.set(names[index], { strip, rect: { ...strip, [start]: strip[start] + offset, [axis]: size } });
    });
  }
  return [...boxes].flatMap(([name, box]) => {
    const place = places.get(name);
    return place ? [{ name, box, ...place }] : [];
  });
}

/** Percentages are of the strip's size on the same axis. */
function marginsOf({ box: { style }, strip }: Slot): Sides {
  const used = (margin: Offset, basis: Sp): Sp => definiteLength(margin, basis) ?? 0;
  return {
    top: used(style.marginTop, strip.height),
    right: used(style.marginRight, strip.width),
    bottom: used(style.marginBottom, strip.height),
    left: used(style.marginLeft, strip.width),
  };
}

const along = (axis: Axis, sides: Sides): Sp => (axis === "width" ? horizontal(sides) : vertical(sides));
const insetOf = (axis: Axis, { box, strip }: Slot): Sp => along(axis, edgesOf(box.style, strip.width).inset);

/** The box with the height of its content, in the terms of its own lines. */
function setAt(context: LayoutContext, box: Box, length: Sp, block: Size): Fragment {
  const sizes = { forcedWidth: length, forcedHeight: "content" } as const;
  return context.layoutWhole(
    boxIn(box, box.style.writingMode),
    createSpace(block.width, block.height, UNBROKEN, sizes),
  );
}

/** Of the border box. `across` is its size on the other axis. */
function contentSizes(axis: Axis, context: LayoutContext, box: Box, across: Sp): Widths {
  const { writingMode } = box.style;
  if ((axis === "width") !== (writingMode === PHYSICAL)) {
    const { height } = setAt(context, box, across, { width: across, height: 0 });
    return { min: height, max: height };
  }
  const { min, max } = context.contentWidths(boxIn(box, writingMode));
  const inset = along(axis, edgesOf(box.style, 0).inset);
  return { min: min + inset, max: max + inset };
}

/** The size of the border box that `width` or `height` gives. */
function ownSize(axis: Axis, context: LayoutContext, slot: Slot, across: Sp): Sp | undefined {
  const { box, strip } = slot;
  const size = box.style[axis];
  if (size === "min-content" || size === "max-content" || size === "fit-content") {
    const { min, max } = contentSizes(axis, context, box, across);
    return size === "min-content" ? min : size === "max-content" ? max : clamp(strip[axis], min, max);
  }
  const length = contentLength(box.style, size, strip[axis], insetOf(axis, slot));
  return length === undefined ? undefined : length + insetOf(axis, slot);
}

function demandOf(axis: Axis, context: LayoutContext, slot: Slot): Demand {
  const { box, strip } = slot;
  const { style } = box;
  const [inset, margin] = [insetOf(axis, slot), along(axis, marginsOf(slot))];
  const limits = axis === "width" ? [style.minWidth, style.maxWidth] : [style.minHeight, style.maxHeight];
  const [least = 0, most = Infinity] = limits.map((size) => contentLength(style, size, strip[axis], inset));
  const limit = (size: Sp): Sp => clamp(size - inset - margin, least, most) + inset + margin;
  const [, across] = spanOn(axis === "width" ? "height" : "width", context, slot);
  const { min, max } = contentSizes(axis, context, box, across);
  const fixed = ownSize(axis, context, slot, across);
  return {
    min: min + margin,
    max: max + margin,
    fixed: fixed === undefined ? undefined : limit(fixed + margin),
    limit,
  };
}

/**
 * The offset and the size of the border box in its slot. Across the margin, a box that is too large keeps its margin
 * towards the page area (https://drafts.csswg.org/css-page-3/#fixed-sizing).
 */
function spanOn(axis: Axis, context: LayoutContext, slot: Slot): [offset: Sp, size: Sp] {
  const { name, box, rect } = slot;
  const [first, last] = axis === "width" ? (["left", "right"] as const) : (["top", "bottom"] as const);
  const { [first]: start, [last]: end } = marginsOf(slot);
  const parts = name.split("-");
  const isAcross = parts[0] === first || parts[0] === last || name.endsWith("corner");
  const other = axis === "width" ? rect.height - vertical(marginsOf(slot)) : rect.width - horizontal(marginsOf(slot));
  const size = isAcross ? ownSize(axis, context, slot, other) : undefined;
  if (size === undefined) return [start, Math.max(0, rect[axis] - start - end)];
  const { style } = box;
  const margins = axis === "width" ? [style.marginLeft, style.marginRight] : [style.marginTop, style.marginBottom];
  const [autoStart, autoEnd] = margins.map((margin) => margin === "auto");
  const free = rect[axis] - size - start - end;
  if (free < 0 || (!autoStart && !autoEnd)) return [parts.includes(first) ? start + free : start, size];
  return [start + (autoStart ? (autoEnd ? Math.round(free / 2) : free) : 0), size];
}

function placeBox(context: LayoutContext, slot: Slot): PlacedMarginBox {
  const { name, box, rect } = slot;
  const { writingMode, verticalAlign } = box.style;
  const [[x, width], [y, height]] = [spanOn("width", context, slot), spanOn("height", context, slot)];
  const own = sizeIn({ width, height }, PHYSICAL, writingMode);
  const content = setAt(context, box, own.width, sizeIn(rect, PHYSICAL, writingMode));
  const share = verticalAlign === "middle" ? 0.5 : verticalAlign === "bottom" ? 1 : 0;
  const filled = stretchFragment(content, own.height, Math.round((own.height - content.height) * share));
  const fragment = fragmentIn(resolveAbsolutes(context, filled), writingMode, PHYSICAL);
  return { name, x: rect.x + x, y: rect.y + y, fragment };
}
