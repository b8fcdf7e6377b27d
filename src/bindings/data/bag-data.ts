import { parseCsv } from "../../core/data/csv.ts";
import { dataFormatOf } from "../../core/data/data-format.ts";
import { parseJson, parseYaml } from "../../core/data/structured.ts";
import { decodeXml } from "../../core/data/xml.ts";
import { decodeText } from "../../core/decode.ts";
import type { InputFile } from "../../core/environment.ts";
import { constant, moduleMembers } from "../../sandbox/binding.ts";
import type { Session } from "../../sandbox/session.ts";
import { openXml } from "./xml.ts";

function parseData({ name, bytes }: InputFile, session: Session): unknown {
  const text = decodeText(bytes);
  switch (dataFormatOf(name, text)) {
    case "json":
      return parseJson(text, name);
    case "jsonl":
      return text.split(/\r\n?|\n/).flatMap((line, index) => (line.trim() ? [parseJson(line, name, index + 1)] : []));
    case "yaml":
      return parseYaml(text, name);
    case "csv":
      return parseCsv(text, name, session.environment);
    case "xml":
      return openXml(decodeXml(bytes), name, session);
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
