// Finds how a CSV file is laid out, from its first lines: the separator, and where the header stands.
import type { Options } from "csv-parse";
import { BagError } from "../core/errors.ts";
import { lazyLibrary } from "../core/library.ts";

export const csvParse = lazyLibrary<typeof import("csv-parse/sync")>("csv-parse/sync");

export interface CsvHints {
  readonly delimiter?: string;
  /** The number of lines before the header. */
  readonly skip?: number;
  /** False if the first row is data. */
  readonly hasHeader?: boolean;
  /** Names that the header must hold, which tell it from a title. */
  readonly expected?: readonly string[];
}

export interface CsvLayout {
  readonly delimiter: string;
  /** The number of lines before the header, or before the data if there is none. */
  readonly skip: number;
}

const DELIMITERS = [",", ";", "\t", "|"];
export const SAMPLE_ROWS = 100;
/** As much of a file as `findLayout` needs. */
export const SAMPLE_LENGTH = 1 << 18;

export function parserOptions(delimiter: string): Options {
  return {
    delimiter,
    record_delimiter: ["\r\n", "\n", "\r"],
    relax_column_count: true,
    relax_quotes: true,
    ltrim: true,
  };
}

/** Column names are compared without regard to letter case, and to spaces, hyphens and underscores. */
export const columnKey = (name: string): string =>
  name
    .normalize()
    .toLowerCase()
    .replace(/[\s_-]+/g, "");

const filled = (row: readonly string[]): number => row.filter((cell) => cell.trim() !== "").length;

interface Sample {
  readonly delimiter: string;
  readonly rows: readonly string[][];
  /** The commonest number of cells in a row, and the share of rows that have it. */
  readonly width: number;
  readonly agreement: number;
}

export function findLayout(text: string, file: string, hints: CsvHints): CsvLayout {
  const start = text.slice(0, SAMPLE_LENGTH);
  // Excel reads the separator from a first line of this form.
  const declared = /^"?sep=(.)"?[,;\t]*(?:\r\n?|\n)/i.exec(start);
  const known = hints.skip ?? (declared ? 1 : 0);
  const body = skipLines(start, known);
  const given = hints.delimiter ?? declared?.[1];
  const samples = (given ? [given] : DELIMITERS).map((delimiter) => sample(body, delimiter));
  const best =
    samples.filter(({ width }) => width > 1).sort((a, b) => b.agreement - a.agreement || b.width - a.width)[0] ??
    samples[0];
  if (hints.skip !== undefined || hints.hasHeader === false) return { delimiter: best.delimiter, skip: known };
  const above = best.rows.slice(
    0,
    headerIndex(best, file, (row) => known + row + 1, hints.expected),
  );
  return { delimiter: best.delimiter, skip: above.reduce((lines, row) => lines + linesOf(row), known) };
}

export function linesOf(row: readonly string[]): number {
  return row.reduce((lines, cell) => lines + (cell.match(/\r\n?|\n/g)?.length ?? 0), 1);
}

export function skipLines(text: string, count: number): string {
  const ends = /\r\n?|\n/g;
  for (let line = 0; line < count; line++) if (!ends.test(text)) return "";
  return text.slice(ends.lastIndex);
}

function sample(text: string, delimiter: string): Sample {
  const rows: string[][] = [];
  try {
    csvParse().parse(text, {
      ...parserOptions(delimiter),
      to: SAMPLE_ROWS,
      on_record: (row: string[]) => void rows.push(row),
    });
  } catch {
    // The sample may end inside quotes. A real fault is reported when the rows are read.
  }
  const counts = new Map<number, number>();
  const used = rows.filter(filled);
  for (const row of used) counts.set(row.length, (counts.get(row.length) ?? 0) + 1);
  const [width, count] = [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0] ?? [1, 0];
  return { delimiter, rows, width, agreement: count / Math.max(1, used.length) };
}

/** A workbook has no delimiter. */
export function headerIndex(
  { rows, width, delimiter }: Omit<Sample, "agreement">,
  file: string,
  lineOf: (row: number) => number,
  expected: readonly string[] = [],
): number {
  const named = rows.findIndex((row) =>
    expected.every((name) => row.some((cell) => columnKey(cell) === columnKey(name))),
  );
  if (expected.length > 0 && named >= 0) return named;
  const widest = Math.max(...rows.map(filled));
  // A title fills the first cell or two of its row, and a header most of them.
  const isTitle = (row: readonly string[]): boolean =>
    row[0].trim() !== "" &&
    filled(row) < widest &&
    2 * filled(row) <= Math.min(width, widest) + Number(row.length < width);
  const index = Math.max(
    0,
    rows.findIndex((row) => filled(row) > 0 && !isTitle(row)),
  );
  const title = rows.slice(0, index).findLast(filled);
  const looksLikeData =
    title && rows[index].some((cell) => /^\s*[-+]?\d+([.,]\d+)?\s*$/.test(cell) && !/^\s*(19|20)\d\d\s*$/.test(cell));
  const mayBeOneColumn = width === 2 && title?.length === 1 && title === rows[index - 1];
  if (!looksLikeData && !mayBeOneColumn) return index;
  const ifHeader = delimiter ? `put values that hold "${delimiter}" in quotes` : "name the other columns too";
  throw new BagError(
    "file",
    `It is unclear whether "${title?.join(delimiter)}" is a title or the header, as the rows below it have more cells`,
    {
      place: { file, line: lineOf(rows.indexOf(title ?? [])) },
      hint: `If it is a title, delete it or pass { skip: ${lineOf(index) - 1} } to ${delimiter ? "bag:csv" : "bag:xlsx"}. If it is the header, ${ifHeader}.`,
    },
  );
}
