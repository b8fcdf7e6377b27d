import { SP_PER_UNIT } from "../../core/sp.ts";
import { isBlock, splitAt, type Token } from "../syntax/tokens.ts";
import { Input, type ValueContext } from "./input.ts";
import { entryOf } from "./readers.ts";

export type Dimension = "number" | "length" | "angle" | "resolution";

/** A value in scaled points, radians or dots per pixel. */
export interface Quantity {
  readonly dimension: Dimension;
  readonly value: number;
  /** The percentage, to be added to `value`, of a basis that only layout knows. */
  readonly percent?: number;
  /** In the place of both, where the whole is no linear function of that basis. */
  readonly evaluate?: (basis: number) => number;
}

export interface MathContext {
  readonly values: ValueContext;
  /** What 100% stands for: a quantity, a length that layout knows, or nothing, if percentages are not allowed. */
  readonly whole: Quantity | "layout" | undefined;
}

const of = (dimension: Dimension, value: number): Quantity => ({ dimension, value });

const UNITS: Readonly<Record<string, readonly [Dimension, number]>> = {
  "": ["number", 1],
  px: ["length", SP_PER_UNIT.px],
  pt: ["length", SP_PER_UNIT.pt],
  pc: ["length", SP_PER_UNIT.pc],
  in: ["length", SP_PER_UNIT.in],
  cm: ["length", SP_PER_UNIT.cm],
  mm: ["length", SP_PER_UNIT.mm],
  q: ["length", SP_PER_UNIT.mm / 4],
  deg: ["angle", Math.PI / 180],
  grad: ["angle", Math.PI / 200],
  rad: ["angle", 1],
  turn: ["angle", 2 * Math.PI],
  dppx: ["resolution", 1],
  x: ["resolution", 1],
  dpi: ["resolution", 1 / 96],
  dpcm: ["resolution", 2.54 / 96],
};

const CONSTANTS: Readonly<Record<string, number>> = {
  e: Math.E,
  pi: Math.PI,
  infinity: Number.POSITIVE_INFINITY,
  "-infinity": Number.NEGATIVE_INFINITY,
  nan: Number.NaN,
};

interface MathFunction {
  readonly apply: (...values: number[]) => number;
  readonly arity: readonly [least: number, most: number];
  /** Left out, any dimension goes in and the same comes out. */
  readonly takes?: readonly Dimension[];
  readonly gives?: Dimension;
}

export const MOST_ARGUMENTS = 1000;
const trigonometric = (apply: (angle: number) => number): MathFunction => ({
  apply,
  arity: [1, 1],
  takes: ["number", "angle"],
  gives: "number",
});
const inverse = (apply: (value: number) => number): MathFunction => ({
  apply,
  arity: [1, 1],
  takes: ["number"],
  gives: "angle",
});

/** https://drafts.csswg.org/css-values-4/#math */
const FUNCTIONS: Readonly<Record<string, MathFunction>> = {
  min: { apply: Math.min, arity: [1, MOST_ARGUMENTS] },
  max: { apply: Math.max, arity: [1, MOST_ARGUMENTS] },
  hypot: { apply: Math.hypot, arity: [1, MOST_ARGUMENTS] },
  clamp: { apply: (least, value, most) => Math.max(least, Math.min(value, most)), arity: [3, 3] },
  mod: { apply: (value, step) => value - step * Math.floor(value / step), arity: [2, 2] },
  rem: { apply: (value, step) => value % step, arity: [2, 2] },
  abs: { apply: Math.abs, arity: [1, 1] },
  sign: { apply: Math.sign, arity: [1, 1], gives: "number" },
  pow: { apply: Math.pow, arity: [2, 2], takes: ["number"] },
  sqrt: { apply: Math.sqrt, arity: [1, 1], takes: ["number"] },
  exp: { apply: Math.exp, arity: [1, 1], takes: ["number"] },
  log: { apply: (value, base = Math.E) => Math.log(value) / Math.log(base), arity: [1, 2], takes: ["number"] },
  sin: trigonometric(Math.sin),
  cos: trigonometric(Math.cos),
  tan: trigonometric(Math.tan),
  asin: inverse(Math.asin),
  acos: inverse(Math.acos),
  atan: inverse(Math.atan),
  atan2: { apply: Math.atan2, arity: [2, 2], gives: "angle" },
};

const ROUNDINGS: Readonly<Record<string, (value: number) => number>> = {
  nearest: Math.round,
  up: Math.ceil,
  down: Math.floor,
  "to-zero": Math.trunc,
};

export const needsBasis = (quantity: Quantity): boolean =>
  quantity.percent !== undefined || quantity.evaluate !== undefined;

export function valueAt(quantity: Quantity, basis: number): number {
  return quantity.evaluate ? quantity.evaluate(basis) : quantity.value + ((quantity.percent ?? 0) * basis) / 100;
}

