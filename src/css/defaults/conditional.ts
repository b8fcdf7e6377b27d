// The defaults that depend on attributes or ancestors. As selectors, every run would have to parse them all.
import { attributeOf, type Element } from "../dom.ts";
import type { Test } from "../selectors/siblings.ts";

const has =
  (name: string): Test =>
  (element) =>
    attributeOf(element, name) !== undefined;

const is =
  (name: string, ...values: string[]): Test =>
  (element) =>
    values.includes(attributeOf(element, name)?.toLowerCase() ?? "");

const childOf =
  (test: Test): Test =>
  ({ parent }) =>
    parent !== undefined && test(parent);

/** Whether so many of the ancestors have one of these names. */
function inside(count: number, ...names: string[]): Test {
  return (element) => {
    let left = count;
    for (let outer = element.parent; outer && left > 0; outer = outer.parent) if (names.includes(outer.name)) left--;
    return left === 0;
  };
}

const inGroupedTable = childOf(is("rules", "groups"));
const inIndex = childOf(has("data-index-list"));
const inIndexAs =
  (name: string): Test =>
  (element) =>
    inIndex(element) && (attributeOf(element, "class") ?? "").split(" ").includes(name);

type Conditional = readonly [names: string, test: Test, declarations: string];

/** A later one wins. */
const CONDITIONAL: readonly Conditional[] = [
  ["*", has("hidden"), "display: none"],
  ["*", has("dir"), "unicode-bidi: isolate"],
  ["bdo", () => true, "unicode-bidi: isolate-override"],
  ["pre", is("dir", "auto"), "unicode-bidi: plaintext"],
  ["a", has("href"), "color: #00e; text-decoration-line: underline"],
  ["abbr acronym", has("title"), "text-decoration: underline dotted"],
  ["dialog", has("open"), "display: block; border: solid; padding: 1em"],
  ["input", is("type", "checkbox", "radio"), "margin-inline: 2px"],
  ["input", is("type", "hidden"), "display: none !important"],
  [
    "input",
    is("type", "submit", "reset", "button"),
    "box-sizing: border-box; padding: 1px 6px; text-align: center; background-color: #efefef",
  ],
  ["dl ol ul", inside(1, "dl", "menu", "ol", "ul"), "margin-block: 0"],
  ["ul", inside(1, "menu", "ol", "ul"), "list-style-type: circle"],
  ["ul", inside(2, "menu", "ol", "ul"), "list-style-type: square"],
  ["rt", childOf(({ name }) => name === "rtc"), "font-size: 100%"],
  ["tr", childOf(({ name }) => name === "table"), "vertical-align: middle"],
  ["thead tbody tfoot", inGroupedTable, "border-block: 1px solid"],
  ["colgroup", inGroupedTable, "border-inline: 1px solid"],
  ["p", inIndex, "margin: 0; padding-inline-start: 3em; text-indent: -3em; text-align: start"],
  ["p", inIndexAs("index-level-2"), "text-indent: -2em"],
  ["p", inIndexAs("index-level-3"), "text-indent: -1em"],
  ["p", inIndexAs("index-letter"), "margin-top: 1em; font-weight: bold; break-after: avoid"],
];

/** Gives the declarations for any element of this name. */
export function conditionalDefaults(name: string): (element: Element) => string {
  const own = CONDITIONAL.filter(([names]) => names === "*" || names.split(" ").includes(name));
  return (element) => {
    let text = "";
    for (const [, test, declarations] of own) if (test(element)) text += `${declarations};`;
    return text;
  };
}
