// Gives the cells of a table their places and styles, and measures and sets what they hold.
import type { Box } from "../../backend/node/nodes.ts";
import type { Color } from "../../backend/paint/color.ts";
import { rotation, transformRect } from "../../backend/paint/matrix.ts";
import type { Sp } from "../../core/sp.ts";
import { half, separateBorders } from "../../frontend/table/borders.ts";
import { ColumnTracker, type GridCell, type GridRow, placeBands } from "../../frontend/table/grid.ts";
import { type Cell, type CellStyle, type CellWidths, NO_BORDERS, type Row } from "../../frontend/table/model.ts";
import { inherit, type Look } from "../content.ts";
import { composed, heightOf } from "../grid/surface.ts";
import type { Run } from "../run.ts";
import { type Entry, entriesOf, nodesOf, stacked, widthsOf } from "../text/column.ts";
import { CELL_FORMATS } from "../text/formats.ts";
import { TextParagraph } from "../text/paragraph.ts";
import { transformed } from "../transform.ts";
import type { CellPart, Line, RowPart, TableContent } from "./model.ts";

export interface TableCell extends Cell {
  readonly part: CellPart;
  style: CellStyle;
  background: Color | undefined;
  look: Look;
  /** The share of the spare width that goes to the left. */
  align: number;
  /** Kept from measuring, where they hold at any width. */
  entries: Entry[] | undefined;
}

export interface TableRow extends Row<TableCell> {
  readonly part: RowPart;
  height: Sp;
}

/** Rows that spans hold together. */
export type Band = GridRow<TableRow>[];

const SHARES = { left: 0, justify: 0, center: 0.5, right: 1 };
const PLAIN = { width: "auto", minWidth: 0, maxWidth: Infinity, height: 0, borderBox: true } as const;
const UNSTYLED: CellStyle = {
  ...PLAIN,
  padding: { top: 0, right: 0, bottom: 0, left: 0 },
  borders: NO_BORDERS,
  verticalAlign: "middle",
};

export function columnsNeeded(lines: readonly Line[]): number {
  const tracker = new ColumnTracker();
  let count = 0;
  for (const line of lines) {
    if (line.kind !== "row") continue;
    for (const { colspan, rowspan } of line.cells) count = Math.max(count, tracker.place(colspan, rowspan) + colspan);
    tracker.endRow();
  }
  return count;
}

export function bandsOf(run: Run, table: TableContent, lines: readonly Line[], count: number, look: Look): Band[] {
  const rows = lines.flatMap((part): TableRow[] => {
    if (part.kind !== "row") return [];
    const height = part.minHeight === undefined ? 0 : run.pages.grid.down.lengthOf(part.minHeight);
    const cells = part.cells.map((cell) => ({
      part: cell,
      colspan: cell.colspan,
      rowspan: cell.rowspan,
      style: UNSTYLED,
      background: undefined,
      look,
      align: 0,
      entries: undefined,
    }));
    return [
      { part, cells, height, borders: NO_BORDERS, breakBefore: "auto", breakInside: "avoid", startsGroup: false },
    ];
  });
  const bands = [...placeBands([["body", rows]], count, false)];
  const looks = Object.fromEntries(
    Object.entries(CELL_FORMATS).map(([align, format]) => [align, inherit(look, { format })]),
  );
  const placed = bands.flat();
  for (const row of placed) {
    for (const cell of row.cells) {
      const { source } = cell;
      const [own, ofRow, column] = [source.part, row.source.part, table.columns[cell.column]];
      const align = own.align ?? ofRow.align ?? column?.align;
      const { top = table.padding, bottom = table.padding, left, right } = own.padding;
      source.style = {
        ...PLAIN,
        padding: {
          top,
          bottom,
          left: left ?? column?.paddingLeft ?? table.padding,
          right: right ?? column?.paddingRight ?? table.padding,
        },
        borders: table.collapses ? sharedBorders(cell, placed) : own.borders,
        verticalAlign: own.verticalAlign ?? ofRow.verticalAlign ?? column?.verticalAlign ?? "middle",
      };
      source.background = own.background ?? ofRow.background ?? column?.background;
      source.look = align === undefined && look.format !== undefined ? look : looks[align ?? "left"];
      source.align = SHARES[align ?? "left"];
    }
  }
  Array.from(separateBorders(bands));
  return bands;
}

