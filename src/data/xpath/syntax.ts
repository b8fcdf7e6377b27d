// The syntax tree of an expression: XQueryX, as fontoxpath parses it. https://www.w3.org/TR/xqueryx-31/
import type { Element } from "slimdom";
import { lazyLibrary } from "../../core/library.ts";
import { slimdom } from "../xml.ts";
import { type Evaluate, type Focus, fail } from "./values.ts";

export const fontoxpath = lazyLibrary<typeof import("fontoxpath")>("fontoxpath");

export const XQUERYX = "http://www.w3.org/2005/XQueryX";
export const FUNCTIONS = "http://www.w3.org/2005/xpath-functions";

const KNOWN_PREFIXES: Readonly<Record<string, string>> = {
  xml: "http://www.w3.org/XML/1998/namespace",
  xs: "http://www.w3.org/2001/XMLSchema",
  fn: FUNCTIONS,
  math: `${FUNCTIONS}/math`,
  map: `${FUNCTIONS}/map`,
  array: `${FUNCTIONS}/array`,
};

export type Syntax = Element;

export interface Compiler {
  /** Whether values convert as layouts expect, and names without a prefix match in any namespace. */
  readonly loose: boolean;
  compile(syntax: Syntax): Evaluate;
}

/** The whole module. `bodyOf` gives the expression in it. */
export function parse(text: string): Syntax {
  const { parseScript, evaluateXPath } = fontoxpath();
  const options = { language: evaluateXPath.XPATH_3_1_LANGUAGE, annotateAst: false };
  return parseScript<Syntax>(text, options, new (slimdom().Document)());
}

export const bodyOf = (module: Syntax): Syntax => module.getElementsByTagNameNS(XQUERYX, "queryBody")[0].children[0];

export const childNamed = (syntax: Syntax, name: string): Syntax | undefined =>
  syntax.children.find(({ localName }) => localName === name);

/** The expressions in a wrapper such as `arguments`. */
export const partsOf = (syntax: Syntax, name: string): Syntax[] => childNamed(syntax, name)?.children ?? [];

/** The two sides of an operator, or the three parts of an `if`. */
export const operandsOf = (syntax: Syntax): Syntax[] => syntax.children.map((wrapper) => wrapper.children[0]);

export interface Name {
  readonly prefix: string;
  readonly local: string;
  /** Where it is written `Q{…}name`. */
  readonly namespace: string | undefined;
}

export function nameOf(syntax: Syntax): Name {
  const attribute = (name: string): string | undefined => syntax.getAttributeNS(XQUERYX, name) ?? undefined;
  return { prefix: attribute("prefix") ?? "", local: syntax.textContent ?? "", namespace: attribute("URI") };
}

export const writtenName = ({ prefix, local }: Name): string => (prefix ? `${prefix}:${local}` : local);

export function namespaceOf({ prefix, namespace }: Name, { namespaces }: Focus, otherwise: string): string {
  if (namespace !== undefined) return namespace;
  if (prefix === "") return otherwise;
  return (
    namespaces.get(prefix) ||
    (Object.hasOwn(KNOWN_PREFIXES, prefix)
      ? KNOWN_PREFIXES[prefix]
      : fail("XPST0081", `The prefix ${prefix} is not declared`))
  );
}
