// Tables are built here, and cross to the host when they are used.
import { scriptError } from "../core/failure.ts";
import { guardClass } from "../core/host.ts";
import { encode, toWire } from "../core/wire.ts";
import { type Kind, type Settings, tables } from "./look.ts";
import { message, pageRows } from "./message.ts";
import {
  addCell,
  changeCell,
  changeRow,
  itemsAt,
  newRow,
  type RowData,
  setAt,
  setItems,
  settingsAt,
  toRow,
} from "./row-data.ts";

/** The first rows of an iterator decide the automatic widths; the others cross a few pages at a time. */
const SAMPLE_ROWS = 1000;
const BATCH_ROWS = 200;

/** Makes each setting an attribute. */
function defineSettings<Self>(
  prototype: Self,
  kind: Kind,
  read: (self: Self) => Settings,
  write: (self: Self, name: string, value: unknown) => void,
): void {
  for (const name of tables.settingNames(kind)) {
    Object.defineProperty(prototype, name, {
      get(this: Self) {
        return read(this)[name] ?? (name === "colspan" || name === "rowspan" ? 1 : undefined);
      },
      set(this: Self, value: unknown) {
        write(this, name, value);
      },
    });
  }
}

const ROW = Symbol("row");
const AT = Symbol("at");

/** Scripts make one for each cell. A constructor and private fields would take QuickJS a quarter longer. */
class TableCell {
  declare [ROW]: RowData;
  declare [AT]: number;

  static {
    // What the prototype has is set without asking its guard.
    Object.assign(TableCell.prototype, { [ROW]: undefined, [AT]: 0 });
    defineSettings(
      TableCell.prototype,
      "cell",
      (cell) => settingsAt(cell[ROW], cell[AT]),
      (cell, name, value) => setAt(cell[ROW], cell[AT], name, value),
    );
  }

  set_contents(first?: unknown, ...more: unknown[]): this {
    if (!more.length && typeof first === "string" && (first || !this[ROW][0])) this[ROW][this[AT]] = first;
    else setItems(this[ROW], this[AT], more.length ? [first, ...more] : [first]);
    return this;
  }

  append(...items: unknown[]): this {
    setItems(this[ROW], this[AT], [...itemsAt(this[ROW], this[AT]), ...items]);
    return this;
  }

  apply(settings: Settings): this {
    changeCell(this[ROW], this[AT], settings);
    return this;
  }
}

const { create } = Object;
const CELL = TableCell.prototype;

class TableRow {
  readonly #row: RowData;

  static {
    defineSettings(
      TableRow.prototype,
      "row",
      (row) => settingsAt(row.#row, 0),
      (row, name, value) => setAt(row.#row, 0, name, value),
    );
  }

  constructor(row: RowData) {
    this.#row = row;
  }

  get sum(): unknown {
    return this.#row.sum;
  }

  set sum(sum: unknown) {
    this.apply({ sum });
  }

  add_cell(contents?: unknown, settings?: Settings): TableCell {
    const row = this.#row;
    const at = row.length;
    if (contents === undefined) row[at] = "";
    else addCell(row, contents);
    if (settings !== undefined) changeCell(row, at, settings);
    const cell: TableCell = create(CELL);
    cell[ROW] = row;
    cell[AT] = at;
    return cell;
  }

  new_cell(contents?: unknown, settings?: Settings): TableCell {
    return this.add_cell(contents, settings);
  }

  apply(settings: Settings): this {
    changeRow(this.#row, settings);
    return this;
  }
}

function take(iterator: Iterator<unknown>, count: number): RowData[] {
  const rows: RowData[] = [];
  while (rows.length < count) {
    const step = iterator.next();
    if (step.done) break;
    rows.push(toRow(step.value));
  }
  return rows;
}

export class Table {
  #settings: Settings = {};
  readonly #rows: RowData[] = [];
  #source: Iterable<unknown> | "used" | undefined;

  static {
    defineSettings(
      Table.prototype,
      "table",
      (table) => table.#settings,
      (table, name, value) => table.apply({ [name]: value }),
    );
  }

  apply(settings: Settings): this {
    tables.check("table", settings);
    this.#settings = { ...this.#settings, ...settings };
    return this;
  }

  set_columns(columns: unknown): this {
    return this.apply({ columns });
  }

  add_row(cells?: unknown, settings?: Settings): TableRow {
    const row: RowData = cells === undefined ? [0] : newRow(cells);
    this.#rows.push(settings === undefined ? row : changeRow(row, settings));
    return new TableRow(row);
  }

  new_row(cells?: unknown, settings?: Settings): TableRow {
    return this.add_row(cells, settings);
  }

  rows_from(rows: Iterable<unknown>): this {
    if (typeof rows !== "object" || typeof rows?.[Symbol.iterator] !== "function") {
      throw scriptError(
        "rows_from needs an array, a generator or another iterable",
        "Call a generator function: rows_from(rows()).",
      );
    }
    if (this.#source)
      throw scriptError("This table takes rows from an iterator already", "Join the sources in one generator.");
    this.#source = rows;
    return this;
  }

  [toWire](): unknown {
    const source = this.#source;
    if (source === "used") {
      throw scriptError("This table has used up its iterator", "Make the table again, or give rows_from an array.");
    }
    const { page_header, page_footer, overflow } = this.#settings;
    const settings = { ...this.#settings, page_header: pageRows(page_header), page_footer: pageRows(page_footer) };
    if (!source) return encode(tables.create(settings, message(this.#rows), undefined));
    if (!Array.isArray(source)) this.#source = "used";
    let iterator: Iterator<unknown> | undefined = source[Symbol.iterator]();
    // The panels of a wide table each go through all rows.
    const needsAll = Array.isArray(source) || overflow === "split";
    const sample = take(iterator, needsAll ? Number.POSITIVE_INFINITY : SAMPLE_ROWS);
    const more = (): unknown => {
      const rows = iterator ? take(iterator, BATCH_ROWS) : [];
      if (rows.length < BATCH_ROWS) iterator = undefined;
      return message(rows);
    };
    const footStart = Math.max(0, this.#rows.length - Number(this.#settings.footer_rows ?? 0));
    const rows = [...this.#rows.slice(0, footStart), ...sample, ...this.#rows.slice(footStart)];
    const isDone = needsAll || sample.length < SAMPLE_ROWS;
    return encode(tables.create(settings, message(rows), isDone ? undefined : more));
  }
}

guardClass(TableCell, "TableCell");
guardClass(TableRow, "TableRow");
guardClass(Table, "Table");
