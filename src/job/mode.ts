import type { Environment, InputFile } from "../core/environment.ts";
import type { LayoutOptions } from "../layouts/options.ts";
import type { Sandbox } from "../sandbox/sandbox.ts";
import type { JobRequest, LayoutFlags } from "./request.ts";
import type { WatchedSettings } from "./unread.ts";

/** How one kind of input becomes a PDF: the default export of `modes/script.ts`, `html.ts` or `markdown.ts`. */
export interface InputMode {
  /** Whether the input may hold code of its own. If not, and it has no companion script, QuickJS is not started. */
  hasScripts?(input: InputFile): boolean;
  /** The PDF standard that the input itself asks for. `--format` overrides it. */
  formatOf?(input: InputFile): string | undefined;
  /** What the files beside the input add to the request. It is called once, before the first pass. */
  configure?(request: JobRequest, input: InputFile, environment: Pick<Environment, "files" | "log">): Configured;
  /** Runs one pass. The job then ends the scripts, and runs another pass if `_aux` or `_toc` changed. */
  run(pass: Pass): void;
}

export type LayoutRun = LayoutOptions & Pick<LayoutFlags, "runs">;

export interface Configured extends Partial<Pick<JobRequest, "data" | "vars" | "modes" | "fixedDate">> {
  /** For the PDF, in place of the input's name. */
  readonly stem?: string;
  readonly layout?: LayoutRun;
}

export interface Pass {
  readonly input: InputFile;
  readonly environment: Environment;
  readonly settings: WatchedSettings;
  /** From `InputMode.configure`. The data, variables, modes and style sheets are in `settings`. */
  readonly layout?: LayoutRun;
  /** The name to give to `files.create` for the PDF. */
  readonly outputName: string;
  /** Set by `--html` and `--markdown`: `print` that form and make no PDF. */
  readonly intermediate: "html" | "markdown" | undefined;
  print(text: string): void;
  /** What the pass before gave to `repeat`. */
  readonly carried: unknown;
  /** Keeps messages back until the pass is known to be the last. */
  holdLog(): void;
  /** Asks for another pass, since `what` has changed. */
  repeat(carry: unknown, what: string): void;
  /**
   * Starts the sandbox, with `meta` as `bag.meta`, and runs the companion script. Call it once. It returns undefined
   * if there is neither a companion nor `hasScripts`.
   */
  startScripts(meta?: Readonly<Record<string, unknown>>): Sandbox | undefined;
  /** Reports the headings as they were laid out: the next pass's `_toc`. */
  setToc(entries: readonly TocEntry[]): void;
}

export interface TocEntry {
  readonly level: number;
  readonly text: string;
  readonly id: string;
  readonly page: number;
}
