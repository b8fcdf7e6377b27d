// Reads publisher.cfg, which is an INI file, and xts.cfg, which is TOML.
import { delimiter, dirname } from "node:path";
import type { InputFile, Log } from "../core/environment.ts";
import { BagError, type Place } from "../core/errors.ts";
import { suggestName } from "../core/suggest.ts";
import { decodeFile } from "../data/decode.ts";
import { parseConfig } from "../data/ini.ts";
import { parseToml } from "../data/structured.ts";
import type { LayoutRun } from "./mode.ts";

export interface LayoutConfig extends Omit<LayoutRun, "data" | "runs" | "stylesheets" | "seed"> {
  readonly data?: string;
  readonly dummy?: boolean;
  readonly isReproducible?: boolean;
}

interface Entry {
  readonly key: string;
  readonly value: unknown;
  readonly place: Place;
}

const SETTINGS: Readonly<Record<string, (entry: Entry) => LayoutConfig>> = {
  data: (entry) => ({ data: textOf(entry) }),
  dummy: (entry) => ({ dummy: switchOf(entry) }),
  jobname: (entry) => ({ jobName: textOf(entry) }),
  runs: (entry) => ({ plannedRuns: countOf(entry) }),
  xpath: (entry) => ({ oldXPath: choiceOf(entry, ["lxpath", "luxor"]) === "luxor" }),
  fontloader: (entry) => ({ oldFontLoader: choiceOf(entry, ["harfbuzz", "fontforge"]) === "fontforge" }),
  systemfonts: (entry) => ({ systemFonts: switchOf(entry) }),
  "ignore-case": (entry) => ({ ignoresCase: switchOf(entry) }),
  pathrewrite: (entry) => ({ pathRewrites: variablesOf(entry) }),
  startpage: (entry) => ({ startPage: countOf(entry) }),
  mainlanguage: (entry) => ({ mainLanguage: textOf(entry) }),
  mode: (entry) => ({ modes: listOf(entry, ",") }),
  "extra-dir": (entry) => ({ extraFolders: listOf(entry, delimiter) }),
  extradir: (entry) => ({ extraFolders: listOf(entry, delimiter) }),
  vars: (entry) => ({ variables: variablesOf(entry) }),
  variables: (entry) => ({ variables: variablesOf(entry) }),
  grid: (entry) => ({ showGrid: switchOf(entry) }),
  "show-gridallocation": (entry) => ({ showAllocation: switchOf(entry) }),
  cutmarks: (entry) => ({ cutMarks: switchOf(entry) }),
  suppressinfo: (entry) => ({ isReproducible: switchOf(entry) }),
  trace(entry) {
    const traces = listOf(entry, ",");
    return { showGrid: traces.includes("grid"), showAllocation: traces.includes("gridallocation") };
  },
  reportmissingglyphs: (entry) => ({
    missingGlyphs: entry.value === "warning" ? "warning" : switchOf(entry) ? "error" : "none",
  }),
};

/** These concern the workings of speedata's programs, and change nothing in a PDF of ours. */
const WITHOUT_EFFECT = new Set(
  `autoopen cache fontpath hidespinfo imagecache inkscape inkscape-command layout loglevel luatex opencommand
   quiet tempdir verbose`.split(/\s+/),
);

/** Without these the document would be another one. */
const REFUSED: Readonly<Record<string, string>> = {
  filter: "Lua filters are not run. Prepare the data in the layout's companion script, such as layout.js.",
  extraxml: "Include the file with <xi:include>.",
  prependxml: "Include the file with <xi:include>.",
};

const NOT_APPLIED: Readonly<Record<string, string>> = {
  imagehandler: "Outside programs are not run. Convert such pictures beforehand.",
  extensionhandler: "Outside programs are not run. Convert such pictures beforehand.",
  pdfversion: "The version follows from --format.",
  timeout: "Use --timeout.",
  wd: "Run bag in that folder.",
};

export function readLayoutConfig(file: InputFile, dialect: "publisher" | "xts", log: Log): LayoutConfig {
  const config: LayoutConfig = {};
  for (const entry of dialect === "xts" ? tomlEntries(file, log) : iniEntries(file)) {
    const { key, value, place } = entry;
    if (value === "" || WITHOUT_EFFECT.has(key)) continue;
    if (Object.hasOwn(SETTINGS, key)) Object.assign(config, SETTINGS[key](entry));
    else if (Object.hasOwn(REFUSED, key)) {
      throw new BagError("file", `The setting "${key}" is not supported`, { place, hint: REFUSED[key] });
    } else if (Object.hasOwn(NOT_APPLIED, key)) {
      log.warn(`The setting "${key}" is not applied`, { place, hint: NOT_APPLIED[key] });
    } else if (key === "") log.warn("This line is neither a heading nor key = value", { place });
    else log.warn(`Unknown setting "${key}"`, { place, hint: suggestName(key, Object.keys(SETTINGS)) });
  }
  return config;
}

/** Other sections belong to the server and the hot folder. */
function iniEntries(file: InputFile): Entry[] {
  return parseConfig(file.bytes)
    .filter(({ section }) => section === "" || section === "default")
    .map(({ key, value, line }) => ({
      key,
      value: value.replaceAll("%(projectdir)s", () => dirname(file.path)),
      place: { file: file.name, line },
    }));
}

function tomlEntries(file: InputFile, log: Log): Entry[] {
  const text = decodeFile(file, log).replace(/\r(?!\n)/g, "\n");
  const starts = text.split("\n").map((line) => /^\s*\[?["']?([\w-]+)/.exec(line)?.[1]);
  return Object.entries(parseToml(text, file.name)).map(([key, value]) => ({
    key: key.toLowerCase(),
    value,
    place: { file: file.name, line: starts.indexOf(key) + 1 || undefined },
  }));
}

function mismatch({ key, place }: Entry, expected: string): BagError {
  return new BagError("file", `The setting "${key}" must be ${expected}`, { place });
}

function textOf(entry: Entry): string {
  if (typeof entry.value === "object") throw mismatch(entry, "a text");
  return String(entry.value);
}

function switchOf(entry: Entry): boolean {
  if (/^(true|yes|on|1)$/i.test(textOf(entry))) return true;
  if (/^(false|no|off|0)$/i.test(textOf(entry))) return false;
  throw mismatch(entry, "true or false");
}

function choiceOf(entry: Entry, choices: readonly string[]): string {
  if (choices.includes(textOf(entry))) return textOf(entry);
  throw mismatch(entry, choices.join(" or "));
}

function countOf(entry: Entry): number {
  if (/^[1-9]\d{0,8}$/.test(textOf(entry))) return Number(entry.value);
  throw mismatch(entry, "a whole number of at least 1");
}

function listOf(entry: Entry, separator: string): string[] {
  const items = Array.isArray(entry.value) ? entry.value.map(String) : textOf(entry).split(separator);
  return items.map((item) => item.trim()).filter(Boolean);
}

/** A table, or "a=1,b=2". A comma that no `key=` follows belongs to the value. */
function variablesOf(entry: Entry): Record<string, string> {
  const { value } = entry;
  if (typeof value === "object" && value !== null) {
    return Object.fromEntries(Object.entries(value).map(([name, item]) => [name, String(item)]));
  }
  const pairs = textOf(entry).split(/,(?=[^,=]+=)/);
  if (pairs.some((pair) => pair.indexOf("=") < 1)) throw mismatch(entry, "a list such as a=1,b=2");
  return Object.fromEntries(pairs.map((pair) => [pair.split("=", 1)[0].trim(), pair.slice(pair.indexOf("=") + 1)]));
}
