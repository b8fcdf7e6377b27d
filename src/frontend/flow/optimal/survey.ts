// Describes the start of a flow's queue to the optimiser.
import type { Budget } from "../../../core/environment.ts";
import { sumOf } from "../../../core/numbers.ts";
import type { Sp } from "../../../core/sp.ts";
import type { Cut, Galley } from "../../galley.ts";
import { cutter } from "../../pagination/cuts.ts";
import { type Block, NO_BREAK_EDGES } from "../../pagination/model.ts";
import { naturalHeight } from "../../pagination/outline.ts";
import { type LineFacts, lineFacts, textSettings } from "../../pagination/text-settings.ts";
import type { Line } from "../../paragraph/paragraph.ts";
import type { Notes } from "../footnotes.ts";
import type { Cursor, Item, Region } from "../items.ts";
import { LineGalley } from "../line-galley.ts";
import { type FlowInsert, floatInsert, noteInsert } from "./inserts.ts";

export interface FlowBlock extends Block {
  readonly item: Item;
  readonly galley: Galley;
  /** Whether that is what an earlier page has left of it. */
  readonly isRest: boolean;
  /** How many items of the queue come after it, and after the floats that go with it. */
  readonly itemsAfter: number;
  readonly itemsAfterFloats: number;
}

export interface Surroundings {
  readonly notes: Notes;
  readonly notesAreOfPage: boolean;
  readonly budget: Budget;
  /** Of the page's columns, and the most that one of them may hold. */
  readonly region: Region;
  readonly fullHeight: Sp;
}

const leavesText = ({ float }: Item): boolean => float === "top" || float === "bottom";

/** It stops once it has `window`, or before what breaks in its own way: then `isStopped`. */
export function survey(
  queue: readonly Item[],
  start: Cursor,
  around: Surroundings,
  window: Sp,
): { blocks: FlowBlock[]; isStopped: boolean; isWhole: boolean } {
  const blocks: FlowBlock[] = [];
  const seen = new Set<unknown>();
  let [index, height] = [start.index, 0];
  while (index < queue.length && height < window) {
    let own = index;
    while (own < queue.length && leavesText(queue[own])) own++;
    let end = own + 1;
    while (end < queue.length && leavesText(queue[end]) && !queue[end].startsColumn) end++;
    const rest = own === start.index ? start.rest : undefined;
    const block = own < queue.length && blockOf(queue, [index, own, end], rest, around, seen);
    if (!block) return { blocks, isStopped: true, isWhole: false };
    blocks.push(block);
    height += block.space + naturalHeight(block);
    index = end;
  }
  return { blocks, isStopped: false, isWhole: index >= queue.length };
}

/** The item at `own`, with the floats from `first` to `end` around it. `seen` has the notes that were called before. */
function blockOf(
  queue: readonly Item[],
  [first, own, end]: readonly [number, number, number],
  rest: Galley | undefined,
  around: Surroundings,
  seen: Set<unknown>,
): FlowBlock | undefined {
  const { notes, notesAreOfPage, region, fullHeight } = around;
  const item = queue[own];
  const galley = rest ?? item.galley;
  const [above, below] = [queue.slice(first, own), queue.slice(own + 1, end)];
  const isKept = item.keepsTogether && !rest;
  const isText = galley instanceof LineGalley && galley.from < galley.lines.length;
  const whole = rest
    ? rest.cut(isText ? Infinity : fullHeight, false)
    : (item.whole ?? (isText && !isKept ? galley.cut(Infinity, true) : undefined));
  const floatsCallNotes = notes.calledBy([...above, ...below].map((float) => float.whole as Cut)).length > 0;
  if (item.float || !whole || whole.rest || floatsCallNotes) return undefined;
  const keys = notes.calledBy([whole]).filter((key) => !seen.has(key));
  for (const key of keys) seen.add(key);
  const called = keys.map((key) => noteInsert(notes.get(key).whole, notesAreOfPage, notes.get(key).galley, key));
  const inserts: FlowInsert[] = [...above.map(floatInsert), ...called, ...below.map(floatInsert)];
  const calls = { keys, above: above.length, below: below.length };
  const grid = item.keepsToGrid ? region.grid : undefined;
  const { settings, fitted } = isText
    ? ofText(galley, isKept, calls, around)
    : ofBox(galley, whole, isKept, calls, notes);
  const startsColumn = queue[first].startsColumn || item.startsColumn;
  return {
    space: item.space,
    stretch: grid ? 0 : item.stretch,
    breakAbove: startsColumn ? "forced" : item.keepsWithPrevious ? "forbidden" : "allowed",
    edgesAbove: { foot: 0, top: rest ? 0 : item.spaceAtTop },
    edgesInside: NO_BREAK_EDGES,
    isHeading: item.isHeading,
    runsOn: isText && item.space === 0 && galley.text.paragraph.style.firstLineIndent === 0,
    grid,
    inserts,
    settings,
    fitted,
    item,
    galley,
    isRest: rest !== undefined,
    itemsAfter: queue.length - own - 1,
    itemsAfterFloats: queue.length - end,
  };
}

/** The notes that a block is the first to call, and how many floats go with it. */
interface Calls {
  readonly keys: readonly unknown[];
  readonly above: number;
  readonly below: number;
}

type Settings = Pick<Block, "settings" | "fitted">;

function ofText(
  { text, lines, from }: LineGalley,
  isKept: boolean,
  calls: Calls,
  { notes, budget }: Surroundings,
): Settings {
  const { paragraph, shape, padding, known } = text;
  const { orphans, widows, dropCap } = paragraph.style;
  const factsOf = (some: readonly Line[]): LineFacts[] => {
    const left = new Set(calls.keys);
    const callsOf = ({ box }: Line): number =>
      sumOf(notes.calledBy([{ box, height: 0, baseline: 0, rest: undefined }]), (key) => Number(left.delete(key)));
    return some.map((line) => lineFacts(line, line.box.height, left.size > 0 ? callsOf(line) : 0));
  };
  const rules = {
    orphans: isKept ? Infinity : Math.max(orphans, dropCap?.lines ?? 0) - from,
    widows,
    head: from === 0 ? padding.top : 0,
    tail: padding.bottom,
    callsAbove: calls.above,
    callsBelow: calls.below,
  };
  const resettable = from === 0 && known ? { paragraph, shape, lines, budget, factsOf, known } : undefined;
  return textSettings(factsOf(lines.slice(from)), rules, resettable);
}

function ofBox(galley: Galley, whole: Cut, isKept: boolean, { keys, above, below }: Calls, notes: Notes): Settings {
  const slice = { height: whole.height, baseline: whole.baseline, penalty: 0, calls: above + keys.length + below };
  const settings = [{ slices: [slice], cost: 0 }];
  if (isKept) return { settings };
  const fitted = cutter(settings[0], (room) => {
    const first = galley.cut(room, false);
    const { rest } = first ?? {};
    if (!first || !rest) return undefined;
    const calls = above + notes.calledBy([first]).filter((key) => keys.includes(key)).length;
    return { height: first.height, calls, restHeight: () => rest.cut(Infinity, true)?.height ?? 0 };
  });
  return { settings, fitted };
}
