import { RETYPE } from "../../data/decode.ts";
import type { DataRecord } from "../../data/stream/record.ts";
import { RECALCULATE } from "../../data/xlsx/records.ts";
import { describeFailure } from "../../job/failure.ts";
import { JobPool } from "../../job/pool.ts";
import type { Diagnostic, Failure, JobRequest } from "../../job/request.ts";
import type { BatchReport } from "./batch-report.ts";
import type { DataSource } from "./data-source.ts";
import { fileNameOf, type NamePattern } from "./name-pattern.ts";
import { isWholePdf, type OutputFiles } from "./output-files.ts";

export interface Batch {
  /** What all jobs share. */
  readonly request: JobRequest;
  readonly source: DataSource;
  readonly pattern: NamePattern;
  readonly files: OutputFiles;
  readonly report: BatchReport;
  readonly workers: number;
  readonly resumes: boolean;
  readonly signal: AbortSignal;
  print(text: string): void;
}

/** Reads only so far ahead that no thread has to wait for its next record. */
export async function runBatch(batch: Batch): Promise<void> {
  const { source, report, signal, workers } = batch;
  const pool = new JobPool(workers);
  const open = new Set<Promise<void>>();
  let onRoom: (() => void) | undefined;
  let number = 0;
  try {
    for await (const record of source.records(signal)) {
      if (signal.aborted) break;
      const task = runRecord(batch, pool, record, ++number).finally(() => {
        open.delete(task);
        onRoom?.();
      });
      open.add(task);
      if (open.size < 2 * workers) continue;
      await new Promise<void>((resolve) => {
        onRoom = resolve;
      });
    }
  } catch (error) {
    if (!signal.aborted) report.fail(describeFailure(error), undefined);
  }
  await Promise.all(open);
  await pool.close();
  report.finish({ wasStopped: signal.aborted });
}

async function runRecord(batch: Batch, pool: JobPool, record: DataRecord, number: number): Promise<void> {
  const { report, source, signal } = batch;
  const result = await makePdf(batch, pool, record, number).catch((error) =>
    error === signal.reason ? undefined : describeFailure(error),
  );
  if (typeof result === "object") report.fail(result, record.line);
  if (result) report.count(typeof result === "object" ? "failed" : result, source.shareAt(record.offset));
}

/** The name is reserved before the first `await`, so of two records with one name the earlier always has it. */
async function makePdf(
  { request, pattern, files, report, resumes, signal, print }: Batch,
  pool: JobPool,
  record: DataRecord,
  number: number,
): Promise<"made" | "skipped" | Failure> {
  if ("error" in record) throw record.error;
  const { line, value } = record;
  const path = files.reserve(fileNameOf(pattern, value, number), line);
  if (resumes && isWholePdf(path)) return "skipped";
  for (const entry of warningsOf(record)) {
    if (request.strict) return { ...entry, level: "error", kind: "typesetting" };
    report.log(entry, line);
  }
  const job = await pool.run({ ...request, inMemory: true, output: path, data: { value } }, signal);
  for (const diagnostic of job.diagnostics) report.log(diagnostic, line);
  if (job.printed !== "") print(job.printed);
  if (job.failure) return job.failure;
  files.write(path, job.outputs, line);
  return "made";
}

function warningsOf({ line, isDamaged, faults = [] }: DataRecord): Diagnostic[] {
  const warnings = faults.map((fault) => ({ message: `The cell ${fault}`, hint: RECALCULATE }));
  if (isDamaged)
    warnings.push({
      message: `The record on line ${line} has a damaged character, which shows as \ufffd`,
      hint: RETYPE,
    });
  return warnings.map((warning) => ({ level: "warn", ...warning }));
}
