// The flex base size and the limits of each item (https://drafts.csswg.org/css-flexbox-1/#algo-main-item).

import { clamp } from "../../../core/numbers.ts";
import type { Sp } from "../../../core/sp.ts";
import type { MaxSize, Size } from "../../../css/style/box.ts";
import type { SelfAlignment } from "../../../css/style/layout.ts";
import { isContentSize } from "../../../css/values/size.ts";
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
import { itemSpace, type Widths } from "../protocol.ts";
import { proportionOf } from "../replaced.ts";
import { plainAlignment } from "../self-alignment.ts";
import { contentLength, type Heights, isScrollContainer, styleHeights } from "../sizing.ts";
import type { FlexContainer } from "./container.ts";

/** Sizes are of the border box, along the main axis. */
export class FlexItem {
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
  readonly max: Sp | undefined;
  readonly hypothetical: Sp;
  /** What flexing has made of it. */
  size: Sp;
  private measured: Widths | undefined = undefined;
  private laid: Sized | undefined = undefined;

  constructor(
    private readonly container: FlexContainer,
    readonly box: Box,
  ) {
    const { style } = box;
    const { isRow } = container;
    const edges = edgesOf(style, container.area.width);
    const alignment = plainAlignment(alignSelfOf(style, container.style), style, container.style, !isRow);
    this.edges = edges;
    this.alignment = alignment;
    this.stretches =
      (alignment === "normal" || alignment === "stretch") &&
      (isRow ? style.height : style.width) === "auto" &&
      !hasAutoMargin(style, container.cross);
    this.margins = isRow ? horizontal(edges.margin) : vertical(edges.margin);
    this.inset = isRow ? horizontal(edges.inset) : vertical(edges.inset);
    const size = isRow ? style.width : style.height;
    const basis = style.flexBasis === "auto" ? size : style.flexBasis;
    const definite = basis === "content" ? undefined : this.resolve(basis);
    this.base = definite ?? this.content().max;
    this.hasDefiniteBase = definite !== undefined;
    this.max = this.resolve(isRow ? style.maxWidth : style.maxHeight);
    this.min = Math.max(this.inset, this.minimum(isRow ? style.minWidth : style.minHeight, size));
    this.hypothetical = this.limit(this.base);
    this.size = this.hypothetical;
  }

  limit(size: number): number {
    return Math.max(this.min, Math.min(size, this.max ?? size));
  }

  /** In a column, where its width is known before its height: the item at the height of its content. */
  natural(): Sized {
    if (this.laid) return this.laid;
    const { context, area, wraps } = this.container;
    const { box } = this;
    const width =
      this.stretches && !wraps ? stretchedWidth(context, box, area.width, area.width, this.edges) : undefined;
    this.laid = sizeIn(context, box, itemSpace(area.width, heightBasis(box, area.height), "fit", width, "content"));
    return this.laid;
  }

  /** https://drafts.csswg.org/css-flexbox-1/#min-size-auto */
  private minimum(minSize: Size, size: Size): Sp {
    const { box } = this;
    if (box.kind === "table") return Math.max(this.content().min, this.resolve(minSize) ?? 0);
    if (minSize !== "auto") return this.resolve(minSize) ?? 0;
    if (isScrollContainer(box.style)) return 0;
    const { min } = this.content();
    return Math.min(min, this.resolve(size) ?? min, this.max ?? min);
  }

  private content(): Widths {
    if (this.measured) return this.measured;
    if (this.container.isRow) this.measured = contentWidthsOf(this.container, this);
    else {
      const { height } = this.natural().fragment;
      this.measured = { min: height, max: height };
    }
    return this.measured;
  }

  private resolve(size: Size | MaxSize): Sp | undefined {
    if (size === "auto" || size === "none") return undefined;
    const { container, box, inset } = this;
    const { context, area } = container;
    if (container.isRow)
      return widthOf(context, box, size, area.width, this.edges, crossHeights(container, this).height);
    if (isContentSize(size)) return this.content().max;
    const height = contentLength(box.style, size, area.height, inset);
    // The captions of a table come on top of its height.
    if (height !== undefined && size === box.style.height && box.kind === "table" && box.children.some(isCaption))
      return context.layoutWhole(box, { ...this.natural().space, forcedHeight: undefined }).height;
    return height === undefined ? undefined : height + inset;
  }
}

const isCaption = ({ style }: Box): boolean => style.display === "table-caption";

/** An item that stretches in a single line of known height has a definite one too. */
function crossHeights({ area, wraps }: FlexContainer, { box, edges, stretches }: FlexItem): Heights {
  const heights = styleHeights(box.style, area.height, edges);
  if (!stretches || wraps || area.height === undefined) return heights;
  return { ...heights, height: stretchedHeight(box, area.height, area.height, edges) - vertical(edges.inset) };
}

/** An aspect ratio makes a width of a definite height, and limits of the limits of the height. */
function contentWidthsOf(container: FlexContainer, item: FlexItem): Widths {
  const { context, area } = container;
  const { box, edges, inset } = item;
  const heights = crossHeights(container, item);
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
