// Numbers, lengths, transforms and viewports (https://www.w3.org/TR/SVG2/coords.html). Lengths are user units.

import { compose, IDENTITY, type Matrix, type Rect, rotation, scaling, translation } from "../backend/paint/matrix.ts";
import { clamp } from "../core/numbers.ts";

export interface Size {
  readonly width: number;
  readonly height: number;
}

export const PT_PER_PX = 0.75;

const NUMBER = String.raw`[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?`;
const QUANTITY = new RegExp(String.raw`^\s*(${NUMBER})([a-zA-Z]*|%)\s*$`);
const QUANTITIES = new RegExp(`(${NUMBER})(%|[a-zA-Z]*)`, "g");

const PX_PER_UNIT = new Map([
  ["", 1],
  ["px", 1],
  ["pt", 96 / 72],
  ["pc", 16],
  ["in", 96],
  ["cm", 96 / 2.54],
  ["mm", 96 / 25.4],
  ["q", 96 / 101.6],
  ["rem", 16],
]);
const RADIANS_PER_UNIT = new Map([
  ["rad", 1],
  ["grad", Math.PI / 200],
  ["turn", 2 * Math.PI],
]);

/** The numbers of a list, each with its unit. */
export function splitQuantities(text = ""): string[] {
  return text.match(QUANTITIES) ?? [];
}

/** The parts of a value between its spaces. A function is one, whatever it holds. */
export function splitTerms(text: string): string[] {
  const terms = [""];
  let depth = 0;
  for (const char of text) {
    depth += Number(char === "(") - Number(char === ")");
    if (depth > 0 || /\S/.test(char)) terms[terms.length - 1] += char;
    if (depth === 0 && /[\s)]/.test(char)) terms.push("");
  }
  return terms.filter(Boolean);
}

export function parseNumbers(text?: string): number[] {
  return splitQuantities(text).map((item) => Number.parseFloat(item));
}

/** `whole` is what 100 % stands for. */
export function parseLength(text: string | undefined, whole: number, fontSize = 16): number | undefined {
  const match = text === undefined ? null : QUANTITY.exec(text);
  if (!match) return undefined;
  const unit = match[2].toLowerCase();
  const relative =
    unit === "%" ? whole / 100 : unit === "em" ? fontSize : unit === "ex" || unit === "ch" ? fontSize / 2 : NaN;
  const length = Number(match[1]) * (PX_PER_UNIT.get(unit) ?? relative);
  return Number.isFinite(length) ? length : undefined;
}

/** A number or a percentage, from 0 to 1. */
export function parseFraction(text: string | undefined, fallback = 1): number {
  return clamp((/[a-z]\s*$/i.test(text ?? "") ? undefined : parseLength(text, 1)) ?? fallback, 0, 1);
}

/** In radians. A bare number is degrees. */
export function parseAngle(text = "0"): number {
  const match = QUANTITY.exec(text);
  return match ? Number(match[1]) * (RADIANS_PER_UNIT.get(match[2]) ?? Math.PI / 180) : 0;
}

/** Reads both the attribute and the CSS property. Percentages are of `box`. */
export function parseTransform(text: string | undefined, box: Size = { width: 0, height: 0 }): Matrix {
  let matrix = IDENTITY;
  for (const [, name, list] of text?.matchAll(/([a-zA-Z]{1,10})\s{0,20}\(([^()]*)\)/g) ?? []) {
    matrix = compose(matrix, transformOf(name.toLowerCase(), splitQuantities(list), box));
  }
  return matrix.every(Number.isFinite) ? matrix : IDENTITY;
}

function transformOf(name: string, terms: readonly string[], box: Size): Matrix {
  const number = (i: number): number => parseLength(terms[i], 1) ?? NaN;
  const length = (i: number, whole: number): number => parseLength(terms[i], whole) ?? 0;
  const slope = (i: number): number => Math.tan(parseAngle(terms[i]));
  switch (name) {
    case "matrix":
      return [number(0), number(1), number(2), number(3), number(4), number(5)];
    case "translate":
    case "translatex":
      return translation(length(0, box.width), length(1, box.height));
    case "translatey":
      return translation(0, length(0, box.height));
    case "scale":
      return scaling(number(0), number(terms.length > 1 ? 1 : 0));
    case "scalex":
      return scaling(number(0), 1);
    case "scaley":
      return scaling(1, number(0));
    case "rotate":
      return around(length(1, 0), length(2, 0), rotation(parseAngle(terms[0])));
    case "skew":
    case "skewx":
      return [1, slope(1), slope(0), 1, 0, 0];
    case "skewy":
      return [1, slope(0), 0, 1, 0, 0];
    default:
      return IDENTITY;
  }
}

export function around(x: number, y: number, matrix: Matrix): Matrix {
  return compose(translation(x, y), compose(matrix, translation(-x, -y)));
}

/** From the unit square to the rectangle. */
export function onto({ x, y, width, height }: Rect): Matrix {
  return [width, 0, 0, height, x, y];
}

export function parseViewBox(text: string | undefined): Rect | undefined {
  const [x, y, width, height] = parseNumbers(text);
  return width > 0 && height > 0 ? { x, y, width, height } : undefined;
}

/** https://www.w3.org/TR/SVG2/coords.html#ComputingAViewportsTransform */
export function fitViewBox(viewBox: Rect, viewport: Rect, aspect = ""): Matrix {
  let [scaleX, scaleY] = [viewport.width / viewBox.width, viewport.height / viewBox.height];
  if (!aspect.includes("none")) scaleX = scaleY = Math[aspect.includes("slice") ? "max" : "min"](scaleX, scaleY);
  const share = (axis: string): number => (aspect.includes(`${axis}Min`) ? 0 : aspect.includes(`${axis}Max`) ? 1 : 0.5);
  const x = viewport.x + share("x") * (viewport.width - viewBox.width * scaleX) - viewBox.x * scaleX;
  const y = viewport.y + share("Y") * (viewport.height - viewBox.height * scaleY) - viewBox.y * scaleY;
  return [scaleX, 0, 0, scaleY, x, y];
}

/** Splits `url(#a) red` into the address and what follows it. */
export function parseUrl(text: string | undefined): { address: string; rest: string } | undefined {
  if (!text?.startsWith("url(")) return undefined;
  const end = text.indexOf(")");
  return { address: text.slice(4, end).replace(/["']/g, "").trim(), rest: text.slice(end + 1).trim() };
}
