// Images and the like (https://drafts.csswg.org/css2/#inline-replaced-width).

import { clamp } from "../../core/numbers.ts";
import { type Sp, sp } from "../../core/sp.ts";
import type { MaxSize, Size } from "../../css/style/box.ts";
import { isContentSize } from "../../css/values/size.ts";
import type { Box } from "../boxes/box.ts";
import { THINNEST_SLICE } from "./breaks.ts";
import { type Edges, edgesOf, horizontal, SLACK, sliceEdges, vertical } from "./edges.ts";
import { createFragment, type Fragment } from "./fragment.ts";
import type { BoxLayout, BreakToken, LayoutContext, Room, Space, Widths } from "./protocol.ts";
import { AUTO_HEIGHT, contentLength, type Heights, styleHeights, usedHeights } from "./sizing.ts";

const DEFAULT_WIDTH = sp(300, "px");
const DEFAULT_HEIGHT = sp(150, "px");

interface WidthLimits {
  readonly width: Sp | undefined;
  readonly min: Sp;
  readonly max: Sp;
}

const AUTO_WIDTH: WidthLimits = { width: undefined, min: 0, max: Infinity };

/** Width over height: the style's or the picture's own. */
export function ratioOf({ style, extras }: Box): number | undefined {
  const natural = extras?.replaced?.ratio;
  const ratio = style.aspectRatio === "auto" || (style.aspectRatio.auto && natural) ? natural : style.aspectRatio.ratio;
  return ratio && Number.isFinite(ratio) ? ratio : undefined;
}

/** Turns a size of the content box into the other one. */
interface Proportion {
  widthAt(height: Sp): Sp;
  heightAt(width: Sp): Sp;
}

/** Only the ratio of the style may be that of the border box. */
export function proportionOf(box: Box, { inset }: Edges): Proportion | undefined {
  const ratio = ratioOf(box);
  if (!ratio) return undefined;
  const { aspectRatio, boxSizing } = box.style;
  const isOuter = aspectRatio !== "auto" && !aspectRatio.auto && boxSizing === "border-box";
  const [across, down] = isOuter ? [horizontal(inset), vertical(inset)] : [0, 0];
  return {
    widthAt: (height) => Math.max(0, Math.round((height + down) * ratio) - across),
    heightAt: (width) => Math.max(0, Math.round((width + across) / ratio) - down),
  };
}

/** `available` is what a picture takes that has a ratio and no size. */
function contentSize(
  box: Box,
  edges: Edges,
  widths: WidthLimits,
  heights: Heights,
  available: Sp,
): [width: Sp, height: Sp] {
  const natural = box.extras?.replaced;
  const proportion = proportionOf(box, edges);
  const limitWidth = (width: Sp): Sp => clamp(width, widths.min, widths.max);
  const heightFor = (width: Sp): Sp =>
    heights.height ?? clamp(proportion?.heightAt(width) ?? natural?.height ?? DEFAULT_HEIGHT, heights.min, heights.max);
  const preferredWidth = (): Sp => {
    if (!proportion) return natural?.width ?? DEFAULT_WIDTH;
    if (heights.height !== undefined) return proportion.widthAt(heights.height);
    // The limits of one axis carry over to the other (https://drafts.csswg.org/css2/#min-max-widths).
    const width = natural?.width ?? (natural?.height === undefined ? available : proportion.widthAt(natural.height));
    return clamp(width, proportion.widthAt(heights.min), proportion.widthAt(heights.max));
  };
  const width = limitWidth(widths.width ?? preferredWidth());
  return [width, heightFor(width)];
}

