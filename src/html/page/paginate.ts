// Lays out one page from the state that the last one left (https://drafts.csswg.org/css-page-3/).
import { once } from "../../core/once.ts";
import type { Sp } from "../../core/sp.ts";
import type { PageStyle } from "../../css/style/page.ts";
import { PHYSICAL } from "../../css/style/writing-mode.ts";
import type { Box } from "../boxes/box.ts";
import type { BoxTree } from "../boxes/build.ts";
import { resolveWithin } from "../layout/absolute.ts";
import { fragmentIn } from "../layout/axes/turn.ts";
import { boxIn } from "../layout/axes/views.ts";
import { breakBefore, pageNameAt } from "../layout/breaks.ts";
import { usedHeight } from "../layout/columns/fill.ts";
import { SLACK } from "../layout/edges.ts";
import { createFragment, type Fragment } from "../layout/fragment.ts";
import { bodyStyleOf } from "../layout/line-grid.ts";
import type { ForcedBreak, LayoutContext } from "../layout/protocol.ts";
import { hasDecoration } from "../paint/decoration.ts";
import { geometryIn, pagesRunLeftToRight } from "./axes.ts";
import { type FilledPage, type Flow, fillPage } from "./fill.ts";
import { fitToContent, grownMargins } from "./fit.ts";
import { type FoundMark, findMarks } from "./found.ts";
import { EDGE_TOLERANCE, geometryOf, type PageGeometry, zoomed } from "./geometry.ts";
import type { Insert } from "./inserts.ts";
import { fillAgain, fillOptimally } from "./optimal/fill.ts";
import type { Ahead, Orders } from "./optimal/plan.ts";
import { comingPage, usualArea } from "./other-pages.ts";
import { type Overhang, OverhangCutter } from "./overhang.ts";

/** A header that grows may push the element that it shows off its page. */
const MAX_MARGIN_ROUNDS = 3;
/** An empty last page is kept for the fixed boxes on it, if boxes take this much of its height. */
const LEAST_EMPTY_SHARE = 1 / 4;

type PageSide = "left" | "right";

/** All that a page depends on, so that a page with the same start and the same references is the same page. */
export interface PageStart {
  /** From 0. */
  readonly index: number;
  readonly side: PageSide;
  readonly name: string;
  /** The place in the run of pages of this name. A break to a left or right page starts a new run. */
  readonly groupIndex: number;
  /** The break that ended the last page, if it was forced. */
  readonly forced: ForcedBreak["kind"] | undefined;
  readonly flow: Flow | undefined;
  readonly waiting: readonly Insert[];
  readonly overhangs: readonly Overhang[];
  /** The last running element of each name so far. */
  readonly running: readonly Box[];
  /** The height of the earlier page areas. */
  readonly above: Sp;
  /** The scale of the document. */
  readonly zoom: number;
  /** What was decided with the last page, if breaks are optimal. */
  readonly ahead: Ahead | undefined;
}

export interface LaidPage {
  readonly start: PageStart;
  readonly next: PageStart | undefined;
  readonly geometry: PageGeometry;
  /** As large as the page area, before it is scaled by the `zoom` of `start`. */
  readonly fragment: Fragment;
  readonly marks: readonly FoundMark[];
  /** What it was filled with. */
  readonly filling: Filling;
}

interface Filling {
  /** The most that the flow may take. */
  readonly room?: Sp;
  /** Whether optimal breaks may be planned anew. */
  readonly mayPlan: boolean;
  /** Those that it has followed. */
  readonly orders?: Orders;
}

function sideOf(kind: string | undefined, { root }: BoxTree): PageSide | undefined {
  if (kind === "left" || kind === "right") return kind;
  if (kind !== "recto" && kind !== "verso") return undefined;
  return (kind === "recto") === pagesRunLeftToRight(root.style) ? "right" : "left";
}

