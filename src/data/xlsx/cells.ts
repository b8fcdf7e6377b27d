// The rows of a sheet, as values.
import type { Attributes, Sheet, Visitor, Workbook } from "./workbook.ts";

export type Cell = string | number | boolean | Date;

export interface Row {
  /** From 1, as the spreadsheet shows it. */
  readonly number: number;
  /** By the column's index, and only those that hold something. */
  readonly cells: Map<number, Cell>;
  /** Cells whose formula has no result, such as "C4 shows #DIV/0!". */
  readonly faults: string[];
}

/** What a number format makes of a number. A count is that of the digits to pad it to, as for a postcode. */
type Format = "date" | "time" | "duration" | number | undefined;

const DAY = 86_400_000;

/** The formats that need no definition (18.8.30). Those from 27 on are East Asian and Thai. */
const BUILT_IN: readonly (readonly [first: number, last: number, format: Format])[] = [
  [46, 46, "duration"],
  [18, 21, "time"],
  [32, 33, "time"],
  [45, 47, "time"],
  [14, 22, "date"],
  [27, 36, "date"],
  [50, 58, "date"],
  [71, 81, "date"],
];

export function* rowsOf(book: Workbook, sheet: Sheet): Generator<Row> {
  const strings = sharedStrings(book);
  const formats = formatsOf(book);
  const content = new CellText();
  const done: Row[] = [];
  let row: Row = { number: 0, cells: new Map(), faults: [] };
  let cell: Attributes = {};
  let column = -1;
  let [hasFormula, hasValue] = [false, false];

  const cellOf = (text: string): Cell | undefined => {
    const { t: type = "n", s: style } = cell;
    if (type === "s") return strings[Number(text)];
    if (type === "b") return text === "1" || text === "true";
    if (type === "d") return /^\d{4}-/.test(text) ? new Date(text.replace(/(T[\d:.]+)$/, "$1Z")) : text;
    if (type !== "n") return text;
    return Number.isFinite(Number(text)) ? numberAs(Number(text), formats[Number(style ?? 0)], book) : undefined;
  };

  const endCell = (): void => {
    const text = content.take();
    const address = (): string => `${columnName(column)}${row.number}`;
    if (cell.t === "e") row.faults.push(`${address()} shows ${text}`);
    if (hasFormula && (!hasValue || (text === "" && cell.t !== "str")))
      row.faults.push(`${address()} has a formula that was never calculated`);
    const value = text === "" ? "" : cellOf(text);
    if (value === undefined) throw book.refusal(`is a damaged workbook: cell ${address()} has no valid value`);
    if (value !== "") row.cells.set(column, value);
  };

  const visitor: Visitor = {
    open(name, attributes) {
      content.open(name);
      if (name === "row")
        [row, column] = [{ number: Number(attributes.r) || row.number + 1, cells: new Map(), faults: [] }, -1];
      else if (name === "c")
        [cell, column, hasFormula, hasValue] = [attributes, columnIndex(attributes.r) ?? column + 1, false, false];
      else if (name === "f") hasFormula = true;
      else if (name === "v" || name === "is") hasValue = true;
    },
    text: (text) => content.text(text),
    close(name) {
      content.close(name);
      if (name === "c") endCell();
      else if (name === "row" && row.cells.size + row.faults.length > 0) done.push(row);
    },
  };
  for (const _ of book.steps(sheet.part, visitor)) yield* done.splice(0);
}

/** Gathers the text of a cell or a shared string, without the phonetic guides of Japanese. */
class CellText implements Visitor {
  private gathered = "";
  private isText = false;
  private isGuide = false;

  open(name: string): void {
    this.isGuide ||= name === "rPh";
    this.isText = name === "v" || (name === "t" && !this.isGuide);
  }

  text(text: string): void {
    if (this.isText) this.gathered += text;
  }

  close(name: string): void {
    this.isText = false;
    if (name === "rPh") this.isGuide = false;
  }

  take(): string {
    const text = this.gathered.replace(/_x([\da-f]{4})_/gi, (_, code) =>
      String.fromCharCode(Number.parseInt(code, 16)),
    );
    this.gathered = "";
    return text.trim();
  }
}

function sharedStrings(book: Workbook): string[] {
  const strings: string[] = [];
  const content = new CellText();
  book.visitLinked("sharedStrings", {
    open: (name) => content.open(name),
    text: (text) => content.text(text),
    close: (name) => (name === "si" ? void strings.push(content.take()) : content.close(name)),
  });
  return strings;
}

/** By the index of a cell's style. */
function formatsOf(book: Workbook): Format[] {
  const defined = new Map<number, Format>();
  const formats: Format[] = [];
  let list = "";
  book.visitLinked("styles", {
    open(name, { numFmtId, formatCode = "" }) {
      const id = Number(numFmtId);
      if (/^(numFmts|cellXfs|cellStyleXfs|dxfs)$/.test(name)) list = name;
      else if (name === "numFmt" && list === "numFmts") defined.set(id, formatOfCode(formatCode));
      else if (name === "xf" && list === "cellXfs")
        formats.push(
          defined.has(id) ? defined.get(id) : BUILT_IN.find(([first, last]) => id >= first && id <= last)?.[2],
        );
    },
  });
  return formats;
}

function formatOfCode(code: string): Format {
  if (/^00+$/.test(code)) return code.length;
  const signs = code.replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|General|AM\/PM/gi, "").split(";")[0];
  if (/\[[hms]+\]/i.test(signs)) return "duration";
  if (/[dy]|mmm/i.test(signs)) return "date";
  if (/[hs]/i.test(signs)) return "time";
  return /m/i.test(signs) ? "date" : undefined;
}

function numberAs(value: number, format: Format, { countsFrom1904 }: Workbook): Cell {
  // A spreadsheet stores 17 digits and shows 15.
  if (format === undefined || value < 0) return Number(value.toPrecision(15));
  if (typeof format === "number") return Number.isInteger(value) ? String(value).padStart(format, "0") : value;
  if (format === "duration" || (format === "time" && value < 1)) return clockOf(Math.round((value * DAY) / 1000));
  // 1900 counts as a leap year, so its first 59 days are one off.
  const start = countsFrom1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, value < 60 ? 31 : 30);
  const date = new Date(start + Math.round(value * DAY));
  return date.getUTCFullYear() <= 9999 ? date : value;
}

function clockOf(seconds: number): string {
  const parts = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60, seconds % 60];
  return parts
    .slice(0, parts[2] ? 3 : 2)
    .map((part) => String(part).padStart(2, "0"))
    .join(":");
}

function columnIndex(address: string | undefined): number | undefined {
  const letters = /^[A-Z]{1,3}/.exec(address ?? "")?.[0];
  return letters === undefined
    ? undefined
    : [...letters].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0) - 1;
}

function columnName(index: number): string {
  return (index >= 26 ? columnName(Math.floor(index / 26) - 1) : "") + String.fromCharCode(65 + (index % 26));
}
