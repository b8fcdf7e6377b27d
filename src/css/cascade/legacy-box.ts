// `display: -webkit-box` as flex layout (https://compat.spec.whatwg.org/#css-keyword-mappings).
import type { ComputedStyle } from "../style/computed-style.ts";
import type { Draft } from "./adjust.ts";

export function adjustLegacyBox(style: Draft, parent: ComputedStyle | undefined): void {
  if (parent?.isLegacyBox) {
    style.flexGrow = style.flexShrink = style.boxFlex;
    style.flexBasis = style.alignSelf = "auto";
    style.order = style.boxOrdinalGroup;
    if (style.minWidth === "auto" && style.boxFlex > 0 && parent.flexDirection.startsWith("row")) style.minWidth = 0;
  }
  if (!style.isLegacyBox) return;
  const isVertical = style.boxOrient === "vertical" || style.boxOrient === "block-axis";
  if (isVertical && style.lineClamp !== "none") {
    style.display = style.display === "flex" ? "flow-root" : "inline-block";
    style.isLegacyBox = false;
    return;
  }
  style.flexDirection = `${isVertical ? "column" : "row"}${style.boxDirection === "reverse" ? "-reverse" : ""}`;
  style.flexWrap = "nowrap";
  style.justifyContent = style.boxPack;
  style.alignItems = style.boxAlign;
}
