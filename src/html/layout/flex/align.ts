// Places lines in the container and items in their lines (https://drafts.csswg.org/css-flexbox-1/#main-alignment).

import { sumOf } from "../../../core/numbers.ts";
import type { Sp } from "../../../core/sp.ts";
import { alignItem, autoMargins, distribute } from "../items/alignment.ts";
import { plainAlignment } from "../self-alignment.ts";
import { exportedBaseline, hungAt } from "../shared-baselines.ts";
import type { FlexContainer } from "./container.ts";
import { type FlexLine, linesSize, outerCrossSize, type SizedItem, sharedBaseline } from "./cross-size.ts";

export interface AlignedItem extends SizedItem {
  readonly x: Sp;
  readonly y: Sp;
}

export interface AlignedLine {
  /** Its left or top edge. */
  readonly start: Sp;
  readonly size: Sp;
  readonly items: readonly AlignedItem[];
}

/** Lines and items keep their order, whichever way they run. */
export function alignLines(container: FlexContainer, lines: FlexLine[], mainSize: Sp, crossSize: Sp): AlignedLine[] {
  const { style, cross, crossGap, isRow } = container;
  const { before, between } = distribute(
    style.alignContent,
    crossSize - linesSize(container, lines),
    lines.length,
    cross,
  );
  let position = before;
  return mapPhysically(lines, cross.isReversed, (line) => {
    const start = Math.round(position);
    position += line.size + crossGap + between;
    const along = mainPositions(container, line.items, mainSize);
    const items = line.items.map((sized, index): AlignedItem => {
      const across = start + crossPosition(container, line, index);
      const { item, space, fragment } = sized;
      return { item, space, fragment, x: isRow ? along[index] : across, y: isRow ? across : along[index] };
    });
    return { start, size: line.size, items };
  });
}

/** Visits the values from left to right or from top to bottom. */
function mapPhysically<From, To>(values: readonly From[], isReversed: boolean, map: (value: From) => To): To[] {
  return isReversed ? values.toReversed().map(map).reverse() : values.map(map);
}

function mainPositions({ style, main, mainGap, isRow }: FlexContainer, items: readonly SizedItem[], length: Sp): Sp[] {
  const outerSize = ({ item, fragment }: SizedItem): Sp => item.margins + (isRow ? fragment.width : fragment.height);
  const free = length - sumOf(items, outerSize) - mainGap * (items.length - 1);
  const autoCount = free > 0 ? sumOf(items, ({ item }) => autoMargins(item.box.style, main).filter(Boolean).length) : 0;
  const autoMargin = autoCount > 0 ? free / autoCount : 0;
  const { before, between } = distribute(
    plainAlignment(style.justifyContent, style, style, isRow),
    autoCount > 0 ? 0 : free,
    items.length,
    main,
  );
  let position = before;
  return mapPhysically(items, main.isReversed, (sized) => {
    const { box, edges } = sized.item;
    const [autoBefore, autoAfter] = autoMargins(box.style, main);
    const start = position + (autoBefore ? autoMargin : 0);
    position = start + outerSize(sized) + (autoAfter ? autoMargin : 0) + mainGap + between;
    return Math.round(start) + (isRow ? edges.margin.left : edges.margin.top);
  });
}

function crossPosition(container: FlexContainer, line: FlexLine, index: number): Sp {
  const [sized, hang] = [line.items[index], line.hangs[index]];
  const { box, alignment, edges } = sized.item;
  const free = line.size - outerCrossSize(container, sized);
  const offset = hang
    ? hungAt(hang.side, line.shims[index], free)
    : alignItem(box.style, alignment, free, container.cross);
  return offset + (container.isRow ? edges.margin.top : edges.margin.left);
}

/** https://drafts.csswg.org/css-flexbox-1/#flex-baselines */
export function containerBaseline(
  container: FlexContainer,
  lines: readonly AlignedLine[],
  which: "baseline" | "last-baseline",
): Sp | undefined {
  const isFirst = which === "baseline";
  const line = lines.at(isFirst === (container.style.flexWrap === "wrap-reverse") ? -1 : 0);
  const chosen =
    line?.items.find(({ item }) => container.isRow && sharedBaseline(container, item) === which) ??
    line?.items.at(isFirst === container.style.flexDirection.endsWith("reverse") ? -1 : 0);
  return chosen && chosen.y + exportedBaseline(container.style, chosen.fragment, which);
}
