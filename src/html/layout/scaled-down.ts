// A design that is too large for the page, and that `transform: scale()` makes fit. Broken by its size in the layout, it
// would come out as slivers on as many pages.
import { toPt } from "../../core/sp.ts";
import type { Box } from "../boxes/box.ts";
import { rectOf } from "../paint/effects.ts";
import { project, transformOf } from "../paint/transform.ts";
import { NO_EDGES } from "./edges.ts";
import type { Fragment } from "./fragment.ts";
import type { LayoutContext, Space } from "./protocol.ts";

/** The box in one piece, if it is taller than a page and its transform brings all of it into the room. */
export function scaledIntoRoom(context: LayoutContext, box: Box, space: Space): Fragment | undefined {
  const [, skew, , , , scale] = transformOf(box.style, { x: 0, y: 0, width: 1, height: 1 }, NO_EDGES);
  if (skew !== 0 || !(scale > 0 && scale < 1)) return undefined;
  const whole = context.layoutWhole(box, space);
  const rect = rectOf(whole, 0, 0);
  const bottom = -project(transformOf(box.style, rect, whole.edges), rect.x, rect.y).y;
  return whole.height > context.page.height && bottom <= toPt(space.room) ? whole : undefined;
}
