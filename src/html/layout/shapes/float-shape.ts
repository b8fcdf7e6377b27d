// The contour that `shape-outside` gives a float (https://drafts.csswg.org/css-shapes-1/#shape-outside-property).
import type { Rect } from "../../../backend/paint/matrix.ts";
import type { Path } from "../../../backend/paint/path.ts";
import { SP_PER_PT, type Sp, toPt } from "../../../core/sp.ts";
import type { ShapeOutside } from "../../../css/style/shapes.ts";
import { PHYSICAL } from "../../../css/style/writing-mode.ts";
import { resolveLength } from "../../../css/values/length.ts";
import type { Box } from "../../boxes/box.ts";
import { clipPathOf } from "../../paint/clip-path.ts";
import { areaShape, borderShape, insetShape, pathOf } from "../../paint/shape.ts";
import { edgesIn, rectIn, sizeIn } from "../axes/turn.ts";
import { boxIn } from "../axes/views.ts";
import { edgesOf, horizontal, vertical } from "../edges.ts";
import type { Fragment } from "../fragment.ts";
import type { Contour, Segment } from "./contour.ts";
import { silhouetteOf } from "./silhouette.ts";

const contours = new WeakMap<Fragment, Contour | undefined>();

/** `whole` is the float in one piece, and `basis` the width of its containing block. `undefined` for its margin box. */
export function contourOf(box: Box, whole: Fragment, basis: Sp): Contour | undefined {
  const { shapeOutside } = box.style;
  if (shapeOutside === "none") return undefined;
  if (!contours.has(whole)) contours.set(whole, traceContour(box, shapeOutside, whole, basis));
  return contours.get(whole);
}

/** Shapes are physical, so they are traced as they would be painted, with y upwards from the margin box's top left. */
function traceContour(box: Box, value: ShapeOutside, whole: Fragment, basis: Sp): Contour | undefined {
  const { axes, shapeMargin } = box.style;
  const { style, extras } = boxIn(box, PHYSICAL);
  const edges = edgesIn(edgesOf(box.style, basis), axes, PHYSICAL);
  const { margin } = edges;
  const { width, height } = sizeIn(whole, axes, PHYSICAL);
  const rect = { x: toPt(margin.left), y: -toPt(margin.top + height), width: toPt(width), height: toPt(height) };
  const border = borderShape(style, rect);
  let segments: Segment[] | undefined;
  if ("image" in value)
    segments = silhouetteOf(extras?.shapePicture, areaShape(border, edges, "content-box"), style.shapeImageThreshold);
  else {
    const area = value.box === "margin-box" ? insetShape(border, margin, -1) : areaShape(border, edges, value.box);
    segments = segmentsOf(value.shape ? clipPathOf(value.shape, area) : pathOf(area));
  }
  const outer = { width: width + horizontal(margin), height: height + vertical(margin) };
  const turned = (x: number, y: number): Rect =>
    rectIn({ x: x * SP_PER_PT, y: -y * SP_PER_PT, width: 0, height: 0 }, outer, PHYSICAL, axes);
  const logical = segments?.map(([x1, y1, x2, y2]): Segment => {
    const [start, end] = [turned(x1, y1), turned(x2, y2)];
    return [Math.round(start.x), Math.round(start.y), Math.round(end.x), Math.round(end.y)];
  });
  return logical && { segments: logical, margin: resolveLength(shapeMargin, basis) };
}

/** A quarter of a circle of 10 cm is then off by a twentieth of a point. */
const PIECES_OF_A_CURVE = 32;

function segmentsOf(path: Path): Segment[] {
  const segments: Segment[] = [];
  let [x, y, startX, startY] = [0, 0, 0, 0];
  const lineTo = (toX: number, toY: number): void => {
    if (toX !== x || toY !== y) segments.push([x, y, toX, toY]);
    [x, y] = [toX, toY];
  };
  for (const [operator, values] of path.steps()) {
    const [a, b, c, d, e, f] = values;
    if (operator === "m" || operator === "re" || operator === "h") lineTo(startX, startY);
    if (operator === "m" || operator === "re") [x, y, startX, startY] = [a, b, a, b];
    if (operator === "re") {
      lineTo(a + c, b);
      lineTo(a + c, b + d);
      lineTo(a, b + d);
    } else if (operator === "l") lineTo(a, b);
    else if (operator === "c") {
      const [fromX, fromY] = [x, y];
      for (let piece = 1; piece <= PIECES_OF_A_CURVE; piece++) {
        const share = piece / PIECES_OF_A_CURVE;
        lineTo(onCurve(fromX, a, c, e, share), onCurve(fromY, b, d, f, share));
      }
    }
  }
  lineTo(startX, startY);
  return segments;
}

const onCurve = (a: number, b: number, c: number, d: number, t: number): number =>
  (1 - t) ** 3 * a + 3 * (1 - t) ** 2 * t * b + 3 * (1 - t) * t ** 2 * c + t ** 3 * d;
