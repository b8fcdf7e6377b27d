import type { SingleRun } from "../startup/v8-tuning.ts";

/** The process, as the command line sees it. Tests give their own. */
export interface Terminal {
  readonly cwd: string;
  readonly env: Readonly<Record<string, string | undefined>>;
  readonly stdout: Stream;
  readonly stderr: Stream;
  /** Only a process of our own may be tuned. */
  readonly singleRun?: SingleRun;
  readInput(): Promise<Uint8Array>;
  /** Ends `--watch`, which otherwise runs until the process is stopped. */
  readonly signal?: AbortSignal;
}

export interface Stream {
  readonly isTerminal: boolean;
  /** Writes at once, since a running job never yields. */
  write(content: string | Uint8Array): void;
}
