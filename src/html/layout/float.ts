// Places floats (https://drafts.csswg.org/css2/#float-position).
import { clamp } from "../../core/numbers.ts";
import type { Sp } from "../../core/sp.ts";
import type { Box } from "../boxes/box.ts";
import { avoidsBreakInside } from "./breaks.ts";
import { edgesOf, horizontal, SLACK } from "./edges.ts";
import { addFloat, bandAt, clearanceOf, type FloatArea, findBand } from "./exclusions.ts";
import { holdsForcedBreak } from "./forced-breaks.ts";
import { createFragment, type Fragment, isCut, type Placed } from "./fragment.ts";
import { reachOf } from "./items/plan.ts";
import {
  type BreakToken,
  type ContentArea,
  createSpace,
  type LayoutContext,
  UNBROKEN,
  type Urgency,
} from "./protocol.ts";
import type { Contour } from "./shapes/contour.ts";
import { contourOf } from "./shapes/float-shape.ts";

export interface PlacedFloat {
  readonly placed: Placed;
  /** With the new float. */
  readonly floats: FloatArea;
}

/** A broken float reaches this far past the room, so that nothing fits below it. */
export const PAST_THE_END: Sp = 2 * SLACK;

const SHRINK = { autoWidth: "fit" } as const;

const notMeasured = (): { last?: [width: Sp, height: Sp | undefined, Fragment] } => ({});

/** A line asks several times for each of its floats, which would multiply where floats are nested. */
export function measureFloat(context: LayoutContext, box: Box, { width, height }: ContentArea): Fragment {
  const known = context.recent(box, notMeasured);
  if (known.last?.[0] !== width || known.last[1] !== height)
    known.last = [width, height, context.layoutWhole(box, createSpace(width, height, UNBROKEN, SHRINK))];
  return known.last[2];
}

/** The token of a float that starts in the next fragmentainer. */
const NOT_STARTED: BreakToken = { consumed: 0, forced: undefined, state: undefined };

/** Whether the fragment only stands for a float that has not started. It is not to be painted. */
export const isPostponed = ({ next }: Fragment): boolean => next === NOT_STARTED;

/** Places a float no higher than `from`, or else postpones it. The flow around it goes on in either case. */
export function placeFloat(
  context: LayoutContext,
  box: Box,
  area: ContentArea,
  floats: FloatArea,
  from: Sp,
  urgency: Urgency,
): PlacedFloat {
  const { margin } = edgesOf(box.style, area.width);
  const whole = measureFloat(context, box, area);
  const width = whole.width + horizontal(margin);
  const lowest = (floats.list.at(-1)?.top ?? -Infinity) - floats.y;
  const start = Math.max(from, lowest, clearanceOf(floats, box.style.clear));
  const [top, band] = findBand(floats, area.width, start, width, whole.height + margin.top + margin.bottom);
  const room = area.room - top - margin.top;
  if (room < -SLACK && urgency !== "must") return postpone(box, area, floats);
  const fits = (): boolean =>
    area.fragmentainer === "page" && reachOf(whole) <= room && !holdsForcedBreak(context, box);
  const fragment =
    area.fragmentainer === "none" || fits()
      ? whole
      : context.layout(box, createSpace(area.width, area.height, area, { ...SHRINK, room, urgency }));
  if (!fragment) return postpone(box, area, floats);
  // The margins of a float are not dropped at a break, so they count for one that is to stay whole.
  if (urgency === "strict" && fragment.height + margin.bottom > room + SLACK && avoidsBreakInside(box, area))
    return postpone(box, area, floats);
  const left = box.style.float === "left" ? band.left : band.right - width;
  return exclude(box, fragment, area, floats, left, top, margin.top, contourOf(box, whole, area.width));
}

