// Divides a paragraph's items into the blocks that its markup asks for, and gives each item its look.

import type { Role } from "../../backend/structure.ts";
import type { Sp } from "../../core/sp.ts";
import { attributeOf, createText, type Element, type Node } from "../../css/dom.ts";
import { type Items, isElement, isNode, NODE_TYPES, stringOf } from "../../data/xpath/values.ts";
import type { Align } from "../../frontend/paragraph/text.ts";
import {
  type Block,
  contentOf,
  inherit,
  type Label,
  LINE_BREAK,
  type Look,
  type ParagraphContent,
} from "../content.ts";
import { sideNames } from "../language/command.ts";
import { unpacked } from "../language/fragment.ts";
import type { Run } from "../run.ts";
import type { Declarations } from "../styles.ts";
import type { Piece } from "./inlines.ts";
import { declarationsFor, lengthIn, lookIn, markupIn, toMarkup } from "./markup.ts";

export interface Division {
  readonly pieces: Piece[];
  readonly look: Look;
  readonly left: Sp;
  readonly right: Sp;
  readonly align?: Align;
  readonly label?: Label;
  /** That of a heading. */
  readonly role?: Role;
  /** The margin above it. */
  readonly above: Sp;
}

/** Makes objects of the elements that are no text: pictures, rules and tables. */
export type Embedder = (run: Run, element: Element, look: Look) => Block | undefined;

type Frame = Pick<Division, "left" | "right" | "align" | "role"> & {
  readonly keepsSpaces?: boolean;
  readonly marker?: string;
};

const HEADINGS = ["H1", "H2", "H3", "H4", "H5", "H6"] as const;
const LABEL_DISTANCE = 5 * 65536;
const BULLETS: Readonly<Record<string, string>> = { disc: "•", circle: "◦", square: "▪", none: "" };
const ALIGNS: readonly Align[] = ["left", "right", "center", "justify", "start", "end"];

export class Divider {
  readonly divisions: Division[] = [];
  /** The margin that waits for the next block. */
  margin: Sp = 0;
  private open: Division | undefined;
  private label: Label | undefined;
  private frame: Frame = { left: 0, right: 0 };
  /** Whether a space of markup would vanish here. */
  private afterSpace = true;
  /** By list, the number of its latest item. */
  private readonly lastNumbers = new Map<Element, number>();

  constructor(
    private readonly run: Run,
    private readonly markup: ParagraphContent["markup"],
    private readonly embed: Embedder,
  ) {}

  addItems(items: Items, look: Look): void {
    for (const item of unpacked(items)) {
      const content = contentOf(item);
      if (content?.kind === "styled") this.addItems(content.items, inherit(look, content.look));
      else if (content?.kind === "markup") this.addNodes(content.nodes, look);
      else if (content?.kind === "paragraph")
        this.block(this.frame, () => this.addItems(content.items, inherit(look, content.look)));
      else if (
        isNode(item) &&
        this.markup !== "off" &&
        item.nodeType !== NODE_TYPES.attribute &&
        item.nodeType !== NODE_TYPES.text
      ) {
        // Spaces collapse within each value, not from one to the next.
        this.afterSpace &&= typeof this.open?.pieces.at(-1)?.item !== "string";
        this.addNodes(isElement(item) && this.markup !== "inner" ? [toMarkup(item)] : markupIn(item), look);
      } else if (content || stringOf(item) !== "") this.add(content ?? stringOf(item), look);
    }
  }

  private addNodes(nodes: readonly Node[], look: Look): void {
    for (const node of nodes) {
      if (node.kind === "element") this.addElement(node, look);
      else if (this.frame.keepsSpaces) this.addVerbatim(node.text, look);
      else {
        const text = node.text
          .replace(/[ \t]*[\r\n][ \t\r\n]*| +/g, " ")
          .slice(Number(this.afterSpace && /^[ \t]*[ \r\n]/.test(node.text)));
        if (text !== "" && (this.open || text.trim() !== "" || text.includes("\u00a0"))) this.add(text, look);
      }
    }
  }

  private addVerbatim(text: string, look: Look): void {
    text.split(/\r\n?|\n/).forEach((line, index) => {
      if (index > 0) this.add(LINE_BREAK, look);
      this.add(line.replaceAll("\t", "    ").replaceAll(" ", "\u00a0"), look);
    });
  }

  private add(item: Piece["item"], look: Look): void {
    if (!this.open) {
      this.open = { ...this.frame, pieces: [], look, label: this.label, above: this.margin };
      this.divisions.push(this.open);
      [this.margin, this.label] = [0, undefined];
    }
    this.open.pieces.push({ item, look });
    this.afterSpace = item === LINE_BREAK || (typeof item === "string" && item.endsWith(" "));
  }

