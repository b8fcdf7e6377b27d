// The size of a box, and how much of its height is left for one of its fragments. Heights are of the content box.
import { clamp } from "../../core/numbers.ts";
import type { Sp } from "../../core/sp.ts";
import type { ComputedStyle } from "../../css/style/computed-style.ts";
import type { Box } from "../boxes/box.ts";
import { type Edges, edgesOf } from "./edges.ts";
import type { BreakToken, LayoutContext, Space, Stretch } from "./protocol.ts";
import { type Heights, heightByRatio, usedHeights, usedWidth } from "./sizing.ts";

export class FrameSize {
  readonly edges: Edges;
  readonly width: Sp;
  readonly heights: Heights;
  /** What percentages of the children refer to. */
  readonly definiteHeight: Sp | undefined;
  /** Whether each fragment has all edges. */
  readonly clones: boolean;
  /** The border and padding above the content of this fragment. */
  readonly top: Sp;
  /** What is left of the most height that the box may have. */
  readonly heightLeft: Sp;
  private readonly stretch: Stretch | undefined;
  private readonly stretchLeft: Sp;
  /** What earlier fragments took of the box's `height`. Repeated edges count if that is of the border box. */
  private readonly used: Sp;

  /** `filled` is the content height of the earlier fragments. */
  constructor(context: LayoutContext, box: Box, space: Space, token: BreakToken | undefined, filled: Sp) {
    const { style } = box;
    const { stretch } = space;
    this.edges = edgesOf(style, space.width, space.borders);
    this.heights = usedHeights(style, space, this.edges);
    this.width = usedWidth(context, box, space, this.edges, this.heights.height);
    // Percentages look through an anonymous block.
    const isAnonymous = box.extras?.isWrapper || (box.inlines && !box.element && space.floats);
    this.definiteHeight = this.heights.height ?? (isAnonymous ? space.height : undefined);
    const byRatio = this.heights.height === undefined ? heightByRatio(style, this.width, this.edges) : undefined;
    if (byRatio !== undefined) {
      this.definiteHeight = clamp(byRatio, this.heights.min, this.heights.max);
      this.heights = withRatio(style, this.definiteHeight, this.heights.max);
    }
    const { heights, edges } = this;
    const consumed = token?.consumed ?? 0;
    this.clones = style.boxDecorationBreak === "clone" && !token?.isOverflow;
    this.top = !token || this.clones ? edges.inset.top : 0;
    this.used = this.clones && style.boxSizing === "border-box" ? consumed : filled;
    this.stretch = stretch;
    this.stretchLeft = stretch ? stretch.least - consumed - this.top - edges.inset.bottom : 0;
    const most = stretch?.grows ? Infinity : (heights.height ?? Math.max(heights.min, heights.max));
    this.heightLeft = Math.max(0, most - this.used, this.stretchLeft);
  }

  /** The height that is left to the box once its content has ended, with `contentHeight` in this fragment. */
  finalHeight(contentHeight: Sp): Sp {
    const { heights, used, stretch } = this;
    const own = Math.max(0, (heights.height ?? clamp(used + contentHeight, heights.min, heights.max)) - used);
    return stretch ? Math.max(own, this.stretchLeft, stretch.grows ? contentHeight : 0) : own;
  }

  /** What the fragments after one of this height will take of the border box, if that is known. */
  heightBelow(height: Sp): Sp | undefined {
    const isKnown = this.heights.height !== undefined && this.heightLeft < Infinity;
    return isKnown ? this.heightLeft - height + this.edges.inset.bottom : undefined;
  }
}

/** Content may make a box taller than its ratio (https://drafts.csswg.org/css-sizing-4/#aspect-ratio-minimum). */
function withRatio({ minHeight, overflowY }: ComputedStyle, height: Sp, max: Sp): Heights {
  return { height: minHeight === "auto" && overflowY === "visible" ? undefined : height, min: height, max };
}
