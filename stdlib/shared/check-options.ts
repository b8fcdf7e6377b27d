import { suggestName } from "../../src/core/suggest.ts";

/** Throws for an option that is not among `known`, and suggests the nearest that is. */
export function checkOptions(owner: string, options: object, known: readonly string[]): void {
  if (typeof options !== "object" || options === null) {
    throw new TypeError(`${owner}: expected an object of options, got ${JSON.stringify(options)}`);
  }
  for (const name in options) {
    if (!known.includes(name)) throw new TypeError(`${owner}: unknown option "${name}". ${suggestName(name, known)}`);
  }
}
