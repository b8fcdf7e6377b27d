import { attributeOf, type Element } from "../dom.ts";
import { declaredDirection, declaredLanguage, languageMatches, nearest } from "../language.ts";
import { isForeign } from "../properties/foreign.ts";
import { serialize, splitAt, type Token } from "../syntax/tokens.ts";
import { entryOf } from "../values/readers.ts";
import { groupIndexer, indexFromEnd, indexOf, remembered, type Test } from "./siblings.ts";

export const NEVER: Test = () => false;

/** States that paper is never in. */
const INTERACTIVE =
  /^(?:hover|active|focus(?:-.*)?|visited|target(?:-.*)?|(?:user-)?(?:in)?valid|in-range|out-of-range|indeterminate|autofill|fullscreen|modal|popover-open|picture-in-picture|playing|paused|muted|current|past|future|host(?:-context)?|state|active-view-transition.*)$/;

const has = (element: Element, attribute: string): boolean => attributeOf(element, attribute) !== undefined;
const isControl: Test = ({ name }) => /^(?:button|input|select|textarea|optgroup|option|fieldset)$/.test(name);
const isLink: Test = (element) => (element.name === "a" || element.name === "area") && has(element, "href");
const isChecked: Test = (element) => has(element, element.name === "option" ? "selected" : "checked");
const isEditable: Test = (element) =>
  /^(?:input|textarea)$/.test(element.name) && !has(element, "readonly") && !has(element, "disabled");

const STATES: Readonly<Record<string, Test>> = {
  empty: (element) => element.children.every((child) => child.kind === "text" && child.text === ""),
  "first-child": (element) => indexOf(element) === 0,
  "last-child": (element) => indexFromEnd(element) === 0,
  "only-child": (element) => indexOf(element) === 0 && indexFromEnd(element) === 0,
  link: isLink,
  "any-link": isLink,
  checked: isChecked,
  default: isChecked,
  disabled: (element) => isControl(element) && has(element, "disabled"),
  enabled: (element) => isControl(element) && !has(element, "disabled"),
  required: (element) => isControl(element) && has(element, "required"),
  optional: (element) => isControl(element) && !has(element, "required"),
  "read-write": isEditable,
  "read-only": (element) => !isEditable(element),
  "placeholder-shown": (element) => has(element, "placeholder") && !attributeOf(element, "value"),
  open: (element) => has(element, "open"),
  defined: () => true,
};

const typeIndexer = (fromEnd: boolean): ((element: Element) => number) => groupIndexer(({ name }) => name, fromEnd);

/** A pseudo-class without arguments. */
export function stateTest(name: string): Test | undefined {
  const side = /^(first|last|only)-of-type$/.exec(name)?.[1];
  if (!side) return entryOf(STATES, name);
  const [fromStart, fromEnd] = [typeIndexer(false), typeIndexer(true)];
  return (element) => (side === "last" || fromStart(element) === 0) && (side === "first" || fromEnd(element) === 0);
}

export const neverOnPaper = (name: string): boolean => INTERACTIVE.test(name) || isForeign(name);

/** `An+B`, as a test of a place counted from 0: https://drafts.csswg.org/css-syntax-3/#anb-microsyntax */
export function parseNth(tokens: readonly Token[]): ((index: number) => boolean) | undefined {
  const text = serialize(tokens).toLowerCase();
  const formula = entryOf({ odd: "2n+1", even: "2n" }, text) ?? text;
  const match = /^(?:([+-]?)(\d*)n(?: ?([+-]) ?(\d+))?|([+-]?\d+))$/.exec(formula);
  if (!match) return undefined;
  const step = match[5] ? 0 : Number(match[1] + (match[2] || "1"));
  const first = Number(match[5] ?? (match[3] ?? "") + (match[4] ?? "0")) - 1;
  return (index) => (step === 0 ? index === first : (index - first) % step === 0 && (index - first) / step >= 0);
}

/** `:nth-child()` and its kin; `among` is the selector after `of`. */
export function nthTest(name: string, formula: readonly Token[], among: Test | undefined): Test | undefined {
  const accepts = parseNth(formula);
  const fromEnd = name.startsWith("nth-last-");
  const byType = name.endsWith("-of-type");
  if (!accepts || (byType && among)) return undefined;
  const plain = fromEnd ? indexFromEnd : indexOf;
  const place = among ? groupIndexer(among, fromEnd) : byType ? typeIndexer(fromEnd) : plain;
  return (element) => (!among || among(element)) && accepts(place(element));
}

export function languageTest(items: readonly Token[]): Test | undefined {
  const ranges = splitAt(items, ",");
  if (!ranges.every((range) => range.length === 1 && (range[0].type === "ident" || range[0].type === "string")))
    return undefined;
  return (element) => {
    const tag = nearest(element, declaredLanguage) ?? "";
    return ranges.some(([range]) => languageMatches(tag, range.text));
  };
}

export function directionTest(items: readonly Token[]): Test | undefined {
  if (items.length !== 1 || items[0].type !== "ident") return undefined;
  const declared = remembered(declaredDirection);
  return (element) => (nearest(element, declared) ?? "ltr") === items[0].key;
}
