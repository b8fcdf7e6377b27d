// Flex layout (https://drafts.csswg.org/css-flexbox-1/#layout-algorithm).

import { clamp } from "../../../core/numbers.ts";
import type { Sp } from "../../../core/sp.ts";
import { type Box, isCollapsed, isOutOfFlow } from "../../boxes/box.ts";
import { type Placed, placeholder } from "../fragment.ts";
import { followPlan, type PlanState } from "../items/follow-plan.ts";
import { itemsOf, largest } from "../items/item.ts";
import type { Plan, PlanArea } from "../items/plan.ts";
import type { FormattingContext, LayoutContext } from "../protocol.ts";
import { alignLines, containerBaseline } from "./align.ts";
import { FlexItem } from "./base-size.ts";
import { type FlexContainer, flexContainer } from "./container.ts";
import { containerCrossSize, type FlexLine, linesSize, measureLine, stretchLines } from "./cross-size.ts";
import { resolveFlexibleLengths } from "./flexible-lengths.ts";
import { collectLines, hypotheticalLength } from "./lines.ts";
import { rowsOf } from "./rows.ts";
import { flexWidths } from "./widths.ts";

export const flexLayout: FormattingContext<PlanState> = { widths: flexWidths, layout: followPlan(planFlex) };

/** Collapsed items, with the cross size that each leaves behind. */
type Struts = ReadonlyMap<FlexItem, Sp>;

/** Flexes the items along each line, and sees how thick that makes it. */
function measureLines(container: FlexContainer, items: FlexItem[], struts?: Struts) {
  const { isRow, mainGap, area } = container;
  const collected = collectLines(container, items, struts);
  const shown = struts ? collected.map((line) => line.filter((item) => !struts.has(item))) : collected;
  let longest = 0;
  if (!isRow) for (const line of shown) longest = Math.max(longest, hypotheticalLength(line, mainGap));
  const mainSize = isRow ? area.width : (area.height ?? clamp(longest, area.minHeight, area.maxHeight));
  const lines: FlexLine[] = [];
  for (const line of shown) {
    resolveFlexibleLengths(line, mainSize - hypotheticalLength(line, mainGap));
    const strut = struts ? largest(collected[lines.length], (item) => struts.get(item) ?? 0) : 0;
    lines.push(measureLine(container, line, strut));
  }
  return { lines, longest, mainSize };
}

/** A collapsed item keeps its line as thick as it would be (https://drafts.csswg.org/css-flexbox-1/#visibility-collapse). */
function strutsOf(container: FlexContainer, items: FlexItem[]): Struts {
  const { lines } = measureLines(container, items);
  const content = linesSize(container, lines);
  stretchLines(container, lines, containerCrossSize(container, content) - content);
  for (const item of items) item.size = item.hypothetical;
  return new Map(
    lines.flatMap(({ items, size }) => items.filter(({ box }) => isCollapsed(box)).map(({ item }) => [item, size])),
  );
}

const NONE: readonly never[] = [];

function planFlex(context: LayoutContext, box: Box, area: PlanArea): Plan {
  const container = flexContainer(context, box, area);
  const { isRow } = container;
  const boxes = itemsOf(box);
  const items: FlexItem[] = [];
  for (const child of boxes) items.push(new FlexItem(container, child));
  const struts = boxes.some(isCollapsed) ? strutsOf(container, items) : undefined;
  const { lines, longest, mainSize } = measureLines(container, items, struts);
  const content = linesSize(container, lines);
  const crossSize = containerCrossSize(container, content);
  stretchLines(container, lines, crossSize - content);
  alignLines(container, lines, mainSize, crossSize);
  const rows = rowsOf(container, lines);
  return {
    rows,
    items: lines.length === 1 ? lines[0].items : lines.flatMap(({ items }) => items),
    outOfFlow: boxes === box.children ? NONE : placeholders(box, area.width, isRow ? crossSize : mainSize),
    dropsMargins: true,
    gap: isRow ? container.crossGap : container.mainGap,
    // Empty height is the container's own affair, and an aspect ratio yields to content that is taller.
    height: isRow ? content : Math.min(longest, area.maxHeight, shrunkLength(rows)),
    firstBaseline: containerBaseline(container, lines, "baseline"),
    lastBaseline: containerBaseline(container, lines, "last-baseline"),
  };
}

const placeholders = ({ children }: Box, width: Sp, height: Sp): Placed[] =>
  children.filter(isOutOfFlow).map((child) => ({ x: 0, y: 0, fragment: placeholder(child, width, height) }));

const shrunkLength = (rows: Plan["rows"]): Sp =>
  rows.length > 0 ? Math.max(0, rows[rows.length - 1].bottom - rows[0].top) : 0;
