import { readAsset } from "../core/assets.ts";
import type { Binding, Member, Members, Operation } from "./binding.ts";
import type { Description, GlobalsDescription, MemberDescription, RuntimeManifest, Scope } from "./protocol.ts";
import type { ClassIdentity } from "./values.ts";

export interface RegisteredOperation {
  /** For messages: "Page.output_at". */
  readonly label: string | undefined;
  /** The class that `this` must have. */
  readonly owner: ClassIdentity | undefined;
  readonly run: Operation<never>;
}

export type Owner = readonly [scope: Scope, name: string];

/** Bindings that load when a script first uses one of the modules or classes that they add to. */
export interface DeferredBindings {
  readonly owners: readonly Owner[];
  load(): readonly Binding[];
}

export function ownerOf(binding: Binding): Owner {
  if (binding.kind === "names") throw new Error(`The names of ${binding.name} must be known from the start`);
  return binding.kind === "class" ? ["class", binding.type.name] : [binding.kind, binding.name];
}

/** All that scripts can reach, merged from the bindings and the runtime. Sessions share it. */
export class Registry {
  readonly operations: RegisteredOperation[] = [];
  readonly globals: GlobalsDescription = {};
  private readonly scopes: Record<Scope, Map<string, Description>> = {
    class: new Map(),
    module: new Map(),
    internal: new Map(),
  };
  private readonly aliases = new Map<string, string>();

  constructor(
    bindings: readonly Binding[],
    private deferred?: DeferredBindings,
  ) {
    const runtime: RuntimeManifest = JSON.parse(readAsset("runtime.json").toString());
    this.addBindings(bindings);
    for (const [scope, name] of deferred?.owners ?? []) this.descriptionOf(scope, name);
    for (const scope of ["class", "module"] as const) {
      for (const [name, members] of Object.entries(runtime[scope])) {
        for (const [key, unit] of Object.entries(members)) this.addMember(scope, name, key, ["unit", unit]);
      }
    }
    for (const [name, unit] of Object.entries(runtime.globals)) this.globals[name] = ["unit", unit];
    for (const binding of bindings) {
      if (binding.kind !== "names" || !this.scopes.module.has(binding.name)) continue;
      if (binding.alias) this.aliases.set(binding.alias, binding.name);
      if (!binding.global) continue;
      this.globals[binding.global] = ["module", binding.name];
      this.aliases.set(`bag:${binding.global}`, binding.name);
    }
  }

  describe(scope: Scope, name: string): Description {
    if (this.deferred?.owners.some((owner) => owner[0] === scope && owner[1] === name)) {
      this.addBindings(this.deferred.load());
      this.deferred = undefined;
    }
    return this.scopes[scope].get(name) ?? { members: {} };
  }

  /** The module that "bag:NAME" or an alias stands for. */
  moduleNamed(specifier: string): string | undefined {
    const name = this.aliases.get(specifier) ?? /^bag:(.+)/.exec(specifier)?.[1];
    return name !== undefined && this.scopes.module.has(name) ? name : undefined;
  }

  moduleSpecifiers(): string[] {
    return [...[...this.scopes.module.keys()].map((name) => `bag:${name}`), ...this.aliases.keys()];
  }

  private addBindings(bindings: readonly Binding[]): void {
    for (const binding of bindings) {
      if (binding.kind === "names") continue;
      this.addHostMembers(...ownerOf(binding), binding.members, binding.kind === "class" ? binding.type : undefined);
    }
  }

  private descriptionOf(scope: Scope, name: string): Description {
    const description = this.scopes[scope].get(name) ?? { members: {} };
    this.scopes[scope].set(name, description);
    return description;
  }

  private addHostMembers(scope: Scope, name: string, members: Members<never>, owner?: ClassIdentity): void {
    for (const [key, member] of Object.entries(members)) {
      const label = scope === "internal" ? undefined : `${name}.${key}`;
      const register = (run: Operation<never>): number => this.operations.push({ label, owner, run }) - 1;
      this.addMember(scope, name, key, describeMember(member, register));
    }
  }

  private addMember(scope: Scope, name: string, key: string, member: MemberDescription): void {
    const description = this.descriptionOf(scope, name);
    if (Object.hasOwn(description.members, key)) throw new Error(`${name}.${key} is defined twice`);
    description.members[key] = member;
  }
}

function describeMember(member: Member<never>, register: (run: Operation<never>) => number): MemberDescription {
  if (member.kind === "method") return ["method", register(member.call)];
  if (member.kind === "constant") return ["constant", register(member.get)];
  return member.set ? [member.kind, register(member.get), register(member.set)] : [member.kind, register(member.get)];
}
