// Tables or columns that are nested as deeply as HTML allows need more stack than the main thread has. Other threads
// have four times as much, so such a job is run again on one.
import { STACK_OVERFLOW } from "../job/failure.ts";
import { STANDARD_OUTPUT } from "../job/files/outputs.ts";
import { runJob } from "../job/job.ts";
import type { JobListener, JobRequest, JobResult } from "../job/request.ts";

export async function runWithEnoughStack(request: JobRequest, listener: JobListener): Promise<JobResult> {
  const logged = new Set<string>();
  let printed = 0;
  const result = await runJob(request, {
    ...listener,
    log(diagnostic) {
      logged.add(diagnostic.message);
      listener.log(diagnostic);
    },
    print(text) {
      printed += text.length;
      listener.print(text);
    },
  });
  if (result.failure?.message !== STACK_OVERFLOW) return result;
  const { JobThread } = await import("../job/thread.ts");
  const thread = new JobThread();
  const isPiped = request.output === STANDARD_OUTPUT;
  const report = await thread.run(isPiped ? { ...request, inMemory: true } : request).finally(() => thread.stop());
  for (const diagnostic of report.diagnostics) if (!logged.has(diagnostic.message)) listener.log(diagnostic);
  listener.print(report.printed.slice(printed));
  const bytes = report.outputs[0]?.bytes;
  if (isPiped && bytes) listener.writeOutput?.(bytes);
  return report;
}
