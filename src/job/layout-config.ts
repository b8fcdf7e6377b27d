// What publisher.cfg or xts.cfg, beside an XML layout, say about its run. The request wins over them.
import { basename, dirname, resolve } from "node:path";
import type { Environment, InputFile } from "../core/environment.ts";
import { BagError } from "../core/errors.ts";
import { dialectOf } from "./input.ts";
import { type LayoutConfig, readLayoutConfig } from "./layout-config-file.ts";
import type { Configured } from "./mode.ts";
import type { JobRequest } from "./request.ts";

type Surroundings = Pick<Environment, "files" | "log">;

const CONFIG_FILES = { publisher: "publisher.cfg", xts: "xts.cfg" } as const;
/** The date of a run with `suppressinfo`. */
const FIXED_DATE = Date.UTC(2000, 0, 1);

export function configureLayout(request: JobRequest, input: InputFile, { files, log }: Surroundings): Configured {
  const dialect = dialectOf(input.bytes) ?? "publisher";
  const options = { from: input.path, what: "configuration" };
  const file = files.exists(CONFIG_FILES[dialect], options) ? files.read(CONFIG_FILES[dialect], options) : undefined;
  const config = file ? readLayoutConfig(file, dialect, log) : {};
  const flags = request.layout ?? {};
  const jobName = flags.jobName ?? config.jobName;
  if (flags.dummy && request.data) throw new BagError("usage", "--dummy and --data exclude each other");
  if (jobName !== undefined && (jobName === "" || /[/\\]/.test(jobName) || jobName.startsWith("."))) {
    throw new BagError("usage", `"${jobName}" cannot be the job's name`, {
      hint: "Give a plain name, and use -o for a PDF in another folder.",
    });
  }
  const isDummy = flags.dummy ?? config.dummy;
  return {
    stem: jobName?.replace(/\.pdf$/i, ""),
    data: request.data ?? (isDummy ? undefined : { file: dataPath(config, input, files) }),
    vars: { ...config.variables, ...request.vars },
    modes: [...new Set([...(config.modes ?? []), ...(request.modes ?? [])])],
    fixedDate: request.fixedDate ?? (config.isReproducible ? new Date(FIXED_DATE) : undefined),
    layout: {
      jobName: jobName ?? dialect,
      runs: flags.runs,
      plannedRuns: config.plannedRuns,
      extraFolders: [...(request.searchFolders ?? []), ...configuredFolders(config, file, { files, log })],
      showGrid: flags.grid ?? config.showGrid,
      showAllocation: config.showAllocation,
      cutMarks: flags.cutMarks ?? config.cutMarks,
      startPage: config.startPage,
      mainLanguage: config.mainLanguage,
      missingGlyphs: config.missingGlyphs,
      oldXPath: config.oldXPath,
      oldFontLoader: config.oldFontLoader,
      systemFonts: config.systemFonts,
      ignoresCase: config.ignoresCase,
      pathRewrites: config.pathRewrites,
    },
  };
}

function dataPath({ data }: LayoutConfig, input: InputFile, files: Environment["files"]): string {
  const options = { from: input.path, what: "data file" };
  if (data !== undefined || files.exists("data.xml", options)) return files.resolve(data ?? "data.xml", options);
  throw new BagError("file", `There is no data.xml beside ${basename(input.name)}`, {
    hint: "Name the data with --data, or give --dummy if the layout needs none.",
  });
}

/** A configuration comes with the document, so it opens no folder that is not open anyway. */
function configuredFolders(config: LayoutConfig, file: InputFile | undefined, { files, log }: Surroundings): string[] {
  if (!file) return [];
  return (config.extraFolders ?? []).flatMap((name) => {
    const folder = resolve(dirname(file.path), name);
    if (files.exists(folder)) return [folder];
    log.warn(`The extra folder ${name} does not exist, or may not be read`, {
      place: { file: file.name },
      hint: "If it lies outside the layout's folder, name it with --extra-dir.",
    });
    return [];
  });
}
