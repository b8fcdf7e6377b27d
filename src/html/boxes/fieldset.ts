// A legend stands in the top border of its fieldset (https://html.spec.whatwg.org/#the-fieldset-and-legend-elements).
import { usedLineHeight } from "../../css/style/text.ts";
import type { Styler } from "../../css/styler-types.ts";
import { edgesOf } from "../layout/edges.ts";
import { type Box, isInFlow } from "./box.ts";

/** Margins lift the legend's first line onto the border and make room for it above. */
export function withLegend(styler: Styler, fieldset: Box): Box {
  const [first, ...others] = fieldset.children;
  if (fieldset.kind !== "block" || first?.element?.name !== "legend" || !isInFlow(first)) return fieldset;
  const { margin, border, inset } = edgesOf(fieldset.style, 0);
  const own = edgesOf(first.style, 0);
  const height = (usedLineHeight(first.style) ?? 1.2 * first.style.fontSize) + own.inset.top + own.inset.bottom;
  const overhang = Math.max(0, Math.round((height - border.top) / 2));
  const style = styler.derive(first.style, {
    width: first.style.width === "auto" ? "fit-content" : first.style.width,
    marginTop: -inset.top - overhang,
    marginBottom: own.margin.bottom + inset.top - border.top,
  });
  const legend = { ...first, style };
  return {
    ...fieldset,
    style: styler.derive(fieldset.style, {
      display: fieldset.style.display === "block" ? "flow-root" : fieldset.style.display,
      marginTop: margin.top + overhang,
    }),
    children: [legend, ...others],
    extras: { ...fieldset.extras, legend },
  };
}
