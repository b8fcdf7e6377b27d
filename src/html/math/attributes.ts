// The values of MathML's attributes.
import { MAX_LENGTH, parseDimension, type Sp } from "../../core/sp.ts";
import { attributeOf, type Element } from "../../css/dom.ts";
import { whole } from "../../math/box.ts";
import type { MathStyle } from "../../math/style.ts";

/** MathML 3's names for eighteenths of an em. */
const NAMED_SPACES = ["veryverythin", "verythin", "thin", "medium", "thick", "verythick", "veryverythick"];

export function flagOf(element: Element, name: string): boolean | undefined {
  const value = attributeOf(element, name)?.trim().toLowerCase();
  return value === "true" || value === "false" ? value === "true" : undefined;
}

export function measureOf(element: Element, name: string, style: MathStyle): Sp | { share: number } | undefined {
  const text = attributeOf(element, name)?.trim().toLowerCase();
  if (!text) return undefined;
  const named = NAMED_SPACES.indexOf(text.replace(/^negative|mathspace$/g, ""));
  if (named >= 0 && text.endsWith("mathspace"))
    return whole(((text.startsWith("negative") ? -1 : 1) * (named + 1) * style.size) / 18);
  const [, digits, unit] = /^([+-]?(?:\d+\.?\d*|\.\d+))([a-z%]*)$/.exec(text) ?? [];
  if (digits === undefined) return undefined;
  const amount = Number(digits);
  if (unit === "%") return { share: amount / 100 };
  if (unit === "") return amount === 0 ? 0 : undefined;
  const { face, scale } = style.stack.primary;
  const size = unit === "em" ? style.size : unit === "ex" ? face.metrics.xHeight * scale : parseDimension(`1${unit}`);
  return size === undefined || Math.abs(amount * size) > MAX_LENGTH ? undefined : whole(amount * size);
}

/** A percentage counts only if there is a `basis`. */
export function lengthOf(element: Element, name: string, style: MathStyle, basis?: Sp): Sp | undefined {
  const measure = measureOf(element, name, style);
  return typeof measure === "object" ? basis && whole(measure.share * basis) : measure;
}
