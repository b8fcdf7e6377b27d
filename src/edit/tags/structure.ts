// Reads the tag tree of a draft (ISO 32000-1, 14.7.2).
import { type Dictionary, dictionaryOf, get, listAt, resolve, type Value } from "../../pdf/reader/values.ts";

export interface TagNode {
  readonly element: Dictionary;
  /** As its parent lists it. */
  readonly link: Value;
  /** The root of the tree has none. */
  readonly parent: TagNode | undefined;
  /** Its place among the parent's kids. */
  readonly index: number;
  readonly children: TagNode[];
  readonly marks: TagMark[];
  /** Its own page, or the nearest one above it. */
  readonly page: Value;
}

/** Marked content (a number, or a dictionary with `MCID`), or an annotation (a dictionary with `Obj`). */
export interface TagMark {
  readonly item: number | Dictionary;
  readonly index: number;
  readonly page: Value;
}

export function structureRootOf(catalog: Dictionary): Dictionary | undefined {
  const root = get(catalog, "StructTreeRoot");
  return root instanceof Map ? root : undefined;
}

/** The root and every element, in reading order. */
export function readStructure(catalog: Dictionary): TagNode[] {
  const root = structureRootOf(catalog);
  if (!root) return [];
  const nodes: TagNode[] = [];
  const seen = new Set([root]);
  const link = catalog.get("StructTreeRoot") ?? null;
  const pending: TagNode[] = [
    { element: root, link, parent: undefined, index: 0, children: [], marks: [], page: null },
  ];
  for (let node = pending.pop(); node; node = pending.pop()) {
    nodes.push(node);
    for (const [index, kid] of listAt(node.element, "K").entries()) {
      const item = resolve(kid);
      if (typeof item === "number") node.marks.push({ item, index, page: node.page });
      if (!(item instanceof Map) || seen.has(item)) continue;
      const page = item.get("Pg") ?? node.page;
      if (!item.has("S")) node.marks.push({ item, index, page });
      else {
        seen.add(item);
        node.children.push({ element: item, link: kid, parent: node, index, children: [], marks: [], page });
      }
    }
    for (let at = node.children.length - 1; at >= 0; at--) pending.push(node.children[at]);
  }
  return nodes;
}

const MAX_MAPPINGS = 16;

/** The standard type that an element's own stands for. */
export function standardRole(element: Dictionary, root: Dictionary | undefined): string {
  let role = get(element, "S");
  const roles = dictionaryOf(root?.get("RoleMap"));
  for (let steps = 0; steps < MAX_MAPPINGS && roles.has(String(role)); steps++) role = get(roles, String(role));
  return String(role);
}
