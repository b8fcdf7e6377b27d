import { attributeOf, type Element } from "../../css/dom.ts";

/** The addresses of the pictures that elements name, in the order of the source. */
export function* imageAddresses(root: Element): Generator<string> {
  const waiting = [root];
  for (let element = waiting.pop(); element; element = waiting.pop()) {
    const name = element.name === "img" ? "src" : element.name === "image" ? "href" : undefined;
    const address = name && attributeOf(element, name)?.trim();
    if (address) yield address;
    if (typeof element.content === "string") continue;
    for (const child of element.children.toReversed()) if (child.kind === "element") waiting.push(child);
  }
}
