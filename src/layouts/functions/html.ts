// HTML and Markdown in texts of the data, as elements.

import type { Element as XmlElement } from "slimdom";
import { readAsset } from "../../core/assets.ts";
import { suggestName } from "../../core/suggest.ts";
import type { Element } from "../../css/dom.ts";
import { slimdom } from "../../data/xml.ts";
import { parseHtml } from "../../html/input/parse.ts";
import { DEFAULT_OPTIONS } from "../../markdown/context.ts";
import { convert } from "../../markdown/convert.ts";
import { highlightStyles } from "../../markdown/highlight.ts";
import { normalizeLines } from "../../markdown/source.ts";
import type { Run } from "../run.ts";

const PLAIN_NAME = /^[a-z_][\w.-]*$/i;
const factory = () => new (slimdom().Document)();

/** HTML, as loosely as browsers read it, in one element. */
export function decodeHtml(run: Run, html: string): XmlElement {
  const place = run.command?.place ?? { file: run.setup.input.name };
  const toXml = ({ name, attributes, children }: Pick<Element, "name" | "attributes" | "children">): XmlElement => {
    const element = run.part(factory).createElementNS(null, PLAIN_NAME.test(name) ? name : "span");
    for (const { name, value } of attributes) if (PLAIN_NAME.test(name)) element.setAttribute(name, value);
    for (const child of children) element.append(child.kind === "text" ? child.text : toXml(child));
    return element;
  };
  const body = parseHtml(`<body>${html}`, () => place).root.children.findLast((node) => node.kind === "element");
  return toXml({ name: "span", attributes: body?.attributes ?? [], children: body?.children ?? [] });
}

const ALWAYS_ON = "table strikethrough linkify tasklist gfm definitionlist footnote".split(" ");
const SWITCHES = ["cjk", "typographer", "highlight", "hloption_withclasses"];

/** Code always gets the classes of highlight.js. `highlight` adds a style sheet for them. */
export function setUpMarkdown(run: Run, extensions: readonly string[]): void {
  const style = extensions.findLast((name) => name.startsWith("hlstyle_"));
  for (const name of extensions)
    if (![...ALWAYS_ON, ...SWITCHES, style].includes(name)) run.warn(`The Markdown extension "${name}" has no effect`);
  run.settings.smartMarkdown = extensions.includes("typographer");
  run.settings.joinsWideLines = extensions.includes("cjk");
  if (!extensions.includes("highlight") || extensions.includes("hloption_withclasses")) return;
  const name = style?.slice("hlstyle_".length);
  const css = name === undefined ? undefined : highlightStyles().get(name);
  if (name !== undefined && css === undefined)
    run.warn(
      `There is no highlight style "${name}", so the default is used`,
      suggestName(name, highlightStyles().keys()),
    );
  // Blocks have no backgrounds here, so only the colours and cuts of tokens are taken.
  const rules = (css ?? readAsset("themes/highlight.css").toString()).match(/[^{}]*\.hljs-[^{}]*\{[^{}]*\}/g) ?? [];
  run.styles.add({
    text: rules.join("").replace(/(?<=[{;])\s*(?!color|font-(?:style|weight))[a-z-]+:[^;}]*/g, ""),
    name: "the highlight style",
    path: undefined,
  });
}

const WIDE = String.raw`[\p{sc=Han}\u3000-\u30ff\uff00-\uff60]`;
/** A line's end between two Chinese or Japanese characters is no space, except in code. */
const PRE_OR_WIDE_BREAK = new RegExp(String.raw`(<pre[^]*?</pre>)|(?<=${WIDE})\n(?=${WIDE})`, "gu");

export function markdown(run: Run, text: string): XmlElement {
  const { language, smartMarkdown } = run.settings;
  const options = { ...DEFAULT_OPTIONS, language, smart: smartMarkdown, math: false };
  const source = {
    text: `${normalizeLines(text)}\n`,
    placeOf: () => run.command?.place ?? { file: run.setup.input.name },
  };
  const { text: html } = convert(source, options, run.environment).html;
  const root = decodeHtml(run, run.settings.joinsWideLines ? html.replace(PRE_OR_WIDE_BREAK, "$1") : html);
  for (const box of root.getElementsByTagName("input")) box.replaceWith(box.hasAttribute("checked") ? "[x] " : "[ ] ");
  gatherNotes(root, run.part(factory));
  return root;
}

/** A layout's pages have no room for footnotes, so they follow the text as a list. */
function gatherNotes(root: XmlElement, document: ReturnType<typeof factory>): void {
  const create = (name: string, ...children: Parameters<XmlElement["append"]>): XmlElement => {
    const element = document.createElementNS(null, name);
    element.append(...children);
    return element;
  };
  for (const call of root.getElementsByTagName("a"))
    if (call.getAttribute("class") === "footnote-call") call.replaceWith(...call.childNodes);
  const items = root.getElementsByTagName("fn").map((note, at) => {
    note.replaceWith(note.hasAttribute("class") ? "" : create("sup", String(at + 1)));
    return create("li", ...note.childNodes);
  });
  if (items.length > 0) root.append(create("ol", ...items));
}
