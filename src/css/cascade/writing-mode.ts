// What the cascade does for writing modes.
import { clamp } from "../../core/numbers.ts";
import type { Sp } from "../../core/sp.ts";
import type { Field, Property } from "../properties/registry.ts";
import { fieldsIn } from "../style/axes.ts";
import type { MaxSize, Size } from "../style/box.ts";
import type { ComputedStyle } from "../style/computed-style.ts";
import { PHYSICAL, type Room } from "../style/writing-mode.ts";

/** What logical properties depend on. */
export type Flow = Pick<ComputedStyle, "direction" | "writingMode">;

/** The field that a longhand sets (https://drafts.csswg.org/css-logical-1/#box). */
export function fieldOf(target: Pick<Property, "ltr" | "rtl" | "isLogical">, { direction, writingMode }: Flow): Field {
  const field = target[direction];
  return writingMode === PHYSICAL || !target.isLogical ? field : (fieldsIn(writingMode, PHYSICAL).get(field) ?? field);
}

type Draft = { -readonly [Name in Field]: ComputedStyle[Name] };

/** https://drafts.csswg.org/css-writing-modes-4/#block-flow */
export function adjustWritingMode(style: Draft, parent: ComputedStyle | undefined): void {
  if (!parent) return;
  if (parent.overflowY !== "visible" && parent.overflowY !== "clip") style.scrollport = roomOf(parent);
  if (style.writingMode === parent.writingMode) return;
  if (style.display === "inline") style.display = "inline-block";
  const [inner, outer] = [roomOf(parent), style.scrollport];
  style.orthogonalRoom = outer
    ? { width: Math.min(inner.width, outer.width), height: Math.min(inner.height, outer.height) }
    : inner;
}

/** https://drafts.csswg.org/css-writing-modes-4/#orthogonal-auto */
function roomOf(style: ComputedStyle): Room {
  const along = (size: Size, min: Size, max: MaxSize, edges: readonly unknown[]): Sp => {
    const fixed = (length: unknown, otherwise: Sp): Sp => (typeof length === "number" ? length : otherwise);
    const inset = style.boxSizing === "border-box" ? edges.reduce<Sp>((sum, edge) => sum + fixed(edge, 0), 0) : 0;
    return Math.max(0, clamp(fixed(size, Infinity), fixed(min, 0), fixed(max, Infinity)) - inset);
  };
  const across = [style.paddingLeft, style.paddingRight, style.borderLeftWidth, style.borderRightWidth];
  const down = [style.paddingTop, style.paddingBottom, style.borderTopWidth, style.borderBottomWidth];
  return {
    width: along(style.width, style.minWidth, style.maxWidth, across),
    height: along(style.height, style.minHeight, style.maxHeight, down),
  };
}
