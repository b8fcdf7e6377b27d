// Calls the components of a tree, until only HTML elements and text are left. `src/html/jsx/` takes it from there.
import type { JsxElement, JsxNode } from "../../src/html/jsx/tree.ts";
import { ScaledPoint } from "../core/scaled-point.ts";
import { Markup } from "../html/markup.ts";
import { ELEMENT, type Element, FRAGMENT, type Props } from "./element.ts";

const REACT_ELEMENTS = new Set<unknown>(["element", "transitional.element"].map((name) => Symbol.for(`react.${name}`)));

interface Expansion {
  /** The components that are still at work. */
  readonly pending: Promise<unknown>[];
  readonly files: string[];
}

/** The tree as JSON: the names of the files, and the nodes. */
export async function expand(root: unknown): Promise<string> {
  const expansion: Expansion = { pending: [], files: [] };
  const nodes: JsxNode[] = [];
  add(nodes, root, expansion);
  while (expansion.pending.length > 0) await Promise.all(expansion.pending.splice(0));
  return JSON.stringify([expansion.files, nodes]);
}

function add(nodes: JsxNode[], value: unknown, expansion: Expansion): void {
  if (typeof value === "string") nodes.push(value);
  else if (typeof value !== "object") {
    if (typeof value === "number" || typeof value === "bigint") nodes.push(`${value}`);
    else if (value !== undefined && typeof value !== "boolean") nodes.push({ unfit: `a ${typeof value}` });
  } else if (value !== null) {
    const mark = (value as Element).$$typeof;
    if (mark === ELEMENT || REACT_ELEMENTS.has(mark)) addElement(nodes, value as Element, expansion);
    else if (Array.isArray(value)) for (let at = 0; at < value.length; at++) add(nodes, value[at], expansion);
    else addObject(nodes, value, expansion);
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

function addElement(nodes: JsxNode[], { type, props, source }: Element, expansion: Expansion): void {
  if (typeof type !== "string") {
    add(nodes, resultOf(type, props), expansion);
    return;
  }
  const { files } = expansion;
  let file = source ? files.indexOf(source.fileName) : -1;
  if (source && file < 0) file = files.push(source.fileName) - 1;
  let attributes: Props | undefined;
  for (const name in props) {
    if (name === "children") continue;
    attributes ??= { __proto__: null };
    attributes[name] = attributeValue(name, props[name]);
  }
  const element: JsxElement = [type, attributes ?? 0, file, source?.lineNumber ?? 0];
  add(element as JsxNode[], props.children, expansion);
  nodes.push(element);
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
