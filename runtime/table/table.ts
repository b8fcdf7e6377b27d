// Tables are built here, and cross to the host when they are used. `src/bindings/table/given-rows.ts` reads them.
import { scriptError } from "../core/failure.ts";
import { guardClass } from "../core/host.ts";
import { encode, tagged, toWire } from "../core/wire.ts";
import { isNothing, isShown } from "../frontend/shown.ts";
import { Markup } from "../html/markup.ts";
import { richText } from "../html/rich-text.ts";
import { type Kind, Look, type Settings, tables } from "./look.ts";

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

/** A cell that is more than one string. */
interface RichCell {
  readonly look: Look;
  readonly items: readonly unknown[];
}

/**
 * A row's look and then its cells. While it has only strings and no settings, its look is 0, and it crosses as it is.
 * The objects that scripts hold only point into it, so a long table keeps none of them alive.
 */
type RowData = [look: Look | 0, ...cells: (string | RichCell)[]] & { sum?: unknown };

function richCell(row: RowData, at: number): RichCell {
  const cell = row[at] as string | RichCell;
  return typeof cell === "string" ? { look: Look.plain.cell, items: cell === "" ? [] : [cell] } : cell;
}

function changeCell(row: RowData, at: number, settings: Settings): void {
  let { look, items } = richCell(row, at);
  for (const name in settings) {
    if (name === "contents") items = [settings[name]].flat(2).filter((item) => isShown(item, "A cell"));
    else look = look.with(name, settings[name]);
  }
  row[0] ||= Look.plain.row;
  row[at] = { look, items };
}

function addCell(row: RowData, value: unknown): void {
  if (typeof value === "string" || Number.isFinite(value)) row.push(`${value}`);
  else changeCell(row, row.push("") - 1, isPlainObject(value) ? value : { contents: value });
}

function changeRow(row: RowData, settings: Settings): RowData {
  for (const name in settings) {
    if (name === "cells") continue;
    if (name === "sum") row.sum = Number.isFinite(settings.sum) ? settings.sum : checkedSum(settings.sum);
    else row[0] = (row[0] || Look.plain.row).with(name, settings[name]);
  }
  return row;
}

function checkedSum(sum: unknown): unknown {
  if (sum === undefined || sum === null) return sum;
  if (isPlainObject(sum) && Object.values(sum).every(Number.isFinite)) return { ...sum };
  throw scriptError(
    `The sum of a row must be a number, or an object of numbers, not ${typeof sum === "number" ? sum : JSON.stringify(sum)}`,
    "Write sum: 12.5 or sum: { debit: 12.5, credit: 0 }. Number(text) makes a number of a string.",
  );
}

function newRow(cells: unknown): RowData {
  if (!Array.isArray(cells)) {
    throw scriptError(
      "A row needs an array of cells",
      'Write ["a", "b"], or { cells: ["a", "b"], …settings } in an iterator.',
    );
  }
  const row: RowData = [0];
  for (let at = 0; at < cells.length; at++) addCell(row, cells[at]);
  return row;
}

/** Makes each setting an attribute. */
function defineSettings<Self extends { apply(settings: Settings): unknown }>(
  prototype: Self,
  kind: Kind,
  read: (self: Self) => Settings,
): void {
  for (const name of tables.settingNames(kind)) {
    Object.defineProperty(prototype, name, {
      get(this: Self) {
        return read(this)[name] ?? (name === "colspan" || name === "rowspan" ? 1 : undefined);
      },
      set(this: Self, value: unknown) {
        this.apply({ [name]: value });
      },
    });
  }
}

class TableCell {
  readonly #row: RowData;
  readonly #at: number;

  static {
    defineSettings(TableCell.prototype, "cell", (cell) => richCell(cell.#row, cell.#at).look.settings);
  }

  constructor(row: RowData, at: number) {
    this.#row = row;
    this.#at = at;
  }

  set_contents(...items: unknown[]): this {
    const row = this.#row;
    if (row[0] === 0 && items.length === 1 && typeof items[0] === "string") row[this.#at] = items[0];
    else changeCell(row, this.#at, { contents: items });
    return this;
  }

  append(...items: unknown[]): this {
    changeCell(this.#row, this.#at, { contents: [...richCell(this.#row, this.#at).items, ...items] });
    return this;
  }

  apply(settings: Settings): this {
    changeCell(this.#row, this.#at, settings);
    return this;
  }
}

class TableRow {
  readonly #row: RowData;

  static {
    defineSettings(TableRow.prototype, "row", (row) => (row.#row[0] || Look.plain.row).settings);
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
    return new TableCell(row, at);
  }

  new_cell(contents?: unknown, settings?: Settings): TableCell {
    return this.add_cell(contents, settings);
  }

  apply(settings: Settings): this {
    changeRow(this.#row, settings);
    return this;
  }
}

const encodeItem = (item: unknown): unknown => encode(item instanceof Markup ? richText(item) : item);

/** Looks become numbers, and a rich cell an array of its look and its items. */
function message(rows: readonly RowData[]): unknown {
  const looks = new Looks();
  const wire = (part: RowData[number]): unknown => {
    if (typeof part !== "object") return part;
    return part instanceof Look ? looks.numberOf(part) : [looks.numberOf(part.look), ...part.items.map(encodeItem)];
  };
  const wires: unknown[] = [];
  const sums: unknown[] = [];
  for (let at = 0; at < rows.length; at++) {
    const row = rows[at];
    wires[at] = row[0] === 0 ? row : row.map(wire);
    const { sum } = row;
    if (sum === undefined) continue;
    // QuickJS writes integers much faster than fractions, so a bare number crosses as hundredths where it can.
    const hundredths = typeof sum === "number" ? Math.round(sum * 100) | 0 : undefined;
    sums[at] = hundredths === undefined ? sum : hundredths / 100 === sum ? hundredths : { "": sum };
  }
  const data = { rows: wires, looks: looks.list, sums };
  return { [toWire]: () => tagged("TableRows", data) };
}

function toRow(value: unknown): RowData {
  if (Array.isArray(value)) return newRow(value);
  if (!isPlainObject(value)) return newRow(value);
  const row = newRow(value.cells);
  const { sum } = value;
  // The rows of a ledger have only cells and a sum, and going through names is slow in QuickJS.
  if (typeof sum !== "number" || sum - sum !== 0 || Object.keys(value).length > 2) return changeRow(row, value);
  row.sum = sum;
  return row;
}

const isRow = (value: unknown): boolean => Array.isArray(value) || (isPlainObject(value) && "cells" in value);

function isRowOfStrings(value: unknown): boolean {
  if (!Array.isArray(value)) return false;
  for (let at = 0; at < value.length; at++) if (typeof value[at] !== "string") return false;
  return value.length > 0;
}

/** A function for each page gives one row, several or none. One of strings, the usual answer, crosses as it is. */
function pageRows(make: unknown): unknown {
  if (typeof make !== "function") return undefined;
  return (page: unknown): unknown => {
    const result = make(page);
    if (isRowOfStrings(result)) return result;
    const isList = Array.isArray(result) && result.every((row) => isRow(row) || isNothing(row));
    return message((isList ? result : [result]).filter((row) => !isNothing(row)).map(toRow));
  };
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
    defineSettings(Table.prototype, "table", (table) => table.#settings);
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
