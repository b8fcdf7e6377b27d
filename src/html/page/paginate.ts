// Lays out one page from the state that the last one left (https://drafts.csswg.org/css-page-3/).
import { PHYSICAL } from "../../css/style/writing-mode.ts";
import type { BoxTree } from "../boxes/build.ts";
import { resolveWithin } from "../layout/absolute.ts";
import { fragmentIn } from "../layout/axes/turn.ts";
import { boxIn } from "../layout/axes/views.ts";
import { breakBefore, pageNameAt } from "../layout/breaks.ts";
import { createFragment, type Fragment } from "../layout/fragment.ts";
import type { ForcedBreak, LayoutContext } from "../layout/protocol.ts";
import { hasDecoration } from "../paint/decoration.ts";
import { geometryIn, pagesRunLeftToRight } from "./axes.ts";
import { type Flow, fillPage } from "./fill.ts";
import { type FoundMark, findMarks } from "./found.ts";
import { EDGE_TOLERANCE, geometryOf, type PageGeometry } from "./geometry.ts";
import type { Insert } from "./inserts.ts";
import { type Overhang, OverhangCutter } from "./overhang.ts";

type PageSide = "left" | "right";

/** All that a page depends on, so that a page with the same start and the same references is the same page. */
export interface PageStart {
  /** From 0. */
  readonly index: number;
  readonly side: PageSide;
  readonly name: string;
  /** The place in the run of pages of this name. */
  readonly groupIndex: number;
  /** The break that ended the last page, if it was forced. */
  readonly forced: ForcedBreak["kind"] | undefined;
  readonly flow: Flow | undefined;
  readonly waiting: readonly Insert[];
  readonly overhangs: readonly Overhang[];
}

export interface LaidPage {
  readonly start: PageStart;
  readonly next: PageStart | undefined;
  readonly geometry: PageGeometry;
  /** As large as the page area. */
  readonly fragment: Fragment;
  readonly marks: readonly FoundMark[];
}

function sideOf(kind: string | undefined, { root }: BoxTree): PageSide | undefined {
  if (kind === "left" || kind === "right") return kind;
  if (kind !== "recto" && kind !== "verso") return undefined;
  return (kind === "recto") === pagesRunLeftToRight(root.style) ? "right" : "left";
}

export function firstPage(tree: BoxTree): PageStart {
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
  };
}

/** `undefined` if there turns out to be nothing left to show. */
export function layoutPage(context: LayoutContext, tree: BoxTree, start: PageStart): LaidPage | undefined {
  const { index, side, name, groupIndex } = start;
  const isSkipped = (sideOf(start.forced, tree) ?? side) !== side;
  const blank = isSkipped && start.waiting.length === 0 && start.overhangs.length === 0;
  const geometry = geometryOf(context.styler.pageStyle({ name, index, side, blank, groupIndex }, tree.rootStyle));
  const axes = tree.root.style.writingMode;
  const turned = geometryIn(geometry, axes);
  const { width, height, top, style } = turned;
  context.viewport = geometry;
  context.page = { height, roomBelow: style.height + style.bleed.bottom + EDGE_TOLERANCE - top - height };
  const filled = fillPage(context, turned, isSkipped ? undefined : start.flow, start.waiting);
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
  const flow = isSkipped ? start.flow : filled.flow;
  const isLast = !flow && filled.waiting.length === 0 && cutter.next.length === 0;
  if (isLast && index > 0 && !start.forced && isInvisible(fragment)) return undefined;
  const forced = flow?.token?.forced;
  const nextName = forced?.page ?? name;
  const next: PageStart = {
    index: index + 1,
    side: side === "left" ? "right" : "left",
    name: nextName,
    groupIndex: isSkipped ? groupIndex : nextName === name ? groupIndex + 1 : 0,
    forced: forced?.kind,
    flow,
    waiting: filled.waiting,
    overhangs: cutter.next,
  };
  return { start, next: isLast ? undefined : next, geometry, fragment, marks: findMarks(fragment) };
}

/** Such as the last few points of a box that is as tall as the page and has a margin. */
function isInvisible({ box, line, marks, children, underlay, overlay }: Fragment): boolean {
  if (line || marks || underlay || overlay || (box && (box.kind === "replaced" || hasDecoration(box.style))))
    return false;
  return children.every((child) => isInvisible(child.fragment));
}
