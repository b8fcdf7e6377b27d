// Rows as they arrive from `runtime/table/table.ts`, and the cells that the table layout gets for them.
import type { Document } from "../../backend/document/document.ts";
import { appendTag, type Tag } from "../../backend/structure.ts";
import type { Place } from "../../core/errors.ts";
import { ColumnTracker, type Section } from "../../frontend/table/grid.ts";
import { NO_BORDERS, type Row } from "../../frontend/table/model.ts";
import type { RowCopier } from "../../frontend/table/panels.ts";
import { addSums, NO_SUMS, type Sums } from "../../frontend/table/sums.ts";
import * as t from "../../sandbox/types.ts";
import type { TextSettings } from "../frontend/text-settings.ts";
import { ScriptCell } from "./cell.ts";
import { type Content, content, toFlowable } from "./content.ts";
import { type CellLook, Looks } from "./looks.ts";
import { CELL_TEXT, type CellSettings, pick, type RowSettings, SETTINGS, type TableSettings } from "./settings.ts";

type Settings = CellSettings & RowSettings;

export interface GivenRow {
  readonly settings: Settings;
  readonly cells: readonly (string | { readonly settings: Settings; readonly items: readonly (string | Content)[] })[];
  /** What it adds to the table's sums. */
  readonly amounts: Sums | undefined;
}

/** The name of a sum that a row gives as a bare number. */
export const UNNAMED = "";

const NONE: Settings = {};
const settings = t.options({ ...SETTINGS.cell, ...SETTINGS.row });
const item = t.oneOf(t.text, content);
const namedAmounts = t.record(t.number);
const message = t.options({ looks: t.array(settings), rows: t.anything, sums: t.anything }, ["looks", "rows"]);

/** A row is the number of its settings and then its cells; so is a cell and its items, unless it is a bare string. */
export const givenRows: t.Type<GivenRow[]> = t.map(t.guest("TableRows", message), ({ looks, rows, sums }, session) => {
  const parts = (wire: unknown): unknown[] => (Array.isArray(wire) ? wire : []);
  const settingsOf = (wire: unknown): Settings => looks[Number(parts(wire)[0]) - 1] ?? NONE;
  const readCell = (cell: unknown, row: number, column: number): GivenRow["cells"][number] => {
    if (typeof cell === "string") return cell;
    const given = parts(cell).slice(1);
    const read = (value: unknown) => t.readPart(`row ${row + 1}, cell ${column + 1}`, item, value, session);
    return {
      settings: settingsOf(cell),
      items: given.map((value) => (typeof value === "string" ? value : read(value))),
    };
  };
  /** A bare number is in hundredths. */
  const amountsOf = (sum: unknown): Sums | undefined => {
    if (typeof sum === "number") return { [UNNAMED]: sum / 100 };
    return sum ? namedAmounts.read(sum, session) : undefined;
  };
  return parts(rows).map((row, at) => ({
    amounts: amountsOf(parts(sums)[at]),
    settings: settingsOf(row),
    cells: parts(row)
      .slice(1)
      .map((cell, column) => readCell(cell, at, column)),
  }));
});

/** What `page_header` and `page_footer` give. */
export const pageRows: t.Type<GivenRow[]> = t.oneOf(
  t.map(t.array(t.string), (cells): GivenRow[] => [{ settings: NONE, cells, amounts: undefined }]),
  givenRows,
);

export interface ScriptRow extends Row<ScriptCell> {
  /** Of this row and all before it. */
  readonly sums: Sums;
}

export const copyRow: RowCopier<ScriptRow> = (row, cells) => ({
  ...row,
  cells: cells.map(({ cell, colspan, isRepeat }) => cell.copy(colspan, isRepeat)),
});

const SECTION_ROLES = { head: "THead", body: "TBody", foot: "TFoot" } as const;

