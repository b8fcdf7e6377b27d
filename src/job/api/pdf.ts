// The Node API's functions for existing PDFs.
import { basename, dirname } from "node:path";
import { asBuffer } from "../../core/bytes.ts";
import { BagError } from "../../core/errors.ts";
import type { RenderOptions } from "../../public.d.ts";
import { describeValue, isPlainObject } from "../../sandbox/values.ts";
import { type PdfCommand, type Source, withProtectionAsInput } from "../pdf/request.ts";
import type { JobRequest } from "../request.ts";
import type { JobReport } from "../thread.ts";
import { toJobRequest, withRenderErrors } from "./options.ts";
import type { PdfResult, PdfTools } from "./pdf-types.d.ts";
import { diagnosticsOf } from "./result.ts";
import { SEAL_OPTIONS } from "./sealing.ts";

/** Those that are the job's. All others are the command's, which checks them. */
const JOB_OPTIONS = new Set([
  ...Object.keys(SEAL_OPTIONS),
  "fontDirs",
  "allowRead",
  "allowNet",
  "strict",
  "limits",
  "signal",
]);
const STAMP_OPTIONS = new Set(["files", "css", "data", "vars", "forms"]);

function sourceOf(given: unknown, name = "the PDF"): Source {
  if (typeof given === "string" && given !== "") return { name: given };
  if (given instanceof Uint8Array) return { name, bytes: given };
  throw new BagError("usage", `Expected a file name or a Uint8Array, got ${describeValue(given)}`);
}

function listOf(given: unknown): unknown[] {
  if (Array.isArray(given) && given.length > 0) return given;
  throw new BagError(
    "usage",
    `Expected an array of files, got ${Array.isArray(given) ? "an empty one" : describeValue(given)}`,
  );
}

function mergeSource(given: unknown, index: number): Source {
  const { pdf, pages, password, ...rest } = isPlainObject(given) ? given : { pdf: given };
  const [stray] = Object.keys(rest);
  if (stray)
    throw new BagError("usage", `Unknown option "${stray}"`, { hint: "An input has pdf, pages and password." });
  return { ...sourceOf(pdf, `input ${index + 1}`), pages: pages?.toString(), password: password?.toString() };
}

function requestOf(
  command: PdfCommand,
  sources: readonly Source[],
  given: unknown,
  data: unknown,
): [JobRequest, RenderOptions] {
  if (!isPlainObject(given)) throw new BagError("usage", `Expected an object of options, got ${describeValue(given)}`);
  const isJobs = (name: string): boolean => JOB_OPTIONS.has(name) || (command === "stamp" && STAMP_OPTIONS.has(name));
  const part = (wanted: boolean): Record<string, unknown> =>
    Object.fromEntries(Object.entries(given).filter(([name]) => isJobs(name) === wanted));
  const jobOptions: RenderOptions = { data, ...part(true), source: "", type: "html" };
  const base = toJobRequest(jobOptions);
  const { dpi, pages, ...others } = part(false);
  const [first, stamp] = sources;
  if (command === "encrypt" && !base.pdf?.protection)
    throw new BagError("usage", 'Give a "password", an "ownerPassword" or "permissions"');
  if (command === "render" && base.pdf?.signing) throw new BagError("usage", "A picture cannot be signed");
  const pictures =
    command === "render" ? { dpi: dpi === undefined ? undefined : Number(dpi), pages: pages?.toString() } : undefined;
  const request: JobRequest = {
    ...base,
    allowRead: [...(base.allowRead ?? []), ...(command === "stamp" && !stamp.bytes ? [dirname(stamp.name)] : [])],
    output:
      command === "attachments"
        ? "."
        : command === "split" && !first.bytes
          ? basename(first.name)
          : command === "split"
            ? "part.pdf"
            : "output.pdf",
    pdf: command === "decrypt" ? withProtectionAsInput(base.pdf ?? {}) : { ...base.pdf, pictures },
    edit: {
      command,
      sources,
      options: pictures ? others : { ...part(false), ...(command === "attachments" && { into: "folder" }) },
    },
  };
  return [request, jobOptions];
}

export function pdfToolsOn(runJob: (request: JobRequest, options: RenderOptions) => Promise<JobReport>): PdfTools {
  const run = async (command: PdfCommand, sources: () => Source[], options: unknown = {}, data?: unknown) => {
    const report = await runJob(...withRenderErrors(() => requestOf(command, sources(), options, data)));
    const diagnostics = diagnosticsOf(report);
    const files = report.outputs.map(({ name, pages = 0, bytes = new Uint8Array() }) => ({
      name,
      pages,
      pdf: asBuffer(bytes),
      diagnostics,
    }));
    return { files, printed: report.printed };
  };
  const edit = async (...args: Parameters<typeof run>): Promise<PdfResult> => {
    const [{ name: _, ...result }] = (await run(...args)).files;
    return result;
  };
  const only = (input: unknown) => () => [sourceOf(input)];
  return {
    merge: (inputs, options) => edit("merge", () => listOf(inputs).map(mergeSource), options),
    pages: (input, options) => edit("pages", only(input), options),
    split: async (input, options) => (await run("split", only(input), options)).files,
    stamp(input, stamp, options) {
      const html =
        isPlainObject(stamp) && typeof stamp.html === "string" ? Buffer.from(`\ufeff${stamp.html}`) : undefined;
      return edit(
        "stamp",
        () => [sourceOf(input), html ? { name: "stamp.html", bytes: html } : sourceOf(stamp, "the stamp")],
        options,
      );
    },
    info: async (input, options) => JSON.parse((await run("info", only(input), options)).printed),
    text: async (input, options) => JSON.parse((await run("text", only(input), options)).printed),
    async attachments(input, options) {
      const { files, printed } = await run("attachments", only(input), options);
      return files.map(({ pdf }, index) => ({ ...JSON.parse(printed)[index], bytes: pdf }));
    },
    attach(input, files, options) {
      const named = (file: unknown): Source =>
        isPlainObject(file) && typeof file.name === "string"
          ? sourceOf(file.bytes, file.name)
          : sourceOf(file, "attachment");
      return edit("attach", () => [sourceOf(input), ...listOf(files).map(named)], options);
    },
    set: (input, options) => edit("set", only(input), options),
    fill: (input, values, options) => edit("fill", only(input), options, values),
    annotate: (input, annotations, options) => edit("annotate", only(input), options, annotations),
    encrypt: (input, options) => edit("encrypt", only(input), options),
    decrypt: (input, options) => edit("decrypt", only(input), options),
    sign: (input, sign, options) => edit("sign", only(input), { ...options, sign: sign ?? {} }),
    render: async (input, options) => (await run("render", only(input), options)).files.map(({ pdf }) => pdf),
  };
}
