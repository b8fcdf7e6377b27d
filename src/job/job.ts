import discoveredLenders from "discovered:lenders";
import { resolve } from "node:path";
import type { Environment, TextSource } from "../core/environment.ts";
import { BagError } from "../core/errors.ts";
import { statOf } from "../core/stat.ts";
import { createQuickJs, createQuickJsWith, recycleQuickJs } from "../sandbox/engine.ts";
import { keepPackages, type PackageCache, packageCacheOf } from "../sandbox/packages/cache.ts";
import type { QuickJs } from "../sandbox/quickjs.ts";
import { NO_REFERENCES, type References, readAuxFile, removeAuxFile, writeAuxFile } from "./aux-file.ts";
import { JobBudget } from "./budget.ts";
import { describeFailure } from "./failure.ts";
import { Gate } from "./files/gate.ts";
import { STANDARD_OUTPUT } from "./files/outputs.ts";
import { withoutEnding } from "./input.ts";
import { PassLog } from "./log.ts";
import { runPass } from "./pass.ts";
import { needsSealing, pdfSettingsOf } from "./pdf/request.ts";
import { type JobPlan, planJob } from "./plan.ts";
import { DEFAULT_LIMITS, type JobListener, type JobOutput, type JobRequest, type JobResult } from "./request.ts";
import { reportUnread } from "./unread.ts";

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

class Job {
  readonly files: Gate;
  private readonly budget: JobBudget;
  private log: PassLog;
  private passes = 0;
  private readonly textSources: Map<string, TextSource[]> | undefined;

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
    this.textSources = request.locatesText ? new Map() : undefined;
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
    const [plan, completed] = planJob(request, this.files, this.log);
    this.request = completed;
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
    const sources = this.textSources?.get(outcome.outputs[0]?.name);
    return { ...outcome, inputs: [...files.touched], passes, warnings: log.warnings, tainted, sources };
  }

  /** Repeats the run, each time in a fresh sandbox, until `_aux` and `_toc` come out as they went in. */
  private async settle(plan: JobPlan, stored: () => References): Promise<References | undefined> {
    const { request, files, budget } = this;
    const maxPasses = request.maxPasses ?? DEFAULT_LIMITS.maxPasses;
    const hasScripts = plan.companion !== undefined || plan.mode.hasScripts?.(plan.input);
    let references = stored;
    let again: { carry: unknown; what: string } | undefined;
    const repeat = (carry: unknown, what: string): void => {
      again = { carry, what };
    };
    this.passes = 0;
    while (this.passes < maxPasses) {
      this.log = this.newLog();
      if (this.passes++ > 0) this.log.hold();
      files.outputs.discard();
      this.textSources?.clear();
      const environment = this.environment();
      const packageCache = hasScripts ? packageCacheOf(plan.input.path) : undefined;
      const quickjs = hasScripts ? await this.startQuickJs(packageCache) : undefined;
      const before = again;
      const { outcome, packageFiles } = budget.enforce(() =>
        runPass({ ...plan, environment, quickjs, packageCache, references, carried: before?.carry, repeat }),
      );
      if (quickjs && !request.oneShot) {
        recycleQuickJs(quickjs, budget.maxBytes);
        // What came with the job goes with it.
        keepPackages(plan.input.path, new Map([...packageFiles].filter(([path]) => files.touched.has(path))));
      }
      if (again === before && (!outcome || outcome.settled)) return outcome?.references;
      if (outcome) references = () => outcome.references;
    }
    throw new BagError(
      "unsettled",
      `${again?.what.replace(/^t/, "T") ?? "_aux and _toc"} still changed after ${maxPasses} pass${maxPasses > 1 ? "es" : ""}`,
      {
        hint: "Look for a value that differs on every run, such as a time or a counter, or raise --max-passes.",
      },
    );
  }

  private startQuickJs(cache: PackageCache | undefined): Promise<QuickJs> {
    const { maxBytes } = this.budget;
    return cache ? createQuickJsWith(cache, maxBytes) : createQuickJs(maxBytes, { oneShot: this.request.oneShot });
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
      lenders: discoveredLenders(),
      fontFolders,
      pdf: pdfSettingsOf(request.pdf),
      textSources: this.textSources,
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
