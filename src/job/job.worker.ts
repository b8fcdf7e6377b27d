import { parentPort } from "node:worker_threads";
import { endJob, keepByContent } from "../core/content-cache.ts";
import { runJob } from "./job.ts";
import type { JobRequest } from "./request.ts";
import type { JobReport } from "./thread.ts";
import { Transcript } from "./transcript.ts";
import { Upkeep } from "./upkeep.ts";

/** The other end of `JobThread`. */
export default function serveJobs(): void {
  keepByContent();
  const upkeep = new Upkeep();
  parentPort?.on("message", async (request: JobRequest) => {
    await serve(request, upkeep.isBloated);
    upkeep.afterJob();
  });
}

async function serve(request: JobRequest, isLast: boolean): Promise<void> {
  const transcript = new Transcript(request.logLimits);
  const result = await runJob(request, transcript);
  const { diagnostics, printed } = transcript;
  const report: JobReport = { ...result, tainted: result.tainted || isLast, diagnostics, printed };
  const buffers = result.outputs.flatMap(({ bytes }) => (bytes ? [bytes.buffer as ArrayBuffer] : []));
  parentPort?.postMessage(report, buffers);
  endJob(!result.failure);
}
