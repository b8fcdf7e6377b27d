// Colours, gradients and patterns (https://www.w3.org/TR/SVG2/pservers.html).
import { BLACK, type Color, faded, gray } from "../backend/paint/color.ts";
import type { GradientStop } from "../backend/paint/gradient.ts";
import { compose, IDENTITY, invert, type Rect, scaling, transformRect, translation } from "../backend/paint/matrix.ts";
import type { FillRule, Paint, Painter, Stroke } from "../backend/paint/painter.ts";
import type { Path } from "../backend/paint/path.ts";
import { clamp } from "../core/numbers.ts";
import { type Axis, areaOf, inUnitSquare, lengthIn, type Scope } from "./context.ts";
import { transformed } from "./scene.ts";
import { colorIn, type Style } from "./style.ts";
import { type Templated, withTemplates } from "./templates.ts";
import { transformOf } from "./transform.ts";
import type { SvgElement } from "./tree.ts";
import { fitViewBox, onto, parseFraction, parseUrl, parseViewBox } from "./values.ts";

const WHITE = gray(1);

const LEAST_STEP = 1e-5;

/** A pattern is faded as a whole, since readers differ over a group inside a tile. */
export type SvgPaint = Paint & { readonly opacity?: number };

/** The fill or stroke of something with these bounds. `opacity` comes on top of that of the style. */
export function paintOf(scope: Scope, property: "fill" | "stroke", bounds: Rect, opacity = 1): SvgPaint | undefined {
  if (scope.clipping) return property === "fill" ? WHITE : undefined;
  return resolved(scope, property, () => bounds, opacity * parseFraction(scope.style.inherited[`${property}-opacity`]));
}

function resolved(
  scope: Scope,
  property: "fill" | "stroke",
  boundsOf: () => Rect | undefined,
  alpha: number,
): SvgPaint | undefined {
  const { style, context, builder } = scope;
  const value = style.inherited[property] ?? (property === "fill" ? "#000" : "none");
  if (value.startsWith("context-")) {
    const paint =
      context && resolved(context.scope, value === "context-fill" ? "fill" : "stroke", context.bounds, alpha);
    if (!context || (paint?.space !== "gradient" && paint?.space !== "tiling")) return paint;
    const toOwn = compose(invert(scope.matrix) ?? IDENTITY, context.scope.matrix);
    return { ...paint, matrix: compose(toOwn, paint.matrix ?? IDENTITY) };
  }
  const url = parseUrl(value);
  const element = url && builder.find(url.address);
  const bounds = element && boundsOf();
  const server = bounds && serverPaint(element, scope, bounds, alpha);
  const color = server ? undefined : colorOf(url ? url.rest : value, style);
  return server ?? (color && faded(color, alpha));
}

function serverPaint(element: SvgElement, scope: Scope, bounds: Rect, alpha: number): SvgPaint | undefined {
  const own = scope.builder.visit(element, scope);
  if (element.name === "pattern") return patternOf(withTemplates(element, scope, /^pattern$/), own, bounds, alpha);
  return element.name.endsWith("Gradient")
    ? gradientOf(withTemplates(element, scope, /Gradient$/), own, bounds, alpha)
    : undefined;
}

export function colorOf(text: string | undefined, style: Style): Color | undefined {
  return text ? colorIn(text, style, style.color) : undefined;
}

export function fillWith(painter: Painter, path: Path, paint: SvgPaint, rule?: FillRule): void {
  withOpacity(
    painter,
    paint,
    () => path.bounds(1),
    (inner) => inner.fill(path, paint, rule),
  );
}

export function strokeWith(painter: Painter, path: Path, paint: SvgPaint, stroke: Stroke): void {
  withOpacity(
    painter,
    paint,
    () => path.bounds(5 * stroke.width),
    (inner) => inner.stroke(path, paint, stroke),
  );
}

function withOpacity(
  painter: Painter,
  { opacity = 1 }: SvgPaint,
  boundsOf: () => Rect,
  draw: (painter: Painter) => void,
): void {
  if (opacity < 1) painter.group({ bounds: boundsOf(), opacity }, draw);
  else draw(painter);
}

