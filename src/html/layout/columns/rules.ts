// Column rules (https://drafts.csswg.org/css-multicol-1/#column-gaps-and-rules), as boxes with a left border.
import type { Sp } from "../../../core/sp.ts";
import { type Box, createBox } from "../../boxes/box.ts";
import { edgesOf } from "../edges.ts";
import { createFragment, type Placed } from "../fragment.ts";
import type { LayoutContext } from "../protocol.ts";
import type { Geometry } from "./geometry.ts";

/** A rule is drawn as a collapsed border would be. */
const COLLAPSED: Partial<Record<string, "ridge" | "groove">> = { inset: "ridge", outset: "groove" };

function ruleBox({ styler }: LayoutContext, { style, line }: Box): Box {
  const ruleStyle = styler.derive(styler.anonymousStyle(style, "block"), {
    borderLeftWidth: style.columnRuleWidth,
    borderLeftStyle: COLLAPSED[style.columnRuleStyle] ?? style.columnRuleStyle,
    borderLeftColor: style.columnRuleColor,
  });
  return createBox("block", ruleStyle, undefined, line);
}

/** The rules between the first `count` columns. */
export function columnRules(
  context: LayoutContext,
  box: Box,
  geometry: Geometry,
  count: number,
  y: Sp,
  height: Sp,
): Placed[] {
  const { columnRuleWidth: width, columnRuleStyle: style } = box.style;
  if (width === 0 || style === "none" || style === "hidden") return [];
  const rule = context.memo(box, ruleBox);
  const fragment = createFragment(rule, width, height, undefined, { edges: edgesOf(rule.style, 0) });
  return Array.from({ length: count - 1 }, (_, index) => {
    const middle = (geometry.leftOf(index) + geometry.leftOf(index + 1) + geometry.width) / 2;
    return { x: Math.round(middle - width / 2), y, fragment };
  });
}
