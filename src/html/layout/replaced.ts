// Images and the like (https://drafts.csswg.org/css2/#inline-replaced-width).
import { clamp } from "../../core/numbers.ts";
import { type Sp, sp } from "../../core/sp.ts";
import type { MaxSize, Size } from "../../css/style/box.ts";
import type { Box } from "../boxes/box.ts";
import { type Edges, edgesOf, horizontal, SLACK, sliceEdges, vertical } from "./edges.ts";
import { createFragment, type Fragment } from "./fragment.ts";
import { THINNEST_SLICE } from "./frame.ts";
import type { BoxLayout, BreakToken, LayoutContext, Room, Widths } from "./protocol.ts";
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

function styleWidths({ style }: Box, basis: Sp | undefined, edges: Edges, available: Sp | undefined): WidthLimits {
  const resolve = (size: Size | MaxSize): Sp | undefined =>
    size === "stretch" ? available : contentLength(style, size, basis, horizontal(edges.inset));
  return { width: resolve(style.width), min: resolve(style.minWidth) ?? 0, max: resolve(style.maxWidth) ?? Infinity };
}

/** `available` is what a picture takes that has a ratio and no size. */
function contentSize(box: Box, widths: WidthLimits, heights: Heights, available: Sp): [width: Sp, height: Sp] {
  const natural = box.extras?.replaced;
  const ratio = ratioOf(box);
  const limitWidth = (width: number): Sp => clamp(Math.round(width), widths.min, widths.max);
  const limitHeight = (height: number): Sp => clamp(Math.round(height), heights.min, heights.max);
  if (widths.width !== undefined) {
    const width = limitWidth(widths.width);
    return [width, heights.height ?? limitHeight(ratio ? width / ratio : (natural?.height ?? DEFAULT_HEIGHT))];
  }
  if (!ratio) {
    return [
      limitWidth(natural?.width ?? DEFAULT_WIDTH),
      heights.height ?? limitHeight(natural?.height ?? DEFAULT_HEIGHT),
    ];
  }
  if (heights.height !== undefined) return [limitWidth(heights.height * ratio), heights.height];
  // The limits of one axis carry over to the other (https://drafts.csswg.org/css2/#min-max-widths).
  const preferred = natural?.width ?? (natural?.height === undefined ? available : natural.height * ratio);
  const width = limitWidth(clamp(preferred, heights.min * ratio, heights.max * ratio));
  return [width, limitHeight(width / ratio)];
}

export function replacedContributions(box: Box): Widths {
  const { style } = box;
  const edges = edgesOf(style, 0);
  const widths = styleWidths(box, undefined, edges, undefined);
  const [width] = contentSize(box, widths, styleHeights(style, undefined, edges), DEFAULT_WIDTH);
  const around = horizontal(edges.inset) + horizontal(edges.margin);
  // https://drafts.csswg.org/css-sizing-3/#compressible
  const compressible = typeof style.width === "object" || typeof style.maxWidth === "object";
  const stretches = style.width === "auto" && style.height === "auto" && !box.extras?.replaced?.width;
  return { min: (compressible || stretches ? widths.min : width) + around, max: width + around };
}

export const replacedLayout: BoxLayout = {
  widths(_context, box) {
    const heights = styleHeights(box.style, undefined, edgesOf(box.style, 0));
    const [width] = contentSize(box, AUTO_WIDTH, heights.height === undefined ? AUTO_HEIGHT : heights, DEFAULT_WIDTH);
    return { min: width, max: width };
  },

  layout(context, box, space, token) {
    const edges = edgesOf(box.style, space.width, space.borders);
    const inset = horizontal(edges.inset);
    const available = Math.max(0, space.available - inset - horizontal(edges.margin));
    const widths =
      space.forcedWidth === undefined
        ? styleWidths(box, space.width, edges, available)
        : { ...AUTO_WIDTH, width: Math.max(0, space.forcedWidth - inset) };
    const [width, height] = contentSize(box, widths, usedHeights(box.style, space, edges), available);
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
