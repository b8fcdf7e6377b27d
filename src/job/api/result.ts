import { asBuffer } from "../../core/bytes.ts";
import { BagError, type ErrorKind, EXIT_CODES } from "../../core/errors.ts";
import type * as api from "../../public.d.ts";
import { describeFailure } from "../failure.ts";
import type { Diagnostic, Failure } from "../request.ts";
import type { JobReport } from "../thread.ts";

export class RenderError extends Error implements api.RenderError {
  override readonly name = "RenderError";
  readonly kind: ErrorKind;
  readonly exitCode: number;
  readonly diagnostic: api.Diagnostic;

  constructor(
    failure: Failure,
    readonly diagnostics: api.Diagnostic[] = [],
  ) {
    const { place, message, hint } = failure;
    const where = place && [place.file, place.line, place.column].filter((part) => part !== undefined).join(":");
    super(`${where ? `${where}: ` : ""}${message}${hint ? `. ${inApiTerms(hint)}` : ""}`);
    this.kind = failure.kind;
    this.exitCode = EXIT_CODES[failure.kind];
    this.diagnostic = publicDiagnostic(failure);
  }
}

const OPTION_OF_FLAG: readonly (readonly [RegExp, string])[] = [
  [/--allow-read (.+)/, 'allowRead: ["$1"]'],
  [/--allow-net (.+)/, 'allowNet: ["$1"]'],
  [/Allow it with --allow-write .+/, "Give a name below the working directory."],
  [/--timeout SECONDS/, "limits.timeout"],
  [/--max-memory MB/, "limits.maxMemory"],
  [/--max-passes/, "limits.maxPasses"],
  [/with --input-password.*/, 'as "inputPassword".'],
  [/BAG_SIGN_PASSWORD/, "sign.password"],
  [/--sign key.p12/, "sign"],
  [/--(dpi|pages|password)\b/, "$1"],
  [/--input-format/, "type"],
  [/--font-dir( DIR)?/, "fontDirs"],
];

/** Hints name flags of the command line. */
function inApiTerms(hint: string): string {
  return OPTION_OF_FLAG.reduce((text, [flag, option]) => text.replace(flag, option), hint);
}

function publicDiagnostic({ level, message, place, hint, fields, count = 1 }: Diagnostic): api.Diagnostic {
  const details = { ...place, ...(hint && { hint: inApiTerms(hint) }), ...(fields && { fields }) };
  return { level: level === "debug" ? "info" : level, message, ...details, count };
}

/** The log reports a repeated message a second time, with its count. Here that count goes to the first. */
function publicDiagnostics(diagnostics: readonly Diagnostic[]): api.Diagnostic[] {
  const keyOf = ({ level, message, fields }: Diagnostic): string => JSON.stringify([level, message, fields]);
  const counts = new Map(diagnostics.filter((entry) => entry.count).map((entry) => [keyOf(entry), entry.count]));
  return diagnostics
    .filter((entry) => !entry.count)
    .map((entry) => publicDiagnostic({ ...entry, count: counts.size > 0 ? counts.get(keyOf(entry)) : undefined }));
}

/** Throws a `RenderError` if the job failed. */
export function diagnosticsOf(report: JobReport): api.Diagnostic[] {
  const diagnostics = publicDiagnostics(report.diagnostics);
  if (report.failure) throw new RenderError(report.failure, diagnostics);
  return diagnostics;
}

/** Throws a `RenderError` if the job failed or made no PDF. */
export function toRenderResult(report: JobReport): api.RenderResult {
  const { outputs, printed } = report;
  const diagnostics = diagnosticsOf(report);
  const files = outputs.flatMap(({ name, pages, bytes }) =>
    bytes ? { name, pages, bytes: asBuffer(bytes) as Buffer<ArrayBuffer> } : [],
  );
  const [main] = files;
  if (main?.pages === undefined) {
    const error = new BagError("script", "The script made no PDF", {
      hint: 'Start one with frontend.new("name.pdf").',
    });
    throw new RenderError(describeFailure(error), diagnostics);
  }
  const byName = Object.fromEntries(files.map(({ name, bytes }) => [name, bytes]));
  return { pdf: main.bytes, pages: main.pages, diagnostics, outputs: byName, printed };
}
