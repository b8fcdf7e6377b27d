// Multi-column layout (https://drafts.csswg.org/css-multicol-2/): rows of columns, and spanners between them.
import type { Sp } from "../../../core/sp.ts";
import type { Box } from "../../boxes/box.ts";
import { pageYAt } from "../block-child.ts";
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
  UNBROKEN,
  type Urgency,
  type Widths,
} from "../protocol.ts";
import { breaksOnlyWhereForced } from "./fill.ts";
import { columnGapOf, columnGeometry, type Geometry } from "./geometry.ts";
import { layoutRow, RowGrid } from "./row.ts";
import { columnRules } from "./rules.ts";
import { columnContentOf, type SpannerSlot } from "./spanners.ts";

/** How far the columns and the spanners between them have come. */
interface Position {
  /** Where the flow goes on. */
  readonly token: BreakToken | undefined;
  /** The last spanner that the flow has met, and whether that comes next, from `spannerToken` on. */
  readonly slot: SpannerSlot | undefined;
  readonly isAtSpanner: boolean;
  readonly spannerToken?: BreakToken;
}

/** Content that overflows a spanner. */
interface Overflow {
  readonly box: Box;
  readonly token: BreakToken;
}

export interface ColumnsState {
  /** Left out, only `overflows` go on. */
  readonly position: Position | undefined;
  readonly overflows: readonly Overflow[];
}

const START: ColumnsState = { position: { token: undefined, slot: undefined, isAtSpanner: false }, overflows: [] };

export const columnsLayout: FormattingContext<ColumnsState> = {
  widths: columnsWidths,
  layout: (context, box, area, state) => new Columns(context, box, area).layout(state ?? START),
};

function columnsWidths(context: LayoutContext, box: Box): Widths {
  const { columnCount, columnWidth } = box.style;
  const count = columnCount === "auto" ? 1 : columnCount;
  const inColumns = (width: Sp): Sp => count * width + (count - 1) * columnGapOf(box.style, undefined);
  const { flow, slots } = columnContentOf(context, box);
  const { min, max } = context.contentWidths(flow);
  const widths = [
    columnWidth === "auto"
      ? { min: inColumns(min), max: inColumns(max) }
      : { min: Math.min(min, columnWidth), max: inColumns(Math.max(max, columnWidth)) },
    ...slots.map(({ spanners }) => context.contentWidths(spanners)),
  ];
  return { min: largest(widths, ({ min }) => min), max: largest(widths, ({ max }) => max) };
}

/** What a row or a spanner did: it could not start, or it leads to a position, here or in the next fragmentainer. */
type Outcome = undefined | { position: Position | undefined; breaks?: boolean; forced?: ForcedBreak };

class Columns {
  private readonly geometry: Geometry;
  private readonly rows: RowGrid;
  private readonly placed: Placed[] = [];
  private readonly overflows: Overflow[] = [];
  private bottom: Sp = 0;

  constructor(
    private readonly context: LayoutContext,
    private readonly box: Box,
    private readonly area: ContentArea,
  ) {
    this.geometry = columnGeometry(box.style, area.width);
    this.rows = new RowGrid(box.style, area);
  }

  layout(state: ColumnsState): Content<ColumnsState> | undefined {
    const { area } = this;
    for (const { box, token } of state.overflows) if (!this.placeBlock(box, token, 0, area.urgency)) return undefined;
    let goBack: (() => Content<ColumnsState>) | undefined;
    for (let { position } = state; position; ) {
      const from = position;
      const rule = this.bottom === 0 ? "avoid" : this.ruleBefore(from);
      if (typeof rule === "object") return this.content(from, rule);
      if (rule === "auto") goBack = this.bookmark(from);
      let outcome = this.place(from, this.bottom > 0 ? "strict" : area.urgency);
      if (!outcome) {
        if (goBack) return goBack();
        if (this.bottom === 0 || area.urgency === "strict") return undefined;
        outcome = this.place(from, "relaxed") ?? { position: from, breaks: true };
      }
      if (outcome.breaks) return this.content(outcome.position, outcome.forced);
      position = outcome.position;
    }
    return this.content(undefined);
  }

