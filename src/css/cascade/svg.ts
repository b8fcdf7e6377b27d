import { SP_PER_UNIT } from "../../core/sp.ts";
import { attributeOf, type Element } from "../dom.ts";
import { filterText } from "../properties/filter.ts";
import { SVG_PROPERTIES } from "../properties/foreign.ts";
import type { ComputedStyle } from "../style/computed-style.ts";
import type { Transform } from "../style/transform.ts";
import { serialize } from "../syntax/tokens.ts";
import { colorText } from "../values/color.ts";
import type { LengthPercentage } from "../values/length.ts";
import type { Cascaded } from "./cascade.ts";

type Writer = (style: ComputedStyle) => string;

const lengthText = (length: LengthPercentage): string =>
  typeof length === "number" ? `${length / SP_PER_UNIT.px}px` : `${length.percent}%`;

function transformText(step: Transform): string {
  if (step.kind === "matrix3d") return `matrix(${[0, 1, 4, 5, 12, 13].map((index) => step.matrix[index])})`;
  return step.kind === "translate"
    ? `translate(${lengthText(step.x)},${lengthText(step.y)})`
    : `matrix(${step.a},${step.b},${step.c},${step.d},0,0)`;
}

/** The properties that SVG shares with boxes: the field, whether it inherits, and its value as CSS. */
const SHARED: readonly (readonly [name: string, field: keyof ComputedStyle, inherits: boolean, write: Writer])[] = [
  ["color", "color", true, (style) => colorText(style.color)],
  [
    "font-family",
    "fontFamily",
    true,
    (style) => style.fontFamily.map((name) => (/^[\w-]+$/.test(name) ? name : JSON.stringify(name))).join(","),
  ],
  ["font-size", "fontSize", true, (style) => lengthText(style.fontSize)],
  ["font-weight", "fontWeight", true, (style) => String(style.fontWeight)],
  ["font-style", "fontStyle", true, (style) => style.fontStyle],
  ["letter-spacing", "letterSpacing", true, (style) => lengthText(style.letterSpacing)],
  ["visibility", "visibility", true, (style) => style.visibility],
  ["display", "display", false, (style) => (style.display === "none" ? "none" : "inline")],
  ["opacity", "opacity", false, (style) => String(style.opacity)],
  ["filter", "filter", false, (style) => style.filter.map(filterText).join(" ") || "none"],
  ["transform", "transform", false, (style) => style.transform.map(transformText).join(" ") || "none"],
  ["transform-box", "transformBox", false, (style) => style.transformBox],
  [
    "transform-origin",
    "transformOrigin",
    false,
    ({ transformOrigin: { x, y } }) => `${lengthText(x)} ${lengthText(y)}`,
  ],
];

/**
 * What the document's sheets say about an element of inline SVG. The outermost one also gets what it inherits from
 * HTML, unless an attribute says otherwise, but not its opacity and transform, which its box applies.
 */
export function svgDeclarations(element: Element, style: ComputedStyle, { assignments, variables }: Cascaded): string {
  const outermost = element.parent?.namespace !== "svg";
  const inherits = (name: string): boolean => outermost && attributeOf(element, name) === undefined;
  const declarations: string[] = [];
  for (const [name, field, inherited, write] of SHARED) {
    // `translate`, `rotate` and `scale` have become part of `transform`.
    const declared =
      assignments.some(({ target }) => target.ltr === field) || (field === "transform" && style.transform.length > 0);
    if (inherited ? declared || inherits(name) : declared && !outermost) declarations.push(`${name}:${write(style)}`);
  }
  for (const [name, inherited] of style.variables ? SVG_PROPERTIES : []) {
    const value = variables.has(name) || (inherited && inherits(name)) ? style.variables?.get(name) : undefined;
    if (value?.length) declarations.push(`${name}:${serialize(value)}`);
  }
  return declarations.join(";");
}
