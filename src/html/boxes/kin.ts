// Most elements are like an earlier one, and have nothing special about them. They need no styling and few questions.
import type { Attribute, Element } from "../../css/dom.ts";
import type { ComputedStyle } from "../../css/style/computed-style.ts";
import { containsFixed } from "../../css/style/effects.ts";
import type { Styler } from "../../css/styler-types.ts";
import { hasMarks } from "./marks.ts";

/** Stands for elements with the same name, attributes and style, whose parents are kin too. */
export interface Kin {
  readonly name: string;
  readonly attributes: readonly Attribute[];
  readonly style: ComputedStyle;
  /** Whether the same name and attributes under such a parent always give this style. */
  readonly isCertain: boolean;
  /** Whether its box or span is all that it makes, and holds only what its children make. */
  readonly isOrdinary: boolean;
  /** The last few. */
  readonly children: Kin[];
}

const MOST_CHILDREN = 16;
const ORDINARY_NAMES = new Set(
  "article b code dd div dl dt em i p section small span strong sub sup td th tr u".split(" "),
);

export function rootKin({ name, attributes }: Element, style: ComputedStyle): Kin {
  return { name, attributes, style, isCertain: false, isOrdinary: false, children: [] };
}

/** `parentStyle` may differ from that of `parent`, but in the same way for all of that kin. */
export function kinOf(styler: Styler, element: Element, parent: Kin, parentStyle: ComputedStyle): Kin {
  const { name, attributes } = element;
  const { children } = parent;
  let style: ComputedStyle | undefined;
  for (let at = 0; at < children.length; at++) {
    const kin = children[at];
    if (kin.name !== name || (kin.attributes !== attributes && !areEqual(kin.attributes, attributes))) continue;
    if (kin.isCertain) return kin;
    style ??= styler.styleOf(element, parentStyle);
    if (kin.style === style) return kin;
  }
  style ??= styler.styleOf(element, parentStyle);
  const isHtml = element.namespace === "html";
  const isCertain = isHtml && !styler.dependsOnPlace(element, style);
  const isOrdinary =
    isHtml &&
    ORDINARY_NAMES.has(name) &&
    isPlain(style) &&
    !hasMarks(element, style) &&
    !styler.mayHavePseudos(element);
  const kin = { name, attributes, style, isCertain, isOrdinary, children: [] };
  if (children.push(kin) > MOST_CHILDREN) children.shift();
  return kin;
}

function areEqual(these: readonly Attribute[], those: readonly Attribute[]): boolean {
  if (these.length !== those.length) return false;
  for (let at = 0; at < these.length; at++)
    if (these[at].value !== those[at].value || these[at].name !== those[at].name) return false;
  return true;
}

function isPlain(style: ComputedStyle): boolean {
  const { display, position } = style;
  if (display === "none" || display.endsWith("math") || style.isListItem || typeof style.content !== "string")
    return false;
  if (position === "running" || position === "fixed" || style.float !== "none") return false;
  return (
    style.contain === 0 &&
    style.containerType === "normal" &&
    style.contentVisibility === "visible" &&
    !containsFixed(style)
  );
}
