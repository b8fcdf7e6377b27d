// How tall a row of columns is, and how many it has (https://drafts.csswg.org/css-multicol-2/#the-multi-column-model).
import type { Sp } from "../../../core/sp.ts";
import { MAX_COLUMNS } from "../../../css/properties/columns.ts";
import type { ComputedStyle } from "../../../css/style/computed-style.ts";
import { PHYSICAL } from "../../../css/style/writing-mode.ts";
import type { Box } from "../../boxes/box.ts";
import { sizeIn } from "../axes/turn.ts";
import { pageYAt } from "../block-child.ts";
import { edgesOf, SLACK } from "../edges.ts";
import { gapOf } from "../items/alignment.ts";
import { largest } from "../items/item.ts";
import type { BreakToken, ContentArea, LayoutContext, Urgency } from "../protocol.ts";
import { atHeight, balanceColumns, DEEPEST_BALANCED } from "./balance.ts";
import { breaksOnlyWhereForced, type ColumnFlow, type ColumnRow, fillColumns, usedHeight } from "./fill.ts";
import type { Geometry } from "./geometry.ts";
import { columnContentOf } from "./spanners.ts";

/** The rows that `column-height` and `column-wrap` ask for. Without a height, a row is wherever its content is. */
export class RowGrid {
  readonly wraps: boolean;
  private readonly height: Sp | undefined;
  private readonly gap: Sp;

  constructor({ columnHeight, columnWrap, rowGap, fontSize }: ComputedStyle, area: ContentArea) {
    this.wraps = columnWrap === "auto" ? columnHeight !== "auto" : columnWrap === "wrap";
    this.height = columnHeight !== "auto" ? columnHeight : this.wraps ? area.height : undefined;
    this.gap = !this.wraps ? 0 : rowGap === "normal" ? fontSize : gapOf(rowGap, area.height);
  }

  private get stride(): Sp {
    return this.wraps && this.height ? this.height + this.gap : Infinity;
  }

  /** How much of its row is left below `y`. Negative in a gap. */
  leftAt(y: Sp): Sp | undefined {
    return this.height === undefined || this.stride === Infinity ? this.height : this.height - (y % this.stride);
  }

  /** Where something of that height starts: at `y`, or in the next row if this one has begun and is too full. */
  startFor(y: Sp, heightOf: () => Sp): Sp {
    if (this.stride === Infinity || y % this.stride === 0) return y;
    return heightOf() <= (this.leftAt(y) ?? 0) + SLACK ? y : y - (y % this.stride) + this.stride;
  }

  /** The end of the row that holds content down to `y`. */
  endOf(y: Sp): Sp {
    return this.stride === Infinity || y === 0 ? y : y + Math.max(0, (this.leftAt(y - 1) ?? 1) - 1);
  }

  /** The top of the row that follows a full one. */
  after(y: Sp): Sp {
    return this.endOf(y) + this.gap;
  }
}

export interface ColumnContainer {
  readonly context: LayoutContext;
  readonly box: Box;
  readonly area: ContentArea;
  readonly geometry: Geometry;
  readonly rows: RowGrid;
}

export interface SettledRow extends ColumnRow {
  /** Whether it is the page or an outer column that limits it. */
  readonly endsAtBreak: boolean;
  readonly ruleHeight: Sp;
}

/** Lays out the row that starts at `top`, with the flow after `token`. */
export function layoutRow(
  container: ColumnContainer,
  token: BreakToken | undefined,
  passed: Box | undefined,
  top: Sp,
  urgency: Urgency,
): SettledRow | undefined {
  const { context, box, area, geometry, rows } = container;
  const isPaged = area.fragmentainer !== "none";
  const room = area.room - top;
  const mostHeight = area.grows ? Infinity : (area.height ?? Math.max(area.minHeight, area.maxHeight));
  const heightLeft = mostHeight - area.consumed - top;
  // Below a height that the columns beside each other have used up, more rows of the same height follow.
  const isSurplus = heightLeft <= SLACK && token !== undefined && !token.forced?.spanner;
  const ownLimit = rows.leftAt(top) ?? (isSurplus ? mostHeight : Math.max(0, heightLeft));
  // Columns that are exactly as tall as the page go on on the next, rather than beside it.
  const margin = area.fragmentainer === "page" ? SLACK : -SLACK;
  const endsAtBreak = isPaged && room <= ownLimit + margin;
  const most = endsAtBreak || rows.wraps ? geometry.count : columnsOnPaper(container);
  const flowBox = columnContentOf(context, box).flow;
  const pageY = pageYAt(area, top);
  const flow = { context, box: flowBox, token, passed, geometry, most, height: area.height, isPaged, pageY };
  const endsPage = endsAtBreak && area.fragmentainer === "page" && pageY !== undefined;
  const textRooms = endsPage ? context.steering?.columnRooms(flow, pageY) : undefined;
  const full = fillColumns(flow, Math.max(0, Math.min(room, ownLimit)), endsAtBreak ? urgency : "must", textRooms);
  if (!full) return undefined;
  const used = largest(full.columns, (column) => usedHeight(column));
  if (urgency !== "must" && used > Math.max(0, room) + SLACK && (endsAtBreak || area.fragmentainer === "page"))
    return undefined;
  const row = settle(container, flow, full, used, endsAtBreak);
  const fillsBox = !row.next && area.height !== undefined && !area.grows && !rows.wraps;
  return { ...row, endsAtBreak, ruleHeight: Math.max(row.height, fillsBox ? Math.min(heightLeft, room) : 0) };
}

/** Columns that find no room in the container go beside it. Those that would be off the paper there form another row. */
function columnsOnPaper({ context, box, area, geometry: { count, width, gap } }: ColumnContainer): number {
  const { margin } = edgesOf(box.style, area.width);
  const start = Math.min(0, box.style.direction === "rtl" ? margin.right : margin.left);
  const paper = sizeIn(context.viewport, PHYSICAL, box.style.axes).width - start;
  return Math.max(count, Math.min(MAX_COLUMNS, Math.floor((paper + gap) / Math.max(1, width + gap))));
}

/** The row at its final height. `full` has all the height that it may have, and its content takes `used` of that. */
function settle(
  { context, box, area, geometry, rows }: ColumnContainer,
  flow: ColumnFlow,
  full: ColumnRow,
  used: Sp,
  endsAtBreak: boolean,
): ColumnRow {
  const isFilled = !breaksOnlyWhereForced(full);
  const shrunk = (): ColumnRow => atHeight(flow, full, Math.min(used, full.height));
  if (!full.isComplete) {
    if (full.height === Infinity || (!isFilled && (!endsAtBreak || rows.wraps))) return shrunk();
    // Another row must not start on top of what cannot break. Rows of a given height keep their places.
    return rows.wraps && !endsAtBreak && full.height > 0 ? full : { ...full, height: Math.max(used, full.height) };
  }
  if (isFilled && full.columns.length > geometry.count) return full;
  // Outer columns that are being balanced give no height to fill.
  const mustBalance = full.next?.forced?.spanner !== undefined || (flow.isPaged && full.height === Infinity);
  const depth = context.column ? context.column.depth + 1 : 0;
  if ((box.style.columnFill !== "auto" || mustBalance) && depth < DEEPEST_BALANCED) return balanceColumns(flow, full);
  return isFilled || (area.height !== undefined && !area.grows) ? full : shrunk();
}
