import { type CsvOptions, parseCsv } from "../../data/csv.ts";
import { COLUMN_TYPES } from "../../data/csv-values.ts";
import { decodeData } from "../../data/decode-data.ts";
import { func, moduleMembers } from "../../sandbox/binding.ts";
import * as t from "../../sandbox/types.ts";
import { encoding } from "../fs.ts";

const layout = {
  delimiter: t.define(
    "one character other than a quote",
    (value): value is string => typeof value === "string" && /^[^"\r\n]$/.test(value),
  ),
  skip: t.range(t.integer, 0),
  header: t.array(t.string),
  columns: t.record(t.choice(COLUMN_TYPES)),
  decimal: t.choice([".", ","]),
  date_order: t.choice(["dmy", "mdy"]),
};

const toOptions = (options: Partial<t.ValuesOf<typeof layout>>): CsvOptions => ({
  ...options,
  dateOrder: options.date_order,
});

export default [
  moduleMembers("csv", {
    read: func(
      { file: t.file("CSV file"), options: t.options({ ...layout, encoding }) },
      ({ file, options }, { environment }) =>
        parseCsv(decodeData(file, environment.log, options.encoding), file.name, environment, toOptions(options)),
    ),
    parse: func({ text: t.string, options: t.options(layout) }, ({ text, options }, { environment }) =>
      parseCsv(text.replace(/^\ufeff/, ""), "the CSV text", environment, toOptions(options)),
    ),
  }),
];
