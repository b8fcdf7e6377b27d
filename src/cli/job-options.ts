import { resolve } from "node:path";
import { BagError } from "../core/errors.ts";
import { MAX_JPEG_QUALITY } from "../core/picture-settings.ts";
import { statOf } from "../core/stat.ts";
import { encodingOption } from "../data/encodings.ts";
import { fixedDateOf } from "../job/fixed-date.ts";
import { type JobRequest, LEAST_MEMORY } from "../job/request.ts";
import type { DOCUMENT_OPTIONS, LOG_OPTIONS, SANDBOX_OPTIONS, Values } from "./options.ts";
import { pdfRequestOf } from "./pdf/run-options.ts";
import { logLevelOf } from "./reporter.ts";
import type { Terminal } from "./terminal.ts";

type JobValues = Values<typeof DOCUMENT_OPTIONS & typeof SANDBOX_OPTIONS & typeof LOG_OPTIONS>;

/** The part of a request that the options shared by all commands decide. */
export function jobOptionsOf(values: JobValues, { cwd, env }: Terminal): Omit<JobRequest, "input"> {
  for (const kind of ["font", "extra"] as const) {
    const missing = values[`${kind}-dir`]?.find((folder) => !statOf(resolve(cwd, folder))?.isDirectory());
    if (missing !== undefined) throw new BagError("file", `The ${kind} folder ${missing} does not exist`);
  }
  const searchFolders = values["extra-dir"]?.map((folder) => resolve(cwd, folder));
  for (const name of ["allow-read", "allow-write", "allow-net"] as const) {
    if (values[name]?.includes("")) throw new BagError("usage", `--${name} needs a value`);
  }
  return {
    cwd,
    css: values.css,
    fitWidth: values["fit-width"],
    vars: Object.fromEntries((values.var ?? []).map(splitVariable)),
    modes: listOf(values.mode),
    format: values.format,
    pictures: {
      dpi: numberOption("image-dpi", values["image-dpi"], { least: 0, whole: false }),
      quality: numberOption("jpeg-quality", values["jpeg-quality"], { least: 1, most: MAX_JPEG_QUALITY }),
      colorProfile: values["color-profile"],
      convertColors: values["convert-colors"],
    },
    encoding: encodingOption(values.encoding),
    layout: {
      dummy: values.dummy,
      runs: numberOption("runs", values.runs, { least: 1 }),
      jobName: values.jobname,
      grid: values.grid,
      cutMarks: values.cutmarks,
    },
    searchFolders,
    fontFolders: [...(values["font-dir"] ?? []), ...(searchFolders ?? [])],
    allowRead: values["allow-read"],
    allowWrite: values["allow-write"],
    allowNet: listOf(values["allow-net"]),
    urlCache: values["url-cache"] || undefined,
    timeout: numberOption("timeout", values.timeout, { least: 0, whole: false }),
    maxMemory: numberOption("max-memory", values["max-memory"], { least: LEAST_MEMORY }),
    maxPasses: numberOption("max-passes", values["max-passes"], { least: 1 }),
    logLevel: logLevelOf(values),
    strict: values.strict,
    pdf: pdfRequestOf(values, { cwd, env }),
    fixedDate: fixedDateOf(env.SOURCE_DATE_EPOCH),
  };
}

export function numberOption(
  name: string,
  text: string | undefined,
  { least, most = Number.POSITIVE_INFINITY, whole = true }: { least: number; most?: number; whole?: boolean },
): number | undefined {
  if (text === undefined) return undefined;
  if ((whole ? /^\d+$/ : /^(\d+\.?\d*|\.\d+)$/).test(text) && Number(text) >= least && Number(text) <= most)
    return Number(text);
  const range = Number.isFinite(most) ? `from ${least} to ${most}` : `of at least ${least}`;
  throw new BagError("usage", `--${name} needs a ${whole ? "whole " : ""}number ${range}, not "${text}"`);
}

function listOf(values: readonly string[] = []): string[] {
  return values.flatMap((list) => list.split(",").map((item) => item.trim())).filter((item) => item !== "");
}

function splitVariable(text: string): [string, string] {
  const at = text.indexOf("=");
  if (at < 1) throw new BagError("usage", `--var needs KEY=VALUE, not "${text}"`);
  return [text.slice(0, at), text.slice(at + 1)];
}
