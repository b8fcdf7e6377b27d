// The routes of the speedata Publisher's server mode.
import { asBuffer } from "../../core/bytes.ts";
import { decodeText, xmlEncoding } from "../../data/decode.ts";
import { isJobId, type Job, type JobLimits, type JobResult, type JobState, newJobId } from "../jobs/job.ts";
import type { JobQueue } from "../jobs/queue.ts";
import { badRequest, HttpError, quote } from "./http-error.ts";
import { jobNameOf, orderOf, switchOf } from "./order.ts";
import type { Upload } from "./upload.ts";
import { dispositionOf, ID_UNKNOWN, listedStatusOf, outputOf, publicationOf, statusFileOf, statusOf } from "./views.ts";

/** A request that may use the server. */
export interface Call {
  readonly queue: JobQueue;
  readonly limits: JobLimits;
  readonly owner: string;
  /** The last step of the path. */
  readonly id: string;
  /** Those of the URL and of a form. */
  readonly parameters: URLSearchParams;
  readonly files: Upload["files"];
  /** Aborted when the client has gone, or the server can wait no longer. */
  readonly signal: AbortSignal;
}

export interface Answer {
  readonly status?: number;
  readonly headers?: Readonly<Record<string, string>>;
  /** An object is sent as JSON. */
  readonly body: string | Buffer | object;
  /** The job to delete once the whole answer has been sent, so that a broken download can be tried again. */
  readonly deletes?: string;
}

export const JOB_ROUTES: Readonly<Record<string, (call: Call) => Promise<Answer>>> = {
  "POST /v0/publish": publish,
  "GET /v0/publish/:id": publication,
  "POST /v0/pdf": makePdf,
  "GET /v0/pdf/:id": fetchPdf,
  "GET /v0/data/:id": (call) => sentFile(call, "data"),
  "GET /v0/layout/:id": (call) => sentFile(call, "main"),
  "GET /v0/statusfile/:id": statusFile,
  "GET /v0/status": statusOfAll,
  "GET /v0/status/:id": statusOfOne,
  "GET /v0/delete/:id": deleteJob,
};

async function publish(call: Call): Promise<Answer> {
  const job = jobOf(call);
  await call.queue.submit(job);
  return { status: 201, headers: { location: `/v0/publish/${job.id}` }, body: { id: job.id } };
}

async function publication(call: Call): Promise<Answer> {
  const deletes = deletionOf(call);
  const state = await findState(call);
  const result = state?.outcome && (await call.queue.result(call.id));
  if (state && result) return { body: publicationOf(state.name, result), deletes };
  return { body: { status: "error", path: "", blob: state && !state.outcome ? "in progress" : ID_UNKNOWN } };
}

async function makePdf(call: Call): Promise<Answer> {
  const job = jobOf(call);
  if (deletionOf(call) !== undefined) return pdfAnswer(job.name, await call.queue.runOnce(job, call.signal));
  await call.queue.submit(job);
  const answer = await fetchPdf({ ...call, id: job.id });
  return { ...answer, headers: { ...answer.headers, "bag-job-id": job.id } };
}

async function fetchPdf(call: Call): Promise<Answer> {
  const { queue, id, signal } = call;
  const deletes = deletionOf(call);
  const { name, outcome } = found(await findState(call));
  if (!outcome) await queue.wait(id, signal);
  found(await findState(call));
  return { ...pdfAnswer(name, await queue.result(id)), deletes };
}

async function sentFile(call: Call, which: "main" | "data"): Promise<Answer> {
  found(await findState(call));
  const { order, files } = found(await call.queue.job(call.id));
  const name = order[which] ?? "";
  const bytes = files.get(name);
  if (!bytes) throw new HttpError(404, "The job has no data file");
  return fileAnswer(call, name, asBuffer(bytes));
}

async function statusFile(call: Call): Promise<Answer> {
  if (!found(await findState(call)).outcome) throw new HttpError(404, "in progress: there is no status file yet");
  return fileAnswer(call, "status.xml", Buffer.from(statusFileOf(found(await call.queue.result(call.id)))));
}

async function statusOfAll({ queue, owner }: Call): Promise<Answer> {
  const states = await queue.list(owner);
  return { body: Object.fromEntries(states.map((state) => [state.id, listedStatusOf(state)])) };
}

async function statusOfOne(call: Call): Promise<Answer> {
  const state = await findState(call);
  return { body: state ? statusOf(state) : { errorstatus: "error", result: "", message: ID_UNKNOWN, finished: "" } };
}

async function deleteJob(call: Call): Promise<Answer> {
  await call.queue.remove(found(await findState(call)).id);
  return { body: "" };
}

function jobOf({ owner, limits, parameters, files }: Call): Job {
  const name = jobNameOf(parameters, files);
  return { id: newJobId(), owner, accepted: Date.now(), name, order: orderOf(parameters, files), limits, files };
}

/** Another owner's job does not exist, as far as a client can tell. */
async function findState({ queue, id, owner }: Call): Promise<JobState | undefined> {
  const state = isJobId(id) ? await queue.state(id) : undefined;
  return state?.owner === owner ? state : undefined;
}

function found<Value>(value: Value | undefined): Value {
  if (value === undefined) throw new HttpError(404, ID_UNKNOWN);
  return value;
}

function deletionOf({ parameters, id }: Call): string | undefined {
  return switchOf(parameters, "delete") === false ? undefined : id;
}

function pdfAnswer(name: string, given: JobResult | undefined): Answer {
  const result = found(given);
  const { errors, pages, kind = "script" } = result.outcome;
  if (errors > 0) return { status: 406, headers: { "bag-error-kind": kind }, body: outputOf(result) };
  const warnings = result.diagnostics.filter((entry) => entry.level === "warn").length;
  const headers = {
    "content-type": "application/pdf",
    "content-disposition": dispositionOf(name),
    "bag-pages": String(pages),
    "bag-warnings": String(warnings),
  };
  return { headers, body: asBuffer(result.pdf) };
}

/** A client's HTML goes back as plain text, so that no browser runs it under the server's name. */
function fileAnswer({ parameters }: Call, name: string, bytes: Buffer): Answer {
  const format = parameters.get("format")?.toLowerCase();
  if (format === "json") return { body: { contents: decodeText(bytes, xmlEncoding(bytes)) } };
  if (format === "base64") return { body: bytes.toString("base64") };
  if (format) throw badRequest(`The parameter format must be json or base64, not ${quote(format)}`);
  const type = /\.xml$/i.test(name) ? "application/xml" : /\.json$/i.test(name) ? "application/json" : "text/plain";
  return { headers: { "content-type": type }, body: bytes };
}
