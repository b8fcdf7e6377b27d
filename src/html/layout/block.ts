// Stacks block-level boxes and chooses where to break between or inside them.
// https://drafts.csswg.org/css2/#block-formatting and https://drafts.csswg.org/css-break-3/#breaking-rules
import type { Sp } from "../../core/sp.ts";
import type { ComputedStyle } from "../../css/style/computed-style.ts";
import { isTurned } from "../../css/style/writing-mode.ts";
import { type Box, isFloat, isOutOfFlow } from "../boxes/box.ts";
import { type Container, placeBlock } from "./block-child.ts";
import { breakBetween, mayLeaveEmpty, pageNameAt } from "./breaks.ts";
import { isSpannerSlot } from "./columns/spanners.ts";
import { edgesOf, SLACK } from "./edges.ts";
import { bandAt, clearanceOf, type FloatArea } from "./exclusions.ts";
import { placeFloat } from "./float.ts";
import { type Fragment, isCut, type Placed } from "./fragment.ts";
import { addLeadingMargins, addTrailingMargins, isOpenAtBottom, isOpenAtTop, Strut } from "./margins.ts";
import {
  type BreakToken,
  type Content,
  type ContentArea,
  createSpace,
  type ForcedBreak,
  type LayoutContext,
  type Urgency,
} from "./protocol.ts";
import { isScrollContainer } from "./sizing.ts";
import { placeholderAmongBlocks } from "./static-position.ts";

export interface BlockState {
  readonly kind: "blocks";
  /** The child to go on with, and where in it. */
  readonly index: number;
  readonly token: BreakToken | undefined;
  /** Margins are kept after a forced break, and dropped after any other. */
  readonly wasForced: boolean;
}

/** How things stood before a child was placed, to go back to when a later break is to be avoided. */
interface Step {
  readonly index: number;
  readonly placedCount: number;
  readonly bottom: Sp;
  readonly floats: FloatArea;
  readonly mayBreakBefore: boolean;
}

export function layoutBlocks(
  context: LayoutContext,
  box: Box,
  area: ContentArea,
  floats: FloatArea,
  state: BlockState | undefined,
): Content<BlockState> | undefined {
  return new BlockFlow(context, box, area, floats, state).layout();
}

class BlockFlow implements Container {
  readonly style: ComputedStyle;
  private readonly placed: Placed[] = [];
  private readonly steps: Step[] = [];
  /** The margins below `bottom`. */
  private readonly strut = new Strut();
  private bottom: Sp = 0;
  /** Whether the margins so far take no room here: the parent has them, or a break has dropped them. */
  private ignoresMargins: boolean;
  /** Whether anything has been placed that takes room, and whether that is more than floats. */
  private hasContent = false;
  private hasInFlow = false;

  constructor(
    readonly context: LayoutContext,
    private readonly box: Box,
    readonly area: ContentArea,
    private floats: FloatArea,
    private readonly state: BlockState | undefined,
  ) {
    this.style = box.style;
    if (state) {
      const marginBreak = box.children[state.index]?.style.marginBreak;
      this.ignoresMargins = marginBreak === "auto" ? !state.wasForced : marginBreak === "discard";
    } else this.ignoresMargins = area.floats !== undefined && isOpenAtTop(box, edgesOf(box.style, area.width));
  }

