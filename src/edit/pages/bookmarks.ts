// The outline (ISO 32000-1, 12.3.3), as a tree of its items' own entries.
import {
  assign,
  changed,
  type Dictionary,
  dictionary,
  dictionaryOf,
  get,
  indirect,
  numberOr,
  type Reference,
} from "../../pdf/reader/values.ts";

export interface Bookmark {
  /** Without those that tie it to other items. */
  readonly entries: Dictionary;
  readonly isOpen: boolean;
  readonly children: readonly Bookmark[];
}

/** What lies deeper stands beside its parent. */
const MAX_DEPTH = 100;
const TIES = { Parent: null, Prev: null, Next: null, First: null, Last: null, Count: null };

export function readBookmarks(catalog: Dictionary): Bookmark[] {
  const seen = new Set<Dictionary>();
  const top: Bookmark[] = [];
  const pending: [parent: Dictionary, into: Bookmark[], depth: number][] = [
    [dictionaryOf(catalog.get("Outlines")), top, 1],
  ];
  for (const [parent, into, depth] of pending) {
    for (let item = get(parent, "First"); item instanceof Map && !seen.has(item); item = get(item, "Next")) {
      seen.add(item);
      const children: Bookmark[] = [];
      into.push({ entries: changed(item, TIES), isOpen: numberOr(get(item, "Count"), 0) > 0, children });
      pending.push([item, depth < MAX_DEPTH ? children : into, depth + 1]);
    }
  }
  return top;
}

export function outlineOf(bookmarks: readonly Bookmark[]): Reference | undefined {
  if (bookmarks.length === 0) return undefined;
  const root = indirect(dictionary({ Type: "Outlines" }));
  dictionaryOf(root).set("Count", tie(root, bookmarks));
  return root;
}

/** Returns how many items show when the parent is open. */
function tie(parent: Reference, bookmarks: readonly Bookmark[]): number {
  const links = bookmarks.map(({ entries }) => indirect(entries));
  assign(dictionaryOf(parent), { First: links[0], Last: links.at(-1) });
  let shown = bookmarks.length;
  for (const [index, { entries, isOpen, children }] of bookmarks.entries()) {
    const below = tie(links[index], children);
    const Count = below === 0 ? undefined : isOpen ? below : -below;
    assign(entries, { Parent: parent, Prev: links[index - 1], Next: links[index + 1], Count });
    if (isOpen) shown += below;
  }
  return shown;
}
