import type { InputFile } from "../../core/environment.ts";
import { parseCsv } from "../../data/csv.ts";
import { dataFormatOf } from "../../data/data-format.ts";
import { decodeText } from "../../data/decode.ts";
import { decodeData } from "../../data/decode-data.ts";
import { parseJson, parseYaml } from "../../data/structured.ts";
import { decodeXml } from "../../data/xml.ts";
import { constant, moduleMembers } from "../../sandbox/binding.ts";
import type { Session } from "../../sandbox/session.ts";
import { openXml } from "./xml.ts";

function parseData(file: InputFile, session: Session): unknown {
  const { name } = file;
  const { log } = session.environment;
  const format = dataFormatOf(name, decodeText(file.bytes.subarray(0, 4096)));
  const text = format === "xml" ? decodeXml(file, log) : decodeData(file, log);
  switch (format) {
    case "json":
      return parseJson(text, name);
    case "jsonl":
      return text.split(/\r\n?|\n/).flatMap((line, index) => (line.trim() ? [parseJson(line, name, index + 1)] : []));
    case "yaml":
      return parseYaml(text, name);
    case "csv":
      return parseCsv(text, name, session.environment);
    case "xml":
      return openXml(text, name, session);
  }
}

export default [
  moduleMembers("bag", {
    data: constant((session) => {
      const { data } = session.settings;
      return data && ("file" in data ? parseData(data.file, session) : data.value);
    }),
  }),
];
