// Computed styles. Values stay text, apart from the two that depend on the parent's.

import type { Color } from "../backend/paint/color.ts";
import { parseColor } from "../backend/paint/parse-color.ts";
import type { Declaration } from "./cascade.ts";
import { isTransform, isTransformList, isTransformOrigin } from "./transform-syntax.ts";
import type { SvgElement } from "./tree.ts";
import { parseLength } from "./values.ts";

const INHERITED = [
  "clip-rule",
  "color",
  "color-interpolation-filters",
  "direction",
  "dominant-baseline",
  "fill",
  "fill-opacity",
  "fill-rule",
  "font-family",
  "font-feature-settings",
  "font-kerning",
  "font-size",
  "font-size-adjust",
  "font-stretch",
  "font-style",
  "font-variant",
  "font-weight",
  "glyph-orientation-vertical",
  "image-rendering",
  "lang",
  "letter-spacing",
  "marker-end",
  "marker-mid",
  "marker-start",
  "paint-order",
  "stroke",
  "stroke-dasharray",
  "stroke-dashoffset",
  "stroke-linecap",
  "stroke-linejoin",
  "stroke-miterlimit",
  "stroke-opacity",
  "stroke-width",
  "text-anchor",
  "text-orientation",
  "visibility",
  "white-space",
  "word-spacing",
  "writing-mode",
] as const;

const OWN = [
  "alignment-baseline",
  "background-color",
  "baseline-shift",
  "clip-path",
  "cx",
  "cy",
  "display",
  "enable-background",
  "filter",
  "flood-color",
  "flood-opacity",
  "isolation",
  "lighting-color",
  "mask",
  "mask-type",
  "mix-blend-mode",
  "opacity",
  "overflow",
  "r",
  "rx",
  "ry",
  "stop-color",
  "stop-opacity",
  "text-decoration",
  "transform",
  "transform-box",
  "transform-origin",
  "unicode-bidi",
  "vector-effect",
] as const;

/** Newer properties count only in CSS. */
const NO_ATTRIBUTE = /^(?:font-kerning|font-feature-settings|isolation|mix-blend-mode|text-orientation)$/;
const INHERITS = new Set<string>(INHERITED);
const PROPERTIES = new Set<string>([...INHERITED, ...OWN]);

export interface Style {
  readonly inherited: { readonly [Name in (typeof INHERITED)[number]]?: string };
  readonly own: { readonly [Name in (typeof OWN)[number]]?: string };
  readonly variables: ReadonlyMap<string, string>;
  readonly fontSize: number;
  /** What `currentColor` means. */
  readonly color: Color;
  /** The `text-decoration` of the element and of all around it, which runs through what lies inside. */
  readonly decorations: string;
  /** For the colours that only CSS can compute, such as `color-mix()`. */
  readColor(text: string, current: Color): Color | undefined;
}

/** `current` is what `currentColor` means. */
export function colorIn(text: string, { readColor }: Style, current: Color): Color | undefined {
  if (text.toLowerCase() === "currentcolor") return current;
  // An ICC colour may follow the sRGB one.
  const plain = text.split("icc-color")[0];
  return parseColor(plain) ?? (/^[a-z]/i.test(plain) && plain !== "none" ? readColor(plain, current) : undefined);
}

const FONT_SIZES = new Map([
  ["xx-small", "9"],
  ["x-small", "10"],
  ["small", "13"],
  ["medium", "16"],
  ["large", "18"],
  ["x-large", "24"],
  ["xx-large", "32"],
  ["smaller", "83%"],
  ["larger", "120%"],
]);
/** Variables that hold each other twice over would double at each step. */
const MAX_EXPANDED_VALUE = 10_000;

export function computeStyle(element: SvgElement, declarations: readonly Declaration[], parent: Style): Style {
  const variables = withVariables(parent.variables, declarations);
  const inherited: Partial<Record<string, string>> = {};
  const own: Partial<Record<string, string>> = {};
  const set = (name: string, given: string): void => {
    const value =
      name === "font-weight"
        ? weightOf(given, parent)
        : given === "unset"
          ? INHERITS.has(name)
            ? "inherit"
            : "initial"
          : given;
    if (!PROPERTIES.has(name) || !isValid(name, value, parent)) return;
    const [values, parentValues]: (typeof own)[] = INHERITS.has(name)
      ? [inherited, parent.inherited]
      : [own, parent.own];
    values[name] = value === "inherit" ? parentValues[name] : value === "initial" ? undefined : value;
    if (value === "inherit" && values === inherited) delete values[name];
  };
  const [space, language] = ["xml:space", "xml:lang"].map((name) => element.attributes.get(name));
  if (space) set("white-space", space === "preserve" ? "pre" : "normal");
  if (language) set("lang", language);
  for (const [name, value] of element.attributes) {
    if (name === "transform" && !isTransformList(value)) continue;
    if (PROPERTIES.has(name) && !NO_ATTRIBUTE.test(name)) set(name, substitute(value.trim(), variables));
  }
  for (const [name, value] of declarations) {
    for (const longhand of expand(name, substitute(value, variables))) set(...longhand);
  }
  const size = inherited["font-size"];
  return {
    inherited: Object.keys(inherited).length > 0 ? { ...parent.inherited, ...inherited } : parent.inherited,
    own,
    variables,
    fontSize: parseLength(FONT_SIZES.get(size ?? "") ?? size, parent.fontSize, parent.fontSize) ?? parent.fontSize,
    color: (inherited.color ? colorIn(inherited.color, parent, parent.color) : undefined) ?? parent.color,
    decorations: own["text-decoration"] ? `${parent.decorations} ${own["text-decoration"]}` : parent.decorations,
    readColor: parent.readColor,
  };
}