export function firstPage(tree: BoxTree, zoom: number): PageStart {
  const { root } = tree;
  const side = sideOf(breakBefore(root), tree) ?? sideOf("recto", tree) ?? "right";
  const flow = { box: boxIn(root, root.style.writingMode), token: undefined };
  return {
    index: 0,
    side,
    name: pageNameAt(root, "start"),
    groupIndex: 0,
    forced: undefined,
    flow,
    waiting: [],
    overhangs: [],
    running: [],
    above: 0,
    zoom,
    ahead: undefined,
  };
}

const isSkipped = ({ forced, side }: PageStart, tree: BoxTree): boolean => (sideOf(forced, tree) ?? side) !== side;

export function styleOfPage(
  { styler }: Pick<LayoutContext, "styler">,
  tree: BoxTree,
  start: PageStart,
  last = false,
): PageStyle {
  const { index, side, name, groupIndex } = start;
  const blank = isSkipped(start, tree) && start.waiting.length === 0 && start.overhangs.length === 0;
  return styler.pageStyle(
    { name, index, side, blank, last, groupIndex: blank ? undefined : groupIndex },
    tree.rootStyle,
  );
}

/** `undefined` if there turns out to be nothing left to show. */
export function layoutPage(
  context: LayoutContext,
  tree: BoxTree,
  start: PageStart,
  mayPlan = true,
): LaidPage | undefined {
  const [usual, ofLast] = [false, true].map((last) => styleOfPage(context, tree, start, last));
  const page = layoutStyled(context, tree, start, usual, { mayPlan });
  if (isNeedless(page, tree)) return undefined;
  if (usual === ofLast || !endsDocument(context, tree, page)) return page;
  const last = layoutStyled(context, tree, start, ofLast, { mayPlan });
  if (endsDocument(context, tree, last)) return last;
  // The last page has less room, so this one is not the last after all.
  const room = Math.min(last.geometry.height, page.used - 2 * SLACK);
  const longer = layoutStyled(context, tree, start, usual, { room, mayPlan });
  return endsDocument(context, tree, longer) ? last : longer;
}

/** The fragment of a page that has let go of it. Planning anew could break it elsewhere. */
export function layoutAgain(
  context: LayoutContext,
  tree: BoxTree,
  page: Omit<LaidPage, "fragment">,
): Fragment | undefined {
  const { start, geometry, filling } = page;
  return (filling.orders ? layoutIn(context, tree, start, geometry, filling) : layoutPage(context, tree, start, false))
    ?.fragment;
}

interface Attempt extends LaidPage {
  /** How far down the flow reaches. */
  readonly used: Sp;
}

function isNeedless({ start, next, fragment, used, geometry }: Attempt, { fixed }: BoxTree): boolean {
  if (next || start.index === 0 || start.forced || start.overhangs.length > 0 || !isInvisible(fragment)) return false;
  return fixed.length === 0 || used < LEAST_EMPTY_SHARE * geometry.height;
}

function endsDocument(context: LayoutContext, tree: BoxTree, { next }: LaidPage): boolean {
  if (!next) return true;
  if (next.forced) return false;
  // The first line of the next page is enough to tell that it is needed.
  const peek = (room?: Sp): Attempt =>
    layoutStyled(context, tree, next, styleOfPage(context, tree, next), { room, mayPlan: false });
  return isInvisible(peek(0).fragment) && isNeedless(peek(), tree);
}

function layoutStyled(
  context: LayoutContext,
  tree: BoxTree,
  start: PageStart,
  style: PageStyle,
  filling: Filling,
): Attempt {
  const base = geometryOf(style);
  if (style.style.bagMargins !== "grow") return layoutIn(context, tree, start, base, filling);
  let geometry = grownMargins(context, base, start.running, []);
  for (let round = 1; ; round++) {
    const page = layoutIn(context, tree, start, geometry, filling);
    // After the first round, margins only grow, so that they settle.
    const needed = grownMargins(context, round === 1 ? base : geometry, start.running, page.marks);
    if (round === MAX_MARGIN_ROUNDS || (needed.top === geometry.top && needed.height === geometry.height)) return page;
    geometry = needed;
  }
}

