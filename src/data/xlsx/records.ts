// A sheet as records, as `parseCsv` makes them of a CSV file.
import type { Environment, InputFile, Log } from "../../core/environment.ts";
import { BagError } from "../../core/errors.ts";
import { suggestName } from "../../core/suggest.ts";
import { type CsvOptions, type CsvRecord, CsvRecords, checkLastRow, convertColumns } from "../csv.ts";
import { columnKey, headerIndex, SAMPLE_ROWS } from "../csv-layout.ts";
import { cellText } from "../csv-values.ts";
import { type Row, rowsOf } from "./cells.ts";
import { type Sheet, Workbook } from "./workbook.ts";

export interface SheetOptions extends Omit<CsvOptions, "delimiter"> {
  /** A name, or a number from 1. */
  readonly sheet?: string | number;
}

export interface SheetRecord extends Pick<Row, "faults"> {
  readonly line: number;
  readonly value: CsvRecord;
}

export const RECALCULATE = "Correct the formula, and save the workbook from a spreadsheet program.";

export function parseWorkbook(
  file: InputFile,
  { log, budget }: Pick<Environment, "log" | "budget">,
  options: SheetOptions = {},
): CsvRecord[] {
  const rows = [...sheetRecords(new Workbook(file, budget), log, options)];
  for (const { line, faults } of rows) {
    for (const cell of faults)
      log.warn(`A formula in ${file.name} has no result`, {
        place: { file: file.name, line },
        fields: { cell },
        hint: RECALCULATE,
      });
  }
  const records = rows.map(({ value }) => value);
  checkLastRow(records.at(-1), { file: file.name, line: rows.at(-1)?.line }, log);
  convertColumns(records, (row) => ({ file: file.name, line: rows[row].line }), options);
  return records;
}

export function* sheetRecords(book: Workbook, log: Pick<Log, "info">, options: SheetOptions): Generator<SheetRecord> {
  const file = book.file.name;
  const rows = rowsOf(book, chooseSheet(book, options.sheet, log));
  const start: Row[] = [];
  for (let next = rows.next(); !next.done; next = rows.next()) {
    if (next.value.number > (options.skip ?? 0) && start.push(next.value) >= SAMPLE_ROWS) break;
  }
  if (start.length === 0) return;
  const [left, texts] = textsOf(start);
  let names = options.header;
  if (!names) {
    const sample = { rows: texts, width: texts[0].length, delimiter: "" };
    const expected = Object.keys(options.columns ?? {});
    const index = options.skip === undefined ? headerIndex(sample, file, (row) => start[row].number, expected) : 0;
    const { number } = start[index];
    if (index > 0) log.info(`The header of ${file} is on line ${number}; what is above it is left out`);
    const reader = new CsvRecords(file, number - 1, options);
    reader.add(texts[index]);
    names = reader.names ?? [];
    start.splice(0, index + 1);
  }
  for (const list of [start, rows]) {
    for (const { number, cells, faults } of list) {
      const named = names.flatMap((name, index) => (name ? [[name, cells.get(left + index) ?? ""]] : []));
      const others = [...cells].flatMap(([index, cell]) =>
        names[index - left] ? [] : [[`column_${index + 1}`, cell]],
      );
      yield { line: number, value: Object.fromEntries([...named, ...others]), faults };
    }
  }
}

/** The first column that is used, and the rows from there on as text. */
function textsOf(rows: readonly Row[]): [left: number, texts: string[][]] {
  const used = [...new Set(rows.flatMap(({ cells }) => [...cells.keys()]))];
  const left = Math.min(...used);
  const length = Math.max(1, Math.max(...used) - left + 1);
  return [left, rows.map(({ cells }) => Array.from({ length }, (_, index) => cellText(cells.get(left + index) ?? "")))];
}

function chooseSheet({ sheets, file }: Workbook, wanted: string | number | undefined, log: Pick<Log, "info">): Sheet {
  if (wanted === undefined) {
    const shown = sheets.filter(({ isHidden }) => !isHidden);
    if (shown.length > 1) log.info(`${file.name} has ${shown.length} sheets, of which "${shown[0].name}" is read`);
    return shown[0] ?? sheets[0];
  }
  const named = sheets.filter(({ name }) => typeof wanted === "string" && columnKey(name) === columnKey(wanted));
  const sheet = named.find(({ name }) => name === wanted) ?? named[0] ?? sheets[Number(wanted) - 1];
  if (sheet) return sheet;
  const hint = suggestName(
    String(wanted),
    sheets.map(({ name }) => name),
  );
  throw new BagError("file", `${file.name} has no sheet ${JSON.stringify(wanted)}`, { hint });
}
