// Puts a box's size, padding and border around what its formatting context lays out, in each fragmentainer.
import { clamp } from "../../core/numbers.ts";
import { type Sp, sp } from "../../core/sp.ts";
import type { ComputedStyle } from "../../css/style/computed-style.ts";
import type { Box } from "../boxes/box.ts";
import { avoidsBreakInside } from "./breaks.ts";
import { type Edges, edgesOf, horizontal, SLACK, sliceEdges } from "./edges.ts";
import { type Fragment, holdsOf } from "./fragment.ts";
import { withLegendGap } from "./legend.ts";
import { withMarker } from "./marker.ts";
import type {
  BoxLayout,
  BreakToken,
  Content,
  ContentArea,
  FormattingContext,
  LayoutContext,
  Space,
  Urgency,
} from "./protocol.ts";
import { type Heights, heightByRatio, usedHeights, usedWidth } from "./sizing.ts";

interface FrameState<State> {
  /** Left out, the content has not started, or it has ended and only the box's height is left. */
  readonly rest: State | undefined;
  readonly hasStarted: boolean;
  /** The content height of the earlier fragments. */
  readonly filled: Sp;
}

/** An empty stretch of a box is not sliced thinner than this, so that it ends after a sane number of pages. */
export const THINNEST_SLICE = sp(1);

const NO_CONTENT: Content<never> = { children: [], height: 0 };

export const clipsOverflow = (style: ComputedStyle): boolean => style.overflowY !== "visible";

export function framed<State>(formatting: FormattingContext<State>): BoxLayout {
  return {
    widths: formatting.widths,
    layout: (context, box, space, token) =>
      new Frame(context, box, space, token as BreakToken<FrameState<State>> | undefined, formatting).layout(),
  };
}

class Frame<State> {
  private readonly edges: Edges;
  private readonly width: Sp;
  private readonly heights: Heights;
  /** What percentages of the children refer to. */
  private readonly definiteHeight: Sp | undefined;
  private readonly clones: boolean;
  private readonly filled: Sp;
  private readonly top: Sp;

  constructor(
    private readonly context: LayoutContext,
    private readonly box: Box,
    private readonly space: Space,
    private readonly token: BreakToken<FrameState<State>> | undefined,
    private readonly formatting: FormattingContext<State>,
  ) {
    const { style } = box;
    this.edges = edgesOf(style, space.width, space.borders);
    this.heights = usedHeights(style, space, this.edges);
    this.width = usedWidth(context, box, space, this.edges, this.heights.height);
    // Percentages look through an anonymous block.
    this.definiteHeight =
      this.heights.height ?? (box.inlines && !box.element && space.floats ? space.height : undefined);
    const byRatio = this.heights.height === undefined ? heightByRatio(style, this.width, this.edges) : undefined;
    if (byRatio !== undefined) {
      // Content may make the box taller than its ratio (https://drafts.csswg.org/css-sizing-4/#aspect-ratio-minimum).
      const height = clamp(byRatio, this.heights.min, this.heights.max);
      const grows = style.minHeight === "auto" && !clipsOverflow(style);
      this.heights = { height: grows ? undefined : height, min: height, max: this.heights.max };
      this.definiteHeight = height;
    }
    this.clones = style.boxDecorationBreak === "clone";
    this.filled = token?.state.filled ?? 0;
    this.top = !token || this.clones ? this.edges.inset.top : 0;
  }

  layout(): Fragment | undefined {
    const { space, box } = this;
    const laid = this.layoutInRoom();
    const fragment = laid && box.extras?.legend ? withLegendGap(laid) : laid;
    if (!fragment?.next || fragment.next.forced || this.token || space.urgency !== "strict") return fragment;
    return avoidsBreakInside(box, space) ? undefined : fragment;
  }

