// Finds what the user gave a run that nothing looked at.
import type { Log } from "../core/environment.ts";
import type { ScriptSettings } from "../sandbox/session.ts";

const WATCHED = ["args", "vars", "data"] as const;
const unread = new WeakMap<ScriptSettings, ReadonlySet<string>>();

/** The same settings, which note what is read. To copy them would count as reading. */
export function watchSettings(settings: ScriptSettings): ScriptSettings {
  const names = new Set(WATCHED);
  const watched = { ...settings };
  for (const name of WATCHED) {
    const get = (): unknown => {
      names.delete(name);
      return settings[name];
    };
    Object.defineProperty(watched, name, { get });
  }
  unread.set(watched, names);
  return watched;
}

const claimed = new WeakMap<ScriptSettings, readonly string[]>();

/** The arguments, if they suit the caller and no script has read them. They stay the caller's in later passes. */
export function claimArguments(settings: ScriptSettings, suit: boolean): readonly string[] {
  if (suit && unread.get(settings)?.has("args")) claimed.set(settings, settings.args);
  return claimed.get(settings) ?? [];
}

export function reportUnread(settings: ScriptSettings, log: Log): void {
  const names = new Set(unread.get(settings));
  const { args, vars, data } = settings;
  const report = (name: string, given: readonly string[], hint: string): void => {
    if (names.has(name) && given.length > 0) log.warn(`Nothing used ${given.join(", ")}`, { hint });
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
