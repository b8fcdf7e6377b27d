// A data file of any kind but XML, as plain values.
import type { Environment, InputFile } from "../core/environment.ts";
import { BagError } from "../core/errors.ts";
import { parseCsv } from "./csv.ts";
import { dataFormatOf, isWorkbook } from "./data-format.ts";
import { decodeData, decodeText, SNIFFED_BYTES } from "./decode.ts";
import { parseJson, parseYaml } from "./structured.ts";
import { parseWorkbook } from "./xlsx/records.ts";

/** `readXml` takes the file if it is XML. */
export function readData(
  { file, sheet }: { readonly file: InputFile; readonly sheet?: string },
  environment: Pick<Environment, "log" | "budget">,
  readXml: (file: InputFile) => unknown,
): unknown {
  const { name, bytes } = file;
  if (isWorkbook(bytes)) return parseWorkbook(file, environment, { sheet });
  if (sheet !== undefined) throw hasNoSheets(name);
  const format = dataFormatOf(name, decodeText(bytes.subarray(0, SNIFFED_BYTES)));
  if (format === "xml") return readXml(file);
  const text = decodeData(file, environment.log);
  switch (format) {
    case "json":
      return parseJson(text, name);
    case "jsonl":
      return text.split(/\r\n?|\n/).flatMap((line, index) => (line.trim() ? [parseJson(line, name, index + 1)] : []));
    case "yaml":
      return parseYaml(text, name);
    case "csv":
      return parseCsv(text, name, environment);
  }
}

export function hasNoSheets(name: string): BagError {
  return new BagError("usage", `${name} is not a workbook, so --sheet does not apply`);
}
