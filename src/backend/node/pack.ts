// hpack and vpack: measure a list and set its glue.
import type { Sp } from "../../core/sp.ts";
import { hlist, vlist } from "./create.ts";
import { assertDepth, assertEnds } from "./list.ts";
import type { Dimensions, Glue, GlueOrder, HList, Node, Phrase, PhrasePart, VList } from "./nodes.ts";

/** The badness of a box that cannot stretch far enough. */
export const INFINITELY_BAD = 10000;
/** The badness of a box that cannot shrink far enough. */
export const OVERFULL = 1000000;

export interface Measure extends Dimensions {
  /** By order of infinity. */
  readonly stretch: Sp[];
  readonly shrink: Sp[];
}

export function emptyMeasure(): Measure {
  return { width: 0, height: 0, depth: 0, stretch: [0, 0, 0, 0], shrink: [0, 0, 0, 0] };
}

/** 100 times the cube of the share of its stretch or shrink that glue must give. */
export function badness(needed: Sp, available: Sp): number {
  if (needed <= 0) return 0;
  const share = needed / available;
  return available > 0 ? Math.min(INFINITELY_BAD, Math.round(100 * (share * share * share))) : INFINITELY_BAD;
}

function addGlue(measure: Measure, glue: Glue): void {
  measure.stretch[glue.stretchOrder] += glue.stretch;
  measure.shrink[glue.shrinkOrder] += glue.shrink;
}

function addSpaces(measure: Measure, { parts }: Phrase): void {
  for (const { stretch, shrink } of parts) {
    measure.stretch[0] += stretch;
    measure.shrink[0] += shrink;
  }
}

/** The natural size of a horizontal list, up to but without `stop`. */
export function measureHorizontal(
  head: Node | null,
  stop: Node | null = null,
  total = emptyMeasure(),
  depth = 0,
): Measure {
  assertEnds(head);
  assertDepth(depth);
  const reach = (above: Sp, below: Sp, rise: Sp): void => {
    total.height = Math.max(total.height, above + rise);
    total.depth = Math.max(total.depth, below - rise);
  };
  for (let node = head; node && node !== stop; node = node.next) {
    if (node.kind === "disc") measureHorizontal(node.replace, null, total, depth + 1);
    else if (node.kind !== "penalty" && "width" in node) total.width += node.width;
    if (node.kind === "phrase") addSpaces(total, node);
    if (node.kind === "glue") addGlue(total, node);
    else if (node.kind === "phrase" || node.kind === "run")
      reach(node.style.ascent, node.style.descent, node.style.rise);
    else if (node.kind === "glyph") reach(node.height, node.depth, node.yOffset + (node.style?.rise ?? 0));
    else if ("height" in node) reach(node.height, node.depth, "shift" in node ? -node.shift : 0);
  }
  return total;
}

/** Adds one node of a vertical list. The depth is that of the last box. */
export function addVertical(total: Measure, node: Node): void {
  if (node.kind === "glue" || node.kind === "kern") {
    total.height += total.depth + node.width;
    total.depth = 0;
    if (node.kind === "glue") addGlue(total, node);
  } else if (node.kind === "run" || "height" in node) {
    total.height += total.depth + (node.kind === "run" ? node.style.ascent : node.height);
    total.depth = node.kind === "run" ? node.style.descent : node.depth;
    total.width = Math.max(total.width, node.width + ("shift" in node ? node.shift : 0));
  }
}

export function measureVertical(head: Node | null): Measure {
  assertEnds(head);
  const total = emptyMeasure();
  for (let node = head; node; node = node.next) addVertical(total, node);
  return total;
}

/** Spreads `excess` over the glue of the highest order. Finite glue never shrinks past its limit. */
export function setGlue(box: HList | VList, excess: Sp, measure: Measure): void {
  if (excess === 0) return;
  const totals = excess > 0 ? measure.stretch : measure.shrink;
  const order = Math.max(
    0,
    totals.findLastIndex((total) => total !== 0),
  ) as GlueOrder;
  box.glueOrder = order;
  box.glueSet = totals[order] === 0 ? 0 : excess / totals[order];
  if (order > 0) return;
  box.badness = -excess > totals[0] ? OVERFULL : badness(Math.abs(excess), totals[0]);
  box.glueSet = Math.max(-1, box.glueSet);
}

/** The length of `glue` as set in `box`. */
export function glueLength(glue: Glue, box: HList | VList): number {
  if (box.glueSet > 0)
    return glue.stretchOrder === box.glueOrder ? glue.width + box.glueSet * glue.stretch : glue.width;
  return glue.shrinkOrder === box.glueOrder ? glue.width + box.glueSet * glue.shrink : glue.width;
}

/** The length of a word or a space of a phrase, as set in `box`. */
export function partLength({ word, width, stretch, shrink }: PhrasePart, box: HList): number {
  if (word) return width * (1 + box.expansion);
  return box.glueOrder === 0 ? width + box.glueSet * (box.glueSet > 0 ? stretch : shrink) : width;
}

/** Packs a list side by side, at its natural width or to `width`. */
export function hpack(head: Node | null, width?: Sp): HList {
  const natural = measureHorizontal(head);
  const box = hlist(head, width ?? natural.width, natural.height, natural.depth);
  setGlue(box, box.width - natural.width, natural);
  return box;
}

/** Stacks a list, at its natural height or to `height`. */
export function vpack(head: Node | null, height?: Sp): VList {
  const natural = measureVertical(head);
  const box = vlist(head, natural.width, height ?? natural.height, natural.depth);
  setGlue(box, box.height - natural.height, natural);
  return box;
}
