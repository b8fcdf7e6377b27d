// CSS tables: captions and grids, one below the other. https://drafts.csswg.org/css-tables-3/
import { sumOf } from "../../../core/numbers.ts";
import { type Sp, sp } from "../../../core/sp.ts";
import { PANEL_GAP } from "../../../frontend/table/panels.ts";
import { isLong } from "../../../frontend/table/table.ts";
import { type Box, createBox } from "../../boxes/box.ts";
import { avoidsBreakInside, breakBetween } from "../breaks.ts";
import { edgesOf, horizontal, SLACK, vertical } from "../edges.ts";
import { createFragment, type Fragment, type Placed } from "../fragment.ts";
import {
  type BoxLayout,
  type BreakToken,
  createSpace,
  type ForcedBreak,
  type LayoutContext,
  type Room,
  type Space,
} from "../protocol.ts";
import { type Grid, gridOf, layoutGrid } from "./grid.ts";
import { describeTable } from "./model.ts";
import { repeatedCaption, showsOn, withVaryingRows } from "./repeats.ts";
import { leastHeight, usedWidth } from "./size.ts";
import { layoutShrunk, panelGrids } from "./wide.ts";

interface Prepared {
  /** With captions, its box is one inside the table's own, and has the table's border and background. */
  readonly grid: Grid;
  readonly above: readonly Box[];
  readonly below: readonly Box[];
  readonly minWidth: Sp;
}

type Part = Box | Grid;

/** The part that comes next, and where it goes on. */
interface TableState {
  readonly part: number;
  readonly token: BreakToken | undefined;
  /** How many fragments came before. */
  readonly index: number;
  readonly parts: readonly Part[];
}

/** As wide as any page. */
const ENDLESS = sp(100_000);

const isGrid = (part: Part): part is Grid => "table" in part;

export const tableLayout: BoxLayout = {
  widths(context, box) {
    const { grid, minWidth } = preparedOf(context, box);
    // https://drafts.csswg.org/css-tables-3/#computing-the-table-width
    const fills = grid.table.algorithm === "fixed" && typeof box.style.width === "object";
    const max = fills ? ENDLESS : Math.max(minWidth, grid.table.maxWidth - grid.collapsedWidth);
    return { min: box.style.bagTableOverflow === "visible" ? minWidth : 0, max };
  },

  layout(context, box, space, token) {
    const fragment = layoutTable(context, box, preparedOf(context, box), space, token);
    const isCutShort = fragment?.next !== undefined && !fragment.next.forced;
    return isCutShort && !token && space.urgency === "strict" && avoidsBreakInside(box, space) ? undefined : fragment;
  },
};

const nothingKept = (): { prepared: Prepared | undefined } => ({ prepared: undefined });

/** A long table is costly to prepare and holds no rows. A short one holds all of its own, so it is soon let go. */
function preparedOf(context: LayoutContext, box: Box): Prepared {
  const kept = context.memo(box, nothingKept);
  if (kept.prepared) return kept.prepared;
  const prepared = context.recent(box, prepare);
  if (isLong(prepared.grid.source)) kept.prepared = prepared;
  return prepared;
}

function prepare(context: LayoutContext, box: Box): Prepared {
  const captions = box.children.filter((child) => child.style.display === "table-caption");
  const isWrapped = captions.length > 0 || box.style.bagTableOverflow !== "visible";
  const source = withVaryingRows(context, box, describeTable(box));
  const grid = gridOf(context, isWrapped ? innerBox(context, box) : box, source);
  const on = (side: "top" | "bottom"): Box[] => captions.filter((caption) => caption.style.captionSide === side);
  const least = grid.table.minWidth - grid.collapsedWidth;
  const minWidth = captions.reduce((min, caption) => Math.max(min, context.contributions(caption).min), least);
  return { grid, above: on("top"), below: on("bottom"), minWidth };
}

