// The cross sizes of items and lines (https://drafts.csswg.org/css-flexbox-1/#cross-sizing).

import { clamp, sumOf } from "../../../core/numbers.ts";
import type { Sp } from "../../../core/sp.ts";
import { isTurned, oppositeOf } from "../../../css/style/writing-mode.ts";
import type { Box } from "../../boxes/box.ts";
import { horizontal, vertical } from "../edges.ts";
import { hasRelativeHeight } from "../height-dependent.ts";
import { hasAutoMargin, isBaseline } from "../items/alignment.ts";
import { heightBasis, type Sized, sizeIn, stretchedHeight, stretchedWidth, withHeight } from "../items/item.ts";
import { createSpace, UNBROKEN } from "../protocol.ts";
import { type Hang, hangOf, shimsOf } from "../shared-baselines.ts";
import type { FlexItem } from "./base-size.ts";
import type { FlexContainer } from "./container.ts";

export interface SizedItem extends Sized {
  readonly item: FlexItem;
}

export interface FlexLine {
  readonly items: readonly SizedItem[];
  readonly size: Sp;
  /** For each item that is aligned by a baseline. */
  readonly hangs: readonly (Hang | undefined)[];
  readonly shims: readonly Sp[];
}

/** Lays an item out at its main size, which gives its hypothetical cross size. */
export function sizeItem(container: FlexContainer, item: FlexItem, mainSize: Sp): SizedItem {
  const { context, area } = container;
  const { box } = item;
  if (!item.natural) {
    const space = createSpace(area.width, heightBasis(box, area.height), UNBROKEN, { forcedWidth: mainSize });
    return { item, ...sizeIn(context, box, space) };
  }
  const natural = item.natural();
  return { item, ...withHeight(context, box, natural, mainSize, area.height !== undefined || item.hasDefiniteBase) };
}

/** The baseline by which the item is aligned, if any. */
export function sharedBaseline(container: FlexContainer, { alignment, box }: FlexItem) {
  return isBaseline(alignment) && !hasAutoMargin(box.style, container.cross) ? alignment : undefined;
}

export function outerCrossSize({ isRow }: FlexContainer, { item, fragment }: SizedItem): Sp {
  return isRow ? fragment.height + vertical(item.edges.margin) : fragment.width + horizontal(item.edges.margin);
}

const NONE: readonly never[] = [];

/** `strut` is what collapsed items leave of themselves. */
export function measureLine(container: FlexContainer, items: readonly SizedItem[], strut: Sp): FlexLine {
  const hasBaselines = items.some(({ item }) => isBaseline(item.alignment));
  const hangs = hasBaselines ? items.map((sized) => hangIn(container, sized)) : NONE;
  const shims = hasBaselines ? shimsOf(hangs, ({ side }) => side) : NONE;
  const size = items.reduce(
    (most, item, index) => Math.max(most, outerCrossSize(container, item) + (shims[index] ?? 0)),
    strut,
  );
  return { items, size, hangs, shims };
}

function hangIn(container: FlexContainer, sized: SizedItem): Hang | undefined {
  const { context, style, isRow } = container;
  const which = sharedBaseline(container, sized.item);
  const hang = which && hangOf(context, style, sized.item.box, sized, which, !isRow);
  if (!hang || style.flexWrap !== "wrap-reverse") return hang;
  return { side: oppositeOf(hang.side), distance: outerCrossSize(container, sized) - hang.distance };
}

export function linesSize({ crossGap }: FlexContainer, lines: readonly FlexLine[]): Sp {
  return sumOf(lines, ({ size }) => size) + crossGap * Math.max(0, lines.length - 1);
}

export function containerCrossSize(container: FlexContainer, lines: readonly FlexLine[]): Sp {
  const { isRow, area } = container;
  return isRow ? (area.height ?? clamp(linesSize(container, lines), area.minHeight, area.maxHeight)) : area.width;
}

/** Stretches the lines to the container, then the items to their lines. */
export function stretchLines(container: FlexContainer, lines: readonly FlexLine[], crossSize: Sp): FlexLine[] {
  const { alignContent } = container.style;
  const free = crossSize - linesSize(container, lines);
  const stretches = !container.wraps || (free > 0 && (alignContent === "normal" || alignContent === "stretch"));
  return lines.map((line) => {
    const size = line.size + (stretches ? Math.round(free / lines.length) : 0);
    const items = line.items.map((sized) =>
      sized.item.stretches ? stretchItem(container, sized, size) : refitted(container, sized, size),
    );
    return { ...line, size, items };
  });
}

/** An item that shrinks to fit a column may take what another has made its line wider by. */
function refitted({ context, area, isRow, wraps }: FlexContainer, sized: SizedItem, lineSize: Sp): SizedItem {
  const { item, space, fragment } = sized;
  if (isRow || !wraps || lineSize <= area.width || item.box.style.width !== "auto") return sized;
  return { item, ...sizeIn(context, item.box, { ...space, available: lineSize, forcedHeight: fragment.height }) };
}

function stretchItem({ context, area, isRow, wraps }: FlexContainer, sized: SizedItem, lineSize: Sp): SizedItem {
  const { item, space, fragment } = sized;
  const { box, edges } = item;
  if (isRow) {
    const height = stretchedHeight(box, lineSize, area.height, edges);
    if (height === fragment.height && box.kind === "flex" && ignoresDefiniteHeight(box)) return sized;
    return { item, ...withHeight(context, box, sized, height, true) };
  }
  if (!wraps) return sized;
  const forcedWidth = stretchedWidth(context, box, lineSize, area.width, edges);
  if (forcedWidth === fragment.width) return sized;
  return { item, ...sizeIn(context, box, { ...space, forcedWidth, forcedHeight: fragment.height }) };
}

/** Whether nothing in the box changes when the height that it has found for itself is given to it. */
function ignoresDefiniteHeight({ kind, style, children, inlines }: Box): boolean {
  if (kind !== "block" && (kind !== "flex" || style.flexWrap !== "nowrap" || typeof style.rowGap === "object"))
    return false;
  if (hasRelativeHeight(style) || style.aspectRatio !== "auto" || isTurned(style)) return false;
  if (inlines) return inlines.every((item) => typeof item === "string");
  return children.every((child) => typeof child.style.flexBasis !== "object" && ignoresDefiniteHeight(child));
}
