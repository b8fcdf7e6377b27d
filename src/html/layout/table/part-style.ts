// What the table layout reads from the style and the attributes of a table's parts.
import type { Sp } from "../../../core/sp.ts";
import { attributeOf } from "../../../css/dom.ts";
import type { MaxSize, Size } from "../../../css/style/box.ts";
import type { ComputedStyle } from "../../../css/style/computed-style.ts";
import { perStyle } from "../../../css/style/per-style.ts";
import { isTurned } from "../../../css/style/writing-mode.ts";
import { definiteLength } from "../../../css/values/length.ts";
import { stronger } from "../../../frontend/table/borders.ts";
import {
  type Border,
  type CellStyle,
  MAX_COLUMNS,
  NO_BORDER,
  NO_BORDERS,
  type Sides,
  type TrackWidth,
} from "../../../frontend/table/model.ts";
import type { Box } from "../../boxes/box.ts";
import { holdsOfStyle } from "../fragment.ts";

const CELL_ALIGNMENTS = ["top", "middle", "bottom"] as const;

export interface PartStyle extends CellStyle {
  /** Whether a cell in this style is no more than its padding and border around its content. */
  readonly isPlain: boolean;
  /** The `HOLDS` bits of its own box. */
  readonly holds: number;
}

/** https://html.spec.whatwg.org/multipage/common-microsyntaxes.html#rules-for-parsing-non-negative-integers */
export function spanOf({ element }: Box, name: string): number {
  const text =
    element && element.attributes.length > 0
      ? attributeOf(element, element.name === "mtd" && name === "colspan" ? "columnspan" : name)
      : undefined;
  const value = text === undefined ? 1 : Number.parseInt(text, 10);
  if (value === 0 && name === "rowspan") return Number.POSITIVE_INFINITY;
  return value >= 1 ? Math.min(value, name === "rowspan" ? value : MAX_COLUMNS) : 1;
}

/** The borders of a row or column, with those of its group on the sides that they share. */
export function within(own: Sides<Border>, group: Sides<Border>, shared: Sides<boolean>): Sides<Border> {
  if (group === NO_BORDERS) return own;
  const side = (name: keyof Sides<Border>): Border => (shared[name] ? stronger(own[name], group[name]) : own[name]);
  return { top: side("top"), right: side("right"), bottom: side("bottom"), left: side("left") };
}

/** Tables treat a mixture of a length and a percentage as `auto`. */
function trackWidth(width: Size): TrackWidth {
  if (typeof width === "number") return width;
  return typeof width === "object" && width.offset === 0 && !width.evaluate && width.percent > 0 ? width : "auto";
}

function isPlain(style: ComputedStyle): boolean {
  const paddings = [style.paddingTop, style.paddingRight, style.paddingBottom, style.paddingLeft];
  if (paddings.some((padding) => typeof padding !== "number") || isTurned(style) || style.contain !== 0) return false;
  return style.aspectRatio === "auto" && style.alignContent === "normal" && style.bagTextFit === "none";
}

export const cellStyleOf = perStyle((style): PartStyle => {
  const length = (value: Size | MaxSize, otherwise: Sp = 0): Sp => definiteLength(value, undefined) ?? otherwise;
  const [top, right, bottom, left] = (["Top", "Right", "Bottom", "Left"] as const).map((side): Border => {
    const line = style[`border${side}Style`];
    if (line === "none") return NO_BORDER;
    return { width: style[`border${side}Width`], style: line, color: style[`border${side}Color`] };
  });
  return {
    padding: {
      top: length(style.paddingTop),
      right: length(style.paddingRight),
      bottom: length(style.paddingBottom),
      left: length(style.paddingLeft),
    },
    borders: [top, right, bottom, left].every((side) => side === NO_BORDER) ? NO_BORDERS : { top, right, bottom, left },
    verticalAlign: CELL_ALIGNMENTS.find((name) => name === style.verticalAlign) ?? "baseline",
    width: trackWidth(style.width),
    minWidth: length(style.minWidth),
    maxWidth: length(style.maxWidth, Number.POSITIVE_INFINITY),
    height: length(style.height),
    borderBox: style.boxSizing === "border-box",
    isPlain: isPlain(style),
    holds: holdsOfStyle(style),
  };
});
