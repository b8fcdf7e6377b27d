// The axes and the available space of a flex container (https://drafts.csswg.org/css-flexbox-1/#box-model).
import type { Sp } from "../../../core/sp.ts";
import type { ComputedStyle } from "../../../css/style/computed-style.ts";
import { perStyle } from "../../../css/style/per-style.ts";
import type { Box } from "../../boxes/box.ts";
import { type Axis, createAxis, gapOf } from "../items/alignment.ts";
import { isRowDirection } from "../items/item.ts";
import type { PlanArea } from "../items/plan.ts";
import type { LayoutContext } from "../protocol.ts";

export interface FlexContainer {
  readonly context: LayoutContext;
  readonly style: ComputedStyle;
  readonly area: PlanArea;
  readonly isRow: boolean;
  readonly wraps: boolean;
  readonly main: Axis;
  readonly cross: Axis;
  readonly mainGap: Sp;
  readonly crossGap: Sp;
}

const axesOf = perStyle((style) => ({
  main: createAxis(style, isRowDirection(style), style.flexDirection.endsWith("reverse")),
  cross: createAxis(style, !isRowDirection(style), style.flexWrap === "wrap-reverse"),
}));

export function flexContainer(context: LayoutContext, { style }: Box, area: PlanArea): FlexContainer {
  const { main, cross } = axesOf(style);
  const isRow = main.isHorizontal;
  const columnGap = gapOf(style.columnGap, area.width);
  const rowGap = gapOf(style.rowGap, area.height);
  return {
    context,
    style,
    area,
    isRow,
    wraps: style.flexWrap !== "nowrap",
    main,
    cross,
    mainGap: isRow ? columnGap : rowGap,
    crossGap: isRow ? rowGap : columnGap,
  };
}
