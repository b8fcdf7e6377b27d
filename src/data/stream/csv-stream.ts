import type { Options } from "csv-parse";
import { BagError } from "../../core/errors.ts";
import { suggestName } from "../../core/suggest.ts";
import { CsvRecords } from "../csv.ts";
import { type CsvLayout, csvParse, parserOptions } from "../csv-layout.ts";
import type { LineReader } from "./line-reader.ts";
import { type DataRecord, MAX_RECORD_LENGTH, recordOf } from "./record.ts";

const NOT_CLOSED = "CSV_QUOTE_NOT_CLOSED";
const BAD_CLOSING = /CLOSING_QUOTE/;

/** A bad row is one bad record. A bad header, or one without the columns in `required`, throws. */
export async function* csvRecords(
  lines: LineReader,
  file: string,
  { delimiter, skip }: CsvLayout,
  required: readonly string[],
): AsyncGenerator<DataRecord> {
  for (let count = 0; count < skip; count++) await lines.next();
  const records = new CsvRecords(file, skip);
  for (let text = await lines.next(); text !== undefined; text = await lines.next()) {
    const { line } = lines;
    const row = text.includes('"')
      ? await quotedRow(text, lines, delimiter)
      : text.replace(/[\r\n]+$/, "").split(delimiter);
    const hadHeader = records.names !== undefined;
    const record = recordOf(row?.join("") ?? "", line, lines.offset, () => {
      if (row) return records.add(row);
      const error = records.parserError({ code: NOT_CLOSED });
      records.add([]);
      throw error;
    });
    if (hadHeader && ("error" in record || record.value !== undefined)) yield record;
    else if ("error" in record) throw record.error;
    else if (!hadHeader && records.names) checkColumns(records.names, required, file, line);
  }
}

function checkColumns(names: readonly string[], required: readonly string[], file: string, line: number): void {
  const missing = required.find((name) => !names.includes(name));
  if (missing === undefined) return;
  const hint = suggestName(missing, names.filter(Boolean));
  throw new BagError("file", `The header has no column "${missing}"`, { place: { file, line }, hint });
}

/** The cells of a row, which may go on in further lines. If a quote is never closed, only `first` is used up. */
async function quotedRow(first: string, lines: LineReader, delimiter: string): Promise<string[] | undefined> {
  const options = parserOptions(delimiter);
  const single = parseRow(first, options);
  if (typeof single !== "string") return single;
  const more: string[] = [];
  const limit = lines.offset + MAX_RECORD_LENGTH;
  for (let text = await lines.next(); text !== undefined; text = await lines.next()) {
    more.push(text);
    if (lines.offset > limit) break;
    if (text.split('"').length % 2 === 1) continue;
    // The lenient parser would let the opening quote of a later row close a stray one, and join the rows between.
    const whole = [first, ...more].join("");
    const strict = parseRow(whole, { ...options, relax_quotes: false, rtrim: true });
    if (typeof strict === "string" && BAD_CLOSING.test(strict)) break;
    const row = parseRow(whole, options);
    if (typeof row !== "string") return row;
  }
  lines.unread(more);
  return undefined;
}

/** The cells, or the parser's code of what is wrong. */
function parseRow(text: string, options: Options): string[] | string {
  try {
    const rows = csvParse().parse(text, options) as string[][];
    return rows.length > 1 ? "CSV_INVALID_CLOSING_QUOTE" : (rows[0] ?? []);
  } catch (error) {
    return String((error as { code?: unknown }).code);
  }
}
