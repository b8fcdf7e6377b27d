// HTML and other markup in the data: it gives text its look, and divides a paragraph into blocks.
import type { Element as XmlElement, Node as XmlNode } from "slimdom";
import { type Sp, sp } from "../../core/sp.ts";
import { appendChild, attributeOf, createElement, createText, type Element, type Node } from "../../css/dom.ts";
import { isElement, NODE_TYPES } from "../../data/xpath/values.ts";
import { inherit, type Look } from "../content.ts";
import type { Run } from "../run.ts";
import type { Declarations } from "../styles.ts";
import { parseLength } from "../units.ts";
import { Fonts, USUAL_FONTS } from "./fonts.ts";
import { familyOf } from "./spans.ts";

const MARGINS = (length: string): string => `margin-top:${length};margin-bottom:${length}`;

/** As a browser's own style sheet, by the names of elements. */
const DEFAULTS = new Map(
  Object.entries({
    "address article aside dd div dl dt details figcaption figure caption summary hgroup footer h1 h2 h3 h4 h5 h6 header hr li main nav ol p pre section ul blockquote":
      "display:block",
    "script style": "display:none",
    "b strong th h1 h2 h3 h4 h5 h6": "font-weight:bold",
    "i em cite var address dfn": "font-style:italic",
    "u ins": "text-decoration:underline",
    "s strike del": "text-decoration:line-through",
    "code kbd pre samp tt": "font-family:monospace",
    "p ul ol dl blockquote h4 h5": MARGINS("1.5em"),
    h1: `font-size:2em;${MARGINS(".67em")}`,
    h2: `font-size:1.5em;${MARGINS(".75em")}`,
    h3: `font-size:1.17em;${MARGINS(".83em")}`,
    h6: `font-size:.75em;${MARGINS("1.67em")}`,
    "ul ol dd": "padding-left:20pt",
    blockquote: "margin-left:30pt;margin-right:30pt",
    "td th": "padding-left:2pt;padding-right:2pt",
    ul: "list-style-type:disc",
    ol: "list-style-type:decimal",
    pre: "white-space:pre;text-align:left",
    center: "display:block;text-align:center",
    sub: "vertical-align:sub",
    sup: "vertical-align:super",
    mark: "background-color:yellow",
    nobr: "white-space:nowrap",
    small: "font-size:.83em",
    big: "font-size:1.17em",
  }).reduce((table, [names, text]) => {
    const declarations = text.split(";").map((declaration) => declaration.split(":") as [string, string]);
    for (const name of names.split(" ")) table.set(name, [...(table.get(name) ?? []), ...declarations]);
    return table;
  }, new Map<string, [string, string][]>()),
);

const NONE: Declarations = new Map();

/** The element as selectors and the HTML engine know it. */
export function toMarkup(element: XmlElement, text: (value: string) => string = String): Element {
  const attributes = element.attributes.map(({ localName, value }) => ({ name: localName, value: text(value) }));
  const markup = createElement(element.localName.toLowerCase(), attributes);
  for (const child of markupIn(element, text)) appendChild(markup, child);
  return markup;
}

export function markupIn({ childNodes }: XmlNode, text: (value: string) => string = String): Node[] {
  return childNodes.flatMap((child): Node[] => {
    if (isElement(child)) return [toMarkup(child, text)];
    return child.nodeType === NODE_TYPES.text ? [createText(text(child.nodeValue ?? ""))] : [];
  });
}

const LIST_TYPES: Readonly<Record<string, string>> = {
  a: "lower-alpha",
  A: "upper-alpha",
  i: "lower-roman",
  I: "upper-roman",
};

function listTypeOf(element: Element): [string, string][] {
  const type = element.name === "ol" ? (attributeOf(element, "type") ?? "") : "";
  return Object.hasOwn(LIST_TYPES, type) ? [["list-style-type", LIST_TYPES[type]]] : [];
}

export function declarationsFor(run: Run, element: Element): Declarations {
  const defaults = DEFAULTS.get(element.name)?.concat(listTypeOf(element));
  const isStyled = run.styles.sheets.length > 0 || attributeOf(element, "style") !== undefined;
  return defaults || isStyled ? new Map([...(defaults ?? []), ...(isStyled ? run.styles.of(element) : [])]) : NONE;
}

export function lengthIn(run: Run, declarations: Declarations, name: string, look: Look): Sp {
  const text = declarations.get(name);
  return (text && parseLength(text, familyOf(run, look).size * (look.scale ?? 1))) || 0;
}

const LINES = ["underline", "overline", "line-through"] as const;

export function lookIn(run: Run, declarations: Declarations, outer: Look): Look {
  if (declarations.size === 0) return outer;
  const get = (name: string): string | undefined => declarations.get(name);
  const color = (name: string) =>
    /^(?:inherit|currentcolor|)$/i.test(get(name) ?? "") ? undefined : run.colors.get(get(name));
  const [weight, slant, decoration, align] = ["font-weight", "font-style", "text-decoration", "vertical-align"].map(
    get,
  );
  const family = get("font-family") === undefined ? undefined : familyNamed(run, get("font-family") ?? "", outer);
  const look = inherit(outer, { family });
  const scale = scaleOf(run, get("font-size"), look);
  const background = get("display") === "block" ? undefined : color("background-color");
  const padding = (side: string): Sp => lengthIn(run, declarations, `background-padding-${side}`, look);
  return inherit(look, {
    scale,
    leadingScale: scale,
    color: color("color"),
    bold: weight === undefined ? undefined : /bold|[6-9]00/.test(weight),
    italic: slant === undefined ? undefined : slant !== "normal",
    lines:
      decoration === undefined
        ? undefined
        : LINES.filter((line) => decoration.includes(line)).map((line) => ({ line })),
    breaks: get("white-space") === "nowrap" ? "never" : undefined,
    script: align === "sub" || align === "super" ? align : undefined,
    letterSpacing: lengthIn(run, declarations, "letter-spacing", look) || undefined,
    background: background && { color: background, above: padding("top"), below: padding("bottom") },
  });
}

function scaleOf(run: Run, size: string | undefined, look: Look): number | undefined {
  const base = familyOf(run, look).size;
  const length = size === undefined ? undefined : parseLength(size.replace("%", "e-2em"), base * (look.scale ?? 1));
  return length !== undefined && length > sp(0.1) ? length / base : undefined;
}

/** One of the layout's families, or a usual font at the size around it. */
function familyNamed(run: Run, list: string, outer: Look): Look["family"] {
  for (const name of list.split(",").map((written) => written.replace(/["']/g, "").trim())) {
    if (run.fonts.families.has(name)) return name;
    const usual = USUAL_FONTS.find(({ alias }) => alias === name.replace("-serif", ""));
    if (usual) return { ...familyOf(run, outer), cuts: Fonts.cutsOf(usual.name) };
  }
  run.warn(`The font family "${list}" of a style is not defined`, "Define it with DefineFontfamily.");
  return undefined;
}
