import { scriptError } from "../core/failure.ts";

export type Props = Record<string, unknown>;

/** Where the element is written, as compilers add it. */
interface Source {
  readonly fileName: string;
  readonly lineNumber: number;
}

/** It is marked by a symbol, so no data can pass for one. React's elements have the same form. */
export interface Element {
  readonly $$typeof: symbol;
  readonly type: unknown;
  readonly props: Props;
  /** "LINE FILE". */
  readonly site?: string;
}

export const ELEMENT = Symbol.for("bag.element");
export const FRAGMENT = Symbol.for("react.fragment");

/** bag's own compiler gives the site in the place of the source. */
export function jsxDEV(
  type: unknown,
  props: Props,
  _key?: unknown,
  _isStatic?: unknown,
  source?: Source | string,
): Element {
  if (type === undefined || type === null) {
    throw scriptError(`An element's type is ${type}`, "Check the name and the import of the component.");
  }
  const site =
    typeof source === "string" ? source : source?.lineNumber ? `${+source.lineNumber | 0} ${source.fileName}` : "";
  return { $$typeof: ELEMENT, type, props, site };
}

export function createElement(type: unknown, given?: Props | null, ...children: unknown[]): Element {
  const { key: _key, __self, __source, ...props } = given ?? {};
  if (children.length > 0) props.children = children.length > 1 ? children : children[0];
  return jsxDEV(type, props, undefined, false, __source as Source | undefined);
}
