// Arrowheads and other markers (https://www.w3.org/TR/SVG2/painting.html#Markers).
import {
  compose,
  IDENTITY,
  type Rect,
  rotation,
  scaling,
  transformPoint,
  translation,
} from "../backend/paint/matrix.ts";
import { lengthIn, type Scope } from "./context.ts";
import { endOf, type Outline, type Point } from "./outline.ts";
import { clipped, type Item, rectPath, together, transformed } from "./scene.ts";
import type { Style } from "./style.ts";
import type { SvgElement } from "./tree.ts";
import { fitViewBox, parseAngle, parseUrl, parseViewBox } from "./values.ts";

interface Vertex {
  readonly point: Point;
  incoming?: number;
  outgoing?: number;
}

export function markersOf(outline: Outline, bounds: Rect, scope: Scope): Item | undefined {
  const { builder, style } = scope;
  const [start, middle, end] = (["marker-start", "marker-mid", "marker-end"] as const).map((property) => {
    const element = builder.find(parseUrl(style.inherited[property])?.address);
    return element?.name === "marker" && !builder.isOpen(element) ? element : undefined;
  });
  if (!start && !middle && !end) return undefined;
  const vertices = verticesOf(outline);
  return together([
    start && placeMarker(start, vertices[0], scope, bounds, true),
    ...vertices.slice(1, -1).map((vertex) => middle && placeMarker(middle, vertex, scope, bounds, false)),
    end && placeMarker(end, vertices[vertices.length - 1], scope, bounds, false),
  ]);
}

export function showsOverflow({ own }: Style): boolean {
  return own.overflow === "visible" || own.overflow === "auto";
}

/** The direction from the first point to the next one that differs. */
function direction([[x, y], ...rest]: readonly Point[]): number | undefined {
  const next = rest.find((point) => point[0] !== x || point[1] !== y);
  return next && Math.atan2(next[1] - y, next[0] - x);
}

function verticesOf(outline: Outline): Vertex[] {
  const vertices: Vertex[] = [];
  let first: Vertex | undefined;
  for (const segment of outline) {
    const previous = vertices.at(-1);
    if (previous) previous.outgoing ??= direction(segment.points);
    if (segment.withinArc) continue;
    const back = direction(segment.points.toReversed());
    const vertex: Vertex = { point: endOf(segment), incoming: back === undefined ? undefined : back + Math.PI };
    if (segment.kind === "move") first = vertex;
    if (segment.kind === "close" && first) {
      vertex.incoming ??= previous?.incoming;
      vertex.outgoing = first.outgoing;
      first.incoming = vertex.incoming;
    }
    vertices.push(vertex);
  }
  return vertices;
}

function bisector({ incoming, outgoing }: Vertex): number {
  if (incoming === undefined || outgoing === undefined) return incoming ?? outgoing ?? 0;
  return Math.atan2(Math.sin(incoming) + Math.sin(outgoing), Math.cos(incoming) + Math.cos(outgoing));
}

function placeMarker(
  marker: SvgElement,
  vertex: Vertex,
  scope: Scope,
  bounds: Rect,
  isStart: boolean,
): Item | undefined {
  const { attributes } = marker;
  const inner = scope.builder.visit(marker, scope);
  const read = (name: string, axis: "x" | "y"): number | undefined => lengthIn(inner, attributes.get(name), axis);
  const area = { x: 0, y: 0, width: read("markerWidth", "x") ?? 3, height: read("markerHeight", "y") ?? 3 };
  const viewBox = parseViewBox(attributes.get("viewBox"));
  const fit = viewBox ? fitViewBox(viewBox, area, attributes.get("preserveAspectRatio")) : IDENTITY;
  const orient = attributes.get("orient") ?? "0";
  const reversal = orient === "auto-start-reverse" && isStart ? Math.PI : 0;
  const angle = orient.startsWith("auto") ? bisector(vertex) + reversal : parseAngle(orient);
  const strokeWidth = lengthIn(scope, scope.style.inherited["stroke-width"], "diagonal") ?? 1;
  const [refX, refY] = transformPoint(fit, read("refX", "x") ?? 0, read("refY", "y") ?? 0);
  const matrix = [
    translation(...vertex.point),
    rotation(angle),
    scaling(attributes.get("markerUnits") === "userSpaceOnUse" ? 1 : strokeWidth),
    translation(-refX, -refY),
  ].reduce(compose);
  const context = { scope, bounds: () => bounds };
  const own = { ...inner, viewport: viewBox ?? area, matrix: [scope.matrix, matrix, fit].reduce(compose), context };
  const content = transformed(scope.builder.buildChildren(marker, own), fit);
  return transformed(showsOverflow(inner.style) ? content : clipped(content, rectPath(area)), matrix);
}
