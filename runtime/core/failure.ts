import type { Failure } from "../../src/sandbox/protocol.ts";

/** What the host said of the errors that began there. Scripts cannot forge or change it. */
const origins = new WeakMap<object, Failure>();
let lastThrown: { serial: number; value: unknown } = { serial: 0, value: undefined };

/** An error as the host would have made it, with a way out. */
export function scriptError(message: string, hint?: string): Error {
  return errorOf({ message, hint, kind: "script" }) as Error;
}

/** What to throw in the script for an error of the host. */
export function errorOf(failure: Failure): unknown {
  if (failure.serial === lastThrown.serial) return lastThrown.value;
  const error = new Error(failure.hint ? `${failure.message}. ${failure.hint}` : failure.message);
  origins.set(error, failure);
  return error;
}

/** What to tell the host of a value that the script threw. */
export function failureOf(value: unknown): Failure {
  lastThrown = { serial: lastThrown.serial + 1, value };
  const { serial } = lastThrown;
  try {
    if (!(value instanceof Error))
      return { serial, message: `The script threw ${JSON.stringify(value) ?? String(value)}` };
    const origin = origins.get(value) ?? { name: String(value.name), message: String(value.message) };
    return { ...origin, stack: String(value.stack), serial };
  } catch {
    return { serial, message: "The script threw a value that cannot be shown" };
  }
}
