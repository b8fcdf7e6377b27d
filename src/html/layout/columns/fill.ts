// Pours content into one row of columns of a given height.
import type { Sp } from "../../../core/sp.ts";
import { hasSizeContainment } from "../../../css/style/containment.ts";
import { isTurned } from "../../../css/style/writing-mode.ts";
import { type Box, isOutOfFlow } from "../../boxes/box.ts";
import { layoutColumn } from "../../page/column-notes.ts";
import { THINNEST_SLICE } from "../breaks.ts";
import { type Fragment, isCut } from "../fragment.ts";
import { clipsOverflow } from "../frame.ts";
import { type BreakToken, createSpace, type LayoutContext, type Urgency } from "../protocol.ts";
import type { Geometry } from "./geometry.ts";

export interface ColumnFlow {
  readonly context: LayoutContext;
  readonly box: Box;
  readonly token: BreakToken | undefined;
  /** The last spanner that has been set. */
  readonly passed: Box | undefined;
  readonly geometry: Geometry;
  /** How many columns the row may have. Those beyond the geometry's count overflow the container. */
  readonly most: number;
  /** What percentages refer to. */
  readonly height: Sp | undefined;
  /** Without pages around the columns, a forced page break only ends a column. */
  readonly isPaged: boolean;
  /** As in `Space`. */
  readonly pageY: Sp | undefined;
}

export interface ColumnRow {
  readonly columns: readonly Fragment[];
  readonly height: Sp;
  readonly next: BreakToken | undefined;
  /** Whether more room would not have brought in more: the content has ended, or a spanner or a new page is due. */
  readonly isComplete: boolean;
}

/** `textRooms` may give the text of each column less room. */
export function fillColumns(
  flow: ColumnFlow,
  height: Sp,
  urgency: Urgency,
  textRooms?: readonly Sp[],
): ColumnRow | undefined {
  const { context, box, geometry, passed } = flow;
  // https://drafts.csswg.org/css-break-3/#breaking-rules asks for this much, so that layout gets on.
  const room = urgency === "must" ? Math.max(height, THINNEST_SLICE) : height;
  const space = createSpace(
    geometry.width,
    flow.height,
    { room, urgency, fragmentainer: "column" },
    { pageY: flow.pageY },
  );
  const outer = context.column;
  const scope = {
    height: room,
    stride: geometry.leftOf(1) - geometry.leftOf(0),
    passed,
    depth: outer ? outer.depth + 1 : 0,
  };
  const columns: Fragment[] = [];
  let [next, isComplete] = [flow.token, false];
  while (columns.length < flow.most && !isComplete) {
    context.column = { ...scope, index: columns.length };
    const column = layoutColumn(context, box, space, next, textRooms?.[columns.length]);
    if (!column) break;
    columns.push(column);
    next = column.next;
    const forced = next?.forced;
    isComplete = !next || forced?.spanner !== undefined || (flow.isPaged && !!forced && forced.kind !== "column");
  }
  context.column = outer;
  return columns.length > 0 ? { columns, height, next, isComplete } : undefined;
}

/** Whether no column but the last has ended for want of room. */
export const breaksOnlyWhereForced = ({ columns }: ColumnRow): boolean =>
  columns.every(({ next }) => !next || next.forced !== undefined);

/** The height of what a fragment holds. A broken box reaches the end of its column, however little is in it. */
export function usedHeight(fragment: Fragment, countsAbsolutes = false): Sp {
  const { box, children, edges } = fragment;
  const isClosed = box && (clipsOverflow(box.style) || hasSizeContainment(box.style) || isTurned(box.style));
  if ((fragment.line && !countsAbsolutes) || (isClosed && !fragment.next)) return fragment.height;
  const isSliced = box?.style.height !== "auto" && !fragment.next?.forced;
  let height = !isCut(fragment) || isSliced ? fragment.height : edges.inset.top;
  for (const { y, fragment: child } of children) {
    const takesRoom = child.height > 0 || child.children.length > 0;
    if (takesRoom && (child.box && isOutOfFlow(child.box) ? countsAbsolutes : !fragment.line))
      height = Math.max(height, edges.inset.top + y + usedHeight(child, countsAbsolutes));
  }
  return height;
}
