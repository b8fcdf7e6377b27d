// What stands one below the other in a text block, an output or a cell: paragraphs, objects, spaces and actions.

import { glue, kern, rule, startNode, vlist } from "../../backend/node/create.ts";
import { ListBuilder } from "../../backend/node/list.ts";
import type { Box, Node, VList } from "../../backend/node/nodes.ts";
import { vpack } from "../../backend/node/pack.ts";
import { BagError, type Place } from "../../core/errors.ts";
import type { Sp } from "../../core/sp.ts";
import { suggestName } from "../../core/suggest.ts";
import { type Item, type Items, stringOf } from "../../data/xpath/values.ts";
import type { CellWidths } from "../../frontend/table/model.ts";
import { type Block, type Content, contentOf, inherit, type ParagraphContent, type Room } from "../content.ts";
import { composed, heightOf, type Placed } from "../grid/surface.ts";
import type { Run } from "../run.ts";
import { Divider, type Embedder } from "./divide.ts";
import { PLAIN_FORMAT, type TextFormat } from "./formats.ts";
import { TextParagraph } from "./paragraph.ts";
import { newTagger, type Tagger } from "./tags.ts";

export type Entry = TextParagraph | Block[] | Extract<Content, { kind: "vspace" | "action" }>;

/** How markup gets its pictures and tables. They are made of columns themselves, so this is filled in from above. */
export const embedding = (): { embed: Embedder } => ({ embed: () => undefined });

function formatNamed({ formats, environment }: Run, place: Place | undefined, name = "text"): TextFormat {
  const format = formats.get(name);
  if (format) return format;
  const hint = suggestName(name, formats.keys());
  environment.log.warn(`The text format "${name}" is not defined, so "text" stands in`, { place, hint });
  return formats.get("text") ?? PLAIN_FORMAT;
}

/** One paragraph, or more if its markup has blocks. */
function paragraphsOf(run: Run, content: ParagraphContent, room: Room, tagger: Tagger): TextParagraph[] {
  const look = inherit(room.look, content.look);
  const format = formatNamed(run, content.place, look.format);
  const divider = new Divider(run, content.markup, run.part(embedding).embed);
  divider.addItems(content.items, look);
  const { divisions } = divider;
  if (divisions.length === 0) divisions.push({ pieces: [], look, left: 0, right: 0, above: 0 });
  return divisions.map((division, index) => {
    const [isFirst, isLast] = [index === 0, index === divisions.length - 1];
    const spaces = format.htmlSpacing === "all" || (format.htmlSpacing === "inner" && !isFirst);
    const own: TextFormat = {
      ...format,
      align: division.align ?? format.align,
      ...(division.label && format.indentedRows > 0 && { indent: 0 }),
      marginTop: (isFirst ? format.marginTop : 0) + (spaces ? division.above : 0),
      ...(!isFirst && { marginAtTop: 0, borderTop: 0, paddingTop: 0 }),
      marginBottom: isLast ? format.marginBottom + (format.htmlSpacing === "all" ? divider.margin : 0) : 0,
      ...(!isLast && { borderBottom: 0, breaksBelow: true }),
    };
    const part = isFirst ? content : { ...content, label: undefined };
    return new TextParagraph(
      run,
      part,
      { ...division, look: division.label ? division.look : look },
      own,
      room,
      tagger(part, division),
    );
  });
}

