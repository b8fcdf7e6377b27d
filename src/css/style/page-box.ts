// The sheet, the margins and the area of a page (https://drafts.csswg.org/css-page-3/#page-model).
import type { Sp } from "../../core/sp.ts";
import { definiteLength } from "../values/length.ts";
import type { Offset, Size } from "./box.ts";
import type { ComputedStyle } from "./computed-style.ts";

/** One axis of a page, from the left or the top. */
export interface PageAxis {
  readonly sheet: Sp;
  readonly margins: readonly [Sp, Sp];
  /** Border and padding. */
  readonly insets: readonly [Sp, Sp];
  readonly area: Sp;
}

/** Percentages are of the sheet's size on the same axis. */
export function pageAxes(style: ComputedStyle): { x: PageAxis; y: PageAxis } {
  const { size } = style;
  const inset = (side: "Top" | "Right" | "Bottom" | "Left", basis: Sp): Sp =>
    style[`border${side}Width`] + Math.max(0, definiteLength(style[`padding${side}`], basis) ?? 0);
  return {
    x: axisOf(size.x, style.marginLeft, style.marginRight, style.width, [
      inset("Left", size.x),
      inset("Right", size.x),
    ]),
    y: axisOf(size.y, style.marginTop, style.marginBottom, style.height, [
      inset("Top", size.y),
      inset("Bottom", size.y),
    ]),
  };
}

/** With a `width` or `height`, automatic margins take what is left. Without such margins, the sheet gives way. */
function axisOf(sheet: Sp, before: Offset, after: Offset, size: Size, insets: readonly [Sp, Sp]): PageAxis {
  const [start, end, area] = [before, after, size].map((value) => definiteLength(value, sheet));
  const frame = insets[0] + insets[1];
  if (area === undefined)
    return { sheet, margins: [start ?? 0, end ?? 0], insets, area: sheet - (start ?? 0) - (end ?? 0) - frame };
  if (start !== undefined && end !== undefined)
    return { sheet: start + frame + area + end, margins: [start, end], insets, area };
  const free = sheet - area - frame;
  const first = start ?? (end === undefined ? Math.round(free / 2) : free - end);
  return { sheet, margins: [first, free - first], insets, area };
}
