import { resolve } from "node:path";
import { BagError, EXIT_CODES } from "../core/errors.ts";
import { statOf } from "../core/stat.ts";
import { VERSION } from "../core/version.ts";
import { checkWritable, realPath, replaceFile } from "../job/files/disk.ts";
import type { JobRequest, JobResult } from "../job/request.ts";

export function checkManifestPath(name: string, { cwd, input, output, data, css = [] }: JobRequest): void {
  const path = realPath(resolve(cwd, name));
  const others = [
    output,
    ...css,
    ...[input, data].map((source) => (source && "file" in source ? source.file : undefined)),
  ];
  if (others.some((other) => other !== undefined && realPath(resolve(cwd, other)) === path)) {
    throw new BagError("usage", `The manifest ${name} would overwrite another file of this run`);
  }
  checkWritable(path, name);
}

/** Writes the summary of a run, failed or not. */
export function writeManifest(name: string, request: JobRequest, result: JobResult, seconds: number): void {
  const { failure, outputs, passes, warnings } = result;
  const manifest = {
    version: 1,
    generator: `bag ${VERSION}`,
    input: "file" in request.input ? request.input.file : "-",
    exit_code: failure ? EXIT_CODES[failure.kind] : 0,
    error: failure && { kind: failure.kind, message: failure.message, ...failure.place, hint: failure.hint },
    pages: outputs[0]?.pages ?? 0,
    outputs: outputs.map((output) => ({ file: output.name, bytes: output.size, pages: output.pages })),
    inputs: result.inputs.filter((path) => statOf(path)?.isFile()),
    passes,
    warnings,
    seconds: Number(seconds.toFixed(3)),
  };
  replaceFile(realPath(resolve(request.cwd, name)), [Buffer.from(`${JSON.stringify(manifest, undefined, 2)}\n`)], name);
}
