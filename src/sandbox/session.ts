import type { Environment, InputFile } from "../core/environment.ts";

/** What the user asked of this run, as far as scripts and bindings need to know. */
export interface ScriptSettings {
  readonly args: readonly string[];
  readonly vars: Readonly<Record<string, string>>;
  readonly modes: readonly string[];
  /** `--data`, yet to be parsed, or a value from the Node API or a batch. */
  readonly data:
    | { readonly file: InputFile; readonly sheet?: string }
    | { readonly value: unknown; readonly lost?: readonly string[] }
    | undefined;
  /** `--format`: the format of every document of this run. */
  readonly format: string | undefined;
  /** `--css`. */
  readonly stylesheets: readonly InputFile[];
  /** For `Math.random`. It is the same in each pass, so that they can settle. */
  readonly seed: number;
  /** The front matter of a Markdown file. */
  readonly meta: Readonly<Record<string, unknown>>;
}

/** One sandbox's life, as its bindings see it. */
export interface Session {
  readonly environment: Environment;
  readonly settings: ScriptSettings;
  /** The values of `stateSlot`s. */
  readonly state: Map<object, unknown>;
  /** Writes to the job's standard output. */
  print(text: string): void;
  /** The file whose code is running, for `ReadOptions.from`. */
  callerFile(): string | undefined;
  /** Runs `hook` once the script has ended without an error. It may still call the script's functions. */
  onEnd(hook: () => void): void;
}

/** State that each session has its own of, made on first use. */
export function stateSlot<State>(create: (session: Session) => State): (session: Session) => State {
  const slot = (session: Session): State => {
    if (!session.state.has(slot)) session.state.set(slot, create(session));
    return session.state.get(slot) as State;
  };
  return slot;
}
