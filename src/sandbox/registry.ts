import { readAsset } from "../core/assets.ts";
import type { Binding, Member, Operation } from "./binding.ts";
import type {
  Description,
  GlobalsDescription,
  HostMemberDescription,
  MemberDescription,
  RuntimeManifest,
  Scope,
} from "./protocol.ts";
import type { ClassIdentity } from "./values.ts";

export interface RegisteredOperation {
  /** For messages: "Page.output_at". */
  readonly label: string | undefined;
  /** The class that `this` must have. */
  readonly owner: ClassIdentity | undefined;
  readonly run: Operation<never>;
}

/** The operations are numbered from 0 within a group of bindings. */
export type ListedMember = readonly [scope: Scope, owner: string, key: string, member: HostMemberDescription];

/** Bindings that load when a script first calls one of them. */
export interface DeferredBindings {
  readonly members: readonly ListedMember[];
  load(): readonly Binding[];
}

export function listBindings(bindings: readonly Binding[]): {
  members: ListedMember[];
  operations: RegisteredOperation[];
} {
  const members: ListedMember[] = [];
  const operations: RegisteredOperation[] = [];
  for (const binding of bindings) {
    if (binding.kind === "names") continue;
    const owner = binding.kind === "class" ? binding.type : undefined;
    const name = binding.kind === "class" ? binding.type.name : binding.name;
    for (const key in binding.members) {
      const label = binding.kind === "internal" ? undefined : `${name}.${key}`;
      const register = (run: Operation<never>): number => operations.push({ label, owner, run }) - 1;
      members.push([binding.kind, name, key, describeMember(binding.members[key], register)]);
    }
  }
  return { members, operations };
}

/** All that scripts can reach, merged from the bindings and the runtime. Sessions share it. */
export class Registry {
  /** In the place of an operation that is not loaded stands a function that loads it. */
  private readonly operations: (RegisteredOperation | (() => void))[] = [];
  readonly globals: GlobalsDescription = {};
  private readonly scopes: Record<Scope, Map<string, Description>> = {
    class: new Map(),
    module: new Map(),
    internal: new Map(),
  };
  private readonly aliases = new Map<string, string>();

  constructor(bindings: readonly Binding[], deferred: readonly DeferredBindings[] = []) {
    const runtime: RuntimeManifest = JSON.parse(readAsset("runtime.json").toString());
    const { members, operations } = listBindings(bindings);
    this.operations.push(...operations);
    for (const listed of members) this.addMember(listed[0], listed[1], listed[2], listed[3]);
    for (const group of deferred) this.addDeferred(group);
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
    return this.scopes[scope].get(name) ?? { members: {} };
  }

  operation(number: number): RegisteredOperation {
    const operation = this.operations[number];
    if (typeof operation !== "function") return operation;
    operation();
    return this.operation(number);
  }

  /** The module that "bag:NAME" or an alias stands for. */
  moduleNamed(specifier: string): string | undefined {
    const name = this.aliases.get(specifier) ?? /^bag:(.+)/.exec(specifier)?.[1];
    return name !== undefined && this.scopes.module.has(name) ? name : undefined;
  }

  moduleNames(): string[] {
    return [...this.scopes.module.keys()];
  }

  moduleSpecifiers(): string[] {
    return [...this.moduleNames().map((name) => `bag:${name}`), ...this.aliases.keys()];
  }

  private addDeferred({ members, load }: DeferredBindings): void {
    const first = this.operations.length;
    const fill = (): void => {
      const { operations } = listBindings(load());
      this.operations.splice(first, operations.length, ...operations);
    };
    for (const listed of members) {
      const member = listed[3].map((part) => (typeof part === "number" ? this.operations.push(fill) - 1 : part));
      this.addMember(listed[0], listed[1], listed[2], member as unknown as MemberDescription);
    }
  }

  private addMember(scope: Scope, name: string, key: string, member: MemberDescription): void {
    const description = this.scopes[scope].get(name) ?? { members: {} };
    this.scopes[scope].set(name, description);
    if (Object.hasOwn(description.members, key)) throw new Error(`${name}.${key} is defined twice`);
    description.members[key] = member;
  }
}

function describeMember(member: Member<never>, register: (run: Operation<never>) => number): HostMemberDescription {
  if (member.kind === "method") return ["method", register(member.call)];
  if (member.kind === "constant") return ["constant", register(member.get)];
  return member.set ? [member.kind, register(member.get), register(member.set)] : [member.kind, register(member.get)];
}
