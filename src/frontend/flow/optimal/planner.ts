// `page_breaking: "optimal"`: plans the pages that a flow's queue fills. The build loads this file when it is first called.
import { sumOf } from "../../../core/numbers.ts";
import type { Sp } from "../../../core/sp.ts";
import type { Galley, PageFrame, PlannedPage, SpreadVariation } from "../../pagination/model.ts";
import { optimise } from "../../pagination/optimise.ts";
import { pagesAhead, settledPages } from "../../pagination/window.ts";
import type { Attempt, NoteArea } from "../footnotes.ts";
import type { Cursor, Item } from "../items.ts";
import { LineGalley } from "../line-galley.ts";
import type { Sheet } from "../sheet.ts";
import { fillPlanned, galleyOf } from "./fill.ts";
import { floatInsert, noteInsert, restInsert } from "./inserts.ts";
import { type FlowBlock, type Surroundings, survey } from "./survey.ts";

/** A flow at the start of a page, or of the columns on it. */
export interface FlowState extends Surroundings {
  readonly queue: Item[];
  readonly start: Cursor;
  readonly area: NoteArea;
  readonly sheet: Sheet;
}

/** What is left of a plan. It holds only while nothing is added to the queue. */
export interface FlowPlan {
  readonly blocks: readonly FlowBlock[];
  /** Each with the height that it was made for. */
  readonly pages: readonly (readonly [PlannedPage, Sp])[];
}

export interface Step {
  readonly plan: FlowPlan;
  /** How much longer than usual the page is. */
  readonly extra: Sp;
  /** The page. Without it, the flow fills the page as usual, from `queue`. */
  readonly attempt?: Attempt;
  readonly queue: Item[];
}

/** How much the queue should hold before its first page is planned. */
export function lookAheadHeight(columns: number, height: Sp): Sp {
  return pagesAhead(columns) * columns * height;
}

/** It is `Infinity` with an item that breaks in its own way and fills a column, since no plan reaches past that. */
export function queuedHeight(queue: readonly Item[]): Sp {
  return sumOf(queue, heightOfItem);
}

export function heightOfItem({ whole, galley, space }: Item): Sp {
  if (whole || !(galley instanceof LineGalley)) return space + (whole?.height ?? Infinity);
  return space + sumOf(galley.lines.slice(galley.from), ({ box }) => box.height + box.depth);
}

/** The next page of a plan, if it comes out as planned. */
export function followPlan(state: FlowState, { blocks, pages: [next, ...pages] }: FlowPlan): Step | undefined {
  const { queue, start, area, sheet, region } = state;
  if (!next || next[1] !== usualHeight(state)) return undefined;
  const [page] = next;
  const { extra } = page;
  if (page.isLast) return { plan: { blocks, pages }, extra, queue: withSettings(queue, blocks, page) };
  const around = { ...state, region: { ...region, height: region.height - sheet.extra + extra } };
  const attempt = fillPlanned(queue, start, area, blocks, page, around);
  return attempt && { plan: { blocks, pages }, extra, attempt, queue };
}

const usualHeight = ({ region, sheet }: FlowState): Sp => region.height - sheet.extra;

/** `end` tells what follows the queue. */
export function planPages(state: FlowState, end: Galley["end"], spreads: SpreadVariation): FlowPlan {
  const { queue, start, area, sheet, region, notesAreOfPage, budget } = state;
  const found = survey(queue, start, state, lookAheadHeight(region.count, sheet.height));
  const { blocks } = found;
  const frames: PageFrame[] = [];
  const frameOf = (later: number): PageFrame => {
    frames[later] ??= {
      columns: region.count,
      opensSpread: (sheet.number + later) % 2 === 0,
      ...(later === 0 ? { height: usualHeight(state), top: region.top } : sheet.areaOfLater(later)),
    };
    return frames[later];
  };
  const waiting = [
    ...area.parts.map((part) => noteInsert(part, notesAreOfPage)),
    ...area.carried.map((rest) => restInsert(rest, notesAreOfPage)),
    ...(start.floats ?? []).map(floatInsert),
  ];
  const follows = found.isStopped ? "other" : found.isWhole ? end : "more";
  const galley: Galley = { blocks, end: follows, waiting, frameOf, spreads, extra: sheet.extra };
  const pages = settledPages(galley, optimise(galley, budget));
  return { blocks, pages: pages.map((page, later) => [page, frameOf(later).height]) };
}

/** The queue with the paragraphs of a page set as planned. */
function withSettings(queue: readonly Item[], blocks: readonly FlowBlock[], { columns }: PlannedPage): Item[] {
  const changed = [...queue];
  for (const { block, setting, from } of columns.flatMap(({ parts }) => parts)) {
    const { item, itemsAfter, galley: own } = blocks[block];
    const galley = from === 0 ? galleyOf(blocks[block], setting) : own;
    if (galley === own) continue;
    changed[queue.length - itemsAfter - 1] = { ...item, galley, whole: item.whole && galley.cut(Infinity, true) };
  }
  return changed;
}
