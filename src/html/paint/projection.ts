// Paints a plane in space onto the page. PDF keeps parallels parallel, so a plane in perspective is cut into triangles,
// each of which shows its part of one form.

import { invert, type Matrix, type Rect } from "../../backend/paint/matrix.ts";
import { Painter } from "../../backend/paint/painter.ts";
import { Path } from "../../backend/paint/path.ts";
import { clamp } from "../../core/numbers.ts";
import type { Pt } from "../../core/sp.ts";
import type { Matrix3d } from "../../css/style/transform.ts";
import type { Ref } from "../../pdf/objects.ts";
import { withoutText } from "./text-background.ts";
import { NO_TRANSFORM, project } from "./transform.ts";

type Draw = (painter: Painter) => void;
type Corner = ReturnType<typeof project>;

/** How far a point may be from where it belongs. */
const TOLERANCE: Pt = 0.1;
const MOST_CUTS = 24;
/** Readers show a seam between shapes that only touch. */
const OVERLAP: Pt = 0.4;
/** What lies closer to the eye than this share of its distance is left out. */
const NEAREST = 1e-3;

/** `bounds` holds all that `draw` paints. */
export function paintProjected(painter: Painter, m: Matrix3d, bounds: () => Rect, draw: Draw): void {
  if (m === NO_TRANSFORM) draw(painter);
  else if (Math.abs(m[3]) + Math.abs(m[7]) > 1e-9) paintInPerspective(painter, m, bounds(), draw);
  else if (m[15] > 0) {
    const [a, b, c, d, e, f] = [0, 1, 4, 5, 12, 13].map((at) => m[at] / m[15]);
    painter.save();
    painter.transform([a, b, c, d, e, f]);
    draw(painter);
    painter.restore();
  }
}

function paintInPerspective(painter: Painter, m: Matrix3d, bounds: Rect, draw: Draw): void {
  const cuts = cutsFor(m, bounds);
  const [width, height] = [bounds.width / cuts, bounds.height / cuts];
  const picture = new Painter(painter.document);
  picture.depth = painter.depth + 1;
  draw(picture);
  const form = picture.writeForm(bounds);
  let middle: Matrix | undefined;
  withoutText(painter, () => {
    for (let cell = 0; cell < cuts * cuts; cell++) {
      const [x, y] = [bounds.x + (cell % cuts) * width, bounds.y + Math.floor(cell / cuts) * height];
      for (const matrix of [
        paintTriangle(painter, form, m, { x, y, width, height }),
        paintTriangle(painter, form, m, { x: x + width, y: y + height, width: -width, height: -height }),
      ])
        if (!middle || cell <= (cuts * (cuts + 1)) / 2) middle = matrix ?? middle;
    }
  });
  if (!middle) return;
  // An invisible copy holds the text, the links and the tags once.
  painter.save();
  painter.transform(middle);
  painter.group({ bounds, opacity: 0 }, draw);
  painter.restore();
}

/** The error falls with the square of the number of cuts. */
function cutsFor(m: Matrix3d, { x, y, width, height }: Rect): number {
  const at = (across: number, up: number): Corner => project(m, x + across * width, y + up * height);
  const centre = at(0.5, 0.5);
  const errors = [0, 1].map((up) => {
    const [one, other] = [at(0, up), at(1, 1 - up)];
    if (one.w < NEAREST || other.w < NEAREST) return Infinity;
    return Math.hypot((one.x + other.x) / 2 - centre.x, (one.y + other.y) / 2 - centre.y);
  });
  return clamp(Math.ceil(Math.sqrt(Math.max(...errors) / TOLERANCE)), 1, MOST_CUTS);
}

/** The half of the cell at its first corner. Returns the matrix with which it was painted. */
function paintTriangle(painter: Painter, form: Ref, m: Matrix3d, { x, y, width, height }: Rect): Matrix | undefined {
  const corners = [project(m, x, y), project(m, x + width, y), project(m, x, y + height)];
  if (corners.some(({ w }) => w < NEAREST)) return undefined;
  const [start, across, up] = corners;
  const [a, b] = [(across.x - start.x) / width, (across.y - start.y) / width];
  const [c, d] = [(up.x - start.x) / height, (up.y - start.y) / height];
  const matrix: Matrix = [a, b, c, d, start.x - a * x - c * y, start.y - b * x - d * y];
  if (!invert(matrix)) return undefined;
  const [left, low] = [
    (OVERLAP * Math.sign(width)) / Math.hypot(a, b),
    (OVERLAP * Math.sign(height)) / Math.hypot(c, d),
  ];
  painter.save();
  painter.transform(matrix);
  const outline = new Path().moveTo(x - left, y - low).lineTo(x + width + 3 * left, y - low);
  painter.clip(outline.lineTo(x - left, y + height + 3 * low).close());
  painter.xObject(form);
  painter.restore();
  return matrix;
}
