// A `filter` element, with its references, styles and units resolved.
import { BLACK, gray } from "../../backend/paint/color.ts";
import { type Rect, transformRect, translation } from "../../backend/paint/matrix.ts";
import { type Attributes, areaOf, inUnitSquare, lengthIn, type Scope } from "../context.ts";
import { colorOf } from "../paint-servers.ts";
import { type Item, intersection, transformed, union, widened } from "../scene.ts";
import { imageItem } from "../structure.ts";
import { withTemplates } from "../templates.ts";
import type { SvgElement } from "../tree.ts";
import { onto, parseFraction, parseNumbers } from "../values.ts";
import { colorValue, type Draw, type FilterStep, LAYER, markup, passedOn, type Values } from "./filtering.ts";
import { extraInputs, ownName } from "./inputs.ts";

const PRIMITIVE =
  /^fe(?:Blend|ColorMatrix|ComponentTransfer|Composite|ConvolveMatrix|(?:Diffuse|Specular)Lighting|DisplacementMap|DropShadow|Flood|GaussianBlur|Image|Merge|Morphology|Offset|Tile|Turbulence)$/;
const PART = /^fe(?:Func[RGBA]|MergeNode|(?:Distant|Point|Spot)Light)$/;
const WITH_TWO_INPUTS = /^fe(?:Blend|Composite|DisplacementMap)$/;
/** A tile has an input, but is there to reach past it. */
const WITHOUT_INPUT = /^fe(?:Flood|Image|Turbulence|Tile)$/;
const WITH_KERNEL = /^fe(?:ConvolveMatrix|\w+Lighting)$/;
/** What is passed on as it stands. */
const PLAIN_ATTRIBUTES =
  `in in2 result mode type values tableValues slope intercept amplitude exponent offset operator k1 k2 k3 k4 order
  kernelMatrix divisor bias targetX targetY edgeMode preserveAlpha surfaceScale diffuseConstant specularConstant
  specularExponent azimuth elevation limitingConeAngle xChannelSelector yChannelSelector baseFrequency numOctaves seed
  stitchTiles`.split(/\s+/);
/** Past this, noise gains nothing that can be seen. */
const MAX_OCTAVES = 10;
const WIDE_SHARE = 0.05;
const LEAST_RADIUS = 1e-4;

interface Setting {
  /** Of the filtered element. */
  readonly scope: Scope;
  readonly region: Rect;
  /** What `primitiveUnits` makes the unit square, if it is the bounding box. */
  readonly box: Rect | undefined;
  readonly layers: Draw[];
  /** Of the results so far, by name. That of the last one is also under `undefined`. */
  readonly subregions: Map<string | undefined, Rect>;
}

/** Gives nothing if the element is not to be drawn, as with a filter that is empty. */
export function stepOfElement(element: SvgElement, item: Item | undefined, scope: Scope): FilterStep | undefined {
  const { attributes, holder } = withTemplates(element, scope, /^filter$/);
  const bounds = item?.bounds ?? { x: 0, y: 0, width: 0, height: 0 };
  const whole =
    attributes.get("filterUnits") === "userSpaceOnUse"
      ? areaOf(attributes, scope, "-10%", "120%")
      : transformRect(onto(bounds), positive(areaOf(attributes, inUnitSquare(scope), "-10%", "120%")));
  const primitives = holder.children.filter(({ name }) => PRIMITIVE.test(name));
  if (primitives.length === 0 || !(whole.width > 0 && whole.height > 0)) return undefined;
  scope.builder.spend(100 * primitives.length);
  const region = nearby(whole, item, scope);
  const box = attributes.get("primitiveUnits") === "objectBoundingBox" ? bounds : undefined;
  const setting: Setting = { scope, region, box, layers: [], subregions: new Map() };
  const inputs = extraInputs(primitives, scope, bounds, region);
  return {
    region,
    margin: marginFor(primitives, setting),
    primitives:
      inputs.markup + primitives.map((primitive, index) => primitiveMarkup(primitive, setting, index === 0)).join(""),
    layers: [...inputs.layers, ...setting.layers],
    usesKernel: primitives.some((primitive) => WITH_KERNEL.test(primitive.name) || isWide(primitive, setting)),
  };
}

