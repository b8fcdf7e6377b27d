// Comparisons and arithmetic. A text that reads as a number counts as one.
import type { Node } from "slimdom";
import { inDocumentOrder } from "./axes.ts";
import {
  type Atom,
  atomOf,
  FALSE,
  type Focus,
  fail,
  type Items,
  isNode,
  NO_ITEMS,
  numberOf,
  requireNumber,
  type Scope,
  stringOf,
  TRUE,
  textOf,
} from "./values.ts";

export type Operator = (left: Items, right: Items, focus: Focus) => Items;
type Relation = (a: Atom, b: Atom) => boolean;

/** The general comparison, the value comparison, and what they test. */
const RELATIONS: readonly (readonly [string, string, Relation])[] = [
  ["equalOp", "eqOp", (a, b) => a === b],
  ["notEqualOp", "neOp", (a, b) => a !== b],
  ["lessThanOp", "ltOp", (a, b) => a < b],
  ["lessThanOrEqualOp", "leOp", (a, b) => a <= b],
  ["greaterThanOp", "gtOp", (a, b) => a > b],
  ["greaterThanOrEqualOp", "geOp", (a, b) => a >= b],
];

const truthOf = (atom: Atom): boolean => (typeof atom === "string" ? /^\s*(?:true|1)\s*$/.test(atom) : Boolean(atom));

/** With `ranksNumerals`, "10" comes after "9". */
function compare(a: Atom, b: Atom, holds: Relation, ranksNumerals: boolean): boolean {
  if (typeof a === "boolean" || typeof b === "boolean") return holds(truthOf(a), truthOf(b));
  if (typeof a === "number" || typeof b === "number") return holds(numberOf(a), numberOf(b));
  if (!ranksNumerals) return holds(a, b);
  const [x, y] = [numberOf(a), numberOf(b)];
  return Number.isNaN(x + y) ? holds(a, b) : holds(x, y);
}

function comparisons(loose: boolean): [string, Operator][] {
  return RELATIONS.flatMap(([general, value, holds], index): [string, Operator][] => {
    const some: Operator = (left, right, { scope }) => {
      const [a, b] = [quantityIn(left, scope), quantityIn(right, scope)];
      if (a !== undefined && b !== undefined) return holds(a, b) ? TRUE : FALSE;
      const others = right.map(atomOf);
      for (const item of left) {
        const atom = atomOf(item);
        for (const other of others) if (compare(atom, other, holds, loose && index > 1)) return TRUE;
      }
      return FALSE;
    };
    const one: Operator = (left, right, focus) => (left.length && right.length ? some(left, right, focus) : NO_ITEMS);
    return loose
      ? [
          [general, some],
          [value, one],
        ]
      : [[general, some]];
  });
}

function operand(items: Items): number {
  if (items.length > 1) fail("XPTY0004", `A calculation got ${items.length} items where it takes one`);
  return requireNumber(items[0]);
}

const quantityIn = (items: Items, { quantities }: Scope): number | undefined =>
  quantities && items.length === 1 ? quantities.read(stringOf(items[0])) : undefined;

/** With `cancelsUnits`, two quantities give a plain number. */
const arithmetic =
  (calculate: (a: number, b: number) => number, cancelsUnits = false): Operator =>
  (left, right, { scope }) => {
    if (left.length === 0 || right.length === 0) return NO_ITEMS;
    const [a, b] = [quantityIn(left, scope), quantityIn(right, scope)];
    const result = calculate(a ?? operand(left), b ?? operand(right));
    const isPlain = (a ?? b) === undefined || (cancelsUnits && b !== undefined);
    return [isPlain ? result : (scope.quantities?.write(result) ?? result)];
  };

const divisor = (value: number): number => (value === 0 ? fail("FOAR0001", "Division by zero") : value);

function nodesOf(items: Items): Node[] {
  return items.map((item) => (isNode(item) ? item : fail("XPTY0004", `"${stringOf(item)}" is no node`)));
}

const filterBy =
  (keeps: boolean): Operator =>
  (left, right) => {
    const others = new Set(nodesOf(right));
    return inDocumentOrder(nodesOf(left).filter((node) => others.has(node) === keeps));
  };

const SETS: [string, Operator][] = [
  ["unionOp", (left, right) => inDocumentOrder(nodesOf(left.concat(right)))],
  ["intersectOp", filterBy(true)],
  ["exceptOp", filterBy(false)],
];

/** What an item of a range takes in memory. */
const BYTES_PER_NUMBER = 8;

export const STRICT_OPERATORS: ReadonlyMap<string, Operator> = new Map([...comparisons(false), ...SETS]);

export const LOOSE_OPERATORS: ReadonlyMap<string, Operator> = new Map<string, Operator>([
  ...comparisons(true),
  ...SETS,
  ["addOp", arithmetic((a, b) => a + b)],
  ["subtractOp", arithmetic((a, b) => a - b)],
  ["multiplyOp", arithmetic((a, b) => a * b)],
  ["divOp", arithmetic((a, b) => a / divisor(b), true)],
  ["idivOp", arithmetic((a, b) => Math.trunc(a / divisor(b)), true)],
  ["modOp", arithmetic((a, b) => a % divisor(b))],
  ["stringConcatenateOp", (left, right) => [textOf(left) + textOf(right)]],
  [
    "rangeSequenceExpr",
    (left, right, { scope }) => {
      if (left.length === 0 || right.length === 0) return NO_ITEMS;
      const first = operand(left);
      const length = Math.max(0, operand(right) - first + 1);
      scope.budget.check(BYTES_PER_NUMBER * length);
      return Array.from({ length }, (_, at) => first + at);
    },
  ],
]);
