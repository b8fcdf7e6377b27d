import discoveredBindings from "discovered:bindings";
import { readAsset } from "../core/assets.ts";
import type { Binding } from "../sandbox/binding.ts";
import { type Owner, ownerOf, type Registry } from "../sandbox/registry.ts";
import { createRegistry } from "../sandbox/sandbox.ts";

let registry: Registry | undefined;

/** The whole script API. */
export function scriptRegistry(): Registry {
  const { common, deferred } = discoveredBindings<readonly Binding[]>();
  registry ??= createRegistry(common(), {
    owners: JSON.parse(readAsset("deferred-bindings.json").toString()),
    load: deferred,
  });
  return registry;
}

/** For the build. It also fails if two files define one name. */
export function listDeferredBindings(): Owner[] {
  const { common, deferred } = discoveredBindings<readonly Binding[]>();
  createRegistry([...common(), ...deferred()]);
  return deferred().map(ownerOf);
}
