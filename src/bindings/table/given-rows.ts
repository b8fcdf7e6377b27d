// Rows as they arrive from `runtime/table/table.ts`.
import type { Sums } from "../../frontend/table/sums.ts";
import * as t from "../../sandbox/types.ts";
import { type Content, content } from "./content.ts";
import { type CellSettings, type RowSettings, SETTINGS } from "./settings.ts";

export type Settings = CellSettings & RowSettings;

export interface GivenRow {
  readonly settings: Settings;
  readonly cells: readonly (string | { readonly settings: Settings; readonly items: readonly (string | Content)[] })[];
  /** What it adds to the table's sums. */
  readonly amounts: Sums | undefined;
}

/** The name of a sum that a row gives as a bare number. */
export const UNNAMED = "";

export const NONE: Settings = {};
const settings = t.options({ ...SETTINGS.cell, ...SETTINGS.row });
const item = t.oneOf(t.text, content);
const namedAmounts = t.record(t.number);
const message = t.options({ looks: t.array(settings), rows: t.anything, sums: t.anything }, ["looks", "rows"]);

/** A row is the number of its settings and then its cells; so is a cell and its items, unless it is a bare string. */
export const givenRows: t.Type<GivenRow[]> = t.map(t.guest("TableRows", message), ({ looks, rows, sums }, session) => {
  const parts = (wire: unknown): unknown[] => (Array.isArray(wire) ? wire : []);
  const settingsOf = (wire: unknown): Settings => {
    const number = Number(parts(wire)[0]);
    return number > 0 ? (looks[number - 1] ?? NONE) : NONE;
  };
  const readCell = (cell: unknown, row: number, column: number): GivenRow["cells"][number] => {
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
  return parts(rows).map((row, at) => {
    const cells = parts(row).slice(1);
    for (let column = 0; column < cells.length; column++)
      if (typeof cells[column] !== "string") cells[column] = readCell(cells[column], at, column);
    return { settings: settingsOf(row), cells: cells as GivenRow["cells"], amounts: amountsOf(parts(sums)[at]) };
  });
});

/** What `page_header` and `page_footer` give. */
export const pageRows: t.Type<GivenRow[]> = t.oneOf(
  t.map(t.array(t.string), (cells): GivenRow[] => [{ settings: NONE, cells, amounts: undefined }]),
  givenRows,
);
