import { resolve } from "node:path";
import { BagError } from "../../core/errors.ts";
import { COLOR_TARGETS, MAX_JPEG_QUALITY } from "../../core/picture-settings.ts";
import { encodingOption } from "../../data/encodings.ts";
import type { LayoutOptions, Limits, RendererOptions, RenderOptions } from "../../public.d.ts";
import { plainData } from "../../sandbox/plain-data.ts";
import { isPlainObject } from "../../sandbox/values.ts";
import { describeFailure } from "../failure.ts";
import { fixedDateOf } from "../fixed-date.ts";
import { coreCount, MAX_WORKERS } from "../pool.ts";
import { INPUT_TYPES, type JobRequest, LEAST_MEMORY } from "../request.ts";
import { type Check, checkOptions } from "./checks.ts";
import { RenderError } from "./result.ts";
import { pdfRequestOf, SEAL_OPTIONS } from "./sealing.ts";

const isString = (value: unknown): value is string => typeof value === "string";
const isContent = (value: unknown): boolean => isString(value) || value instanceof Uint8Array;
const isStrings = (value: unknown): boolean => Array.isArray(value) && value.every(isString);
const NAMES: Check = ["an array of names", (value) => isStrings(value) && !(value as string[]).includes("")];

const SWITCH: Check = ["true or false", (value) => typeof value === "boolean"];

function recordOf(test: (value: unknown) => boolean): (value: unknown) => boolean {
  return (value) => isPlainObject(value) && Object.values(value).every(test);
}

function atLeast(least: number): Check {
  return [`a number of at least ${least}`, (value) => typeof value === "number" && value >= least];
}

const OPTIONS: Record<keyof RenderOptions, Check> = {
  input: ["a file name", isString],
  source: ["a string or a Uint8Array", isContent],
  type: [`one of ${INPUT_TYPES.join(", ")}`, (value) => INPUT_TYPES.some((type) => type === value)],
  files: ["an object of strings and Uint8Arrays", recordOf(isContent)],
  data: ["any value", () => true],
  vars: ["an object of strings", recordOf(isString)],
  args: ["an array of strings", isStrings],
  modes: NAMES,
  css: ["a string or an array of strings", (value) => isString(value) || isStrings(value)],
  format: ["a string", isString],
  imageDpi: atLeast(0),
  jpegQuality: [
    `a whole number from 1 to ${MAX_JPEG_QUALITY}`,
    (value) => Number.isInteger(value) && Number(value) >= 1 && Number(value) <= MAX_JPEG_QUALITY,
  ],
  colorProfile: ["a file name", isString],
  convertColors: [`one of ${COLOR_TARGETS.join(", ")}`, (value) => COLOR_TARGETS.some((target) => target === value)],
  encoding: ["a string", isString],
  fontDirs: NAMES,
  extraDirs: NAMES,
  layout: ["an object", isPlainObject],
  allowRead: NAMES,
  allowNet: NAMES,
  urlCache: ["the name of a folder", (value) => isString(value) && value !== ""],
  strict: SWITCH,
  fitWidth: SWITCH,
  forms: SWITCH,
  ...SEAL_OPTIONS,
  limits: ["an object", isPlainObject],
  signal: ["an AbortSignal", (value) => value instanceof AbortSignal],
};

const LIMITS: Record<keyof Limits, Check> = {
  timeout: atLeast(0),
  maxMemory: atLeast(LEAST_MEMORY),
  maxPasses: atLeast(1),
};

const LAYOUT: Record<keyof LayoutOptions, Check> = {
  dummy: SWITCH,
  runs: ["a whole number of at least 1", (value) => Number.isInteger(value) && Number(value) >= 1],
  jobName: ["a string", isString],
  grid: SWITCH,
  cutMarks: SWITCH,
};

const RENDERER_OPTIONS: Record<keyof RendererOptions, Check> = {
  workers: [
    `a whole number from 1 to ${MAX_WORKERS}`,
    (value) => Number.isInteger(value) && Number(value) >= 1 && Number(value) <= MAX_WORKERS,
  ],
};

/** Checks the options of `render`, and throws a `RenderError` if they will not do. */
export function toJobRequest(options: RenderOptions): JobRequest {
  return withRenderErrors(() => {
    checkOptions(options, OPTIONS);
    checkOptions(options.limits ?? {}, LIMITS);
    checkOptions(options.layout ?? {}, LAYOUT);
    return requestOf(options);
  });
}

/** Likewise for the options of `createRenderer`. */
export function workerCountOf(options: RendererOptions): number {
  withRenderErrors(() => checkOptions(options, RENDERER_OPTIONS));
  return options.workers ?? coreCount();
}

export function withRenderErrors<Result>(task: () => Result): Result {
  try {
    return task();
  } catch (error) {
    throw error instanceof BagError ? new RenderError(describeFailure(error)) : error;
  }
}

function requestOf(options: RenderOptions): JobRequest {
  const { input, source, type, data, limits, allowRead = [] } = options;
  if ((input === undefined) === (source === undefined)) throw new BagError("usage", 'Give either "input" or "source"');
  if (source !== undefined && !type) throw new BagError("usage", `"source" needs a "type": ${INPUT_TYPES.join(", ")}`);
  const { imageDpi, jpegQuality, colorProfile, convertColors } = options;
  const cwd = process.cwd();
  const searchFolders = options.extraDirs?.map((folder) => resolve(cwd, folder));
  const files = { ...options.files };
  const stylesheetFiles: string[] = [];
  const css = [options.css ?? []].flat().map((sheet, index) => {
    const isText = sheet.includes("{") || sheet.trim() === "";
    const name = isText ? `<css ${index + 1}>` : sheet;
    if (isText) files[name] = sheet;
    else stylesheetFiles.push(name);
    return name;
  });
  return {
    cwd,
    input: input === undefined ? { source: source ?? "", name: "<source>" } : { file: input },
    type,
    files,
    isolated: input === undefined || Object.keys(files).some((name) => resolve(cwd, name) === resolve(cwd, input)),
    inMemory: true,
    args: options.args,
    vars: options.vars,
    modes: options.modes,
    data: data === undefined ? undefined : plainData(data),
    css,
    format: options.format,
    pictures: { dpi: imageDpi, quality: jpegQuality, colorProfile, convertColors },
    encoding: encodingOption(options.encoding),
    layout: options.layout,
    searchFolders,
    fontFolders: [...(options.fontDirs ?? []), ...(searchFolders ?? [])],
    allowRead: [...allowRead, ...stylesheetFiles, ...(colorProfile ? [colorProfile] : [])],
    allowNet: options.allowNet,
    urlCache: options.urlCache,
    fitWidth: options.fitWidth,
    strict: options.strict,
    pdf: pdfRequestOf(options),
    ...limits,
    fixedDate: fixedDateOf(process.env.SOURCE_DATE_EPOCH),
  };
}
