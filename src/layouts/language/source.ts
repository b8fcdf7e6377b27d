// Reads the XML of layouts and data, with what XInclude adds, and knows the line of each element.
import type { Document, Element, Node } from "slimdom";
import type { Environment, InputFile } from "../../core/environment.ts";
import { BagError, type Place } from "../../core/errors.ts";
import { lazyLibrary } from "../../core/library.ts";
import { decodeData } from "../../data/decode.ts";
import { decodeXml, parseXml } from "../../data/xml.ts";
import { isElement } from "../../data/xpath/values.ts";
import type { Search } from "../search.ts";

const parse5 = lazyLibrary<typeof import("parse5")>("parse5");

const XINCLUDE = "http://www.w3.org/2001/XInclude";
export const MAX_INCLUDE_DEPTH = 32;

const UNPARSED = String.raw`<!--[\s\S]*?-->|<!\[CDATA\[[\s\S]*?\]\]>|<\?[\s\S]*?\?>|<!ENTITY\s[^"']*(?:"[^"]*"|'[^']*')`;
const LINE_OR_TAG = new RegExp(String.raw`${UNPARSED}|\r\n?|\n|<(?=[^/!])`, "g");
const HTML_ENTITY = new RegExp(String.raw`${UNPARSED}|&(?!(?:amp|lt|gt|quot|apos);)([a-zA-Z]\w*);`, "g");

export class Sources {
  private readonly places = new WeakMap<Element, Place>();
  /** Lines are found only when one is asked for. */
  private readonly unlocated: (() => void)[] = [];

  constructor(
    private readonly environment: Environment,
    private readonly search: Search,
  ) {}

  read(file: InputFile, depth = 0): Document {
    return this.parse(decodeXml(file, this.environment.log), file.name, file.path, depth);
  }

  parse(text: string, name: string, path?: string, depth = 0): Document {
    const document = parseXml(withHtmlEntities(text), name, this.environment.budget);
    this.unlocated.push(() => this.locate(document, text, name));
    const includes = text.includes(XINCLUDE) ? document.getElementsByTagNameNS(XINCLUDE, "include") : [];
    for (const include of includes) if (document.contains(include)) this.include(include, path, depth);
    return document;
  }

  placeOf(node: Node): Place | undefined {
    for (const locate of this.unlocated.splice(0)) locate();
    return isElement(node) ? this.places.get(node) : undefined;
  }

  private include(include: Element, from: string | undefined, depth: number): void {
    const place = this.placeOf(include);
    const href = include.getAttribute("href") ?? "";
    if (depth >= MAX_INCLUDE_DEPTH) {
      throw new BagError("limit", `${href} includes itself, or lies more than ${MAX_INCLUDE_DEPTH} files deep`, {
        place,
      });
    }
    if (include.hasAttribute("xpointer")) {
      throw new BagError("file", "An include cannot have an xpointer", {
        place,
        hint: "Give that part a file of its own.",
      });
    }
    const fallback = include.children.find(({ localName }) => localName === "fallback");
    if (fallback && this.search.find(href, from) === undefined) {
      include.replaceWith(...fallback.childNodes);
      return;
    }
    const file = this.search.read(href, "included file", { from, place });
    const isText = include.getAttribute("parse") === "text";
    const content = isText ? decodeData(file, this.environment.log) : this.read(file, depth + 1).documentElement;
    // Its lines must be known before it moves.
    this.placeOf(include);
    include.replaceWith(content ?? "");
  }

  /** The start tags of the text come in the order of the elements. */
  private locate(document: Document, text: string, file: string): void {
    const elements = document.getElementsByTagName("*");
    let [line, count] = [1, 0];
    for (const [match] of text.matchAll(LINE_OR_TAG)) {
      if (match !== "<") line += match.split(/\r\n?|\n/).length - 1;
      else if (count < elements.length) this.places.set(elements[count++], { file, line });
    }
  }
}

/** Data that was once HTML holds entities such as `&nbsp;`. */
function withHtmlEntities(text: string): string {
  if (!/&(?!(?:amp|lt|gt|quot|apos);)[a-zA-Z]/.test(text)) return text;
  return text.replace(HTML_ENTITY, (match, name) => {
    if (name === undefined || text.includes(`<!ENTITY ${name} `)) return match;
    const [node] = parse5().parseFragment(match).childNodes;
    if (!("value" in node) || node.value.endsWith(";")) return match;
    return Array.from(node.value, (char) => `&#${char.codePointAt(0)};`).join("");
  });
}
