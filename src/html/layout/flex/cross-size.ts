// The cross sizes of items and lines (https://drafts.csswg.org/css-flexbox-1/#cross-sizing).

import { clamp } from "../../../core/numbers.ts";
import type { Sp } from "../../../core/sp.ts";
import { oppositeOf } from "../../../css/style/writing-mode.ts";
import { horizontal, vertical } from "../edges.ts";
import { hasAutoMargin, isBaseline } from "../items/alignment.ts";
import { heightBasis, type Sized, sizeIn, stretchedHeight, stretchedWidth, withHeight } from "../items/item.ts";
import type { PlannedItem } from "../items/plan.ts";
import { itemSpace } from "../protocol.ts";
import { type Hang, hangOf, shimsOf } from "../shared-baselines.ts";
import type { FlexItem } from "./base-size.ts";
import type { FlexContainer } from "./container.ts";

/** An item with its layout. The later steps stretch it, move it, and give it its row. */
export interface LaidItem extends Writable<PlannedItem> {
  readonly item: FlexItem;
}

type Writable<Type> = { -readonly [Key in keyof Type]: Type[Key] };

export interface FlexLine {
  readonly items: readonly LaidItem[];
  /** Its left or top edge. */
  start: Sp;
  size: Sp;
  /** For each item that is aligned by a baseline. */
  readonly hangs: readonly (Hang | undefined)[];
  readonly shims: readonly Sp[];
}

/** Lays an item out at its main size, which gives its hypothetical cross size. */
function layItem({ context, area, isRow }: FlexContainer, item: FlexItem): LaidItem {
  const { box, size } = item;
  const { space, fragment } = isRow
    ? sizeIn(context, box, itemSpace(area.width, heightBasis(box, area.height), "fill", size))
    : withHeight(context, box, item.natural(), size, area.height !== undefined || item.hasDefiniteBase);
  const stretches = isRow && item.stretches && box.style.maxHeight === "none";
  return { item, box, space, fragment, x: 0, y: 0, firstRow: 0, lastRow: 0, stretches };
}

/** The baseline by which the item is aligned, if any. */
export function sharedBaseline(container: FlexContainer, { alignment, box }: FlexItem) {
  return isBaseline(alignment) && !hasAutoMargin(box.style, container.cross) ? alignment : undefined;
}

export function outerCrossSize({ isRow }: FlexContainer, { item, fragment }: LaidItem): Sp {
  return isRow ? fragment.height + vertical(item.edges.margin) : fragment.width + horizontal(item.edges.margin);
}

const NONE: readonly never[] = [];

/** `strut` is what collapsed items leave of themselves. */
export function measureLine(container: FlexContainer, line: readonly FlexItem[], strut: Sp): FlexLine {
  const items: LaidItem[] = [];
  let hasBaselines = false;
  for (const item of line) {
    items.push(layItem(container, item));
    hasBaselines ||= isBaseline(item.alignment);
  }
  const hangs = hasBaselines ? items.map((laid) => hangIn(container, laid)) : NONE;
  const shims = hasBaselines ? shimsOf(hangs, ({ side }) => side) : NONE;
  let size = strut;
  for (let index = 0; index < items.length; index++)
    size = Math.max(size, outerCrossSize(container, items[index]) + (hasBaselines ? shims[index] : 0));
  return { items, start: 0, size, hangs, shims };
}

function hangIn(container: FlexContainer, sized: LaidItem): Hang | undefined {
  const { context, style, isRow } = container;
  const which = sharedBaseline(container, sized.item);
  const hang = which && hangOf(context, style, sized.item.box, sized, which, !isRow);
  if (!hang || style.flexWrap !== "wrap-reverse") return hang;
  return { side: oppositeOf(hang.side), distance: outerCrossSize(container, sized) - hang.distance };
}

export function linesSize({ crossGap }: FlexContainer, lines: readonly FlexLine[]): Sp {
  let size = crossGap * Math.max(0, lines.length - 1);
  for (const line of lines) size += line.size;
  return size;
}

/** `content` is what the lines take together. */
export function containerCrossSize({ isRow, area }: FlexContainer, content: Sp): Sp {
  return isRow ? (area.height ?? clamp(content, area.minHeight, area.maxHeight)) : area.width;
}

/** Stretches the lines by what is `free` of the container, then the items to their lines. */
export function stretchLines(container: FlexContainer, lines: readonly FlexLine[], free: Sp): void {
  const { alignContent } = container.style;
  const stretches = !container.wraps || (free > 0 && (alignContent === "normal" || alignContent === "stretch"));
  for (const line of lines) {
    if (stretches) line.size += Math.round(free / lines.length);
    for (const laid of line.items) {
      const { space, fragment } = fitToLine(container, laid, line.size);
      laid.space = space;
      laid.fragment = fragment;
    }
  }
}

function fitToLine({ context, area, isRow, wraps }: FlexContainer, laid: LaidItem, lineSize: Sp): Sized {
  const { box, space, fragment } = laid;
  const { edges, stretches } = laid.item;
  if (isRow)
    return stretches ? withHeight(context, box, laid, stretchedHeight(box, lineSize, area.height, edges), true) : laid;
  if (!wraps) return laid;
  if (stretches) {
    const forcedWidth = stretchedWidth(context, box, lineSize, area.width, edges);
    if (forcedWidth === fragment.width) return laid;
    return sizeIn(context, box, { ...space, forcedWidth, forcedHeight: fragment.height });
  }
  // An item that shrinks to fit a column may take what another has made its line wider by.
  if (lineSize <= area.width || box.style.width !== "auto") return laid;
  return sizeIn(context, box, { ...space, available: lineSize, forcedHeight: fragment.height });
}
