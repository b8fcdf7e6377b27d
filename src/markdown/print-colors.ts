// Built-in style sheets are RGB, which a printer's output intent does not allow. Their colours only tell things apart,
// so a plain conversion serves, where one of the user's own colours would need the profile.
import type { ProcessColor } from "../backend/paint/color.ts";
import { parseColor } from "../backend/paint/parse-color.ts";

const COLOR_DECLARATION = /(?<=[{;\s])(--[\w-]+|color|background(?:-color)?|border[\w-]*)(\s*:[^;{}]*)/g;
const MAYBE_COLOR = /#[\da-f]+|(?:rgb|hsl)a?\([^()]*\)|(?<![\w-])[a-z]+(?![\w(-])/gi;
/** Below this chroma a colour prints in black alone, which keeps small type sharp. */
const NEARLY_GREY = 0.08;

export function inColorSpace(css: string, space: ProcessColor["space"]): string {
  if (space === "rgb") return css;
  const convert = (value: string): string => value.replace(MAYBE_COLOR, (word) => asInks(word, space) ?? word);
  return css.replace(COLOR_DECLARATION, (_, name: string, value: string) => name + convert(value));
}

function asInks(word: string, space: ProcessColor["space"]): string | undefined {
  const color = parseColor(word);
  if (color?.space !== "rgb") return undefined;
  const [red, green, blue] = color.components;
  const [most, least] = [Math.max(red, green, blue), Math.min(red, green, blue)];
  const isGrey = space === "gray" || most - least < NEARLY_GREY;
  const inks = [...[red, green, blue].map((part) => 1 - part / most), 1 - most];
  const parts = isGrey ? [0.3 * red + 0.59 * green + 0.11 * blue] : inks;
  const percentages = parts.map((part) => `${Math.round(100 * part)}%`).join(" ");
  return `${isGrey ? "gray" : "device-cmyk"}(${percentages} / ${color.alpha})`;
}
