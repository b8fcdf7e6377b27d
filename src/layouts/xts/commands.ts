// The commands that XTS runs in its own way: they give HTML.
import { toRgb } from "../../backend/paint/color.ts";
import { sumOf } from "../../core/numbers.ts";
import { type Sp, sp, toPt } from "../../core/sp.ts";
import type { Node } from "../../css/dom.ts";
import { type Item, type Items, isElement, numberOf, stringOf } from "../../data/xpath/values.ts";
import { MAX_COLUMNS } from "../../frontend/table/model.ts";
import { linkOf } from "../commands/inline.ts";
import { parseColumnWidth } from "../commands/table.ts";
import { type Block, contentOf, type Parts } from "../content.ts";
import { decodeHtml } from "../functions/html.ts";
import type { Command } from "../language/command.ts";
import { unpacked } from "../language/fragment.ts";
import type { Handler, Handlers, Run } from "../run.ts";
import { markupIn } from "../text/markup.ts";
import type { Extent } from "../units.ts";
import { htmlBlock, type Tagged } from "./html.ts";

const points = (length: Sp): string => `${toPt(length)}pt`;

function tagged(command: Command, name: string, items: Items, more: Tagged["attributes"] = {}): Tagged {
  const style = [more.style, command.text("style")].filter(Boolean).join(";") || undefined;
  const attributes = { class: command.text("class"), id: command.text("id"), ...more, style };
  return { kind: "tagged", name, attributes, items, line: command.place?.line ?? 0 };
}

const element =
  (name: string, attributesOf: (command: Command, run: Run) => Tagged["attributes"] = () => ({})): Handler =>
  (command, run, out) => {
    const head = tagged(command, name, [], attributesOf(command, run));
    out.push({ ...head, items: run.content(command) });
  };

function fromMarkup(node: Node): Item {
  if (node.kind === "text") return node.text;
  const attributes = Object.fromEntries(node.attributes.map(({ name, value }) => [name, value]));
  return {
    kind: "tagged",
    name: node.name,
    attributes,
    items: node.children.map(fromMarkup),
    line: 0,
  } satisfies Tagged;
}

/** A text, and an element that holds nothing but text, are read as HTML. */
function html(command: Command, run: Run, out: Item[]): void {
  const expand = command.flag("expand-text") ? (text: string): string => command.expand(text) : undefined;
  const items = command.has("select")
    ? unpacked(command.select()).flatMap((item) =>
        isElement(item) && item.children.length > 0 ? item.childNodes : decodeHtml(run, stringOf(item)).childNodes,
      )
    : markupIn(command.element, expand).map(fromMarkup);
  let parent = command.element.parentElement;
  while (parent && /^(?:Switch|Case|Otherwise|ForAll|Loop)$/.test(parent.localName)) parent = parent.parentElement;
  if (parent?.localName === "PlaceObject") out.push(htmlBlock(run, items, { breaks: true, shrinks: true }));
  else for (const item of items) out.push(item);
}

interface ColumnWidth {
  readonly kind: "width";
  readonly width: Extent | { readonly share: number } | { readonly percent: number } | undefined;
}

const isTagged = (item: Item, name: string): boolean => contentOf<Tagged>(item)?.name === name;

function table(command: Command, run: Run, out: Item[]): void {
  const width = command.extent("width");
  const stretches = command.pick("stretch", { max: true, yes: true, no: false });
  const items = run.content(command);
  const widths = items.flatMap((item) =>
    [contentOf<ColumnWidth>(item)].flatMap((column) => (column?.kind === "width" ? [column.width] : [])),
  );
  const lengthOf = (given: ColumnWidth["width"], whole: Sp): Sp =>
    typeof given === "object" && "percent" in given
      ? (whole * given.percent) / 100
      : typeof given === "object" && "share" in given
        ? 0
        : run.pages.grid.across.lengthOf(given ?? 0);
  const shareOf = (given: ColumnWidth["width"]): number =>
    typeof given === "object" && "share" in given ? given.share : 0;
  const rows = items.filter((item) => isTagged(item, "tr"));
  const head = items.filter((item) => isTagged(item, "thead"));
  const blockIn = ({ width: room }: { width: Sp }) => {
    const whole = width === undefined ? room : run.pages.grid.across.lengthOf(width);
    const [left, shares] = [whole - sumOf(widths, (given) => lengthOf(given, whole)), sumOf(widths, shareOf)];
    const lengths = widths.map((given) =>
      shareOf(given) > 0 ? Math.max(0, (left * shareOf(given)) / shares) : lengthOf(given, whole),
    );
    const columns = lengths.map((length) => ({
      ...plain("col", []),
      attributes: { style: length > 0 ? `width: ${points(length)}` : undefined },
    }));
    const isFixed = lengths.length > 0 && lengths.every((length) => length > 0);
    const style = isFixed
      ? `table-layout: fixed; width: ${stretches ? "100%" : points(sumOf(lengths, Number))}`
      : stretches || shares > 0
        ? "width: 100%"
        : undefined;
    return htmlBlock(
      run,
      [tagged(command, "table", [plain("colgroup", columns), ...head, plain("tbody", rows)], { style })],
      { width, breaks: true },
    );
  };
  out.push({
    kind: "block",
    set: (room) => blockIn(room).set(room),
    parts: (room) => blockIn(room).parts?.(room) as Parts,
  } satisfies Block);
}

const plain = (name: string, items: Items): Tagged => ({ kind: "tagged", name, attributes: {}, items, line: 0 });

function parseWidth(text: string): ColumnWidth["width"] {
  const percent = text.endsWith("%") ? numberOf(text.slice(0, -1)) : 0;
  const width = parseColumnWidth(text);
  return percent > 0 ? { percent } : typeof width === "string" ? undefined : width;
}

export const XTS_COMMANDS: Handlers = {
  Paragraph: element("p"),
  Span: element("span"),
  B: element("b"),
  I: element("i"),
  U: element("u"),
  Ul: element("ul"),
  Ol: element("ol"),
  Li: element("li"),
  A: element("a", (command, run) => ({ href: linkOf(command, run)?.target })),
  HTML: html,
  Textblock(command, run, out) {
    const [width, gap] = [command.extent("width"), command.length("parsep")];
    const spacer = { ...plain("div", []), attributes: { style: `height: ${points(gap ?? 0)}` } };
    const items = run
      .content(command)
      .flatMap((item, at, all) => (gap && at > 0 && isTagged(all[at - 1], "p") ? [spacer, item] : [item]));
    out.push(htmlBlock(run, items, { width }));
  },
  Table: table,
  Column: (command, _run, out) =>
    void out.push({
      kind: "width",
      width: command.read("width", 'a number of cells, a length, a share such as "2*" or a percentage', parseWidth),
    } satisfies ColumnWidth),
  Tablehead: element("thead"),
  Tr: element("tr"),
  Td: element("td", (command) => ({
    colspan: command.count("colspan")?.toString(),
    rowspan: command.count("rowspan")?.toString(),
  })),
  Tablerule(command, run, out) {
    const thickness = run.pages.grid.down.lengthOf(command.extent("rulewidth") ?? sp(0.4));
    const [red, green, blue] = toRgb(run.colors.get(command.text("color") ?? "black")).components.map(
      (part) => 255 * part,
    );
    const color = command.text("color") === "transparent" ? "none" : `rgb(${red} ${green} ${blue})`;
    const style = `padding: 0; border: 0; height: ${points(thickness)}; background: ${color}`;
    out.push(plain("tr", [tagged(command, "td", [], { colspan: String(MAX_COLUMNS), style })]));
  },
};
