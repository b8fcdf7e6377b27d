// What makes a box a stacking context, and a containing block though it is not positioned.
import type { ComputedStyle } from "./computed-style.ts";
import { CONTAIN } from "./containment.ts";

/** Whether the box is the containing block of all its positioned descendants, fixed ones too. */
export function containsFixed(style: ComputedStyle): boolean {
  return (
    style.transform.length > 0 ||
    (style.contain & (CONTAIN.layout | CONTAIN.paint)) !== 0 ||
    style.willChange === "containing-block"
  );
}

/** Whether something is done to the box as a whole, which makes it a stacking context. */
export function hasEffects(style: ComputedStyle): boolean {
  return (
    containsFixed(style) ||
    style.opacity < 1 ||
    style.isolation === "isolate" ||
    style.clipPath !== "none" ||
    style.mixBlendMode !== "normal" ||
    style.willChange !== "auto"
  );
}
