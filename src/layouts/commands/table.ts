// Table and the commands within it.
import type { Box } from "../../backend/node/nodes.ts";
import { BLACK } from "../../backend/paint/color.ts";
import { compose, rotation, scaling, transformRect } from "../../backend/paint/matrix.ts";
import { type Sp, sp } from "../../core/sp.ts";
import { type Items, numberOf, stringOf } from "../../data/xpath/values.ts";
import { type Border, MAX_COLUMNS, NO_BORDER, NO_BORDERS } from "../../frontend/table/model.ts";
import { type Block, contentOf, inherit } from "../content.ts";
import { composed, heightOf } from "../grid/surface.ts";
import type { Command } from "../language/command.ts";
import type { Handler, Handlers, Run } from "../run.ts";
import {
  ALIGNS,
  type CellLook,
  type CellPart,
  type ColumnPart,
  type RepeatedPart,
  type TablePart,
  VERTICAL_ALIGNS,
} from "../table/model.ts";
import { tableBlock } from "../table/table.ts";
import { lineOf } from "../text/inlines.ts";
import { transformed } from "../transform.ts";
import { parseExtent } from "../units.ts";
import { lookOf, roleOf, taggerOf } from "./inline.ts";

const LINES = ["row", "rule", "new page"] as const;
export const ROW_DATA = "_last_tr_data";

/** The command's content, all of which must be of these kinds. */
function partsIn<Kind extends TablePart["kind"]>(
  command: Command,
  items: Items,
  kinds: readonly Kind[],
  wanted: string,
) {
  const parts: (TablePart & { kind: Kind })[] = [];
  for (const item of items) {
    const part = contentOf<TablePart & { kind: Kind }>(item);
    if (part && kinds.includes(part.kind)) parts.push(part);
    else if (part || stringOf(item).trim() !== "")
      command.fail(`${command.element.localName} takes ${wanted}, and nothing else`);
  }
  return parts;
}

function cellLookOf(command: Command, run: Run): CellLook {
  return {
    align: command.choice("align", ALIGNS),
    verticalAlign: command.choice("valign", VERTICAL_ALIGNS),
    background: run.colors.get(command.text("background-color")),
  };
}

function backdropOf(command: Command, run: Run): CellPart["backdrop"] {
  const text = command.text("background-text");
  if (text === undefined) return undefined;
  const own = {
    family: command.text("background-font-family"),
    color: run.colors.get(command.text("background-textcolor")),
  };
  const fills = command.choice("background-size", ["contain", "auto"]) === "contain";
  const angle =
    command.read("background-transform", 'such as "rotate(-40deg)"', (value) =>
      [numberOf(/^rotate\((.*)deg\)$/.exec(value)?.[1])].find(Number.isFinite),
    ) ?? 0;
  return (width, height, look): Box => {
    const line = lineOf(run, [text], inherit(look, own));
    const turn = rotation((-angle * Math.PI) / 180);
    const around = transformRect(turn, { x: 0, y: 0, width: line.width, height: heightOf(line) });
    const scale = fills ? Math.min(width / around.width, height / around.height) : 1;
    const box = transformed(line, compose(scaling(scale), turn), 0.5, 0.5);
    return composed(width, height, [{ x: (width - line.width) / 2, y: (height - heightOf(line)) / 2, box }]);
  };
}

function cellOf(command: Command, run: Run): CellPart {
  const padding = command.length("padding");
  const borders = command.sides("border-*", (name): Border => {
    const width = command.length(name) ?? 0;
    return width > 0
      ? { width, style: "solid", color: run.colors.get(command.text(`${name}-color`)) ?? BLACK }
      : NO_BORDER;
  });
  return {
    kind: "cell",
    ...cellLookOf(command, run),
    colspan: command.count("colspan", MAX_COLUMNS) ?? 1,
    rowspan: command.count("rowspan") ?? 1,
    padding: command.sides("padding-*", (name) => command.length(name) ?? padding),
    borders: Object.values(borders).some(({ width }) => width > 0) ? borders : NO_BORDERS,
    rotate: command.number("rotate"),
    role: roleOf(command),
    backdrop: backdropOf(command, run),
    items: run.content(command),
  };
}

