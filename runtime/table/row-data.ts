// What a table keeps of each row. QuickJS only interprets, so a cell that is one string gets no object of its own.
import { scriptError } from "../core/failure.ts";
import { isShown } from "../frontend/shown.ts";
import { Look, type Settings } from "./look.ts";

/** A string, or the items that stand one below the other. */
export type CellData = string | readonly unknown[];

/**
 * A row's looks and then its cells. The looks are the row's own and then those of its first cells, so each has the index
 * of its cell. While the row has only strings and no settings, they are 0, and it crosses to the host as it is.
 * The objects that scripts hold only point into it, so a long table keeps none of them alive.
 */
export type RowData = [looks: Look[] | 0, ...cells: CellData[]] & { sum?: unknown };

const { row: PLAIN_ROW, cell: PLAIN_CELL } = Look.plain;

export const isPlainObject = (value: unknown): value is Settings =>
  typeof value === "object" && value !== null && Object.getPrototypeOf(value) === Object.prototype;

/** The settings of the cell at `at`, or with 0, those of the row. */
export const settingsAt = (row: RowData, at: number): Settings => ((row[0] || [])[at] ?? PLAIN_CELL).settings;

export function itemsAt(row: RowData, at: number): readonly unknown[] {
  const cell = row[at] as CellData;
  return typeof cell !== "string" ? cell : cell === "" ? [] : [cell];
}

const isShownInCell = (item: unknown): boolean => isShown(item, "A cell");

export function setItems(row: RowData, at: number, items: readonly unknown[]): void {
  const first = items[0];
  row[0] ||= [PLAIN_ROW];
  if (items.length !== 1 || Array.isArray(first)) row[at] = items.flat().filter(isShownInCell);
  else if (first !== "" && (typeof first === "string" || Number.isFinite(first))) row[at] = `${first}`;
  else row[at] = isShownInCell(first) ? [first] : [];
}

/** The row's looks, with one for the cell. An empty string is a line high, and a cell that has only settings is not. */
function looksUpTo(row: RowData, at: number): Look[] {
  row[0] ||= [PLAIN_ROW];
  const looks = row[0];
  while (looks.length <= at) looks[looks.length] = PLAIN_CELL;
  if (row[at] === "") row[at] = [];
  return looks;
}

export function setAt(row: RowData, at: number, name: string, value: unknown): void {
  const looks = looksUpTo(row, at);
  looks[at] = looks[at].with(name, value);
}

export function changeCell(row: RowData, at: number, settings: Settings): void {
  const looks = looksUpTo(row, at);
  for (const name in settings) {
    const value = settings[name];
    if (name === "contents") setItems(row, at, Array.isArray(value) ? value : [value]);
    else looks[at] = looks[at].with(name, value);
  }
}

export function addCell(row: RowData, value: unknown): void {
  const at = row.length;
  if (typeof value === "string") row[at] = value;
  else if (Number.isFinite(value)) row[at] = `${value}`;
  else {
    row[at] = [];
    if (isPlainObject(value)) changeCell(row, at, value);
    else setItems(row, at, Array.isArray(value) ? value : [value]);
  }
}

export function changeRow(row: RowData, settings: Settings): RowData {
  for (const name in settings) {
    if (name === "cells") continue;
    if (name === "sum") row.sum = Number.isFinite(settings.sum) ? settings.sum : checkedSum(settings.sum);
    else setAt(row, 0, name, settings[name]);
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

export function newRow(cells: unknown): RowData {
  if (!Array.isArray(cells)) {
    throw scriptError(
      "A row needs an array of cells",
      'Write ["a", "b"], or { cells: ["a", "b"], …settings } in an iterator.',
    );
  }
  const row: RowData = [0];
  for (let at = 0, count = cells.length; at < count; at++) {
    const cell = cells[at];
    if (typeof cell === "string") row[at + 1] = cell;
    else addCell(row, cell);
  }
  return row;
}

export function toRow(value: unknown): RowData {
  if (Array.isArray(value)) return newRow(value);
  if (!isPlainObject(value)) return newRow(value);
  const row = newRow(value.cells);
  const { sum } = value;
  // The rows of a ledger have only cells and a sum, and going through names is slow in QuickJS.
  if (typeof sum !== "number" || sum - sum !== 0 || Object.keys(value).length > 2) return changeRow(row, value);
  row.sum = sum;
  return row;
}
