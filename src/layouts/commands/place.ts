// PlaceObject, and groups.

import { startNode, vlist } from "../../backend/node/create.ts";
import { link } from "../../backend/node/list.ts";
import type { Box } from "../../backend/node/nodes.ts";
import { rotation } from "../../backend/paint/matrix.ts";
import { BagError } from "../../core/errors.ts";
import type { Sp } from "../../core/sp.ts";
import { suggestName } from "../../core/suggest.ts";
import { type Block, contentOf, type Room } from "../content.ts";
import { Axis, frameOf, Grid, MAX_CELLS } from "../grid/grid.ts";
import { allocate, type Placing, placeBox, placeParts, setDown } from "../grid/place.ts";
import { boundsOf, composed, heightOf, type Surface } from "../grid/surface.ts";
import { tracedGroup } from "../grid/trace.ts";
import type { Command } from "../language/command.ts";
import type { Handlers, Run } from "../run.ts";
import { framed, transformed } from "../transform.ts";
import { blocksIn, lineOf, originOf, radiiOf } from "./objects.ts";
import { gridSettingsOf } from "./page-types.ts";

/** How far ahead an object may be put. */
export const MAX_PAGES_AHEAD = 1000;

const ACROSS = { left: 0, center: 0.5, right: 1 };
const DOWN = { top: 0, middle: 0.5, center: 0.5, bottom: 1 };

export interface Group {
  readonly box: Box;
  readonly grid: Grid;
}

const groups = () => new Map<string, Group>();

export function groupNamed(run: Run, name: string): Group {
  const known = run.part(groups);
  const group = known.get(name);
  if (group) return group;
  throw new BagError("script", `There is no group "${name}"`, {
    hint: known.size > 0 ? suggestName(name, known.keys()) : "Make it first.",
  });
}

function groupBlock(run: Run, name: string): Block {
  const { box } = groupNamed(run, name);
  return { kind: "block", set: () => box };
}

function surfaceOf(command: Command, { pages }: Run): Surface | undefined {
  const page = pages.group ? undefined : command.text("page") === "next" ? pages.number + 1 : command.count("page");
  if (page === undefined || page === pages.number) return pages.group;
  if (page < pages.number)
    command.fail(`Page ${page} is finished already`, "Use SavePages and InsertPages to fill an earlier page.");
  if (page > pages.number + MAX_PAGES_AHEAD) command.fail(`Page ${page} is more than ${MAX_PAGES_AHEAD} pages ahead`);
  return pages.sheetAt(page);
}

function dresserOf(command: Command, run: Run, angle: number): (box: Box) => Box {
  const isOn = (name: string, on: string): boolean =>
    command.pick(name, { [on]: true, yes: true, without: false, no: false }) ?? false;
  const background = isOn("background", "full") ? run.colors.get(command.text("background-color")) : undefined;
  const line = isOn("frame", "solid") ? lineOf(command, run) : undefined;
  const framing = (background || line) && { background, line, radii: radiiOf(command), clips: false };
  const origin = originOf(command, 0);
  return (box) => {
    const shown = framing ? framed(box, framing) : box;
    return angle === 0 ? shown : transformed(shown, rotation((-angle * Math.PI) / 180), ...origin);
  };
}

