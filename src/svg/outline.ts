// Outlines that can be measured and transformed before they become a Path.
import { IDENTITY, type Matrix, type Rect, transformPoint } from "../backend/paint/matrix.ts";
import { Path } from "../backend/paint/path.ts";
import { lazyLibrary } from "../core/library.ts";

const svgPath = lazyLibrary<typeof import("svgpath")>("svgpath");

export type Point = readonly [x: number, y: number];

export interface Segment {
  readonly kind: "move" | "line" | "curve" | "close";
  /** The pen's place, any control points, and the end. */
  readonly points: readonly Point[];
  /** An arc is several curves, and only the last ends in a vertex. */
  readonly withinArc?: boolean;
}

export type Outline = readonly Segment[];

const CURVE_STEPS = 64;

export function endOf({ points }: Segment): Point {
  return points[points.length - 1];
}

/** Reads path data up to its first error, as browsers do (https://www.w3.org/TR/SVG2/paths.html#PathDataErrorHandling). */
export function parsePathData(data: string): { outline: Outline; error?: string } {
  const path = svgPath()(data);
  if (!path.err) return { outline: toOutline(path) };
  const end = Number(/at pos (\d+)/.exec(path.err)?.[1] ?? 0);
  const lastCommand = data.slice(0, end).search(/[a-df-z][^a-df-z]*$/i);
  const sound = [end, Math.max(0, lastCommand)]
    .map((length) => svgPath()(data.slice(0, length)))
    .find(({ err }) => !err);
  return { outline: sound ? toOutline(sound) : [], error: path.err.replace("SvgPath: ", "") };
}

function toOutline(path: ReturnType<ReturnType<typeof svgPath>>): Outline {
  const outline: Segment[] = [];
  let start: Point = [0, 0];
  path.abs().unshort();
  path.iterate(([command, ...v]: [string, ...number[]], _, x, y) => {
    const pen: Point = [x, y];
    const at = (i: number): Point => [v[i], v[i + 1]];
    const twoThirds = ([px, py]: Point): Point => [(px + 2 * v[0]) / 3, (py + 2 * v[1]) / 3];
    if (command === "M") start = at(0);
    if (command === "M") outline.push({ kind: "move", points: [start] });
    else if (command === "L") outline.push({ kind: "line", points: [pen, at(0)] });
    else if (command === "H") outline.push({ kind: "line", points: [pen, [v[0], y]] });
    else if (command === "V") outline.push({ kind: "line", points: [pen, [x, v[0]]] });
    else if (command === "C") outline.push({ kind: "curve", points: [pen, at(0), at(2), at(4)] });
    else if (command === "Q") outline.push({ kind: "curve", points: [pen, twoThirds(pen), twoThirds(at(2)), at(2)] });
    else if (command === "A") outline.push(...arcOutline(pen, v));
    else outline.push({ kind: "close", points: [pen, start] });
  });
  return outline;
}

function arcOutline(pen: Point, parameters: readonly number[]): Outline {
  const curves = toOutline(svgPath()(`M${pen} A${parameters}`).unarc()).slice(1);
  return curves.map((curve, i) => ({ ...curve, withinArc: i < curves.length - 1 }));
}

export function polyline(points: readonly Point[], closed: boolean): Outline {
  const outline = points.map(
    (point, i): Segment =>
      i === 0 ? { kind: "move", points: [point] } : { kind: "line", points: [points[i - 1], point] },
  );
  if (closed && points.length > 0) outline.push({ kind: "close", points: [points[points.length - 1], points[0]] });
  return outline;
}

/** Appends the outline to `path`. */
export function toPath(outline: Outline, matrix: Matrix = IDENTITY, path = new Path()): Path {
  const place = ([x, y]: Point): [number, number] => transformPoint(matrix, x, y);
  for (const { kind, points } of outline) {
    if (kind === "move") path.moveTo(...place(points[0]));
    else if (kind === "line") path.lineTo(...place(points[1]));
    else if (kind === "curve") path.curveTo(...place(points[1]), ...place(points[2]), ...place(points[3]));
    else path.close();
  }
  return path;
}

function onCurve([a, b, c, d]: readonly Point[], t: number): Point {
  const u = 1 - t;
  const mix = (i: number): number => u * u * u * a[i] + 3 * u * t * (u * b[i] + t * c[i]) + t * t * t * d[i];
  return [mix(0), mix(1)];
}

/** Where a curve turns back along one axis: the roots of its derivative. */
function turningPoints(points: readonly Point[], axis: number): number[] {
  const [p0, p1, p2, p3] = points.map((point) => point[axis]);
  if (Math.min(p1, p2) >= Math.min(p0, p3) && Math.max(p1, p2) <= Math.max(p0, p3)) return [];
  const [a, b, c] = [p3 - 3 * p2 + 3 * p1 - p0, 2 * (p2 - 2 * p1 + p0), p1 - p0];
  const root = Math.sqrt(b * b - 4 * a * c);
  const roots = Math.abs(a) < 1e-9 ? [-c / b] : [(-b + root) / (2 * a), (-b - root) / (2 * a)];
  return roots.filter((t) => t > 0 && t < 1);
}

/** The tightest rectangle around the outline. */
export function boundsOf(outline: Outline): Rect {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  const include = ([x, y]: Point): void => {
    left = Math.min(left, x);
    top = Math.min(top, y);
    right = Math.max(right, x);
    bottom = Math.max(bottom, y);
  };
  for (const segment of outline) {
    include(endOf(segment));
    if (segment.kind !== "curve") continue;
    for (const axis of [0, 1]) for (const t of turningPoints(segment.points, axis)) include(onCurve(segment.points, t));
  }
  return { x: left, y: top, width: right - left, height: bottom - top };
}

/** A straight piece of an outline. `from` is the length of all before it. */
export interface Step {
  readonly start: Point;
  readonly angle: number;
  readonly from: number;
}

export function flatten(outline: Outline): { steps: Step[]; length: number } {
  const steps: Step[] = [];
  let length = 0;
  for (const { kind, points } of outline) {
    const corners =
      kind === "curve" ? Array.from({ length: CURVE_STEPS + 1 }, (_, i) => onCurve(points, i / CURVE_STEPS)) : points;
    for (let i = 1; i < corners.length; i++) {
      const [dx, dy] = [corners[i][0] - corners[i - 1][0], corners[i][1] - corners[i - 1][1]];
      if (dx !== 0 || dy !== 0) steps.push({ start: corners[i - 1], angle: Math.atan2(dy, dx), from: length });
      length += Math.hypot(dx, dy);
    }
  }
  return { steps, length };
}
