import type { ColorStop, Image, LinearGradient, RadialGradient, Url } from "../style/background.ts";
import { color, type Interpolation, interpolation, mixColors } from "./color.ts";
import type { Input, Reader } from "./input.ts";
import { type LengthPercentage, percentage } from "./length.ts";
import { angle, lengthPercentage, nonNegativeLengthPercentage, resolution } from "./numeric.ts";
import { CENTER, position } from "./position.ts";
import { anyOrder, call, commaList, either, keyword, map, named, pair, several, string } from "./readers.ts";
import { webkitGradient } from "./webkit-gradient.ts";

const STEPS = 12;

const quotedUrl = call({ url: string });

/** The text inside `url()`. */
export const urlText: Reader<string> = (input) =>
  input.peek()?.type === "url" ? input.next()?.text : quotedUrl(input);

function locate(text: string, input: Input): Url {
  const { from, place } = input.context.origin;
  return { kind: "url", url: text, from, place };
}

export const url: Reader<Url> = map(urlText, locate);

function stopsAt(place: Reader<LengthPercentage>): Reader<ColorStop[]> {
  return map(anyOrder({ color, positions: several(place, 2) }), ({ color, positions = [undefined] }) =>
    color || positions.length === 1 ? positions.map((position) => ({ color, position })) : undefined,
  );
}

const stopsOnLine = stopsAt(lengthPercentage);
const stopsOnCircle = stopsAt(
  either(
    map(angle, (radians) => percentage((50 * radians) / Math.PI)),
    map(lengthPercentage, (share) => (typeof share === "object" ? share : undefined)),
  ),
);

/** The stops of a gradient, after the comma that ends its geometry, if it has any. */
function readStops(
  input: Input,
  geometry: { interpolation?: Interpolation } | undefined,
  stopsOfItem = stopsOnLine,
): ColorStop[] | undefined {
  if (geometry && !input.skipDelim(",")) return undefined;
  const stops = input.read(commaList(stopsOfItem))?.flat();
  if (!stops?.every((stop, index) => stop.color || (stops[index - 1]?.color && stops[index + 1]?.color)))
    return undefined;
  if (stops.length === 1) return [stops[0], stops[0]];
  const method = geometry?.interpolation;
  return method && method.space !== "rgb" && stops.every((stop) => stop.color) ? withSteps(stops, method) : stops;
}

/** PDF blends in the colours' own space, so other spaces get stops in between, which spread evenly by themselves. */
function withSteps(stops: readonly ColorStop[], method: Interpolation): ColorStop[] {
  return stops.flatMap((stop, index) => {
    const [from, to] = [stop.color, stops[index + 1]?.color];
    if (!from || !to) return stop;
    const step = (_: unknown, count: number): ColorStop => ({
      color: mixColors(from, to, (count + 1) / STEPS, method),
      position: undefined,
    });
    return [stop, ...Array.from({ length: STEPS - 1 }, step)];
  });
}

const sides = anyOrder({ x: named({ left: -1, right: 1 }), y: named({ top: -1, bottom: 1 }) });

const towards: Reader<LinearGradient["direction"]> = (input) => {
  const { x, y } = (input.skipKeyword("to") && input.read(sides)) || {};
  if (x && y) return { x, y };
  if (x) return x > 0 ? Math.PI / 2 : 1.5 * Math.PI;
  return y && (y > 0 ? Math.PI : 0);
};

function linear(repeating: boolean): Reader<Image> {
  return (input) => {
    const geometry = input.read(anyOrder({ direction: either(angle, towards), interpolation }));
    const stops = readStops(input, geometry);
    return stops && { kind: "linear-gradient", repeating, direction: geometry?.direction ?? Math.PI, stops };
  };
}

/** The old syntax names where the gradient starts, and its angles go anticlockwise from the right. */
const prefixedDirection = either(
  map(angle, (radians) => Math.PI / 2 - radians),
  map(sides, ({ x, y }): LinearGradient["direction"] =>
    x && y ? { x: x > 0 ? -1 : 1, y: y > 0 ? -1 : 1 } : x ? (-x * Math.PI) / 2 : y === 1 ? 0 : Math.PI,
  ),
);