/** Text that is in no paragraph gets one. */
export function entriesOf(run: Run, items: Items, room: Room): Entry[] {
  const entries: Entry[] = [];
  const tagger = newTagger(run);
  let loose: Item[] = [];
  const addParagraph = (content: ParagraphContent): void => {
    try {
      for (const paragraph of paragraphsOf(run, content, room, tagger)) entries.push(paragraph);
    } catch (error) {
      if (error instanceof BagError) error.place ??= content.place;
      throw error;
    }
  };
  const endText = (): void => {
    if (loose.some((item) => stringOf(item).trim() !== "")) addParagraph({ kind: "paragraph", items: loose, look: {} });
    loose = [];
  };
  for (const item of items) {
    const content = contentOf(item);
    if (
      content?.kind !== "paragraph" &&
      content?.kind !== "block" &&
      content?.kind !== "vspace" &&
      content?.kind !== "action"
    ) {
      loose.push(item);
      continue;
    }
    if (loose.length > 0) endText();
    const last = entries.at(-1);
    if (content.kind === "paragraph") addParagraph(content);
    else if (content.kind !== "block") entries.push(content);
    else if (content.isInline && Array.isArray(last) && last[0].isInline) last.push(content);
    else entries.push([content]);
  }
  endText();
  return entries;
}

export function widthsOf(entries: readonly Entry[], room: Room): CellWidths {
  let [min, max] = [0, 0];
  for (const entry of entries) {
    const parts =
      entry instanceof TextParagraph
        ? [entry.widths]
        : Array.isArray(entry)
          ? entry.map((block) => blockWidths(block, room))
          : [];
    min = Math.max(min, ...parts.map((part) => part.min));
    max = Math.max(
      max,
      parts.reduce((sum, part) => sum + part.max, 0),
    );
  }
  return { min, max };
}

export function blockWidths(block: Block, room: Room): CellWidths {
  if (block.widths) return block.widths(room);
  const { width } = block.set(room);
  return { min: width, max: width };
}

/** Objects side by side, in as many rows as they need. `align` is the share of the spare width that goes to the left. */
export function rowsOf(blocks: readonly Block[], room: Room, align: number): Box[] {
  const rows: Box[][] = [];
  let used = Infinity;
  for (const box of blocks.map((block) => block.set(room))) {
    if (used + box.width > room.width) {
      rows.push([]);
      used = 0;
    }
    rows[rows.length - 1].push(box);
    used += box.width;
  }
  return rows.map((boxes) => {
    const height = Math.max(...boxes.map(heightOf));
    let x = Math.round(align * Math.max(0, room.width - boxes.reduce((sum, { width }) => sum + width, 0)));
    const placed = boxes.map((box): Placed => {
      x += box.width;
      return { x: x - box.width, y: height - heightOf(box), box };
    });
    return composed(x, height, placed);
  });
}

/** What a format puts above and below its paragraph. */
export function edgesOf(format: TextFormat, width: Sp, isAtTop = false): { above: Node[]; below: Node[] } {
  const space = (length: Sp): Node[] => (length === 0 ? [] : [kern(length)]);
  const border = (thickness: Sp): Node[] => (thickness > 0 ? [rule(width, thickness)] : []);
  const margin = isAtTop ? (format.marginAtTop ?? format.marginTop) : format.marginTop;
  return {
    above: [...space(margin), ...border(format.borderTop), ...space(format.paddingTop)],
    below: [...border(format.borderBottom), ...space(format.marginBottom)],
  };
}

export function nodesOf(entries: readonly Entry[], room: Room, align = 0): Node[] {
  const { width } = room;
  return entries.flatMap((entry): Node[] => {
    if (Array.isArray(entry)) return rowsOf(entry, room, align);
    if (!(entry instanceof TextParagraph))
      return [entry.kind === "action" ? startNode(entry.effect) : glue(entry.height, Number(entry.stretches), 0, 1)];
    const { above, below } = edgesOf(entry.format, width);
    return [...above, ...entry.lines([{ left: 0, width }]).map(({ box }) => box), ...below];
  });
}

/** With `height`, stretching spaces fill it. */
export function stacked(nodes: readonly Node[], width: Sp, height?: Sp): VList {
  const list = new ListBuilder();
  for (const node of nodes) list.add(node);
  if (height === undefined) return vlist(list.head, width, heightOf(vpack(list.head)));
  list.add(kern());
  return Object.assign(vpack(list.head, height), { width });
}
