// A `filter` element, with its references, styles and units resolved.
import { BLACK, gray } from "../../backend/paint/color.ts";
import { type Rect, transformRect, translation } from "../../backend/paint/matrix.ts";
import { type Attributes, areaOf, inUnitSquare, lengthIn, type Scope } from "../context.ts";
import { colorOf, fillWith, paintOf } from "../paint-servers.ts";
import { type Item, intersection, rectPath, transformed, union, widened } from "../scene.ts";
import { imageItem } from "../structure.ts";
import { withTemplates } from "../templates.ts";
import type { SvgElement } from "../tree.ts";
import { onto, parseFraction, parseNumbers } from "../values.ts";
import { colorValue, type Draw, type FilterStep, LAYER, markup, type Values } from "./filtering.ts";

const PRIMITIVE =
  /^fe(?:Blend|ColorMatrix|ComponentTransfer|Composite|ConvolveMatrix|(?:Diffuse|Specular)Lighting|DisplacementMap|DropShadow|Flood|GaussianBlur|Image|Merge|Morphology|Offset|Tile|Turbulence)$/;
const PART = /^fe(?:Func[RGBA]|MergeNode|(?:Distant|Point|Spot)Light)$/;
const WITH_KERNEL = /^fe(?:ConvolveMatrix|\w+Lighting)$/;
/** What is passed on as it stands. */
const PLAIN_ATTRIBUTES =
  `in in2 result mode type values tableValues slope intercept amplitude exponent offset operator k1 k2 k3 k4 order
  kernelMatrix divisor bias targetX targetY edgeMode preserveAlpha surfaceScale diffuseConstant specularConstant
  specularExponent azimuth elevation limitingConeAngle xChannelSelector yChannelSelector baseFrequency numOctaves seed
  stitchTiles`.split(/\s+/);
const PAINT_INPUTS = { FillPaint: "fill", StrokePaint: "stroke" } as const;
/** Past this, noise gains nothing that can be seen. */
const MAX_OCTAVES = 10;
const LEAST_RADIUS = 1e-4;

interface Setting {
  /** Of the filtered element. */
  readonly scope: Scope;
  readonly region: Rect;
  /** What `primitiveUnits` makes the unit square, if it is the bounding box. */
  readonly box: Rect | undefined;
  readonly layers: Draw[];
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
  const setting: Setting = { scope, region, box, layers: [] };
  const inputs = paintInputs(primitives, bounds, setting);
  return {
    region,
    primitives:
      inputs + primitives.map((primitive, index) => primitiveMarkup(primitive, setting, index === 0)).join(""),
    layers: setting.layers,
    usesKernel: primitives.some(({ name }) => WITH_KERNEL.test(name)),
  };
}

const positive = (area: Rect): Rect => ({ ...area, width: Math.max(0, area.width), height: Math.max(0, area.height) });

/** Editors write regions of any size to be safe. Pixels are spent only near the element and the viewport. */
function nearby(region: Rect, item: Item | undefined, { viewport }: Scope): Rect {
  const seen = union([{ x: 0, y: 0, ...viewport }, ...(item ? [item.extent] : [])]);
  return intersection(region, widened(seen, Math.max(seen.width, seen.height) / 2));
}

function paintInputs(primitives: readonly SvgElement[], bounds: Rect, { scope, region, layers }: Setting): string {
  const named = primitives
    .flatMap((primitive) => [primitive, ...primitive.children])
    .flatMap(({ attributes }) => [attributes.get("in"), attributes.get("in2")]);
  const inputs = Object.entries(PAINT_INPUTS).filter(([name]) => named.includes(name));
  for (const [, property] of inputs) {
    const paint = paintOf(scope, property, bounds);
    layers.push((painter) => paint && fillWith(painter, rectPath(region), paint));
  }
  return inputs.map(([name]) => LAYER + markup("feOffset", { result: ownName(name) })).join("");
}

/** The renderer has its own idea of these inputs, so ours go by another name. */
const ownName = (input: string | undefined): string | undefined =>
  input && input in PAINT_INPUTS ? `own${input}` : input;

function primitiveMarkup(element: SvgElement, setting: Setting, isFirst: boolean): string {
  const { name, attributes } = element;
  const scope = setting.scope.builder.visit(element, setting.scope);
  const { style } = scope;
  const area = subregionOf(attributes, { ...setting, scope });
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
    const given = Object.entries(area).filter(([, value]) => value !== undefined);
    setting.layers.push(imageLayer(element, { ...setting.region, ...Object.fromEntries(given) }, scope, setting));
    return LAYER + markup("feOffset", { ...values, in: undefined });
  }
  if (name === "feMorphology") return morphology(values);
  const parts = element.children.filter((child) => PART.test(child.name));
  return markup(name, values, parts.map((part) => markup(part.name, plainValues(part, setting))).join(""));
}

/** Across and then down, which takes time by the radius and not by its square. No radius changes nothing. */
function morphology(values: Values): string {
  const [across = 0, down = across] = parseNumbers(String(values.radius ?? ""));
  if (!(across > 0 && down > 0)) return markup("feOffset", values);
  const { x, y, width, height, result, ...inner } = values;
  return (
    markup("feMorphology", { ...inner, radius: `${across} ${LEAST_RADIUS}` }) +
    markup("feMorphology", { ...values, in: undefined, radius: `${LEAST_RADIUS} ${down}` })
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

/** A side that is not given is that of the filter. */
function subregionOf(attributes: Attributes, { scope, box }: Setting): Partial<Rect> {
  const read = (key: string, axis: "x" | "y", start = 0): number | undefined => {
    const length = lengthIn(box ? inUnitSquare(scope) : scope, attributes.get(key), axis);
    return length === undefined || !box ? length : start + length * (axis === "x" ? box.width : box.height);
  };
  return {
    x: read("x", "x", box?.x),
    y: read("y", "y", box?.y),
    width: read("width", "x"),
    height: read("height", "y"),
  };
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