export function parseColumnWidth(text: string): ColumnPart["width"] {
  if (text === "min" || text === "max") return text;
  const share = text === "*" ? 1 : text.endsWith("*") ? numberOf(text.slice(0, -1)) : Number.NaN;
  return share > 0 ? { share } : parseExtent(text);
}

const repeated =
  (kind: RepeatedPart["kind"], outermost: string): Handler =>
  (command, run, out) => {
    const { context } = run;
    const { current, locals } = context;
    const lines = (): RepeatedPart["lines"] => partsIn(command, run.content(command), LINES, "Tr and Tablerule");
    const again: RepeatedPart["again"] = (data) => {
      const [outer, before] = [context.locals, context.globals.get(ROW_DATA)];
      context.locals = locals;
      context.globals.set(ROW_DATA, data);
      const result = context.at(current, lines);
      context.locals = outer;
      context.globals.set(ROW_DATA, before ?? []);
      return result;
    };
    out.push({
      kind,
      isOutermost: command.choice("page", ["all", outermost]) === outermost,
      lines: lines(),
      again,
    } satisfies TablePart);
  };

function table(command: Command, run: Run): Block {
  command.select("eval");
  const length = (name: string): Sp => command.length(name) ?? 0;
  const settings = {
    look: lookOf(command, run),
    width: command.extent("width"),
    stretches: command.pick("stretch", { max: true, yes: true, no: false }) ?? false,
    padding: length("padding"),
    gap: { x: length("columndistance"), y: length("leading") },
    collapses: command.choice("border-collapse", ["separate", "collapse"]) === "collapse",
    balances: command.flag("balance") ?? false,
    growsLastRow: command.choice("vexcess", ["stretch", "bottom"]) === "bottom",
    tag: taggerOf(command, run, "Table"),
  };
  const parts = partsIn(
    command,
    run.content(command),
    [...LINES, "column", "head", "foot"],
    "Columns, Tablehead, Tablefoot, Tr and Tablerule",
  );
  return tableBlock(run, {
    ...settings,
    columns: parts.filter((part) => part.kind === "column"),
    repeated: parts.flatMap((part) => ("again" in part ? [part] : [])),
    body: parts.filter((part) => part.kind === "row" || part.kind === "rule" || part.kind === "new page"),
  });
}

export const TABLE: Handlers = {
  Table: (command, run, out) => void out.push(table(command, run)),
  Columns: (command, run, out) => void run.execute(command.children, out),
  Column(command, run, out) {
    out.push({
      kind: "column",
      ...cellLookOf(command, run),
      width: command.read(
        "width",
        'a number of cells, a length, a share such as "2*", "min" or "max"',
        parseColumnWidth,
      ),
      minWidth: command.extent("minwidth"),
      paddingLeft: command.length("padding-left"),
      paddingRight: command.length("padding-right"),
    } satisfies TablePart);
  },
  Tr(command, run, out) {
    out.push({
      kind: "row",
      ...cellLookOf(command, run),
      minHeight: command.extent("minheight"),
      distance: command.extent("top-distance"),
      breaksBelow: command.flag("break-below") ?? true,
      heads: command.choice("sethead", ["yes", "no", "clear"]),
      role: roleOf(command),
      parent: command.text("parent"),
      cells: partsIn(command, run.content(command), ["cell"], "Td"),
      data: command.has("data") ? command.select("data") : undefined,
    } satisfies TablePart);
  },
  Td: (command, run, out) => void out.push(cellOf(command, run)),
  Tablerule(command, run, out) {
    out.push({
      kind: "rule",
      thickness: command.length("rulewidth") ?? sp(0.25),
      color: run.colors.get(command.text("color")) ?? BLACK,
      start: command.count("start") ?? 1,
      breaksBelow: command.flag("break-below") ?? true,
    } satisfies TablePart);
  },
  Tablehead: repeated("head", "first"),
  Tablefoot: repeated("foot", "last"),
  TableNewPage: (_command, _run, out) => void out.push({ kind: "new page" } satisfies TablePart),
};
