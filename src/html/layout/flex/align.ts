// Places lines in the container and items in their lines (https://drafts.csswg.org/css-flexbox-1/#main-alignment).

import type { Sp } from "../../../core/sp.ts";
import { alignItem, distribute, isAutoAfter, isAutoBefore } from "../items/alignment.ts";
import { plainAlignment } from "../self-alignment.ts";
import { exportedBaseline, hungAt, type Which } from "../shared-baselines.ts";
import type { FlexContainer } from "./container.ts";
import { type FlexLine, type LaidItem, linesSize, outerCrossSize, sharedBaseline } from "./cross-size.ts";

/** Lines and items keep their order, whichever way they run. */
export function alignLines(container: FlexContainer, lines: readonly FlexLine[], mainSize: Sp, crossSize: Sp): void {
  const { style, cross, crossGap } = container;
  const free = crossSize - linesSize(container, lines);
  const { before, between } = distribute(style.alignContent, free, lines.length, cross);
  let position = before;
  for (const line of cross.isReversed ? lines.toReversed() : lines) {
    line.start = Math.round(position);
    position += line.size + crossGap + between;
    alignAlong(container, line.items, mainSize);
    alignAcross(container, line);
  }
}

function alignAlong({ style, main, mainGap, isRow }: FlexContainer, items: readonly LaidItem[], length: Sp): void {
  let free = length + mainGap;
  let autoCount = 0;
  for (const { item, box, fragment } of items) {
    free -= item.margins + (isRow ? fragment.width : fragment.height) + mainGap;
    if (isAutoBefore(box.style, main)) autoCount++;
    if (isAutoAfter(box.style, main)) autoCount++;
  }
  const autoMargin = autoCount > 0 && free > 0 ? free / autoCount : 0;
  const alignment = plainAlignment(style.justifyContent, style, style, isRow);
  const { before, between } = distribute(alignment, autoMargin > 0 ? 0 : free, items.length, main);
  let position = before;
  for (const laid of main.isReversed ? items.toReversed() : items) {
    const { item, box, fragment } = laid;
    if (autoMargin > 0 && isAutoBefore(box.style, main)) position += autoMargin;
    if (isRow) laid.x = Math.round(position) + item.edges.margin.left;
    else laid.y = Math.round(position) + item.edges.margin.top;
    position += item.margins + (isRow ? fragment.width : fragment.height) + mainGap + between;
    if (autoMargin > 0 && isAutoAfter(box.style, main)) position += autoMargin;
  }
}

function alignAcross(container: FlexContainer, { items, start, size, hangs, shims }: FlexLine): void {
  for (let index = 0; index < items.length; index++) {
    const laid = items[index];
    const { box, alignment, edges } = laid.item;
    const free = size - outerCrossSize(container, laid);
    const hang = hangs.length > 0 ? hangs[index] : undefined;
    const offset = hang
      ? hungAt(hang.side, shims[index], free)
      : alignItem(box.style, alignment, free, container.cross);
    if (container.isRow) laid.y = start + offset + edges.margin.top;
    else laid.x = start + offset + edges.margin.left;
  }
}

/** https://drafts.csswg.org/css-flexbox-1/#flex-baselines */
export function containerBaseline(container: FlexContainer, lines: readonly FlexLine[], which: Which): Sp | undefined {
  if (lines.length === 0) return undefined;
  const { style, isRow, main } = container;
  const isFirst = which === "baseline";
  const { items, hangs } = lines[isFirst === (style.flexWrap === "wrap-reverse") ? lines.length - 1 : 0];
  const aligned = isRow && hangs.length > 0 && items.find(({ item }) => sharedBaseline(container, item) === which);
  const chosen = aligned || items.at(isFirst === (main.isReversed !== main.isMirrored) ? -1 : 0);
  return chosen && chosen.y + exportedBaseline(style, chosen.fragment, which);
}
