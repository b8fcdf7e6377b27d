/** Boxes, glue and the other nodes that pages are made of. Also the global `node`. */
declare module "bag:node" {
  import type { Dimension, ScaledPoint } from "bag:bag";
  import type { Font } from "bag:font";
  import type { Color, ColorValue, Language } from "bag:frontend";

  export interface NodeTypes {
    disc: Disc;
    drawing: Drawing;
    glue: Glue;
    glyph: Glyph;
    hlist: HList;
    image: ImageNode;
    kern: Kern;
    lang: Lang;
    penalty: Penalty;
    rule: Rule;
    startstop: StartStop;
    vlist: VList;
  }

  export type Node = NodeTypes[keyof NodeTypes];
  /** What can be put on a page. */
  export type Box = HList | VList | Rule | ImageNode | Drawing;
  /** The first node of a list, or an array of nodes to link. */
  export type List = Node | null | readonly Node[];
  /** 0 is finite; 1, 2 and 3 are TeX's fil, fill and filll. */
  export type GlueOrder = 0 | 1 | 2 | 3;

  export interface Linked<Type extends string> {
    /** The kind of node. */
    readonly type: Type;
    /** Setting it also sets that node's `prev`. */
    next: Node | null;
    /** Setting it also sets that node's `next`. */
    prev: Node | null;
  }

  export interface Sized {
    /** How far it moves what follows in a line. */
    get width(): ScaledPoint;
    set width(width: Dimension);
    /** Above the baseline. */
    get height(): ScaledPoint;
    set height(height: Dimension);
    /** Below the baseline. */
    get depth(): ScaledPoint;
    set depth(depth: Dimension);
  }

  /** A place where a word may break. */
  export interface Disc extends Linked<"disc"> {
    /** Ends the line at a break. */
    pre: Node | null;
    /** Starts the next line at a break. */
    post: Node | null;
    /** Shows if there is no break. */
    replace: Node | null;
    /** The cost of the break. At first 50. */
    penalty: number;
  }

  /** A box that paints itself, such as a canvas or the rows of a table. */
  export interface Drawing extends Linked<"drawing">, Sized {}

  /** Space that stretches and shrinks. */
  export interface Glue extends Linked<"glue"> {
    /** A label, which the XML dump shows. */
    subtype: string;
    /** The natural length. */
    get width(): ScaledPoint;
    set width(width: Dimension);
    /** How much longer it may become. */
    get stretch(): ScaledPoint;
    set stretch(stretch: Dimension);
    /** How much shorter it may become. */
    get shrink(): ScaledPoint;
    set shrink(shrink: Dimension);
    /** Only glue of the highest order in a box stretches. */
    stretchorder: GlueOrder;
    /** Only glue of the highest order in a box shrinks. */
    shrinkorder: GlueOrder;
    /** Repeated across the glue in a horizontal list. */
    leader: Box | undefined;
  }

  export interface Glyph extends Linked<"glyph">, Sized {
    /** Without one, the glyph draws nothing. */
    font: Font | undefined;
    /** The index of the glyph in its font. */
    codepoint: number;
    /** The text that it copies as. */
    components: string;
    /** Moves it right, and nothing else. */
    get xoffset(): ScaledPoint;
    set xoffset(xoffset: Dimension);
    /** Raises it. */
    get yoffset(): ScaledPoint;
    set yoffset(yoffset: Dimension);
    /** Whether `linebreak` takes it as part of a word. */
    hyphenate: boolean;
    /** It needs a font first. */
    get color(): Color | undefined;
    set color(color: ColorValue);
  }

  export interface Packed extends Sized {
    /** The first node inside. */
    list: Node | null;
    /** 0 to 10000 as the glue is strained; 1000000 if overfull. */
    badness: number;
    /** The share of their stretch (above 0) or shrink (below 0) that the glues take. */
    glueset: number;
    /** 0 natural, 1 stretching, 2 shrinking. It is the sign of `glueset`. */
    gluesign: 0 | 1 | 2;
    /** The order of the glue that is set. */
    glueorder: GlueOrder;
  }

  /** Nodes side by side. */
  export interface HList extends Linked<"hlist">, Packed {
    /** Moves it down in a horizontal list, and right in a vertical one. */
    get shift(): ScaledPoint;
    set shift(shift: Dimension);
    /** 0: the boxes inside stand on the baseline. 1: they hang from the top. */
    get valign(): 0 | 1;
    set valign(valign: 0 | 1 | "baseline" | "top");
  }

  /** Nodes one below the other. */
  export interface VList extends Linked<"vlist">, Packed {
    /** Moves it right in a vertical list, and down in a horizontal one. */
    get shift_x(): ScaledPoint;
    set shift_x(shift_x: Dimension);
    /** What its list holds now. */
    readonly info: LineInfo;
  }

  export interface LineInfo {
    height: ScaledPoint;
    depth: ScaledPoint;
    /** The number of lines. */
    lines: number;
    /** The natural width of each line. */
    widths: ScaledPoint[];
    /** The `mark` settings: each with its line, from 1, and the distance from the box's top to that line's foot. */
    marks: { value: string | number; line: number; bottom: ScaledPoint }[];
  }

  export interface ImageNode extends Linked<"image">, Sized {
    /** Whether it has been painted. */
    used: boolean;
  }

  /** Space of a fixed length. */
  export interface Kern extends Linked<"kern"> {
    /** The length. */
    get kern(): ScaledPoint;
    set kern(kern: Dimension);
  }

  export interface Lang extends Linked<"lang"> {
    /** The language in which `linebreak` hyphenates the glyphs that follow. */
    get lang(): Language;
    set lang(lang: Language | string);
  }

