// The rows and cells that the table layout gets for those of a script.
import type { Document } from "../../backend/document/document.ts";
import { appendTag, type Tag } from "../../backend/structure.ts";
import type { Place } from "../../core/errors.ts";
import { ColumnTracker, type Section } from "../../frontend/table/grid.ts";
import { NO_BORDERS, type Row, type RowList } from "../../frontend/table/model.ts";
import type { RowCopier } from "../../frontend/table/panels.ts";
import { addSums, NO_SUMS, type Sums } from "../../frontend/table/sums.ts";
import type { TextSettings } from "../frontend/text-settings.ts";
import { ScriptCell } from "./cell.ts";
import { type Flowable, isText, toFlowable } from "./content.ts";
import { type GivenCell, type GivenRow, NONE, type Settings } from "./given-rows.ts";
import { type CellLook, Looks } from "./looks.ts";
import { CELL_TEXT, pick, type TableSettings } from "./settings.ts";

export interface ScriptRow extends Row<ScriptCell> {
  /** Of this row and all before it. */
  readonly sums: Sums;
}

export const copyRow: RowCopier<ScriptRow> = (row, cells) => ({
  ...row,
  cells: cells.map(({ cell, colspan, isRepeat }) => cell.copy(colspan, isRepeat)),
});

export interface ScriptBody extends RowList<ScriptRow> {
  /** Those of each row. */
  readonly sums: readonly Sums[];
}

/** Whether it is cheap to make again, and the same then. A table or rich text in it is prepared only once. */
const isLight = (cell: GivenCell): boolean =>
  typeof cell === "string" || cell.every((item) => typeof item === "string" || isText(item));

const SECTION_ROLES = { head: "THead", body: "TBody", foot: "TFoot" } as const;

/** Makes the rows of one section, in their order. */
export class RowMaker {
  private tracker = new ColumnTracker();
  private readonly looks: Looks;
  /** By the settings of the row and of the cell, then by stripe and column. */
  private readonly known = new WeakMap<Settings, WeakMap<Settings, CellLook[]>>();
  /** Those of cells without settings in rows without any. */
  private readonly plain: CellLook[] = [];
  /** For each column. */
  private readonly setsLook: readonly boolean[];
  private readonly tag: Tag | undefined;
  private count = 0;
  private above: GivenRow | undefined;
  private sums = NO_SUMS;

  constructor(
    private readonly document: Document,
    private readonly table: TableSettings,
    private readonly defaults: TextSettings,
    private readonly section: Section,
    /** With any role but Table, the table is only a layout, and its cells are plain blocks. */
    tableTag: Tag | undefined,
    private readonly place: Place | undefined,
  ) {
    this.looks = new Looks(document);
    this.setsLook = (table.columns ?? []).map((column) => Object.keys(column).some((name) => name !== "width"));
    this.tag = tableTag && appendTag(tableTag, tableTag.role === "Table" ? SECTION_ROLES[section] : undefined);
  }

  /** Whether a cell spans more rows than have been made. */
  get hasOpenSpan(): boolean {
    return this.tracker.hasOpenSpan;
  }

  /** All rows of the section, in the place of any that were made before. Their tags are used again. */
  makeSection(rows: readonly GivenRow[]): ScriptRow[] {
    [this.tracker, this.count, this.above] = [new ColumnTracker(), 0, undefined];
    return rows.map((row) => this.make(row));
  }

  /** The first rows of the section. Most are made anew whenever they are read, so that only their texts take memory. */
  makeBody(rows: readonly GivenRow[]): ScriptBody {
    const kept = new Map<number, ScriptRow>();
    const sums = rows.map((row, index) => {
      const isKept = this.hasOpenSpan || !row.cells.every(isLight);
      // Only spans and tags make a row leave more behind than its sums.
      if (!isKept && !this.tag && row.cellSettings.length === 0) return this.pass(row);
      const made = this.make(row);
      if (isKept) kept.set(index, made);
      return made.sums;
    });
    const remake = (index: number): ScriptRow =>
      this.rowAt(index, rows[index], index > 0 ? rows[index - 1] : undefined, new ColumnTracker(), sums[index]);
    return { length: rows.length, sums, at: (index) => kept.get(index) ?? remake(index) };
  }

