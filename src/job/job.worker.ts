import { parentPort } from "node:worker_threads";
import { runJob } from "./job.ts";
import type { Diagnostic, JobRequest } from "./request.ts";
import type { JobReport } from "./thread.ts";

/** The other end of `JobThread`. */
export default function serveJobs(): void {
  parentPort?.on("message", async (request: JobRequest) => {
    const diagnostics: Diagnostic[] = [];
    let printed = "";
    const result = await runJob(request, {
      log: (diagnostic) => void diagnostics.push(diagnostic),
      print(text) {
        printed += text;
      },
    });
    const buffers = result.outputs.flatMap(({ bytes }) => (bytes ? [bytes.buffer as ArrayBuffer] : []));
    parentPort?.postMessage({ ...result, diagnostics, printed } satisfies JobReport, buffers);
  });
}
