// The legend of a fieldset (https://html.spec.whatwg.org/#rendered-legend).
import type { Styler } from "../../css/styler-types.ts";
import { type Box, isInFlow } from "./box.ts";

/** The legend becomes the first child, which layout puts into the border. */
export function withLegend(styler: Styler, fieldset: Box): Box {
  const legend = fieldset.children.find((child) => child.element?.name === "legend" && isInFlow(child));
  const { style } = fieldset;
  const own = style.display === "block" ? styler.derive(style, { display: "flow-root" }) : style;
  if (!legend || fieldset.kind === "table") return { ...fieldset, style: own };
  const children = [legend, ...fieldset.children.filter((child) => child !== legend)];
  return { ...fieldset, style: own, children, extras: { ...fieldset.extras, legend } };
}
