import { COLOR_TARGETS } from "../core/picture-settings.ts";
import { LOG_LEVELS } from "../job/log.ts";
import { DEFAULT_LIMITS, INPUT_TYPES } from "../job/request.ts";
import { PDF_OPTIONS } from "./pdf/run-options.ts";

export interface Option {
  readonly describe: string;
  /** What the value is called in the help. An option without one is a switch. */
  readonly value?: string;
  readonly short?: string;
  readonly repeatable?: boolean;
  readonly choices?: readonly string[];
}

export type Options = Readonly<Record<string, Option>>;

/** What was given for each option. */
export type Values<O extends Options> = {
  readonly [Name in keyof O]?: O[Name] extends { repeatable: true }
    ? string[]
    : O[Name] extends { choices: readonly (infer Choice)[] }
      ? Choice
      : O[Name] extends { value: string }
        ? string
        : boolean;
};

export const LOG_OPTIONS = {
  loglevel: { value: "LEVEL", choices: LOG_LEVELS, describe: "The least level to log (default: info)" },
  quiet: { short: "q", describe: "Log errors only" },
  "log-format": { value: "FORMAT", choices: ["text", "json"], describe: "How to log (default: text)" },
} as const satisfies Options;

export const SANDBOX_OPTIONS = {
  "font-dir": { value: "DIR", repeatable: true, describe: "More fonts to find by name" },
  "allow-read": { value: "DIR", repeatable: true, describe: "Let the document read in this folder" },
  "allow-write": { value: "DIR", repeatable: true, describe: "Let the document write any file in this folder" },
  "allow-net": { value: "HOST", repeatable: true, describe: "Let the document fetch from this host" },
  "url-cache": { value: "DIR", describe: "Keep what is fetched in this folder, for later runs" },
  timeout: { value: "SECONDS", describe: `Time limit; 0 is none (default: ${DEFAULT_LIMITS.timeout})` },
  "max-memory": { value: "MB", describe: `Memory limit (default: ${DEFAULT_LIMITS.maxMemory})` },
} as const satisfies Options;

export const DOCUMENT_OPTIONS = {
  css: { value: "FILE", repeatable: true, describe: "A stylesheet, applied after the document's own" },
  "fit-width": { describe: "Scale HTML that is wider than its pages down until it fits" },
  var: { value: "KEY=VALUE", repeatable: true, describe: "An entry of bag.vars" },
  mode: { value: "A,B", repeatable: true, describe: "Modes, which bag.mode(name) tests" },
  format: { value: "FORMAT", describe: "A PDF standard, such as PDF/A-3b or PDF/UA" },
  "image-dpi": { value: "N", describe: "Scale bitmaps down to this many pixels an inch" },
  "jpeg-quality": { value: "N", describe: "Compress photographs again, with a quality from 1 to 100" },
  "color-profile": { value: "FILE", describe: "The ICC profile of the output intent" },
  "convert-colors": {
    value: "TO",
    choices: COLOR_TARGETS,
    describe: "Convert colours to the output intent or to grey",
  },
  encoding: { value: "NAME", describe: "The code page of files that are not Unicode, such as windows-1250" },
  "extra-dir": { value: "DIR", repeatable: true, describe: "A folder in which files and fonts are sought last" },
  ...PDF_OPTIONS,
  strict: { describe: "Fail on a warning" },
  "max-passes": { value: "N", describe: `Passes for _aux and _toc to settle (default: ${DEFAULT_LIMITS.maxPasses})` },
  dummy: { describe: "XML layouts: read no data file" },
  runs: { value: "N", describe: "XML layouts: how often to run the layout" },
  jobname: { value: "NAME", describe: "XML layouts: the name of the PDF, without its ending" },
  grid: { describe: "XML layouts: show the grid" },
  cutmarks: { describe: "XML layouts: draw cut marks" },
} as const satisfies Options;

/** The options of `bag FILE`. Both parsers and the help are made from this table. */
export const TYPESET_OPTIONS = {
  output: { value: "FILE", short: "o", describe: "The PDF, or NAME.png for pictures; - is standard output" },
  data: { value: "FILE", describe: "JSON, CSV, YAML, XML or a workbook, parsed as bag.data" },
  sheet: { value: "NAME", describe: "The sheet of the workbook, by name or number (default: the first)" },
  ...DOCUMENT_OPTIONS,
  "input-format": { value: "TYPE", choices: [...INPUT_TYPES, "markdown"], describe: "The kind of input, as for -" },
  watch: { short: "w", describe: "Run again whenever a file that was read changes" },
  "no-companion": { describe: "Do not run the script that lies beside the document" },
  clean: { describe: "Drop the aux file first" },
  manifest: { value: "FILE", describe: "Write a summary of the run as JSON" },
  html: { describe: "Print the HTML instead of typesetting it" },
  markdown: { describe: "Print the Markdown, with its scripts run" },
  ...SANDBOX_OPTIONS,
  ...LOG_OPTIONS,
} as const satisfies Options;
