// What `math` elements stand for. The build loads the reader of TeX when it is first called.
import type { Log } from "../../core/environment.ts";
import type { Place } from "../../core/errors.ts";
import { escapeXml } from "../../core/xml-escape.ts";
import type { Element, Node } from "../../css/dom.ts";
import { readTex, type Tex } from "./read-tex.ts";

const formulas = new WeakMap<Element, Tex>();

export const texOf = (element: Element): Tex | undefined => formulas.get(element);

/** Spares other pages the search. */
export const MAY_HOLD_TEX = /\stex\s*=|bag-math|mathjax|katex|data-equation/i;

export function readFormulas(
  root: Element,
  head: readonly Element[],
  log: Log,
  placeAt: (line: number) => Place,
): void {
  readTex(root, head, log, placeAt, formulas);
}

/** A `math` element as XML, for the tags of a PDF. */
export function mathmlOf(element: Element): string {
  const xmlOf = (node: Node): string => {
    if (node.kind === "text") return escapeXml(node.text);
    const attributes = node.attributes
      .filter(({ name }) => /^[a-z][\w-]*$/i.test(name) && name !== "xmlns")
      .map(({ name, value }) => ` ${name}="${escapeXml(value)}"`);
    const content = node.children.map(xmlOf).join("");
    if (node === element) attributes.unshift(' xmlns="http://www.w3.org/1998/Math/MathML"');
    return node.namespace === "mathml" && /^[a-z-]+$/.test(node.name)
      ? `<${node.name}${attributes.join("")}>${content}</${node.name}>`
      : content;
  };
  return texOf(element)?.mathml() ?? xmlOf(element);
}