function placeObject(command: Command, run: Run): void {
  const { pages } = run;
  const surface = surfaceOf(command, run);
  const [column, row] = [command.extent("column"), command.extent("row")];
  const isAbsolute = typeof column === "number" || typeof row === "number";
  const angle = command.number("rotate") ?? 0;
  const allocates = angle === 0 && (command.flag("allocate") ?? !isAbsolute);
  const placing: Placing = {
    area: command.text("area") ?? run.settings.area,
    surface,
    column: typeof column === "object" ? column.cells : undefined,
    row: typeof row === "object" ? row.cells : undefined,
    reference: [command.pick("hreference", ACROSS) ?? 0, command.pick("vreference", DOWN) ?? 0],
    align: [command.pick("halign", ACROSS) ?? 0, command.pick("valign", DOWN) ?? 0],
    allocates,
    margins: command.sides("allocate-*", (name) => command.extent(name)),
    movesCursor: !command.flag("keepposition"),
    maxRows: command.count("maxheight"),
    clips: command.flag("clipatmargin") ?? false,
    dress: dresserOf(command, run, angle),
  };
  const { grid } = surface ?? pages.surface;
  const name = command.text("groupname");
  const items = name === undefined ? run.content(command) : [groupBlock(run, name)];
  const actions = items.flatMap((item) =>
    [contentOf(item)].flatMap((content) => (content?.kind === "action" ? [content.effect] : [])),
  );
  const withActions = (box: Box): Box => {
    const nodes = actions.splice(0).map((effect) => startNode(effect));
    return nodes.length > 0 ? vlist(link([...nodes, { ...box }]), box.width, heightOf(box)) : box;
  };
  const acting: Placing =
    actions.length > 0 ? { ...placing, dress: (box) => withActions(placing.dress(box)) } : placing;
  const blocks = blocksIn(
    command,
    run,
    items.filter((item) => contentOf(item)?.kind !== "action"),
  );
  if (blocks.length === 0 && actions.length > 0) blocks.push({ kind: "block", set: () => composed(0, 0, []) });

  for (const block of blocks) {
    const frame = frameOf(pages.area(placing.area, surface));
    const across =
      placing.column === undefined
        ? frame.width
        : placing.reference[0] === 1
          ? placing.column
          : frame.width - placing.column + 1;
    const room: Room = {
      width: grid.across.lengthOf({ cells: Math.max(1, across) }),
      look: { color: pages.peek()?.color },
    };
    if (isAbsolute) {
      const position = (extent: typeof row, axis: Axis, cursor: number): Sp =>
        typeof extent === "number" ? extent : axis.positionOf(extent?.cells ?? cursor);
      const cursor = pages.area(placing.area, surface);
      const at = { x: position(column, grid.across, cursor.column), y: position(row, grid.down, cursor.row) };
      placeAt(run, acting, block, { ...room, width: pages.sheet.width, at });
    } else if (block.parts && !surface && pages.mayTurn && placing.reference[1] === 0 && allocates)
      placeParts(run, acting, block.parts(room));
    else {
      const [x, y] = [
        grid.across.positionOf(frame.column + (placing.column ?? 1) - 1),
        grid.down.positionOf(frame.row + (placing.row ?? 1) - 1),
      ];
      const isKnown = placing.column !== undefined && placing.row !== undefined;
      placeBox(run, acting, block.set(isKnown ? { ...room, at: { x, y } } : room), block);
    }
  }
}

function placeAt(run: Run, placing: Placing, block: Block, room: Room & Required<Pick<Room, "at">>): void {
  const surface = placing.surface ?? run.pages.surface;
  const box = block.set(room);
  const x = room.at.x - Math.round(placing.reference[0] * box.width);
  const y = room.at.y - Math.round(placing.reference[1] * heightOf(box));
  setDown(run, placing, surface, { x, y, box });
  if (placing.allocates) allocate(surface.grid, placing, { x, y, box }, block);
}

function makeGroup(command: Command, run: Run): void {
  const { pages } = run;
  const name = command.required("name");
  const own = command.children.find((child) => child.name === "Grid");
  const settings = own && gridSettingsOf(own);
  const { across, down } = pages.grid;
  const axis = (outer: Axis, { cell = outer.cell, gap = outer.gap } = {}, count = Infinity): Axis =>
    new Axis(cell, gap, 0, count);
  const columns = axis(across, settings?.across).cellsFor(across.lengthOf({ cells: across.count }));
  if (!(columns <= MAX_CELLS) || (settings?.down.cell ?? 1) <= 0)
    command.fail("The cells of a group's grid are too small");
  const grid = new Grid(axis(across, settings?.across, columns), axis(down, settings?.down));
  const outer = pages.group;
  const surface: Surface = { grid, placed: [] };
  pages.group = surface;
  run.perform(command.children.filter((child) => child !== own));
  pages.group = outer;
  const { right, bottom } = boundsOf(surface.placed);
  run
    .part(groups)
    .set(name, { box: tracedGroup(composed(right, bottom, surface.placed), surface, run.settings.trace), grid });
}

export const PLACING: Handlers = {
  PlaceObject: placeObject,
  Group: makeGroup,
  Contents: (command, run) => run.perform(command.children),
  Groupcontents: (command, run, out) => void out.push(groupBlock(run, command.required("name"))),
};
