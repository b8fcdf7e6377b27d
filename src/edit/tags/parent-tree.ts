// The way back from content to its tags (ISO 32000-1, 14.7.4.4).
import {
  assign,
  type Dictionary,
  dictionary,
  dictionaryOf,
  get,
  indirect,
  listAt,
  numberOr,
  type Reference,
  resolve,
  type Value,
} from "../../pdf/reader/values.ts";
import { numberTreeOf, readNumberTree } from "../../pdf/trees.ts";
import type { Draft } from "../draft.ts";
import { readStructure, standardRole, structureRootOf } from "./structure.ts";

/** No page has this many marks, and a larger number would make an array of that length. */
const MAX_MARK = 1_000_000;

/** Makes the parent tree from the tags, and gives pages, forms and annotations their keys in it. */
export function rebuildParentTree({ catalog, pages, environment }: Draft): void {
  const root = structureRootOf(catalog);
  for (const { link } of pages) {
    dictionaryOf(link).delete("StructParents");
    for (const annotation of listAt(link, "Annots")) dictionaryOf(annotation).delete("StructParent");
  }
  if (!root) return;
  const owners = new Map<Dictionary, Value[] | Reference>();
  for (const { element, marks } of readStructure(catalog)) {
    const link = indirect(element);
    for (const { item, page } of marks) {
      environment.budget.check();
      const object = typeof item === "number" ? null : get(item, "Obj");
      if (object) owners.set(dictionaryOf(object), link);
      const number = typeof item === "number" ? item : numberOr(get(item, "MCID"), -1);
      if (object || !Number.isInteger(number) || number < 0 || number > MAX_MARK) continue;
      const holder = dictionaryOf((typeof item !== "number" && item.get("Stm")) || page);
      const known = owners.get(holder);
      const elements = Array.isArray(known) ? known : [];
      while (elements.length < number) elements.push(null);
      elements[number] = link;
      owners.set(holder, elements);
    }
  }
  const entries = Array.from(owners, ([holder, value], key): [number, Value] => {
    holder.set(Array.isArray(value) ? "StructParents" : "StructParent", key);
    return [key, Array.isArray(value) ? indirect(value) : value];
  });
  assign(root, { ParentTree: numberTreeOf(entries) ?? dictionary({ Nums: [] }), ParentTreeNextKey: entries.length });
}

export interface PlacedAnnotation {
  readonly page: Reference;
  readonly annotation: Reference;
}

/** In a tagged draft, gives each new annotation an element at the end. It changes no more than it must. */
export function tagAnnotations(draft: Draft, placed: readonly PlacedAnnotation[]): void {
  const root = structureRootOf(draft.catalog);
  const shown = placed.filter(({ annotation }) => get(annotation, "Subtype") !== "Popup");
  if (!root || shown.length === 0) return;
  const tops = listAt(root, "K");
  const isWhole = tops.length === 1 && standardRole(dictionaryOf(tops[0]), root) === "Document";
  const parent = (isWhole ? tops[0] : draft.catalog.get("StructTreeRoot")) ?? null;
  const entries = readNumberTree(root.get("ParentTree"));
  let key = Math.max(numberOr(get(root, "ParentTreeNextKey"), 0), (entries.at(-1)?.[0] ?? -1) + 1);
  const elements = shown.map(({ page, annotation }) => {
    const subtype = get(annotation, "Subtype");
    const S = subtype === "Widget" ? "Form" : subtype === "Link" ? "Link" : "Annot";
    const K = dictionary({ Type: "OBJR", Obj: annotation, Pg: page });
    const element = indirect(
      dictionary({ Type: "StructElem", S, P: parent, Pg: page, K, NS: dictionaryOf(parent).get("NS") }),
    );
    dictionaryOf(annotation).set("StructParent", key);
    dictionaryOf(page).set("Tabs", "S");
    entries.push([key++, element]);
    return element;
  });
  const holder = resolve(parent);
  if (holder instanceof Map) holder.set("K", [...listAt(holder, "K"), ...elements]);
  assign(root, { ParentTree: numberTreeOf(entries), ParentTreeNextKey: key });
}
