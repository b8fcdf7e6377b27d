// What MathML elements get for their name, their place and their attributes
// (https://www.w3.org/TR/mathml-core/#user-agent-stylesheet). As hints, the rules cost other documents nothing.
import { attributeOf, type Element } from "../dom.ts";
import { indexFromEnd, indexOf } from "../selectors/siblings.ts";

const SCRIPT = "math-depth: add(1); math-style: compact;";
const CRAMPED = "math-shift: compact;";
const TOKEN = "display: block; white-space: nowrap;";
const HIDDEN = "display: none;";

const BY_NAME = new Map([
  [
    "math",
    "display: inline math; direction: ltr; text-indent: 0; letter-spacing: normal;" +
      "word-spacing: normal; line-height: normal; text-transform: none; font-size: inherit; font-family: math;" +
      "font-style: normal; font-weight: normal; math-style: compact; math-shift: normal; math-depth: 0;",
  ],
  ["mi", `${TOKEN} text-transform: math-auto;`],
  ...["mn", "mo", "ms", "mtext", "annotation", "annotation-xml"].map((name) => [name, TOKEN] as const),
  ["merror", "border: 1px solid red; background-color: lightyellow;"],
  ["mfrac", "padding-inline: 1px;"],
  ["mphantom", "visibility: hidden;"],
  ["msqrt", CRAMPED],
  ["mroot", CRAMPED],
  ["mtable", "display: inline-table; math-style: compact;"],
  ["mtr", "display: table-row;"],
  ["mlabeledtr", "display: table-row;"],
  ["mtd", "display: table-cell; text-align: center; padding: 0.5ex 0.4em;"],
]);

const isTrue = (element: Element, name: string): boolean => attributeOf(element, name)?.toLowerCase() === "true";

const IN_SCRIPTS = new Set(["msub", "msup", "msubsup", "munder", "mover", "munderover", "mmultiscripts"]);
const SUBSCRIPT = SCRIPT + CRAMPED;
const ACCENT = `${SCRIPT} font-size: inherit;`;
const NUMERATOR = "math-depth: auto-add; math-style: compact;";
const DENOMINATOR = NUMERATOR + CRAMPED;

function placeHints(parent: Element, element: Element): string {
  const { name } = parent;
  if (name === "mfrac") return indexOf(element) === 1 ? DENOMINATOR : NUMERATOR;
  if (name === "semantics" || name === "maction") return indexOf(element) > 0 ? HIDDEN : "";
  if (name === "mroot") return indexOf(element) > 0 ? "math-depth: add(2); math-style: compact;" : "";
  if (!IN_SCRIPTS.has(name)) return "";
  const index = indexOf(element);
  if (index === 0) return name.endsWith("over") && isTrue(parent, "accent") ? CRAMPED : "";
  if (name.startsWith("munder") && index === 1) return isTrue(parent, "accentunder") ? ACCENT : SCRIPT;
  if (name.endsWith("over")) return isTrue(parent, "accent") ? ACCENT : SCRIPT;
  if (name !== "mmultiscripts") return name !== "msup" && index === 1 ? SUBSCRIPT : SCRIPT;
  const divider = parent.children.find((child) => child.kind === "element" && child.name === "mprescripts");
  const start = divider ? indexOf(divider as Element) : index;
  return (index > start ? index - start : index) % 2 === 1 ? SUBSCRIPT : SCRIPT;
}

