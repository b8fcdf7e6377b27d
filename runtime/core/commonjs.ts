// Runs the files of npm packages, each of which the host has made into one function.
import { compilePackage } from "bag:native";
import type { Failure, RequiredModule } from "../../src/sandbox/protocol.ts";
import { errorOf } from "./failure.ts";
import { hostFunctions } from "./host.ts";
import { moduleObject } from "./modules.ts";

type Exports = Record<string, unknown>;
type Wrapper = (...scope: unknown[]) => () => void;

const host = hostFunctions<{
  require(specifier: string, importer?: string): RequiredModule;
}>("core");

const modules = new Map<string, { exports: unknown }>();

/** What bundlers give to code that was written with Node in mind. It knows nothing of the host. */
const process = {
  env: { NODE_ENV: "production" },
  argv: [],
  version: "",
  versions: {},
  platform: "browser",
  browser: true,
  cwd: (): string => "/",
  nextTick: (run: (...args: unknown[]) => void, ...args: unknown[]): void => queueMicrotask(() => run(...args)),
};

declare function queueMicrotask(run: () => void): void;

/** Without an importer, it is the script that is running. */
export function requireFrom(specifier: unknown, importer?: string): unknown {
  const [kind, target] = host.require(String(specifier), importer);
  if (kind === "value") return target;
  if (kind === "bag") return moduleObject(String(target)).default;
  const exports = load(String(target)) as Exports | undefined;
  const isWrapped = kind !== "unit" && exports?.__esModule && (kind === "whole" || !("default" in exports));
  return isWrapped ? { ...exports, default: exports, __esModule: true } : exports;
}

function load(name: string): unknown {
  const known = modules.get(name);
  if (known) return known.exports;
  const wrapper = compilePackage(name);
  if (typeof wrapper !== "function") throw wrapper;
  const module = { exports: {} };
  const require = (specifier: unknown): unknown => requireFrom(specifier, name);
  modules.set(name, module);
  try {
    const meta = { url: `file:///${name}` };
    (wrapper as Wrapper)(module.exports, require, module, process, globalThis, meta).call(module.exports);
  } catch (error) {
    modules.delete(name);
    throw error;
  }
  return module.exports;
}

export function exportNames(name: string): string[] {
  const exports = load(name);
  return typeof exports === "string" ? [] : Object.keys(Object(exports));
}

/** The values that an `import` asks for. `missing` is the failure for a name that the file lacks. */
export function importFrom(name: string, names: readonly string[], missing: Failure): unknown[] {
  const whole = load(name);
  const exports: Exports = Object(whole);
  return names.map((key) => {
    if (key === "default") return exports.__esModule && "default" in exports ? exports.default : whole;
    if (key in exports) return exports[key];
    throw errorOf({ ...missing, message: `${missing.message} "${key}"` });
  });
}
