// The colours of a layout, in CSS.
import type { Color } from "../../backend/paint/color.ts";
import type { Colors } from "../colors.ts";

/** A spot colour becomes the mix that stands in for it. */
export function cssColor(color: Color): string {
  const { space, components } = color.space === "spot" ? color.alternate : color;
  const parts = (space === "gray" ? [0, 0, 0].fill(components[0]) : components).map((part) => `${100 * part}%`);
  return `${space === "cmyk" ? "device-cmyk" : "rgb"}(${parts.join(" ")} / ${color.alpha})`;
}

const COLOR_DECLARATION = /((?:color|background|border[a-z-]*)\s*:)([^;{}]*)(?=[;}]|$)/gi;
const URL_OR_WORD = /url\([^)]*\)|[#\p{L}\p{N}_-]+\(?/gu;

/** The CSS with the value of each colour that `DefineColor` has named. */
export function withDefinedColors(css: string, { defined }: Colors): string {
  const resolved = (word: string): string => {
    const color = word === "-" ? undefined : defined.get(word);
    return color ? cssColor(color) : word;
  };
  return css.replace(
    COLOR_DECLARATION,
    (_, property, value: string) => property + value.replace(URL_OR_WORD, resolved),
  );
}
