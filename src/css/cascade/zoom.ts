// `zoom` (https://drafts.csswg.org/css-viewport/#zoom-property) multiplies each length as it is computed.

import { clamp } from "../../core/numbers.ts";
import { MAX_FONT_SIZE } from "../properties/font.ts";
import type { ComputedStyle } from "../style/computed-style.ts";

/** The inherited lengths of the style, multiplied. */
export function zoomed(style: ComputedStyle, factor: number): Partial<ComputedStyle> {
  const scale = <Value>(value: Value): Value =>
    typeof value === "number" ? (Math.round(value * factor) as Value) : value;
  return {
    effectiveZoom: clamp(style.effectiveZoom * factor, 1e-3, 1e3),
    fontSize: Math.min(scale(style.fontSize), MAX_FONT_SIZE),
    lineHeight: scale(style.lineHeight),
    letterSpacing: scale(style.letterSpacing),
    wordSpacing: scale(style.wordSpacing),
    textIndent: { ...style.textIndent, length: scale(style.textIndent.length) },
    borderSpacing: { x: scale(style.borderSpacing.x), y: scale(style.borderSpacing.y) },
  };
}
