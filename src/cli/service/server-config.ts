import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { BagError } from "../../core/errors.ts";
import { statOf } from "../../core/stat.ts";
import { suggestName } from "../../core/suggest.ts";
import { CONFIG_FILE, type ConfigEntry, parseConfig } from "../../data/ini.ts";
import { reasonOf } from "../../job/files/disk.ts";
import type { Options, Values } from "../options.ts";

/** The values of options in the section `[server]` of a file. Without a name, that is publisher.cfg if it exists. */
export function readServerConfig<O extends Options>(cwd: string, given: string | undefined, options: O): Values<O> {
  const file = given ?? CONFIG_FILE;
  const path = resolve(cwd, file);
  const values: Record<string, string | string[]> = {};
  const entries = given !== undefined || statOf(path) ? parseConfig(readConfig(path, file)) : [];
  for (const entry of entries.filter(({ section }) => section === "server")) {
    checkEntry(entry, file, options);
    const { key, value } = entry;
    values[key] = options[key].repeatable ? [...(values[key] ?? []), value] : value;
  }
  return values as Values<O>;
}

function readConfig(path: string, file: string): Buffer {
  try {
    return readFileSync(path);
  } catch (error) {
    throw new BagError("file", `Cannot read ${file}: ${reasonOf(error)}`);
  }
}

function checkEntry({ key, value, line }: ConfigEntry, file: string, options: Options): void {
  const refuse = (message: string, hint?: string): BagError =>
    new BagError("usage", message, { place: { file, line }, hint });
  const names = Object.keys(options).filter((name) => options[name].value && name !== "config");
  if (key === "") throw refuse("Expected KEY = VALUE");
  if (key === "filter") throw refuse("bag runs no Lua filter", "Convert bag.data in the job's own script.");
  if (!names.includes(key)) throw refuse(`Unknown setting "${key}"`, suggestName(key, names));
  const { choices } = options[key];
  if (choices && !choices.includes(value)) throw refuse(`Unknown ${key} "${value}"`, suggestName(value, choices));
}
