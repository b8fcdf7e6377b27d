// Calls the components of a tree, until only HTML elements and text are left. `src/html/jsx/` takes it from there.
import type { JsxElement, JsxNode } from "../../src/html/jsx/tree.ts";
import { ScaledPoint } from "../core/scaled-point.ts";
import { Markup } from "../html/markup.ts";
import { ELEMENT, type Element, FRAGMENT, type Props } from "./element.ts";

const REACT_ELEMENTS = new Set<unknown>(["element", "transitional.element"].map((name) => Symbol.for(`react.${name}`)));
const { isArray } = Array;

interface Expansion {
  /** The components that are still at work. */
  readonly pending: Promise<unknown>[];
  readonly files: string[];
  /** The index of each of those. */
  readonly numbers: Record<string, number>;
}

/** The tree as JSON: the names of the files, and the nodes. */
export async function expand(root: unknown): Promise<string> {
  const expansion: Expansion = { pending: [], files: [], numbers: Object.create(null) };
  const nodes: JsxNode[] = [];
  add(nodes, root, expansion);
  while (expansion.pending.length > 0) await Promise.all(expansion.pending.splice(0));
  return JSON.stringify([expansion.files, nodes]);
}

// Each call costs QuickJS as much as a dozen tests, so the usual cases are dealt with in place.
function add(nodes: JsxNode[], value: unknown, expansion: Expansion): void {
  if (typeof value === "string") nodes[nodes.length] = value;
  else if (typeof value !== "object") {
    if (typeof value === "number" || typeof value === "bigint") nodes.push(`${value}`);
    else if (value !== undefined && typeof value !== "boolean") nodes.push({ unfit: `a ${typeof value}` });
  } else if (value !== null) {
    const mark = (value as Element).$$typeof;
    if (mark === ELEMENT || (mark && REACT_ELEMENTS.has(mark))) addElement(nodes, value as Element, expansion);
    else if (!isArray(value)) addObject(nodes, value, expansion);
    else {
      for (let at = 0; at < value.length; at++) {
        const item = value[at];
        if (item?.$$typeof === ELEMENT) addElement(nodes, item, expansion);
        else add(nodes, item, expansion);
      }
    }
  }
}

function addObject(nodes: JsxNode[], value: object, expansion: Expansion): void {
  if (value instanceof Markup) nodes.push({ html: value.toString() });
  else if (ScaledPoint.is(value)) nodes.push(value.toString());
  else if (value instanceof Promise) {
    const later: JsxNode[] = [];
    nodes.push({ later });
    expansion.pending.push(value.then((result) => add(later, result, expansion)));
  } else if (Symbol.iterator in value) add(nodes, Array.from(value as Iterable<unknown>), expansion);
  else nodes.push({ unfit: value instanceof Date ? "a Date" : "an object" });
}

function addElement(nodes: JsxNode[], given: Element, expansion: Expansion): void {
  const { type, props, source } = given;
  if (typeof type !== "string") {
    add(nodes, resultOf(type, props), expansion);
    return;
  }
  let attributes: Props | 0 = 0;
  for (const name in props) {
    if (name === "children") continue;
    const value = props[name];
    attributes ||= { __proto__: null };
    attributes[name] = typeof value === "string" ? value : attributeValue(name, value);
  }
  if (source) expansion.numbers[source.fileName] ??= expansion.files.push(source.fileName) - 1;
  const file = source ? expansion.numbers[source.fileName] : -1;
  const line = source?.lineNumber ?? 0;
  const { children } = props;
  const isText = typeof children === "string";
  const element: JsxElement = isText ? [type, attributes, file, line, children] : [type, attributes, file, line];
  if (!isText) add(element as JsxNode[], children, expansion);
  nodes[nodes.length] = element;
}

/** JSON would drop or change these without a word. */
function attributeValue(name: string, value: unknown): unknown {
  if (typeof value === "bigint" || (typeof value === "number" && value - value !== 0)) return `${value}`;
  if (typeof value !== "object" || value === null || name === "style" || name === "dangerouslySetInnerHTML") {
    return value;
  }
  return value.toString === Object.prototype.toString || value instanceof Date ? value : String(value);
}

function resultOf(type: unknown, props: Props): unknown {
  if (type === FRAGMENT) return props.children;
  if (typeof type === "function") {
    return type.prototype?.render ? Object.assign(Reflect.construct(type, [props]), { props }).render() : type(props);
  }
  // React's memo and forwardRef.
  const wrapped = typeof Object(type).$$typeof === "symbol" ? (Object(type).type ?? Object(type).render) : undefined;
  if (wrapped) return resultOf(wrapped, props);
  throw new TypeError("An element's type must be a tag name or a component");
}