/** The value of a number with any unit, or of a math function. */
export function quantityOf(token: Token, context: MathContext): Quantity | undefined {
  if (token.type === "number") return literal(token, context);
  if (token.type !== "function") return undefined;
  if (token.key === "calc" || token.key === "-webkit-calc") return sum(token.items, context);
  if (token.key === "round") return round(splitAt(token.items, ","), context);
  const definition = entryOf(FUNCTIONS, token.key);
  return definition && applyFunction(definition, splitAt(token.items, ","), context);
}

function literal({ key: unit, number }: Token, { values, whole }: MathContext): Quantity | undefined {
  if (unit === "%") {
    if (whole === "layout") return { dimension: "length", value: 0, percent: number };
    return whole && of(whole.dimension, (whole.value * number) / 100);
  }
  const fixed = entryOf(UNITS, unit);
  if (fixed) return of(fixed[0], fixed[1] * number * (fixed[0] === "length" ? (values.zoom ?? 1) : 1));
  const size = values.relativeUnit(unit);
  return size === undefined ? undefined : of("length", size * number);
}

function round(parts: Token[][], context: MathContext): Quantity | undefined {
  const strategy =
    parts[0].length === 1 && parts[0][0].type === "ident" ? entryOf(ROUNDINGS, parts[0][0].key) : undefined;
  const apply = (value: number, step = 1): number => (strategy ?? Math.round)(value / Math.abs(step)) * Math.abs(step);
  return applyFunction({ apply, arity: [1, 2] }, strategy ? parts.slice(1) : parts, context);
}

function applyFunction(
  { apply, arity, takes, gives }: MathFunction,
  parts: Token[][],
  context: MathContext,
): Quantity | undefined {
  if (parts.length < arity[0] || parts.length > arity[1]) return undefined;
  const terms = parts.map((part) => sum(part, context));
  const dimension = terms[0]?.dimension;
  if (!dimension || (takes && !takes.includes(dimension))) return undefined;
  if (!terms.every((term): term is Quantity => term?.dimension === dimension)) return undefined;
  const evaluate = (basis: number): number => apply(...terms.map((term) => valueAt(term, basis)));
  if (!terms.some(needsBasis)) return of(gives ?? dimension, evaluate(0));
  return gives ? undefined : { dimension, value: 0, evaluate };
}

function sum(tokens: readonly Token[], context: MathContext): Quantity | undefined {
  const input = new Input(tokens, context.values);
  const terms: Quantity[] = [];
  for (let sign = 1; sign !== 0; sign = input.skipDelim("+") ? 1 : input.skipDelim("-") ? -1 : 0) {
    const term = product(input, context);
    if (!term || term.dimension !== (terms[0] ?? term).dimension) return undefined;
    terms.push(scale(term, sign));
  }
  if (!input.done) return undefined;
  const { dimension } = terms[0];
  const total = (part: (term: Quantity) => number): number => terms.reduce((sum, term) => sum + part(term), 0);
  if (terms.some((term) => term.evaluate)) {
    return { dimension, value: 0, evaluate: (basis) => total((term) => valueAt(term, basis)) };
  }
  const percent = terms.some(needsBasis) ? total((term) => term.percent ?? 0) : undefined;
  return { dimension, value: total((term) => term.value), percent };
}

function product(input: Input, context: MathContext): Quantity | undefined {
  // The factors are gathered first, so that a long product of an `evaluate` does not become a deep one.
  let unit = of("number", 1);
  let factor = 1;
  for (let divides = false, more = true; more; more = divides || input.skipDelim("*")) {
    const next = operand(input.next(), context);
    if (!next) return undefined;
    if (next.dimension === "number") factor = divides ? factor / next.value : factor * next.value;
    else if (!divides && unit.dimension === "number") unit = scale(next, unit.value);
    else if (divides && unit.dimension === next.dimension && !needsBasis(unit) && !needsBasis(next)) {
      unit = of("number", unit.value / next.value);
    } else return undefined;
    divides = input.skipDelim("/");
  }
  return scale(unit, factor);
}

function operand(token: Token | undefined, context: MathContext): Quantity | undefined {
  if (!token) return undefined;
  if (isBlock(token, "(")) return sum(token.items, context);
  const constant = token.type === "ident" ? entryOf(CONSTANTS, token.key) : undefined;
  return constant === undefined ? quantityOf(token, context) : of("number", constant);
}

function scale(quantity: Quantity, factor: number): Quantity {
  if (factor === 1) return quantity;
  const { dimension, value, percent, evaluate } = quantity;
  if (evaluate) return { dimension, value, evaluate: (basis) => evaluate(basis) * factor };
  return { dimension, value: value * factor, percent: percent === undefined ? undefined : percent * factor };
}
