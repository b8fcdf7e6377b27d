// The items at the start or the end of a flex or grid container, whose breaks are also those of the container.
// https://drafts.csswg.org/css-flexbox-1/#pagination
import { isOutOfFlow } from "../../boxes/box.ts";
import type { Fragment, Placed } from "../fragment.ts";

/** From the container in one piece. */
export function edgeItems({ box, children }: Fragment, edge: "start" | "end"): Placed[] {
  const items = children.filter(({ fragment }) => fragment.box && !isOutOfFlow(fragment.box));
  const sign = edge === "start" ? 1 : -1;
  const near = ({ y, fragment }: Placed): number => sign * (edge === "start" ? y : y + fragment.height);
  const far = (item: Placed): number => near(item) + Math.max(1, item.fragment.height);
  const isColumn = box?.kind === "flex" && box.style.flexDirection.startsWith("column");
  const found: Placed[] = [];
  for (const item of items.sort((a, b) => near(a) - near(b))) {
    const hides = (other: Placed): boolean =>
      far(other) <= near(item) &&
      (!isColumn ||
        (other.x < item.x + Math.max(1, item.fragment.width) && item.x < other.x + Math.max(1, other.fragment.width)));
    if (!found.some(hides)) found.push(item);
  }
  return found;
}
