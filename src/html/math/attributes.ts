// The values of MathML's attributes.
import type { Sp } from "../../core/sp.ts";
import { attributeOf, type Element } from "../../css/dom.ts";
import { definiteLength, type LengthPercentage } from "../../css/values/length.ts";
import { whole } from "../../math/box.ts";
import type { PartStyle } from "./styles.ts";

/** MathML 3's names for eighteenths of an em. */
const NAMED_SPACES = ["veryverythin", "verythin", "thin", "medium", "thick", "verythick", "veryverythick"];

export function flagOf(element: Element, name: string): boolean | undefined {
  const value = attributeOf(element, name)?.trim().toLowerCase();
  return value === "true" || value === "false" ? value === "true" : undefined;
}

export function measureOf(element: Element, name: string, style: PartStyle): LengthPercentage | undefined {
  const text = attributeOf(element, name)?.trim().toLowerCase();
  if (!text) return undefined;
  if (!text.endsWith("mathspace")) return style.lengthOf(text);
  const named = NAMED_SPACES.indexOf(text.replace(/^negative|mathspace$/g, ""));
  return named < 0 ? undefined : whole(((text.startsWith("negative") ? -1 : 1) * (named + 1) * style.math.size) / 18);
}

/** A percentage counts only if there is a `basis`. */
export function lengthOf(element: Element, name: string, style: PartStyle, basis?: Sp): Sp | undefined {
  const measure = measureOf(element, name, style);
  return measure === undefined ? undefined : definiteLength(measure, basis);
}
