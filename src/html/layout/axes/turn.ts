// Turns fragments from the axes of one writing mode to those of another. No other code converts between the two.
import { drawing, hlist } from "../../../backend/node/create.ts";
import type { HList } from "../../../backend/node/nodes.ts";
import { type Matrix, type Rect, transformRect } from "../../../backend/paint/matrix.ts";
import type { Painter } from "../../../backend/paint/painter.ts";
import { type Sp, toPt } from "../../../core/sp.ts";
import { areOrthogonal, PHYSICAL, type Side, sideIn, type WritingMode } from "../../../css/style/writing-mode.ts";
import type { Mark } from "../../boxes/box.ts";
import { type Edges, horizontal, NO_EDGES, type Sides, vertical } from "../edges.ts";
import type { Fragment, PaintHook, Placed } from "../fragment.ts";
import { boxIn } from "./views.ts";

export interface Size {
  readonly width: Sp;
  readonly height: Sp;
}

/** The way that leads away from each side, with y upwards as the painter has it. */
const INWARDS: Readonly<Record<Side, readonly [x: number, y: number]>> = {
  left: [1, 0],
  right: [-1, 0],
  top: [0, -1],
  bottom: [0, 1],
};

/** For the painter's coordinates. */
export function matrixOf(from: WritingMode, to: WritingMode): Matrix {
  return [...INWARDS[sideIn("left", from, to)], ...INWARDS[sideIn("bottom", from, to)], 0, 0];
}

/**
 * The axes in which the lines of a mode are drawn, with the tops of sideways letters at their top. In `vertical-lr`
 * that side comes last, so there a line is upside down among its blocks.
 */
export const lineAxes = (mode: WritingMode): WritingMode => (mode === "vertical-lr" ? "vertical-rl" : mode);

export const isInverted = (mode: WritingMode): boolean => mode === "vertical-lr";

export function sidesIn<Value>(
  sides: Readonly<Record<Side, Value>>,
  from: WritingMode,
  to: WritingMode,
): Record<Side, Value> {
  const at = (side: Side): Value => sides[sideIn(side, to, from)];
  return { top: at("top"), right: at("right"), bottom: at("bottom"), left: at("left") };
}

export function edgesIn(edges: Edges, from: WritingMode, to: WritingMode): Edges {
  if (edges === NO_EDGES) return edges;
  const turn = (sides: Sides): Sides => sidesIn(sides, from, to);
  return { margin: turn(edges.margin), border: turn(edges.border), inset: turn(edges.inset) };
}

export function sizeIn({ width, height }: Size, from: WritingMode, to: WritingMode): Size {
  return areOrthogonal(from, to) ? { width: height, height: width } : { width, height };
}

/** Where a rectangle lies in a container of that size. Here y runs downwards. */
export function rectIn(rect: Rect, container: Size, from: WritingMode, to: WritingMode): Rect {
  const { x, y, width, height } = rect;
  const gaps = { top: y, right: container.width - x - width, bottom: container.height - y - height, left: x };
  return { x: gaps[sideIn("left", to, from)], y: gaps[sideIn("top", to, from)], ...sizeIn(rect, from, to) };
}

export function fragmentIn(fragment: Fragment, from: WritingMode, to: WritingMode): Fragment {
  if (from === to) return fragment;
  const { box, edges, slice, line, underlay, overlay } = fragment;
  const size = sizeIn(fragment, from, to);
  const content = { width: fragment.width - horizontal(edges.inset), height: fragment.height - vertical(edges.inset) };
  const start = sideIn("top", from, to);
  const baseline = (at: Sp | undefined): Sp | undefined =>
    at === undefined || start === "top" ? at : start === "bottom" ? size.height - at : undefined;
  const hook = (paint: PaintHook): PaintHook => turnedHook(paint, matrixOf(from, to), fragment);
  return {
    ...fragment,
    ...size,
    box: box && boxIn(box, to),
    edges: edgesIn(edges, from, to),
    children: fragment.children.map((child) => placedIn(child, content, from, to)),
    slice: slice && { ...slice, edges: edgesIn(slice.edges, from, to), start: sideIn(slice.start ?? "top", from, to) },
    firstBaseline: baseline(fragment.firstBaseline),
    lastBaseline: baseline(fragment.lastBaseline),
    underlay: underlay && hook(underlay),
    overlay: overlay && hook(overlay),
    line: line && lineIn(line, size, from, to),
    marks: fragment.marks?.map((mark): Mark => ("box" in mark ? { ...mark, box: boxIn(mark.box, to) } : mark)),
    floats: undefined,
  };
}

/** `container` is the content box of its parent. */
export function placedIn({ x, y, fragment }: Placed, container: Size, from: WritingMode, to: WritingMode): Placed {
  const rect = rectIn({ x, y, width: fragment.width, height: fragment.height }, container, from, to);
  return { x: rect.x, y: rect.y, fragment: fragmentIn(fragment, from, to) };
}

function turnedHook(paint: PaintHook, matrix: Matrix, { width, height }: Size): PaintHook {
  const bounds = transformRect(matrix, { x: 0, y: -toPt(height), width: toPt(width), height: toPt(height) });
  return (painter, left, top) => {
    painter.save();
    painter.transform([matrix[0], matrix[1], matrix[2], matrix[3], left - bounds.x, top - bounds.y - bounds.height]);
    paint(painter, 0, 0);
    painter.restore();
  };
}

/** The line that each turned one draws, and the mode that it was set in. */
const originals = new WeakMap<HList, { readonly line: HList; readonly mode: WritingMode }>();

export const originalLine = (line: HList): HList => originals.get(line)?.line ?? line;

function lineIn(current: HList, { width, height }: Size, from: WritingMode, to: WritingMode): HList {
  const { line, mode } = originals.get(current) ?? { line: current, mode: from };
  if (mode === to) return line;
  const paint = turnedHook(
    (painter: Painter, left, top) => painter.box(line, left, top),
    matrixOf(lineAxes(mode), to),
    {
      width: line.width,
      height: line.height + line.depth,
    },
  );
  const turned = hlist(drawing(width, height, 0, paint), width, height, 0);
  originals.set(turned, { line, mode });
  return turned;
}

/** Lets something in a line of that mode paint in the page's own axes. `draw` gets `area` as it lies in those. */
export function paintUpright(painter: Painter, mode: WritingMode, area: Rect, draw: (area: Rect) => void): void {
  painter.save();
  painter.transform(matrixOf(PHYSICAL, lineAxes(mode)));
  draw(transformRect(matrixOf(lineAxes(mode), PHYSICAL), area));
  painter.restore();
}