function prefixedLinear(repeating: boolean): Reader<Image> {
  return (input) => {
    const direction = input.read(prefixedDirection);
    const stops = readStops(input, direction === undefined ? undefined : {});
    return stops && { kind: "linear-gradient", repeating, direction: direction ?? Math.PI, stops };
  };
}

const center = (input: Input) => (input.skipKeyword("at") ? position(input) : undefined);

const extent = keyword("closest-side", "closest-corner", "farthest-side", "farthest-corner");

const radialGeometry = anyOrder({
  shape: keyword("circle", "ellipse"),
  extent,
  radii: several(nonNegativeLengthPercentage, 2),
  center,
  interpolation,
});

function radial(repeating: boolean): Reader<Image> {
  return (input) => {
    const geometry = input.read(radialGeometry);
    const stops = readStops(input, geometry);
    const { radii, extent, center = CENTER, shape = radii?.length === 1 ? "circle" : "ellipse" } = geometry ?? {};
    if (radii && (extent || radii.length !== (shape === "circle" ? 1 : 2))) return undefined;
    if (radii?.length === 1 && typeof radii[0] !== "number") return undefined;
    const size: RadialGradient["size"] = radii
      ? { x: radii[0], y: radii[1] ?? radii[0] }
      : (extent ?? "farthest-corner");
    return stops && { kind: "radial-gradient", repeating, shape, size, center, stops };
  };
}

const prefixedRadialGeometry = anyOrder({
  shape: keyword("circle", "ellipse"),
  size: either(extent, named({ contain: "closest-side", cover: "farthest-corner" }), pair(nonNegativeLengthPercentage)),
});

function prefixedRadial(repeating: boolean): Reader<Image> {
  return (input) => {
    const center = input.read(position);
    if (center && !input.skipDelim(",")) return undefined;
    const geometry = input.read(prefixedRadialGeometry);
    const stops = readStops(input, geometry && {});
    const { shape = "ellipse", size = "farthest-corner" } = geometry ?? {};
    return stops && { kind: "radial-gradient", repeating, shape, size, center: center ?? CENTER, stops };
  };
}

const conicGeometry = anyOrder({
  from: (input: Input) => (input.skipKeyword("from") ? angle(input) : undefined),
  center,
  interpolation,
});

function conic(repeating: boolean): Reader<Image> {
  return (input) => {
    const geometry = input.read(conicGeometry);
    const stops = readStops(input, geometry, stopsOnCircle);
    return (
      stops && {
        kind: "conic-gradient",
        repeating,
        from: geometry?.from ?? 0,
        center: geometry?.center ?? CENTER,
        stops,
      }
    );
  };
}

/** Paper takes the sharpest. */
const imageSet: Reader<Image> = (input) => {
  const option = anyOrder({ image: either(image, map(string, locate)), resolution, type: call({ type: string }) });
  const options = input.read(commaList(option));
  return options?.reduce((best, next) => ((next.resolution ?? 1) > (best.resolution ?? 1) ? next : best)).image;
};

export const image: Reader<Image> = either(
  url,
  call({
    "linear-gradient": linear(false),
    "repeating-linear-gradient": linear(true),
    "radial-gradient": radial(false),
    "repeating-radial-gradient": radial(true),
    "conic-gradient": conic(false),
    "repeating-conic-gradient": conic(true),
    "image-set": imageSet,
    "-webkit-linear-gradient": prefixedLinear(false),
    "-webkit-repeating-linear-gradient": prefixedLinear(true),
    "-webkit-radial-gradient": prefixedRadial(false),
    "-webkit-repeating-radial-gradient": prefixedRadial(true),
    "-webkit-gradient": webkitGradient,
    "-webkit-image-set": imageSet,
  }),
);
