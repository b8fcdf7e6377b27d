// Collapsing margins (https://drafts.csswg.org/css2/#collapsing-margins). They are found from the styles, before layout,
// since a box must know where it starts to know how much room it has.

import type { Sp } from "../../core/sp.ts";
import type { Size } from "../../css/style/box.ts";
import { hasSizeContainment } from "../../css/style/containment.ts";
import { perStyle } from "../../css/style/per-style.ts";
import { isTurned } from "../../css/style/writing-mode.ts";
import { definiteLength } from "../../css/values/length.ts";
import { type Box, isFloat, isInFlow } from "../boxes/box.ts";
import { type Edges, edgesOf, horizontal } from "./edges.ts";
import type { Fragment } from "./fragment.ts";
import { contentLength, styleHeights } from "./sizing.ts";

/** Margins that adjoin. */
export class Strut {
  private positive = 0;
  private negative = 0;
  /** What `size` was before the last margin was added. */
  sizeBeforeLast: Sp = 0;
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
    this.sizeBeforeLast = this.size;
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
export const isIndependent = ({ kind, style }: Box): boolean => kind !== "block" || startsContext(style);

const startsContext = perStyle((style) => {
  if (isTurned(style) || (style.display !== "block" && style.display !== "list-item")) return true;
  return (style.overflowY !== "visible" && style.overflowY !== "clip") || style.alignContent !== "normal";
});

/** What the percentages of a box refer to. */
export interface Basis {
  readonly width: Sp;
  readonly height: Sp | undefined;
}

const isNothing = (size: Size, { height }: Basis): boolean =>
  ((size === "stretch" ? height : definiteLength(size, height)) ?? 0) === 0;

export const isOpenAtTop = (box: Box, edges: Edges): boolean => edges.inset.top === 0 && !isIndependent(box);

/** `height` is that of the box's content, if it is definite. */
export function isOpenAtBottom(box: Box, edges: Edges, height: Sp | undefined): boolean {
  const { style } = box;
  const isSized =
    (height !== undefined && style.height !== "auto") || style.aspectRatio !== "auto" || hasSizeContainment(style);
  return edges.inset.bottom === 0 && !isSized && !isIndependent(box);
}

/** Close enough to the content box for the percentages of the children. */
function innerBasis({ style, extras }: Box, basis: Basis, edges: Edges): Basis {
  const inset = horizontal(edges.inset);
  const width = contentLength(style, style.width, basis.width, inset) ?? basis.width - inset - horizontal(edges.margin);
  return {
    width: Math.max(0, Math.min(width, contentLength(style, style.maxWidth, basis.width, inset) ?? Infinity)),
    height: extras?.isWrapper ? basis.height : styleHeights(style, basis.height, edges).height,
  };
}

/** Adds the margins that adjoin the top of a box. Returns whether they collapse through it, taking in the bottom ones. */
export function addLeadingMargins(strut: Strut, box: Box, basis: Basis): boolean {
  const { style } = box;
  const edges = edgesOf(style, basis.width);
  strut.add(edges.margin.top);
  if (box.inlines || !isOpenAtTop(box, edges)) return false;
  const inner = innerBasis(box, basis, edges);
  for (const child of box.children) {
    if (isFloat(child)) strut.addFloat(child.style.float === "left" ? "left" : "right");
    if (!isInFlow(child)) continue;
    if (strut.endsAt(child.style.clear) || !addLeadingMargins(strut, child, inner)) return false;
  }
  const hasHeight =
    (style.height !== "auto" && inner.height) || !isNothing(style.minHeight, basis) || style.aspectRatio !== "auto";
  if (hasHeight || hasSizeContainment(style) || edges.inset.bottom > 0 || box.extras?.marker) return false;
  strut.add(edges.margin.bottom);
  return true;
}

/** Adds the margins that adjoin the bottom of a box through which they do not collapse. `fragment` is its last. */
export function addTrailingMargins(strut: Strut, box: Box, basis: Basis, fragment: Fragment | undefined): void {
  const edges = edgesOf(box.style, basis.width);
  strut.add(edges.margin.bottom);
  if (box.inlines || edges.inset.bottom > 0 || isIndependent(box)) return;
  const inner = innerBasis(box, basis, edges);
  if (!isOpenAtBottom(box, edges, inner.height)) return;
  const isLimited = box.style.maxHeight !== "none" || box.style.minHeight !== "auto";
  for (let index = box.children.length - 1; index >= 0; index--) {
    const child = box.children[index];
    if (!isInFlow(child)) continue;
    if (!addLeadingMargins(new Strut(), child, inner)) {
      const last = fragment?.children.findLast((placed) => placed.fragment.box === child);
      // Where `min-height` or `max-height` takes effect, the child's margin does not adjoin the box's own.
      const isHeld =
        isLimited && fragment && last && fragment.edges.inset.top + last.y + last.fragment.height !== fragment.height;
      if (!isHeld) addTrailingMargins(strut, child, inner, last?.fragment);
      return;
    }
    if (child.style.clear !== "none") return;
    addLeadingMargins(strut, child, inner);
  }
}
