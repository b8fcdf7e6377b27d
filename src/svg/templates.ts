// Gradients, patterns and filters take what they leave out from the one that their `href` names.
import type { Attributes, Scope } from "./context.ts";
import { MAX_DEPTH, type SvgElement } from "./tree.ts";

export interface Templated {
  readonly name: string;
  readonly attributes: Attributes;
  /** The first in the chain that has stops or content. */
  readonly holder: SvgElement;
}

/** A linear and a radial gradient have no more than these in common. */
const SHARED = /^(?:gradientUnits|gradientTransform|spreadMethod|transform-origin)$/;
const DESCRIPTIVE = /^(?:title|desc|metadata)$/;

/** `kinds` matches the names of the elements that may serve. */
export function withTemplates(element: SvgElement, { builder }: Scope, kinds: RegExp): Templated {
  const chain: SvgElement[] = [];
  let next: SvgElement | undefined = element;
  while (next && kinds.test(next.name) && !chain.includes(next) && chain.length < MAX_DEPTH) {
    chain.push(next);
    next = builder.find(next.attributes.get("href"));
  }
  const gives = (link: SvgElement, name: string): boolean =>
    link.attributes.has(name) && (link.name === element.name || SHARED.test(name));
  return {
    name: element.name,
    attributes: { get: (name) => chain.find((link) => gives(link, name))?.attributes.get(name) },
    holder: chain.find((link) => link.children.some(({ name }) => !DESCRIPTIVE.test(name))) ?? element,
  };
}
