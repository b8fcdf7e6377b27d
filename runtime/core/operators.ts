// What the host rewrites a script's operators to. Without a ScaledPoint, each is JavaScript's own operator.
import { scriptError } from "./failure.ts";
import { ScaledPoint, spOf, toScaledPoint, toSp } from "./scaled-point.ts";

/** Operands can be anything. TypeScript is told they are numbers so that it lets the operators stand. */
type Operand = number;

const is: (value: unknown) => boolean = ScaledPoint.is;

function either(a: unknown, b: unknown): boolean {
  return is(a) || is(b);
}

/** In `a + " " + b` the left side is "72pt ", which must stay text. */
function isText(value: unknown): boolean {
  return typeof value === "string" && (spOf(value) === undefined || value.trim() !== value);
}

function sum(a: Operand, b: Operand): unknown {
  return !either(a, b) || isText(a) || isText(b) ? a + b : new ScaledPoint(toSp(a) + toSp(b));
}

function quotient(a: Operand, b: Operand): unknown {
  if (typeof a !== "number") return toScaledPoint(a).div(b);
  // A plain number stands for points here too, as it does in `Math.max(a, b) / c`.
  return toScaledPoint(a).div(toScaledPoint(b));
}

function remainder(a: Operand, b: Operand): ScaledPoint {
  if (toSp(b) === 0) throw scriptError(`Cannot divide ${toScaledPoint(a)} by zero`);
  return new ScaledPoint(toSp(a) % toSp(b));
}

/** For comparisons, where `Infinity` is a useful bound. */
function rank(value: Operand): number {
  return typeof value === "number" && !Number.isFinite(value) ? value : toSp(value);
}

function equal(a: unknown, b: unknown): boolean {
  // biome-ignore lint/suspicious/noDoubleEquals: this is the operator that it stands for
  return either(a, b) ? spOf(a) === spOf(b) : a == b;
}

function same(a: unknown, b: unknown): boolean {
  return a === b || (typeof a === "object" && is(a) && is(b) && spOf(a) === spOf(b));
}

// Each helper tests for primitives itself, as one more call would double its cost.
export const operators = {
  add: (a: Operand, b: Operand): unknown => (typeof a !== "object" && typeof b !== "object" ? a + b : sum(a, b)),
  sub: (a: Operand, b: Operand): unknown =>
    (typeof a === "object" || typeof b === "object") && either(a, b) ? new ScaledPoint(toSp(a) - toSp(b)) : a - b,
  mul(a: Operand, b: Operand): unknown {
    if ((typeof a !== "object" && typeof b !== "object") || !either(a, b)) return a * b;
    return is(a) ? toScaledPoint(a).mul(b) : toScaledPoint(b).mul(a);
  },
  div: (a: Operand, b: Operand): unknown =>
    (typeof a === "object" || typeof b === "object") && either(a, b) ? quotient(a, b) : a / b,
  mod: (a: Operand, b: Operand): unknown =>
    (typeof a === "object" || typeof b === "object") && either(a, b) ? remainder(a, b) : a % b,
  neg: (a: Operand): unknown => (typeof a === "object" && is(a) ? toScaledPoint(a).neg() : -a),
  lt: (a: Operand, b: Operand): boolean =>
    (typeof a === "object" || typeof b === "object") && either(a, b) ? rank(a) < rank(b) : a < b,
  le: (a: Operand, b: Operand): boolean =>
    (typeof a === "object" || typeof b === "object") && either(a, b) ? rank(a) <= rank(b) : a <= b,
  gt: (a: Operand, b: Operand): boolean =>
    (typeof a === "object" || typeof b === "object") && either(a, b) ? rank(a) > rank(b) : a > b,
  ge: (a: Operand, b: Operand): boolean =>
    (typeof a === "object" || typeof b === "object") && either(a, b) ? rank(a) >= rank(b) : a >= b,
  eq: equal,
  ne: (a: unknown, b: unknown): boolean => !equal(a, b),
  same,
  differ: (a: unknown, b: unknown): boolean => !same(a, b),

  object: undefined as unknown,
  key: undefined as unknown,
  /** Keeps the object and key of `object[key] += value`. A key's own `toString` runs once. */
  hold(object: unknown, key?: unknown): unknown {
    const isObject = (typeof key === "object" && key !== null) || typeof key === "function";
    const converts = isObject && object !== null && object !== undefined;
    this.key = converts ? Reflect.ownKeys({ [key as unknown as string]: 0 })[0] : key;
    this.object = object;
    return object;
  },
};
