// Name trees and number trees (ISO 32000-1, 7.9.6 and 7.9.7).
import { textString } from "./objects.ts";
import { type Dictionary, dictionary, dictionaryOf, indirect, list, resolve, type Value } from "./reader/values.ts";
import { textOf } from "./text.ts";

/** PDF/A-1 allows no array of more than 8191 items. */
const ENTRIES_PER_LEAF = 4000;

function treeEntries(root: Value | undefined, key: "Names" | "Nums"): [Value, Value][] {
  const entries: [Value, Value][] = [];
  const seen = new Set<Dictionary>();
  const pending = [dictionaryOf(root)];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (seen.has(node)) continue;
    seen.add(node);
    const items = list(node.get(key));
    for (let i = 0; i + 1 < items.length; i += 2) entries.push([resolve(items[i]), items[i + 1]]);
    for (const kid of list(node.get("Kids")).toReversed()) pending.push(dictionaryOf(kid));
  }
  return entries;
}

export function readNameTree(root: Value | undefined): Map<string, Value> {
  return new Map(treeEntries(root, "Names").map(([key, value]) => [textOf(key) ?? "", value]));
}

export function readNumberTree(root: Value | undefined): [number, Value][] {
  const entries = treeEntries(root, "Nums").filter((entry): entry is [number, Value] => typeof entry[0] === "number");
  return entries.sort(([a], [b]) => a - b);
}

function tree(key: "Names" | "Nums", entries: readonly [Value, Value][]): Value | undefined {
  if (entries.length === 0) return undefined;
  if (entries.length <= ENTRIES_PER_LEAF) return indirect(dictionary({ [key]: entries.flat(1) }));
  const Kids: Value[] = [];
  for (let at = 0; at < entries.length; at += ENTRIES_PER_LEAF) {
    const leaf = entries.slice(at, at + ENTRIES_PER_LEAF);
    Kids.push(indirect(dictionary({ Limits: [leaf[0][0], leaf[leaf.length - 1][0]], [key]: leaf.flat(1) })));
  }
  return indirect(dictionary({ Kids }));
}

export function nameTreeOf(entries: Iterable<[string, Value]>): Value | undefined {
  const keyed = Array.from(entries, ([name, value]): [Buffer, Value] => [textString(name), value]);
  keyed.sort(([a], [b]) => Buffer.compare(a, b));
  return tree("Names", keyed);
}

/** The entries must be in order. */
export function numberTreeOf(entries: readonly [number, Value][]): Value | undefined {
  return tree("Nums", entries);
}
