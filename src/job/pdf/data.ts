import type { Environment } from "../../core/environment.ts";
import { BagError } from "../../core/errors.ts";
import { lazyLibrary } from "../../core/library.ts";
import { decodeData } from "../../data/decode.ts";
import { readData } from "../../data/read-data.ts";
import type { JobRequest } from "../request.ts";

const yaml = lazyLibrary<typeof import("yaml")>("yaml");

/** The job's data. With `keepsDigits`, a number in YAML stays as it is written, since 01234 may be a postcode. */
export function dataOf({ data }: JobRequest, environment: Environment, { keepsDigits = false } = {}): unknown {
  if (!data || "value" in data) return data?.value;
  const file = environment.files.read(data.file, { what: "data file" });
  const value = readData({ ...data, file }, environment, ({ name }) => {
    throw new BagError("usage", `${name} is XML`, { hint: "Give the data as JSON, YAML, CSV or a workbook." });
  });
  if (!keepsDigits || !/\.ya?ml$/i.test(file.name)) return value;
  const document = yaml().parseDocument(decodeData(file, environment.log).replace(/\r\n?/g, "\n"), { merge: true });
  yaml().visit(document, {
    Scalar(_, node) {
      if (typeof node.value === "number") node.value = node.source;
    },
  });
  return document.toJS();
}

/** A table with one row is that record. */
export function oneRecord(data: unknown): unknown {
  if (!Array.isArray(data)) return data;
  if (data.length === 1) return data[0];
  throw new BagError("usage", `The data has ${data.length} records, and a form takes one`, {
    hint:
      data.length > 1 ? '"bag batch" fills a form for each record.' : "Put the values below the names of the fields.",
  });
}
