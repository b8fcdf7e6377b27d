// What taking pages out of a tagged file, or changing their order, may break in PDF/UA (ISO 14289-1, 7.4 and 7.5).
import { type Dictionary, get, listAt, numberOr } from "../../pdf/reader/values.ts";
import { readStructure, standardRole, structureRootOf, type TagNode } from "./structure.ts";

/** The first fault, as the end of a sentence. PDF/UA-2 lets headings skip levels. */
export function structureFault(catalog: Dictionary, part: string): string | undefined {
  const root = structureRootOf(catalog);
  if (!root) return "its pages have no tags";
  let [level, hasPlainHeading] = [0, false];
  const marked = new Set<unknown>();
  for (const node of readStructure(catalog)) {
    const role = standardRole(node.element, root);
    const own = Number(/^H(\d)$/.exec(role)?.[1] ?? 0);
    if (part === "1" && own > level + 1) return `its headings now skip from level ${level} to level ${own}`;
    level = own || level;
    hasPlainHeading ||= role === "H";
    if (role === "Table" && !isGrid(node, root))
      return "a table is cut in the middle of a row or of a cell that spans rows";
    if (role === "TOCI" && part !== "1" && listAt(node.element, "Ref").length === 0)
      return "its table of contents names pages that are left out";
    for (const { item } of node.marks) {
      const form = typeof item !== "number" && get(item, "MCID") === 0 && get(item, "Stm");
      if (form && marked.has(form)) return "tagged content stands on two pages";
      marked.add(form);
    }
  }
  return hasPlainHeading && level > 0 ? "it mixes numbered and plain headings" : undefined;
}

function isGrid(table: TagNode, root: Dictionary): boolean {
  const isRow = (node: TagNode): boolean => standardRole(node.element, root) === "TR";
  const rows = table.children.flatMap((child) => (isRow(child) ? [child] : child.children.filter(isRow)));
  const widths = rows.map(() => 0);
  for (const [index, row] of rows.entries()) {
    for (const { element } of row.children) {
      const span = (key: string): number =>
        listAt(element, "A").reduce<number>((most, attributes) => Math.max(most, numberOr(get(attributes, key), 1)), 1);
      const end = index + span("RowSpan");
      if (end > rows.length) return false;
      for (let at = index; at < end; at++) widths[at] += span("ColSpan");
    }
  }
  return widths.every((width) => width === widths[0]);
}
