// Numbers, dates and truth values as people write them. A column is read as a whole: 13/01/2026 tells what 02/01/2026 is.
import { BagError, type Place } from "../core/errors.ts";

export const COLUMN_TYPES = ["string", "number", "date", "boolean"] as const;
export type ColumnType = (typeof COLUMN_TYPES)[number];

export interface ValueHints {
  readonly decimal?: "." | ",";
  readonly dateOrder?: "dmy" | "mdy";
}

export interface Column {
  readonly name: string;
  readonly cells: readonly string[];
  placeOf(row: number): Place;
}

/** One way to spell a column's values. It gives `undefined` for a cell that it cannot read. */
type Reading = (cell: string) => number | boolean | undefined;

/** A value as a CSV file would spell it. A date has its time only if that is not midnight. */
export function cellText(value: unknown): string {
  return value instanceof Date ? value.toISOString().replace("T00:00:00.000Z", "") : String(value);
}

/** Empty cells become `null`. */
export function convertColumn(column: Column, type: ColumnType, hints: ValueHints): readonly unknown[] {
  if (type === "string") return column.cells;
  if (type === "boolean") return readColumn(column, [readBoolean], "yes or no", "");
  if (type === "number") {
    const readings = (hints.decimal ? [hints.decimal] : [".", ","]).map(
      (decimal): Reading =>
        (cell) =>
          readNumber(cell, decimal),
    );
    return readColumn(column, readings, "a number", 'Pass { decimal: "." } or { decimal: "," }.');
  }
  const readings = (hints.dateOrder ? [hints.dateOrder] : ["dmy", "mdy"]).map(
    (order): Reading =>
      (cell) =>
        readDate(cell, order === "dmy"),
  );
  const times = readColumn(column, readings, "a date", 'Pass { date_order: "dmy" } or { date_order: "mdy" }.');
  return times.map((time) => (typeof time === "number" ? new Date(time) : null));
}

function readColumn(
  { name, cells, placeOf }: Column,
  readings: readonly Reading[],
  what: string,
  howToChoose: string,
): (number | boolean | null | undefined)[] {
  const results = readings.map((read) => cells.map((cell) => (cell === "" ? null : read(cell.normalize("NFKC")))));
  const fail = (row: number, problem: string, hint: string): never => {
    throw new BagError("file", `"${cells[row]}" in the column "${name}" ${problem}`, { place: placeOf(row), hint });
  };
  const [first, second] = results.filter((values) => !values.includes(undefined));
  if (!first) {
    const row = Math.max(...results.map((values) => values.indexOf(undefined)));
    if (results.every((values) => values[row] === undefined))
      fail(row, `is not ${what}`, 'Correct it, or read the column as "string".');
    fail(row, "is spelt another way than the values above it", "Spell all values of the column alike.");
  }
  const unclear = second ? first.findIndex((value, row) => value !== second[row]) : -1;
  if (unclear >= 0) fail(unclear, "can be read in two ways, and no other value settles it", howToChoose);
  return first;
}

function readBoolean(cell: string): boolean | undefined {
  if (/^(?:true|yes|y|1|x|wahr|ja|vrai|oui|s[íi])$/i.test(cell)) return true;
  return /^(?:false|no|n|0|falsch|nein|faux|non)$/i.test(cell) ? false : undefined;
}

function readNumber(cell: string, decimal: string): number | undefined {
  const bare = cell
    .replace(/\p{Sc}|^[A-Z]{3}\b|\b[A-Z]{3}$/gu, "")
    .replace(/[−–]/g, "-")
    .replace(/^'/, "")
    .trim();
  // Accountants write a negative amount in brackets, or with the sign last.
  const signed = bare.replace(/^\((.*)\)$/, "-$1").replace(/^([^-]+)-$/, "-$1");
  const [, sign, digits = "", exponent = "", percent] =
    /^([+-]?) *(\d[\d.,'’ ]*?|[.,]\d+)(e[+-]?\d+)? *(%?)$/i.exec(signed) ?? [];
  const [whole, fraction = "", ...more] = digits.split(decimal);
  if (digits === "" || more.length > 0 || /\D/.test(fraction) || !WHOLE_NUMBER.test(whole)) return undefined;
  return scale(Number(`${sign}0${whole.replace(/\D/g, "")}.${fraction}${exponent}`), percent);
}

/** Plain digits, or groups of three (in India, of two and then three) with one kind of mark between them. */
const WHOLE_NUMBER = /^(?:\d*|[1-9]\d{0,2}(\D)(?:\d{2,3}\1)*\d{3})$/;

const scale = (value: number, percent: string): number => (percent ? Number((value / 100).toPrecision(15)) : value);

const MONTHS = "january february march april may june july august september october november december".split(" ");
const TIME = /[T\s,]+(\d{1,2}):(\d\d)(?::(\d\d(?:\.\d+)?))?\s*([ap]m)?\s*(Z|UTC|[+-]\d\d:?\d\d)?$/i;

/** Milliseconds since 1970. A date with no zone is taken as UTC, so that it is the same on every machine. */
function readDate(cell: string, dayFirst: boolean): number | undefined {
  const time = TIME.exec(cell);
  const parts = calendarParts(cell.slice(0, time?.index), dayFirst);
  if (!parts) return undefined;
  const [year, month, day] = parts;
  // Two-digit years are read as spreadsheets do.
  const date = new Date(Date.UTC(year < 30 ? year + 2000 : year, month - 1, day));
  if (date.getUTCMonth() !== month - 1 || date.getUTCDate() !== day) return undefined;
  if (!time) return date.getTime();
  const [, hours, minutes, seconds = "0", half, zone = ""] = time;
  if (Number(hours) > 24 || Number(minutes) > 59) return undefined;
  const hour = half ? (Number(hours) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hours);
  const offset = /^[+-]/.test(zone)
    ? Number(`${zone[0]}1`) * (60 * Number(zone.slice(1, 3)) + Number(zone.slice(-2)))
    : 0;
  return date.getTime() + Math.round(1000 * (3600 * hour + 60 * (Number(minutes) - offset) + Number(seconds)));
}

function calendarParts(text: string, dayFirst: boolean): number[] | undefined {
  const compact = /^(\d{4})(\d\d)(\d\d)$/.exec(text);
  const words =
    compact?.slice(1) ??
    text
      .toLowerCase()
      .replace(/^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*/, "")
      .replace(/(\d)(?:st|nd|rd|th)\b/, "$1")
      .split(/[\s,./-]+/)
      .filter(Boolean);
  if (words.length !== 3) return undefined;
  const named = words.findIndex((word) => !/^\d+$/.test(word));
  if (named >= 0) {
    const month = MONTHS.findIndex((name) => words[named].length >= 3 && name.startsWith(words[named])) + 1;
    const [first, second] = words.toSpliced(named, 1).map(Number);
    return first > 31 ? [first, month, second] : [second, month, first];
  }
  const [first, second, third] = words.map(Number);
  if (words[0].length === 4) return [first, second, third];
  // No country writes the month first with dots.
  return dayFirst || text.includes(".") ? [third, second, first] : [third, first, second];
}
