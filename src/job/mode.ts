import type { Environment, InputFile } from "../core/environment.ts";
import type { Sandbox } from "../sandbox/sandbox.ts";
import type { ScriptSettings } from "../sandbox/session.ts";

/** How one kind of input becomes a PDF: the default export of `modes/script.ts`, `html.ts` or `markdown.ts`. */
export interface InputMode {
  /** Whether the input may hold code of its own. If not, and it has no companion script, QuickJS is not started. */
  hasScripts?(input: InputFile): boolean;
  /** The PDF standard that the input itself asks for. `--format` overrides it. */
  formatOf?(input: InputFile): string | undefined;
  /** Runs one pass. The job then ends the scripts, and runs another pass if `_aux` or `_toc` changed. */
  run(pass: Pass): void;
}

export interface Pass {
  readonly input: InputFile;
  readonly environment: Environment;
  readonly settings: ScriptSettings;
  /** The name to give to `files.create` for the PDF. */
  readonly outputName: string;
  /** Set by `--html` and `--markdown`: `print` that form and make no PDF. */
  readonly intermediate: "html" | "markdown" | undefined;
  print(text: string): void;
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
