// Fills a box with what its children gave, adding the anonymous boxes that CSS asks for.
// https://drafts.csswg.org/css2/#anonymous-block-level and https://drafts.csswg.org/css-tables-3/#fixup-algorithm
import { ownStyle } from "../../css/style/axes.ts";
import type { Display } from "../../css/style/box.ts";
import type { ComputedStyle } from "../../css/style/computed-style.ts";
import type { Styler } from "../../css/styler-types.ts";
import { edgesOf } from "../layout/edges.ts";
import {
  type Box,
  type BoxKind,
  createBox,
  type InlineItem,
  type InlineMarks,
  type InlineSpan,
  isFloat,
  isInFlow,
  type Mark,
} from "./box.ts";
import { affectsBlocks, blockFor } from "./span-blocks.ts";
import { collapses } from "./text.ts";

const KINDS: Partial<Record<Display, BoxKind>> = {
  flex: "flex",
  "inline-flex": "flex",
  grid: "grid",
  "inline-grid": "grid",
  table: "table",
  "inline-table": "table",
  "table-header-group": "table-part",
  "table-row-group": "table-part",
  "table-footer-group": "table-part",
  "table-row": "table-part",
  "table-column-group": "table-part",
  "table-column": "table-part",
};

export function kindOf(style: ComputedStyle): BoxKind {
  const hasColumns = style.columnCount !== "auto" || style.columnWidth !== "auto" || style.columnHeight !== "auto";
  return KINDS[style.display] ?? (hasColumns ? "columns" : "block");
}

export function isBox(item: InlineItem): item is Box {
  return typeof item !== "string" && "children" in item;
}

const isBlockLevel = (item: InlineItem): item is Box =>
  isBox(item) && !item.style.display.startsWith("inline") && isInFlow(item);
const isTablePart = (item: InlineItem): item is Box =>
  isBox(item) && item.style.display.startsWith("table-") && item.kind !== "replaced";
const isBlank = (item: InlineItem): boolean => typeof item === "string" && !/[^ \t\n\r\f]/.test(item);

const isCell = (display: Display): boolean => display === "table-cell";
const isRow = (display: Display): boolean => display === "table-row";
const isInTable = (display: Display): boolean => !isRow(display) && !isCell(display);

export function fillBox(styler: Styler, box: Box, items: InlineItem[]): void {
  const { kind, style } = box;
  const { display } = style;
  if (kind === "block" && items.length === 1 && typeof items[0] === "string" && items[0] !== " ")
    box.inlines = [items[0]];
  else if (kind === "table") box.children = partsOf(styler, box, items, "table-row-group", isInTable);
  else if (kind !== "table-part") fillContainer(styler, box, withTables(styler, style, box.line, items));
  else if (display === "table-row") box.children = partsOf(styler, box, items, "table-cell", isCell);
  else if (display === "table-column-group")
    box.children = items.filter(isTablePart).filter(({ style }) => style.display === "table-column");
  else if (display !== "table-column") box.children = partsOf(styler, box, items, "table-row", isRow);
}

function anonymous(styler: Styler, parent: ComputedStyle, line: number, display: Display, items: InlineItem[]): Box {
  const style = styler.anonymousStyle(parent, display);
  const box = createBox(kindOf(style), style, undefined, line);
  fillBox(styler, box, items);
  return box;
}

/** Wraps each run of what does not belong in a table, row group or row. */
function partsOf(
  styler: Styler,
  parent: Box,
  items: InlineItem[],
  wrapper: Display,
  belongs: (display: Display) => boolean,
): Box[] {
  const parts: Box[] = [];
  for (let at = 0, start = 0; at <= items.length; at++) {
    const item = at < items.length ? items[at] : undefined;
    const isPart = item !== undefined && isTablePart(item) && belongs(item.style.display);
    if (item !== undefined && !isPart) {
      if (at === start && isBlank(item)) start++;
      continue;
    }
    if (at > start) wrapRun(styler, parent, items.slice(start, at), wrapper, parts);
    if (isPart) parts.push(item);
    start = at + 1;
  }
  return parts.slice();
}

function wrapRun(styler: Styler, parent: Box, run: InlineItem[], wrapper: Display, parts: Box[]): void {
  const isMarks = (item: InlineItem): item is InlineMarks => typeof item !== "string" && item.kind === "marks";
  if (run.every((item) => isBlank(item) || isMarks(item)))
    addMarks(
      parent,
      run.filter(isMarks).flatMap(({ marks }) => marks),
    );
  else parts.push(anonymous(styler, parent.style, parent.line, wrapper, run));
}

export function addMarks(box: Box, marks: readonly Mark[]): void {
  if (marks.length > 0) box.marks = [...marks, ...(box.marks ?? [])];
}

/** Wraps the parts of a table that stand outside one. */
export function withTables(styler: Styler, parent: ComputedStyle, line: number, items: InlineItem[]): InlineItem[] {
  if (!items.some(isTablePart)) return items;
  const result: InlineItem[] = [];
  for (let start = 0; start < items.length; ) {
    let end = start;
    for (
      let at = start;
      isTablePart(items[start]) && at < items.length && (isTablePart(items[at]) || isBlank(items[at]));
      at++
    ) {
      if (isTablePart(items[at])) end = at + 1;
    }
    const display = parent.display === "inline" ? "inline-table" : "table";
    result.push(end > start ? anonymous(styler, parent, line, display, items.slice(start, end)) : items[start]);
    start = Math.max(end, start + 1);
  }
  return result;
}

