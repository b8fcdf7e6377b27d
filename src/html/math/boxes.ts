// Which boxes hold mathematics (https://www.w3.org/TR/mathml-core/#new-display-math-value).
import type { Element } from "../../css/dom.ts";
import type { ComputedStyle } from "../../css/style/computed-style.ts";
import type { Styler } from "../../css/styler-types.ts";

const parents = new WeakMap<ComputedStyle, ComputedStyle>();

const isMathDisplay = ({ display }: ComputedStyle): boolean => display === "math" || display === "inline-math";

export const holdsMath = (element: Element | undefined, style: ComputedStyle): boolean =>
  element?.namespace === "mathml" &&
  (isMathDisplay(style) || (element.name === "mtd" && style.display === "table-cell"));

/** Outside MathML, `math` means `flow`. */
export function settleMathDisplay(
  styler: Styler,
  element: Element,
  style: ComputedStyle,
  parent: ComputedStyle,
): ComputedStyle {
  if (!isMathDisplay(style)) return style;
  if (element.name === "math") parents.set(style, parent);
  if (element.namespace === "mathml") return style;
  return styler.derive(style, { display: style.display === "math" ? "block" : "inline", blockifiesChildren: false });
}

/** The style of the text around a formula of this style. */
export const styleAround = (style: ComputedStyle): ComputedStyle => parents.get(style) ?? style;