function stopsOf(holder: SvgElement, scope: Scope, alpha: number): GradientStop[] {
  scope.builder.spend(holder.children.length);
  let offset = 0;
  return holder.children
    .filter((child) => child.name === "stop")
    .map((stop) => {
      const { style } = scope.builder.visit(stop, scope);
      offset = Math.max(offset, parseFraction(stop.attributes.get("offset"), 0));
      const color = colorOf(style.own["stop-color"], style) ?? BLACK;
      return { offset, color: faded(color, alpha * parseFraction(style.own["stop-opacity"])) };
    });
}

/** Of several stops at an end, the outermost colours what lies past that end. It needs some room for that in PDF. */
function withEnds(stops: readonly GradientStop[], [x1, y1, x2, y2]: readonly number[], area: Rect): GradientStop[] {
  const [dx, dy] = [x2 - x1, y2 - y1];
  const along = [area.x, area.x + area.width].flatMap((x) =>
    [area.y, area.y + area.height].map((y) => ((x - x1) * dx + (y - y1) * dy) / (dx * dx + dy * dy)),
  );
  const [least, most] = [
    Math.min(...along) < -LEAST_STEP ? LEAST_STEP : 0,
    Math.max(...along) > 1 + LEAST_STEP ? 1 - LEAST_STEP : 1,
  ];
  return stops.map(({ offset, color }, index) => ({
    color,
    offset: clamp(offset, index > 0 ? least : 0, index < stops.length - 1 ? most : 1),
  }));
}

function gradientOf(
  { name, attributes, holder }: Templated,
  scope: Scope,
  bounds: Rect,
  alpha: number,
): Paint | undefined {
  const stops = stopsOf(holder, scope, alpha);
  const relative = attributes.get("gradientUnits") !== "userSpaceOnUse";
  const matrix = compose(
    relative ? onto(bounds) : IDENTITY,
    transformOf(scope, undefined, attributes.get("gradientTransform")),
  );
  if (stops.length === 0 || !invert(matrix)) return undefined;
  const units = relative ? inUnitSquare(scope) : scope;
  const read = (key: string, axis: Axis, fallback = "0"): number =>
    lengthIn(units, attributes.get(key) ?? fallback, axis) ?? 0;
  const [cx, cy] = [attributes.get("cx") ?? "50%", attributes.get("cy") ?? "50%"];
  const c =
    name === "linearGradient"
      ? [read("x1", "x"), read("y1", "y"), read("x2", "x", "100%"), read("y2", "y")]
      : [
          read("fx", "x", cx),
          read("fy", "y", cy),
          read("fr", "diagonal"),
          read("cx", "x", cx),
          read("cy", "y", cy),
          read("r", "diagonal", "50%"),
        ];
  const hasNoLength = c.length === 4 ? c[0] === c[2] && c[1] === c[3] : c[5] <= 0;
  if (stops.length === 1 || hasNoLength) return stops[stops.length - 1].color;
  const spread = attributes.get("spreadMethod");
  return {
    space: "gradient",
    coordinates: c,
    stops: c.length === 4 ? withEnds(stops, c, transformRect(invert(matrix) ?? IDENTITY, bounds)) : stops,
    matrix,
    spread: spread === "repeat" || spread === "reflect" ? spread : "pad",
  };
}

function patternOf({ attributes, holder }: Templated, scope: Scope, bounds: Rect, alpha: number): SvgPaint | undefined {
  const area =
    attributes.get("patternUnits") === "userSpaceOnUse"
      ? areaOf(attributes, scope)
      : transformRect(onto(bounds), areaOf(attributes, inUnitSquare(scope)));
  const matrix = compose(
    transformOf(scope, undefined, attributes.get("patternTransform")),
    translation(area.x, area.y),
  );
  if (!(area.width > 0 && area.height > 0) || !invert(matrix)) return undefined;
  const cell = { ...area, x: 0, y: 0 };
  const viewBox = parseViewBox(attributes.get("viewBox"));
  const relative = attributes.get("patternContentUnits") === "objectBoundingBox";
  const unfitted = relative ? scaling(bounds.width, bounds.height) : IDENTITY;
  const inner = scope.builder.visit(holder, scope);
  const content = transformed(
    scope.builder.buildChildren(holder, { ...inner, viewport: viewBox ?? inner.viewport }),
    viewBox ? fitViewBox(viewBox, cell, attributes.get("preserveAspectRatio")) : unfitted,
  );
  if (!content) return undefined;
  return { space: "tiling", cell, stepX: cell.width, stepY: cell.height, matrix, draw: content.paint, opacity: alpha };
}
