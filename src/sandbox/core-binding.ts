import { BagError } from "../core/errors.ts";
import { suggestName } from "../core/suggest.ts";
import { type Binding, func, internalMembers } from "./binding.ts";
import type { Registry } from "./registry.ts";
import { stateSlot } from "./session.ts";
import * as t from "./types.ts";
import type { Wire } from "./wire.ts";

interface Plumbing {
  readonly registry: Registry;
  readonly wire: Wire;
  require(specifier: string, unit: string | undefined): unknown;
  jsonOf(module: string, check: boolean): string | undefined;
}

/** The sandbox fills this in before its first call. */
export const plumbing = stateSlot((): Plumbing => {
  throw new Error("The session has no sandbox");
});

export function unknownModule(specifier: string, registry: Registry): BagError {
  const hint = suggestName(specifier, registry.moduleSpecifiers());
  return new BagError("script", `There is no module "${specifier}"`, { hint });
}

/** What `runtime/core/` needs. It comes first in the registry, so that `describe` is operation 0. */
export const coreBinding: Binding = internalMembers("core", {
  describe: func({ scope: t.choice(["class", "module", "internal"]), name: t.string }, ({ scope, name }, session) => {
    const { registry, wire } = plumbing(session);
    const parent = scope === "class" ? wire.classes.get(name)?.parent?.name : undefined;
    return { ...registry.describe(scope, name), ...(parent && { parent }) };
  }),
  globals: func({}, (_, session) => plumbing(session).registry.globals),
  moduleNamed: func({ specifier: t.string }, ({ specifier }, session) => {
    const { registry } = plumbing(session);
    const name = registry.moduleNamed(specifier);
    if (name === undefined) throw unknownModule(specifier, registry);
    return name;
  }),
  require: func({ specifier: t.string, unit: t.optional(t.string) }, ({ specifier, unit }, session) =>
    plumbing(session).require(specifier, unit),
  ),
  json: func({ module: t.string, check: t.optional(t.boolean) }, ({ module, check = false }, session) =>
    plumbing(session).jsonOf(module, check),
  ),
  release: func({ ids: t.array(t.integer) }, ({ ids }, session) => {
    for (const id of ids) plumbing(session).wire.release(id);
  }),
  suggest: func({ name: t.string, known: t.array(t.string) }, ({ name, known }) => suggestName(name, known)),
  seed: func({}, (_, { settings: { seed } }) => [seed >>> 0, (seed / 2 ** 32) >>> 0, 0x9e3779b9, 1]),
  callerFile: func({}, (_, session) => session.callerFile()),
});
