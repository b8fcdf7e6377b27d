import discoveredBindings from "discovered:bindings";
import { readAsset } from "../core/assets.ts";
import { once } from "../core/once.ts";
import { type Binding, hostClasses } from "../sandbox/binding.ts";
import type { Pointer, QuickJs } from "../sandbox/quickjs.ts";
import { type ListedMember, listBindings } from "../sandbox/registry.ts";
import { createRegistry, Sandbox, type SandboxOptions } from "../sandbox/sandbox.ts";

/** By group. */
type DeferredMembers = Record<string, ListedMember[]>;

/** The whole script API. */
export const scriptRegistry = once(() => {
  const groups = discoveredBindings<readonly Binding[]>();
  const listed: DeferredMembers = JSON.parse(readAsset("deferred-bindings.json").toString());
  const deferred = Object.entries(listed).map(([group, members]) => ({ members, load: groups[group] }));
  return createRegistry(groups.common(), deferred);
});

/** For the build. It also fails if two files define one name. */
export function listDeferredBindings(): DeferredMembers {
  const { common, ...deferred } = discoveredBindings<readonly Binding[]>();
  const bindings = Object.values(deferred).flatMap((load) => load());
  const naming = bindings.find(({ kind }) => kind === "names");
  if (naming) throw new Error(`${JSON.stringify(naming)} must be known from the start, so it cannot be deferred`);
  createRegistry([...common(), ...bindings]);
  return Object.fromEntries(Object.entries(deferred).map(([group, load]) => [group, listBindings(load()).members]));
}

/** For the build. Whatever asks for something of a job fails, since there is none. */
export function startRuntime(quickjs: QuickJs, units: readonly string[]): Pointer {
  for (const load of Object.values(discoveredBindings())) load();
  const options = { environment: { budget: { check() {} } } } as SandboxOptions;
  return new Sandbox(quickjs, scriptRegistry(), options).preload(scriptRegistry().moduleNames(), hostClasses, units);
}
