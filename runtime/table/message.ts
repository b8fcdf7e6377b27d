// Rows on their way to the host. `src/bindings/table/given-rows.ts` reads them.
import { encode, tagged, toWire } from "../core/wire.ts";
import { isNothing } from "../frontend/shown.ts";
import { Markup } from "../html/markup.ts";
import { richText } from "../html/rich-text.ts";
import type { Look } from "./look.ts";
import { isPlainObject, type RowData, toRow } from "./row-data.ts";

const encodeItem = (item: unknown): unknown => encode(item instanceof Markup ? richText(item) : item);

/** Looks become their places in `known`, which lists each of them once. */
function wireOf(row: RowData, looks: readonly Look[], places: Map<Look, number>, known: unknown[]): unknown[] {
  const wire: unknown[] = row.slice();
  const numbers: number[] = [];
  for (let at = 0, count = looks.length; at < count; at++) {
    const look = looks[at];
    let place = places.get(look);
    if (place === undefined) {
      place = known.push(encode(look.settings)) - 1;
      places.set(look, place);
    }
    numbers[at] = place;
  }
  wire[0] = numbers;
  for (let at = 1, count = wire.length; at < count; at++) {
    const cell = wire[at];
    if (typeof cell !== "string") wire[at] = (cell as unknown[]).map(encodeItem);
  }
  return wire;
}

export function message(rows: readonly RowData[]): unknown {
  const places = new Map<Look, number>();
  const looks: unknown[] = [];
  const wires: unknown[] = [];
  const sums: unknown[] = [];
  for (let at = 0; at < rows.length; at++) {
    const row = rows[at];
    wires[at] = row[0] === 0 ? row : wireOf(row, row[0], places, looks);
    const { sum } = row;
    if (sum === undefined) continue;
    // QuickJS writes integers much faster than fractions, so a bare number crosses as hundredths where it can.
    const hundredths = typeof sum === "number" ? Math.round(sum * 100) | 0 : undefined;
    sums[at] = hundredths === undefined ? sum : hundredths / 100 === sum ? hundredths : { "": sum };
  }
  const data = { rows: wires, looks, sums };
  return { [toWire]: () => tagged("TableRows", data) };
}

const isRow = (value: unknown): boolean => Array.isArray(value) || (isPlainObject(value) && "cells" in value);

function isRowOfStrings(value: unknown): boolean {
  if (!Array.isArray(value)) return false;
  for (let at = 0; at < value.length; at++) if (typeof value[at] !== "string") return false;
  return value.length > 0;
}

/** A function for each page gives one row, several or none. One of strings, the usual answer, crosses as it is. */
export function pageRows(make: unknown): unknown {
  if (typeof make !== "function") return undefined;
  return (page: unknown): unknown => {
    const result = make(page);
    if (isRowOfStrings(result)) return result;
    const isList = Array.isArray(result) && result.every((row) => isRow(row) || isNothing(row));
    return message((isList ? result : [result]).filter((row) => !isNothing(row)).map(toRow));
  };
}
