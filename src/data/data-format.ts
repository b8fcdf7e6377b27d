export type DataFormat = "json" | "jsonl" | "csv" | "yaml" | "xml";

const BY_ENDING: Readonly<Record<string, DataFormat>> = {
  json: "json",
  jsonl: "jsonl",
  ndjson: "jsonl",
  csv: "csv",
  tsv: "csv",
  yaml: "yaml",
  yml: "yaml",
  xml: "xml",
};

/** By the file's ending, or failing that by how its text starts. */
export function dataFormatOf(name: string, start: string): DataFormat {
  const ending = /\.(\w+)$/.exec(name)?.[1].toLowerCase() ?? "";
  if (Object.hasOwn(BY_ENDING, ending)) return BY_ENDING[ending];
  const text = start.trimStart().slice(0, 4096);
  if (text.startsWith("<")) return "xml";
  if (/^\{.*\}\s*\n\s*\{/.test(text)) return "jsonl";
  if (/^[[{]/.test(text)) return "json";
  return /^(?:---|- |[\w-]+:(?:\s|$))/.test(text) ? "yaml" : "csv";
}

/** A ZIP archive, or the container of .xls and of workbooks with a password. */
export function isWorkbook(bytes: Uint8Array): boolean {
  return ["504b0304", "d0cf11e0"].includes(Buffer.from(bytes.subarray(0, 4)).toString("hex"));
}