function layoutIn(
  context: LayoutContext,
  tree: BoxTree,
  start: PageStart,
  given: PageGeometry,
  filling: Filling,
): Attempt {
  const { index, side, name, groupIndex, zoom } = start;
  const skips = isSkipped(start, tree);
  const own = skips ? undefined : start.flow;
  const axes = tree.root.style.writingMode;
  context.viewport = zoomed(given, zoom);
  const fits = given.style.style.size.fitsContent && axes === PHYSICAL;
  const geometry = fits ? zoomed(fitToContent(context, zoomed(given, zoom), own, start.waiting), 1 / zoom) : given;
  const turned = geometryIn(zoomed(geometry, zoom), axes);
  const { width, height, top, style } = turned;
  context.page = {
    height,
    roomBelow: style.height + style.bleed.bottom + EDGE_TOLERANCE - top - height,
    footnoteArea: style.footnoteArea,
    gridBasis: once(() => ({ style: bodyStyleOf(tree.root), top: usualArea(context.styler, tree, start).top - top })),
  };
  const filled: FilledPage & { ahead?: Ahead } =
    own && !fits && bodyStyleOf(tree.root).bagPageBreaking === "optimal"
      ? fillPlanned(context, tree, start, turned, own, filling)
      : fillPage(context, turned, own, start.waiting, { room: filling.room, hasHeight: !fits });
  const cutter = new OverhangCutter(context, turned);
  const carried = start.overhangs.flatMap((overhang) => cutter.place(overhang));
  const area = resolveWithin(context, createFragment(undefined, width, height, filled.children), {
    x: 0,
    y: 0,
    width,
    height,
  });
  const children = [...carried, ...cutter.cut(area, 0, 0).children];
  const fragment = fragmentIn(createFragment(undefined, width, height, children), axes, PHYSICAL);
  const marks = findMarks(fragment);
  const flow = skips ? start.flow : filled.flow;
  const isLast = !flow && filled.waiting.length === 0 && cutter.next.length === 0;
  const forced = flow?.token?.forced;
  const nextName = forced?.page ?? name;
  const next: PageStart = {
    index: index + 1,
    side: side === "left" ? "right" : "left",
    name: nextName,
    groupIndex: skips ? groupIndex : nextName === name && !sideOf(forced?.kind, tree) ? groupIndex + 1 : 0,
    forced: forced?.kind,
    flow,
    waiting: filled.waiting,
    overhangs: cutter.next,
    running: runningAfter(start.running, marks),
    above: start.above + geometry.height,
    zoom,
    ahead: filled.ahead,
  };
  const used = isLast && filled.body ? filled.body.y + usedHeight(filled.body.fragment) : height;
  return {
    start,
    next: isLast ? undefined : next,
    geometry,
    fragment,
    marks,
    used,
    filling: { orders: filled.ahead?.last, ...filling },
  };
}

function fillPlanned(
  context: LayoutContext,
  tree: BoxTree,
  start: PageStart,
  page: PageGeometry,
  flow: Flow,
  filling: Filling,
): FilledPage {
  const { waiting, ahead } = start;
  if (filling.orders) return fillAgain(context, page, flow, waiting, filling.orders, filling.room);
  const spreads = bodyStyleOf(tree.root).bagVarySpreads;
  const pageAt = (later: number) => comingPage(context.styler, tree, start, page, later);
  return fillOptimally(context, { page, flow, waiting, spreads, pageAt }, ahead, filling);
}

function runningAfter(before: readonly Box[], marks: readonly FoundMark[]): readonly Box[] {
  const found = marks.flatMap(({ mark }) => (mark.kind === "running" ? mark.box : []));
  return found.length === 0
    ? before
    : [...new Map([...before, ...found].map((box) => [box.style.runningName, box])).values()];
}

/** Such as the last few points of a box that is as tall as the page and has a margin. */
function isInvisible({ box, line, marks, children, underlay, overlay }: Fragment): boolean {
  if (line || marks || underlay || overlay || (box && (box.kind === "replaced" || hasDecoration(box.style))))
    return false;
  return children.every((child) => isInvisible(child.fragment));
}
