// Places floats (https://drafts.csswg.org/css2/#float-position).
import { clamp } from "../../core/numbers.ts";
import type { Sp } from "../../core/sp.ts";
import type { Box } from "../boxes/box.ts";
import { edgesOf, horizontal, SLACK } from "./edges.ts";
import { addFloat, type BrokenFloat, bandAt, clearanceOf, type FloatArea, findBand } from "./exclusions.ts";
import type { Fragment, Placed } from "./fragment.ts";
import {
  type BreakToken,
  type ContentArea,
  createSpace,
  type LayoutContext,
  UNBROKEN,
  type Urgency,
} from "./protocol.ts";

export interface PlacedFloat {
  readonly placed: Placed;
  /** With the new float. */
  readonly floats: FloatArea;
}

/** A broken float reaches this far past the room, so that nothing fits below it. */
export const PAST_THE_END: Sp = 2 * SLACK;

const SHRINK = { autoWidth: "fit" } as const;

export function measureFloat(context: LayoutContext, box: Box, area: ContentArea): Fragment {
  return context.layoutWhole(box, createSpace(area.width, area.height, UNBROKEN, SHRINK));
}

/** Places a float no higher than `from`. `undefined` if it should start in the next fragmentainer. */
export function placeFloat(
  context: LayoutContext,
  box: Box,
  area: ContentArea,
  floats: FloatArea,
  from: Sp,
  urgency: Urgency,
): PlacedFloat | undefined {
  const { margin } = edgesOf(box.style, area.width);
  const whole = measureFloat(context, box, area);
  const width = whole.width + horizontal(margin);
  const lowest = (floats.list.at(-1)?.top ?? -Infinity) - floats.y;
  const start = Math.max(from, lowest, clearanceOf(floats, box.style.clear));
  const [top, band] = findBand(floats, area.width, start, width, whole.height + margin.top + margin.bottom);
  const room = area.room - top - margin.top;
  if (room < -SLACK && urgency !== "must") return undefined;
  const fragment =
    area.fragmentainer === "none"
      ? whole
      : context.layout(box, createSpace(area.width, area.height, area, { ...SHRINK, room, urgency }));
  if (!fragment) return undefined;
  const left = box.style.float === "left" ? band.left : band.right - width;
  return exclude(box, fragment, area, floats, left, top, margin.top);
}

/** Goes on with the floats that the last fragmentainer cut, at the top of their formatting context. */
export function resumeFloats(
  context: LayoutContext,
  broken: readonly BrokenFloat[],
  area: ContentArea,
  empty: FloatArea,
): { children: Placed[]; floats: FloatArea } {
  const children: Placed[] = [];
  let floats = empty;
  for (const rest of broken) {
    const { box, token, insetLeft, insetRight, offset } = rest;
    const inner = { ...area, width: Math.max(0, area.width - insetLeft - insetRight) };
    const space = createSpace(inner.width, undefined, area, { ...SHRINK, urgency: "must" });
    const fragment = context.layout(box, space, token);
    if (!fragment) continue;
    const width = fragment.width + horizontal(edgesOf(box.style, inner.width).margin);
    // This page may have another width than the last, so that the floats must move, or take turns.
    const around = { ...floats, x: insetLeft };
    const band = bandAt(around, inner.width, 0, 0);
    if (band.opensAt !== undefined && band.right - band.left + SLACK < width) {
      const waiting = {
        side: "left",
        left: 0,
        right: area.width,
        top: 0,
        bottom: area.room + PAST_THE_END,
        rest,
        isInline: false,
      } as const;
      floats = { ...floats, list: [...floats.list, waiting] };
      continue;
    }
    const left = clamp(
      box.style.float === "right" ? inner.width - offset - width : offset,
      band.left,
      band.right - width,
    );
    const result = exclude(box, fragment, inner, around, left, 0, 0);
    children.push({ ...result.placed, x: result.placed.x + insetLeft });
    floats = { ...empty, list: result.floats.list };
  }
  return { children, floats: closedBeside(floats, area) };
}

/** Nothing stands beside inline blocks that have left their line, except each other. */
export function closedBeside(floats: FloatArea, area: ContentArea): FloatArea {
  const bottom = Math.max(...floats.list.map((float) => (float.isInline ? float.bottom : -Infinity)));
  if (bottom === -Infinity) return floats;
  const top = floats.list[floats.list.length - 1].top;
  const bar = {
    side: "left",
    left: floats.x,
    right: floats.x + area.width,
    top,
    bottom,
    rest: undefined,
    isInline: false,
  } as const;
  return { ...floats, list: [...floats.list, bar] };
}

/** Records a box whose margin box starts at `left` and `top`. If it is broken, it blocks its side to the very end. */
export function exclude(
  box: Box,
  fragment: Fragment,
  area: ContentArea,
  floats: FloatArea,
  left: Sp,
  top: Sp,
  marginTop: Sp,
): PlacedFloat {
  const { margin } = edgesOf(box.style, area.width);
  const side = box.style.float === "right" ? "right" : "left";
  const right = left + fragment.width + horizontal(margin);
  const end = top + marginTop + fragment.height;
  const rest = (token: BreakToken): BrokenFloat => ({
    box,
    token,
    insetLeft: floats.x,
    insetRight: floats.width - floats.x - area.width,
    offset: side === "left" ? left : area.width - right,
  });
  const limit = area.room === Infinity ? end : Math.max(end, area.room);
  const bottom = fragment.next ? limit + PAST_THE_END : Math.min(end + margin.bottom, Math.max(end, area.room));
  const list = addFloat(floats.list, {
    side,
    left: floats.x + left,
    right: floats.x + right,
    top: floats.y + top,
    bottom: floats.y + bottom,
    rest: fragment.next && rest(fragment.next),
    isInline: box.style.float === "none",
  });
  return { placed: { x: left + margin.left, y: top + marginTop, fragment }, floats: { ...floats, list } };
}
