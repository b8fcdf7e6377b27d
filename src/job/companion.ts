// The script beside a document: page.js for page.html. It may also be a program of its own, such as a report.js that
// makes report.pdf from the template report.html. Only what it does can tell the two apart, so it always runs.
import { EVENTS, hasCallbacks } from "../bindings/frontend/callbacks.ts";
import type { InputFile } from "../core/environment.ts";
import { BagError } from "../core/errors.ts";
import { decodeText } from "../data/decode.ts";
import type { Sandbox } from "../sandbox/sandbox.ts";
import type { Gate } from "./files/gate.ts";
import { withoutEnding } from "./input.ts";
import type { PassLog } from "./log.ts";

const ENDINGS = [".js", ".mjs", ".ts"];

/** Of a script that fails before it has done anything. It only decides between an error and a warning. */
const WOULD_START_PDF = /\b(?:frontend|baselinepdf)\.new\s*\(|["']bag:html["'][\s\S]*\brender\s*\(/;

export function findCompanion(page: InputFile, files: Gate, pageHasScripts: () => boolean): Companion | undefined {
  const names = ENDINGS.map((ending) => withoutEnding(page.path) + ending);
  const name = names.find((candidate) => candidate !== page.path && files.exists(candidate));
  return name === undefined
    ? undefined
    : new Companion(files.read(name, { what: "script" }), page, files, pageHasScripts());
}

/** Ends a pass, so that it can start again without the script. */
class OwnProgram extends Error {
  constructor(
    readonly pdfs: readonly string[],
    readonly failure: BagError | undefined,
  ) {
    super();
  }
}

export class Companion {
  private program: OwnProgram | undefined;

  constructor(
    private readonly script: InputFile,
    private readonly page: InputFile,
    private readonly files: Gate,
    /** As it is if the page has scripts, which can see all that this one leaves behind. */
    private isNeeded: boolean,
  ) {}

  /** Runs the job, and again if the script turns out to be a program of its own. */
  async around<Result>(runJob: () => Promise<Result>): Promise<Result> {
    try {
      return await runJob();
    } catch (error) {
      if (!(error instanceof OwnProgram)) throw error;
      this.program = error;
    }
    const { touched } = this.files;
    const { pdfs } = this.program;
    for (const path of pdfs) touched.delete(path);
    const result = await runJob();
    // It draws a figure that the page shows.
    if (!pdfs.some((path) => touched.has(path))) return result;
    [this.program, this.isNeeded] = [undefined, true];
    return runJob();
  }

  /** The script's part of one pass. */
  run(sandbox: Sandbox, log: PassLog, usesReferences: () => boolean): void {
    const { script, page, program, files } = this;
    if (!this.isNeeded) log.hold();
    if (program) {
      this.explain(program, log);
      return;
    }
    const failure = failureOf(() => sandbox.runModule(script, { shareExports: true }));
    const { pdfs, others } = files.outputs.started();
    const actsOnPage =
      this.isNeeded || others > 0 || usesReferences() || EVENTS.some((event) => hasCallbacks(sandbox.session, event));
    const isProgram = failure ? pdfs.length > 0 || WOULD_START_PDF.test(decodeText(script.bytes)) : pdfs.length > 0;
    if (isProgram && !actsOnPage && sandbox.fileCount === 1) throw new OwnProgram(pdfs, failure);
    if (failure) throw failure;
    const replaced = files.outputs.withdrawMain();
    if (replaced) log.info(`${script.name} also makes ${replaced}, but the PDF of ${page.name} takes its place`);
  }

  private explain({ failure }: OwnProgram, log: PassLog): void {
    const { script, page } = this;
    if (!failure) {
      log.info(`${script.name} was not run for ${page.name}: it makes a PDF of its own, and does nothing to the page`);
      return;
    }
    log.warn(`${page.name} is set without ${script.name}, which makes a PDF of its own and fails: ${failure.message}`, {
      place: failure.place,
      hint: "If it has nothing to do with the page, give --no-companion.",
    });
  }
}

function failureOf(task: () => void): BagError | undefined {
  try {
    task();
    return undefined;
  } catch (error) {
    if (error instanceof BagError && error.kind !== "limit") return error;
    throw error;
  }
}
