// Pours content into one row of columns of a given height.
import type { Sp } from "../../../core/sp.ts";
import { type Box, isOutOfFlow } from "../../boxes/box.ts";
import type { Fragment } from "../fragment.ts";
import { type BreakToken, createSpace, type LayoutContext, type Urgency } from "../protocol.ts";
import type { Geometry } from "./geometry.ts";

export interface ColumnFlow {
  readonly context: LayoutContext;
  readonly box: Box;
  readonly token: BreakToken | undefined;
  readonly geometry: Geometry;
  /** What percentages refer to. */
  readonly height: Sp | undefined;
  /** Without pages around the columns, a forced page break only ends a column. */
  readonly isPaged: boolean;
}

export interface ColumnRow {
  readonly columns: readonly Fragment[];
  readonly height: Sp;
  readonly next: BreakToken | undefined;
  /** Whether more room would not have brought in more: the content has ended, or a forced break ends the page. */
  readonly isComplete: boolean;
}

export function fillColumns(flow: ColumnFlow, height: Sp, urgency: Urgency): ColumnRow | undefined {
  const { context, box, geometry } = flow;
  const space = createSpace(geometry.width, flow.height, { room: height, urgency, fragmentainer: "column" });
  const columns: Fragment[] = [];
  let next = flow.token;
  while (columns.length < geometry.count) {
    const column = context.layout(box, space, next);
    if (!column) break;
    columns.push(column);
    next = column.next;
    const endsPage = flow.isPaged && next?.forced !== undefined && next.forced.kind !== "column";
    if (!next || endsPage) return { columns, height, next, isComplete: true };
  }
  return columns.length > 0 ? { columns, height, next, isComplete: false } : undefined;
}

/** The height of what a fragment holds. A broken box reaches the end of its column, however little is in it. */
export function usedHeight(fragment: Fragment): Sp {
  if (!fragment.next || fragment.children.length === 0) return fragment.height;
  let height = 0;
  for (const { y, fragment: child } of fragment.children) {
    const takesRoom = (child.height > 0 || child.children.length > 0) && !(child.box && isOutOfFlow(child.box));
    if (takesRoom) height = Math.max(height, y + usedHeight(child));
  }
  return fragment.edges.inset.top + height;
}
