import { dirname, resolve } from "node:path";
import { BagError } from "../../core/errors.ts";
import { typeOfFile } from "../input.ts";
import type { JobRequest, JobResult } from "../request.ts";
import type { EditRequest } from "./request.ts";

/** A stamp that is a script, Markdown or a layout is a job of its own, whose PDF takes its place. */
export async function typesetFirst(
  edit: EditRequest,
  request: JobRequest,
  runJob: (request: JobRequest) => Promise<JobResult>,
): Promise<EditRequest> {
  const [target, stamp] = edit.sources;
  const type = stamp && typeOfFile(stamp.name);
  if (!type || type === "html") return edit;
  const { name, bytes } = stamp;
  const { failure, outputs } = await runJob({
    ...request,
    input: bytes ? { source: bytes, name } : { file: name },
    type,
    output: resolve(request.cwd, dirname(name), "stamp.pdf"),
    edit: undefined,
    pdf: { ...request.pdf, isPart: true },
    inMemory: true,
    strict: false,
  });
  if (failure) throw new BagError(failure.kind, failure.message, failure);
  return { ...edit, sources: [target, { name, bytes: outputs[0].bytes }] };
}