/** What applies to the table together with its captions stays with the outer box. */
function innerBox({ styler }: LayoutContext, { style, line }: Box): Box {
  const plain = { position: "static", float: "none", opacity: 1, zIndex: "auto", isolation: "auto" } as const;
  return createBox("table-part", styler.derive(style, { ...plain, transform: [] }), undefined, line);
}

function layoutTable(
  context: LayoutContext,
  box: Box,
  prepared: Prepared,
  space: Space,
  token: BreakToken | undefined,
): Fragment | undefined {
  const { grid, above, below, minWidth } = prepared;
  const width = usedWidth(box, grid, minWidth, space);
  if (grid.box === box) return layoutGrid(context, grid, width, leastHeight(box, grid, space, 0), space, token);
  const start = (): TableState => {
    const splits = box.style.bagTableOverflow === "split" && minWidth > width;
    const grids = splits ? panelGrids(context, grid, width) : [grid];
    const captions = (all: readonly Box[], page: "first" | "last") => all.filter((caption) => showsOn(caption, page));
    return {
      part: 0,
      token: undefined,
      index: 0,
      parts: [...captions(above, "first"), ...grids, ...captions(below, "last")],
    };
  };
  const state = (token?.state as TableState | undefined) ?? start();
  return new PartStacker(context, box, prepared, width, space, state, token).layout();
}

class PartStacker {
  private readonly children: Placed[] = [];
  private y: Sp = 0;

  constructor(
    private readonly context: LayoutContext,
    private readonly box: Box,
    private readonly prepared: Prepared,
    private readonly width: Sp,
    private readonly space: Space,
    private readonly state: TableState,
    private readonly token: BreakToken | undefined,
  ) {}

  /** Without `mayBreakBetween`, it breaks inside a part or not at all. */
  layout(mayBreakBetween = true): Fragment | undefined {
    const { space, state } = this;
    const { parts } = state;
    if (state.index > 0 && isGrid(parts[state.part])) this.addRepeats(this.repeats(this.prepared.above));
    for (let at = state.part; at < parts.length; at++) {
      const [part, previous] = [parts[at], at > state.part ? parts[at - 1] : undefined];
      const rule = previous && !isGrid(previous) && !isGrid(part) ? breakBetween(previous, part, space) : "auto";
      if (typeof rule === "object") return this.fragment(at, undefined, rule);
      const from = previous ? undefined : state.token;
      const fragment = isGrid(part) ? this.addGrid(part, previous, from) : this.addCaption(part, previous, from);
      if (!fragment) return previous && mayBreakBetween ? this.breakBefore(at) : undefined;
      if (fragment.next) return this.fragment(at, fragment.next, fragment.next.forced);
    }
    return this.fragment(undefined, undefined, undefined);
  }

  /** A caption below takes the last row along to the next page, and one above waits for the first. */
  private breakBefore(at: number): Fragment | undefined {
    const { context, box, prepared, width, space, state, token, y } = this;
    const [previous, part] = [state.parts[at - 1], state.parts[at]];
    if (isGrid(previous) === isGrid(part)) return this.fragment(at, undefined, undefined);
    if (isGrid(previous) && y > 0 && y - 2 * SLACK < space.room) {
      const shorter = { ...space, room: y - 2 * SLACK, urgency: "strict" } as const;
      const fragment = new PartStacker(context, box, prepared, width, shorter, state, token).layout(false);
      if (fragment) return fragment;
    }
    return space.urgency === "strict" ? undefined : this.fragment(at, undefined, undefined);
  }

  private roomFrom(top: Sp, previous: Part | undefined): Room {
    const { room, urgency, fragmentainer } = this.space;
    return { room: room - top, urgency: urgency === "must" && previous ? "relaxed" : urgency, fragmentainer };
  }

  private addCaption(caption: Box, previous: Part | undefined, from: BreakToken | undefined): Fragment | undefined {
    const { width } = this;
    const { margin } = edgesOf(caption.style, width);
    const followsBreak = this.token && !previous && !this.token.forced;
    const top = this.y + (from || followsBreak ? 0 : margin.top);
    const fragment = this.context.layout(caption, createSpace(width, undefined, this.roomFrom(top, previous)), from);
    if (fragment)
      this.add(fragment, captionLeft(caption, width, fragment.width), top, fragment.next ? 0 : margin.bottom);
    return fragment;
  }

