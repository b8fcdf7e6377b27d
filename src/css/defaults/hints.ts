import { parseColor } from "../../backend/paint/parse-color.ts";
import { attributeOf, type Element } from "../dom.ts";
import { declaredDirection } from "../language.ts";
import { entryOf } from "../values/readers.ts";
import { mathmlHints } from "./mathml.ts";

/** Turns an attribute's value into declarations. The value is the user's, so it is never copied unchecked. */
type Hint = (value: string, element: Element) => string | undefined;
type Hints = Readonly<Record<string, Hint>>;

const quoted = (text: string): string =>
  `"${text.replace(/["\\\n\r\f]/g, (character) => `\\${character.charCodeAt(0).toString(16)} `)}"`;

const integerOf = (text: string | undefined): number | undefined => {
  const digits = /^\s*[+-]?\d{1,9}/.exec(text ?? "")?.[0];
  return digits === undefined ? undefined : Number(digits);
};

const declare = (properties: readonly string[], value: string | undefined): string | undefined =>
  value === undefined ? undefined : properties.map((property) => `${property}: ${value}`).join(";");

/** https://html.spec.whatwg.org/#rules-for-parsing-dimension-values */
function dimensionOf(text: string | undefined): string | undefined {
  const match = /^\s*\+?(\d+(?:\.\d+)?)(%?)/.exec(text ?? "");
  return match ? match[1] + (match[2] || "px") : undefined;
}

const dimension =
  (...properties: string[]): Hint =>
  (value) =>
    declare(properties, dimensionOf(value));
const nonZeroDimension =
  (property: string): Hint =>
  (value) =>
    Number.parseFloat(value) > 0 ? declare([property], dimensionOf(value)) : undefined;

/** Colours in attributes may lack the "#". */
const color =
  (property: string): Hint =>
  (value) => {
    const text = value.trim().replace(/^(?=[\da-f]{6}$)/i, "#");
    return /^#?\w+$/.test(text) && parseColor(text) ? `${property}: ${text}` : undefined;
  };

const choice =
  (table: Readonly<Record<string, string>>): Hint =>
  (value) =>
    entryOf(table, value.trim().toLowerCase());

const oneOf =
  (property: string, values: readonly string[], prefix = ""): Hint =>
  (value) => {
    const key = value.trim().toLowerCase();
    return values.includes(key) ? `${property}: ${prefix}${key}` : undefined;
  };

const textAlign = oneOf("text-align", ["left", "right", "center", "justify"]);
const blockAlign: Hint = (value, element) =>
  oneOf("text-align", ["left", "right", "center"], "-webkit-")(value.replace(/middle/i, "center"), element) ??
  textAlign(value, element);

const BACKGROUND: Hints = {
  bgcolor: color("background-color"),
  background: (value) => (value.trim() ? `background-image: url(${quoted(value.trim())})` : undefined),
};

const TABLE_PART: Hints = {
  ...BACKGROUND,
  align: blockAlign,
  valign: oneOf("vertical-align", ["top", "middle", "bottom", "baseline"]),
  height: nonZeroDimension("height"),
};

const CELL: Hints = { ...TABLE_PART, width: nonZeroDimension("width"), nowrap: () => "white-space: nowrap" };
const COLUMN: Hints = { width: nonZeroDimension("width") };

/** Browsers read `width="3cm"` as 3 pixels, but for print it can only mean what it says. */
const pictureSize =
  (property: string): Hint =>
  (value) =>
    declare([property], /^\s*\d*\.?\d+(?:pt|pc|in|cm|mm|em)\s*$/i.test(value) ? value : dimensionOf(value));

const EMBEDDED: Hints = {
  width: pictureSize("width"),
  height: pictureSize("height"),
  hspace: dimension("margin-left", "margin-right"),
  vspace: dimension("margin-top", "margin-bottom"),
  border: (value) => ((integerOf(value) ?? 0) > 0 ? `border: ${integerOf(value)}px solid` : undefined),
  align: choice({
    left: "float: left",
    right: "float: right",
    top: "vertical-align: top",
    texttop: "vertical-align: text-top",
    middle: "vertical-align: middle",
    center: "vertical-align: middle",
    absmiddle: "vertical-align: middle",
    absbottom: "vertical-align: bottom",
  }),
};

const LIST_TYPES: Readonly<Record<string, string>> = {
  1: "decimal",
  a: "lower-alpha",
  A: "upper-alpha",
  i: "lower-roman",
  I: "upper-roman",
};
const listType: Hint = (value, element) =>
  declare(["list-style-type"], entryOf(LIST_TYPES, value)) ??
  oneOf("list-style-type", ["none", "disc", "circle", "square"])(value, element);

/** The counter starts one step before the first item. */
const listStart: Hint = (_, list) => {
  const start = integerOf(attributeOf(list, "start"));
  if (attributeOf(list, "reversed") === undefined) return `counter-reset: list-item ${(start ?? 1) - 1}`;
  return `counter-reset: reversed(list-item) ${start === undefined ? "" : start + 1}`;
};

const FONT_SIZES = ["x-small", "small", "medium", "large", "x-large", "xx-large", "xxx-large"];
const fontSize: Hint = (value) => {
  const number = integerOf(value);
  if (number === undefined) return undefined;
  return `font-size: ${FONT_SIZES[Math.min(7, Math.max(1, /^\s*[+-]/.test(value) ? 3 + number : number)) - 1]}`;
};

