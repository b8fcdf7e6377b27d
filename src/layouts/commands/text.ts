// Paragraphs, lists and text blocks.
import type { Box, Node } from "../../backend/node/nodes.ts";
import { rotation } from "../../backend/paint/matrix.ts";
import { type Sp, sp } from "../../core/sp.ts";
import {
  type Block,
  type Content,
  contentOf,
  inherit,
  type Label,
  type ParagraphContent,
  type Room,
} from "../content.ts";
import { composed, heightOf } from "../grid/surface.ts";
import type { Command } from "../language/command.ts";
import type { Handler, Handlers, Run } from "../run.ts";
import { entriesOf, nodesOf, stacked, widthsOf } from "../text/column.ts";
import { transformed } from "../transform.ts";
import { lookOf, taggerOf } from "./inline.ts";

const LIST_INDENT = sp(5, "mm");
const LIST_DISTANCE = sp(4);
const MAX_TEXT_COLUMNS = 100;

function labelOf(command: Command): Label | undefined {
  const text = command.text("label-left");
  if (text === undefined) return undefined;
  const isRight = command.choice("label-left-align", ["left", "right"]) === "right";
  return {
    text,
    width: isRight ? undefined : command.length("label-left-width"),
    distance: command.length("label-left-distance") ?? 0,
  };
}

function paragraphOf(command: Command, run: Run): ParagraphContent {
  const padding = (name: string): Sp | undefined => {
    const extent = command.extent(name);
    return typeof extent === "object" ? run.pages.grid.across.lengthOf(extent) : extent;
  };
  return {
    kind: "paragraph",
    look: lookOf(command, run),
    place: command.place,
    markup: command.choice("html", ["all", "inner", "off"]),
    direction: command.choice("direction", ["ltr", "rtl"]) ?? (command.flag("bidi") ? "auto" : undefined),
    breaksAfter: command.text("allowbreak"),
    left: padding("padding-left"),
    right: padding("padding-right"),
    outline: command.length("font-outline"),
    label: labelOf(command),
    tag: run.document.hasTags ? taggerOf(command, run, "P") : undefined,
    items: run.content(command),
  };
}

const list =
  (marker: (number: number) => string): Handler =>
  (command, run, out) => {
    const look = lookOf(command, run);
    let number = 0;
    for (const item of run.content(command)) {
      const content = contentOf(item);
      if (content?.kind !== "paragraph") command.fail(`${command.name} takes Li`);
      else
        out.push({
          ...content,
          look: inherit(look, content.look),
          left: LIST_INDENT,
          label: { text: marker(++number), distance: LIST_DISTANCE, list: look },
        } satisfies Content);
    }
  };

/** Columns of as many lines each. */
function inColumns(nodes: readonly Node[], count: number, width: Sp, gap: Sp): Box {
  const isLine = (node: Node): boolean => node.kind === "hlist" || node.kind === "drawing";
  const perColumn = Math.ceil(nodes.filter(isLine).length / count);
  const columns: Node[][] = [[]];
  let lines = 0;
  for (const node of nodes) {
    if (isLine(node) && lines > 0 && lines % perColumn === 0) columns.push([]);
    lines += Number(isLine(node));
    columns[columns.length - 1].push(node);
  }
  const placed = columns.map((column, at) => ({ x: at * (width + gap), y: 0, box: stacked(column, width) }));
  return composed(count * (width + gap) - gap, Math.max(...placed.map(({ box }) => heightOf(box))), placed);
}

function textBlock(command: Command, run: Run): Block {
  const look = lookOf(command, run);
  const [given, minHeight, distance] = ["width", "minheight", "columndistance"].map((name) => command.extent(name));
  const [count = 1, angle = 0] = [command.count("columns", MAX_TEXT_COLUMNS), command.number("angle")];
  const items = run.content(command);
  const inner = (room: Room): Room => ({
    width: given === undefined ? room.width : run.pages.grid.across.lengthOf(given),
    look: inherit({ color: room.look.color }, look),
  });
  return {
    kind: "block",
    widths: given === undefined ? (room) => widthsOf(entriesOf(run, items, inner(room)), inner(room)) : undefined,
    set(outer) {
      const { across, down } = run.pages.grid;
      const whole = inner(outer);
      const gap = across.lengthOf(distance ?? sp(3, "mm"));
      const room = { ...whole, width: Math.floor((whole.width - (count - 1) * gap) / count) };
      const nodes = nodesOf(entriesOf(run, items, room), room);
      const box = count === 1 ? stacked(nodes, room.width) : inColumns(nodes, count, room.width, gap);
      box.height = Math.max(box.height, down.lengthOf(minHeight ?? 0));
      return angle === 0 ? box : transformed(box, rotation((angle * Math.PI) / 180), 0, 0);
    },
  };
}

export const TEXT: Handlers = {
  Paragraph: (command, run, out) => void out.push(paragraphOf(command, run)),
  Li: (command, run, out) => void out.push(paragraphOf(command, run)),
  Ul: list(() => "•"),
  Ol: list((number) => `${number}.`),
  Textblock: (command, run, out) => void out.push(textBlock(command, run)),
  VSpace(command, _run, out) {
    const height = command.length("height");
    out.push({
      kind: "vspace",
      height: height ?? command.length("minheight") ?? 0,
      stretches: height === undefined,
    } satisfies Content);
  },
};
