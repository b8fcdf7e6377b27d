// `clip-path` (https://drafts.fxtf.org/css-masking-1/#the-clip-path), in the painter's coordinates.
import type { Rect } from "../../backend/paint/matrix.ts";
import { Path } from "../../backend/paint/path.ts";
import { type Pt, sp, toPt } from "../../core/sp.ts";
import type { BasicShape, ShapeRadius } from "../../css/style/box.ts";
import type { Point } from "../../css/values/length.ts";
import { parsePathData, toPath } from "../../svg/outline.ts";
import { resolvePoints } from "./gradient.ts";
import { fitted, pathOf } from "./shape.ts";

/** `rect` is the border box. */
export function clipPathOf(shape: BasicShape, rect: Rect): Path {
  const { x: left, y: bottom, width, height } = rect;
  const lengths = ({ x, y }: Point): [Pt, Pt] => [resolvePoints(x, width), resolvePoints(y, height)];
  switch (shape.kind) {
    case "polygon": {
      const [first, ...rest] = shape.points.map(lengths);
      const path = new Path().moveTo(left + first[0], bottom + height - first[1]);
      for (const [x, y] of rest) path.lineTo(left + x, bottom + height - y);
      return path.close();
    }
    case "path": {
      const pixel = toPt(sp(1, "px"));
      const { outline } = parsePathData(shape.data);
      return toPath(outline, [pixel, 0, 0, -pixel, left, bottom + height], new Path().rect(left, bottom, 0, 0));
    }
    case "inset": {
      const [top, right, below, before] = shape.sides.map((side, index) =>
        resolvePoints(side, index % 2 ? width : height),
      );
      const size = { width: Math.max(0, width - before - right), height: Math.max(0, height - top - below) };
      return pathOf(fitted({ x: left + before, y: bottom + below, ...size }, shape.radii.map(lengths)));
    }
    default: {
      const [x, y] = lengths(shape.center);
      const [across, down] = [
        [x, width - x],
        [y, height - y],
      ];
      const circle = radiusOf(shape.x, Math.hypot(width, height) / Math.SQRT2, [...across, ...down]);
      const [radiusX, radiusY] =
        shape.kind === "circle"
          ? [circle, circle]
          : [radiusOf(shape.x, width, across), radiusOf(shape.y, height, down)];
      return new Path().ellipse(left + x, bottom + height - y, radiusX, radiusY);
    }
  }
}

function radiusOf(radius: ShapeRadius, basis: Pt, distances: Pt[]): Pt {
  if (typeof radius !== "string") return resolvePoints(radius, basis);
  return (radius === "closest-side" ? Math.min : Math.max)(...distances.map(Math.abs));
}
