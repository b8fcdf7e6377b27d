// Calls to the host, and the objects that stand for the host's.
import { callHost, loadUnit, receiveText } from "bag:native";
import type { Description, GlobalsDescription, MemberDescription, Scope } from "../../src/sandbox/protocol.ts";
import { refusingChanges } from "./copies.ts";
import { errorOf, scriptError } from "./failure.ts";
import { byReference, encode, isEncoding, revive, toWire } from "./wire.ts";

type Type = (() => void) & { prototype: object };

const { parse, stringify } = JSON;
const { construct } = Reflect;

/** Names that the language itself looks up on any object. */
const PROBED = new Set(["then", "toJSON"]);
const LEAST_SWEEP = 64;

const objects = new Map<number, WeakRef<object>>();
const types = new Map<string, Type>();
let sweepAt = LEAST_SWEEP;

class HostObject {
  readonly #id: number;

  constructor(id: number) {
    this.#id = id;
  }

  static idOf(value: unknown): number {
    return typeof value === "object" && value !== null && #id in value ? value.#id : 0;
  }
}

function call(operation: number, self: unknown, args: readonly unknown[]): unknown {
  if (objects.size > sweepAt && !isEncoding()) sweep();
  let message = `[${operation},${HostObject.idOf(self)}`;
  for (let index = 0; index < args.length; index++) message += `,${jsonOf(args[index])}`;
  const reply = callHost(`${message}]`);
  if (typeof reply !== "string") return reply;
  if (reply === ".") return self;
  if (reply[0] === "!") throw errorOf(parse(reply.slice(1)));
  return readMessage(reply);
}

/** The commonest arguments take no general encoding. */
function jsonOf(value: unknown): string | number {
  if (typeof value === "number" && value - value === 0) return value;
  const id = HostObject.idOf(value);
  return id === 0 ? stringify(encode(value)) : `{"$":"host","v":${id}}`;
}

export function readMessage(message: string): unknown {
  if (message[0] === "'") return receiveText(+message.slice(1));
  const value: unknown = parse(message.slice(1));
  return message[0] === "=" ? value : revive(value, hostObject);
}

/** Tells the host which objects the script has dropped. QuickJS counts references, so it knows at once. */
function sweep(): void {
  const dropped: number[] = [];
  objects.forEach((reference, id) => {
    if (reference.deref() === undefined) dropped.push(id);
  });
  for (const id of dropped) objects.delete(id);
  sweepAt = 2 * objects.size + LEAST_SWEEP;
  if (dropped.length > 0) core.release(dropped);
}

function hostObject(id: number, className: string): object {
  const known = objects.get(id)?.deref();
  if (known) return known;
  const object: object = construct(HostObject, [id], typeOf(className));
  objects.set(id, new WeakRef(object));
  return object;
}

/** Changing the prototype of an object gives it a shape of its own, so objects are made as instances of this. */
export function typeOf(className: string): Type {
  const known = types.get(className);
  if (known) return known;
  const { parent, members } = describe("class", className);
  const prototype: object = Object.create(parent ? typeOf(parent).prototype : guard, {
    [Symbol.toStringTag]: { value: className },
    [toWire]: { value: hostObjectToWire },
  });
  defineMembers(prototype, className, members);
  if (members.to_array) Object.defineProperty(prototype, Symbol.iterator, { value: iterateAsArray });
  function type(): void {}
  type.prototype = prototype;
  types.set(className, type);
  return type;
}

function iterateAsArray(this: { to_array(): unknown[] }): Iterator<unknown> {
  return this.to_array()[Symbol.iterator]();
}

function hostObjectToWire(this: object): unknown {
  return { $: "host", v: HostObject.idOf(this) };
}

export function describe(scope: Scope, name: string): Description {
  return call(0, undefined, [scope, name]) as Description;
}

export function defineMembers(target: object, owner: string, members: Description["members"]): void {
  for (const key of Object.keys(members)) {
    const descriptor = descriptorOf(target, owner, key, members[key]);
    if (descriptor.get) {
      descriptor.set ??= () => {
        throw scriptError(`${owner}.${key} is read-only`);
      };
    }
    Object.defineProperty(target, key, { ...descriptor, enumerable: true, configurable: true });
  }
}

function descriptorOf(target: object, owner: string, key: string, member: MemberDescription): PropertyDescriptor {
  if (member[0] === "unit") return { get: () => settle(target, key, loadUnit(member[1])[key]) };
  const [kind, operation, setter] = member;
  if (kind === "constant") return { get: () => settle(target, key, call(operation, undefined, [])) };
  if (kind === "method") {
    return {
      value(this: unknown, ...args: unknown[]) {
        return call(operation, this, args);
      },
    };
  }
  function get(this: unknown): unknown {
    const value = call(operation, this, []);
    const isCopy = typeof value === "object" && setter !== undefined && kind !== "reference";
    return isCopy ? refusingChanges(value, `${owner}.${key}`) : value;
  }
  function set(this: unknown, value: unknown): void {
    call(setter as number, this, [kind === "reference" ? byReference(value) : value]);
  }
  return setter === undefined ? { get } : { get, set };
}

/** Replaces a property that was waiting for its first use. */
export function settle(target: object, key: string, value: unknown, writable = false): unknown {
  Object.defineProperty(target, key, { value, writable });
  return value;
}

/** The functions that a binding declared with `internalMembers(name, …)`. */
export function hostFunctions<Functions>(name: string): Functions {
  const functions = {};
  defineMembers(functions, name, describe("internal", name).members);
  return functions as Functions;
}

/** The error for a misspelt name, which suggests the nearest one. `what` is such as "setting". */
export function unknownName(what: string, name: string, known: readonly string[]): Error {
  return scriptError(`Unknown ${what} "${name}"`, core.suggest(name, known));
}

/** The names of an object's attributes and methods, with those that it inherits. */
export function memberNames(object: object): string[] {
  const names: string[] = [];
  for (let at = object; at && at !== guard && at !== Object.prototype; at = Object.getPrototypeOf(at)) {
    names.push(...Object.getOwnPropertyNames(at).filter((name) => name !== "constructor" && name !== "default"));
  }
  return names;
}

function unknownMember(object: { [Symbol.toStringTag]?: string }, name: string): Error {
  return scriptError(`${object[Symbol.toStringTag]} has no "${name}"`, core.suggest(name, memberNames(object)));
}

/** Last in a chain of prototypes, it sees only the names that were not found, so it costs nothing otherwise. */
export const guard: object = new Proxy(
  {},
  {
    get(base, key, receiver) {
      if (typeof key === "symbol" || key in base || PROBED.has(key)) return Reflect.get(base, key, receiver);
      throw unknownMember(receiver, key);
    },
    set(base, key, value, receiver) {
      if (typeof key === "symbol") return Reflect.set(base, key, value, receiver);
      throw unknownMember(receiver, key);
    },
  },
);

/** Makes a misspelt attribute throw on the instances of a class. The class must declare all its fields. */
export function guardClass(type: { prototype: object }, name: string): void {
  Object.defineProperty(type.prototype, Symbol.toStringTag, { value: name });
  Object.setPrototypeOf(type.prototype, guard);
}

interface CoreFunctions {
  globals(): GlobalsDescription;
  moduleNamed(specifier: string): string;
  /** The text of an imported JSON file. With `check`, one that is not valid is an error. */
  json(module: string, check?: boolean): string;
  seed(): number[];
  release(ids: number[]): void;
  suggest(name: string, known: readonly string[]): string;
  /** The file whose code is running, for names that the host will read later. */
  callerFile(): string | undefined;
}

export const core: CoreFunctions = hostFunctions("core");
