// Lays out a containing block with its absolutely positioned descendants. They are placed as if it were in one piece,
// and each then breaks as a flow of its own (https://drafts.csswg.org/css-position-3/#abspos-breaking).
import type { Sp } from "../../../core/sp.ts";
import { hasSizeContainment } from "../../../css/style/containment.ts";
import { containsFixed } from "../../../css/style/effects.ts";
import type { Box } from "../../boxes/box.ts";
import { containsAbsolutes } from "../absolute.ts";
import { THINNEST_SLICE } from "../breaks.ts";
import { SLACK, sliceEdges } from "../edges.ts";
import { NO_FLOATS } from "../exclusions.ts";
import { createFragment, type Fragment, HOLDS, isCut } from "../fragment.ts";
import { namesGridLines } from "../grid/absolutes.ts";
import { commonBreak } from "../parallel.ts";
import type { BoxLayout, BreakToken, LayoutContext, Space } from "../protocol.ts";
import { CONTAINS, DESCENDANTS, type Descendants, type Position } from "./descendants.ts";
import { AbsoluteFlows, feelsHeight, type Progress } from "./flows.ts";
import { Survey } from "./survey.ts";

type LayOut = (space: Space, token: BreakToken | undefined) => Fragment | undefined;

interface ContainingState {
  /** Left out, nothing but positioned boxes goes on. */
  readonly inner: BreakToken | undefined;
  /** The box without height or content, to hold them then. */
  readonly shell: Fragment;
  /** The joined position of the top of the next fragment's content. */
  readonly above: Sp;
  readonly survey: Survey;
  readonly progress: Progress;
}

/** Whether `layoutContainingBlock` has anything to do for the box. */
export function isContainingBlock(context: LayoutContext, box: Box): boolean {
  if (containsAbsolutes(box.style)) return true;
  return box.inlines?.some(isPositionedSpan) === true && context.memo(box, DESCENDANTS.absolute).size > 0;
}

function isPositionedSpan(item: NonNullable<Box["inlines"]>[number]): boolean {
  if (typeof item === "string" || item.kind !== "span") return false;
  return item.style.position !== "static" || item.items.some(isPositionedSpan);
}

export function layoutContainingBlock(
  context: LayoutContext,
  layout: BoxLayout,
  box: Box,
  space: Space,
  token: BreakToken | undefined,
): Fragment | undefined {
  const plain: LayOut = (space, token) => layout.layout(context, box, space, token);
  if (!containsFixed(box.style)) return new ContainingBlock(context, box, "absolute", plain, space, token).layout();
  // Fixed boxes may stand in absolute ones, so they come second.
  const withAbsolutes: LayOut = (space, token) =>
    new ContainingBlock(context, box, "absolute", plain, space, token).layout();
  return new ContainingBlock(context, box, "fixed", withAbsolutes, space, token).layout();
}

class ContainingBlock {
  private readonly state: ContainingState | undefined;

  constructor(
    private readonly context: LayoutContext,
    private readonly box: Box,
    private readonly position: Position,
    private readonly layOut: LayOut,
    private readonly space: Space,
    private readonly token: BreakToken | undefined,
  ) {
    this.state = token?.state as ContainingState | undefined;
  }

  layout(): Fragment | undefined {
    const { context, space, token, state } = this;
    const own = state && !state.inner ? state.shell : this.layOut(space, state?.inner);
    if (!own || (!token && !own.next && !(own.holds & HOLDS.placeholders))) return own;
    const above = state?.above ?? 0;
    const survey = new Survey(state?.survey);
    const here = survey.add(own, above, token?.isOverflow === true, (box) => this.takes(box));
    if (!token && !own.next && here.size === 0) return own;
    const step = this.stepAfter(own, space);
    if (!token && own.next && !context.looksAhead && this.needsRest(survey)) this.lookAhead(survey, own.next, step);
    const descendants = own.next || token || this.box.inlines ? this.descendants : undefined;
    const isWhole = space.fragmentainer === "none" || (!own.next && hasSizeContainment(this.box.style));
    const around = { context, space, own, above, step, isWhole, position: this.position };
    const flows = new AbsoluteFlows(around, survey, descendants, state?.progress);
    const fragment = flows.place(here);
    if (!fragment || (!own.next && flows.isDone)) return fragment;
    const isOverflow = !isCut(own);
    const next: BreakToken<ContainingState> = {
      consumed: own.next?.consumed ?? (token?.consumed ?? 0) + own.height,
      forced: isOverflow && !flows.isDone ? commonBreak([own.next?.forced, undefined]) : own.next?.forced,
      isOverflow,
      state: { inner: own.next, shell: shellOf(own), above: above + step, survey, progress: flows.progress },
    };
    return { ...fragment, next };
  }

  private get descendants(): Descendants {
    return this.context.memo(this.box, DESCENDANTS[this.position]);
  }

  private takes(box: Box): boolean {
    return (
      box.style.position === this.position && (CONTAINS[this.position](this.box.style) || this.descendants.has(box))
    );
  }

  /** From the top of this fragment's content to that of the next. */
  private stepAfter(fragment: Fragment, { room }: Space): Sp {
    const { top, bottom } = fragment.edges.inset;
    if (isCut(fragment) || room === Infinity) return fragment.height - top - (isCut(fragment) ? bottom : 0);
    return Math.max(room, fragment.height, THINNEST_SLICE) - top;
  }

  /** Whether a box could belong here though its placeholder comes later, or depends on where the block ends. */
  private needsRest({ found }: Survey): boolean {
    for (const [box, { spans, isAligned }] of this.descendants) {
      const { style } = box;
      if (feelsHeight(style) || (this.box.kind === "grid" && namesGridLines(box))) return true;
      if (!found.has(box) && (style.top !== "auto" || isAligned || spans.length > 0)) return true;
      if (spans.length > 0 && (style.left !== "auto" || style.right !== "auto")) return true;
    }
    return false;
  }

  /** Lays out the rest of the box in fragmentainers like the present one. */
  private lookAhead(survey: Survey, from: BreakToken, start: Sp): void {
    const { context } = this;
    const { column } = context;
    const { floats, fragmentainer } = this.space;
    const room = Math.max(SLACK, fragmentainer === "column" && column ? column.height : context.page.height);
    const space: Space = {
      ...this.space,
      room,
      urgency: "must",
      floats: floats && { ...floats, list: NO_FLOATS, y: 0 },
    };
    context.looksAhead = true;
    let above = start;
    for (let token: BreakToken | undefined = from; token; ) {
      if (token.isOverflow && survey.found.size >= this.descendants.size) break;
      if (token.forced?.spanner && column) context.column = { ...column, passed: token.forced.spanner };
      const fragment = this.layOut(space, token);
      if (!fragment) break;
      survey.add(fragment, above, token.isOverflow === true, (box) => this.takes(box));
      above += this.stepAfter(fragment, space);
      token = fragment.next;
    }
    context.looksAhead = false;
    context.column = column;
  }
}

function shellOf({ box, width, edges }: Fragment): Fragment {
  const options = { edges: sliceEdges(edges, false, false), isFirst: false, decoration: "none" } as const;
  return createFragment(box, width, 0, undefined, options);
}
