// Lays out the coming pages as one long column, and lists what stands in it one below the other.
import type { Sp } from "../../../core/sp.ts";
import { hasSizeContainment } from "../../../css/style/containment.ts";
import { isTurned } from "../../../css/style/writing-mode.ts";
import { type Block, type BreakEdges, NO_BREAK_EDGES } from "../../../frontend/pagination/model.ts";
import { type Box, isFloat, isInFlow } from "../../boxes/box.ts";
import { avoidsBreakInside, breakBetween } from "../../layout/breaks.ts";
import { type Fragment, isCut, type Placed } from "../../layout/fragment.ts";
import type { BreakToken, LayoutContext, Room, Space } from "../../layout/protocol.ts";
import type { Insert } from "../inserts.ts";
import { insertsCalledIn } from "./inserts.ts";

/** A paragraph, or a box that is not looked into. Positions are from the top of the long column. */
export interface Leaf {
  readonly box: Box;
  readonly fragment: Fragment;
  readonly y: Sp;
  /** With the edges of the boxes that start and end with it. */
  readonly top: Sp;
  bottom: Sp;
  readonly gap: Gap;
  readonly inside: Inside;
  /** What a box that is not looked into was laid out in. */
  readonly space: Space | undefined;
  /** Where the floats at the sides end, which no break should cut. */
  readonly floatsEnd: Sp;
  /** What is called between the leaves. */
  readonly callsAbove: readonly Insert[];
  readonly callsBelow: Insert[];
}

/** The place above a leaf. */
export interface Gap {
  readonly rule: Block["breakAbove"];
  readonly edges: BreakEdges;
  /** The outermost box that starts there, and its top. */
  readonly box: Box | undefined;
  readonly top: Sp;
  stretch: Sp;
}

/** What the boxes around a place say of a break there. */
interface Inside {
  readonly edges: BreakEdges;
  readonly isKept: boolean;
  readonly isHeading: boolean;
}

const OUTSIDE: Inside = { edges: NO_BREAK_EDGES, isKept: false, isHeading: false };

/** Whether the box only stacks its content, so that a break in it is like any other. */
export function isPlain({ kind, style, extras }: Box): boolean {
  if (kind !== "block" || isTurned(style) || hasSizeContainment(style) || extras?.legend) return false;
  const isSized = style.height !== "auto" || style.maxHeight !== "none" || style.aspectRatio !== "auto";
  return !isSized && style.alignContent === "normal" && style.bagTextFit === "none";
}

export class Leaves {
  readonly list: Leaf[] = [];
  /** Whether something that is not looked into goes on for more than a column. The list ends before it. */
  isStopped = false;
  private readonly spaces = new Map<Box, Space>();
  private readonly ahead: LayoutContext;
  private gap: Gap = { rule: "forbidden", edges: NO_BREAK_EDGES, box: undefined, top: 0, stretch: 0 };
  private calls: Insert[] = [];
  private floatsEnd: Sp = 0;
  /** How far the margin below the last leaf may grow. */
  private stretchBelow: Sp = 0;

  constructor(
    context: LayoutContext,
    private readonly room: Room,
    columnHeight: Sp,
  ) {
    // A long table is not worth laying out twice, so what is not looked into gets no more than a column.
    this.ahead = Object.create(context);
    this.ahead.layout = (box, given, token) => {
      const isLimited = !isPlain(box) && given.fragmentainer !== "none";
      const space = isLimited ? { ...given, room: Math.min(given.room, columnHeight) } : given;
      if (isLimited) this.spaces.set(box, space);
      return context.layout.call(isLimited ? context : this.ahead, box, space, token);
    };
  }

  get height(): Sp {
    return this.list.at(-1)?.bottom ?? 0;
  }

  /** Adds what `layOut` gives, after a forced break if there was something before. Returns where that stopped. */
  add(layOut: (context: LayoutContext) => Placed | undefined): BreakToken | undefined {
    const top = this.height;
    const placed = layOut(this.ahead);
    if (this.list.length > 0) this.gap = { rule: "forced", edges: NO_BREAK_EDGES, box: undefined, top, stretch: 0 };
    if (placed) this.visit(placed.fragment, top + placed.y, OUTSIDE);
    else this.isStopped = true;
    return placed?.fragment.next;
  }