  private addGrid(grid: Grid, previous: Part | undefined, from: BreakToken | undefined): Fragment | undefined {
    const { context, box, width, space } = this;
    const isBelowPanel = previous !== undefined && isGrid(previous);
    const top = this.y + (isBelowPanel ? PANEL_GAP : 0);
    const room = this.roomFrom(top, previous);
    const isTooWide = box.style.bagTableOverflow !== "visible" && grid.table.minWidth > width;
    const own =
      grid === this.prepared.grid || box.style.width !== "auto" ? width : Math.min(width, grid.table.maxWidth);
    const within = (less: Sp): Fragment | undefined => {
      const rest = { ...room, room: room.room - less };
      if (isTooWide) return layoutShrunk(context, grid, width, rest, from);
      return layoutGrid(context, grid, own, leastHeight(box, grid, space, this.y + this.heightBelow()), rest, from);
    };
    let fragment = within(0);
    if (fragment?.next && isBelowPanel) return undefined;
    const repeats = fragment?.next ? this.repeats(this.prepared.below) : [];
    if (repeats.length > 0)
      fragment = within(sumOf(repeats, (repeat) => repeat.height + vertical(repeat.edges.margin)));
    if (!fragment) return undefined;
    this.add(fragment, box.style.direction === "rtl" ? Math.max(0, width - fragment.width) : 0, top, 0);
    this.addRepeats(repeats);
    return fragment;
  }

  /** Of the captions below, which a height that the parent gives must hold too. */
  private heightBelow(): Sp {
    if (typeof this.space.forcedHeight !== "number") return 0;
    const captions = this.prepared.below.map((caption) =>
      this.context.layoutWhole(caption, createSpace(this.width, undefined)),
    );
    return sumOf(captions, ({ height, edges }) => height + vertical(edges.margin));
  }

  /** The captions that a page which the table goes on from or to shows again. */
  private repeats(captions: readonly Box[]): Fragment[] {
    return captions.flatMap((caption) => repeatedCaption(this.context, caption, this.width, this.state.index) ?? []);
  }

  private addRepeats(repeats: readonly Fragment[]): void {
    for (const repeat of repeats) {
      const { margin } = repeat.edges;
      this.add(
        repeat,
        repeat.box ? captionLeft(repeat.box, this.width, repeat.width) : 0,
        this.y + margin.top,
        margin.bottom,
      );
    }
  }

  private add(fragment: Fragment, x: Sp, y: Sp, marginBelow: Sp): void {
    this.children.push({ x, y, fragment });
    this.y = y + fragment.height + marginBelow;
  }

  private fragment(part: number | undefined, inner: BreakToken | undefined, forced: ForcedBreak | undefined): Fragment {
    const { children, y, token, state, prepared } = this;
    const placed = children.find((child) => child.fragment.box === prepared.grid.box);
    const lowered = (baseline: Sp | undefined): Sp | undefined => baseline && baseline + (placed?.y ?? 0);
    const rest = part === undefined ? undefined : { part, token: inner, index: state.index + 1, parts: state.parts };
    return createFragment(this.box, this.width, y, children, {
      isFirst: !token,
      decoration: "none",
      firstBaseline: lowered(placed?.fragment.firstBaseline),
      lastBaseline: lowered(placed?.fragment.lastBaseline),
      next: rest && { consumed: (token?.consumed ?? 0) + y, forced, state: rest },
    });
  }
}

function captionLeft({ style }: Box, tableWidth: Sp, width: Sp): Sp {
  const { margin } = edgesOf(style, tableWidth);
  const spare = Math.max(0, tableWidth - width - horizontal(margin));
  if (style.marginLeft !== "auto") return margin.left;
  return style.marginRight === "auto" ? Math.round(spare / 2) : spare;
}
