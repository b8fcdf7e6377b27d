import { parseWorkbook } from "../../data/xlsx/records.ts";
import { Workbook } from "../../data/xlsx/workbook.ts";
import { func, moduleMembers } from "../../sandbox/binding.ts";
import * as t from "../../sandbox/types.ts";
import { recordOptions, toOptions } from "./csv.ts";

const file = t.file("workbook");

export default [
  moduleMembers("xlsx", {
    read: func(
      { file, options: t.options({ ...recordOptions, sheet: t.oneOf(t.string, t.range(t.integer, 1)) }) },
      ({ file, options }, { environment }) => parseWorkbook(file, environment, toOptions(options)),
    ),
    sheets: func({ file }, ({ file }, { environment }) =>
      new Workbook(file, environment.budget).sheets.map(({ name }) => name),
    ),
  }),
];
