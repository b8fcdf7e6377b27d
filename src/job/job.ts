import discoveredModes from "discovered:modes";
import { dirname, join, resolve } from "node:path";
import type { Environment } from "../core/environment.ts";
import { BagError } from "../core/errors.ts";
import { createQuickJs, recycleQuickJs } from "../sandbox/engine.ts";
import type { ScriptSettings } from "../sandbox/session.ts";
import { NO_REFERENCES, type References, readAuxFile, removeAuxFile, writeAuxFile } from "./aux-file.ts";
import { JobBudget } from "./budget.ts";
import { findCompanion } from "./companion.ts";
import { describeFailure } from "./failure.ts";
import { statOf } from "./files/disk.ts";
import { Gate } from "./files/gate.ts";
import { STANDARD_OUTPUT } from "./files/outputs.ts";
import { inputTypeOf, withoutEnding } from "./input.ts";
import { PassLog } from "./log.ts";
import type { InputMode } from "./mode.ts";
import { type PassPlan, runPass } from "./pass.ts";
import { needsSealing, pdfSettingsOf } from "./pdf/request.ts";
import { DEFAULT_LIMITS, type JobListener, type JobOutput, type JobRequest, type JobResult } from "./request.ts";
import { reportUnread, watchSettings } from "./unread.ts";

const MODES = { js: "script", ts: "script", html: "html", md: "markdown", xml: "layout" } as const;

/** Runs one job to its end. It does not throw: a failure is part of the result. */
export async function runJob(request: JobRequest, listener: JobListener): Promise<JobResult> {
  let job: Job | undefined;
  try {
    job = new Job(request, listener);
    return job.result({ outputs: await job.run() });
  } catch (error) {
    const outcome = { outputs: [], failure: describeFailure(error, (name) => job?.files.bytesNamed(name)) };
    return job?.result(outcome) ?? { ...outcome, inputs: [], passes: 0, warnings: 0, tainted: false };
  } finally {
    job?.files.outputs.discard();
  }
}

const FIT_WIDTH = { name: "--fit-width", path: "--fit-width", bytes: Buffer.from("@page { -bag-fit-width: shrink }") };

class Job {
  readonly files: Gate;
  private readonly budget: JobBudget;
  private log: PassLog;
  private passes = 0;

  constructor(
    private request: JobRequest,
    private readonly listener: JobListener,
  ) {
    this.budget = new JobBudget(
      request.timeout ?? DEFAULT_LIMITS.timeout,
      request.maxMemory ?? DEFAULT_LIMITS.maxMemory,
    );
    this.files = new Gate(request, this.budget, (pages) => listener.progress?.(pages, this.passes));
    this.log = this.newLog();
  }

  async run(): Promise<JobOutput[]> {
    const { request } = this;
    if (request.edit) {
      const { runEdit } = await import("./pdf/edit.ts");
      await runEdit(request.edit, {
        request,
        environment: this.environment(),
        outputs: this.files.outputs,
        listener: this.listener,
        runJob,
      });
      return this.conclude();
    }
    const plan = this.plan();
    const auxPath = this.auxPath();
    if (request.clean && auxPath) removeAuxFile(auxPath);
    const jobLog = this.log;
    let stored: References | undefined;
    const settle = (): Promise<References | undefined> =>
      this.settle(plan, () => {
        stored ??= auxPath ? readAuxFile(auxPath, jobLog) : NO_REFERENCES;
        return stored;
      });
    const references = await (plan.companion ? plan.companion.around(settle) : settle());
    if (!request.intermediate) reportUnread(plan.settings, this.log);
    this.log.warnings += jobLog.warnings;
    this.check();
    const outputs = await this.conclude();
    if (references && auxPath && !request.intermediate) writeAuxFile(auxPath, references, this.log);
    return outputs;
  }

  result(outcome: Pick<JobResult, "outputs" | "failure">): JobResult {
    this.log.close();
    const { passes, log, files, budget } = this;
    const tainted = budget.stoppedHard || outcome.failure?.kind === "internal";
    return { ...outcome, inputs: [...files.touched], passes, warnings: log.warnings, tainted };
  }

