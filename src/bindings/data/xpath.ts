// Sequences of XML nodes and values, and XPath 3.1 on them.
import type { Document } from "slimdom";
import type { Budget } from "../../core/environment.ts";
import { declaredNamespaces } from "../../data/xpath/axes.ts";
import { type Item, type Items, isNode, type Scope, stringOf, type XPathFunction } from "../../data/xpath/values.ts";
import { evaluateXPath, type XPathManner } from "../../data/xpath/xpath.ts";

/** What all results from one document share. */
export interface XPathScope {
  readonly budget: Budget;
  readonly namespaces: Map<string, string>;
  readonly variables: Map<string, Items>;
  /** By namespace and name, with a space between. */
  readonly functions: Map<string, XPathFunction>;
}

export class Sequence {
  constructor(
    readonly items: Items,
    readonly scope: XPathScope,
    /** Where the one item stands among those that `each` found. */
    readonly among?: { readonly position: number; readonly size: number },
  ) {}
}

/** The prefixes of the root element are known from the start, and so is its default namespace. */
export function documentSequence(document: Document, budget: Budget): Sequence {
  const namespaces = new Map(document.documentElement ? declaredNamespaces(document.documentElement) : []);
  return new Sequence([document], { budget, namespaces, variables: new Map(), functions: new Map() });
}

/** Maps and arrays read as JSON. */
export function displayed(item: Item): string {
  if (typeof item !== "object") return String(item);
  if (isNode(item) || item instanceof Date) return stringOf(item);
  return JSON.stringify(item, (_, value) => (isNode(value) ? stringOf(value) : value));
}

const HINTS: Readonly<Record<string, string>> = {
  XPST0003: "Check its brackets and quotes. Pass data as a variable, never as part of the expression.",
  XPST0008: "Pass the variable as the second argument, or use set_variable.",
  XPST0017: "Check its name and the number of its arguments, or define it with set_function.",
  XPST0081: "Declare the prefix with set_namespace(prefix, uri).",
};

const MANNER: XPathManner = { loose: false, hint: (code) => HINTS[code] };

/** Evaluates `xpath` for each item of `context` and joins the results. */
export function evaluate(context: Sequence, xpath: string, given: Readonly<Record<string, Items>> = {}): Sequence {
  const { budget, namespaces, variables, functions } = context.scope;
  const scope: Scope = {
    budget,
    variable: (name) => (Object.hasOwn(given, name) ? given[name] : variables.get(name)),
    function: (namespace, name) => functions.get(`${namespace} ${name}`),
  };
  const items = context.items.flatMap((item, at, { length }) => {
    const { position, size } = context.among ?? { position: at + 1, size: length };
    return evaluateXPath(xpath, { item, position, size, scope, namespaces, locals: undefined }, MANNER);
  });
  return new Sequence(items, context.scope);
}
