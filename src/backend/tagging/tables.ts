// Makes tables regular, as PDF/UA asks (ISO 14289-1, 7.2 and 7.5): full rows, spans that fit, a scope for each header.
import { addedElement } from "./nesting.ts";
import { type Element, isElement } from "./tree.ts";

const kidsOf = (element: Element): Element[] => element.kids.filter(isElement);

/** Returns a cell that overlaps another, if there is one. */
export function regulateTable(table: Element): Element | undefined {
  const groups = groupsOf(table);
  const filled = new Map<Element, number>();
  let overlapping: Element | undefined;
  let width = 0;
  for (const group of groups) {
    const rows = kidsOf(group);
    /** By column: the first row that no span covers. */
    const free: number[] = [];
    for (const [y, row] of rows.entries()) {
      overlapping ??= placeCells(row, y, rows.length, free);
      scopeHeaders(row, group.role === "THead");
      filled.set(row, free.filter((first) => first > y).length);
      width = Math.max(width, free.length);
    }
  }
  for (const [row, count] of filled) for (let x = count; x < width; x++) row.kids.push(addedElement("TD", row));
  linkHeaders([...filled.keys()].flatMap(kidsOf));
  return overlapping;
}

/** A name that no header cell of this table has is dropped, as in HTML. */
function linkHeaders(cells: readonly Element[]): void {
  const named = new Map(cells.filter(({ role, tag }) => role === "TH" && tag.cellId).map((th) => [th.tag.cellId, th]));
  for (const cell of named.size > 0 ? cells : []) {
    const headers = cell.tag.headers?.flatMap((id) => named.get(id) ?? []).filter((header) => header !== cell) ?? [];
    if (headers.length > 0) cell.headers = headers;
    for (const header of headers) header.isNamedHeader = true;
  }
}

/** Leaves all rows in groups: at most one head and one foot, and those only beside a body. */
function groupsOf(table: Element): Element[] {
  const kids: Element[] = [];
  let loose: Element | undefined;
  for (const kid of kidsOf(table)) {
    if (kid.role === "TR") {
      if (!loose) kids.push(addedElement("TBody", table));
      loose = kids[kids.length - 1];
      loose.kids.push(kid);
    } else if (kid.kids.length > 0) {
      loose = undefined;
      kids.push(kid);
    }
  }
  const groups = kids.filter(({ role }) => role !== "Caption");
  const [head, foot] = ["THead", "TFoot"].map((wanted) => groups.find(({ role }) => role === wanted));
  const hasBody = groups.some((group) => group !== head && group !== foot);
  for (const group of groups) if (!hasBody || (group !== head && group !== foot)) group.role = "TBody";
  const rank = ({ role }: Element): number => ["Caption", "THead", "TBody", "TFoot"].indexOf(role ?? "");
  table.kids = kids.sort((a, b) => rank(a) - rank(b));
  return groups;
}

function placeCells(row: Element, y: number, rowCount: number, free: number[]): Element | undefined {
  let overlapping: Element | undefined;
  let x = 0;
  for (const cell of kidsOf(row)) {
    const { colspan = 1, rowspan: wanted = 1 } = cell.tag;
    const rowspan = Math.min(wanted, rowCount - y);
    if (rowspan !== wanted) cell.tag = { ...cell.tag, rowspan };
    while (free[x] > y) x++;
    for (const end = x + colspan; x < end; x++) {
      if (free[x] > y) overlapping = cell;
      free[x] = y + rowspan;
    }
  }
  return overlapping;
}

function scopeHeaders(row: Element, isInHead: boolean): void {
  const cells = kidsOf(row);
  const headsColumns = isInHead || cells.every(({ role, kids }, x) => role === "TH" || (x === 0 && kids.length === 0));
  for (const cell of cells) {
    if (cell.role === "TH" && !cell.tag.scope) cell.tag = { ...cell.tag, scope: headsColumns ? "Column" : "Row" };
  }
}