/** Makes the rows of one section, in their order. */
export class RowMaker {
  private tracker = new ColumnTracker();
  private readonly looks: Looks;
  /** By the settings of the row and of the cell, then by stripe and column. */
  private readonly known = new WeakMap<Settings, WeakMap<Settings, CellLook[]>>();
  private readonly tag: Tag | undefined;
  private count = 0;
  private keepsWithNext = false;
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
    this.tag = tableTag && appendTag(tableTag, tableTag.role === "Table" ? SECTION_ROLES[section] : undefined);
  }

  /** Whether a cell spans more rows than have been made. */
  get hasOpenSpan(): boolean {
    return this.tracker.hasOpenSpan;
  }

  /** All rows of the section, in the place of any that were made before. Their tags are used again. */
  makeSection(rows: readonly GivenRow[]): ScriptRow[] {
    [this.tracker, this.count, this.keepsWithNext] = [new ColumnTracker(), 0, false];
    return rows.map((row) => this.make(row));
  }

  make(row: GivenRow): ScriptRow {
    const { document, tracker, place } = this;
    document.environment.budget.check();
    const rowTag = this.tag && (this.tag.children[this.count] ?? appendTag(this.tag, this.tag.role && "TR"));
    const cells = row.cells.map((cell, at) => {
      const own = typeof cell === "string" ? NONE : cell.settings;
      const { colspan = 1, rowspan = 1 } = own;
      const look = this.lookOf(row.settings, own, tracker.place(colspan, rowspan));
      const tag = rowTag && (rowTag.children[at] ?? this.cellTag(rowTag, look, colspan, rowspan));
      // The short way has no room for a link, which is an element, nor for limits.
      const { hyperlink, max_lines, text_overflow } = look.text;
      const isPlain = (tag === undefined || hyperlink === undefined) && !max_lines && !text_overflow;
      if (typeof cell === "string" && isPlain) return new ScriptCell(look, cell, colspan, rowspan, tag, place);
      const items = typeof cell === "string" ? [cell] : cell.items;
      const [first] = items;
      const contents =
        typeof first === "string" && items.length === 1 && isPlain
          ? first
          : items.map((item) => toFlowable(document, item, look.text, place));
      return new ScriptCell(look, contents, colspan, rowspan, tag, place);
    });
    tracker.endRow();
    const { page_break_before, keep_together = true, keep_with_next = false, height = 0 } = row.settings;
    const breakBefore = page_break_before ? "force" : this.keepsWithNext ? "avoid" : "auto";
    this.keepsWithNext = keep_with_next;
    const startsGroup = this.count++ === 0;
    if (row.amounts) this.sums = addSums(this.sums, row.amounts);
    return {
      cells,
      sums: this.sums,
      height,
      borders: NO_BORDERS,
      breakBefore,
      breakInside: keep_together ? "avoid" : "auto",
      startsGroup,
    };
  }

  private cellTag(rowTag: Tag, look: CellLook, colspan: number, rowspan: number): Tag {
    const role = rowTag.role ? (look.role ?? (this.section === "head" ? "TH" : "TD")) : "Div";
    return appendTag(rowTag, role, colspan > 1 || rowspan > 1 ? { colspan, rowspan } : undefined);
  }

  private lookOf(row: Settings, cell: Settings, column: number): CellLook {
    const { table, section } = this;
    const stripes = section === "body" ? table.stripes : undefined;
    const stripe = stripes?.length ? this.count % stripes.length : 0;
    const byCell = this.known.get(row) ?? new WeakMap<Settings, CellLook[]>();
    const looks = byCell.get(cell) ?? [];
    const key = column * (stripes?.length || 1) + stripe;
    if (looks[key]) return looks[key];
    const { width: _, ...ofColumn } = table.columns?.[column] ?? { width: undefined };
    const ofSection =
      section === "body" ? { background_color: stripes?.[stripe] } : table[section === "head" ? "header" : "footer"];
    looks[key] = this.looks.cell([
      this.defaults,
      pick(table, CELL_TEXT),
      table.cell ?? NONE,
      ofColumn,
      ofSection ?? NONE,
      row,
      cell,
    ]);
    this.known.set(row, byCell.set(cell, looks));
    return looks[key];
  }
}
