// `-bag-baseline-grid`: which lines keep to the grid, and where it lies.
import type { Sp } from "../../core/sp.ts";
import type { ComputedStyle } from "../../css/style/computed-style.ts";
import { type BaselineGrid, dropTo, gridOfText } from "../../frontend/baseline-grid.ts";
import type { Line } from "../../frontend/paragraph/paragraph.ts";
import type { Box } from "../boxes/box.ts";
import { baselineOf } from "../inline/line-fragment.ts";
import { textStyleOf } from "../inline/text-style.ts";
import type { ContentArea, LayoutContext } from "./protocol.ts";

/** What the grid of a page goes by. */
export interface GridBasis {
  /** A line in this style lies on the grid, and its height is the pitch of `auto`. */
  readonly style: ComputedStyle;
  /** Where that line starts, from the top of the page area. */
  readonly top: Sp;
  /** That of a flow which the text stands in, and whose grid it keeps to unasked. */
  readonly pitch?: Sp;
}

export function bodyStyleOf(root: Box): ComputedStyle {
  return (root.children.find(({ element }) => element?.name === "body") ?? root).style;
}

export function gridOf(
  { page, typesetter }: LayoutContext,
  { bagBaselineGrid }: ComputedStyle,
): BaselineGrid | undefined {
  const basis = page.gridBasis?.();
  if (!basis || (bagBaselineGrid === "none" && basis.pitch === undefined)) return undefined;
  const { style, top } = basis;
  const { pitch = basis.pitch, first } = bagBaselineGrid === "none" ? {} : bagBaselineGrid;
  const grid = gridOfText(typesetter.resolve(textStyleOf(style)).format, pitch, first);
  return { ...grid, first: top + grid.first };
}

/** Gives the top that a line gets in place of `y`. */
export type Snap = (line: Line, y: Sp) => Sp;

export function snapOf(context: LayoutContext, { style }: Box, { pageY }: ContentArea): Snap | undefined {
  if (pageY === undefined) return undefined;
  const grid = gridOf(context, style);
  return grid && ((line, y) => y + dropTo(grid, pageY + y + baselineOf(line.box, style.axes)));
}