  layout(): Content<BlockState> | undefined {
    const { area, box } = this;
    let previous: Box | undefined;
    let lastInFlow: Box | undefined;
    for (let index = this.state?.index ?? 0; index < box.children.length; index++) {
      const child = box.children[index];
      if (isOutOfFlow(child)) {
        this.placed.push(placeholderAmongBlocks(child, this, this.floats, this.nextTop));
        continue;
      }
      if (isSpannerSlot(child)) {
        if (this.context.column?.passed === child) continue;
        if (!area.floats) this.bottom = Math.min(this.nextTop, Math.max(this.bottom, area.room));
        return this.breakAt(index, undefined, { kind: "column", page: child.style.page, spanner: child });
      }
      const rule = previous ? this.ruleBetween(previous, child, lastInFlow) : "auto";
      if (typeof rule === "object") return this.breakAt(index, undefined, rule);
      previous = child;
      if (!isFloat(child)) lastInFlow = child;
      const mayBreakBefore = rule === "auto" && (this.hasInFlow || this.isPushedDown(child));
      const step = { index, placedCount: this.placed.length, bottom: this.bottom, floats: this.floats, mayBreakBefore };
      const mayDropMargin = !this.hasContent && area.urgency === "must" && this.marginFillsRoom(index);
      let placed = this.place(index, this.hasContent ? "strict" : mayDropMargin ? "relaxed" : area.urgency);
      if (!placed) {
        if (mayBreakBefore || mayDropMargin) return this.breakAt(index, undefined);
        if (!this.hasContent) return undefined;
        const earlier = this.hasInFlow ? this.breakEarlier() : undefined;
        if (earlier || area.urgency === "strict") return earlier;
        placed = this.place(index, "relaxed");
        if (!placed) return this.breakAt(index, undefined);
      }
      const { next } = placed.fragment;
      if (next && !next.isOverflow && !isFloat(child)) return this.breakAt(index, next, next.forced);
      this.steps.push(step);
    }
    return this.finish();
  }

  private get nextTop(): Sp {
    return this.ignoresMargins ? this.bottom : this.bottom + this.strut.size;
  }

  /** The name of the page may also change between boxes that floats stand between. */
  private ruleBetween(previous: Box, child: Box, lastInFlow: Box | undefined): ForcedBreak | "avoid" | "auto" {
    const rule = breakBetween(previous, child, this.area, (item) => this.measure(item));
    if (typeof rule === "object" || !lastInFlow || lastInFlow === previous || isFloat(child)) return rule;
    const page = pageNameAt(child, "start");
    return this.area.fragmentainer !== "none" && page !== pageNameAt(lastInFlow, "end") ? { kind: "page", page } : rule;
  }

  /** Not an arrow function in a field, which V8 puts into its old space, where it would keep the page alive. */
  private measure(child: Box): Fragment {
    return this.context.layoutWhole(child, createSpace(this.area.width, this.area.height));
  }

  /** Whether floats leave a gap above the first box in the flow, in which a break is allowed. */
  private isPushedDown(child: Box): boolean {
    const { floats, area, nextTop } = this;
    if (floats.list.length === 0 || isFloat(child)) return false;
    if (clearanceOf(floats, child.style.clear) > nextTop) return true;
    const { left, right, opensAt } = bandAt(floats, area.width, nextTop, 0);
    return this.hasContent && opensAt !== undefined && this.context.contributions(child).min > right - left;
  }

  /** A box that a margin pushes off the page does better on the next, where the margin is dropped. */
  private marginFillsRoom(index: number): boolean {
    if (this.ignoresMargins || this.tokenOf(index) || (index === this.state?.index && !this.state.wasForced))
      return false;
    const strut = new Strut();
    addLeadingMargins(strut, this.box.children[index], this.area);
    return mayLeaveEmpty(Math.max(strut.size, this.nextTop), this.area);
  }

  private tokenOf(index: number): BreakToken | undefined {
    return index === this.state?.index ? this.state.token : undefined;
  }

  private place(index: number, urgency: Urgency): Placed | undefined {
    const child = this.box.children[index];
    const placed = isFloat(child)
      ? this.placeFloating(child, urgency)
      : this.placeInFlow(child, this.tokenOf(index), urgency);
    if (placed) this.placed.push(placed);
    return placed;
  }

  private placeFloating(child: Box, urgency: Urgency): Placed {
    const result = placeFloat(this.context, child, this.area, this.floats, this.nextTop, urgency);
    this.floats = result.floats;
    this.hasContent = true;
    return result.placed;
  }

