// An absolutely positioned box that starts above the top of its column starts in one of the columns before it.
import type { Sp } from "../../../core/sp.ts";
import type { Box } from "../../boxes/box.ts";
import { SLACK } from "../edges.ts";
import type { Placed } from "../fragment.ts";
import type { BreakToken, LayoutContext } from "../protocol.ts";

export interface EarlierPieces {
  readonly pieces: readonly Placed[];
  /** Where the box goes on, at the `top` of this column. */
  readonly token: BreakToken | undefined;
  readonly top: Sp;
}

/**
 * Positions are from the content box of the containing block, which has `room` below its top. `undefined` if the box
 * stays where it is, as one does that cannot break at that place.
 */
export function inEarlierColumns(context: LayoutContext, box: Box, whole: Placed, room: Sp): EarlierPieces | undefined {
  const { column } = context;
  if (!column || column.height === Infinity || !whole.space) return undefined;
  const { height, index, stride } = column;
  const top = room - height;
  const count = Math.min(index, Math.ceil((top - whole.y - SLACK) / height));
  if (count <= 0) return undefined;
  const pieces: Placed[] = [];
  let token: BreakToken | undefined;
  for (let back = count; back > 0; back--) {
    const y = token ? top : whole.y + back * height;
    const urgency = token ? "must" : "relaxed";
    const fragment = context.layout(box, { ...whole.space, room: room - y, urgency, fragmentainer: "column" }, token);
    if (!fragment) return undefined;
    pieces.push({ x: whole.x - back * stride, y, fragment });
    token = fragment.next;
    if (!token) break;
  }
  return { pieces, token, top };
}
