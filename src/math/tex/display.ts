// The lines of a display, with their numbers.
import type { Sp } from "../../core/sp.ts";
import { boxAround, type MathBox, type Placed, place, whole } from "../box.ts";
import { brokenLines, type DisplayLine } from "../lines.ts";
import type { MathNode, Table } from "../model.ts";
import type { Layout } from "../scripts.ts";
import { rowBoxes } from "../table.ts";
import { JOT, tableOf } from "./arrays.ts";
import type { Converter } from "./atoms.ts";
import { readRow } from "./cells.ts";
import { createConverter, type NumberOf } from "./convert.ts";
import { type Equation, type Formula, nodeOf } from "./formula.ts";
import type { TexState } from "./state.ts";
import type { TexArray, TexList } from "./tree.ts";

interface Setting {
  readonly state: TexState;
  readonly numberOf: NumberOf;
  readonly layout: Layout;
  readonly width: Sp;
}

export function displayLines(
  formula: Formula,
  state: TexState,
  numberOf: NumberOf,
  layout: Layout,
  width: Sp,
): DisplayLine[] {
  const setting = { state, numberOf, layout, width };
  if (formula.lines) return environmentLines(formula.lines, formula.equations, setting);
  const boxes = brokenLines(nodeOf(formula, state, numberOf), layout, width);
  const isTooWide = boxes.length > 1 && !formula.list.some(({ type }) => type === "cr");
  return boxes.map((box, index) => ({
    box,
    align: isTooWide ? staggered(index, boxes.length) : "center",
    gapAbove: whole(2 * JOT * state.em),
    number: index === boxes.length - 1 ? numberBox(formula.equations[0], setting) : undefined,
  }));
}

const staggered = (index: number, count: number): DisplayLine["align"] =>
  index === 0 ? "left" : index === count - 1 ? "right" : "center";

function numberBox({ tag }: Equation, { state, numberOf, layout }: Setting): MathBox | undefined {
  if (typeof tag === "boolean") return undefined;
  const inText = state.named("text");
  if (typeof tag === "string") return layout({ kind: "token", text: `(${tag})`, style: inText.textStyle });
  return layout(createConverter(numberOf).group(tag, inText));
}

function environmentLines(array: TexArray, equations: readonly Equation[], setting: Setting): DisplayLine[] {
  const { state, layout } = setting;
  const convert = createConverter(setting.numberOf);
  const table = tableOf(array, state, convert);
  const { rows } = table;
  const numbers = equations.map((equation) => numberBox(equation, setting));
  const isStaggered = array.envClasses.includes("multline") && rows.length > 1;
  const boxes = isStaggered
    ? rows.flatMap((row) => rowBoxes({ ...table, rows: [row] }, layout).boxes)
    : rowBoxes(array.envClasses.includes("align") ? spread(table, numbers, setting) : table, layout).boxes;
  return boxes.flatMap((box, index): DisplayLine[] => {
    const texts = readRow(array.body[index].slice(0, 1)).texts.flatMap((text) => textLines(text, convert, setting));
    const align = isStaggered ? (rows[index].cells[0].align ?? staggered(index, rows.length)) : "center";
    return [...texts, { box, align, gapAbove: rows[index].gapAbove, number: numbers[index] }];
  });
}

/** As in amsmath, the pairs of columns have as much room between them as at the margins. */
function spread(table: Table, numbers: readonly (MathBox | undefined)[], { layout, width }: Setting): Table {
  const pairs = Math.ceil(table.columns.length / 2);
  if (pairs < 2 || !Number.isFinite(width)) return table;
  const gap = table.columns[1].after + table.columns[2].before;
  const free = width - rowBoxes(table, layout).boxes[0].width + (pairs - 1) * gap;
  const margin = numbers.reduce((most, number) => Math.max(most, number ? number.width + gap / 2 : 0), 0);
  const more = whole(Math.min(free / (pairs + 1), (free - 2 * margin) / (pairs - 1)) - gap);
  const columns = table.columns.map((column, index) =>
    index > 0 && index % 2 === 0 ? { ...column, before: column.before + more } : column,
  );
  return more > 0 ? { ...table, columns } : table;
}

/** The words of an \intertext, flush left and as many to a line as fit. */
function textLines(text: TexList, { atoms }: Converter, { state, layout, width }: Setting): DisplayLine[] {
  const inText = state.named("text");
  const body = text.flatMap((node) => (node.type === "text" ? node.body : node));
  const words = atoms(body, inText).flatMap((atom): MathNode[] => {
    const node = atom.class ? atom.node : ({ kind: "space", style: inText.style, width: atom.width } as const);
    return node.kind === "token" ? node.text.split(/(?<= )/).map((word) => ({ ...node, text: word })) : [node];
  });
  const lines: Placed[][] = [[]];
  let x = 0;
  let mayBreak = false;
  for (const word of words) {
    const box = layout(word);
    if (mayBreak && x + box.width > width) {
      lines.push([]);
      x = 0;
    }
    lines[lines.length - 1].push(place(box, x));
    x += box.width;
    mayBreak = word.kind === "token" && word.text.endsWith(" ");
  }
  const { size } = inText.textStyle;
  return lines.map((line, index) => {
    const box = boxAround(
      line.reduce((right, word) => Math.max(right, word.x + word.box.width), 0),
      line,
    );
    box.height = Math.max(box.height, whole(0.9 * size));
    box.depth = Math.max(box.depth, whole(0.35 * size));
    return { box, align: "margin", gapAbove: index === 0 ? whole(JOT * state.em) : 0, number: undefined };
  });
}
