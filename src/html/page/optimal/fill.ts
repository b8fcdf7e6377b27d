// `-bag-page-breaking: optimal`. A page is filled as it was planned, and checked. If it comes out otherwise, the plan is
// made anew, and failing that the page breaks as usual. The build loads this file when it is first called.
import { sp } from "../../../core/sp.ts";
import { isInFlow } from "../../boxes/box.ts";
import { type Fragment, isCut } from "../../layout/fragment.ts";
import type { LayoutContext } from "../../layout/protocol.ts";
import { callsIn, type FilledPage, type FillOptions, type Flow, fillPage } from "../fill.ts";
import type { PageGeometry } from "../geometry.ts";
import type { Insert } from "../inserts.ts";
import { isPlain } from "./leaves.ts";
import { lookAhead, type Outlook } from "./look-ahead.ts";
import type { Ahead, Orders, PagePlan } from "./plan.ts";
import { keptTexts, PageSteering } from "./steering.ts";

/** By how much the inserts of a page may differ from their plan. */
const TOLERANCE = sp(1);

export interface PlannedFilling extends FilledPage {
  readonly ahead: Ahead;
}

/** With a `room`, or unless it `mayPlan`, no new plan is made. */
export function fillOptimally(
  context: LayoutContext,
  outlook: Outlook,
  ahead: Ahead | undefined,
  { room, mayPlan }: FillOptions & { readonly mayPlan: boolean },
): PlannedFilling {
  const { page, flow, waiting } = outlook;
  const kept = ahead && room === undefined ? follow(context, outlook, ahead.pages) : undefined;
  if (kept) return kept;
  const before: Orders = { extra: ahead?.last.extra ?? 0, resettings: ahead?.last.resettings ?? new Map() };
  const orders = { extra: outlook.pageAt(0).opensSpread ? 0 : before.extra, resettings: before.resettings };
  const steering = new PageSteering(context, orders);
  const filled = steering.during(() => fillPage(context, lengthened(page, orders), flow, waiting, { room }));
  const usual = { ahead: { last: orders, pages: [] }, ...filled };
  const forced = filled.flow?.token?.forced;
  const hasChoice = filled.waiting.length > 0 || (filled.flow !== undefined && (!forced || forced.kind === "column"));
  if (!mayPlan || room !== undefined || !filled.body || !hasChoice) return usual;
  const path = pathToEnd(filled.body.fragment);
  const row = path.some(({ box }) => box === steering.row?.flow.box) ? steering.row : undefined;
  const end = path[path.length - 1];
  if (end.box && !isPlain(end.box) && !end.isFirst && isCut(end)) return usual;
  const above = row ? callsIn([filled.body]).filter(({ bottom }) => bottom <= row.pageY) : [];
  const called = { ...outlook, waiting: [...waiting, ...above.map(({ insert }) => insert)] };
  return follow(context, outlook, lookAhead(context, called, before, row)) ?? usual;
}

/** Fills a page once more as it was filled before. */
export function fillAgain(
  context: LayoutContext,
  page: PageGeometry,
  flow: Flow,
  waiting: readonly Insert[],
  orders: Orders,
  room?: FillOptions["room"],
): FilledPage {
  const options = { room: orders.room ?? room, leavesInsertsTheRest: orders.room !== undefined };
  return new PageSteering(context, orders).during(() =>
    fillPage(context, lengthened(page, orders), flow, waiting, options),
  );
}

const lengthened = (page: PageGeometry, { extra }: Orders): PageGeometry =>
  extra === 0 ? page : { ...page, height: page.height + extra };

function follow(
  context: LayoutContext,
  { page, flow, waiting }: Outlook,
  [plan, ...later]: readonly PagePlan[],
): PlannedFilling | undefined {
  if (plan?.width !== page.width || plan.height !== page.height) return undefined;
  const { orders } = plan;
  const filled = fillAgain(context, page, flow, waiting, orders);
  const holds = endsAsPlanned(filled, plan);
  if (!holds && orders.room !== undefined) return undefined;
  if (holds) for (const box of plan.done) keptTexts(context).delete(box);
  return { ahead: { last: orders, pages: holds ? later : [] }, ...filled };
}

function endsAsPlanned({ body, insertsHeight }: FilledPage, { end, insertsHeight: planned }: PagePlan): boolean {
  if (!body || !end || Math.abs(insertsHeight - planned) > TOLERANCE) return false;
  const last = pathToEnd(body.fragment).find(({ box }) => box === end.box);
  if (!last || isCut(last) !== end.isCut) return false;
  const lines = isPlain(end.box) ? last.children.filter(({ fragment }) => fragment.line).length : 0;
  return lines === 0 || lines === end.lines;
}

/** From a fragment down to the last paragraph in it, or to the last box that is not looked into. */
function pathToEnd(root: Fragment): Fragment[] {
  const path: Fragment[] = [];
  for (let fragment: Fragment | undefined = root; fragment; ) {
    path.push(fragment);
    const { box, children }: Fragment = fragment;
    if (box && (box.inlines || !(isPlain(box) || box.kind === "columns"))) break;
    // A column with notes is a group that starts with its text.
    fragment = (box ? children.findLast((child) => takesRoom(child.fragment)) : children[0])?.fragment;
  }
  return path;
}

const takesRoom = ({ box, height, children }: Fragment): boolean =>
  height > 0 && (box ? isInFlow(box) : children.length > 0);