  /** The next row. */
  make(row: GivenRow): ScriptRow {
    const { count, above } = this;
    return this.rowAt(count, row, above, this.tracker, this.pass(row));
  }

  /** Counts a row, and returns the sums after it. */
  private pass(row: GivenRow): Sums {
    this.count++;
    this.above = row;
    if (row.amounts) this.sums = addSums(this.sums, row.amounts);
    return this.sums;
  }

  private rowAt(
    index: number,
    row: GivenRow,
    above: GivenRow | undefined,
    tracker: ColumnTracker,
    sums: Sums,
  ): ScriptRow {
    const { document, place } = this;
    document.environment.budget.check();
    const rowTag = this.tag && (this.tag.children[index] ?? appendTag(this.tag, this.tag.role && "TR"));
    const cells = new Array<ScriptCell>(row.cells.length);
    for (let at = 0; at < cells.length; at++) {
      const cell = row.cells[at];
      const own = at < row.cellSettings.length ? row.cellSettings[at] : NONE;
      const { colspan = 1, rowspan = 1 } = own;
      const look = this.lookOf(row.settings, own, index, tracker.place(colspan, rowspan));
      const tag = rowTag && (rowTag.children[at] ?? this.cellTag(rowTag, look, colspan, rowspan));
      cells[at] = new ScriptCell(look, this.contentsOf(cell, look, tag), colspan, rowspan, tag, place);
    }
    tracker.endRow();
    const { page_break_before, keep_together = true, height = 0 } = row.settings;
    return {
      cells,
      sums,
      height,
      borders: NO_BORDERS,
      breakBefore: page_break_before ? "force" : above?.settings.keep_with_next ? "avoid" : "auto",
      breakInside: keep_together ? "avoid" : "auto",
      startsGroup: index === 0,
    };
  }

  private contentsOf(cell: GivenCell, { text }: CellLook, tag: Tag | undefined): string | Flowable[] {
    // The short way has no room for a link, which is an element, nor for limits.
    const isPlain = (tag === undefined || text.hyperlink === undefined) && !text.max_lines && !text.text_overflow;
    if (typeof cell === "string" && isPlain) return cell;
    const items = typeof cell === "string" ? [cell] : cell;
    const [first] = items;
    if (typeof first === "string" && items.length === 1 && isPlain) return first;
    return items.map((item) => toFlowable(this.document, item, text, this.place));
  }

  private cellTag(rowTag: Tag, look: CellLook, colspan: number, rowspan: number): Tag {
    const role = rowTag.role ? (look.role ?? (this.section === "head" ? "TH" : "TD")) : "Div";
    return appendTag(rowTag, role, colspan > 1 || rowspan > 1 ? { colspan, rowspan } : undefined);
  }

  private lookOf(row: Settings, cell: Settings, index: number, column: number): CellLook {
    const { stripes } = this.table;
    const period = (this.section === "body" && stripes?.length) || 1;
    const stripe = index % period;
    // Columns that set no more than their width have the same look.
    const own = column < this.setsLook.length && this.setsLook[column] ? column + 1 : 0;
    const looks = row === NONE && cell === NONE ? this.plain : this.looksWith(row, cell);
    looks[own * period + stripe] ??= this.newLook(row, cell, stripe, column);
    return looks[own * period + stripe];
  }

  private looksWith(row: Settings, cell: Settings): CellLook[] {
    const byCell = this.known.get(row) ?? new WeakMap<Settings, CellLook[]>();
    const known = byCell.get(cell);
    if (known) return known;
    const looks: CellLook[] = [];
    this.known.set(row, byCell.set(cell, looks));
    return looks;
  }

  private newLook(row: Settings, cell: Settings, stripe: number, column: number): CellLook {
    const { table, section } = this;
    const { width: _, ...ofColumn } = table.columns?.[column] ?? { width: undefined };
    const ofSection =
      section === "body"
        ? { background_color: table.stripes?.[stripe] }
        : table[section === "head" ? "header" : "footer"];
    const layers = [this.defaults, pick(table, CELL_TEXT), table.cell ?? NONE, ofColumn, ofSection ?? NONE, row, cell];
    return this.looks.cell(layers);
  }
}