/** `available` is `undefined` while the parent is measured. */
function usedSize(
  box: Box,
  edges: Edges,
  space: Space | undefined,
  available: Sp | undefined,
): [width: Sp, height: Sp] {
  const { style } = box;
  const inset = horizontal(edges.inset);
  const room = available ?? DEFAULT_WIDTH;
  let heights = space ? usedHeights(style, space, edges) : styleHeights(style, undefined, edges);
  const resolve = (size: Size | MaxSize, basis = space?.width): Sp | undefined => {
    if (isContentSize(size)) return contentSize(box, edges, AUTO_WIDTH, heights, room)[0];
    return size === "stretch" ? available : contentLength(style, size, basis, inset);
  };
  const widths =
    space?.forcedWidth === undefined
      ? {
          width: resolve(style.width),
          min: resolve(style.minWidth, space?.width ?? 0) ?? 0,
          max: resolve(style.maxWidth) ?? Infinity,
        }
      : { ...AUTO_WIDTH, width: Math.max(0, space.forcedWidth - inset) };
  const [hasMin, hasMax] = [isContentSize(style.minHeight), isContentSize(style.maxHeight)];
  if ((hasMin || hasMax) && space?.forcedHeight === undefined) {
    const [, content] = contentSize(box, edges, widths, AUTO_HEIGHT, room);
    const [min, max] = [hasMin ? content : heights.min, hasMax ? content : heights.max];
    heights = { height: heights.height === undefined ? undefined : clamp(heights.height, min, max), min, max };
  }
  return contentSize(box, edges, widths, heights, room);
}

export function replacedContributions(box: Box): Widths {
  const { style } = box;
  const edges = edgesOf(style, 0);
  const [width] = usedSize(box, edges, undefined, undefined);
  const around = horizontal(edges.inset) + horizontal(edges.margin);
  // https://drafts.csswg.org/css-sizing-3/#compressible
  const compressible = typeof style.width === "object" || typeof style.maxWidth === "object";
  const stretches = style.width === "auto" && style.height === "auto" && !box.extras?.replaced?.width;
  const least = isContentSize(style.minWidth)
    ? width
    : (contentLength(style, style.minWidth, 0, horizontal(edges.inset)) ?? 0);
  return { min: (compressible || stretches ? least : width) + around, max: width + around };
}

export const replacedLayout: BoxLayout = {
  widths(_context, box) {
    const edges = edgesOf(box.style, 0);
    const heights = styleHeights(box.style, undefined, edges);
    const [width] = contentSize(
      box,
      edges,
      AUTO_WIDTH,
      heights.height === undefined ? AUTO_HEIGHT : heights,
      DEFAULT_WIDTH,
    );
    return { min: width, max: width };
  },

  layout(context, box, space, token) {
    const edges = edgesOf(box.style, space.width, space.borders);
    const inset = horizontal(edges.inset);
    const available = Math.max(0, space.available - inset - horizontal(edges.margin));
    const [width, height] = usedSize(box, edges, space, available);
    const outerHeight = height + vertical(edges.inset);
    if (token) return sliceOf(box, token as BreakToken<Whole>, space.room);
    if (outerHeight > space.room + SLACK && space.urgency !== "must") return undefined;
    if (!runsOffSheet(context, outerHeight, space))
      return createFragment(box, width + inset, outerHeight, undefined, { edges });
    const state = { width: width + inset, height: outerHeight, edges };
    return sliceOf(box, { consumed: 0, forced: undefined, state }, space.room);
  },
};

/** A picture may reach into the page's margin, as a cover does. It is sliced only if some of it would be lost. */
export function runsOffSheet({ page }: LayoutContext, height: Sp, { room, fragmentainer }: Room): boolean {
  if (fragmentainer === "none" || room < THINNEST_SLICE) return false;
  // Columns are tried at heights that the page does not force on them.
  return height > (fragmentainer === "page" ? room : page.height) + page.roomBelow;
}

/** The border box of a sliced picture, which keeps its size on pages of another width. */
interface Whole {
  readonly width: Sp;
  readonly height: Sp;
  readonly edges: Edges;
}

/** https://drafts.csswg.org/css-break-3/#monolithic */
function sliceOf(box: Box, token: BreakToken<Whole>, room: Sp): Fragment {
  const { consumed: above, state: whole } = token;
  const left = whole.height - above;
  const height = left <= room + SLACK ? left : Math.min(left, Math.max(room, THINNEST_SLICE));
  const below = left - height;
  return createFragment(box, whole.width, height, undefined, {
    edges: sliceEdges(whole.edges, above === 0, below === 0),
    isFirst: above === 0,
    slice: { above, below, edges: whole.edges },
    next: below > 0 ? { ...token, consumed: above + height } : undefined,
  });
}
