// The kinds of node, in TeX's words. Lists are doubly linked, since scripts edit them in place.
import type { Pt, Sp } from "../../core/sp.ts";
import type { Font, ShapedWord } from "../../font/types.ts";
import type { Color } from "../paint/color.ts";
import type { Rect } from "../paint/matrix.ts";
import type { Tag } from "../structure.ts";

export type Node =
  Disc | Drawing | Glue | Glyph | HList | ImageNode | Kern | Lang | Penalty | Phrase | Rule | Run | StartStop | VList;

/** What has a width, height and depth, and can be put on a page. */
export type Box = HList | VList | Rule | ImageNode | Drawing;

/** What nodes are painted on. Nodes only hand it on: whoever writes a `paint` method declares it as the `Painter`. */
type Surface = object;

interface Linked {
  next: Node | null;
  prev: Node | null;
}

export interface Dimensions {
  width: Sp;
  height: Sp;
  depth: Sp;
}

/** 0 is finite; 1, 2 and 3 are TeX's fil, fill and filll. */
export type GlueOrder = 0 | 1 | 2 | 3;

/** A penalty of this much forbids a break, and its negative forces one. */
export const INFINITE_PENALTY = 10000;

/** How glyphs are drawn. The words of a span share one. */
export interface GlyphStyle {
  readonly font: Font;
  readonly color: Color;
  /** Added after each cluster. */
  readonly letterSpacing: Sp;
  /** Raises the glyphs. */
  readonly rise: Sp;
  /** The reach of the font above and below the baseline, without `rise`. */
  readonly ascent: Sp;
  readonly descent: Sp;
  readonly tag: Tag | undefined;
  /** A line along the edges of the glyphs. */
  readonly stroke?: { readonly color: Color; readonly width: Sp };
  /** Unfilled text with no stroke is not seen, but can be found and copied. */
  readonly unfilled?: boolean;
  /** Turns each glyph a quarter to the left, so that it stands in a line that runs down, and scales its width. */
  readonly upright?: { readonly squeeze: number };
}

/** A shaped word. It opens into glyphs only when a script walks its list. */
export interface Run extends Linked {
  readonly kind: "run";
  word: ShapedWord;
  style: GlyphStyle;
  /** With letter spacing. */
  width: Sp;
}

/** Words of one style and the spaces between them, in a line. It opens into runs and glue when its list is read. */
export interface Phrase extends Linked {
  readonly kind: "phrase";
  /** The first and the last are words. */
  readonly parts: readonly PhrasePart[];
  readonly style: GlyphStyle;
  /** With spaces at their natural width. */
  readonly width: Sp;
}

/** A word, or else a space of finite stretch and shrink. */
export interface PhrasePart {
  readonly word: ShapedWord | undefined;
  readonly width: Sp;
  readonly stretch: Sp;
  readonly shrink: Sp;
}

export interface Glyph extends Linked, Dimensions {
  readonly kind: "glyph";
  style: GlyphStyle | undefined;
  /** The index of the glyph in its face. */
  id: number;
  /** The text that the glyph stands for. */
  components: string;
  xOffset: Sp;
  yOffset: Sp;
  hyphenate: boolean;
}

export interface Glue extends Linked {
  readonly kind: "glue";
  subtype: string;
  width: Sp;
  stretch: Sp;
  shrink: Sp;
  stretchOrder: GlueOrder;
  shrinkOrder: GlueOrder;
  /** Makes it a word space, which the PDF holds as a real character. */
  style: GlyphStyle | undefined;
  /** Repeated across the glue, on a grid that starts at the page's left edge. */
  leader: Box | undefined;
}

export interface Kern extends Linked {
  readonly kind: "kern";
  width: Sp;
}

export interface Penalty extends Linked {
  readonly kind: "penalty";
  penalty: number;
  /** Counts only at a break. */
  width: Sp;
}

/** At a break, `pre` ends the line and `post` starts the next. Unbroken, it shows `replace`. */
export interface Disc extends Linked {
  readonly kind: "disc";
  pre: Node | null;
  post: Node | null;
  replace: Node | null;
  penalty: number;
}

/** Sets the language in which the glyphs after it are hyphenated. */
export interface Lang extends Linked {
  readonly kind: "lang";
  language: string;
}

export interface Rule extends Linked, Dimensions {
  readonly kind: "rule";
  /** Left out, the rule takes the colour that `pre` sets, or black. */
  color: Color | undefined;
  /** PDF instructions before and after the rule, with the origin at its reference point. */
  pre: string;
  post: string;
  hidden: boolean;
}

/** A picture of any format. */
export interface Image {
  /** The natural size. */
  readonly width: Sp;
  readonly height: Sp;
  /** Fills `area` with the picture. */
  paint(surface: Surface, area: Rect): void;
}

export interface ImageNode extends Linked {
  readonly kind: "image";
  image: Image | undefined;
  width: Sp;
  height: Sp;
  depth: Sp;
  /** Whether it has been painted. */
  used: boolean;
  tag: Tag | undefined;
}

/** A box that paints itself: a canvas, a table row, a laid-out HTML block. */
export interface Drawing extends Linked, Dimensions {
  readonly kind: "drawing";
  paint(surface: Surface, left: Pt, top: Pt): void;
  tag: Tag | undefined;
}

/** The stretch of a line between a start node and its stop node, or the end of the list. */
export interface Extent {
  readonly left: Pt;
  readonly width: Pt;
  readonly baseline: Pt;
  /** Of the line. */
  readonly height: Pt;
  readonly depth: Pt;
}

/** What a start node does to its extent: a background, an underline, a link, a destination. */
export interface Effect {
  behind?(surface: Surface, extent: Extent, start: StartStop): void;
  above?(surface: Surface, extent: Extent, start: StartStop): void;
}

/** Takes no room. Either it starts an effect, or it is the stop node of `start`. */
export interface StartStop extends Linked {
  readonly kind: "startstop";
  effect: Effect | undefined;
  start: StartStop | null;
  /** Free for whoever made the node. */
  value: unknown;
}

interface List extends Linked, Dimensions {
  list: Node | null;
  /** The share of their stretch (above 0) or shrink (below 0) that the glues of `glueOrder` take. */
  glueSet: number;
  glueOrder: GlueOrder;
  badness: number;
  /** Moves the box down in a horizontal list and right in a vertical one. */
  shift: Sp;
  /** For content with no tag of its own. */
  tag: Tag | undefined;
}

export interface HList extends List {
  readonly kind: "hlist";
  /** How much wider than natural the glyphs are drawn: 0.01 is one per cent. */
  expansion: number;
  /** Whether boxes in the list stand on the baseline or hang from the top of the line. */
  verticalAlign: "baseline" | "top";
}

export interface VList extends List {
  readonly kind: "vlist";
}
