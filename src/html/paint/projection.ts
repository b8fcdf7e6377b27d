// Paints a plane in space onto the page. PDF keeps parallels parallel, so a plane in perspective is cut into triangles,
// each of which shows its part of one form.

import { IDENTITY, invert, type Matrix, type Rect } from "../../backend/paint/matrix.ts";
import { Painter } from "../../backend/paint/painter.ts";
import { Path } from "../../backend/paint/path.ts";
import { clamp, sumOf } from "../../core/numbers.ts";
import type { Pt } from "../../core/sp.ts";
import type { Matrix3d } from "../../css/style/transform.ts";
import { Unseen } from "../../frontend/paragraph/unseen.ts";
import type { Ref } from "../../pdf/objects.ts";
import { boundsOf, cornersOf, partSeen, sheetOf } from "./part-seen.ts";
import { withoutText } from "./text-background.ts";
import { NO_TRANSFORM, project } from "./transform.ts";

type Draw = (painter: Painter) => void;
type Corner = ReturnType<typeof project>;

/** How far a point may be from where it belongs. */
const TOLERANCE: Pt = 0.1;
const MOST_CUTS = 16;
/** Readers draw the whole form for each triangle, at its scale. All of that may be this large, in square points. */
const MOST_WORK = 1e7;
/** Readers show a seam between shapes that only touch. */
const OVERLAP: Pt = 0.4;
/** What lies closer to the eye than this share of its distance is left out. */
const NEAREST = 0.001;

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

/** The half of a cell at its first corner, and the matrix that puts it into its place. */
interface Triangle {
  readonly cell: Rect;
  readonly matrix: Matrix;
}

function paintInPerspective(painter: Painter, m: Matrix3d, whole: Rect, draw: Draw): void {
  const sheet = sheetOf(painter);
  const seen = partSeen(m, cornersOf(whole), sheet);
  // What would be cut off in any case takes no triangles, so it does not matter how near the eye it comes.
  const bounds = seen.length > 0 ? boundsOf(seen) : whole;
  const workOf = ({ matrix: [a, b, c, d] }: Triangle): number =>
    bounds.width * Math.hypot(a, b) * bounds.height * Math.hypot(c, d);
  let triangles: Triangle[] = [];
  let cells: Rect[] = [];
  for (let cuts = cutsFor(m, bounds); cuts > 0; cuts--) {
    cells = cellsOf(bounds, cuts).filter((cell) => partSeen(m, cornersOf(cell).toSpliced(2, 1), sheet).length > 0);
    triangles = cells.flatMap((cell) => triangleOf(m, cell) ?? []).filter((one) => workOf(one) < MOST_WORK / 2);
    if (sumOf(triangles, workOf) < MOST_WORK) break;
  }
  const roughly = (paint: Draw): void => {
    painter.save();
    painter.transform(triangles[triangles.length >> 1]?.matrix ?? IDENTITY);
    paint(painter);
    painter.restore();
  };
  // Triangles within triangles would multiply, and none are needed where nothing shows.
  const unseen = painter.document.part(Unseen);
  if (!painter.page || unseen.isPainting) {
    roughly(draw);
    return;
  }
  if (triangles.length < cells.length) {
    const hint = "Give it a larger perspective, or move it back.";
    painter.document.environment.log.warn("A box in perspective is too near the eye, so a part of it is left out", {
      hint,
    });
  }
  const picture = new Painter(painter.document);
  picture.depth = painter.depth + 1;
  draw(picture);
  const form = picture.writeForm(bounds);
  withoutText(painter, () => {
    for (const triangle of triangles) paintTriangle(painter, form, triangle);
  });
  // An invisible copy holds the text, the links and the tags once.
  roughly((target) => unseen.paint(() => target.group({ bounds: whole, opacity: 0 }, draw)));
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

/** Each cell twice: from its first corner, and from the opposite one. */
function cellsOf(bounds: Rect, cuts: number): Rect[] {
  const [width, height] = [bounds.width / cuts, bounds.height / cuts];
  return Array.from({ length: cuts * cuts }, (_, index) => {
    const [x, y] = [bounds.x + (index % cuts) * width, bounds.y + Math.floor(index / cuts) * height];
    return [
      { x, y, width, height },
      { x: x + width, y: y + height, width: -width, height: -height },
    ];
  }).flat();
}

function triangleOf(m: Matrix3d, cell: Rect): Triangle | undefined {
  const { x, y, width, height } = cell;
  const corners = [project(m, x, y), project(m, x + width, y), project(m, x, y + height)];
  if (corners.some(({ w }) => w < NEAREST)) return undefined;
  const [start, across, up] = corners;
  const [a, b] = [(across.x - start.x) / width, (across.y - start.y) / width];
  const [c, d] = [(up.x - start.x) / height, (up.y - start.y) / height];
  const matrix: Matrix = [a, b, c, d, start.x - a * x - c * y, start.y - b * x - d * y];
  return invert(matrix) && { cell, matrix };
}

function paintTriangle(painter: Painter, form: Ref, { cell: { x, y, width, height }, matrix }: Triangle): void {
  const [a, b, c, d] = matrix;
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
}
