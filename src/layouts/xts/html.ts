// XTS's text and tables are HTML, which the HTML engine sets.
import { startNode, vlist } from "../../backend/node/create.ts";
import { link } from "../../backend/node/list.ts";
import type { Box, Effect } from "../../backend/node/nodes.ts";
import type { Painter } from "../../backend/paint/painter.ts";
import { type Sp, toPt } from "../../core/sp.ts";
import { appendChild, attributeOf, createElement, createText, type Element, type Node } from "../../css/dom.ts";
import type { Styler } from "../../css/styler-types.ts";
import { type Items, isElement, isNode, NODE_TYPES, stringOf } from "../../data/xpath/values.ts";
import type { Galley } from "../../frontend/galley.ts";
import { ImageLibrary } from "../../frontend/images/load.ts";
import { Html } from "../../html/render.ts";
import type { Picture } from "../../image/picture.ts";
import { type Block, type Content, contentOf, type Parts, type Room } from "../content.ts";
import { heightOf } from "../grid/surface.ts";
import { unpacked } from "../language/fragment.ts";
import type { Run } from "../run.ts";
import { markupIn, toMarkup } from "../text/markup.ts";
import type { Extent } from "../units.ts";
import { stylerOf } from "./sheet.ts";

/** An element that is yet to be made. A variable may hold it, and each place gets a tree of its own. */
export interface Tagged {
  readonly kind: "tagged";
  readonly name: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly items: Items;
  readonly line: number;
}

const stylers = (): { styler?: Styler; sheets?: number } => ({});

class Tree {
  /** They take effect at the top of the whole. */
  readonly actions: Effect[] = [];

  constructor(
    private readonly run: Run,
    private readonly room: Room,
  ) {}

  element({ name, attributes, items, line }: Omit<Tagged, "kind">): Element {
    const given = Object.entries(attributes).flatMap(([key, value]) =>
      value === undefined ? [] : [{ name: key, value }],
    );
    const element = createElement(name, given, line);
    for (const node of unpacked(items).flatMap((item) => this.nodes(item))) appendChild(element, node);
    return element;
  }

  private nodes(item: Items[number]): Node[] {
    const content = contentOf<Content | Tagged>(item);
    if (content?.kind === "tagged") return [this.element(content)];
    if (content?.kind === "block") return [this.object(content.set(this.room))];
    if (content?.kind === "break") return [createElement("br")];
    if (content?.kind === "action") this.actions.push(content.effect);
    else if (isElement(item)) return [this.withPictures(toMarkup(item))];
    else if (isNode(item) && item.nodeType === NODE_TYPES.document) return markupIn(item);
    else return [createText(stringOf(item))];
    return [];
  }

  /** Pictures are found by their bare names here too. */
  private withPictures(element: Element): Element {
    const path = element.name === "img" ? this.run.setup.search.find(attributeOf(element, "src") ?? "") : undefined;
    if (path)
      element.attributes = [{ name: "src", value: path }, ...element.attributes.filter(({ name }) => name !== "src")];
    for (const child of element.children) if (child.kind === "element") this.withPictures(child);
    return element;
  }

  private object(box: Box): Element {
    const src = this.run.document.part(ImageLibrary).lend(pictureOf(box));
    const style = `width: ${toPt(box.width)}pt; height: ${toPt(heightOf(box))}pt; vertical-align: top`;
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

function partsOf(galley: Galley, width: Sp, dress: (box: Box) => Box): Parts {
  const cut: Parts["cut"] = (height, force) => {
    const piece = galley.cut(height, force);
    return (
      piece && {
        height: piece.height,
        forced: piece.forced,
        box: () => dress(piece.box),
        rest: piece.rest && partsOf(piece.rest, width, dress),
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
    const dress = (box: Box): Box => {
      const nodes = tree.actions.splice(0).map((effect) => startNode(effect));
      return nodes.length > 0 ? vlist(link([...nodes, box]), box.width, heightOf(box)) : box;
    };
    const block = html.block(document, most);
    return { block, dress, width: shrinks ? Math.min(most, block.widths().max) : most };
  };
  const parts: Block["parts"] = (room) => {
    const { block, width, dress } = prepare(room);
    return partsOf(block.galley(width, false), width, dress);
  };
  const set: Block["set"] = (room) => {
    const { block, width, dress } = prepare(room);
    return dress(block.format(width));
  };
  return { kind: "block", set, parts: breaks ? parts : undefined };
}
