// Sets up the global variables, and takes the host's calls.
import { loadUnit } from "bag:native";
import type { Failure, Manner } from "../../src/sandbox/protocol.ts";
import { errorOf, failureOf } from "./failure.ts";
import { core, describe, guardClass, readMessage, settle, typeOf } from "./host.ts";
import { idle } from "./idle.ts";
import { moduleObject } from "./modules.ts";
import { operators } from "./operators.ts";
import { throwUnhandled, trackHandlers, watch, watching } from "./rejections.ts";
import { ScaledPoint } from "./scaled-point.ts";
import { encode, encodeText, references, toWire } from "./wire.ts";

type Callable = (...args: unknown[]) => unknown;

const { parse, stringify } = JSON;
const RAISE = 1;

/** The result of the last `run`, once it has one. */
let result: [unknown] | undefined;

let isRunning = false;

function share(variables: object): void {
  for (const key of Object.keys(variables)) {
    const get = (): unknown => Reflect.get(variables, key);
    const set = (value: unknown): void => {
      if (!Reflect.set(variables, key, value)) settle(globalThis, key, value, true);
    };
    Object.defineProperty(globalThis, key, { get, set, enumerable: true, configurable: true });
  }
}

function start(name: string, manner: Manner): void {
  watch(run(name, manner));
}

async function run(name: string, manner: Manner): Promise<void> {
  result = undefined;
  isRunning = true;
  try {
    const value = resultOf(await import(name), manner);
    result = [typeof value === "object" ? await value : value];
  } finally {
    isRunning = false;
  }
}

function resultOf(exports: Record<string, Callable>, manner: Manner): unknown {
  if (manner === "share") share(exports);
  if (manner === "template") return (loadUnit("runtime/jsx/template.ts").renderTemplate as Callable)(exports);
  return manner === "snippet" ? exports.default() : undefined;
}

/** The host can tell better than QuickJS what is wrong with a file. */
function importJson(name: string): unknown {
  try {
    return parse(core.json(name));
  } catch (error) {
    core.json(name, true);
    throw error;
  }
}

/** For when no promise has work left: true if a timer has run, and else the result. */
function proceed(): unknown {
  if (idle.runNext(isRunning)) return true;
  const value = result;
  result = undefined;
  throwUnhandled();
  const text = value?.[0];
  // A template's tree would take long to quote.
  return typeof text === "string" ? { [toWire]: () => [encodeText(text)] } : value;
}

function raise(failure: Failure): never {
  throw errorOf(failure);
}

/** For the build, whose snapshot spares each job this work. */
function preload(modules: string[], classes: string[], units: string[]): void {
  for (const id of units) loadUnit(id);
  for (const name of modules) {
    const module = moduleObject(name);
    for (const [key, [kind, id]] of Object.entries(describe("module", name).members))
      if (kind === "unit" && units.includes(id)) Reflect.get(module, key);
  }
  for (const name of classes) typeOf(name);
}

/** A function of `commonjs.ts`, which only scripts with packages load. */
function commonJs(name: string): Callable {
  return (...args) => (loadUnit("runtime/core/commonjs.ts")[name] as Callable)(...args);
}

// In the order of `GUEST_FUNCTIONS` in src/sandbox/bridge.ts.
references.push(() => new Error().stack, raise, start, proceed, commonJs("exportNames"), preload);

/** Calls a function for the host. A reply that starts with "!" is a failure, and an empty one is undefined. */
export function enter(message: string): string {
  let id = 0;
  try {
    const request = readMessage(message) as [number, unknown[]];
    id = request[0];
    const value = (references[id] as Callable)(...request[1]);
    if (value === undefined) return "";
    watch(value);
    return stringify(encode(value));
  } catch (error) {
    if (id === RAISE) throw error;
    return `!${stringify(failureOf(error))}`;
  }
}

function defineGlobals(): void {
  Object.defineProperty(globalThis, "__bag", {
    value: Object.assign(operators, {
      watch,
      watching,
      share,
      module: moduleObject,
      json: importJson,
      importFrom: commonJs("importFrom"),
    }),
  });
  for (const [name, [kind, id]] of Object.entries(core.globals())) {
    const get = (): unknown =>
      settle(globalThis, name, kind === "module" ? moduleObject(id) : loadUnit(id)[name], true);
    const set = (value: unknown): void => {
      // The unit may have to know that its variable is in use.
      get();
      settle(globalThis, name, value, true);
    };
    Object.defineProperty(globalThis, name, { get, set, configurable: true });
  }
}

/** QuickJS's own versions of these ignore the locale. */
function defineLocaleMethods(): void {
  const methods = [
    [Number, "toLocaleString", "formatNumber"],
    [BigInt, "toLocaleString", "formatNumber"],
    [Date, "toLocaleString", "formatDateAndTime"],
    [Date, "toLocaleDateString", "formatDate"],
    [Date, "toLocaleTimeString", "formatTime"],
    [String, "localeCompare", "compare"],
    [String, "toLocaleUpperCase", "upperCase"],
    [String, "toLocaleLowerCase", "lowerCase"],
  ] as const;
  for (const [type, name, exported] of methods) {
    function value(this: unknown, ...args: unknown[]): unknown {
      return (loadUnit("runtime/intl/locale-methods.ts")[exported] as Callable)(this, ...args);
    }
    Object.defineProperty(type.prototype, name, { value });
  }
}

guardClass(ScaledPoint, "ScaledPoint");
trackHandlers();
defineGlobals();
defineLocaleMethods();
Math.random = () => (loadUnit("runtime/core/random.ts").random as () => number)();
