// Collapsing margins (https://drafts.csswg.org/css2/#collapsing-margins). They are found from the styles, before layout,
// since a box must know where it starts to know how much room it has.

import type { Sp } from "../../core/sp.ts";
import type { Size } from "../../css/style/box.ts";
import { hasSizeContainment } from "../../css/style/containment.ts";
import { isTurned } from "../../css/style/writing-mode.ts";
import { type Box, isFloat, isInFlow } from "../boxes/box.ts";
import { type Edges, edgesOf, horizontal } from "./edges.ts";
import { contentLength } from "./sizing.ts";

/** Margins that adjoin. */
export class Strut {
  private positive = 0;
  private negative = 0;
  /** The sides of the floats that stand among these margins. A box that clears one of them ends the strut. */
  private floats: "none" | "left" | "right" | "both" = "none";

  addFloat(side: "left" | "right"): void {
    this.floats = this.floats === "none" || this.floats === side ? side : "both";
  }

  endsAt(clear: Box["style"]["clear"]): boolean {
    return (
      clear !== "none" &&
      this.floats !== "none" &&
      (clear === this.floats || clear === "both" || this.floats === "both")
    );
  }

  add(margin: Sp): void {
    if (margin > this.positive) this.positive = margin;
    else if (margin < this.negative) this.negative = margin;
  }

  clear(): void {
    this.positive = 0;
    this.negative = 0;
    this.floats = "none";
  }

  get size(): Sp {
    return this.positive + this.negative;
  }
}

/** Whether a child in block flow keeps its floats and the margins of its children to itself. */
export function isIndependent({ kind, style }: Box): boolean {
  if (kind !== "block" || isTurned(style) || (style.display !== "block" && style.display !== "list-item")) return true;
  return (style.overflowY !== "visible" && style.overflowY !== "clip") || style.alignContent !== "normal";
}

const isNothing = (size: Size): boolean => size === "auto" || size === 0;

export const isOpenAtTop = (box: Box, edges: Edges): boolean => edges.inset.top === 0 && !isIndependent(box);

export function isOpenAtBottom(box: Box, edges: Edges): boolean {
  const { height, minHeight, aspectRatio } = box.style;
  return (
    edges.inset.bottom === 0 &&
    height === "auto" &&
    isNothing(minHeight) &&
    aspectRatio === "auto" &&
    !hasSizeContainment(box.style) &&
    !isIndependent(box)
  );
}

/** Close enough to the content width for the percentages in the children's margins. */
function innerBasis({ style }: Box, basis: Sp, edges: Edges): Sp {
  const inset = horizontal(edges.inset);
  const width = contentLength(style, style.width, basis, inset) ?? basis - inset - horizontal(edges.margin);
  return Math.max(0, Math.min(width, contentLength(style, style.maxWidth, basis, inset) ?? Infinity));
}

/** Adds the margins that adjoin the top of a box. Returns whether they collapse through it, taking in the bottom ones. */
export function addLeadingMargins(strut: Strut, box: Box, basis: Sp): boolean {
  const { style } = box;
  const edges = edgesOf(style, basis);
  strut.add(edges.margin.top);
  if (box.inlines || !isOpenAtTop(box, edges)) return false;
  const inner = innerBasis(box, basis, edges);
  for (const child of box.children) {
    if (isFloat(child)) strut.addFloat(child.style.float === "left" ? "left" : "right");
    if (!isInFlow(child)) continue;
    if (strut.endsAt(child.style.clear) || !addLeadingMargins(strut, child, inner)) return false;
  }
  const hasHeight = !isNothing(style.height) || !isNothing(style.minHeight) || style.aspectRatio !== "auto";
  if (hasHeight || hasSizeContainment(style) || edges.inset.bottom > 0 || box.extras?.marker) return false;
  strut.add(edges.margin.bottom);
  return true;
}

/** Adds the margins that adjoin the bottom of a box through which they do not collapse. */
export function addTrailingMargins(strut: Strut, box: Box, basis: Sp): void {
  const edges = edgesOf(box.style, basis);
  strut.add(edges.margin.bottom);
  if (box.inlines || !isOpenAtBottom(box, edges)) return;
  const inner = innerBasis(box, basis, edges);
  for (let index = box.children.length - 1; index >= 0; index--) {
    const child = box.children[index];
    if (!isInFlow(child)) continue;
    if (!addLeadingMargins(new Strut(), child, inner)) {
      addTrailingMargins(strut, child, inner);
      return;
    }
    if (child.style.clear !== "none") return;
    addLeadingMargins(strut, child, inner);
  }
}
