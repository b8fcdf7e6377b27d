// Output: text that runs through frames and pages.
import { type Sp, sp } from "../../core/sp.ts";
import type { Item } from "../../data/xpath/values.ts";
import { contentOf, inherit, type Look, type Room } from "../content.ts";
import { frameOf, within } from "../grid/grid.ts";
import { leastThat } from "../grid/place.ts";
import { heightOf } from "../grid/surface.ts";
import type { Command } from "../language/command.ts";
import type { Handlers, Run } from "../run.ts";
import { type Entry, entriesOf } from "../text/column.ts";
import { type Filled, fillStretch, type Position, roomIn, START, type Stretch, stretchesOf } from "../text/flow.ts";
import { lookOf } from "./inline.ts";

/** So many pages in a row without any room mean that none will come. */
const MOST_FULL_PAGES = 20;

interface Flow {
  readonly area: string;
  readonly wraps: boolean;
  readonly balances: boolean;
  /** How far the last frames may be lowered to end level with the first. */
  readonly lowering: Sp;
}

/** What goes into each of a page's stretches, none of them taller than `limit`. `later` are those of the next page. */
function fillPage(
  entries: readonly Entry[],
  start: Position,
  stretches: readonly Stretch[],
  later: readonly Stretch[],
  room: Room,
  force: boolean,
  limit = Infinity,
): Filled[] {
  const pieces: Filled[] = [];
  let position: Position | undefined = start;
  for (const [index, stretch] of stretches.entries()) {
    if (!position) break;
    const isWhole = limit === Infinity && (force || stretch.rows.length === stretch.frame.height);
    const piece = fillStretch(
      entries,
      position,
      [...stretches.slice(index), ...later],
      Math.min(limit, roomIn(stretch)),
      room,
      isWhole,
    );
    pieces.push(piece);
    position = piece.rest;
  }
  return pieces;
}

function flowText(run: Run, flow: Flow, items: readonly Item[], look: Look): void {
  const { pages } = run;
  let position: Position | undefined = START;
  let entries: Entry[] = [];
  let room: Room | undefined;
  for (let fullPages = 0; position; fullPages++) {
    const { surface } = pages;
    const { grid } = surface;
    const area = pages.area(flow.area);
    const { color } = pages.sheet;
    if (!room || (look.color === undefined && room.look.color !== color)) {
      room = {
        width: grid.across.lengthOf({ cells: frameOf(area).width }),
        look: inherit({ color }, look),
        wraps: flow.wraps,
      };
      entries = entriesOf(run, items, room);
      position = { ...position, lines: undefined };
    }
    const stretches = stretchesOf(grid, area.frames, area.frame, area.row, flow.wraps);
    const next = pages.group ? undefined : pages.peek(pages.number + 1)?.grid;
    const later = next
      ? stretchesOf(next, next.areas.get(area.name)?.frames ?? [], 0, 1, flow.wraps)
      : stretchesOf(grid.blank(), area.frames, 0, 1, false);
    const [start, textRoom, force] = [position, room, fullPages > 0];
    const fill = (limit?: Sp): Filled[] =>
      fillPage(entries, start, stretches, pages.group ? [] : later, textRoom, force, limit);
    const endsHere = (limit: Sp): boolean => fill(limit).some(({ rest }) => !rest);
    const pieces = fill(
      flow.balances && stretches.length > 1 ? leastThat(Math.max(...stretches.map(roomIn)), endsHere) : undefined,
    );
    for (const [index, { box, rest }] of pieces.entries()) {
      const { frame, frameIndex, row } = stretches[index];
      const lowered = pieces.at(-1)?.rest
        ? 0
        : Math.max(0, Math.min(flow.lowering, heightOf(pieces[0].box) - heightOf(box)));
      const height = Math.min(grid.down.cellsFor(heightOf(box) + lowered), stretches[index].rows.length);
      const cells = within(frame, { column: 1, row, width: frame.width, height });
      position = rest;
      if (box.kind === "vlist" && !box.list) continue;
      const drop = frameIndex === area.frame ? area.drop : 0;
      pages.put(surface, grid.across.positionOf(cells.column), grid.down.positionOf(cells.row + drop) + lowered, box);
      grid.take(cells);
      Object.assign(area, { frame: frameIndex, column: 1, row: row + height, drop });
      fullPages = -1;
    }
    if (fullPages >= MOST_FULL_PAGES)
      run.command?.fail(`The area "${flow.area}" has no free row on ${MOST_FULL_PAGES} pages in a row`);
    if (position) pages.ship();
  }
}

function output(command: Command, run: Run): void {
  const flow: Flow = {
    area: command.text("area") ?? run.settings.area,
    wraps: command.choice("allocate", ["yes", "auto"]) === "auto",
    balances: command.flag("balance") ?? false,
    lowering:
      command.choice("valign-last", ["top", "bottom"]) === "bottom"
        ? (command.length("last-padding-bottom-max") ?? sp(14400))
        : 0,
  };
  const area = run.pages.area(flow.area);
  const row = command.count("row");
  if (row !== undefined) Object.assign(area, { row, drop: 0 });
  for (const item of run.content(command)) {
    const text = contentOf(item);
    if (text?.kind === "styled") flowText(run, flow, text.items, text.look);
    else command.fail("Output takes Text", "Put the paragraphs into a Text.");
  }
}

export const OUTPUT: Handlers = {
  Output: output,
  Text: (command, run, out) =>
    void out.push({ kind: "styled", look: lookOf(command, run), items: run.content(command) }),
};