  private plan(): Omit<PassPlan, "environment" | "quickjs" | "references"> {
    const { request, files } = this;
    const type = inputTypeOf(request);
    const flag = Object.entries(request.layout ?? {}).find(([, value]) => value !== undefined)?.[0];
    if (flag && type !== "xml") throw new BagError("usage", `--${flag.toLowerCase()} applies to XML layouts only`);
    const isScript = MODES[type] === "script";
    if (
      request.intermediate &&
      (isScript || type === "xml" || (request.intermediate === "markdown" && type !== "md"))
    ) {
      const inputs = request.intermediate === "html" ? "Markdown and HTML" : "Markdown";
      throw new BagError("usage", `--${request.intermediate} applies to ${inputs} input only`);
    }
    const input = files.readInput(type);
    const hasFile = "file" in request.input;
    const mode = discoveredModes<InputMode>()[MODES[type]]();
    const { stem, layout, ...configured } = mode.configure?.(request, input, { files, log: this.log }) ?? {};
    this.request = { ...request, ...configured };
    const beside = hasFile ? withoutEnding(resolve(request.cwd, request.input.file)) : "output";
    const outputName = request.output ?? `${stem === undefined ? beside : join(dirname(beside), stem)}.pdf`;
    files.outputs.setMain(isScript ? request.output : outputName, {
      takesFirstPdf: isScript,
      isUsersChoice: request.output !== undefined,
    });
    return {
      mode,
      input,
      companion:
        hasFile && !isScript && !request.skipsCompanion
          ? findCompanion(input, files, () => mode.hasScripts?.(input) ?? false)
          : undefined,
      settings: watchSettings(this.settings(request.format ?? mode.formatOf?.(input))),
      layout,
      outputName,
      intermediate: request.intermediate,
    };
  }

  private settings(format: string | undefined): ScriptSettings {
    const { args = [], vars = {}, modes = [], data, css = [], fitWidth, fixedDate } = this.request;
    return {
      args,
      vars,
      modes,
      format,
      data: data && "file" in data ? { ...data, file: this.files.read(data.file, { what: "data file" }) } : data,
      stylesheets: [
        ...css.map((name) => this.files.read(name, { what: "stylesheet" })),
        ...(fitWidth ? [FIT_WIDTH] : []),
      ],
      meta: {},
      seed: fixedDate?.getTime() ?? Math.floor(Math.random() * 2 ** 53),
    };
  }

  /** Repeats the run, each time in a fresh sandbox, until `_aux` and `_toc` come out as they went in. */
  private async settle(plan: ReturnType<Job["plan"]>, stored: () => References): Promise<References | undefined> {
    const { request, files, budget } = this;
    const maxPasses = request.maxPasses ?? DEFAULT_LIMITS.maxPasses;
    const hasScripts = plan.companion !== undefined || plan.mode.hasScripts?.(plan.input);
    let references = stored;
    this.passes = 0;
    while (this.passes < maxPasses) {
      this.log = this.newLog();
      if (this.passes++ > 0) this.log.hold();
      files.outputs.discard();
      const environment = this.environment();
      const quickjs = hasScripts ? await createQuickJs(budget.maxBytes, { oneShot: request.oneShot }) : undefined;
      const outcome = budget.enforce(() => runPass({ ...plan, environment, quickjs, references }));
      if (quickjs && !request.oneShot) recycleQuickJs(quickjs, budget.maxBytes);
      if (!outcome || outcome.settled) return outcome?.references;
      references = () => outcome.references;
    }
    throw new BagError("unsettled", `_aux and _toc still changed after ${maxPasses} pass${maxPasses > 1 ? "es" : ""}`, {
      hint: "Look for a value that differs on every run, such as a time or a counter, or raise --max-passes.",
    });
  }

  private async conclude(): Promise<JobOutput[]> {
    const { request, log } = this;
    const { outputs } = this.files;
    if (needsSealing(request.pdf, outputs.pdfs())) {
      await (await import("./pdf/seal.ts")).sealOutputs(request, outputs, this.environment());
    }
    if (request.strict && log.warnings > 0) {
      const count = log.warnings === 1 ? "was a warning" : `were ${log.warnings} warnings`;
      throw new BagError("typesetting", `There ${count}, and --strict is set`);
    }
    return outputs.publish(this.listener.writeOutput);
  }

  private environment(): Environment & { readonly log: PassLog; readonly budget: JobBudget } {
    const { request, log, files, budget } = this;
    const fontFolders = (request.fontFolders ?? []).map((folder) => resolve(request.cwd, folder));
    return {
      log,
      files,
      budget,
      fixedDate: request.fixedDate,
      pictures: request.pictures,
      fontFolders,
      pdf: pdfSettingsOf(request.pdf),
    };
  }

  private check(): void {
    const { request, files } = this;
    if (request.output !== undefined && !request.intermediate && !files.outputs.hasMain()) {
      throw new BagError("script", "The script made no PDF", { hint: 'Start one with frontend.new("name.pdf").' });
    }
  }

  /** NAME-aux.json lies beside the PDF that -o names, or else beside the input. */
  private auxPath(): string | undefined {
    const { cwd, output, inMemory, input } = this.request;
    const isFile = (name: string | undefined): boolean =>
      name !== undefined && name !== STANDARD_OUTPUT && (statOf(resolve(cwd, name))?.isFile() ?? true);
    const beside = [output, "file" in input ? input.file : undefined].find(isFile);
    return beside === undefined || inMemory ? undefined : `${withoutEnding(resolve(cwd, beside))}-aux.json`;
  }

  private newLog(): PassLog {
    return new PassLog(this.listener, this.request.logLevel ?? "info");
  }
}
