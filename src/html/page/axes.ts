// Pages are filled in the writing mode of the root (https://drafts.csswg.org/css-writing-modes-4/#principal-flow).
import { ownStyle } from "../../css/style/axes.ts";
import type { ComputedStyle } from "../../css/style/computed-style.ts";
import { PHYSICAL, type WritingMode } from "../../css/style/writing-mode.ts";
import { edgesIn, rectIn, sidesIn, sizeIn } from "../layout/axes/turn.ts";
import type { PageGeometry } from "./geometry.ts";

/** https://drafts.csswg.org/css-writing-modes-4/#page-direction */
export function pagesRunLeftToRight({ writingMode, direction }: ComputedStyle): boolean {
  return writingMode === PHYSICAL ? direction === "ltr" : writingMode.endsWith("-lr");
}

export function geometryIn(geometry: PageGeometry, axes: WritingMode): PageGeometry {
  if (axes === PHYSICAL) return geometry;
  const { style, edges } = geometry;
  const { x, y, width, height } = rectIn({ ...geometry, x: geometry.left, y: geometry.top }, style, PHYSICAL, axes);
  const footnoteArea = { ...ownStyle(style.footnoteArea), writingMode: axes, axes };
  return {
    style: { ...style, ...sizeIn(style, PHYSICAL, axes), bleed: sidesIn(style.bleed, PHYSICAL, axes), footnoteArea },
    edges: edgesIn(edges, PHYSICAL, axes),
    left: x,
    top: y,
    width,
    height,
  };
}
