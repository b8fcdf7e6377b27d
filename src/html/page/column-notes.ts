// Footnotes with `float-reference: column` stand at the foot of the column that calls them.
// https://drafts.csswg.org/css-page-floats-3/#float-reference-property
import type { Sp } from "../../core/sp.ts";
import { type Box, createBox } from "../boxes/box.ts";
import { SLACK, vertical } from "../layout/edges.ts";
import { createFragment, type Fragment, HOLDS } from "../layout/fragment.ts";
import { type BreakToken, createSpace, type LayoutContext, type Space } from "../layout/protocol.ts";
import { findMarks } from "./found.ts";
import { inFlow } from "./inserts.ts";

interface Call {
  readonly box: Box;
  readonly top: Sp;
  readonly bottom: Sp;
}

/** The notes that a fragment calls and has not placed. A note starts with its anchor. */
function callsIn(column: Fragment): Call[] {
  const marks = findMarks(column);
  const placed = new Set(marks.map(({ mark }) => mark));
  return marks.flatMap(({ mark, top, bottom }) => {
    if (mark.kind !== "footnote" || mark.box.style.floatReference !== "column") return [];
    return mark.box.marks && placed.has(mark.box.marks[0]) ? [] : { box: mark.box, top, bottom };
  });
}

/** The notes in the area of `@footnote`. */
function notesArea(context: LayoutContext, calls: readonly Pick<Call, "box">[], width: Sp): Fragment | undefined {
  const style = context.page.footnoteArea;
  if (!style || calls.length === 0) return undefined;
  const notes = calls.map(({ box }) => context.memo(box, inFlow));
  const area = createBox(
    "block",
    context.styler.derive(style, { display: "flow-root", maxHeight: "none" }),
    undefined,
    0,
    notes,
  );
  return context.layoutWhole(area, createSpace(width, undefined));
}

const roomOf = (area: Fragment | undefined): Sp => (area ? area.height + vertical(area.edges.margin) : 0);

/** What a note takes as the first of its column and as a later one, unless it is left to the page. */
export function columnNoteHeights(context: LayoutContext, box: Box, width: Sp): [first: Sp, later: Sp] | undefined {
  if (box.style.floatReference !== "column") return undefined;
  const [one, two] = [[{ box }], [{ box }, { box }]].map((calls) => roomOf(notesArea(context, calls, width)));
  return one < context.page.height / 2 ? [one, two - one] : undefined;
}

/**
 * Lays out one column as `context.layout` does, with its notes. A call whose note does not fit moves on to the next
 * column. A note that no column can hold is left to the page, which can split it. The text takes at most `textRoom`.
 */
export function layoutColumn(
  context: LayoutContext,
  box: Box,
  space: Space,
  token: BreakToken | undefined,
  textRoom = Infinity,
): Fragment | undefined {
  const full = context.layout(box, textRoom < space.room ? { ...space, room: textRoom } : space, token);
  if (!full || !(full.holds & HOLDS.marks) || !context.page.footnoteArea) return full;
  const fitsSomeColumn = (call: Call): boolean =>
    call.bottom - call.top + roomOf(notesArea(context, [call], space.width)) < context.page.height / 2;
  const calls = callsIn(full).filter(fitsSomeColumn);
  if (calls.length === 0) return full;
  let room = space.room;
  for (const [at, call] of calls.entries()) {
    const left = space.room - roomOf(notesArea(context, calls.slice(0, at + 1), space.width));
    room = call.bottom <= left ? left : Math.min(room, call.top + SLACK);
    if (call.bottom > left) break;
  }
  const text =
    room >= textRoom || (room >= full.height && !full.next) ? full : context.layout(box, { ...space, room }, token);
  const area = text && notesArea(context, callsIn(text).filter(fitsSomeColumn), space.width);
  if (!text || !area) return text;
  const height = Math.max(space.room < Infinity ? space.room : 0, text.height + roomOf(area));
  if (height > space.room + SLACK) return space.urgency === "must" ? text : undefined;
  const { margin } = area.edges;
  const children = [
    { x: 0, y: 0, fragment: text },
    { x: margin.left, y: height - area.height - margin.bottom, fragment: area },
  ];
  return createFragment(undefined, text.width, height, children, {
    next: text.next,
    firstBaseline: text.firstBaseline,
  });
}
