// How the host declares what scripts can reach. See docs/extending.md.
import type { Session } from "./session.ts";
import { Mismatch, mismatch, readPart, reference, type Shape, type Type, type ValuesOf, written } from "./types.ts";
import { type ClassIdentity, HostObject, withArticle } from "./values.ts";

/** A kind of host object that scripts hold. It is also the type that reads one. */
export interface HostClass<Target extends object> extends Type<Target>, ClassIdentity {
  /** The value to give to the script. The same target is always the same script object. */
  wrap(target: Target): HostObject;
}

export interface ClassOptions<Target> {
  /** Instances have the parent's members too, and pass where the parent is due. */
  readonly parent?: ClassIdentity;
  /** For a parent: the subclass that `wrap` gives to a target. */
  subclassOf?(target: Target): ClassIdentity;
}

/** Those of the bindings that have been loaded. */
export const hostClasses: ClassIdentity[] = [];

export function hostClass<Target extends object>(name: string, options: ClassOptions<Target> = {}): HostClass<Target> {
  const accepts = (value: unknown): value is HostObject => value instanceof HostObject && descends(value.type, type);
  const wrap = (target: Target): HostObject => new HostObject(options.subclassOf?.(target) ?? type, target);
  const type: HostClass<Target> = {
    name,
    parent: options.parent,
    expected: withArticle(name),
    accepts,
    wrap,
    write: wrap,
    read(value) {
      if (!accepts(value)) throw mismatch(type.expected, value);
      return value.target as Target;
    },
  };
  hostClasses.push(type);
  return type;
}

export function descends(type: ClassIdentity | undefined, ancestor: ClassIdentity): boolean {
  return type !== undefined && (type === ancestor || descends(type.parent, ancestor));
}

export type Operation<Self> = (self: Self, args: unknown[], session: Session) => unknown;

export type Member<Self> =
  | { readonly kind: "method"; readonly call: Operation<Self> }
  | { readonly kind: "constant"; readonly get: Operation<Self> }
  | { readonly kind: "attribute" | "reference"; readonly get: Operation<Self>; readonly set?: Operation<Self> };

/**
 * A method. `parameters` lists the arguments in order; their names appear in errors. The result is any value of
 * `values.ts`; return `self` for a method that chains.
 */
export function method<Self, Parameters extends Shape>(
  parameters: Parameters,
  run: (self: Self, args: ValuesOf<Parameters>, session: Session) => unknown,
): Member<Self> {
  return {
    kind: "method",
    call: (self, args, session) => run(self, readArguments(parameters, args, session), session),
  };
}

/** A function of a module. */
export function func<Parameters extends Shape>(
  parameters: Parameters,
  run: (args: ValuesOf<Parameters>, session: Session) => unknown,
): Member<unknown> {
  return method(parameters, (_, args, session) => run(args, session));
}

/** An attribute, which is read-only without `set`. */
export function attribute<Self, Value>(
  type: Type<Value>,
  get: (self: Self, session: Session) => NoInfer<Value> | undefined,
  set?: (self: Self, value: Value, session: Session) => void,
): Member<Self> {
  return {
    kind: type === reference ? "reference" : "attribute",
    get: (self, _, session) => written(type, get(self, session) as Value),
    set: set && ((self, [value], session) => void set(self, type.read(value, session), session)),
  };
}

/** An attribute that reads and writes a property of the host object. */
export function field<Self, Key extends keyof Self>(key: Key, type: Type<NoInfer<Self[Key]>>): Member<Self> {
  return attribute<Self, Self[Key]>(
    type,
    (self) => self[key],
    (self, value) => {
      self[key] = value;
    },
  );
}

/** A read-only attribute that gives any value of `values.ts`. */
export function getter<Self>(get: (self: Self, session: Session) => unknown): Member<Self> {
  return { kind: "attribute", get: (self, _, session) => get(self, session) };
}

/** A value of a module, which crosses once, on first use. */
export function constant(get: (session: Session) => unknown): Member<unknown> {
  return { kind: "constant", get: (_self, _args, session) => get(session) };
}

function readArguments<S extends Shape>(parameters: S, given: unknown[], session: Session): ValuesOf<S> {
  const args = isArrayCallback(given) && Object.keys(parameters).length < 3 ? given.slice(0, 1) : given;
  const values: Record<string, unknown> = {};
  let index = 0;
  for (const name in parameters) {
    const type = parameters[name];
    const isRest = "rest" in type;
    values[name] = readPart(name, type, isRest ? args.slice(index) : args[index], session);
    index = isRest ? args.length : index + 1;
  }
  if (index < args.length && args.slice(index).some((value) => value !== undefined)) {
    const names = Object.keys(parameters).join(", ");
    throw new Mismatch(`too many arguments (${args.length})`, names ? `It takes: ${names}.` : "It takes none.");
  }
  return values as ValuesOf<S>;
}

/** `names.map(fs.read_text)` passes an index and the array as well. */
function isArrayCallback(args: unknown[]): boolean {
  return args.length === 3 && typeof args[1] === "number" && Array.isArray(args[2]) && args[2][args[1]] === args[0];
}

export type Members<Self> = Readonly<Record<string, Member<Self>>>;

export type Binding =
  | { readonly kind: "class"; readonly type: ClassIdentity; readonly members: Members<never> }
  | { readonly kind: "module" | "internal"; readonly name: string; readonly members: Members<undefined> }
  | ({ readonly kind: "names"; readonly name: string } & ModuleNames);

export interface ModuleNames {
  /** A global variable that holds the module. */
  readonly global?: string;
  /** Another name for `require`. */
  readonly alias?: string;
}

/** Adds members to a class. Any number of files may add to one class. */
export function classMembers<Target extends object>(
  type: HostClass<Target>,
  members: Members<NoInfer<Target>>,
): Binding {
  return { kind: "class", type, members };
}

/** Adds members to the module `bag:NAME`. Any number of files may add to one module. */
export function moduleMembers(name: string, members: Members<undefined>): Binding {
  return { kind: "module", name, members };
}

/** Functions for code in `runtime/`, which gets them with `hostFunctions(name)`. Scripts cannot reach them. */
export function internalMembers(name: string, members: Members<undefined>): Binding {
  return { kind: "internal", name, members };
}

export function moduleNames(name: string, names: ModuleNames): Binding {
  return { kind: "names", name, ...names };
}