  private visit(fragment: Fragment, y: Sp, outside: Inside): void {
    const box = fragment.box as Box;
    const count = this.list.length;
    const inside = this.within(outside, fragment, box);
    const isOpened = isPlain(box) && !fragment.next?.isOverflow;
    if (!isOpened && fragment.next) {
      this.isStopped = true;
      return;
    }
    this.gap.stretch = Math.max(this.gap.stretch, box.style.bagMarginStretch.top);
    if (isOpened && !box.inlines) this.visitChildren(fragment, box, y + fragment.edges.inset.top, inside);
    if (this.isStopped) return;
    if (this.list.length === count && fragment.height > 0 && (box.inlines || !isCut(fragment)))
      this.addLeaf(box, fragment, y, inside);
    const last = this.list.at(-1);
    if (!last || this.list.length === count) return;
    if (!isCut(fragment)) last.bottom = Math.max(last.bottom, y + fragment.height);
    this.stretchBelow = Math.max(this.stretchBelow, box.style.bagMarginStretch.bottom);
  }

  private visitChildren({ children }: Fragment, parent: Box, y: Sp, inside: Inside): void {
    const count = this.list.length;
    let previous: Box | undefined;
    for (const child of children) {
      const { box } = child.fragment;
      const hasLeaf = this.list.length > count;
      if (this.isStopped) return;
      if (box && box === parent.extras?.marker) continue;
      if (previous && hasLeaf && box && (isInFlow(box) || isFloat(box)))
        this.addGap(previous, box, y + child.y, inside);
      if (box && isInFlow(box)) this.visit(child.fragment, y + child.y, inside);
      else this.passBy(child.fragment, y + child.y, hasLeaf);
      if (box && (isInFlow(box) || isFloat(box))) previous = box;
    }
  }

  /** Of several places between two leaves, as around an empty box, a break needs only one. */
  private addGap(previous: Box, box: Box, top: Sp, { edges, isKept }: Inside): void {
    const { gap } = this;
    const isFree = !isKept && this.height >= this.floatsEnd && breakBetween(previous, box, this.room) === "auto";
    const rule = isFree || gap.rule === "allowed" ? "allowed" : "forbidden";
    const kept = box.style.marginBreak === "keep" ? top - this.height : 0;
    const own = kept > 0 ? { ...edges, top: edges.top + kept } : edges;
    this.gap = { rule, edges: own, box: isFloat(box) ? undefined : box, top, stretch: this.stretchBelow };
  }

  /** A float, or what stands for something out of the flow. */
  private passBy(fragment: Fragment, y: Sp, followsLeaf: boolean): void {
    const isAside = fragment.box !== undefined && isFloat(fragment.box);
    if (isAside && fragment.next) this.isStopped = true;
    if (isAside) this.floatsEnd = Math.max(this.floatsEnd, y + fragment.height);
    const calls = followsLeaf && !isAside ? this.list[this.list.length - 1].callsBelow : this.calls;
    calls.push(...insertsCalledIn(fragment));
  }

  private addLeaf(box: Box, fragment: Fragment, y: Sp, inside: Inside): void {
    const { gap, floatsEnd } = this;
    if (floatsEnd > this.height) gap.stretch = 0;
    const top = Math.min(gap.top, y);
    const space = this.spaces.get(box);
    const { calls: callsAbove } = this;
    const bottom = y + fragment.height;
    this.list.push({ box, fragment, y, top, bottom, gap, inside, space, floatsEnd, callsAbove, callsBelow: [] });
    if (box.inlines && !space) {
      for (const child of fragment.children)
        if (child.fragment.box && isFloat(child.fragment.box))
          this.floatsEnd = Math.max(this.floatsEnd, y + fragment.edges.inset.top + child.y + child.fragment.height);
    }
    this.gap = { rule: "forbidden", edges: inside.edges, box: undefined, top: bottom, stretch: 0 };
    [this.calls, this.stretchBelow] = [[], 0];
  }

  private within(outside: Inside, { isFirst, edges: { inset } }: Fragment, box: Box): Inside {
    const clones = box.style.boxDecorationBreak === "clone" && isPlain(box);
    const isKept = isFirst && avoidsBreakInside(box, this.room);
    const isHeading = box.element !== undefined && /^h[1-6]$/.test(box.element.name);
    if (!clones && !isKept && !isHeading) return outside;
    const { foot, top } = outside.edges;
    return {
      edges: clones ? { foot: foot + inset.bottom, top: top + inset.top } : outside.edges,
      isKept: outside.isKept || isKept,
      isHeading: outside.isHeading || isHeading,
    };
  }
}
