// CSV as spreadsheets save it.
import type { Environment, Log } from "../core/environment.ts";
import { BagError, messageOf, type Place } from "../core/errors.ts";
import { suggestName } from "../core/suggest.ts";
import { type CsvHints, columnKey, csvParse, findLayout, linesOf, parserOptions, skipLines } from "./csv-layout.ts";
import { type ColumnType, cellText, convertColumn, type ValueHints } from "./csv-values.ts";

export interface CsvOptions extends Pick<CsvHints, "delimiter" | "skip">, ValueHints {
  /** The names of the columns, for a file that has no header. */
  readonly header?: readonly string[];
  /** Columns that must be there, by the names that the records get, and what to convert them to. */
  readonly columns?: Readonly<Record<string, ColumnType>>;
}

export type CsvRecord = Record<string, unknown>;

/** Turns rows into records, one by one, so that a file may also be read as a stream. */
export class CsvRecords {
  /** The line on which the last row began. */
  line = 0;
  names: readonly string[] | undefined;
  private nextLine: number;

  constructor(
    private readonly file: string,
    skippedLines: number,
    private readonly options: Pick<CsvOptions, "header" | "columns"> = {},
  ) {
    this.nextLine = skippedLines + 1;
    this.names = options.header;
  }

  /** `undefined` for the header and for empty rows. Throws for a row that has more cells than the header. */
  add(row: readonly string[]): Record<string, string> | undefined {
    this.line = this.nextLine;
    this.nextLine += linesOf(row);
    const cells = row.map(cleanCell);
    const length = cells.findLastIndex(Boolean) + 1;
    if (length === 0) return undefined;
    if (!this.names) {
      this.names = this.readHeader(cells);
      return undefined;
    }
    const { names } = this;
    if (length > names.length) {
      throw this.error(
        `This row has ${length} cells, but the header has ${names.length}`,
        "Put values that hold the separator in double quotes.",
      );
    }
    // A column with no name counts only where it holds something.
    return Object.fromEntries(
      names.flatMap((name, index) =>
        name || cells[index] ? [[name || `column_${index + 1}`, cells[index] ?? ""]] : [],
      ),
    );
  }

  private readHeader(cells: readonly string[]): string[] {
    const wanted = Object.keys(this.options.columns ?? {});
    const names = cells.map(
      (cell) => wanted.find((name) => columnKey(name) === columnKey(cell)) ?? cell.normalize().replace(/\s+/g, " "),
    );
    const seen = new Set<string>();
    for (const name of names) {
      if (name && seen.has(name)) throw this.error(`The header has two columns named "${name}"`, "Rename one of them.");
      seen.add(name);
    }
    const missing = wanted.find((name) => !seen.has(name));
    if (missing !== undefined)
      throw this.error(`The header has no column "${missing}"`, suggestName(missing, names.filter(Boolean)));
    return names;
  }

  /** Explains what the parser threw after the last row. */
  parserError(error: unknown): unknown {
    const code = (error as { code?: unknown }).code;
    if (typeof code !== "string" || !/^CSV_|^INVALID_/.test(code)) return error;
    this.line = this.nextLine;
    if (code !== "CSV_QUOTE_NOT_CLOSED")
      return this.error(`This row is not valid CSV: ${messageOf(error)}`, "Save the file again as CSV.");
    return this.error(
      "A quote that opens in this row is never closed",
      'Close it. Inside quotes, write a quote as "".',
    );
  }

  private error(message: string, hint: string): BagError {
    return new BagError("file", message, { place: { file: this.file, line: this.line }, hint });
  }
}

/** Excel keeps leading zeros by writing ="007", and DOS ends a file with Ctrl-Z. */
function cleanCell(cell: string): string {
  const text = (cell === "\x1a" ? "" : cell).trim();
  return text.startsWith('="') && text.endsWith('"') ? text.slice(2, -1) : text;
}

export function assertNotBinary(text: string, file: string): void {
  if (!text.slice(0, 1024).includes("\0")) return;
  throw new BagError("file", `${file} is not text`, {
    hint: 'Save it from the spreadsheet as .xlsx, or as "CSV UTF-8".',
  });
}

export function parseCsv(
  text: string,
  file: string,
  { log, budget }: Pick<Environment, "log" | "budget">,
  options: CsvOptions = {},
): CsvRecord[] {
  assertNotBinary(text, file);
  const { delimiter, skip } = findLayout(text, file, {
    ...options,
    hasHeader: !options.header,
    expected: Object.keys(options.columns ?? {}),
  });
  if (skip > 0 && options.skip === undefined)
    log.info(`The header of ${file} is on line ${skip + 1}; what is above it is left out`);
  const reader = new CsvRecords(file, skip, options);
  const records: CsvRecord[] = [];
  const lines: number[] = [];
  const add = (row: string[]): undefined => {
    budget.check();
    const record = reader.add(row);
    if (!record) return;
    records.push(record);
    lines.push(reader.line);
  };
  try {
    csvParse().parse(skipLines(text, skip), { ...parserOptions(delimiter), on_record: add });
  } catch (error) {
    throw reader.parserError(error);
  }
  checkLastRow(records.at(-1), { file, line: lines.at(-1) }, log);
  convertColumns(records, (row) => ({ file, line: lines[row] }), options);
  return records;
}

const TOTAL = /^(?:(?:grand )?totals?|totale|totaal|sum|summe|gesamt(?:summe|ergebnis)?|suma|итого|合計|合计):?$/i;

/** What a spreadsheet or a chat adds below a table would become one more invoice. It stays, since it may be wanted. */
export function checkLastRow(record: unknown, place: Place, log: Pick<Log, "warn">): void {
  const [first] = Object.values(record ?? {}).filter((cell) => cell !== "");
  if (typeof first !== "string" || !(TOTAL.test(first) || /^(```|~~~)$/.test(first))) return;
  log.warn(`The last row, "${first}", looks like no record, but is read as one`, {
    place,
    hint: "Delete it, or leave it out in the script.",
  });
}

/** Gives the `columns` their types. A workbook's cell that has the type already stays as it is. */
export function convertColumns(
  records: readonly CsvRecord[],
  placeOf: (row: number) => Place,
  options: CsvOptions,
): void {
  for (const [name, type] of Object.entries(options.columns ?? {})) {
    const hasType = (value: unknown): boolean => (value instanceof Date ? "date" : typeof value) === type;
    const cells = records.map((record) => (hasType(record[name]) ? "" : cellText(record[name] ?? "")));
    const values = convertColumn({ name, cells, placeOf }, type, options);
    for (const [row, record] of records.entries()) if (!hasType(record[name])) record[name] = values[row];
  }
}
