// A PDF as a stream. A later pass or a signature can change any byte, so none is given before the job has succeeded.
import { type FileHandle, mkdtemp, open, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { PdfStream, RenderOptions } from "../../public.d.ts";
import type { JobRequest } from "../request.ts";
import type { JobReport } from "../thread.ts";
import { toJobRequest } from "./options.ts";
import { toRenderResult } from "./result.ts";

type Run = (request: JobRequest, options: RenderOptions) => Promise<JobReport>;

const CHUNK_SIZE = 256 * 1024;

export function streamOf(options: RenderOptions, run: Run): PdfStream {
  const cancelled = new AbortController();
  const job = runIntoFile(options, cancelled.signal, run);
  const stream = new ReadableStream<Uint8Array<ArrayBuffer>>({
    async pull(controller) {
      const { file, whole } = await job;
      const buffer = new Uint8Array(file ? CHUNK_SIZE : 0);
      const length = (await file?.read(buffer))?.bytesRead ?? 0;
      if (length > 0) return controller.enqueue(buffer.subarray(0, length));
      if (whole.length > 0) controller.enqueue(whole);
      await file?.close();
      controller.close();
    },
    async cancel(reason) {
      cancelled.abort(reason);
      await (await job.catch(() => undefined))?.file?.close();
    },
  });
  const result = job.then(({ facts }) => facts);
  result.catch(() => undefined);
  return Object.assign(stream, { result });
}

interface Made {
  /** It has no name any more. A caller's own signer works on bytes, so the PDF is then in `whole`. */
  readonly file: FileHandle | undefined;
  readonly whole: Uint8Array<ArrayBuffer>;
  readonly facts: Awaited<PdfStream["result"]>;
}

async function runIntoFile(options: RenderOptions, cancelled: AbortSignal, run: Run): Promise<Made> {
  const request = toJobRequest(options);
  const signal = AbortSignal.any([cancelled, options.signal ?? []].flat());
  const folder = await mkdtemp(join(tmpdir(), "bag-"));
  try {
    const sink = options.sign?.signer ? undefined : join(folder, "out.pdf");
    const report = await run({ ...request, sink }, { ...options, signal });
    const outputs = report.outputs.map((output) => ({ ...output, bytes: output.bytes ?? new Uint8Array() }));
    const { pdf, ...facts } = toRenderResult({ ...report, outputs });
    delete facts.outputs[outputs[0].name];
    return { file: sink ? await open(sink) : undefined, whole: pdf, facts };
  } finally {
    await rm(folder, { recursive: true, force: true, maxRetries: 3 });
  }
}