/** It lies just past the end, so that later floats and what clears it wait too. */
function postpone(box: Box, area: ContentArea, floats: FloatArea, next = NOT_STARTED): PlacedFloat {
  const top = floats.y + area.room + PAST_THE_END;
  const side = box.style.float === "right" ? "right" : "left";
  return {
    placed: {
      x: 0,
      y: 0,
      fragment: createFragment(box, 0, 0, undefined, { next, isFirst: false, decoration: "none" }),
    },
    floats: addFloat(floats, { side, left: 0, right: 0, top, bottom: top, goesOn: true, isInline: false }),
  };
}

/** Goes on with a float that the last fragmentainer cut. It stays `offset` from its side, where it can. */
export function resumeFloat(
  context: LayoutContext,
  { box, token, offset }: { box: Box; token: BreakToken; offset: Sp },
  area: ContentArea,
  floats: FloatArea,
): PlacedFloat | undefined {
  if (token === NOT_STARTED) {
    const urgency = area.urgency === "must" && floats.list.length > 0 ? "relaxed" : area.urgency;
    const result = placeFloat(context, box, area, floats, 0, urgency);
    // At the top of a fragmentainer, waiting once more would not help.
    return isPostponed(result.placed.fragment) && floats.list.length === 0 && urgency === "strict" ? undefined : result;
  }
  const fragment = context.layout(box, createSpace(area.width, area.height, area, SHRINK), token);
  if (!fragment) return undefined;
  const { margin } = edgesOf(box.style, area.width);
  const width = fragment.width + horizontal(margin);
  const wanted = box.style.float === "right" ? area.width - offset - width : offset;
  if (token.isOverflow) return { placed: { x: wanted + margin.left, y: 0, fragment }, floats };
  // This page may have another width than the last, so that the floats must move, or take turns.
  const band = bandAt(floats, area.width, 0, 0);
  const isTooWide = band.right - band.left + SLACK < width;
  const contour =
    box.style.shapeOutside === "none" ? undefined : contourOf(box, measureFloat(context, box, area), area.width);
  if (isTooWide && band.opensAt === undefined) return exclude(box, fragment, area, floats, wanted, 0, 0, contour);
  if (isTooWide && area.room < Infinity) {
    const waiting = postpone(box, area, floats, token);
    return { ...waiting, placed: { ...waiting.placed, x: box.style.float === "right" ? area.width : 0 } };
  }
  return exclude(box, fragment, area, floats, clamp(wanted, band.left, band.right - width), 0, 0, contour);
}

/** Nothing stands beside inline blocks that have left their line, except each other. */
export function closedBeside(floats: FloatArea, area: ContentArea): FloatArea {
  const bottom = floats.list.reduce((end, float) => (float.isInline ? Math.max(end, float.bottom) : end), -Infinity);
  if (bottom === -Infinity) return floats;
  const top = floats.list.findLast((float) => float.isInline)?.top ?? bottom;
  const goesOn = floats.list.some((float) => float.isInline && float.goesOn);
  const [left, right] = [floats.x, floats.x + area.width];
  return addFloat(floats, { side: "left", left, right, top, bottom, goesOn, isInline: false });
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
  contour?: Contour,
): PlacedFloat {
  const { margin } = edgesOf(box.style, area.width);
  const end = top + marginTop + fragment.height;
  const limit = Math.max(end, area.room);
  const goesOn = isCut(fragment);
  const bottom = goesOn ? (limit === Infinity ? end : limit) + PAST_THE_END : Math.min(end + margin.bottom, limit);
  return {
    placed: { x: left + margin.left, y: top + marginTop, fragment },
    floats: addFloat(floats, {
      side: box.style.float === "right" ? "right" : "left",
      left: floats.x + left,
      right: floats.x + left + fragment.width + horizontal(margin),
      top: floats.y + top,
      bottom: floats.y + bottom,
      goesOn,
      isInline: box.style.float === "none",
      shape: contour && { contour, above: fragment.isFirst ? 0 : margin.top + (fragment.slice?.above ?? 0) },
    }),
  };
}