/** Where two cells both have a border between them, each keeps half of its own. */
function sharedBorders(
  { source, column, span, firstRow, lastRow }: GridCell<TableCell>,
  rows: readonly GridRow<TableRow>[],
): CellStyle["borders"] {
  const side = (name: keyof CellStyle["borders"], facing: typeof name, row: number, at: number) => {
    const border = source.part.borders[name];
    return rows[row]?.slots[at]?.source.part.borders[facing].width ? { ...border, width: half(border.width) } : border;
  };
  return {
    top: side("top", "bottom", firstRow - 1, column),
    right: side("right", "left", firstRow, column + span),
    bottom: side("bottom", "top", lastRow + 1, column),
    left: side("left", "right", firstRow, column - 1),
  };
}

/** With padding and borders. `width` is that of the table. */
export function measureCell(run: Run, { source, left, right }: GridCell<TableCell>, width: Sp): CellWidths {
  const room = { width, look: source.look };
  const entries = source.entries ?? entriesOf(run, source.part.items, room);
  if (!entries.some((entry) => entry instanceof TextParagraph && entry.dependsOnWidth)) source.entries = entries;
  const { min, max } = source.part.rotate ? turnedWidths(run, source, width) : widthsOf(entries, room);
  return { min: min + left + right, max: max + left + right };
}

function turnedWidths(run: Run, cell: TableCell, most: Sp): CellWidths {
  const { width } = turned(run, cell, most);
  return { min: width, max: width };
}

/** The content at its natural width or `least`, turned, in the upright rectangle around it. */
function turned(run: Run, { part, look, align }: TableCell, most: Sp, least = 0): Box {
  const entries = entriesOf(run, part.items, { width: most, look });
  const hasText = entries.some((entry) => entry instanceof TextParagraph);
  const width = Math.max(hasText ? least : 0, widthsOf(entries, { width: most, look }).max);
  const box = stacked(nodesOf(entries, { width, look }, align), width);
  const matrix = rotation((-(part.rotate ?? 0) * Math.PI) / 180);
  const around = transformRect(matrix, { x: 0, y: 0, width, height: heightOf(box) });
  const [x, y] = [(around.width - width) / 2, (around.height - heightOf(box)) / 2];
  return composed(Math.round(around.width), Math.round(around.height), [
    { x, y, box: transformed(box, matrix, 0.5, 0.5) },
  ]);
}

export interface SetCell {
  readonly height: Sp;
  readonly baseline: undefined;
  readonly rest: undefined;
  readonly box: Box;
  /** Where stretching spaces fill the cell. */
  stretchTo?(height: Sp): Box;
}

export function setCell(run: Run, cell: TableCell, width: Sp): SetCell {
  const room = { width, look: cell.look };
  const entries = cell.entries ?? entriesOf(run, cell.part.items, room);
  cell.entries = undefined;
  let box: Box;
  if (cell.part.rotate) {
    const content = turned(run, cell, width, width);
    box = composed(width, content.height, [{ x: cell.align * Math.max(0, width - content.width), y: 0, box: content }]);
  } else {
    const nodes = nodesOf(entries, room, cell.align);
    box = stacked(nodes, width);
    const stretches = nodes.some((node) => node.kind === "glue" && node.stretch > 0);
    if (stretches)
      return {
        height: box.height,
        baseline: undefined,
        rest: undefined,
        box,
        stretchTo: (height) => stacked(nodes, width, height),
      };
  }
  return { height: box.height, baseline: undefined, rest: undefined, box };
}
