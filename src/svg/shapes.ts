// Basic shapes and paths, filled and stroked (https://www.w3.org/TR/SVG2/shapes.html, painting.html).

import type { Stroke } from "../backend/paint/painter.ts";
import { sum } from "../core/numbers.ts";
import { type Axis, areaOf, lengthIn, type Scope } from "./context.ts";
import { markersOf } from "./markers.ts";
import { boundsOf, flatten, type Outline, type Point, polyline, type Segment, toPath } from "./outline.ts";
import { fillWith, paintOf, strokeWith } from "./paint-servers.ts";
import { type Item, union, widened } from "./scene.ts";
import type { Style } from "./style.ts";
import type { SvgElement } from "./tree.ts";
import { parseNumbers, splitQuantities } from "./values.ts";

export const SHAPES = new Set(["path", "rect", "circle", "ellipse", "line", "polyline", "polygon"]);
const MARKED_SHAPES = new Set(["path", "line", "polyline", "polygon"]);
const LAYERS = ["fill", "stroke", "markers"] as const;
/** How far the handles of a quarter circle reach towards its corner. */
const KAPPA = (4 / 3) * (Math.SQRT2 - 1);

const unlessNegative = (length: number | undefined): number | undefined =>
  length !== undefined && length < 0 ? undefined : length;

export function outlineOf({ name, attributes }: SvgElement, scope: Scope): Outline {
  const styled: Partial<Record<string, string>> = scope.style.own;
  const length = (key: string, axis: Axis): number | undefined =>
    lengthIn(scope, styled[key] ?? attributes.get(key), axis);
  const point = (x: string, y: string): Point => [length(x, "x") ?? 0, length(y, "y") ?? 0];
  if (name === "path") return scope.builder.pathData(attributes.get("d") ?? "");
  if (name === "line") return polyline([point("x1", "y1"), point("x2", "y2")], false);
  if (name === "polyline" || name === "polygon") {
    const values = parseNumbers(attributes.get("points"));
    const points = Array.from({ length: values.length >> 1 }, (_, i): Point => [values[2 * i], values[2 * i + 1]]);
    return polyline(points, name === "polygon");
  }
  const given =
    name === "circle" ? [length("r", "diagonal")] : [length("rx", "x"), length("ry", "y")].map(unlessNegative);
  const [rx, ry] = [given[0] ?? given[1] ?? 0, given[1] ?? given[0] ?? 0];
  if (name === "rect") {
    const { x, y, width, height } = areaOf(attributes, scope);
    return roundedRect(x, y, width, height, Math.min(rx, width / 2), Math.min(ry, height / 2), false);
  }
  const [cx, cy] = point("cx", "cy");
  return roundedRect(cx - rx, cy - ry, 2 * rx, 2 * ry, rx, ry, true);
}

/** Clockwise. Where it starts decides where dashes fall: at the top for a rectangle, on the right for an ellipse. */
function roundedRect(
  x: number,
  y: number,
  width: number,
  height: number,
  rx: number,
  ry: number,
  isEllipse: boolean,
): Outline {
  if (!(width > 0 && height > 0)) return [];
  const [right, bottom] = [x + width, y + height];
  if (!(rx > 0 && ry > 0))
    return polyline(
      [
        [x, y],
        [right, y],
        [right, bottom],
        [x, bottom],
      ],
      true,
    );
  const corners: [from: Point, corner: Point, to: Point][] = [
    [
      [right - rx, y],
      [right, y],
      [right, y + ry],
    ],
    [
      [right, bottom - ry],
      [right, bottom],
      [right - rx, bottom],
    ],
    [
      [x + rx, bottom],
      [x, bottom],
      [x, bottom - ry],
    ],
    [
      [x, y + ry],
      [x, y],
      [x + rx, y],
    ],
  ];
  const ordered = isEllipse ? [...corners.slice(1), corners[0]] : corners;
  const start = ordered[3][2];
  const outline: Segment[] = [{ kind: "move", points: [start] }];
  for (const [i, [from, corner, to]] of ordered.entries()) {
    const handle = ([px, py]: Point): Point => [px + KAPPA * (corner[0] - px), py + KAPPA * (corner[1] - py)];
    if (!isEllipse) outline.push({ kind: "line", points: [ordered[(i + 3) % 4][2], from] });
    outline.push({ kind: "curve", points: [from, handle(from), handle(to), to] });
  }
  return [...outline, { kind: "close", points: [start, start] }];
}

