import { hostFunctions } from "../core/host.ts";

const host = hostFunctions<{
  create(type: unknown): object;
  collect(head: unknown, type: unknown): object[];
}>("node");

function create(type: unknown, fields?: object): object {
  return Object.assign(host.create(type), fields);
}

/** The list is read at once, so the loop may insert and delete nodes. */
export function traverse(head: unknown, type?: unknown): IterableIterator<object> {
  return host.collect(head, type).values();
}

export { create as new };
