// Finds what the user gave a run that nothing looked at.
import type { Log } from "../core/environment.ts";
import type { ScriptSettings } from "../sandbox/session.ts";

interface Reading {
  readonly unread: Set<"args" | "vars" | "data">;
  claimed?: readonly string[];
}

/** Settings that note what is read. A spread does not copy what they watch. */
export class WatchedSettings implements ScriptSettings {
  readonly modes: ScriptSettings["modes"];
  readonly format: ScriptSettings["format"];
  readonly stylesheets: ScriptSettings["stylesheets"];
  readonly seed: number;

  constructor(
    readonly given: ScriptSettings,
    readonly meta = given.meta,
    readonly reading: Reading = { unread: new Set(["args", "vars", "data"]) },
  ) {
    this.modes = given.modes;
    this.format = given.format;
    this.stylesheets = given.stylesheets;
    this.seed = given.seed;
  }

  get args(): ScriptSettings["args"] {
    this.reading.unread.delete("args");
    return this.given.args;
  }

  get vars(): ScriptSettings["vars"] {
    this.reading.unread.delete("vars");
    return this.given.vars;
  }

  get data(): ScriptSettings["data"] {
    this.reading.unread.delete("data");
    return this.given.data;
  }

  withMeta(meta: ScriptSettings["meta"]): WatchedSettings {
    return new WatchedSettings(this.given, meta, this.reading);
  }
}

/** The arguments, if they suit the caller and no script has read them. They stay the caller's in later passes. */
export function claimArguments(settings: WatchedSettings, suit: boolean): readonly string[] {
  const { reading } = settings;
  if (suit && reading.unread.has("args")) reading.claimed = settings.args;
  return reading.claimed ?? [];
}

export function reportUnread({ given: { args, vars, data }, reading }: WatchedSettings, log: Log): void {
  const report = (name: "args" | "vars" | "data", given: readonly string[], hint: string): void => {
    if (reading.unread.has(name) && given.length > 0) log.warn(`Nothing used ${given.join(", ")}`, { hint });
  };
  report(
    "args",
    args.map((word) => `the argument ${word}`),
    "The words after the input are for a script, as bag.args.",
  );
  report(
    "vars",
    Object.keys(vars).map((name) => `the variable ${name}`),
    "A script reads it from bag.vars.",
  );
  report("data", data && "file" in data ? [`the data file ${data.file.name}`] : [], "A script reads it as bag.data.");
}