/** Whether the shape paints no point twice, so that its opacity needs no group. */
export function hasOneLayer({ inherited }: Style): boolean {
  const paints = (value: string | undefined): boolean => value !== undefined && value !== "none";
  const marked = [inherited["marker-start"], inherited["marker-mid"], inherited["marker-end"]].some(paints);
  return !marked && (inherited.fill === "none" || !paints(inherited.stroke));
}

export function buildShape(element: SvgElement, scope: Scope, opacity: number): Item | undefined {
  const outline = outlineOf(element, scope);
  if (outline.length === 0) return undefined;
  scope.builder.spend(outline.length / 20);
  const { inherited } = scope.style;
  const [bounds, path] = [boundsOf(outline), toPath(outline)];
  const fill = element.name === "line" ? undefined : paintOf(scope, "fill", bounds, opacity);
  const rule = inherited[scope.clipping ? "clip-rule" : "fill-rule"] === "evenodd" ? "evenodd" : "nonzero";
  const ink = paintOf(scope, "stroke", bounds, opacity);
  const statedLength = Number(element.attributes.get("pathLength"));
  const stroke = ink && strokeOf(scope, statedLength > 0 ? flatten(outline).length / statedLength : 1);
  const markers = MARKED_SHAPES.has(element.name) && !scope.clipping ? markersOf(outline, bounds, scope) : undefined;
  const stroked = stroke ? widened(bounds, reachOf(stroke)) : bounds;
  const line = stroke?.cap === "square" ? toPath(withDots(outline, stroke.width / 100)) : path;
  const order = paintOrder(scope.style);
  return {
    bounds,
    extent: markers ? union([stroked, markers.extent]) : stroked,
    paint(painter) {
      for (const layer of order) {
        if (layer === "fill" && fill) fillWith(painter, path, fill, rule);
        if (layer === "stroke" && ink && stroke) strokeWith(painter, line, ink, stroke);
        if (layer === "markers") markers?.paint(painter);
      }
    },
  };
}

/** A subpath of no length shows its square cap, which PDF draws only where a line has a direction. */
function withDots(outline: Outline, length: number): Outline {
  let isStill = false;
  return outline.map((segment, at): Segment => {
    const [[x, y]] = segment.points;
    isStill = segment.kind === "move" || (isStill && segment.points.every((point) => point[0] === x && point[1] === y));
    const isDot = isStill && segment.kind !== "move" && (outline[at + 1]?.kind ?? "move") === "move";
    return isDot
      ? {
          kind: "line",
          points: [
            [x, y],
            [x + length, y],
          ],
        }
      : segment;
  });
}

export function paintOrder({ inherited }: Style): readonly string[] {
  const first = inherited["paint-order"]?.split(/\s+/);
  return first ? [...new Set([...first, ...LAYERS])] : LAYERS;
}

/** How far from its path a stroke can paint. */
export function reachOf({ width, join, miterLimit = 4 }: Stroke): number {
  return (width / 2) * (join === "miter" ? Math.max(Math.SQRT2, miterLimit) : Math.SQRT2);
}

export function strokeOf(scope: Scope, dashScale = 1): Stroke {
  const { inherited, own } = scope.style;
  const [a, b, c, d] = scope.matrix;
  const scale =
    own["vector-effect"] === "non-scaling-stroke" ? Math.abs(a * d - b * c) ** -0.5 / scope.builder.pixelsPerUnit : 1;
  const length = (text: string | undefined, fallback = 0): number =>
    scale * (lengthIn(scope, text, "diagonal") ?? fallback);
  const dashes = splitQuantities(inherited["stroke-dasharray"]).map((dash) => dashScale * length(dash));
  const period = 2 * sum(dashes);
  const offset = dashScale * length(inherited["stroke-dashoffset"]);
  const [cap, join] = [inherited["stroke-linecap"], inherited["stroke-linejoin"]];
  return {
    width: length(inherited["stroke-width"], 1),
    cap: cap === "round" || cap === "square" ? cap : "butt",
    join: join === "round" || join === "bevel" ? join : "miter",
    miterLimit: Number(inherited["stroke-miterlimit"]) || 4,
    dashes: dashes.some((dash) => dash < 0) ? [] : dashes,
    // Not all readers take a negative phase.
    dashOffset: period > 0 ? ((offset % period) + period) % period : 0,
  };
}
