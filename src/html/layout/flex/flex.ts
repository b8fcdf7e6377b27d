// Flex layout (https://drafts.csswg.org/css-flexbox-1/#layout-algorithm).

import { clamp } from "../../../core/numbers.ts";
import type { Sp } from "../../../core/sp.ts";
import { type Box, isCollapsed, isOutOfFlow } from "../../boxes/box.ts";
import { placeholder } from "../fragment.ts";
import { followPlan, type PlanState } from "../items/follow-plan.ts";
import { itemsOf, largest } from "../items/item.ts";
import type { Plan, PlanArea } from "../items/plan.ts";
import type { FormattingContext, LayoutContext } from "../protocol.ts";
import { alignLines, containerBaseline } from "./align.ts";
import { createItem, type FlexItem } from "./base-size.ts";
import { type FlexContainer, flexContainer } from "./container.ts";
import { containerCrossSize, linesSize, measureLine, sizeItem, stretchLines } from "./cross-size.ts";
import { resolveFlexibleLengths } from "./flexible-lengths.ts";
import { collectLines, hypotheticalLength } from "./lines.ts";
import { rowsOf } from "./rows.ts";
import { flexWidths } from "./widths.ts";

export const flexLayout: FormattingContext<PlanState> = { widths: flexWidths, layout: followPlan(planFlex) };

/** `struts` are the collapsed items, with the cross size that each leaves behind. */
function measureLines(container: FlexContainer, items: FlexItem[], struts: ReadonlyMap<FlexItem, Sp>) {
  const { isRow, mainGap, area } = container;
  const collected = collectLines(container, items, struts);
  const shown = collected.map((line) => (struts.size > 0 ? line.filter((item) => !struts.has(item)) : line));
  const longest = largest(shown, (line) => hypotheticalLength(line, mainGap));
  const mainSize = isRow ? area.width : (area.height ?? clamp(longest, area.minHeight, area.maxHeight));

  // Flex the items along each line, and see how thick that makes it.
  const measured = shown.map((line, at) => {
    const sizes = resolveFlexibleLengths(line, mainSize, mainGap);
    const sized = line.map((item, index) => sizeItem(container, item, sizes[index]));
    return measureLine(
      container,
      sized,
      largest(collected[at], (item) => struts.get(item) ?? 0),
    );
  });
  return { measured, longest, mainSize };
}

const NO_STRUTS: ReadonlyMap<FlexItem, Sp> = new Map();

/** A collapsed item keeps its line as thick as it would be (https://drafts.csswg.org/css-flexbox-1/#visibility-collapse). */
function strutsOf(container: FlexContainer, items: FlexItem[]): ReadonlyMap<FlexItem, Sp> {
  if (!items.some(({ box }) => isCollapsed(box))) return NO_STRUTS;
  const { measured } = measureLines(container, items, NO_STRUTS);
  const lines = stretchLines(container, measured, containerCrossSize(container, measured));
  return new Map(
    lines.flatMap(({ items, size }) =>
      items.filter(({ item }) => isCollapsed(item.box)).map(({ item }) => [item, size]),
    ),
  );
}

function planFlex(context: LayoutContext, box: Box, area: PlanArea): Plan {
  const container = flexContainer(context, box, area);
  const { isRow, mainGap } = container;

  const items = itemsOf(box).map((child) => createItem(container, child));
  const { measured, longest, mainSize } = measureLines(container, items, strutsOf(container, items));
  const crossSize = containerCrossSize(container, measured);

  // Stretch and align.
  const lines = alignLines(container, stretchLines(container, measured, crossSize), mainSize, crossSize);

  const height = isRow ? crossSize : mainSize;
  const { rows, items: planned } = rowsOf(container, lines);
  return {
    rows,
    items: planned,
    outOfFlow: box.children
      .filter(isOutOfFlow)
      .map((child) => ({ x: 0, y: 0, fragment: placeholder(child, area.width, height) })),
    dropsMargins: true,
    gap: isRow ? container.crossGap : mainGap,
    // Empty height is the container's own affair, and an aspect ratio yields to content that is taller.
    height: isRow ? linesSize(container, measured) : Math.min(longest, area.maxHeight, shrunkLength(rows)),
    firstBaseline: containerBaseline(container, lines, "baseline"),
    lastBaseline: containerBaseline(container, lines, "last-baseline"),
  };
}

const shrunkLength = (rows: Plan["rows"]): number => Math.max(0, (rows.at(-1)?.bottom ?? 0) - (rows[0]?.top ?? 0));
