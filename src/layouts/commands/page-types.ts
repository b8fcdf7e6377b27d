// The size of pages, their grid, and page types.
import type { Margins } from "../../backend/document/page.ts";
import { isTrue } from "../../data/xpath/values.ts";
import { contentOf } from "../content.ts";
import { type Cells, type GridSettings, MAX_CELLS } from "../grid/grid.ts";
import { DEFAULT_MARGINS } from "../grid/pages.ts";
import type { PageDesign } from "../grid/surface.ts";
import type { Command } from "../language/command.ts";
import type { Handler, Handlers, Run } from "../run.ts";
import { fourSides, parseLength } from "../units.ts";

type Part =
  | { readonly kind: "margins"; readonly margins: Margins }
  | { readonly kind: "grid"; readonly settings: GridSettings }
  | { readonly kind: "frame"; readonly cells: Cells }
  | { readonly kind: "area" | "creation" | "shipout"; run(): void };

export function gridSettingsOf(command: Command): GridSettings {
  const axis = (size: string, count: string, gap: string) => ({
    cell: command.length(size),
    count: command.count(count, MAX_CELLS),
    gap: command.length(gap),
  });
  return { across: axis("width", "nx", "dx"), down: axis("height", "ny", "dy") };
}

/** An axis that has neither a size nor a count keeps what it had. */
function over(outer: GridSettings, inner: GridSettings): GridSettings {
  const axis = (key: keyof GridSettings) => {
    const { cell, count } = (inner[key].cell ?? inner[key].count) === undefined ? outer[key] : inner[key];
    return { cell, count, gap: inner[key].gap ?? outer[key].gap };
  };
  return { across: axis("across"), down: axis("down") };
}

function sizeOf(command: Command, { width, height, writtenSize }: Run["pages"]["format"]): Run["pages"]["format"] {
  return {
    width: command.length("width") ?? width,
    height: command.length("height") ?? height,
    writtenSize: [command.text("width") ?? writtenSize[0], command.text("height") ?? writtenSize[1]],
  };
}

function parseMargins(text: string): Margins | undefined {
  const lengths = text
    .trim()
    .split(/\s+/)
    .map((part) => parseLength(part) ?? Number.NaN);
  return lengths.length > 4 || lengths.some(Number.isNaN) ? undefined : fourSides(lengths);
}

function designOf(command: Command, run: Run, name: string): PageDesign {
  const { pages } = run;
  const parts = run.content(command).flatMap((item) => contentOf<Part>(item) ?? []);
  const all = (kind: "area" | "creation" | "shipout") => (): void => {
    for (const part of parts) if (part.kind === kind) part.run();
  };
  const size = sizeOf(command, pages.format);
  const margins =
    parts.findLast((part) => part.kind === "margins")?.margins ??
    command.read("margin", "one to four lengths", parseMargins) ??
    DEFAULT_MARGINS;
  const own = parts.findLast((part) => part.kind === "grid")?.settings;
  const grid = pages.gridFor(size, margins, own && over(pages.gridSettings, own));
  const isMirrored = command.choice("columnordering", ["ltr", "rtl"]) === "rtl";
  const addAreas = (): void => {
    all("area")();
    for (const { name, frames, color } of isMirrored ? [...grid.areas.values()] : []) {
      grid.addArea(
        name,
        frames.toSorted((a, b) => a.row - b.row || b.column - a.column),
        color,
      );
    }
  };
  const [color, matter] = [run.colors.get(command.text("defaultcolor")), command.text("part")];
  return {
    ...size,
    name,
    margins,
    grid,
    color,
    matter,
    addAreas,
    atCreation: all("creation"),
    atShipout: all("shipout"),
  };
}

/** Its children run later, with the data item of now, and outside any function. */
const deferred =
  (kind: "area" | "creation" | "shipout", action: (command: Command, run: Run) => void): Handler =>
  (command, run, out) => {
    const { context } = run;
    const { current } = context;
    const later = (): void => {
      const { locals } = context;
      context.locals = undefined;
      run.within(command, () => context.at(kind === "area" ? current : context.current, () => action(command, run)));
      context.locals = locals;
    };
    out.push({ kind, run: later } satisfies Part);
  };

const perform = (command: Command, run: Run): void => run.perform(command.children);

export const PAGE_TYPES: Handlers = {
  Pageformat(command, { pages }) {
    pages.format = sizeOf(command, pages.format);
  },
  SetGrid(command, { pages }) {
    pages.gridSettings = over(pages.gridSettings, gridSettingsOf(command));
  },
  Pagetype(command, run) {
    const name = command.required("name");
    const test = (): boolean => run.within(command, () => isTrue(command.select("test")));
    run.pages.types.push({ name, test, design: () => run.within(command, () => designOf(command, run, name)) });
  },
  Margin(command, { pages }, out) {
    const given = command.sides("*", (name) => command.length(name));
    const [inner, outer] = [command.length("inner"), command.length("outer")];
    const [left, right] = pages.number % 2 === 1 ? [inner, outer] : [outer, inner];
    const usual = DEFAULT_MARGINS.top;
    const margins = {
      top: given.top ?? usual,
      right: given.right ?? right ?? usual,
      bottom: given.bottom ?? usual,
      left: given.left ?? left ?? usual,
    };
    out.push({ kind: "margins", margins } satisfies Part);
  },
  Grid: (command, _run, out) => void out.push({ kind: "grid", settings: gridSettingsOf(command) } satisfies Part),
  AtPageCreation: deferred("creation", perform),
  AtPageShipout: deferred("shipout", perform),
  PositioningArea: deferred("area", (command, run) => {
    const frames = run
      .content(command)
      .flatMap((item) => [contentOf<Part>(item)].flatMap((part) => (part?.kind === "frame" ? [part.cells] : [])));
    if (frames.length === 0) command.fail("PositioningArea needs a PositioningFrame");
    run.pages.peek()?.grid.addArea(command.required("name"), frames, run.colors.get(command.text("framecolor")));
  }),
  PositioningFrame(command, _run, out) {
    const [column, row, width, height] = ["column", "row", "width", "height"].map((name) =>
      Math.floor(command.number(name) ?? 1),
    );
    if (Math.min(width, height) < 1 || Math.max(width, height) > MAX_CELLS)
      command.fail(`A frame must have 1 to ${MAX_CELLS} cells each way, not ${width} by ${height}`);
    out.push({ kind: "frame", cells: { column, row, width, height } } satisfies Part);
  },
};
