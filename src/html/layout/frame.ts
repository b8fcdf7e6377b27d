// Puts a box's size, padding and border around what its formatting context lays out, in each fragmentainer.
import type { Sp } from "../../core/sp.ts";
import type { ComputedStyle } from "../../css/style/computed-style.ts";
import type { Box } from "../boxes/box.ts";
import { hasDecoration } from "../paint/decoration.ts";
import { avoidsBreakInside, isMonolithic, mayLeaveEmpty, THINNEST_SLICE } from "./breaks.ts";
import { awaitsSpanner } from "./columns/spanners.ts";
import { horizontal, SLACK, sliceEdges } from "./edges.ts";
import { holdsForcedBreak } from "./forced-breaks.ts";
import { type Fragment, HOLDS, holdsOf } from "./fragment.ts";
import { FrameSize } from "./frame-size.ts";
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
import { scaledIntoRoom } from "./scaled-down.ts";
import { isScrollContainer } from "./sizing.ts";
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
  private readonly size: FrameSize;
  private readonly filled: Sp;

  constructor(
    private readonly context: LayoutContext,
    private readonly box: Box,
    private readonly space: Space,
    private readonly token: BreakToken<FrameState<State>> | undefined,
    private readonly formatting: FormattingContext<State>,
  ) {
    this.filled = token?.state.filled ?? 0;
    this.size = new FrameSize(context, box, space, token, this.filled);
  }

  layout(): Fragment | undefined {
    const { space, box, token } = this;
    if (!token && space.fragmentainer !== "none" && isMonolithic(box, space)) {
      const whole = this.context.layoutWhole(box, space);
      if (whole.height > space.room + SLACK && space.urgency !== "must") return undefined;
      if (!runsOffSheet(this.context, whole.height, space)) return whole;
    }
    let fragment = token?.isOverflow ? this.layoutOverflow() : this.layoutInRoom();
    if (fragment?.next && !token && space.fragmentainer === "page" && box.style.transform.length > 0)
      fragment = (!holdsForcedBreak(this.context, box) && scaledIntoRoom(this.context, box, space)) || fragment;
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
    const { space, token } = this;
    const { edges, heightLeft } = this.size;
    const roomToEnd = space.room - this.size.top - edges.inset.bottom;
    const endsHere = heightLeft < Infinity && heightLeft <= roomToEnd + SLACK;
    const room = this.size.clones && !endsHere ? roomToEnd : space.room - this.size.top;
    const mayStartLater =
      space.urgency === "must" && !token && !this.size.clones && mayLeaveEmpty(this.size.top, space);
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
    const { space, size } = this;
    const { edges } = size;
    const height = size.finalHeight(content.height);
    if (height === Infinity) return this.broken(content, room);
    const isEmpty = height === 0 && this.size.top === 0 && edges.inset.bottom === 0;
    if (height <= roomToEnd + SLACK || isEmpty) return this.ended(content, height);
    if (height > content.height) {
      // Strictly, neither piece may be a sliver. So a box that is given a little less room than it took breaks earlier.
      const over = height - room;
      const isSliver =
        this.size.top + room < THINNEST_SLICE || (space.urgency === "strict" && over > 0 && over <= 2 * SLACK);
      return (isSliver || room < -SLACK) && space.urgency !== "must" ? undefined : this.broken(content, room);
    }
    // Columns that are filled in turn take what room they get, and may do with less.
    const lower = this.box.kind === "columns" && roomToEnd < room ? this.content(roomToEnd, space.urgency) : undefined;
    const lowerHeight = lower && lower.rest === undefined ? size.finalHeight(lower.height) : Infinity;
    if (lower && lowerHeight <= roomToEnd + SLACK) return this.ended(lower, lowerHeight);
    // The bottom padding and border take the last of the content with them.
    const shorter = roomToEnd < room && height > 0 ? this.withoutLast(Math.min(height, room), roomToEnd) : undefined;
    if (shorter) return this.broken(shorter, room);
    const leavesEdge = space.fragmentainer === "column" && !this.size.clones && edges.inset.bottom > 0 && height > 0;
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

  /** `room` may be `WHOLE`. */
  private content(room: Sp, urgency: Urgency): Content<State> | undefined {
    const { box, space, token } = this;
    const { edges } = this.size;
    const hasStarted = token?.state.hasStarted ?? false;
    if (hasStarted && token?.state.rest === undefined) return NO_CONTENT;
    // What a box cuts off does not go on to another page.
    const clips = clipsOverflow(box.style);
    const isWhole =
      room === WHOLE || (clips && this.size.heightLeft <= room + SLACK && this.size.heightLeft < Infinity);
    const floats = space.floats;
    const area: ContentArea = {
      width: this.size.width,
      height: this.size.definiteHeight,
      minHeight: this.size.heights.min,
      maxHeight: this.size.heights.max,
      grows: space.stretch?.grows,
      consumed: this.filled,
      room: isWhole ? Infinity : room,
      urgency: isWhole ? "must" : urgency,
      fragmentainer: isWhole ? "none" : space.fragmentainer,
      floats: floats && {
        list: floats.list,
        x: floats.x + edges.inset.left,
        y: floats.y + this.size.top,
        width: floats.width,
      },
      pageY: space.pageY === undefined || space.fragmentainer === "none" ? undefined : space.pageY + this.size.top,
    };
    const content = this.formatting.layout(this.context, box, area, token?.state.rest);
    return content && box.extras?.marker && !token?.state.isMarked && !awaitsLine(content)
      ? withMarker(this.context, box, content, area, edges)
      : content;
  }

  /** The last fragment that has a size. What overflows it may go on. */
  private ended(content: Content<State>, height: Sp): Fragment {
    if (content.rest === undefined) return this.fragment(content, height, undefined);
    if (clipsOverflow(this.box.style)) return this.fragment(this.content(WHOLE, "must") ?? content, height, undefined);
    return this.fragment(content, height, this.tokenAfter(content, height, true, true));
  }

  /** A broken box reaches the end of the fragmentainer (https://drafts.csswg.org/css-break-3/#box-splitting). */
  private broken(content: Content<State>, room: Sp, hasStarted = true): Fragment {
    const advances = (content.rest !== undefined && !content.isOverflow) || (this.size.top > 0 && !this.size.clones);
    const reach = Math.max(room === Infinity ? 0 : room, content.height, advances ? 0 : THINNEST_SLICE);
    const height = Math.min(reach, this.size.heightLeft);
    return this.fragment(content, height, this.tokenAfter(content, height, hasStarted, false));
  }

  private tokenAfter(
    content: Content<State>,
    height: Sp,
    hasStarted: boolean,
    isOverflow: boolean,
  ): BreakToken<FrameState<State>> {
    const consumed =
      (this.token?.consumed ?? 0) + this.size.top + height + (this.size.clones ? this.size.edges.inset.bottom : 0);
    const { rest, forced } = content;
    const isMarked = this.token?.state.isMarked || (hasStarted && !awaitsLine(content));
    return { consumed, forced, isOverflow, state: { rest, hasStarted, isMarked, filled: this.filled + height } };
  }

  private fragment(content: Content<State>, height: Sp, next: BreakToken<FrameState<State>> | undefined): Fragment {
    const { token } = this;
    const { top } = this.size;
    const isCut = next !== undefined && !next.isOverflow;
    const isSpent = token?.isOverflow === true;
    const edges = sliceEdges(this.size.edges, !token || this.size.clones, !isSpent && (!isCut || this.size.clones));
    const { children, firstBaseline, lastBaseline } = content;
    const marks = token ? undefined : this.box.marks;
    return {
      box: this.box,
      width: this.size.width + horizontal(edges.inset),
      height: top + height + edges.inset.bottom,
      edges,
      children,
      next,
      isFirst: !token,
      slice:
        (token || isCut) && !this.size.clones
          ? { above: token?.consumed ?? 0, below: isCut ? this.size.heightBelow(height) : 0, edges: this.size.edges }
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
