import { core, defineMembers, describe, guard } from "./host.ts";

export type Module = Record<string, unknown>;

const modules = new Map<string, Module>();

/** The one object of the module `bag:NAME`. Its `default` is itself, unless the module has its own. */
export function moduleObject(name: string): Module {
  const known = modules.get(name);
  if (known) return known;
  const module: Module = Object.create(guard, { [Symbol.toStringTag]: { value: name } });
  Object.defineProperty(module, "default", { value: module, configurable: true });
  defineMembers(module, name, describe("module", name).members);
  modules.set(name, module);
  return module;
}

/** By "bag:NAME", or by an alias. */
export function moduleNamed(specifier: string): Module {
  return moduleObject(core.moduleNamed(specifier));
}
