// Tables are built here, and cross to the host when they are used. `src/bindings/table/rows.ts` reads them.
import { scriptError } from "../core/failure.ts";
import { guardClass } from "../core/host.ts";
import { encode, tagged, toWire } from "../core/wire.ts";
import { Look, type Settings, tables } from "./look.ts";

/** The first rows of an iterator decide the automatic widths; the others cross a few pages at a time. */
const SAMPLE_ROWS = 1000;
const BATCH_ROWS = 200;

const isPlainObject = (value: unknown): value is Settings =>
  typeof value === "object" && value !== null && Object.getPrototypeOf(value) === Object.prototype;

/** Numbers the looks of one message, from 1. */
class Looks {
  readonly #numbers = new Map<Look, number>();
  readonly list: unknown[] = [];

  numberOf(look: Look): number {
    if (look === Look.plain.cell || look === Look.plain.row) return 0;
    const number = this.#numbers.get(look) ?? this.list.push(encode(look.settings));
    this.#numbers.set(look, number);
    return number;
  }
}

const PLAIN_CELL = Look.plain.cell;
const PLAIN_ROW = Look.plain.row;

class TableCell {
  /** A string, or an array of items. */
  #contents: string | unknown[] = "";
  #look = PLAIN_CELL;

  static {
    for (const name of tables.settingNames("cell")) {
      const fallback = name === "colspan" || name === "rowspan" ? 1 : undefined;
      Object.defineProperty(TableCell.prototype, name, {
        get(this: TableCell) {
          return this.#look.settings[name] ?? fallback;
        },
        set(this: TableCell, value: unknown) {
          this.#look = this.#look.with(name, value);
        },
      });
    }
  }

  set_contents(...items: unknown[]): this {
    this.#contents = items.length === 1 && typeof items[0] === "string" ? items[0] : items.flat();
    return this;
  }

  apply(settings: Settings): this {
    for (const name in settings) {
      if (name === "contents") this.set_contents(settings[name]);
      else this.#look = this.#look.with(name, settings[name]);
    }
    return this;
  }

  /** A string if it is nothing more; otherwise the number of its look, and its items. */
  static wire(cell: TableCell, looks: Looks): unknown {
    const contents = cell.#contents;
    if (typeof contents !== "string") return [looks.numberOf(cell.#look), ...contents.map(encode)];
    return cell.#look === PLAIN_CELL ? contents : [looks.numberOf(cell.#look), contents];
  }
}

function toCell(value: unknown): TableCell | string {
  if (typeof value === "string") return value;
  return isPlainObject(value) ? new TableCell().apply(value) : new TableCell().set_contents(value);
}

class TableRow {
  readonly #cells: (TableCell | string)[];
  #look = PLAIN_ROW;

  static {
    for (const name of tables.settingNames("row")) {
      Object.defineProperty(TableRow.prototype, name, {
        get(this: TableRow) {
          return this.#look.settings[name];
        },
        set(this: TableRow, value: unknown) {
          this.#look = this.#look.with(name, value);
        },
      });
    }
  }

  constructor(cells: unknown) {
    if (cells !== undefined && !Array.isArray(cells)) {
      throw scriptError(
        "A row needs an array of cells",
        'Write ["a", "b"], or { cells: ["a", "b"], …settings } in an iterator.',
      );
    }
    this.#cells = cells ? Array.from(cells, toCell) : [];
  }

  add_cell(contents?: unknown, settings?: Settings): TableCell {
    const cell = new TableCell();
    if (contents !== undefined) cell.apply(isPlainObject(contents) ? contents : { contents });
    if (settings !== undefined) cell.apply(settings);
    this.#cells.push(cell);
    return cell;
  }

  apply(settings: Settings): this {
    for (const name in settings) this.#look = this.#look.with(name, settings[name]);
    return this;
  }

  /** The number of its look, and its cells. */
  static wire(row: TableRow, looks: Looks): unknown[] {
    const cells = row.#cells;
    const wire: unknown[] = [looks.numberOf(row.#look)];
    for (let at = 0; at < cells.length; at++) {
      const cell = cells[at];
      wire[at + 1] = typeof cell === "string" ? cell : TableCell.wire(cell, looks);
    }
    return wire;
  }
}

function message(rows: readonly TableRow[]): unknown {
  const looks = new Looks();
  const data = { rows: rows.map((row) => TableRow.wire(row, looks)), looks: looks.list };
  return { [toWire]: () => tagged("TableRows", data) };
}

function toRow(value: unknown): TableRow {
  if (!isPlainObject(value) || !("cells" in value)) return new TableRow(value ?? null);
  const { cells, ...settings } = value;
  return new TableRow(cells).apply(settings);
}

function take(iterator: Iterator<unknown>, count: number): TableRow[] {
  const rows: TableRow[] = [];
  while (rows.length < count) {
    const step = iterator.next();
    if (step.done) break;
    rows.push(toRow(step.value));
  }
  return rows;
}

export class Table {
  #settings: Settings = {};
  readonly #rows: TableRow[] = [];
  #source: Iterable<unknown> | "used" | undefined;

  static {
    for (const name of tables.settingNames("table")) {
      Object.defineProperty(Table.prototype, name, {
        get(this: Table) {
          return this.#settings[name];
        },
        set(this: Table, value: unknown) {
          this.apply({ [name]: value });
        },
      });
    }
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
    const row = new TableRow(cells);
    if (settings !== undefined) row.apply(settings);
    this.#rows.push(row);
    return row;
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
    if (!source) return encode(tables.create(this.#settings, message(this.#rows), undefined));
    if (!Array.isArray(source)) this.#source = "used";
    let iterator: Iterator<unknown> | undefined = source[Symbol.iterator]();
    const sample = take(iterator, Array.isArray(source) ? source.length : SAMPLE_ROWS);
    const more = (): unknown => {
      const rows = iterator ? take(iterator, BATCH_ROWS) : [];
      if (rows.length < BATCH_ROWS) iterator = undefined;
      return message(rows);
    };
    const footStart = Math.max(0, this.#rows.length - Number(this.#settings.footer_rows ?? 0));
    const rows = [...this.#rows.slice(0, footStart), ...sample, ...this.#rows.slice(footStart)];
    const isDone = Array.isArray(source) || sample.length < SAMPLE_ROWS;
    return encode(tables.create(this.#settings, message(rows), isDone ? undefined : more));
  }
}

guardClass(TableCell, "TableCell");
guardClass(TableRow, "TableRow");
guardClass(Table, "Table");