const FRAMES: Readonly<Record<string, string>> = {
  void: "hidden",
  above: "outset hidden hidden",
  below: "hidden hidden outset",
  hsides: "outset hidden",
  vsides: "hidden outset",
  lhs: "hidden hidden hidden outset",
  rhs: "hidden outset hidden hidden",
  box: "outset",
  border: "outset",
};

/** `border`, `rules` and `frame` together, since their order in the tag must not matter. */
const tableBorder: Hint = (_, table) => {
  const [border, rules, frame] = ["border", "rules", "frame"].map((name) => attributeOf(table, name)?.toLowerCase());
  const width = border === undefined ? undefined : Math.max(0, integerOf(border) ?? 1);
  const style = entryOf(FRAMES, frame ?? "") ?? (width ? "outset" : rules ? "hidden" : "none");
  const tint = color("border-color")(attributeOf(table, "bordercolor") ?? "", table) ?? "border-color: #808080";
  return `border-width: ${width ?? 1}px; border-style: ${style}; ${tint}; ${rules ? "border-collapse: collapse" : ""}`;
};

const TABLE: Hints = {
  ...BACKGROUND,
  width: nonZeroDimension("width"),
  height: dimension("height"),
  align: choice({ left: "float: left", right: "float: right", center: "margin-left: auto; margin-right: auto" }),
  cellspacing: (value) => declare(["border-spacing"], dimensionOf(value.replace("%", ""))),
  border: tableBorder,
  rules: tableBorder,
  frame: tableBorder,
};

const RULE: Hints = {
  width: dimension("width"),
  size: (value) =>
    (integerOf(value) ?? 0) > 1 ? `height: ${(integerOf(value) ?? 2) - 2}px` : "border-bottom-width: 0",
  color: (value, element) =>
    `border-style: solid; ${["border-color", "background-color"].map((name) => color(name)(value, element) ?? "").join(";")}`,
  noshade: (_, element) =>
    attributeOf(element, "color") ? undefined : "border-style: solid; background-color: #808080",
  align: choice({ left: "margin-left: 0", right: "margin-right: 0" }),
};

const BODY: Hints = {
  ...BACKGROUND,
  text: color("color"),
  marginheight: dimension("margin-top", "margin-bottom"),
  topmargin: dimension("margin-top", "margin-bottom"),
  marginwidth: dimension("margin-left", "margin-right"),
  leftmargin: dimension("margin-left", "margin-right"),
};

const TEXT: Hints = { align: textAlign };

const BY_ELEMENT: Readonly<Record<string, Hints>> = {
  body: BODY,
  div: { align: blockAlign },
  p: TEXT,
  h1: TEXT,
  h2: TEXT,
  h3: TEXT,
  h4: TEXT,
  h5: TEXT,
  h6: TEXT,
  pre: { wrap: () => "white-space: pre-wrap" },
  br: { clear: choice({ left: "clear: left", right: "clear: right", all: "clear: both", both: "clear: both" }) },
  hr: RULE,
  font: {
    color: color("color"),
    size: fontSize,
    face: (value) => `font-family: ${value.split(",").map((name) => quoted(name.trim().replace(/^['"]|['"]$/g, "")))}`,
  },
  ol: { type: listType, start: listStart, reversed: listStart },
  ul: { type: listType },
  li: {
    type: listType,
    value: (value) => (integerOf(value) === undefined ? undefined : `counter-set: list-item ${integerOf(value)}`),
  },
  table: TABLE,
  caption: { align: choice({ bottom: "caption-side: bottom", left: "text-align: left", right: "text-align: right" }) },
  colgroup: COLUMN,
  col: COLUMN,
  thead: TABLE_PART,
  tbody: TABLE_PART,
  tfoot: TABLE_PART,
  tr: TABLE_PART,
  td: CELL,
  th: CELL,
  img: EMBEDDED,
  object: EMBEDDED,
  embed: EMBEDDED,
  iframe: EMBEDDED,
  video: EMBEDDED,
};

const language: Hint = (value) => `-bag-lang: ${quoted(value.trim())}`;
const direction: Hint = (_, element) => declare(["direction"], declaredDirection(element));
const GLOBAL: Hints = { lang: language, "xml:lang": language, dir: direction };

const CELL_RULES: Readonly<Record<string, string>> = {
  all: "solid",
  cols: "none solid",
  rows: "solid none",
  none: "none",
  groups: "none",
};

/** What the attributes of a table give each of its cells. */
export function cellHints(table: Element): string {
  const border = attributeOf(table, "border");
  const ruled = entryOf(CELL_RULES, attributeOf(table, "rules")?.toLowerCase() ?? "");
  const style = ruled ?? (border !== undefined && integerOf(border) !== 0 ? "inset" : undefined);
  const padding = declare(["padding"], dimensionOf(attributeOf(table, "cellpadding")?.replace("%", "")));
  return (
    (style ? `border-width: 1px; border-style: ${style}; border-color: inherit;` : "") + (padding ? `${padding};` : "")
  );
}

/** The presentational attributes of an element, as declarations: https://html.spec.whatwg.org/#rendering */
export function presentationalHints(element: Element): string {
  let text =
    element.name === "bdi" ? `${direction("", element)};` : element.namespace === "mathml" ? mathmlHints(element) : "";
  if (element.attributes.length === 0) return text;
  const own = element.namespace === "html" ? entryOf(BY_ELEMENT, element.name) : undefined;
  for (let at = 0; at < element.attributes.length; at++) {
    const { name, value } = element.attributes[at];
    if (name === "class") continue;
    const declarations = (entryOf(GLOBAL, name) ?? (own && entryOf(own, name)))?.(value, element);
    if (declarations) text += `${declarations};`;
  }
  return text;
}
