// Rows as they arrive from `runtime/table/message.ts`.
import type { Sums } from "../../frontend/table/sums.ts";
import * as t from "../../sandbox/types.ts";
import { type Content, content } from "./content.ts";
import { type CellSettings, type RowSettings, SETTINGS } from "./settings.ts";

export type Settings = CellSettings & RowSettings;

/** A string, or the items that stand one below the other. */
export type GivenCell = string | readonly (string | Content)[];

export interface GivenRow {
  readonly settings: Settings;
  readonly cells: readonly GivenCell[];
  /** Those of the first cells. The others have none. */
  readonly cellSettings: readonly Settings[];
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

const NOTHING: readonly never[] = [];

/** A row is the numbers of its own settings and those of its cells, and then its cells. */
export const givenRows: t.Type<GivenRow[]> = t.map(t.guest("TableRows", message), ({ looks, rows, sums }, session) => {
  const parts = (wire: unknown): readonly unknown[] => (Array.isArray(wire) ? wire : NOTHING);
  const known = looks.map((look) => (Object.keys(look).length > 0 ? look : NONE));
  const settingsOf = (number: unknown): Settings => (typeof number === "number" && known[number]) || NONE;
  const readItems = (cell: unknown, row: number, column: number): GivenCell =>
    parts(cell).map((value) =>
      typeof value === "string" ? value : t.readPart(`row ${row + 1}, cell ${column + 1}`, item, value, session),
    );
  /** A bare number is in hundredths. */
  const amountsOf = (sum: unknown): Sums | undefined => {
    if (typeof sum === "number") return { [UNNAMED]: sum / 100 };
    return sum ? namedAmounts.read(sum, session) : undefined;
  };
  return parts(rows).map((row, at) => {
    const cells = parts(row).slice(1);
    for (let column = 0; column < cells.length; column++)
      if (typeof cells[column] !== "string") cells[column] = readItems(cells[column], at, column);
    const numbers = parts(parts(row)[0]);
    return {
      settings: settingsOf(numbers[0]),
      cells: cells as GivenCell[],
      cellSettings: numbers.length > 1 ? numbers.slice(1).map(settingsOf) : NOTHING,
      amounts: amountsOf(parts(sums)[at]),
    };
  });
});

/** What `page_header` and `page_footer` give. */
export const pageRows: t.Type<GivenRow[]> = t.oneOf(
  t.map(t.array(t.string), (cells): GivenRow[] => [
    { settings: NONE, cells, cellSettings: NOTHING, amounts: undefined },
  ]),
  givenRows,
);
