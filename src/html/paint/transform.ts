// A box's transform as a matrix (https://drafts.csswg.org/css-transforms-2/#3d-transform-rendering), in the painter's
// coordinates: points, with y upwards.

import type { Matrix, Rect } from "../../backend/paint/matrix.ts";
import { type Pt, type Sp, toPt } from "../../core/sp.ts";
import { perspectiveMatrix } from "../../css/properties/transform.ts";
import type { ComputedStyle } from "../../css/style/computed-style.ts";
import type { Matrix3d } from "../../css/style/transform.ts";
import type { Point } from "../../css/values/length.ts";
import type { Edges } from "../layout/edges.ts";
import { resolvePoints } from "./gradient.ts";
import { areaShape } from "./shape.ts";

export const NO_TRANSFORM: Matrix3d = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];

/** One pixel along each axis of CSS, and w. */
const AXES = [0.75, -0.75, 0.75, 1];

const fromCss = (matrix: Matrix3d): Matrix3d => matrix.map((value, at) => (value * AXES[at % 4]) / AXES[at >> 2]);
const shift = (x: Pt, y: Pt, z: Pt = 0): Matrix3d => [...NO_TRANSFORM.slice(0, 12), x, y, z, 1];

/** Applies `inner` first. */
export function multiply(outer: Matrix3d, inner: Matrix3d): Matrix3d {
  return inner.map((_, at) => {
    const [row, column] = [at % 4, at - (at % 4)];
    let sum = 0;
    for (let step = 0; step < 4; step++) sum += outer[4 * step + row] * inner[column + step];
    return sum;
  });
}

function around(origin: Point & { z?: Sp }, { x, y, width, height }: Rect, steps: readonly Matrix3d[]): Matrix3d {
  const [left, top] = [x + resolvePoints(origin.x, width), y + height - resolvePoints(origin.y, height)];
  const depth = toPt(origin.z ?? 0);
  return [...steps, shift(-left, -top, -depth)].reduce(multiply, shift(left, top, depth));
}

/** `rect` is the border box. */
export function transformOf(style: ComputedStyle, rect: Rect, edges: Edges): Matrix3d {
  if (style.transform.length === 0) return NO_TRANSFORM;
  const isInner = style.transformBox === "content-box" || style.transformBox === "fill-box";
  const box = isInner ? areaShape(rect, edges, "content-box") : rect;
  const steps = style.transform.map((step): Matrix3d => {
    if (step.kind === "translate") return shift(resolvePoints(step.x, box.width), -resolvePoints(step.y, box.height));
    if (step.kind === "matrix3d") return fromCss(step.matrix);
    return [step.a, -step.b, 0, 0, -step.c, step.d, 0, 0, ...NO_TRANSFORM.slice(8)];
  });
  return around(style.transformOrigin, box, steps);
}

/** What the box's `perspective` does to its children. */
export function perspectiveOf({ perspective, perspectiveOrigin }: ComputedStyle, rect: Rect): Matrix3d {
  return perspective === "none"
    ? NO_TRANSFORM
    : around(perspectiveOrigin, rect, [fromCss(perspectiveMatrix(perspective))]);
}

/** What the matrix does on the page, without its perspective. */
export const flattened = (m: Matrix3d): Matrix => [m[0], m[1], m[4], m[5], m[12], m[13]];

/** Where a point of the box's plane lands. It is behind the eye unless `w` is positive. */
export function project(m: Matrix3d, x: Pt, y: Pt): { x: Pt; y: Pt; z: Pt; w: number } {
  const [left, up, z, w] = [0, 1, 2, 3].map((row) => m[row] * x + m[4 + row] * y + m[12 + row]);
  return { x: left / w, y: up / w, z: z / w, w };
}

/** The determinant of what is left without one row and the column of z. */
function minor(m: Matrix3d, without: number): number {
  const [a, b, c] = [0, 1, 2, 3].filter((row) => row !== without).map((row) => [m[row], m[4 + row], m[12 + row]]);
  return a[0] * (b[1] * c[2] - b[2] * c[1]) - a[1] * (b[0] * c[2] - b[2] * c[0]) + a[2] * (b[0] * c[1] - b[1] * c[0]);
}

/** Which side of the box is seen: none, if the matrix has no inverse or shows the box from its edge. */
export function sideSeen(m: Matrix3d): "front" | "back" | undefined {
  const flat = minor(m, 2);
  const whole = m[8] * minor(m, 0) - m[9] * minor(m, 1) + m[10] * flat - m[11] * minor(m, 3);
  if (!(Math.abs(flat) > 1e-14 && Math.abs(whole) > 0)) return undefined;
  return flat / whole > 0 ? "front" : "back";
}