/** https://drafts.csswg.org/css-fonts-4/#relative-weights */
function weightOf(value: string, parent: Style): string {
  const outer = Number(parent.inherited["font-weight"] ?? 400);
  if (value === "bolder") return String(outer < 350 ? 400 : outer < 550 ? 700 : Math.max(outer, 900));
  if (value === "lighter") return String(outer < 550 ? Math.min(outer, 100) : outer < 750 ? 400 : 700);
  return value === "bold" ? "700" : value === "normal" ? "400" : value;
}

/** A value that cannot be read counts as not given, so the inherited one holds. */
function isValid(name: string, value: string, parent: Style): boolean {
  if (value === "inherit" || value === "initial") return true;
  if (name === "font-weight") return Number(value) >= 1 && Number(value) <= 1000;
  if (name === "transform") return isTransform(value);
  if (name === "transform-origin") return isTransformOrigin(value);
  if (name === "dominant-baseline") return value !== "no-change";
  if (name === "paint-order") return /^(?:normal|(?:(fill|stroke|markers)(?!.*\1)\s*)+)$/.test(value);
  if (name === "text-decoration") return !/^[^(]*,/.test(value);
  if (name !== "fill" && name !== "stroke") return value !== "";
  return /^(?:none$|url\(|context-)/i.test(value) || colorIn(value, parent, parent.color) !== undefined;
}

function withVariables(inherited: Style["variables"], declarations: readonly Declaration[]): Style["variables"] {
  const declared = declarations.filter(([name]) => name.startsWith("--"));
  if (declared.length === 0) return inherited;
  const variables = new Map([...inherited, ...declared]);
  for (const [name, value] of declared) variables.set(name, substitute(value, variables));
  return variables;
}

function substitute(value: string, variables: Style["variables"]): string {
  if (!value.includes("var(")) return value;
  if (value.length > MAX_EXPANDED_VALUE) return "";
  const reference = /var\(\s*(--[\w-]+)\s*(?:,((?:[^()]|\((?:[^()]|\((?:[^()]|\([^()]*\))*\))*\))*))?\)/g;
  const expanded = value.replace(
    reference,
    (_, name, fallback = "") => variables.get(name) ?? substitute(fallback, variables),
  );
  return expanded.length > MAX_EXPANDED_VALUE ? "" : expanded.trim();
}

function expand(name: string, value: string): Declaration[] {
  if (name === "marker") return ["start", "mid", "end"].map((place) => [`marker-${place}`, value]);
  if (name === "background") return [["background-color", value]];
  if (name === "text-decoration-line") return [["text-decoration", value]];
  return name === "font" ? expandFont(value) : [[name, value]];
}

/** https://www.w3.org/TR/css-fonts-4/#font-prop */
function expandFont(value: string): Declaration[] {
  const words = value
    .replace(/\s+/g, " ")
    .replace(/ ?\/ ?[^ ]+/, "")
    .split(" ");
  const sizeAt = words.findIndex((word) => FONT_SIZES.has(word) || /^[\d.]+[a-z%]+$/i.test(word));
  if (sizeAt < 0) return [];
  const before = (pattern: RegExp): string => words.slice(0, sizeAt).find((word) => pattern.test(word)) ?? "normal";
  return [
    ["font-style", before(/^(?:italic|oblique)$/)],
    ["font-variant", before(/^small-caps$/)],
    ["font-weight", before(/^(?:bold|bolder|lighter|\d+)$/)],
    ...["font-kerning", "font-feature-settings", "font-size-adjust", "font-stretch"].map(
      (name) => [name, "initial"] as const,
    ),
    ["font-size", words[sizeAt]],
    ["font-family", words.slice(sizeAt + 1).join(" ")],
  ];
}
