// The flex base size and the limits of each item (https://drafts.csswg.org/css-flexbox-1/#algo-main-item).

import { clamp } from "../../../core/numbers.ts";
import { once } from "../../../core/once.ts";
import type { Sp } from "../../../core/sp.ts";
import type { MaxSize, Size } from "../../../css/style/box.ts";
import type { SelfAlignment } from "../../../css/style/layout.ts";
import type { Box } from "../../boxes/box.ts";
import { type Edges, edgesOf, horizontal, vertical } from "../edges.ts";
import { alignSelfOf, hasAutoMargin } from "../items/alignment.ts";
import {
  heightBasis,
  intrinsicWidths,
  type Sized,
  sizeIn,
  stretchedHeight,
  stretchedWidth,
  widthOf,
} from "../items/item.ts";
import { createSpace, type Space, UNBROKEN, type Widths } from "../protocol.ts";
import { proportionOf } from "../replaced.ts";
import { plainAlignment } from "../self-alignment.ts";
import { contentLength, type Heights, isScrollContainer, styleHeights } from "../sizing.ts";
import type { FlexContainer } from "./container.ts";

/** Sizes are of the border box, along the main axis. */
export interface FlexItem {
  readonly box: Box;
  readonly edges: Edges;
  readonly alignment: SelfAlignment;
  readonly stretches: boolean;
  /** Both margins, and both paddings with their borders. */
  readonly margins: Sp;
  readonly inset: Sp;
  readonly base: Sp;
  /** Whether the base size comes from the style and not from the content. */
  readonly hasDefiniteBase: boolean;
  readonly min: Sp;
  readonly max: Sp;
  readonly hypothetical: Sp;
  /** In a column: the item at the height of its content. */
  readonly natural: (() => Sized) | undefined;
}

type Outline = Pick<FlexItem, "box" | "edges" | "stretches">;

/** What differs between a row and a column. */
interface MainSizes {
  readonly size: Size;
  readonly minSize: Size;
  readonly maxSize: MaxSize;
  resolve(size: Size | MaxSize): Sp | undefined;
  content(): Widths;
  readonly natural?: () => Sized;
}

export function createItem(container: FlexContainer, box: Box): FlexItem {
  const { style } = box;
  const { isRow } = container;
  const edges = edgesOf(style, container.area.width);
  const alignment = plainAlignment(alignSelfOf(style, container.style), style, container.style, !isRow);
  const stretches =
    (alignment === "normal" || alignment === "stretch") &&
    (isRow ? style.height : style.width) === "auto" &&
    !hasAutoMargin(style, container.cross);
  const sizes = (isRow ? widthsOf : heightsOf)(container, { box, edges, stretches });
  const along = isRow ? horizontal : vertical;
  const [margins, inset] = [along(edges.margin), along(edges.inset)];
  const basis = style.flexBasis === "auto" ? sizes.size : style.flexBasis;
  const definite = basis === "content" ? undefined : sizes.resolve(basis);
  const base = definite ?? sizes.content().max;
  const max = sizes.resolve(sizes.maxSize) ?? Infinity;
  const min = Math.max(inset, minimumOf(box, sizes, max));
  const hypothetical = clamp(base, min, max);
  const hasDefiniteBase = definite !== undefined;
  return {
    box,
    edges,
    alignment,
    stretches,
    margins,
    inset,
    base,
    hasDefiniteBase,
    min,
    max,
    hypothetical,
    natural: sizes.natural,
  };
}

/** https://drafts.csswg.org/css-flexbox-1/#min-size-auto */
function minimumOf(box: Box, sizes: MainSizes, max: Sp): Sp {
  if (box.kind === "table") return Math.max(sizes.content().min, sizes.resolve(sizes.minSize) ?? 0);
  if (sizes.minSize !== "auto") return sizes.resolve(sizes.minSize) ?? 0;
  if (isScrollContainer(box.style)) return 0;
  return Math.min(sizes.content().min, sizes.resolve(sizes.size) ?? Infinity, max);
}

function widthsOf(container: FlexContainer, item: Outline): MainSizes {
  const { context, area } = container;
  const { box, edges } = item;
  const heights = crossHeights(container, item);
  const content = once(() => contentWidthsOf(container, item, heights));
  const { width: size, minWidth: minSize, maxWidth: maxSize } = box.style;
  return {
    size,
    minSize,
    maxSize,
    content,
    resolve: (value) => widthOf(context, box, value, area.width, edges, heights.height),
  };
}

/** An item that stretches in a single line of known height has a definite one too. */
function crossHeights({ area, wraps }: FlexContainer, { box, edges, stretches }: Outline): Heights {
  const heights = styleHeights(box.style, area.height, edges);
  if (!stretches || wraps || area.height === undefined) return heights;
  return { ...heights, height: stretchedHeight(box, area.height, area.height, edges) - vertical(edges.inset) };
}

/** An aspect ratio makes a width of a definite height, and limits of the limits of the height. */
function contentWidthsOf({ context, area }: FlexContainer, { box, edges }: Outline, heights: Heights): Widths {
  const inset = horizontal(edges.inset);
  const widths = intrinsicWidths(context, box, edges, heights.height);
  const proportion = proportionOf(box, edges);
  if (!proportion) return widths;
  const isPicture = box.kind === "replaced";
  if (heights.height !== undefined) {
    const width = proportion.widthAt(heights.height) + inset;
    return { min: isPicture ? width : Math.max(width, widths.min), max: width };
  }
  const least = heights.min > 0 ? proportion.widthAt(heights.min) : 0;
  const limit = (width: Sp): Sp => clamp(width - inset, least, proportion.widthAt(heights.max)) + inset;
  const picture = box.extras?.replaced;
  // A picture that has nothing but a shape takes the room that there is.
  const fills = picture && picture.width === undefined && picture.height === undefined && area.width > 0;
  const filled = area.width - horizontal(edges.margin);
  return { min: limit(fills ? filled : widths.min), max: limit(fills ? filled : widths.max) };
}

/** The space of an item in a column, whose width is known before its height. */
function columnSpace({ context, area, wraps }: FlexContainer, { box, edges, stretches }: Outline): Space {
  const forcedWidth = stretches && !wraps ? stretchedWidth(context, box, area.width, area.width, edges) : undefined;
  const more = { autoWidth: "fit", forcedWidth, forcedHeight: "content" } as const;
  return createSpace(area.width, heightBasis(box, area.height), UNBROKEN, more);
}

const isCaption = ({ style }: Box): boolean => style.display === "table-caption";

function heightsOf(container: FlexContainer, item: Outline): MainSizes {
  const { box, edges } = item;
  const inset = vertical(edges.inset);
  const natural = once(() => sizeIn(container.context, box, columnSpace(container, item)));
  const content = (): Widths => {
    const { height } = natural().fragment;
    return { min: height, max: height };
  };
  const resolve = (size: Size | MaxSize): Sp | undefined => {
    if (typeof size === "string") return size.endsWith("content") ? content().max : undefined;
    const height = contentLength(box.style, size, container.area.height, inset);
    // The captions of a table come on top of its height.
    if (height !== undefined && size === box.style.height && box.children.some(isCaption))
      return container.context.layoutWhole(box, { ...natural().space, forcedHeight: undefined }).height;
    return height === undefined ? undefined : height + inset;
  };
  const { height: size, minHeight: minSize, maxHeight: maxSize } = box.style;
  return { size, minSize, maxSize, content, resolve, natural };
}
