// XTS's text and tables are HTML, which the HTML engine sets.

import { startNode, vlist } from "../../backend/node/create.ts";
import type { Box } from "../../backend/node/nodes.ts";
import type { Painter } from "../../backend/paint/painter.ts";
import { type Sp, sp, toPt } from "../../core/sp.ts";
import { appendChild, attributeOf, createElement, createText, type Element, type Node } from "../../css/dom.ts";
import type { Styler } from "../../css/styler-types.ts";
import { type Item, type Items, isElement, isNode, NODE_TYPES, stringOf } from "../../data/xpath/values.ts";
import type { Galley } from "../../frontend/galley.ts";
import { ImageLibrary } from "../../frontend/images/load.ts";
import { DEFAULT_TEXT_STYLE } from "../../frontend/paragraph/text.ts";
import { Html } from "../../html/render.ts";
import type { Picture } from "../../image/picture.ts";
import { type Block, type Content, contentOf, type Parts, type Room } from "../content.ts";
import { heightOf } from "../grid/surface.ts";
import type { Command } from "../language/command.ts";
import { unpacked } from "../language/fragment.ts";
import type { Run } from "../run.ts";
import { markupIn, toMarkup } from "../text/markup.ts";
import { hyphenationPoints } from "../text/trace.ts";
import type { Extent } from "../units.ts";
import { withDefinedColors } from "./colors.ts";
import { stylerOf } from "./sheet.ts";

/** An element that is yet to be made. A variable may hold it, and each place gets a tree of its own. */
export interface Tagged {
  readonly kind: "tagged";
  readonly name: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly items: Items;
  readonly line: number;
}

export const points = (length: Sp): string => `${toPt(length)}pt`;

export function tagged(command: Command, name: string, items: Items, more: Tagged["attributes"] = {}): Tagged {
  const style = [more.style, command.text("style")].filter(Boolean).join(";") || undefined;
  const attributes = { class: command.text("class"), id: command.text("id"), ...more, style };
  return { kind: "tagged", name, attributes, items, line: command.place?.line ?? 0 };
}

export const plain = (name: string, items: Items, style?: string): Tagged => ({
  kind: "tagged",
  name,
  attributes: { style },
  items,
  line: 0,
});

export const isTagged = (item: Item, name: string): item is Tagged => contentOf<Tagged>(item)?.name === name;

/** An object that, within other HTML, is an element of that. */
export interface Nestable extends Block {
  nested?(): Tagged;
}

const stylers = (): { styler?: Styler; sheets?: number } => ({});

class Tree {
  constructor(
    private readonly run: Run,
    private readonly room: Room,
  ) {}

  element({ name, attributes, items, line }: Omit<Tagged, "kind">): Element {
    const given = Object.entries(attributes).flatMap(([key, value]) =>
      value === undefined
        ? []
        : [{ name: key, value: key === "style" ? withDefinedColors(value, this.run.colors) : value }],
    );
    const element = createElement(name, given, line);
    for (const node of unpacked(items).flatMap((item) => this.nodes(item))) appendChild(element, node);
    return element;
  }

  private nodes(item: Items[number]): Node[] {
    const content = contentOf<Exclude<Content, Block> | Nestable | Tagged>(item);
    if (content?.kind === "tagged") return [this.element(content)];
    if (content?.kind === "block")
      return [content.nested ? this.element(content.nested()) : this.object(content.set(this.room))];
    if (content?.kind === "break") return [createElement("br")];
    // An action is a blank picture outside the flow, so it takes effect on the page where it stands.
    if (content?.kind === "action")
      return [this.object(vlist(startNode(content.effect), sp(1), sp(1)), "position: absolute")];
    if (isElement(item)) return [this.withPictures(toMarkup(item))];
    return isNode(item) && item.nodeType === NODE_TYPES.document ? markupIn(item) : this.texts(stringOf(item));
  }

  /** An empty span with an outline marks a place for a hyphen, and moves no letter. */
  private texts(text: string): Node[] {
    const { trace, language } = this.run.settings;
    if (!trace.hyphenation) return [createText(text)];
    const points = hyphenationPoints(this.run, text, { ...DEFAULT_TEXT_STYLE, language });
    const starts = [0, ...points.keys()].filter((at, index) => index === 0 || points[at]);
    return starts.flatMap((start, index) => [
      ...(index > 0 ? [this.element(plain("span", [], "outline: 0.2pt solid black; font-size: 3pt"))] : []),
      createText(text.slice(start, starts[index + 1])),
    ]);
  }

  /** Pictures are found by their bare names here too. */
  private withPictures(element: Element): Element {
    const path = element.name === "img" ? this.run.setup.search.find(attributeOf(element, "src") ?? "") : undefined;
    if (path)
      element.attributes = [{ name: "src", value: path }, ...element.attributes.filter(({ name }) => name !== "src")];
    for (const child of element.children) if (child.kind === "element") this.withPictures(child);
    return element;
  }

  private object(box: Box, placing = "vertical-align: top"): Element {
    const src = this.run.document.part(ImageLibrary).lend(pictureOf(box));
    const style = `width: ${toPt(box.width)}pt; height: ${toPt(heightOf(box))}pt; ${placing}`;
    return createElement(
      "img",
      Object.entries({ src, style, alt: "" }).map(([name, value]) => ({ name, value })),
    );
  }
}

function pictureOf(box: Box): Picture {
  const paint: Picture["paint"] = (painter: Painter, { x, y, height }) => painter.box(box, x, y + height);
  const [width, height] = [box.width, heightOf(box)];
  return { name: "An object", format: "svg", width, height, paint };
}

function partsOf(galley: Galley, width: Sp): Parts {
  const cut: Parts["cut"] = (height, force) => {
    const piece = galley.cut(height, force);
    return (
      piece && {
        height: piece.height,
        forced: piece.forced,
        box: () => piece.box,
        rest: piece.rest && partsOf(piece.rest, width),
      }
    );
  };
  return { width, balances: false, cut };
}

/** With `shrinks`, it is no wider than its content needs. With `breaks`, it can run over frames. */
export function htmlBlock(
  run: Run,
  items: Items,
  { width: given, shrinks = false, breaks = false }: { width?: Extent; shrinks?: boolean; breaks?: boolean },
): Block {
  const { document, setup, settings } = run;
  const { file = setup.input.name, line = 0 } = run.command?.place ?? {};
  const prepare = (room: Room) => {
    const shared = run.part(stylers);
    if (!shared.styler || shared.sheets !== run.styles.sheets.length)
      [shared.styler, shared.sheets] = [stylerOf(run), run.styles.sheets.length];
    const most = given === undefined ? room.width : run.pages.grid.across.lengthOf(given);
    const tree = new Tree(run, { ...room, width: most });
    const body: Tagged = { kind: "tagged", name: "body", attributes: {}, items, line };
    const root = tree.element({ name: "html", attributes: { lang: settings.language }, items: [body], line });
    const html = new Html(
      { text: "", name: file, path: setup.input.path, placeAt: (at) => ({ file, line: at || line }) },
      { root, styler: shared.styler },
    );
    const block = html.block(document, most);
    return { block, width: shrinks ? Math.min(most, block.widths().max) : most };
  };
  const parts: Block["parts"] = (room) => {
    const { block, width } = prepare(room);
    return partsOf(block.galley(width, false), width);
  };
  const set: Block["set"] = (room) => {
    const { block, width } = prepare(room);
    return block.format(width);
  };
  return { kind: "block", set, parts: breaks ? parts : undefined };
}
