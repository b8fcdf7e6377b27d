// The commands that XTS runs in its own way: they give HTML.

import { sp } from "../../core/sp.ts";
import type { Node } from "../../css/dom.ts";
import { type Item, isElement, stringOf } from "../../data/xpath/values.ts";
import { MAX_COLUMNS } from "../../frontend/table/model.ts";
import { CONTROL } from "../commands/control.ts";
import { linkOf } from "../commands/inline.ts";
import { decodeHtml } from "../functions/html.ts";
import type { Command } from "../language/command.ts";
import { unpacked } from "../language/fragment.ts";
import type { Handler, Handlers, Run } from "../run.ts";
import { markupIn } from "../text/markup.ts";
import { cssColor } from "./colors.ts";
import { htmlBlock, isTagged, plain, points, type Tagged, tagged } from "./html.ts";
import { column, table } from "./table.ts";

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

/** The command that gets what this one gives. */
function holderOf(command: Command): string {
  let parent = command.element.parentElement;
  while (parent && /^(?:Switch|Case|Otherwise|ForAll|Loop|While|Until)$/.test(parent.localName))
    parent = parent.parentElement;
  return parent?.localName ?? "";
}

/** A text, and an element that holds nothing but text, are read as HTML. */
function html(command: Command, run: Run, out: Item[]): void {
  const expand = command.flag("expand-text") ? (text: string): string => command.expand(text) : undefined;
  const items = command.has("select")
    ? unpacked(command.select()).flatMap((item) =>
        isElement(item) && item.children.length > 0 ? item.childNodes : decodeHtml(run, stringOf(item)).childNodes,
      )
    : markupIn(command.element, expand).map(fromMarkup);
  if (holderOf(command) === "PlaceObject") out.push(htmlBlock(run, items, { breaks: true, shrinks: true }));
  else for (const item of items) out.push(item);
}

/** Data in a `Value` is plain text where it is shown. Elsewhere it passes as it is, to be collected or saved. */
function value(command: Command, run: Run, out: Item[]): void {
  const start = out.length;
  CONTROL.Value(command, run, out);
  if (!command.has("select") || !/^(?:Paragraph|Span|[ABIU]|Li|Td|Text[Bb]lock)$/.test(holderOf(command))) return;
  out.push(...out.splice(start).map((item) => (isElement(item) && item.parentNode ? stringOf(item) : item)));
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
  Value: value,
  Textblock(command, run, out) {
    const [width, gap] = [command.extent("width"), command.length("parsep")];
    const spacer = plain("div", [], `height: ${points(gap ?? 0)}`);
    const items = run
      .content(command)
      .flatMap((item, at, all) => (gap && at > 0 && isTagged(all[at - 1], "p") ? [spacer, item] : [item]));
    out.push(htmlBlock(run, items, { width }));
  },
  Table: table,
  Column: column,
  Tablehead: element("thead"),
  Tr: element("tr"),
  Td: element("td", (command) => ({
    colspan: command.count("colspan")?.toString(),
    rowspan: command.count("rowspan")?.toString(),
  })),
  Tablerule(command, run, out) {
    const thickness = run.pages.grid.down.lengthOf(command.extent("rulewidth") ?? sp(0.4));
    const color = cssColor(run.colors.get(command.text("color") ?? "black"));
    const style = `padding: 0; border: 0; height: ${points(thickness)}; background: ${color}`;
    out.push(plain("tr", [tagged(command, "td", [], { colspan: String(MAX_COLUMNS), style })]));
  },
};
