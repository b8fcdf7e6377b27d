// What a job settles before its first pass: the kind of input, the PDF's name, the companion and the settings.
import discoveredModes from "discovered:modes";
import { dirname, join, resolve } from "node:path";
import type { Log } from "../core/environment.ts";
import { BagError } from "../core/errors.ts";
import type { ScriptSettings } from "../sandbox/session.ts";
import { findCompanion } from "./companion.ts";
import type { Gate } from "./files/gate.ts";
import { inputTypeOf, withoutEnding } from "./input.ts";
import type { InputMode } from "./mode.ts";
import type { PassPlan } from "./pass.ts";
import type { JobRequest } from "./request.ts";
import { WatchedSettings } from "./unread.ts";

export type JobPlan = Omit<PassPlan, "environment" | "quickjs" | "packageCache" | "references" | "carried" | "repeat">;

const MODES = {
  js: "script",
  ts: "script",
  jsx: "template",
  tsx: "template",
  html: "html",
  md: "markdown",
  xml: "layout",
} as const;
/** These need no companion. */
const IS_CODE = new Set(["js", "ts", "jsx", "tsx"]);
const FIT_WIDTH = { name: "--fit-width", path: "--fit-width", bytes: Buffer.from("@page { -bag-fit-width: shrink }") };

/** Also gives the request as the files beside the input complete it. */
export function planJob(request: JobRequest, files: Gate, log: Log): [JobPlan, JobRequest] {
  const type = inputTypeOf(request);
  const flag = Object.entries(request.layout ?? {}).find(([, value]) => value !== undefined)?.[0];
  if (flag && type !== "xml") throw new BagError("usage", `--${flag.toLowerCase()} applies to XML layouts only`);
  const isScript = MODES[type] === "script";
  if (request.intermediate && (isScript || type === "xml" || (request.intermediate === "markdown" && type !== "md"))) {
    const inputs = request.intermediate === "html" ? "Markdown and HTML" : "Markdown";
    throw new BagError("usage", `--${request.intermediate} applies to ${inputs} input only`);
  }
  const input = files.readInput(type);
  const hasFile = "file" in request.input;
  const mode = discoveredModes<InputMode>()[MODES[type]]();
  const { stem, layout, ...configured } = mode.configure?.(request, input, { files, log }) ?? {};
  const completed = { ...request, ...configured };
  const beside = hasFile ? withoutEnding(resolve(request.cwd, request.input.file)) : "output";
  const outputName = request.output ?? `${stem === undefined ? beside : join(dirname(beside), stem)}.pdf`;
  files.outputs.setMain(isScript ? request.output : outputName, {
    takesFirstPdf: isScript,
    isUsersChoice: request.output !== undefined,
  });
  const plan = {
    mode,
    input,
    companion:
      hasFile && !IS_CODE.has(type) && !request.skipsCompanion
        ? findCompanion(input, files, () => mode.hasScripts?.(input) ?? false)
        : undefined,
    settings: new WatchedSettings(settingsOf(completed, files, request.format ?? mode.formatOf?.(input))),
    layout,
    outputName,
    isCode: IS_CODE.has(type),
    staysWarm: !request.oneShot,
    intermediate: request.intermediate,
  };
  return [plan, completed];
}

function settingsOf(request: JobRequest, files: Gate, format: string | undefined): ScriptSettings {
  const { args = [], vars = {}, modes = [], data, css = [], fitWidth, fixedDate } = request;
  return {
    args,
    vars,
    modes,
    format,
    data: data && "file" in data ? { ...data, file: files.read(data.file, { what: "data file" }) } : data,
    stylesheets: [...css.map((name) => files.read(name, { what: "stylesheet" })), ...(fitWidth ? [FIT_WIDTH] : [])],
    meta: {},
    seed: fixedDate?.getTime() ?? Math.floor(Math.random() * 2 ** 53),
  };
}
