// Puts a box's size, padding and border around what its formatting context lays out, in each fragmentainer.
import { clamp } from "../../core/numbers.ts";
import type { Sp } from "../../core/sp.ts";
import type { ComputedStyle } from "../../css/style/computed-style.ts";
import type { Box } from "../boxes/box.ts";
import { hasDecoration } from "../paint/decoration.ts";
import { avoidsBreakInside, isMonolithic, mayLeaveEmpty, THINNEST_SLICE } from "./breaks.ts";
import { awaitsSpanner } from "./columns/spanners.ts";
import { type Edges, edgesOf, horizontal, SLACK, sliceEdges } from "./edges.ts";
import { type Fragment, HOLDS, holdsOf } from "./fragment.ts";
import { fieldsetWidths, layoutFieldset } from "./legend.ts";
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
import { runsOffSheet } from "./replaced.ts";
import { type Heights, heightByRatio, isScrollContainer, usedHeights, usedWidth } from "./sizing.ts";
import { withStickyBoxes } from "./sticky.ts";

interface FrameState<State> {
  /** Left out, the content has not started, or it has ended and only the box's height is left. */
  readonly rest: State | undefined;
  readonly hasStarted: boolean;
  /** Whether the marker of a list item has been set. */
  readonly isMarked: boolean;
  /** The content height of the earlier fragments. */
  readonly filled: Sp;
}

/** In place of a room: the content is not to be broken. */
const WHOLE = Number.MAX_SAFE_INTEGER;

const NO_CONTENT: Content<never> = { children: [], height: 0 };

export const clipsOverflow = (style: ComputedStyle): boolean => style.overflowY !== "visible";

/** A list marker goes with the first line of its item. */
const awaitsLine = ({ firstBaseline, rest, isOverflow, children }: Content<unknown>): boolean =>
  firstBaseline === undefined &&
  rest !== undefined &&
  !isOverflow &&
  children.every(({ fragment }) => fragment.children.length === 0 && fragment.box?.kind !== "replaced");

