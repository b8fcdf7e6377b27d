// Where links and bookmarks lead (ISO 32000-1, 12.3.2).
import { type Dictionary, dictionaryOf, get, resolve, type Value } from "../../pdf/reader/values.ts";
import { textOf } from "../../pdf/text.ts";
import { readNameTree } from "../../pdf/trees.ts";
import type { Draft } from "../draft.ts";

/** One that is in the file, but does not exist. */
export const NOWHERE = -1;

/** Finds the page that a destination of a draft lies on. */
export class Destinations {
  readonly named: Map<string, Value>;
  readonly pageIndices: Map<Dictionary, number>;

  constructor({ catalog, pages }: Draft) {
    const old = [...dictionaryOf(catalog.get("Dests"))].map(([name, value]): [string, Value] => [
      textOf(name) ?? "",
      value,
    ]);
    this.named = new Map([...old, ...readNameTree(get(get(catalog, "Names"), "Dests"))]);
    this.pageIndices = new Map(pages.map(({ link }, index) => [dictionaryOf(link), index]));
  }

  /** The page and the view on it. */
  explicit(destination: Value): Value[] {
    const name = nameOf(destination);
    const value = resolve(name === undefined ? destination : this.named.get(name));
    const view = value instanceof Map ? get(value, "D") : value;
    return Array.isArray(view) ? view : [];
  }

  pageOf(destination: Value): number {
    const page = resolve(this.explicit(destination)[0]);
    // A number is for other files only, but readers take it.
    if (typeof page === "number")
      return Number.isInteger(page) && page >= 0 && page < this.pageIndices.size ? page : NOWHERE;
    return this.pageIndices.get(dictionaryOf(page)) ?? NOWHERE;
  }
}

export function nameOf(destination: Value): string | undefined {
  const value = resolve(destination);
  return typeof value === "string" || value instanceof Uint8Array ? textOf(value) : undefined;
}

/** The file that an action leads to. */
export function fileOfAction(action: Value): string | undefined {
  const file = get(action, "F");
  return textOf(file instanceof Map ? (get(file, "UF") ?? get(file, "F")) : file);
}

/** The destination of a link or a bookmark, if it leads to a place in its own file. */
export function destinationOf(owner: Value): Value {
  const action = get(owner, "A");
  return get(owner, "Dest") ?? (get(action, "S") === "GoTo" ? get(action, "D") : null);
}