const positive = (area: Rect): Rect => ({ ...area, width: Math.max(0, area.width), height: Math.max(0, area.height) });

/** Editors write regions of any size to be safe. Pixels are spent only near the element and the viewport. */
function nearby(region: Rect, item: Item | undefined, { viewport }: Scope): Rect {
  const seen = union([{ x: 0, y: 0, ...viewport }, ...(item ? [item.extent] : [])]);
  return intersection(region, widened(seen, Math.max(seen.width, seen.height) / 2));
}

function primitiveMarkup(element: SvgElement, setting: Setting, isFirst: boolean): string {
  const { name, attributes } = element;
  const scope = setting.scope.builder.visit(element, setting.scope);
  const { style } = scope;
  const area = { ...inputRegion(element, setting), ...subregionOf(attributes, { ...setting, scope }) };
  setting.subregions.set(undefined, area).set(attributes.get("result"), area);
  const flood = colorOf(style.own["flood-color"], style) ?? BLACK;
  const values: Values = {
    ...plainValues(element, setting),
    ...area,
    in: ownName(attributes.get("in")) ?? (isFirst ? "SourceGraphic" : undefined),
    "color-interpolation-filters": /^(?:srgb|auto)$/i.test(style.inherited["color-interpolation-filters"] ?? "")
      ? "sRGB"
      : "linearRGB",
    "flood-color": colorValue(flood),
    "flood-opacity": flood.alpha * parseFraction(style.own["flood-opacity"]),
    "lighting-color": colorValue(colorOf(style.own["lighting-color"], style) ?? gray(1)),
  };
  if (name === "feImage") {
    setting.layers.push(imageLayer(element, area, scope, setting));
    return LAYER + passedOn({ ...values, in: undefined, "color-interpolation-filters": "sRGB" });
  }
  // The renderer does not cut an offset to its subregion.
  if (name === "feOffset")
    return (
      markup(name, { ...values, result: undefined }) +
      passedOn({ ...values, in: undefined, "color-interpolation-filters": "sRGB" })
    );
  if (name === "feMorphology") return morphology(values);
  const parts = element.children.filter((child) => PART.test(child.name));
  return markup(name, values, parts.map((part) => markup(part.name, plainValues(part, setting))).join(""));
}

function marginFor(primitives: readonly SvgElement[], setting: Setting): number {
  const deviations = primitives.flatMap((primitive) =>
    parseNumbers(String(plainValues(primitive, setting).stdDeviation ?? "")),
  );
  const widest = deviations.reduce((most, deviation) => Math.max(most, deviation), 0);
  return Math.min(2 * widest, Math.max(setting.region.width, setting.region.height) / 4);
}

/** A wide dilation or erosion leaves no fine detail, and is slow with many pixels. */
function isWide(primitive: SvgElement, setting: Setting): boolean {
  const radii = parseNumbers(String(plainValues(primitive, setting).radius ?? ""));
  return radii.some((radius) => radius > WIDE_SHARE * Math.max(setting.region.width, setting.region.height));
}

/** Across and then down, which takes time by the radius and not by its square. No radius changes nothing. */
function morphology(values: Values): string {
  const [across = 0, down = across, excess] = parseNumbers(String(values.radius ?? ""));
  if (across < 0 || down < 0 || across + down === 0 || excess !== undefined) return passedOn(values);
  const { x, y, width, height, result, ...inner } = values;
  return (
    markup("feMorphology", { ...inner, radius: `${across || LEAST_RADIUS} ${LEAST_RADIUS}` }) +
    markup("feMorphology", { ...values, in: undefined, radius: `${LEAST_RADIUS} ${down || LEAST_RADIUS}` })
  );
}