  private placeInFlow(child: Box, token: BreakToken | undefined, urgency: Urgency): Placed | undefined {
    const { area, strut, floats } = this;
    const { clear } = child.style;
    const collapsesThrough = !token && addLeadingMargins(strut, child, area);
    const clearance = clear === "none" || token ? -Infinity : clearanceOf(floats, clear);
    const isCleared = clearance > this.nextTop;
    // Its own bottom margin does not move a box that margins collapse through, nor the floats in it.
    const own = collapsesThrough && !this.ignoresMargins ? this.bottom + strut.sizeBeforeLast : this.nextTop;
    const top = (isCleared ? clearance : own) + ((!token && this.context.steering?.stretchAbove(child)) || 0);
    if (isCleared && top > area.room + SLACK && urgency !== "must") return undefined;
    const placed = placeBlock(this, child, token, floats, top, area.room, urgency);
    if (!placed) return undefined;
    this.takeFloats(placed);
    this.hasInFlow ||= placed.fragment.height > 0;
    this.hasContent ||= placed.fragment.height > 0 || this.floats !== floats;
    if (collapsesThrough && !isCleared && placed.fragment.height === 0) return placed;
    this.bottom = placed.y + placed.fragment.height;
    this.ignoresMargins = false;
    strut.clear();
    if (!collapsesThrough) addTrailingMargins(strut, child, area, placed.fragment);
    return placed;
  }

  private takeFloats({ fragment }: Placed): void {
    const list = fragment.floats;
    if (list && list !== this.floats.list && list.length > 0) this.floats = { ...this.floats, list };
  }

  /** The last allowed break in what has been placed. */
  private breakEarlier(): Content<BlockState> | undefined {
    for (let at = this.steps.length - 1; at >= 0; at--) {
      const step = this.steps[at];
      const shorter = this.breakInside(step);
      if (!shorter && !step.mayBreakBefore) continue;
      this.placed.length = step.placedCount;
      this.floats = step.floats;
      this.bottom = step.bottom;
      if (!shorter) return this.breakAt(step.index, undefined);
      this.placed.push(shorter);
      this.takeFloats(shorter);
      this.bottom = shorter.y + shorter.fragment.height;
      return this.breakAt(step.index, shorter.fragment.next);
    }
    return undefined;
  }

  private breakInside({ index, placedCount, floats }: Step): Placed | undefined {
    const child = this.box.children[index];
    const { y, fragment } = this.placed[placedCount];
    if (fragment.height === 0 || isFloat(child) || child.style.height !== "auto") return undefined;
    const room = y + fragment.height - 2 * SLACK;
    const shorter = placeBlock(this, child, this.tokenOf(index), floats, y, room, "strict");
    return shorter && isCut(shorter.fragment) ? shorter : undefined;
  }

  /** A break before a child that began earlier keeps its place in that child. */
  private breakAt(index: number, inside: BreakToken | undefined, forced?: ForcedBreak): Content<BlockState> {
    const token = inside ?? this.tokenOf(index);
    return this.content(this.bottom, { kind: "blocks", index, token, wasForced: forced !== undefined }, forced);
  }

  private finish(): Content<BlockState> {
    const { area, box, bottom } = this;
    if (area.floats && isOpenAtBottom(box, edgesOf(box.style, area.width), area.height)) return this.content(bottom);
    return this.content(Math.min(this.nextTop, Math.max(bottom, area.room)));
  }

  private content(height: Sp, rest?: BlockState, forced?: ForcedBreak): Content<BlockState> {
    let firstBaseline: Sp | undefined;
    let lastBaseline: Sp | undefined;
    for (const { y, fragment } of this.placed) {
      if (fragment.box && isFloat(fragment.box)) continue;
      const own = fragment.box?.kind === "block" ? fragment.box.style : undefined;
      const scrolls = own !== undefined && isScrollContainer(own) && !isTurned(own);
      if (scrolls) lastBaseline = y + fragment.height + fragment.edges.margin.bottom;
      if (fragment.firstBaseline === undefined) continue;
      firstBaseline ??= y + fragment.firstBaseline;
      // An inline block does not stand on a table in it, and on the bottom of what would scroll (https://drafts.csswg.org/css2/#propdef-vertical-align).
      const kind = fragment.box?.kind;
      const last = fragment.lastBaseline ?? (kind === "block" ? undefined : fragment.firstBaseline);
      if (last !== undefined && kind !== "table" && !scrolls) lastBaseline = y + last;
    }
    const floats = this.floats.list;
    return { children: this.placed, height: Math.max(0, height), rest, forced, firstBaseline, lastBaseline, floats };
  }
}
