import { scriptError } from "./failure.ts";

/** An attribute's list or record is a copy of the host's, so a change to it would be lost. This makes it an error. */
export function refusingChanges(value: unknown, attribute: string): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (!Array.isArray(value) && Object.getPrototypeOf(value) !== Object.prototype) return value;
  const guarded = (part: unknown): unknown => refusingChanges(part, attribute);
  const copy = Array.isArray(value)
    ? value.map(guarded)
    : Object.fromEntries(Object.entries(value).map(([key, part]) => [key, guarded(part)]));
  const refuse = (): never => {
    throw scriptError(`${attribute} cannot be changed in place`, "Assign a new value to it, such as [...old, more].");
  };
  return new Proxy(copy, { defineProperty: refuse, deleteProperty: refuse });
}