  private ruleBefore({ slot, isAtSpanner, token }: Position): ForcedBreak | "avoid" | "auto" {
    if (!slot || token?.forced?.spanner !== slot) return "auto";
    const [before, after] = isAtSpanner ? [slot.before, slot.spanners] : [slot.spanners, slot.after];
    return before && after ? breakBetween(before, after, this.area) : "auto";
  }

  /** Returns what breaks before `position`, whatever is placed meanwhile. */
  private bookmark(position: Position): () => Content<ColumnsState> {
    const [placedCount, overflowCount, bottom] = [this.placed.length, this.overflows.length, this.bottom];
    return () => {
      [this.placed.length, this.overflows.length, this.bottom] = [placedCount, overflowCount, bottom];
      return this.content(position);
    };
  }

  private place(position: Position, urgency: Urgency): Outcome {
    const { slot, isAtSpanner } = position;
    return slot && isAtSpanner ? this.placeSpanner(position, slot, urgency) : this.placeColumns(position, urgency);
  }

  private placeSpanner(position: Position, { spanners }: SpannerSlot, urgency: Urgency): Outcome {
    const { context, area, rows, bottom } = this;
    const top = rows.startFor(
      bottom,
      () => context.layoutWhole(spanners, createSpace(area.width, area.height, UNBROKEN)).height,
    );
    const placed = this.placeBlock(spanners, position.spannerToken, top, urgency);
    if (!placed) return undefined;
    const { height, next } = placed.fragment;
    this.bottom = top + height;
    if (next && !next.isOverflow)
      return { position: { ...position, spannerToken: next }, breaks: true, forced: next.forced };
    return { position: { ...position, isAtSpanner: false, spannerToken: undefined } };
  }

  private placeBlock(box: Box, token: BreakToken | undefined, y: Sp, urgency: Urgency): Placed | undefined {
    const { context, area } = this;
    const space = createSpace(area.width, area.height, area, { room: area.room - y, urgency, pageY: pageYAt(area, y) });
    const fragment = context.layout(box, space, token);
    if (!fragment) return undefined;
    if (fragment.next?.isOverflow) this.overflows.push({ box, token: fragment.next });
    this.placed.push({ x: 0, y, fragment });
    return this.placed.at(-1);
  }

  private placeColumns({ token, slot }: Position, urgency: Urgency): Outcome {
    const { context, box, area, geometry, rows } = this;
    const top = rows.startFor(this.bottom, () => 2 * SLACK);
    const row = layoutRow({ context, box, area, geometry, rows }, token, slot, top, urgency);
    if (!row) return undefined;
    const { columns, next, endsAtBreak } = row;
    const spanner = next?.forced?.spanner as SpannerSlot | undefined;
    this.placed.push(...columnRules(context, box, geometry, columns.length, top, row.ruleHeight));
    for (const [index, fragment] of columns.entries())
      this.placed.push({ x: geometry.leftOf(index), y: top, fragment });
    const isBlank = columns.length === 1 && row.height === 0;
    if (!isBlank) this.bottom = top + row.height;
    if (!next) {
      this.bottom = Math.max(this.bottom, Math.min(rows.endOf(this.bottom), area.room));
      return { position: undefined };
    }
    const position = { token: next, slot: spanner ?? slot, isAtSpanner: spanner !== undefined };
    if (spanner) return { position };
    // A column break is used up by these columns.
    if (row.isComplete || (endsAtBreak && !(rows.wraps && breaksOnlyWhereForced(row))))
      return { position, breaks: true, forced: row.isComplete ? next.forced : undefined };
    this.bottom = rows.after(this.bottom);
    return { position };
  }

  private content(position: Position | undefined, forced?: ForcedBreak): Content<ColumnsState> {
    const { placed, overflows, bottom } = this;
    let firstBaseline: Sp | undefined;
    let lastBaseline: Sp | undefined;
    for (const { y, fragment } of placed) {
      if (fragment.firstBaseline !== undefined)
        firstBaseline = Math.min(firstBaseline ?? Infinity, y + fragment.firstBaseline);
      if (fragment.lastBaseline !== undefined) lastBaseline = Math.max(lastBaseline ?? 0, y + fragment.lastBaseline);
    }
    const rest = position || overflows.length > 0 ? { position, overflows } : undefined;
    return { children: placed, height: bottom, rest, isOverflow: !position, forced, firstBaseline, lastBaseline };
  }
}
