// Colours, gradients and patterns (https://www.w3.org/TR/SVG2/pservers.html).
import { BLACK, type Color, faded, gray } from "../backend/paint/color.ts";
import type { GradientStop } from "../backend/paint/gradient.ts";
import { compose, IDENTITY, invert, type Rect, scaling, transformRect, translation } from "../backend/paint/matrix.ts";
import type { Paint } from "../backend/paint/painter.ts";
import { parseColor } from "../backend/paint/parse-color.ts";
import { type Attributes, type Axis, areaOf, inUnitSquare, lengthIn, type Scope } from "./context.ts";
import { composited, transformed } from "./scene.ts";
import type { Style } from "./style.ts";
import { MAX_DEPTH, type SvgElement } from "./tree.ts";
import { fitViewBox, onto, parseFraction, parseTransform, parseUrl, parseViewBox } from "./values.ts";

const WHITE = gray(1);

/** A gradient or pattern with all that it takes from its templates. */
interface Server {
  readonly name: string;
  readonly attributes: Attributes;
  /** The first in the chain that has stops or content. */
  readonly holder: SvgElement;
}

/** The fill or stroke of something with these bounds. `opacity` comes on top of that of the style. */
export function paintOf(scope: Scope, property: "fill" | "stroke", bounds: Rect, opacity = 1): Paint | undefined {
  if (scope.clipping) return property === "fill" ? WHITE : undefined;
  const alpha = opacity * parseFraction(scope.style.inherited[`${property}-opacity`]);
  const { style, value } = specifiedPaint(scope, property);
  if (value === "none") return undefined;
  const url = parseUrl(value);
  const element = url && scope.builder.find(url.address);
  if (!element) {
    const color = colorOf(url ? url.rest : value, style);
    return color && faded(color, alpha);
  }
  const server = withTemplates(element, scope);
  if (server.name === "pattern") return patternOf(server, scope, bounds, alpha);
  return server.name.endsWith("Gradient") ? gradientOf(server, scope, bounds, alpha) : undefined;
}

function specifiedPaint({ style, context }: Scope, property: "fill" | "stroke"): { style: Style; value: string } {
  const value = style.inherited[property] ?? (property === "fill" ? "#000" : "none");
  if (!value.startsWith("context-")) return { style, value };
  if (!context) return { style, value: "none" };
  return {
    style: context,
    value: value === "context-fill" ? (context.inherited.fill ?? "#000") : (context.inherited.stroke ?? "none"),
  };
}

export function colorOf(text: string | undefined, style: Style): Color | undefined {
  if (!text) return undefined;
  // An ICC colour may follow the sRGB one.
  return text.toLowerCase() === "currentcolor" ? style.color : parseColor(text.split("icc-color")[0]);
}

function withTemplates(element: SvgElement, { builder }: Scope): Server {
  const chain = [element];
  for (
    let next = builder.find(element.attributes.get("href"));
    next && !chain.includes(next) && chain.length < MAX_DEPTH;
  ) {
    chain.push(next);
    next = builder.find(next.attributes.get("href"));
  }
  return {
    name: element.name,
    attributes: { get: (name) => chain.find((link) => link.attributes.has(name))?.attributes.get(name) },
    holder: chain.find((link) => link.children.length > 0) ?? element,
  };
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

function gradientOf(
  { name, attributes, holder }: Server,
  scope: Scope,
  bounds: Rect,
  alpha: number,
): Paint | undefined {
  const stops = stopsOf(holder, scope, alpha);
  const relative = attributes.get("gradientUnits") !== "userSpaceOnUse";
  const matrix = compose(relative ? onto(bounds) : IDENTITY, parseTransform(attributes.get("gradientTransform")));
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
    stops,
    matrix,
    spread: spread === "repeat" || spread === "reflect" ? spread : "pad",
  };
}

function patternOf({ attributes, holder }: Server, scope: Scope, bounds: Rect, alpha: number): Paint | undefined {
  const area =
    attributes.get("patternUnits") === "userSpaceOnUse"
      ? areaOf(attributes, scope)
      : transformRect(onto(bounds), areaOf(attributes, inUnitSquare(scope)));
  const matrix = compose(parseTransform(attributes.get("patternTransform")), translation(area.x, area.y));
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
  const draw = (alpha < 1 ? composited(content, { opacity: alpha }) : content).paint;
  return { space: "tiling", cell, stepX: cell.width, stepY: cell.height, matrix, draw };
}