  export interface Penalty extends Linked<"penalty"> {
    /** The cost of a break here. 10000 forbids it and -10000 forces it. */
    penalty: number;
    /** Counts only at a break. */
    get width(): ScaledPoint;
    set width(width: Dimension);
  }

  /** A filled rectangle. */
  export interface Rule extends Linked<"rule">, Sized {
    /** PDF instructions before the rule, with the origin at the left end of its baseline. */
    pre: string;
    /** PDF instructions after the rule. */
    post: string;
    /** A hidden rule keeps its room and its instructions. */
    hide: boolean;
    /** Unset, it is the colour that `pre` sets, or black. */
    get color(): Color | undefined;
    set color(color: ColorValue | undefined);
  }

  /** Where a start node is painted. `width` reaches to its stop node, or to the end of the list. */
  export interface Extent {
    x: ScaledPoint;
    /** Of the baseline. */
    y: ScaledPoint;
    width: ScaledPoint;
    height: ScaledPoint;
    depth: ScaledPoint;
    page: number | undefined;
  }

  /** Takes no room, and acts when its page is shipped out. */
  export interface StartStop extends Linked<"startstop"> {
    /** "hyperlink" links its extent to `value`; "dest" names the point `value`. */
    action: "none" | "hyperlink" | "dest" | "user" | 0 | 1 | 2 | 3;
    /** Makes this the stop node of that one. */
    startnode: StartStop | null;
    /** The origin for the callback's instructions: the node with "here", else the page's. "none" drops them. */
    position: "none" | "here" | "direct" | "page" | "lowerleft" | 0 | 1 | 2 | 3 | 4;
    /** A string that it returns is written to the page as PDF instructions. */
    shipout_callback: ((node: StartStop, extent: Extent) => unknown) | undefined;
    /** Any value. */
    value: unknown;
  }

  /** The attributes of a kind of node, as they can be set. */
  export type Fields<Kind> = {
    [Name in keyof Kind]?: Kind[Name] extends ScaledPoint
      ? Dimension
      : NonNullable<Kind[Name]> extends Color | Language
        ? Kind[Name] | string
        : Kind[Name];
  };

  /** Makes a node, and sets `fields` on it. */
  function newNode<Type extends Exclude<keyof NodeTypes, "drawing">>(
    type: Type,
    fields?: Fields<NodeTypes[Type]>,
  ): NodeTypes[Type];
  /** Takes `cur` out of the list and returns the head of what remains. */
  function deleteNode(head: Node | null, cur: Node): Node | null;

  export { deleteNode as delete, newNode as new };

  /** The name of this kind of node. */
  export const disc: "disc";
  /** The name of this kind of node. */
  export const glue: "glue";
  /** The name of this kind of node. */
  export const glyph: "glyph";
  /** The name of this kind of node. */
  export const hlist: "hlist";
  /** The name of this kind of node. */
  export const image: "image";
  /** The name of this kind of node. */
  export const kern: "kern";
  /** The name of this kind of node. */
  export const lang: "lang";
  /** The name of this kind of node. */
  export const penalty: "penalty";
  /** The name of this kind of node. */
  export const rule: "rule";
  /** The name of this kind of node. */
  export const startstop: "startstop";
  /** The name of this kind of node. */
  export const vlist: "vlist";

  /** The same as `node.type`. */
  export function type(node: Node): keyof NodeTypes;
  /** The same as `node.next`. */
  export function next(node: Node): Node | null;
  /** The same as `node.prev`. */
  export function prev(node: Node): Node | null;
  /** The last node of a list. */
  export function tail(head: Node | null): Node | null;
  /** Inserts after `cur`, or at the end if that is null. Returns the head. */
  export function insert_after(head: Node | null, cur: Node | null, added: Node): Node;
  /** Inserts before `cur`, or at the start if that is null. Returns the head, which may be new. */
  export function insert_before(head: Node | null, cur: Node | null, added: Node): Node;
  /** A deep copy of one node, linked to nothing. */
  export function copy<Kind extends Node>(node: Kind): Kind;
  /** A deep copy of a list. */
  export function copy_list<Head extends Node | null>(head: Head): Head;
  /** Packs nodes side by side, at their natural width or to `width`. */
  export function hpack(head: List, width?: Dimension): HList;
  /** Packs nodes side by side to `width`. */
  export function hpack_to(head: List, width: Dimension): HList;
  /** Stacks nodes, at their natural height or to `height`. */
  export function vpack(head: List, height?: Dimension): VList;
  /**
   * Takes from `vlist` what fits into `height`. `first` is null if nothing may go before a break, and `rest` if all
   * fits. With `force`, `first` holds at least one box.
   */
  export function vsplit(
    vlist: VList,
    height: Dimension,
    options?: { force?: boolean },
  ): [first: VList | null, rest: VList | null];
  /** Breaks a horizontal list into justified lines, which take its nodes. */
  export function linebreak(
    head: List,
    settings: Dimension | { width: Dimension; leading?: Dimension; tolerance?: number; language?: Language | string },
  ): VList;
  /** The natural size of a horizontal list, up to but without `stop`. */
  export function dimensions(
    head: Node | null,
    stop?: Node | null,
  ): { width: ScaledPoint; height: ScaledPoint; depth: ScaledPoint };
  /** The text of a list, with a line for each line of a VList. */
  export function string(head: Node | null): string;
  /** The nodes from `head` on, or those of one type. The loop may insert and delete nodes. */
  export function traverse<Type extends keyof NodeTypes>(
    head: Node | null,
    type?: Type,
  ): IterableIterator<NodeTypes[Type]>;

  export * as default from "bag:node";
}

/** Boxes, glue and the other nodes that pages are made of. */
declare const node: typeof import("bag:node");
