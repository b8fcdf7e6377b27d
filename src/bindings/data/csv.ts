import { type CsvOptions, parseCsv } from "../../data/csv.ts";
import { COLUMN_TYPES } from "../../data/csv-values.ts";
import { isWorkbook } from "../../data/data-format.ts";
import { decodeData } from "../../data/decode.ts";
import { parseWorkbook } from "../../data/xlsx/records.ts";
import { func, moduleMembers } from "../../sandbox/binding.ts";
import * as t from "../../sandbox/types.ts";
import { encoding } from "../fs.ts";

export const recordOptions = {
  skip: t.range(t.integer, 0),
  header: t.array(t.string),
  columns: t.record(t.choice(COLUMN_TYPES)),
  decimal: t.choice([".", ","]),
  date_order: t.choice(["dmy", "mdy"]),
};

const layout = {
  ...recordOptions,
  delimiter: t.define(
    "one character other than a quote",
    (value): value is string => typeof value === "string" && /^[^"\r\n]$/.test(value),
  ),
};

export const toOptions = (options: Partial<t.ValuesOf<typeof recordOptions>>): CsvOptions => ({
  ...options,
  dateOrder: options.date_order,
});

export default [
  moduleMembers("csv", {
    read: func(
      { file: t.file("CSV file"), options: t.options({ ...layout, encoding }) },
      ({ file, options }, { environment }) =>
        isWorkbook(file.bytes)
          ? parseWorkbook(file, environment, toOptions(options))
          : parseCsv(
              decodeData({ ...file, given: options.encoding }, environment.log),
              file.name,
              environment,
              toOptions(options),
            ),
    ),
    parse: func({ text: t.string, options: t.options(layout) }, ({ text, options }, { environment }) =>
      parseCsv(text.replace(/^\ufeff/, ""), "the CSV text", environment, toOptions(options)),
    ),
  }),
];