function fillContainer(styler: Styler, box: Box, items: InlineItem[]): void {
  const hasItems = box.kind === "flex" || box.kind === "grid" || box.kind === "math";
  const standsAlone = hasItems ? isBox : isBlockLevel;
  if (box.kind === "block" && !items.some(standsAlone) && hasContent(items, box.style)) {
    box.inlines = items.slice();
    return;
  }
  const children: Box[] = [];
  const marks: Mark[] = [];
  let start = 0;
  for (let at = 0; at <= items.length; at++) {
    if (at < items.length && !standsAlone(items[at])) continue;
    if (at > start) {
      const run = items.slice(start, at);
      if (hasContent(run, box.style) && !(hasItems && run.every(isBlank))) {
        const block = createBox("block", styler.anonymousStyle(box.style, "block"), undefined, box.line);
        block.inlines = run;
        if (!hasItems && children.some(isInFlow)) block.extras = { continues: true };
        children.push(block);
      } else hoist(styler, run, children, marks);
    }
    start = at + 1;
    if (at === items.length) break;
    const child = items[at] as Box;
    // An empty anchor before a heading belongs on the heading's page.
    if (marks.length > 0) addMarks(child, marks.splice(0));
    children.push(child);
  }
  if (marks.length > 0)
    children.push({ ...createBox("point", styler.anonymousStyle(box.style, "block"), undefined, box.line), marks });
  // An array that has grown keeps room for more.
  box.children = children.slice();
}

/** Whether the items make a line (https://drafts.csswg.org/css2/#phantom-line-box). */
function hasContent(items: readonly InlineItem[], style: ComputedStyle): boolean {
  return items.some((item) => {
    if (typeof item === "string") return item !== "" && (item !== " " || !collapses(style));
    if (item.kind === "span") return takesRoom(item) || hasContent(item.items, item.style);
    return isBox(item) ? isInFlow(item) : item.kind !== "marks";
  });
}

function takesRoom({ style, hasStart, hasEnd }: InlineSpan): boolean {
  const { margin, inset } = edgesOf(ownStyle(style), 0);
  const [hasLeft, hasRight] = style.direction === "rtl" ? [hasEnd, hasStart] : [hasStart, hasEnd];
  return (hasLeft && (inset.left > 0 || margin.left !== 0)) || (hasRight && (inset.right > 0 || margin.right !== 0));
}

/** Takes the floats, out-of-flow boxes and marks from items that make no line. */
function hoist(styler: Styler, items: readonly InlineItem[], boxes: Box[], marks: Mark[]): void {
  for (const item of items) {
    if (typeof item === "string") continue;
    if (item.kind === "span") {
      const start = boxes.length;
      hoist(styler, item.items, boxes, marks);
      if (boxes.length === start || !affectsBlocks(item)) continue;
      const children = boxes.splice(start);
      boxes.push({ ...blockFor(styler, item, children.some(isFloat) ? {} : { width: 0 }), children });
    } else if (item.kind === "marks") marks.push(...item.marks);
    else if (isBox(item)) boxes.push(item);
  }
}

/** Adds a span to its parent's items, in pieces if blocks interrupt it. */
export function addSpan(styler: Styler, out: InlineItem[], span: InlineSpan): void {
  const { link } = span;
  let { items } = span;
  if (link)
    for (const item of items)
      if (isBlockLevel(item) || (isBox(item) && isFloat(item))) item.extras = { link, ...item.extras };
  if (!items.some(isBlockLevel)) {
    out.push(span);
    return;
  }
  if (affectsBlocks(span)) {
    const around = (inner: InlineItem[]): Box => {
      const block = blockFor(styler, span);
      fillBox(styler, block, inner);
      return block;
    };
    const hasLines = hasContent(
      items.filter((item) => !isBlockLevel(item)),
      span.style,
    );
    items = hasLines ? items.map((item) => (isBlockLevel(item) ? around([item]) : item)) : [around(items)];
  }
  let piece: InlineSpan = { ...span, items: [], hasEnd: false };
  for (const item of items) {
    if (isBlockLevel(item)) {
      out.push(piece, item);
      piece = { ...span, items: [], hasStart: false, hasEnd: false };
    } else piece.items.push(item);
  }
  piece.hasEnd = true;
  out.push(piece);
}

export function createSpan(
  style: ComputedStyle,
  items: InlineItem[],
  element?: InlineSpan["element"],
  link?: InlineSpan["link"],
): InlineSpan {
  return { kind: "span", style, element, items, tag: undefined, link, hasStart: true, hasEnd: true };
}

/** The box that holds the first line of a block container, if it has one. It may be changed. */
export function firstLineBox(box: Box): Box | undefined {
  box.fold?.keep();
  if (box.inlines) return box;
  const child = box.kind === "block" || box.kind === "columns" ? box.children.find(isInFlow) : undefined;
  return child && firstLineBox(child);
}
