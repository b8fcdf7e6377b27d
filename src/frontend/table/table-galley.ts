// A table whose cells hold galleys, as scripts make them. Each slice becomes a box that paints itself.
import { drawing } from "../../backend/node/create.ts";
import type { Color } from "../../backend/paint/color.ts";
import type { Painter } from "../../backend/paint/painter.ts";
import { Path } from "../../backend/paint/path.ts";
import { ARTIFACT, type Tag } from "../../backend/structure.ts";
import { type Pt, type Sp, toPt } from "../../core/sp.ts";
import type { Cut, Galley } from "../galley.ts";
import { type Cell, type CellStyle, NO_BORDERS, type Row } from "./model.ts";
import type { CellSetter } from "./row-stack.ts";
import { collapsedRules, Rules } from "./rules.ts";
import { sliceTable, warnIfBare } from "./slice.ts";
import type { TableSlice, TableToken } from "./slicer.ts";
import type { Table } from "./table.ts";

export interface GalleyCell extends Cell {
  readonly style: CellStyle & { readonly background: Color | undefined };
  readonly tag: Tag | undefined;
  galley(width: Sp, column: number): Galley;
}

type Slice<C extends GalleyCell> = TableSlice<Row<C>, Galley, Cut>;

const setCell: CellSetter<GalleyCell, Galley, Cut> = (cell, width, height, force, from) =>
  (from ?? cell.source.galley(width, cell.column)).cut(height, force);

export class TableGalley<R extends Row<GalleyCell>> implements Galley {
  constructor(
    private readonly table: Table<R>,
    private readonly from: TableToken<R, Galley>,
    private readonly width: Sp,
    private readonly background: Color | undefined,
  ) {}

  cut(height: Sp, force: boolean): Cut | undefined {
    const { table, from, width, background } = this;
    const slice = sliceTable(table, { from, width, height, force, set: setCell });
    if (!slice) return undefined;
    const first = slice.rows.at(0);
    const cell = first?.cells.find(({ content }) => content?.baseline !== undefined);
    return {
      box: drawing(slice.width, slice.height, 0, (painter: Painter, left, top) =>
        paintSlice(painter, slice, background, left, top),
      ),
      height: slice.height,
      baseline: first && cell ? first.top + cell.offset + (cell.content?.baseline ?? 0) : undefined,
      rest: slice.rest && new TableGalley(table, slice.rest, width, background),
      forced: slice.forced,
      inner: () => contentsOf(slice),
    };
  }
}

function contentsOf({ rows }: Slice<GalleyCell>): Cut[] {
  const contents: Cut[] = [];
  for (const { cells, repeated } of rows)
    for (const { content } of cells) if (content && !repeated) contents.push(content);
  return contents;
}

function paintSlice(
  painter: Painter,
  slice: Slice<GalleyCell>,
  background: Color | undefined,
  left: Pt,
  top: Pt,
): void {
  warnIfBare(painter.document.environment.log, slice);
  painter.tagged(ARTIFACT, () => {
    const [width, height] = [toPt(slice.width), toPt(slice.height)];
    if (background) painter.fillRect(left, top - height, width, height, background);
    for (const [color, path] of backgroundsOf(slice, left, top)) painter.fill(path, color);
  });
  (slice.table.spacing === "collapse" ? collapsedRules(slice) : separateRules(slice)).paint(painter, left, top);
  const outer = painter.tag;
  for (const row of slice.rows) {
    for (const { grid, x, offset, content } of row.cells) {
      if (!content) continue;
      painter.enter(row.repeated ? ARTIFACT : grid.source.tag);
      painter.box(content.box, left + toPt(x + grid.left), top - toPt(row.top + offset));
      painter.tag = outer;
    }
  }
}

/** One path for each colour, so that no seam shows between cells. */
function backgroundsOf({ rows }: Slice<GalleyCell>, left: Pt, top: Pt): Map<Color, Path> {
  const paths = new Map<Color, Path>();
  for (const { cells, top: y } of rows) {
    let start: Sp | undefined;
    cells.forEach(({ grid, x, width, height }, at) => {
      const color = grid.source.style.background;
      if (!color) return;
      const next = cells.at(at + 1);
      start ??= x;
      if (next?.grid.source.style.background === color && next.x === x + width && next.height === height) return;
      const path = paths.get(color) ?? new Path();
      paths.set(color, path.rect(left + toPt(start), top - toPt(y + height), toPt(x + width - start), toPt(height)));
      start = undefined;
    });
  }
  return paths;
}

function separateRules({ table, rows, width, height }: Slice<GalleyCell>): Rules {
  const rules = new Rules();
  rules.addFrame(table.borders, 0, 0, width, height);
  for (const row of rows) {
    for (const cell of row.cells) {
      const { borders } = cell.grid.source.style;
      if (borders !== NO_BORDERS) rules.addFrame(borders, cell.x, row.top, cell.width, cell.height);
    }
  }
  return rules;
}