export function framed<State>(formatting: FormattingContext<State>): BoxLayout {
  const layout: BoxLayout = {
    widths: (context, box) =>
      box.extras?.legend ? fieldsetWidths(layout, context, box) : formatting.widths(context, box),
    layout: (context, box, space, token) =>
      box.extras?.legend
        ? layoutFieldset(layout, context, box, space, token)
        : new Frame(context, box, space, token as BreakToken<FrameState<State>> | undefined, formatting).layout(),
  };
  return layout;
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
      this.heights.height ??
      (box.extras?.isWrapper || (box.inlines && !box.element && space.floats) ? space.height : undefined);
    const byRatio = this.heights.height === undefined ? heightByRatio(style, this.width, this.edges) : undefined;
    if (byRatio !== undefined) {
      // Content may make the box taller than its ratio (https://drafts.csswg.org/css-sizing-4/#aspect-ratio-minimum).
      const height = clamp(byRatio, this.heights.min, this.heights.max);
      const grows = style.minHeight === "auto" && !clipsOverflow(style);
      this.heights = { height: grows ? undefined : height, min: height, max: this.heights.max };
      this.definiteHeight = height;
    }
    this.clones = style.boxDecorationBreak === "clone" && !token?.isOverflow;
    this.filled = token?.state.filled ?? 0;
    this.top = !token || this.clones ? this.edges.inset.top : 0;
  }

  layout(): Fragment | undefined {
    const { space, box, token } = this;
    if (!token && space.fragmentainer !== "none" && isMonolithic(box, space)) {
      const whole = this.context.layoutWhole(box, space);
      if (whole.height > space.room + SLACK && space.urgency !== "must") return undefined;
      if (!runsOffSheet(this.context, whole.height, space)) return whole;
    }
    let fragment = token?.isOverflow ? this.layoutOverflow() : this.layoutInRoom();
    if (fragment && fragment.holds & HOLDS.layers && !token && isScrollContainer(box.style))
      fragment = withStickyBoxes(fragment);
    if (!fragment?.next || fragment.next.forced || token || space.urgency !== "strict") return fragment;
    return avoidsBreakInside(box, space) && !this.cutsNothing(fragment.next) ? undefined : fragment;
  }

  /** The blank space of an item that is as tall as its neighbours may break, whatever `break-inside` says. */
  private cutsNothing({ state }: BreakToken): boolean {
    const { hasStarted, rest } = state as FrameState<State>;
    return this.space.stretch?.grows === true && hasStarted && rest === undefined && !hasDecoration(this.box.style);
  }

  private layoutOverflow(): Fragment | undefined {
    const content = this.content(this.space.room, this.space.urgency);
    return content && this.ended(content, 0);
  }

  private layoutInRoom(): Fragment | undefined {
    const { space, edges, token, heightLeft } = this;
    const roomToEnd = space.room - this.top - edges.inset.bottom;
    const endsHere = heightLeft < Infinity && heightLeft <= roomToEnd + SLACK;
    const room = this.clones && !endsHere ? roomToEnd : space.room - this.top;
    const mayStartLater = space.urgency === "must" && !token && !this.clones && mayLeaveEmpty(this.top, space);
    const content = this.content(room, mayStartLater ? "relaxed" : space.urgency);
    if (!content) return mayStartLater ? this.broken(NO_CONTENT, room, false) : undefined;
    if (content.rest === undefined || content.isOverflow) return this.close(content, room, roomToEnd);
    if (content.forced?.spanner) return this.broken(content, 0);
    const isOutgrown = room < Infinity && (endsHere || (heightLeft <= content.height && content.height > room + SLACK));
    return isOutgrown && !awaitsSpanner(this.context, this.box)
      ? this.ended(content, heightLeft)
      : this.broken(content, room);
  }

  /** The content has ended, but the box's own height or its bottom edge may not fit. */
  private close(content: Content<State>, room: Sp, roomToEnd: Sp): Fragment | undefined {
    const { space, edges } = this;
    const height = this.finalHeight(content);
    if (height === Infinity) return this.broken(content, room);
    const isEmpty = height === 0 && this.top === 0 && edges.inset.bottom === 0;
    if (height <= roomToEnd + SLACK || isEmpty) return this.ended(content, height);
    if (height > content.height) {
      // Strictly, neither piece may be a sliver. So a box that is given a little less room than it took breaks earlier.
      const over = height - room;
      const isSliver =
        this.top + room < THINNEST_SLICE || (space.urgency === "strict" && over > 0 && over <= 2 * SLACK);
      return (isSliver || room < -SLACK) && space.urgency !== "must" ? undefined : this.broken(content, room);
    }
    // The bottom padding and border take the last of the content with them.
    const shorter = roomToEnd < room && height > 0 ? this.withoutLast(Math.min(height, room), roomToEnd) : undefined;
    if (shorter) return this.broken(shorter, room);
    const leavesEdge = space.fragmentainer === "column" && !this.clones && edges.inset.bottom > 0 && height > 0;
    if (leavesEdge && space.urgency !== "strict") return this.broken(content, room);
    return space.urgency === "must" ? this.ended(content, height) : undefined;
  }

  /** The content up to its last good break, or failing that, to any above `least`. */
  private withoutLast(height: Sp, least: Sp): Content<State> | undefined {
    const { urgency } = this.space;
    const breaks = (content: Content<State> | undefined) =>
      content?.rest !== undefined && !content.isOverflow ? content : undefined;
    return (
      breaks(this.content(height - 2 * SLACK, "strict")) ??
      (urgency === "strict" ? undefined : breaks(this.content(least, urgency)))
    );
  }

  /** What is left of the most height that the box may have. */
  private get heightLeft(): Sp {
    const { heights, space } = this;
    if (space.stretch?.grows) return Infinity;
    const most = heights.height ?? Math.max(heights.min, heights.max);
    return Math.max(0, most - this.used, this.stretchLeft);
  }

  private get stretchLeft(): Sp {
    const { space, token, top, edges } = this;
    return space.stretch ? space.stretch.least - (token?.consumed ?? 0) - top - edges.inset.bottom : 0;
  }

  /** What earlier fragments took of the box's `height`. Repeated edges count if that is of the border box. */
  private get used(): Sp {
    const countsEdges = this.clones && this.box.style.boxSizing === "border-box";
    return countsEdges ? (this.token?.consumed ?? 0) : this.filled;
  }

  /** `room` may be `WHOLE`. */
  private content(room: Sp, urgency: Urgency): Content<State> | undefined {
    const { box, space, token, edges } = this;
    const hasStarted = token?.state.hasStarted ?? false;
    if (hasStarted && token?.state.rest === undefined) return NO_CONTENT;
    // What a box cuts off does not go on to another page.
    const clips = clipsOverflow(box.style);
    const isWhole = room === WHOLE || (clips && this.heightLeft <= room + SLACK && this.heightLeft < Infinity);
    const floats = space.floats;
    const area: ContentArea = {
      width: this.width,
      height: this.definiteHeight,
      minHeight: this.heights.min,
      maxHeight: this.heights.max,
      grows: space.stretch?.grows,
      consumed: this.filled,
      room: isWhole ? Infinity : room,
      urgency: isWhole ? "must" : urgency,
      fragmentainer: isWhole ? "none" : space.fragmentainer,
      floats: floats && {
        list: floats.list,
        x: floats.x + edges.inset.left,
        y: floats.y + this.top,
        width: floats.width,
      },
    };
    const content = this.formatting.layout(this.context, box, area, token?.state.rest);
    return content && box.extras?.marker && !token?.state.isMarked && !awaitsLine(content)
      ? withMarker(this.context, box, content, area, edges)
      : content;
  }

  private finalHeight(content: Content<State>): Sp {
    const { heights, used, space } = this;
    const own = Math.max(0, (heights.height ?? clamp(used + content.height, heights.min, heights.max)) - used);
    return space.stretch ? Math.max(own, this.stretchLeft, space.stretch.grows ? content.height : 0) : own;
  }

  /** The last fragment that has a size. What overflows it may go on. */
  private ended(content: Content<State>, height: Sp): Fragment {
    if (content.rest === undefined) return this.fragment(content, height, undefined);
    if (clipsOverflow(this.box.style)) return this.fragment(this.content(WHOLE, "must") ?? content, height, undefined);
    return this.fragment(content, height, this.tokenAfter(content, height, true, true));
  }

  /** A broken box reaches the end of the fragmentainer (https://drafts.csswg.org/css-break-3/#box-splitting). */
  private broken(content: Content<State>, room: Sp, hasStarted = true): Fragment {
    const advances = (content.rest !== undefined && !content.isOverflow) || (this.top > 0 && !this.clones);
    const reach = Math.max(room === Infinity ? 0 : room, content.height, advances ? 0 : THINNEST_SLICE);
    const height = Math.min(reach, this.heightLeft);
    return this.fragment(content, height, this.tokenAfter(content, height, hasStarted, false));
  }

  private tokenAfter(
    content: Content<State>,
    height: Sp,
    hasStarted: boolean,
    isOverflow: boolean,
  ): BreakToken<FrameState<State>> {
    const consumed = (this.token?.consumed ?? 0) + this.top + height + (this.clones ? this.edges.inset.bottom : 0);
    const { rest, forced } = content;
    const isMarked = this.token?.state.isMarked || (hasStarted && !awaitsLine(content));
    return { consumed, forced, isOverflow, state: { rest, hasStarted, isMarked, filled: this.filled + height } };
  }

  /** What later fragments will take of the border box, if that is known. */
  private heightBelow(height: Sp): Sp | undefined {
    const isKnown = this.heights.height !== undefined && this.heightLeft < Infinity;
    return isKnown ? this.heightLeft - height + this.edges.inset.bottom : undefined;
  }

  private fragment(content: Content<State>, height: Sp, next: BreakToken<FrameState<State>> | undefined): Fragment {
    const { top, token } = this;
    const isCut = next !== undefined && !next.isOverflow;
    const isSpent = token?.isOverflow === true;
    const edges = sliceEdges(this.edges, !token || this.clones, !isSpent && (!isCut || this.clones));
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
        (token || isCut) && !this.clones
          ? { above: token?.consumed ?? 0, below: isCut ? this.heightBelow(height) : 0, edges: this.edges }
          : undefined,
      firstBaseline: firstBaseline === undefined ? undefined : top + firstBaseline,
      lastBaseline: lastBaseline === undefined ? undefined : top + lastBaseline,
      decoration: isSpent ? "none" : this.space.borders ? "background" : "all",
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