const COLOR = /^(#[\da-f]{3,8}|[a-z]+|[a-z-]+\([\w\s.,%/#+-]*\))$/i;
const LENGTH =
  /^(0|\+?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?(%|r?(em|ex|ch|lh)|px|pt|pc|in|cm|mm|q|v(w|h|min|max))|calc\([\w\s.%*/+-]*\))$/i;
const ifMatches = (pattern: RegExp, property: string) => (value: string) =>
  pattern.test(value) ? `${property}: ${value};` : "";

const BY_ATTRIBUTE = new Map<string, (value: string, element: Element) => string>([
  ["mathcolor", ifMatches(COLOR, "color")],
  ["mathbackground", ifMatches(COLOR, "background-color")],
  ["mathsize", ifMatches(LENGTH, "font-size")],
  ["mathvariant", (_, { name }) => (name === "mi" ? "text-transform: none;" : "")],
  [
    "displaystyle",
    (value) => (/^(true|false)$/i.test(value) ? `math-style: ${/true/i.test(value) ? "normal" : "compact"};` : ""),
  ],
  [
    "scriptlevel",
    (value) => (/^[+-]?\d+$/.test(value) ? `math-depth: ${/^\d/.test(value) ? value : `add(${value})`};` : ""),
  ],
]);

/** MathML 3's lists of a value for each column or row, of which the last repeats. */
function cellHints(cell: Element): string {
  const { parent: row } = cell;
  const table = row?.parent;
  if (!row || !table || cell.attributes.length + row.attributes.length + table.attributes.length === 0) return "";
  const entry = (name: string, back = 0): string => {
    const list = (attributeOf(cell, name) ?? attributeOf(row, name) ?? attributeOf(table, name))?.trim().split(/\s+/);
    const place = name.startsWith("row") ? indexOf(row) : indexOf(cell) - Number(row.name === "mlabeledtr");
    const index = place - back;
    return list && index >= 0 ? list[Math.min(index, list.length - 1)] : "";
  };
  const line = (name: string, side: string): string =>
    /^(solid|dashed)$/.test(entry(name, 1)) ? `border-${side}: 0.06em ${entry(name, 1)};` : "";
  // Half of a space lies in each of the cells that it parts, and none outside the table.
  const half = (side: string, length: string): string =>
    `padding-inline-${side}: ${LENGTH.test(length) && length !== "0" ? `calc(${length} / 2)` : "0"};`;
  const after = entry("columnspacing");
  const isFramed = /^(solid|dashed)$/.test(attributeOf(table, "frame") ?? "");
  return (
    (isFramed || !LENGTH.test(after)
      ? ""
      : half("start", entry("columnspacing", 1)) + half("end", indexFromEnd(cell) === 0 ? "" : after)) +
    ifMatches(/^(left|center|right)$/, "text-align")(entry("columnalign")) +
    ifMatches(/^(top|bottom)$/, "vertical-align")(entry("rowalign")) +
    line("columnlines", "inline-start") +
    line("rowlines", "top")
  );
}

/** Equal hints are one string, which the cascade finds again without reading it. */
const byPlace = new Map<string, Map<string, string>>();

function usualHints(name: string, place: string): string {
  const own = BY_NAME.get(name) ?? "";
  let byName = byPlace.get(place);
  if (!byName) {
    byName = new Map();
    byPlace.set(place, byName);
  }
  let text = byName.get(own);
  if (text === undefined) {
    text = `display: block math; font-size: math; writing-mode: horizontal-tb !important; ${own}${place}`;
    byName.set(own, text);
  }
  return text;
}

export function mathmlHints(element: Element): string {
  const { name, parent, attributes } = element;
  const isDisplay = name === "math" && attributeOf(element, "display")?.toLowerCase() === "block";
  const place = parent?.namespace === "mathml" ? placeHints(parent, element) : "";
  let text = usualHints(name, isDisplay ? "display: block math; math-style: normal;" : place);
  if (name === "mtd") text += cellHints(element);
  if (name === "mtable" && /^(solid|dashed)$/.test(attributeOf(element, "frame") ?? ""))
    text += `border: 0.06em ${attributeOf(element, "frame")};`;
  for (let index = 0; index < attributes.length; index++)
    text += BY_ATTRIBUTE.get(attributes[index].name)?.(attributes[index].value.trim(), element) ?? "";
  return text;
}
