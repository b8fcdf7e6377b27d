// Pages that adapt to their content: a sheet that is as tall as it, and margins that are as tall as their boxes.
import { MAX_PAGE_SIZE } from "../../backend/document/page.ts";
import type { Box } from "../boxes/box.ts";
import { usedHeight } from "../layout/columns/fill.ts";
import { SLACK } from "../layout/edges.ts";
import type { LayoutContext } from "../layout/protocol.ts";
import { factsOf, withRunning } from "./facts.ts";
import { type Flow, fillPage } from "./fill.ts";
import type { FoundMark } from "./found.ts";
import { type PageGeometry, SMALLEST_AREA, withAreaHeight, withMargins } from "./geometry.ts";
import type { Insert } from "./inserts.ts";
import { neededMargins } from "./margin-boxes.ts";

/** For `size: 80mm auto`. What is more than the tallest page that PDF allows goes on to another. */
export function fitToContent(
  context: LayoutContext,
  page: PageGeometry,
  flow: Flow | undefined,
  waiting: readonly Insert[],
): PageGeometry {
  const tallest = withAreaHeight(page, MAX_PAGE_SIZE - (page.style.height - page.height));
  context.page = { height: tallest.height, roomBelow: 0 };
  const { body, insertsHeight } = fillPage(context, tallest, flow, waiting, { hasHeight: false });
  const margin = body && !body.fragment.next ? body.fragment.edges.margin.bottom : 0;
  const needed = (body ? body.y + usedHeight(body.fragment) + margin : 0) + insertsHeight + SLACK;
  return withAreaHeight(page, Math.min(tallest.height, Math.max(3 * SMALLEST_AREA, needed)));
}

/** For `-bag-margins: grow`. `running` are the elements that earlier pages have left, and `marks` those of this one. */
export function grownMargins(
  context: LayoutContext,
  geometry: PageGeometry,
  running: readonly Box[],
  marks: readonly FoundMark[],
): PageGeometry {
  const [top, bottom] = neededMargins(context, geometry, factsOf({ geometry, marks }, withRunning(running)));
  const { margin } = geometry.edges;
  return top === margin.top && bottom === margin.bottom ? geometry : withMargins(geometry, top, bottom);
}
