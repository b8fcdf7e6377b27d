import type { Sp } from "../../core/sp.ts";
import type { ComputedStyle } from "../style/computed-style.ts";
import { type Container, nearestContainer } from "../style/containment.ts";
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
  readonly root: ComputedStyle | undefined;
  readonly measureFont: ((style: MeasuredFont) => FontUnits) | undefined;
}

const FONT_UNIT = /^(r?)(em|ex|ch|cap|ic|lh)$/;
const VIEWPORT_UNIT = /^(?:[sld]?v|cq)(w|h|i|b|min|max)$/;
const NORMAL_LINE_HEIGHT = 1.2;

export const isRelativeUnit = (unit: string): boolean => FONT_UNIT.test(unit) || VIEWPORT_UNIT.test(unit);

/** https://drafts.csswg.org/css-values-4/#relative-lengths */
export function relativeUnitSize(unit: string, style: ComputedStyle, basis: UnitBasis): number | undefined {
  if (unit === "em") return style.fontSize;
  const font = FONT_UNIT.exec(unit);
  const measured = (font?.[1] && basis.root) || style;
  if (font) return (fontUnitSize(font[2], measured, basis) * style.effectiveZoom) / measured.effectiveZoom;
  const axis = VIEWPORT_UNIT.exec(unit)?.[1];
  if (axis === undefined) return undefined;
  const side = (name: keyof Viewport): number => {
    const isInline = (own: ComputedStyle): boolean => (own.writingMode === "horizontal-tb") === (name === "width");
    const fits = ({ style: own }: Container): boolean =>
      own.containerType === "size" || (own.containerType === "inline-size" && isInline(own));
    const container = unit.startsWith("cq") ? nearestContainer(style.queryContainer, fits) : undefined;
    return (container?.size()[name] ?? basis.viewport[name] * style.effectiveZoom) / 100;
  };
  if (axis === "min" || axis === "max") return Math[axis](side("width"), side("height"));
  return side(axis === "w" || axis === (style.writingMode === "horizontal-tb" ? "i" : "b") ? "width" : "height");
}

function fontUnitSize(unit: string, style: MeasuredFont, { measureFont }: UnitBasis): number {
  if (unit === "lh") return usedLineHeight(style) ?? NORMAL_LINE_HEIGHT * style.fontSize;
  if (unit !== "ex" && unit !== "ch" && unit !== "cap") return style.fontSize;
  // The style is still being computed, so the callback, which may cache by identity, gets a copy.
  return measureFont?.({ ...style })[unit] ?? style.fontSize * (unit === "cap" ? 0.7 : 0.5);
}
