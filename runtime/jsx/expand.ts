// Calls the components of a tree, until only HTML elements and text are left. `src/html/jsx/` takes it from there.
import { SEPARATOR, STEP } from "../../src/html/jsx/tree.ts";
import { ScaledPoint } from "../core/scaled-point.ts";
import { Markup } from "../html/markup.ts";
import { ELEMENT, type Element, FRAGMENT, type Props } from "./element.ts";

const REACT_ELEMENTS = new Set<unknown>(["element", "transitional.element"].map((name) => Symbol.for(`react.${name}`)));

const { isArray } = Array;
const { close: CLOSE, text: TEXT, lastText: LAST_TEXT } = STEP;

/** What a promise gives goes into a list within the list. */
type Steps = (string | Steps)[];

/** The components that are still at work. */
type Pending = Promise<unknown>[];

/** The tree as `stepsOf` reads it. */
export function expand(root: unknown): string | Promise<string> {
  const pending: Pending = [];
  const steps: Steps = [];
  add(steps, root, pending);
  return pending.length > 0 ? whenComplete(steps, pending) : pack(steps);
}

async function whenComplete(steps: Steps, pending: Pending): Promise<string> {
  while (pending.length > 0) await Promise.all(pending.splice(0));
  return pack((steps as unknown[]).flat(Number.POSITIVE_INFINITY));
}

function pack(steps: unknown[]): string {
  if (steps.length === 0 || steps.join("").includes(SEPARATOR)) return JSON.stringify(steps);
  return SEPARATOR + steps.join(SEPARATOR);
}

// Each call costs QuickJS as much as a dozen tests, so the usual cases are dealt with in place.
function add(steps: Steps, value: unknown, pending: Pending): void {
  if (typeof value === "string") steps.push(TEXT, value);
  else if (typeof value !== "object") {
    if (typeof value === "number" || typeof value === "bigint") steps.push(TEXT, `${value}`);
    else if (value !== undefined && typeof value !== "boolean") steps.push(STEP.unfit, `a ${typeof value}`);
  } else if (value !== null) {
    const mark = (value as Element).$$typeof;
    if (mark === ELEMENT || (mark && REACT_ELEMENTS.has(mark))) addElement(steps, value as Element, pending);
    else if (!isArray(value)) addObject(steps, value, pending);
    else {
      for (let at = 0; at < value.length; at++) {
        const item = value[at];
        if (item?.$$typeof === ELEMENT) addElement(steps, item, pending);
        else add(steps, item, pending);
      }
    }
  }
}

function addObject(steps: Steps, value: object, pending: Pending): void {
  if (value instanceof Markup) steps.push(STEP.html, value.toString());
  else if (ScaledPoint.is(value)) steps.push(TEXT, value.toString());
  else if (value instanceof Promise) {
    const later: Steps = [];
    steps.push(later);
    pending.push(value.then((result) => add(later, result, pending)));
  } else if (Symbol.iterator in value) add(steps, Array.from(value as Iterable<unknown>), pending);
  else steps.push(STEP.unfit, value instanceof Date ? "a Date" : "an object");
}

function addElement(steps: Steps, element: Element, pending: Pending): void {
  const { type, props } = element;
  if (typeof type !== "string") {
    add(steps, resultOf(type, props), pending);
    return;
  }
  steps.push(element.site ?? "", type);
  for (const name in props) {
    if (name === "children") continue;
    const value = props[name];
    if (typeof value === "string") steps.push(STEP.attribute, name, value);
    else if (value !== undefined)
      steps.push(STEP.jsonAttribute, name, JSON.stringify(attributeValue(name, value)) ?? "null");
  }
  const { children } = props;
  if (typeof children === "string") steps.push(LAST_TEXT, children);
  else {
    add(steps, children, pending);
    steps.push(CLOSE);
  }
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
  if (typeof type === "function") {
    return type.prototype?.render ? Object.assign(Reflect.construct(type, [props]), { props }).render() : type(props);
  }
  if (type === FRAGMENT) return props.children;
  // React's memo and forwardRef.
  const wrapped = typeof Object(type).$$typeof === "symbol" ? (Object(type).type ?? Object(type).render) : undefined;
  if (wrapped) return resultOf(wrapped, props);
  throw new TypeError("An element's type must be a tag name or a component");
}
