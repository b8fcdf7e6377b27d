// From the parameters and files of a request to what is to be run.

import { nearestName } from "../../core/suggest.ts";
import { encodingOfLabel } from "../../data/encodings.ts";
import { CONFIG_FILE, parseConfig } from "../../data/ini.ts";
import { dialectOf, typeOfFile } from "../../job/input.ts";
import type { Order } from "../jobs/job.ts";
import { badRequest, quote } from "./http-error.ts";
import { PICTURE_PARAMETERS, pictureSettingsOf } from "./picture-parameters.ts";
import { fileNameOf } from "./upload.ts";

type Files = ReadonlyMap<string, Uint8Array>;

const PARAMETERS = [
  "main",
  "data",
  "css",
  "jobname",
  "vars",
  "mode",
  "format",
  "strict",
  "delete",
  "encoding",
  "sheet",
  ...PICTURE_PARAMETERS,
];
/** A document comes before a script of the same name, which is its companion. */
const ENTRY_NAMES = ["main", "index", "layout"].flatMap((stem) =>
  ["html", "htm", "md", "markdown", "js", "mjs", "ts", "mts", "tsx", "jsx"].map((ending) => `${stem}.${ending}`),
);
const DATA_NAMES = ["xml", "json", "csv", "tsv", "yaml", "yml", "jsonl", "ndjson", "xlsx"].map(
  (ending) => `data.${ending}`,
);
const LAYOUT_NAME = "layout.xml";
const LAYOUT_DATA = ["data.xml"];
const DEFAULT_NAME = "publisher";
const MAX_NAME_LENGTH = 200;
const MAX_CONFIG_BYTES = 65_536;

export function orderOf(parameters: URLSearchParams, files: Files): Order {
  checkSpelling(parameters);
  const sent = (given: string): string => {
    const name = fileNameOf(given);
    if (files.has(name)) return name;
    throw badRequest(`The file ${quote(name)} is not among those that were sent`);
  };
  const named = (parameter: string, defaults: readonly string[]): string | undefined => {
    const given = parameters.get(parameter);
    return given ? sent(given) : findFile(files, defaults);
  };
  const main = named("main", entryNames(files));
  if (main === undefined || !typeOfFile(main)) {
    const fault = main === undefined ? "There is no entry file" : `${quote(main)} cannot be the entry file`;
    throw badRequest(
      `${fault}: send main, index or layout with the ending .js, .ts, .tsx, .html or .md, or layout.xml, or give ?main=NAME`,
    );
  }
  return {
    main,
    // A layout finds data.xml itself, unless its configuration names another file.
    data: named("data", typeOfFile(main) === "xml" && findFile(files, LAYOUT_DATA) ? [] : DATA_NAMES),
    css: listOf(parameters, "css").map(sent),
    vars: Object.fromEntries(parameters.getAll("vars").flatMap(splitVariables)),
    modes: listOf(parameters, "mode"),
    format: parameters.get("format") || undefined,
    pictures: pictureSettingsOf(parameters, sent),
    strict: switchOf(parameters, "strict") ?? false,
    encoding: encodingOf(parameters.get("encoding")),
    sheet: parameters.get("sheet") || undefined,
  };
}

/** An XML layout comes before layout.js, its companion. Any other layout.xml is only a file for the entry to read. */
function entryNames(files: Files): string[] {
  const xml = files.get(findFile(files, [LAYOUT_NAME]) ?? "");
  return xml && dialectOf(xml) ? ENTRY_NAMES.toSpliced(ENTRY_NAMES.indexOf("layout.js"), 0, LAYOUT_NAME) : ENTRY_NAMES;
}

function encodingOf(label: string | null): string | undefined {
  const encoding = label ? encodingOfLabel(label) : undefined;
  if (label && !encoding) throw badRequest(`The parameter encoding names no known encoding: ${quote(label)}`);
  return encoding;
}

/** The name for the download, without its ending, and with nothing that a file system or a header would act on. */
export function jobNameOf(parameters: URLSearchParams, files: Files): string {
  const config = files.get(CONFIG_FILE)?.subarray(0, MAX_CONFIG_BYTES);
  const configured = config && parseConfig(config).findLast(({ key }) => key === "jobname")?.value;
  const name = (parameters.get("jobname") || configured || "")
    .slice(0, MAX_NAME_LENGTH)
    .replace(/[/\\"\p{Cc}\p{Cs}\p{Bidi_Control}]/gu, "_")
    .trim();
  return name.replace(/\.pdf$/i, "") || DEFAULT_NAME;
}

export function switchOf(parameters: URLSearchParams, name: string): boolean | undefined {
  const value = parameters.get(name)?.toLowerCase();
  if (value === undefined) return undefined;
  if (["true", "1", "yes", ""].includes(value)) return true;
  if (["false", "0", "no"].includes(value)) return false;
  throw badRequest(`The parameter ${name} must be true or false, not ${quote(value)}`);
}

/** Other parameters are let through, as proxies and clients add their own. */
function checkSpelling(parameters: URLSearchParams): void {
  for (const name of parameters.keys()) {
    const meant = PARAMETERS.includes(name) || name.length < 3 ? undefined : nearestName(name, PARAMETERS);
    if (meant?.[0] === name[0]?.toLowerCase() && meant) {
      throw badRequest(`Unknown parameter ${quote(name)}. Did you mean "${meant}"?`);
    }
  }
}

function findFile(files: Files, names: readonly string[]): string | undefined {
  const sent = new Map(Array.from(files.keys(), (name) => [name.toLowerCase(), name]));
  const found = names.find((name) => sent.has(name));
  return found && (files.has(found) ? found : sent.get(found));
}

function listOf(parameters: URLSearchParams, name: string): string[] {
  return parameters
    .getAll(name)
    .flatMap((list) => list.split(",").map((item) => item.trim()))
    .filter(Boolean);
}

/** "a=1,b=2". A comma that no `key=` follows belongs to the value, as in "to=Example, Inc.". */
function splitVariables(list: string): [string, string][] {
  const pairs = list.replace(/,$/, "").split(/,(?=[^,=]+=)/);
  return pairs.filter(Boolean).map((pair) => {
    const at = pair.indexOf("=");
    if (at < 1) throw badRequest(`The parameter vars needs KEY=VALUE,KEY=VALUE, not ${quote(pair)}`);
    return [pair.slice(0, at).trim(), pair.slice(at + 1)];
  });
}
