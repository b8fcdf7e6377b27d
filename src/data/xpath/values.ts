// The items of XPath, and the conversions between them.
import type { Attr, Element, Node } from "slimdom";
import type { Budget } from "../../core/environment.ts";
import { BagError } from "../../core/errors.ts";
import { shorten } from "../../core/shorten.ts";

/** An object is a node, or else something of the caller's that passes through and reads as its `toString`. */
export type Item = string | number | boolean | object;
export type Items = readonly Item[];
export type Atom = string | number | boolean;

export type XPathFunction = (args: readonly Items[], focus: Focus) => Items;

/** Texts that stand for amounts with a unit, and that can be calculated with. */
export interface Quantities {
  read(text: string): number | undefined;
  write(amount: number): string;
}

/** What an expression can refer to. */
export interface Scope {
  readonly budget: Budget;
  readonly quantities?: Quantities;
  variable(name: string): Items | undefined;
  /** The caller's own function of that name. It wins over a standard one. */
  function(namespace: string, name: string): XPathFunction | undefined;
}

/** A variable of `for`, `let`, `some` or `every`. */
export interface Local {
  readonly name: string;
  readonly value: Items;
  readonly outer: Local | undefined;
}

export interface Focus {
  readonly item: Item | undefined;
  readonly position: number;
  readonly size: number;
  readonly scope: Scope;
  /** By prefix. The empty prefix is that of element names. */
  readonly namespaces: ReadonlyMap<string, string>;
  readonly locals: Local | undefined;
}

export type Evaluate = (focus: Focus) => Items;

export const NODE_TYPES = { element: 1, attribute: 2, text: 3, instruction: 7, comment: 8, document: 9 } as const;
export const NO_ITEMS: Items = [];
export const TRUE: Items = [true];
export const FALSE: Items = [false];

export function focusOn({ scope, namespaces, locals }: Focus, item: Item, position: number, size: number): Focus {
  return { item, position, size, scope, namespaces, locals };
}

export function variableOf({ locals, scope }: Focus, name: string): Items {
  for (let local = locals; local; local = local.outer) if (local.name === name) return local.value;
  return scope.variable(name) ?? fail("XPST0008", `The variable $${name} is not defined`);
}

export function contextItem({ item }: Focus): Item {
  return item ?? fail("XPDY0002", "There is no context item here");
}

/** A fault of an expression, with its code from the specification. */
export class XPathError extends BagError {
  constructor(
    readonly code: string,
    message: string,
  ) {
    super("script", message);
  }
}

export function fail(code: string, message: string): never {
  throw new XPathError(code, message);
}

export function isNode(item: unknown): item is Node {
  return typeof item === "object" && item !== null && "nodeType" in item;
}

export const isElement = (item: unknown): item is Element => isNode(item) && item.nodeType === NODE_TYPES.element;
export const isAttribute = (item: unknown): item is Attr => isNode(item) && item.nodeType === NODE_TYPES.attribute;

export function stringOf(item: Item | undefined): string {
  if (typeof item === "string") return item;
  if (item === undefined) return "";
  if (typeof item === "number") return formatDouble(item);
  if (item instanceof Date) return item.toISOString().replace(/T00:00:00\.000Z$|\.000(?=Z)/, "");
  if (!isNode(item)) return String(item);
  if (item.nodeType === NODE_TYPES.document) return stringOf(item.childNodes.find(isElement));
  const only = item.firstChild;
  if (only && only === item.lastChild && only.nodeType === NODE_TYPES.text) return only.nodeValue ?? "";
  return item.textContent ?? "";
}

export function textOf(items: Items): string {
  return items.length === 1 ? stringOf(items[0]) : items.map(stringOf).join("");
}

/** Fifteen digits hide the error of binary fractions: 0.1 + 0.2 reads 0.3. */
function formatDouble(value: number): string {
  if (Number.isInteger(value) || Number.isNaN(value)) return String(value);
  return Number.isFinite(value) ? String(Number(value.toPrecision(15))) : value > 0 ? "INF" : "-INF";
}

export const atomOf = (item: Item): Atom => (typeof item === "object" ? stringOf(item) : item);

const NUMERAL = /^\s*[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?\s*$/i;

/** `NaN` if it is none. */
export function numberOf(item: Item | undefined): number {
  if (typeof item === "number" || typeof item === "boolean") return Number(item);
  const text = stringOf(item);
  return NUMERAL.test(text) ? Number(text) : Number.NaN;
}

export function requireNumber(item: Item | undefined): number {
  const value = numberOf(item);
  if (typeof item === "number" || !Number.isNaN(value)) return value;
  return fail("FORG0001", `"${shorten(stringOf(item), 40)}" is no number`);
}

/** The effective boolean value. */
export function isTrue(items: Items): boolean {
  return items.length > 1 || (items.length === 1 && Boolean(items[0]));
}
