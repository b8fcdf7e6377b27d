import { SP_PER_UNIT, type Sp } from "../../core/sp.ts";
import type { BorderStyle, BorderStyles } from "../style/box.ts";
import { CURRENT_COLOR, color } from "../values/color.ts";
import type { Reader } from "../values/input.ts";
import type { Point } from "../values/length.ts";
import { length, nonNegativeLength, nonNegativeLengthPercentage } from "../values/numeric.ts";
import { after, either, keyword, map, named, pair } from "../values/readers.ts";
import { borderImage } from "./border-image.ts";
import {
  captured,
  clockwise,
  fourSides,
  type Longhands,
  own,
  repeated,
  type Shorthand,
  type Shorthands,
  SIDES,
  unordered,
} from "./definition.ts";

export const MEDIUM: Sp = 3 * SP_PER_UNIT.px;
const SQUARE: Point = { x: 0, y: 0 };
const CORNERS = ["top-left", "top-right", "bottom-right", "bottom-left"];

export const lineWidth: Reader<Sp> = either(
  nonNegativeLength,
  map(named({ thin: 1, medium: 3, thick: 5 }), (pixels, { context }) =>
    Math.round(pixels * SP_PER_UNIT.px * (context.zoom ?? 1)),
  ),
);
export const lineStyle: Reader<BorderStyle> = keyword(
  "none",
  "hidden",
  "solid",
  "dotted",
  "dashed",
  "double",
  "groove",
  "ridge",
  "inset",
  "outset",
);
const radius = pair(nonNegativeLengthPercentage);

export const borderLonghands = (): Longhands<BorderStyles> => ({
  borderTopWidth: own(MEDIUM, lineWidth),
  borderRightWidth: own(MEDIUM, lineWidth),
  borderBottomWidth: own(MEDIUM, lineWidth),
  borderLeftWidth: own(MEDIUM, lineWidth),
  borderTopStyle: own("none", lineStyle),
  borderRightStyle: own("none", lineStyle),
  borderBottomStyle: own("none", lineStyle),
  borderLeftStyle: own("none", lineStyle),
  borderTopColor: own(CURRENT_COLOR, color),
  borderRightColor: own(CURRENT_COLOR, color),
  borderBottomColor: own(CURRENT_COLOR, color),
  borderLeftColor: own(CURRENT_COLOR, color),
  borderTopLeftRadius: own(SQUARE, radius),
  borderTopRightRadius: own(SQUARE, radius),
  borderBottomRightRadius: own(SQUARE, radius),
  borderBottomLeftRadius: own(SQUARE, radius),
  outlineWidth: own(MEDIUM, lineWidth),
  outlineStyle: own("none", either(lineStyle, named({ auto: "solid" }))),
  outlineColor: own(CURRENT_COLOR, color),
  outlineOffset: own(0, length),
});

const lineParts = (prefix: string): string[] => [`${prefix}-width`, `${prefix}-style`, `${prefix}-color`];

/** Width, style and colour, for each of the lines that the prefixes name. */
export function lines(...prefixes: readonly string[]): Shorthand {
  return repeated(unordered(...lineParts(prefixes[0])), prefixes.map(lineParts));
}

/** It resets the border's image too. */
function border(): Shorthand {
  const { longhands, split } = lines(...SIDES.map((side) => `border-${side}`));
  return { longhands: [...longhands, ...borderImage().longhands], split };
}

const borderRadius = (): Shorthand => ({
  longhands: CORNERS.map((corner) => `border-${corner}-radius`),
  split(input) {
    const radii = clockwise(captured(nonNegativeLengthPercentage));
    const horizontal = input.read(radii);
    const vertical = input.read(after("/", radii));
    return horizontal?.map((x, corner) => [...x, ...(vertical?.[corner] ?? [])]);
  },
});

export const borderShorthands = (): Shorthands => ({
  border: border(),
  "border-top": lines("border-top"),
  "border-right": lines("border-right"),
  "border-bottom": lines("border-bottom"),
  "border-left": lines("border-left"),
  "border-width": fourSides("border-*-width"),
  "border-style": fourSides("border-*-style"),
  "border-color": fourSides("border-*-color"),
  "border-radius": borderRadius(),
  outline: lines("outline"),
});