  private layoutInRoom(): Fragment | undefined {
    const { space, edges, token } = this;
    const room = space.room - this.top - (this.clones ? edges.inset.bottom : 0);
    const roomToEnd = space.room - this.top - edges.inset.bottom;
    // Top padding that fills most of a page may be all that the page gets.
    const mayStartLater = space.urgency === "must" && !token && !this.clones && this.top > Math.max(0, room);
    const content = this.content(room, mayStartLater ? "relaxed" : space.urgency);
    if (!content) return mayStartLater ? this.broken(NO_CONTENT, room, false) : undefined;
    if (content.rest !== undefined) return this.broken(content, room);
    const height = this.finalHeight(content);
    const isEmpty = height === 0 && this.top === 0 && edges.inset.bottom === 0;
    if (height <= roomToEnd + SLACK || isEmpty) return this.fragment(content, height, undefined);
    if (height > content.height && height > room + SLACK) {
      // Only the box's own height is too much. An empty box moves on whole.
      const moves = space.urgency !== "must" && ((content.children.length === 0 && !token) || room < THINNEST_SLICE);
      if (moves) return undefined;
      if (room >= THINNEST_SLICE && content.height <= room) return this.broken(content, room);
    } else if (roomToEnd < room) {
      // The bottom padding and border take the last of the content with them.
      const shorter = this.content(roomToEnd, space.urgency);
      if (shorter?.rest !== undefined) return this.broken(shorter, room);
    }
    return space.urgency === "must" ? this.fragment(content, height, undefined) : undefined;
  }

  /** What is left of the most height that the box may have. */
  private get heightLeft(): Sp {
    return Math.max(0, (this.heights.height ?? Math.max(this.heights.min, this.heights.max)) - this.filled);
  }

  private content(room: Sp, wanted: Urgency): Content<State> | undefined {
    const { box, space, token, edges } = this;
    const hasStarted = token?.state.hasStarted ?? false;
    if (hasStarted && token?.state.rest === undefined) return NO_CONTENT;
    // What a box cuts off does not go on to another page.
    const endsHere = clipsOverflow(box.style) && this.heightLeft <= room + SLACK && this.heightLeft < Infinity;
    const floats = space.floats;
    const area: ContentArea = {
      width: this.width,
      height: this.definiteHeight,
      minHeight: this.heights.min,
      maxHeight: this.heights.max,
      consumed: this.filled,
      room: endsHere ? Infinity : room,
      urgency: endsHere ? "must" : wanted,
      fragmentainer: endsHere ? "none" : space.fragmentainer,
      floats: floats && {
        list: floats.list,
        x: floats.x + edges.inset.left,
        y: floats.y + this.top,
        width: floats.width,
      },
    };
    const content = this.formatting.layout(this.context, box, area, token?.state.rest);
    return content && !hasStarted && box.extras?.marker ? withMarker(this.context, box, content, area, edges) : content;
  }

  private finalHeight(content: Content<State>): Sp {
    const { heights, filled } = this;
    const left = Math.max(0, (heights.height ?? clamp(filled + content.height, heights.min, heights.max)) - filled);
    // Content that has outgrown its box over pages, as under `body { height: 100% }`, must not lie under what follows.
    return this.token && !clipsOverflow(this.box.style) ? Math.max(left, content.height) : left;
  }

  /** A broken box reaches the end of the fragmentainer (https://drafts.csswg.org/css-break-3/#box-splitting). */
  private broken(content: Content<State>, room: Sp, hasStarted = true): Fragment {
    const reach = room === Infinity ? content.height : Math.max(room, content.height);
    const height = clipsOverflow(this.box.style) ? Math.min(reach, this.heightLeft) : reach;
    const state = { rest: content.rest, hasStarted, filled: this.filled + height };
    const consumed = (this.token?.consumed ?? 0) + this.top + height + (this.clones ? this.edges.inset.bottom : 0);
    return this.fragment(content, height, { consumed, forced: content.forced, state });
  }

  private fragment(content: Content<State>, height: Sp, next: BreakToken<FrameState<State>> | undefined): Fragment {
    const { top, token } = this;
    const edges = sliceEdges(this.edges, !token || this.clones, !next || this.clones);
    const { children, firstBaseline, lastBaseline } = content;
    const marks = token ? undefined : this.box.marks;
    return {
      box: this.box,
      width: this.width + horizontal(edges.inset),
      height: top + height + edges.inset.bottom,
      edges,
      children,
      next,
      isFirst: !token,
      slice:
        (token || next) && !this.clones
          ? { above: token?.consumed ?? 0, below: next ? undefined : 0, edges: this.edges }
          : undefined,
      firstBaseline: firstBaseline === undefined ? undefined : top + firstBaseline,
      lastBaseline: lastBaseline === undefined ? undefined : top + lastBaseline,
      decoration: this.space.borders ? "background" : "all",
      underlay: undefined,
      overlay: undefined,
      tag: undefined,
      line: undefined,
      marks,
      floats: content.floats,
      holds: holdsOf(this.box, marks, children),
    };
  }
}
