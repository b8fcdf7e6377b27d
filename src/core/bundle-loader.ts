import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { Script } from "node:vm";
import { libraryFileName } from "./library.ts";

/** Defined by the build: the folder of the running bundle. */
declare const bundleFolder: string;

const loaded = new Map<string, unknown>();

/** Runs a CommonJS bundle in `dist/`, once. The entry files start the program with this. */
export function loadBundle(name: string): unknown {
  if (loaded.has(name)) return loaded.get(name);
  const path = join(bundleFolder, name);
  const source = readFileSync(path, "utf8");
  const wrapped = `(function (exports, require, module, __filename, __dirname, loadBundledLibrary) {${source}\n})`;
  const script = new Script(wrapped, { filename: path });
  const module = { exports: {} };
  const loadLibrary = (library: string): unknown => loadBundle(libraryFileName(library));
  script.runInThisContext()(module.exports, createRequire(path), module, path, dirname(path), loadLibrary);
  loaded.set(name, module.exports);
  return module.exports;
}
