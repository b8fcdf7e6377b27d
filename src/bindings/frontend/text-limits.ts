// The settings of a Text in a fixed box.
import { type Sp, sp } from "../../core/sp.ts";
import type { TextLimits } from "../../frontend/fit-text.ts";
import type { TextSettings } from "./text-settings.ts";

const DEFAULT_MIN_FONT_SIZE = sp(4);

/** `padding` is that above and below. */
export function limitsOf(settings: TextSettings, fontSize: Sp, padding: Sp): TextLimits | undefined {
  const { max_lines, text_overflow, height, min_font_size = DEFAULT_MIN_FONT_SIZE } = settings;
  if (max_lines === undefined && text_overflow === undefined) return undefined;
  return {
    lines: max_lines ?? Number.POSITIVE_INFINITY,
    height: text_overflow && height ? height - padding : Number.POSITIVE_INFINITY,
    leastScale: text_overflow === "shrink" ? Math.min(1, min_font_size / fontSize) : 1,
  };
}
