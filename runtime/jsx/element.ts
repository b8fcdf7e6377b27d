import { scriptError } from "../core/failure.ts";

export type Props = Record<string, unknown>;

/** Where the element is written. The compiler adds it. */
export interface Source {
  readonly fileName: string;
  readonly lineNumber: number;
}

/** It is marked by a symbol, so no data can pass for one. React's elements have the same form. */
export interface Element {
  readonly $$typeof: symbol;
  readonly type: unknown;
  readonly props: Props;
  readonly source?: Source;
}

export const ELEMENT = Symbol.for("bag.element");
export const FRAGMENT = Symbol.for("react.fragment");

export function jsxDEV(type: unknown, props: Props, _key?: unknown, _isStatic?: unknown, source?: Source): Element {
  if (type === undefined || type === null) {
    throw scriptError(`An element's type is ${type}`, "Check the name and the import of the component.");
  }
  return { $$typeof: ELEMENT, type, props, source };
}

export function createElement(type: unknown, given?: Props | null, ...children: unknown[]): Element {
  const { key: _key, __self, __source, ...props } = given ?? {};
  if (children.length > 0) props.children = children.length > 1 ? children : children[0];
  return jsxDEV(type, props, undefined, false, __source as Source | undefined);
}
