// Multi-column layout (https://drafts.csswg.org/css-multicol-1/): rows of columns, and spanners between them.
import type { Sp } from "../../../core/sp.ts";
import type { Box } from "../../boxes/box.ts";
import { breakBetween } from "../breaks.ts";
import { SLACK } from "../edges.ts";
import type { Placed } from "../fragment.ts";
import { largest } from "../items/item.ts";
import {
  type BreakToken,
  type Content,
  type ContentArea,
  createSpace,
  type ForcedBreak,
  type FormattingContext,
  type LayoutContext,
  type Urgency,
  type Widths,
} from "../protocol.ts";
import { balanceColumns, shrinkToContent } from "./balance.ts";
import { type ColumnFlow, type ColumnRow, fillColumns, usedHeight } from "./fill.ts";
import { columnGapOf, columnGeometry, type Geometry } from "./geometry.ts";
import { columnRules } from "./rules.ts";
import { type Segment, segmentsOf } from "./segments.ts";

export interface ColumnsState {
  readonly segment: number;
  readonly token: BreakToken | undefined;
}

export const columnsLayout: FormattingContext<ColumnsState> = {
  widths: columnsWidths,
  layout: (context, box, area, state) =>
    new Columns(context, box, area).layout(state ?? { segment: 0, token: undefined }),
};

function columnsWidths(context: LayoutContext, box: Box): Widths {
  const { columnCount, columnWidth } = box.style;
  const count = columnCount === "auto" ? 1 : columnCount;
  const inColumns = (width: Sp): Sp => count * width + (count - 1) * columnGapOf(box.style, undefined);
  const widths = context.memo(box, segmentsOf).map((segment): Widths => {
    const { min, max } = context.contentWidths(segment.box);
    if (segment.spans) return { min, max };
    if (columnWidth === "auto") return { min: inColumns(min), max: inColumns(max) };
    return { min: Math.min(min, columnWidth), max: inColumns(Math.max(max, columnWidth)) };
  });
  return { min: largest(widths, ({ min }) => min), max: largest(widths, ({ max }) => max) };
}

/** What a segment did: it ended, could not start, or goes on after a token. */
type Outcome = "ended" | "refused" | BreakToken;

class Columns {
  private readonly segments: readonly Segment[];
  private readonly geometry: Geometry;
  private readonly placed: Placed[] = [];
  private bottom: Sp = 0;

  constructor(
    private readonly context: LayoutContext,
    private readonly box: Box,
    private readonly area: ContentArea,
  ) {
    this.segments = context.memo(box, segmentsOf);
    this.geometry = columnGeometry(box.style, area.width);
  }

  layout(start: ColumnsState): Content<ColumnsState> | undefined {
    const { area, segments } = this;
    let allowed: { segment: number; placedCount: number; bottom: Sp } | undefined;
    for (let segment = start.segment; segment < segments.length; segment++) {
      const isFirst = segment === start.segment;
      const rule = isFirst ? "avoid" : breakBetween(segments[segment - 1].box, segments[segment].box, area);
      if (typeof rule === "object") return this.content({ segment, token: undefined }, rule);
      if (rule === "auto") allowed = { segment, placedCount: this.placed.length, bottom: this.bottom };
      const token = isFirst ? start.token : undefined;
      let outcome = this.place(segment, token, this.bottom > 0 ? "strict" : area.urgency);
      if (outcome === "refused") {
        if (allowed) {
          this.placed.length = allowed.placedCount;
          this.bottom = allowed.bottom;
          return this.content({ segment: allowed.segment, token: undefined });
        }
        if (isFirst || area.urgency === "strict") return undefined;
        outcome = this.place(segment, token, "relaxed");
      }
      if (outcome === "refused") return this.content({ segment, token });
      if (outcome === "ended") continue;
      // A column break is used up by these columns.
      const isOuter = segments[segment].spans || outcome.forced?.kind !== "column";
      return this.content({ segment, token: outcome }, isOuter ? outcome.forced : undefined);
    }
    return this.content();
  }

  private place(index: number, token: BreakToken | undefined, urgency: Urgency): Outcome {
    const { context, area } = this;
    const { spans, box } = this.segments[index];
    if (!spans) return this.placeColumns(index, token, urgency);
    const space = createSpace(area.width, area.height, area, { room: area.room - this.bottom, urgency });
    const fragment = context.layout(box, space, token);
    if (!fragment) return "refused";
    this.placed.push({ x: 0, y: this.bottom, fragment });
    this.bottom += fragment.height;
    return fragment.next ?? "ended";
  }

  /** Columns that the container's height leaves over go on in another row: beside it, they would be off the paper. */
  private placeColumns(index: number, start: BreakToken | undefined, urgency: Urgency): Outcome {
    const { context, area, geometry } = this;
    const isPaged = area.fragmentainer !== "none";
    const isLast = index === this.segments.length - 1;
    const heightLeft = (area.height ?? Math.max(area.minHeight, area.maxHeight)) - area.consumed - this.bottom;
    const ownLimit = heightLeft > 0 ? heightLeft : Infinity;
    for (let token = start; ; ) {
      const flow = { context, box: this.segments[index].box, token, geometry, height: area.height, isPaged };
      const room = area.room - this.bottom;
      const endsAtBreak = isPaged && room <= ownLimit + SLACK;
      const full = this.fullRow(flow, Math.min(room, ownLimit), endsAtBreak, token === start ? urgency : "strict");
      if (!full) return token && token !== start ? token : "refused";
      const row = this.settle(flow, full, isLast);
      this.addRow(row, isLast && row.isComplete && area.height !== undefined ? Math.min(heightLeft, room) : 0);
      if (!row.next) return "ended";
      if (row.isComplete || endsAtBreak) return row.next;
      token = row.next;
    }
  }

  private fullRow(flow: ColumnFlow, height: Sp, endsAtBreak: boolean, urgency: Urgency): ColumnRow | undefined {
    const row = fillColumns(flow, height, endsAtBreak ? urgency : "must");
    const overflows = row && largest(row.columns, usedHeight) > this.area.room - this.bottom + SLACK;
    return overflows && urgency !== "must" ? undefined : row;
  }

  private settle(flow: ColumnFlow, full: ColumnRow, isLast: boolean): ColumnRow {
    const { columnFill } = this.box.style;
    if (full.isComplete)
      return columnFill !== "auto" || !isLast ? balanceColumns(flow, full) : shrinkToContent(flow, full);
    const used = largest(full.columns, usedHeight);
    return used > full.height || full.height === Infinity ? { ...full, height: used } : full;
  }

  private addRow({ columns, height }: ColumnRow, leastRuleHeight: Sp): void {
    const { geometry, bottom: y } = this;
    const ruleHeight = Math.max(height, leastRuleHeight);
    this.placed.push(...columnRules(this.context, this.box, geometry, columns.length, y, ruleHeight));
    for (const [index, fragment] of columns.entries()) this.placed.push({ x: geometry.leftOf(index), y, fragment });
    this.bottom += height;
  }

  private content(rest?: ColumnsState, forced?: ForcedBreak): Content<ColumnsState> {
    let firstBaseline: Sp | undefined;
    let lastBaseline: Sp | undefined;
    for (const { y, fragment } of this.placed) {
      if (fragment.firstBaseline !== undefined) firstBaseline ??= y + fragment.firstBaseline;
      if (fragment.lastBaseline !== undefined) lastBaseline = Math.max(lastBaseline ?? 0, y + fragment.lastBaseline);
    }
    return { children: this.placed, height: this.bottom, rest, forced, firstBaseline, lastBaseline };
  }
}
