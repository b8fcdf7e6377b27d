import type { Sp } from "../../core/sp.ts";
import { type MeasuredFont, usedLineHeight } from "../style/text.ts";
import type { FontUnits } from "../styler-types.ts";

/** The page area. */
export interface Viewport {
  readonly width: Sp;
  readonly height: Sp;
}

/** What relative units refer to, besides the element's own font. */
export interface UnitBasis {
  readonly viewport: Viewport;
  /** None while the root itself is computed. */
  readonly root: MeasuredFont | undefined;
  readonly measureFont: ((style: MeasuredFont) => FontUnits) | undefined;
}

const FONT_UNIT = /^(r?)(em|ex|ch|cap|ic|lh)$/;
/** Without container queries, the container units fall back to the viewport, as specified. */
const VIEWPORT_UNIT = /^(?:[sld]?v|cq)(w|h|i|b|min|max)$/;
const NORMAL_LINE_HEIGHT = 1.2;

export const isRelativeUnit = (unit: string): boolean => FONT_UNIT.test(unit) || VIEWPORT_UNIT.test(unit);

/** https://drafts.csswg.org/css-values-4/#relative-lengths */
export function relativeUnitSize(unit: string, style: MeasuredFont, basis: UnitBasis): number | undefined {
  if (unit === "em") return style.fontSize;
  const font = FONT_UNIT.exec(unit);
  if (font) return fontUnitSize(font[2], (font[1] && basis.root) || style, basis);
  const axis = VIEWPORT_UNIT.exec(unit)?.[1];
  const { width, height } = basis.viewport;
  if (axis === "min" || axis === "max") return Math[axis](width, height) / 100;
  return axis === undefined
    ? undefined
    : (axis === "w" || axis === (style.writingMode === "horizontal-tb" ? "i" : "b") ? width : height) / 100;
}

function fontUnitSize(unit: string, style: MeasuredFont, { measureFont }: UnitBasis): number {
  if (unit === "lh") return usedLineHeight(style) ?? NORMAL_LINE_HEIGHT * style.fontSize;
  if (unit !== "ex" && unit !== "ch" && unit !== "cap") return style.fontSize;
  // The style is still being computed, so the callback, which may cache by identity, gets a copy.
  return measureFont?.({ ...style })[unit] ?? style.fontSize * (unit === "cap" ? 0.7 : 0.5);
}
