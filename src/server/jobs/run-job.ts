import { resolve } from "node:path";
import { BagError } from "../../core/errors.ts";
import { shorten } from "../../core/shorten.ts";
import { now } from "../../job/budget.ts";
import { describeFailure } from "../../job/failure.ts";
import type { Diagnostic, Failure, JobRequest } from "../../job/request.ts";
import type { JobReport, JobThread } from "../../job/thread.ts";
import type { Job, JobResult } from "./job.ts";
import { decodeJob, UnreadableJob } from "./stored-job.ts";

/** What the operator of this machine grants to every job. A job gets the lower of these limits and its own. */
export type Grants = Pick<
  JobRequest,
  "fontFolders" | "searchFolders" | "allowRead" | "allowNet" | "urlCache" | "timeout" | "maxMemory" | "fixedDate"
>;

/** A job's files appear to lie here. No such folder exists. */
const JOB_FOLDER = "/bag-job";

/** A job that takes the whole process down must not do so for ever. */
export const MAX_STARTS = 5;
export const MAX_DIAGNOSTICS = 200;
export const MAX_MESSAGE = 2000;
export const MAX_PRINTED = 65_536;

/** Rejects only with the reason of `signal`. */
export async function runJobOn(thread: JobThread, job: Job, grants: Grants, signal: AbortSignal): Promise<JobResult> {
  const started = now();
  return resultOf(await thread.run(requestOf(job, grants), signal), (now() - started) / 1000);
}

/** `starts` counts this one. */
export async function runStoredJob(
  thread: JobThread,
  { bytes, starts }: { readonly bytes: Buffer; readonly starts: number },
  grants: Grants,
  signal: AbortSignal,
): Promise<JobResult> {
  if (starts > MAX_STARTS) {
    const message = `The job was started ${MAX_STARTS} times, and each time the process ended before it did`;
    return failedResult(new BagError("limit", message, { hint: "The machine may have run out of memory." }));
  }
  try {
    return await runJobOn(thread, decodeJob(bytes), grants, signal);
  } catch (error) {
    if (!(error instanceof UnreadableJob)) throw error;
    return failedResult(new BagError("internal", `The stored job cannot be read: ${error.message}`));
  }
}

export function failedResult(error: unknown): JobResult {
  return resultOf({ failure: describeFailure(error), outputs: [], diagnostics: [], printed: "" }, 0);
}

function requestOf({ order, limits, files }: Job, grants: Grants): JobRequest {
  const timeouts = [limits.timeout, grants.timeout ?? 0].filter((seconds) => seconds > 0);
  return {
    ...grants,
    cwd: resolve(JOB_FOLDER),
    input: { file: order.main },
    files: Object.fromEntries(files),
    isolated: true,
    inMemory: true,
    data: order.data === undefined ? undefined : { file: order.data, sheet: order.sheet },
    encoding: order.encoding,
    css: order.css,
    vars: order.vars,
    modes: order.modes,
    format: order.format,
    pictures: order.pictures,
    strict: order.strict,
    logLimits: { entries: MAX_DIAGNOSTICS, characters: MAX_PRINTED },
    timeout: timeouts.length > 0 ? Math.min(...timeouts) : 0,
    maxMemory: Math.min(limits.maxMemory, grants.maxMemory ?? limits.maxMemory),
  };
}

function resultOf(
  report: Pick<JobReport, "failure" | "outputs" | "diagnostics" | "printed">,
  seconds: number,
): JobResult {
  const [main, ...others] = report.outputs;
  const failure = report.failure ?? (main?.pages === undefined ? noPdf() : undefined);
  const logged = report.diagnostics.filter((entry) => entry.count === undefined);
  const errors = logged.filter((entry) => entry.level === "error").length + (failure ? 1 : 0);
  const notes: Diagnostic[] = [];
  if (others.length > 0) {
    const names = others.map((output) => output.name).join(", ");
    notes.push({ level: "warn", message: `The server returns only the first PDF, not ${names}` });
  }
  const pages = errors > 0 ? 0 : (main.pages ?? 0);
  return {
    outcome: { finished: Date.now(), seconds, pages, errors, kind: failure?.kind },
    diagnostics: [...logged, ...notes, ...(failure ? [{ ...failure, fields: undefined }] : [])].map((entry) =>
      storedDiagnostic(entry, report.diagnostics),
    ),
    printed: report.printed,
    pdf: (errors === 0 && main.bytes) || new Uint8Array(0),
  };
}

function noPdf(): Failure {
  const hint = 'Start one with frontend.new("name.pdf").';
  return describeFailure(new BagError("script", "The script made no PDF", { hint }));
}

function storedDiagnostic(entry: Diagnostic, all: readonly Diagnostic[]): JobResult["diagnostics"][number] {
  const { level, message, place, hint, fields = {} } = entry;
  const pairs = Object.entries(fields).map(([key, value]) => ` ${key}=${JSON.stringify(value)}`);
  // The log reports a repeated message a second time, with its count.
  const repeat = all.find((other) => other.count && other.message === message && other.fields === entry.fields);
  return {
    level: level === "debug" ? "info" : level,
    message: shorten(message + pairs.join(""), MAX_MESSAGE),
    ...place,
    hint: hint && shorten(hint, MAX_MESSAGE),
    count: repeat?.count ?? 1,
  };
}
