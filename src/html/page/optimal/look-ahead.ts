// Plans the coming pages: of the document's flow, or of the columns in which the present page ends.
import { sumOf } from "../../../core/numbers.ts";
import type { Sp } from "../../../core/sp.ts";
import type {
  Galley,
  PageFrame,
  PlannedColumn,
  PlannedPage,
  SpreadVariation,
} from "../../../frontend/pagination/model.ts";
import { optimise } from "../../../frontend/pagination/optimise.ts";
import type { TextSetting } from "../../../frontend/pagination/text-settings.ts";
import { isHole, pagesAhead, settledPages } from "../../../frontend/pagination/window.ts";
import type { Box } from "../../boxes/box.ts";
import type { Placed } from "../../layout/fragment.ts";
import { type BreakToken, createSpace, type LayoutContext } from "../../layout/protocol.ts";
import { type Flow, placeFlow } from "../fill.ts";
import type { PageGeometry } from "../geometry.ts";
import type { Insert } from "../inserts.ts";
import { blockOf } from "./blocks.ts";
import { measureInsert } from "./inserts.ts";
import { type Leaf, Leaves } from "./leaves.ts";
import type { Orders, PagePlan, Resetting } from "./plan.ts";
import { keptTexts, PageSteering } from "./steering.ts";

/** The area of a page to come. `gridShift` is how much lower it lies on its sheet than that of the present page. */
export interface ComingPage {
  readonly height: Sp;
  readonly gridShift: Sp;
  readonly opensSpread: boolean;
}

export interface Outlook {
  readonly page: PageGeometry;
  readonly flow: Flow;
  readonly waiting: readonly Insert[];
  readonly spreads: SpreadVariation;
  /** 0 is the present one. */
  pageAt(index: number): ComingPage;
}

type Row = PageSteering["row"];

/** `before` are the orders of the last page. What stands above a `row` has called some of the `waiting` inserts. */
export function lookAhead(context: LayoutContext, outlook: Outlook, before: Orders, row: Row): PagePlan[] {
  const { page, waiting, spreads } = outlook;
  const columns = row?.flow.geometry.count ?? 1;
  const steering = new PageSteering(context, { extra: 0, resettings: before.resettings }, true);
  const kept = keptTexts(context);
  const { leaves, end } = steering.during(() =>
    survey(context, outlook, row, pagesAhead(columns) * columns * page.height),
  );
  const boxes = new Set(leaves.map(({ box }) => box));
  for (const box of kept.keys()) if (!boxes.has(box)) kept.delete(box);
  const measure = (insert: Insert) => measureInsert(context, page, insert, row?.flow.geometry.width);
  const blocks = leaves.map((leaf, at) => blockOf(context, kept, leaf, leaves[at - 1], measure));
  const pages: ComingPage[] = [];
  const pageAt = (index: number): ComingPage => (pages[index] ??= outlook.pageAt(index));
  const topOf = (index: number): Sp => (index === 0 ? (row?.pageY ?? 0) : 0);
  const frameOf = (index: number): PageFrame => {
    const { height, gridShift, opensSpread } = pageAt(index);
    return { columns, height: height - topOf(index), top: topOf(index) + gridShift, opensSpread };
  };
  const carried = waiting.map((insert) => measureInsert(context, page, insert));
  const galley: Galley = { blocks, end, waiting: carried, frameOf, spreads, extra: before.extra };
  const resettingOf = ({ box }: Leaf, { ends }: TextSetting): Resetting | undefined =>
    ends ? { width: kept.get(box)?.width ?? 0, ends } : before.resettings.get(box);
  return settledPages(galley, optimise(galley, context.environment.budget)).map((planned, index) => {
    const height = pageAt(index).height;
    const pageY = row && topOf(index);
    return pagePlan(planned, leaves, resettingOf, { width: page.width, height, pageY });
  });
}

function survey(
  context: LayoutContext,
  { page, flow }: Outlook,
  row: Row,
  window: Sp,
): Pick<Galley, "end"> & { leaves: Leaf[] } {
  const room = { room: window, urgency: "must", fragmentainer: row ? "column" : "page" } as const;
  const leaves = new Leaves(context, room, page.height);
  const outer = context.column;
  const layOut = (ahead: LayoutContext, token: BreakToken | undefined): Placed | undefined => {
    if (!row) return placeFlow(ahead, { box: flow.box, token }, page.width, page.height, window, "must", undefined);
    const { box, geometry, height, passed } = row.flow;
    context.column = { height: page.height, index: 0, stride: 0, passed, depth: 0 };
    const fragment = ahead.layout(
      box,
      createSpace(geometry.width, height, room, { room: window - leaves.height }),
      token,
    );
    return fragment && { x: 0, y: 0, fragment };
  };
  let next = row ? row.flow.token : flow.token;
  do next = leaves.add((ahead) => layOut(ahead, next));
  while (!leaves.isStopped && next?.forced?.kind === "column" && !next.forced.spanner && leaves.height < window);
  context.column = outer;
  const isFull = leaves.height > window - 2 * page.height;
  const endsPage = !next ? !row : next.forced !== undefined && next.forced.kind !== "column";
  const end = leaves.isStopped
    ? "other"
    : endsPage
      ? "page"
      : next && !next.forced?.spanner && isFull
        ? "more"
        : "other";
  return { leaves: leaves.list, end };
}

function pagePlan(
  { columns, inserts, extra, isLast }: PlannedPage,
  leaves: readonly Leaf[],
  resettingOf: (leaf: Leaf, setting: TextSetting) => Resetting | undefined,
  { width, height, pageY }: { width: Sp; height: Sp; pageY: Sp | undefined },
): PagePlan {
  const resettings = new Map<Box, Resetting>();
  const stretches = new Map<Box, Sp>();
  const parts = columns.flatMap((column) => column.parts);
  for (const { block, setting, stretch } of parts) {
    const leaf = leaves[block];
    const resetting = resettingOf(leaf, setting);
    if (resetting) resettings.set(leaf.box, resetting);
    if (stretch > 0 && leaf.gap.box && !isLast) stretches.set(leaf.gap.box, stretch);
  }
  // Layout knows better than the plan how to end a table, and may find something to put into a hole.
  const isOpen = (column: PlannedColumn): boolean => {
    const last = column.parts.at(-1);
    return !last || isHole(column) || (last.to < last.setting.slices.length && leaves[last.block].space !== undefined);
  };
  const rooms = columns.map((column) => (isLast || isOpen(column) ? Infinity : column.height));
  const across = columns.length === 1 ? columns[0].inserts.filter(({ insert }) => insert.isOfPage) : inserts;
  const insertsHeight = sumOf(across, (placed) => placed.height);
  const left = height + extra - insertsHeight;
  const room = isLast || parts.length === 0 ? undefined : pageY === undefined ? Math.min(rooms[0], left) : left;
  const last = parts.at(-1);
  const end = last && {
    box: leaves[last.block].box,
    lines: last.to - last.from,
    isCut: last.to < last.setting.slices.length,
  };
  const row = pageY === undefined ? undefined : { pageY, rooms };
  const done = parts.flatMap(({ block, to, setting }) => (to === setting.slices.length ? leaves[block].box : []));
  return { orders: { extra, resettings, stretches, room, row }, width, height, end, insertsHeight, done };
}
