// What makes a box a stacking context, and a containing block though it is not positioned.
import { hasMask } from "./background.ts";
import type { ComputedStyle } from "./computed-style.ts";
import { CONTAIN } from "./containment.ts";
import { perStyle } from "./per-style.ts";

/** Whether the box shows its children in perspective, or keeps their depth. */
export const givesDepth = ({ perspective, transformStyle }: ComputedStyle): boolean =>
  perspective !== "none" || transformStyle !== "flat";

/** Whether the box is the containing block of all its positioned descendants, fixed ones too. */
export const containsFixed = perStyle(
  (style) =>
    style.transform.length > 0 ||
    style.filter.length > 0 ||
    givesDepth(style) ||
    (style.isInDepth && style.backfaceVisibility === "hidden") ||
    (style.contain & (CONTAIN.layout | CONTAIN.paint)) !== 0 ||
    style.willChange === "containing-block",
);

/** Whether something is done to the box as a whole, which makes it a stacking context. */
export const hasEffects = perStyle((style) => containsFixed(style) || isGroup(style) || style.willChange !== "auto");

/** Whether the box is painted flat, as one picture (https://drafts.csswg.org/css-transforms-2/#grouping-property-values). */
export function isGroup(style: ComputedStyle): boolean {
  return (
    style.opacity < 1 ||
    style.filter.length > 0 ||
    hasMask(style) ||
    style.isolation === "isolate" ||
    style.clipPath !== "none" ||
    style.mixBlendMode !== "normal"
  );
}