function plainValues({ name, attributes }: SvgElement, { box }: Setting): Values {
  const values: Record<string, string | number | undefined> = Object.fromEntries(
    PLAIN_ATTRIBUTES.map((key) => [key, attributes.get(key)]),
  );
  const { x, y, width, height } = box ?? { x: 0, y: 0, width: 1, height: 1 };
  const diagonal = Math.hypot(width, height) / Math.SQRT2;
  const scaled = (key: string, unit: number, start = 0, fallback?: string): void => {
    const text = attributes.get(key) ?? fallback;
    values[key] = text === undefined || !Number.isFinite(Number(text)) ? undefined : start + unit * Number(text);
  };
  const pair = (key: string, fallback?: string): void => {
    const numbers = parseNumbers(attributes.get(key) ?? fallback);
    const [across, down = across] = numbers;
    values[key] = box && numbers.length > 0 ? `${across * width} ${down * height}` : attributes.get(key);
  };
  const fallback = name === "feDropShadow" ? "2" : undefined;
  scaled("dx", width, 0, fallback);
  scaled("dy", height, 0, fallback);
  scaled("scale", diagonal);
  pair("stdDeviation", fallback);
  pair("radius");
  if (name.endsWith("Light")) {
    for (const key of ["x", "pointsAtX"]) scaled(key, width, x, "0");
    for (const key of ["y", "pointsAtY"]) scaled(key, height, y, "0");
    for (const key of ["z", "pointsAtZ"]) scaled(key, diagonal);
  }
  if (Number(values.numOctaves) > MAX_OCTAVES) values.numOctaves = MAX_OCTAVES;
  return { ...values, in: ownName(attributes.get("in")), in2: ownName(attributes.get("in2")) };
}

/** Where a primitive says nothing else, it covers its inputs (https://drafts.fxtf.org/filter-effects-1/#FilterPrimitiveSubRegion). */
function inputRegion({ name, attributes, children }: SvgElement, { region, subregions }: Setting): Rect {
  const nodes = children.filter((child) => child.name === "feMergeNode").map((node) => node.attributes.get("in"));
  const names =
    name === "feMerge" ? nodes : [attributes.get("in"), ...(WITH_TWO_INPUTS.test(name) ? [attributes.get("in2")] : [])];
  return WITHOUT_INPUT.test(name) || names.length === 0
    ? region
    : union(names.map((input) => subregions.get(input) ?? region));
}

/** The sides that are given. */
function subregionOf(attributes: Attributes, { scope, box }: Setting): Partial<Rect> {
  const read = (key: string, axis: "x" | "y", start = 0): number | undefined => {
    const length = lengthIn(box ? inUnitSquare(scope) : scope, attributes.get(key), axis);
    return length === undefined || !box ? length : start + length * (axis === "x" ? box.width : box.height);
  };
  const sides = {
    x: read("x", "x", box?.x),
    y: read("y", "y", box?.y),
    width: read("width", "x"),
    height: read("height", "y"),
  };
  return Object.fromEntries(Object.entries(sides).filter(([, value]) => value !== undefined));
}

/** An element is drawn as `use` draws it, from the corner of the subregion; a file is fitted into it. */
function imageLayer(element: SvgElement, area: Rect, scope: Scope, setting: Setting): Draw {
  const { builder } = scope;
  const address = element.attributes.get("href")?.trim() ?? "";
  const target = address.startsWith("#") ? builder.find(address) : undefined;
  const outer = target?.parent && builder.visit(target.parent, setting.scope);
  const item = outer
    ? transformed(
        builder.guarded(element, () => builder.build(target, outer)),
        translation(area.x, area.y),
      )
    : imageItem(element, scope, () => area);
  return (painter) => item?.paint(painter);
}