  private addElement(element: Element, outer: Look): void {
    const { run } = this;
    const declarations = declarationsFor(run, element);
    const display = declarations.get("display");
    if (display === "none") return;
    const href = element.name === "a" && run.settings.makesLinks ? attributeOf(element, "href") : undefined;
    const look = inherit(lookIn(run, declarations, outer), { link: href ? { target: href } : undefined });
    const object = this.embed(run, element, look);
    const fill = (): void => {
      if (element.name !== "li") this.addGenerated(element, "before", look);
      if (element.name === "br") this.add(LINE_BREAK, look);
      else if (element.name === "wbr") this.add("\u200b", look);
      else if (element.name === "q") this.addNodes([createText("“"), ...element.children, createText("”")], look);
      else if (object) this.add(object, look);
      else this.addNodes(element.children, look);
      this.addGenerated(element, "after", look);
    };
    for (const child of element.name === "table" ? element.children : [])
      if (child.kind === "element" && child.name === "caption") this.addElement(child, look);
    if (display === "block" || display === "list-item" || element.name === "table")
      this.addBlock(element, declarations, look, fill);
    else fill();
  }

  private addBlock(element: Element, declarations: Declarations, look: Look, fill: () => void): void {
    const { run } = this;
    const length = (name: string): Sp => lengthIn(run, declarations, name, look);
    const isInnerList = this.frame.marker !== undefined && /^[ou]l$/.test(element.name);
    const space = (side: string): void => {
      this.margin = Math.max(this.margin, isInnerList ? 0 : length(`margin-${side}`)) + length(`padding-${side}`);
    };
    if (
      element.name !== "table" &&
      (declarations.has("background-color") || sideNames("border-*-width").some((name) => length(name) > 0))
    )
      run.warn(`The border and the background of <${element.name}> are not drawn`, "Put it into a Frame or a Td.");
    space("top");
    if (element.name === "li") this.label = this.labelOf(element, declarations, look);
    const frame = {
      left: this.frame.left + length("margin-left") + length("padding-left"),
      right: this.frame.right + length("margin-right") + length("padding-right"),
      align: ALIGNS.find((align) => align === declarations.get("text-align")) ?? this.frame.align,
      role: HEADINGS.find((role) => role === element.name.toUpperCase()),
      keepsSpaces: declarations.get("white-space")?.startsWith("pre") ?? this.frame.keepsSpaces,
      marker: markerIn(declarations) ?? this.frame.marker,
    };
    this.block(frame, fill);
    space("bottom");
  }

  private block(frame: Frame, fill: () => void): void {
    const outer = this.frame;
    [this.frame, this.open, this.afterSpace] = [frame, undefined, true];
    fill();
    [this.frame, this.open, this.afterSpace] = [outer, undefined, true];
  }

  private generated(element: Element, pseudo: "before" | "after"): Declarations | undefined {
    const declarations = this.run.styles.sheets.length > 0 ? this.run.styles.of(element, pseudo) : undefined;
    return declarations?.has("content") && declarations.get("content") !== "none" ? declarations : undefined;
  }

  private addGenerated(element: Element, pseudo: "before" | "after", look: Look): void {
    const declarations = this.generated(element, pseudo);
    if (declarations) this.add(declarations.get("content") ?? "", lookIn(this.run, declarations, look));
  }

  private labelOf(item: Element, declarations: Declarations, look: Look): Label | undefined {
    const { run } = this;
    const before = this.generated(item, "before");
    if (before) {
      const width = lengthIn(run, before, "width", look) || undefined;
      return {
        text: before.get("content") ?? "",
        look: lookIn(run, before, look),
        width,
        distance: width ? 0 : LABEL_DISTANCE,
        list: item.parent,
      };
    }
    const marker = markerIn(declarations) ?? this.frame.marker;
    if (marker === undefined) return undefined;
    const last = item.parent && this.lastNumbers.get(item.parent);
    const start = item.parent && attributeOf(item.parent, "start");
    const given = Number.parseInt(attributeOf(item, "value") ?? (last === undefined ? start : undefined) ?? "", 10);
    const number = Number.isNaN(given) ? (last ?? 0) + 1 : given;
    if (item.parent) this.lastNumbers.set(item.parent, number);
    return {
      text: BULLETS[marker] ?? `${run.numerals.format(number, marker)}.`,
      look,
      distance: LABEL_DISTANCE,
      list: item.parent,
    };
  }
}

function markerIn(declarations: Declarations): string | undefined {
  const short = declarations
    .get("list-style")
    ?.replace(/\b(?:inside|outside)\b/, "")
    .trim();
  return short || declarations.get("list-style-type");
}
