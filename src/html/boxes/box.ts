// The box tree (https://drafts.csswg.org/css-display-3/#box-tree). Layout never changes it.
import type { Link } from "../../backend/document/links.ts";
import type { Image } from "../../backend/node/nodes.ts";
import type { Tag } from "../../backend/structure.ts";
import type { Pt, Sp } from "../../core/sp.ts";
import type { Element } from "../../css/dom.ts";
import type { ComputedStyle } from "../../css/style/computed-style.ts";
import type { ContentItem } from "../../css/style/content.ts";
import type { IndexLink } from "../book-index.ts";
import type { Fold } from "../folding/fold.ts";

/**
 * How a box lays out its content. `style.display` tells its role in its parent.
 *
 * - "block": block-level `children`, or lines of `inlines`. Table cells and captions are of this kind too.
 * - "flex", "grid": the children are the items, with loose text wrapped in anonymous blocks.
 * - "columns": a multi-column container. It always has block-level children.
 * - "math": an element of MathML. The children are its parts, with loose text wrapped in anonymous blocks.
 * - "table": the children are captions, column groups, columns and row groups, in source order.
 * - "table-part": a column group (of columns), a column, a row group (of rows) or a row (of cells).
 *   Missing rows, row groups, cells and tables have been added as anonymous boxes.
 * - "point": no content and no size. It is out of flow, and only holds `marks`.
 */
export type BoxKind = "block" | "replaced" | "flex" | "grid" | "columns" | "math" | "table" | "table-part" | "point";

export interface Box {
  readonly kind: BoxKind;
  readonly style: ComputedStyle;
  /** Anonymous boxes and those of pseudo-elements have none. */
  readonly element: Element | undefined;
  /** The line of the source that the box comes from, or 0. */
  readonly line: number;
  children: readonly Box[];
  inlines: readonly InlineItem[] | undefined;
  tag: Tag | undefined;
  /** They take effect where the box starts. */
  marks: readonly Mark[] | undefined;
  extras: BoxExtras | undefined;
  /** If it is set, `children` and `inlines` may be new objects when they are read again (`folding/fold.ts`). */
  readonly fold?: BoxFold;
}

export type BoxFold = Fold<Box, BoxContents>;

export interface BoxContents extends Pick<Box, "children" | "inlines"> {
  /** Those that the boxes belong to. */
  readonly elements: readonly Element[];
}

/** What is derived from a box may refer to the boxes in it, so it must be kept under this, and die with them. */
export const cacheKeyOf = (box: Box): object => box.fold?.open() ?? box;

/** What few boxes have. */
export interface BoxExtras {
  readonly replaced?: Replaced;
  /** A list marker that hangs outside. */
  readonly marker?: Box;
  /** The child of a fieldset that stands in its border. */
  readonly legend?: Box;
  /** Whether it is an anonymous block that the percentages of its children look through. */
  readonly isWrapper?: boolean;
  /** The picture in `shape-outside`. */
  readonly shapePicture?: OpacityReader;
  /** Makes the whole box a link. */
  readonly link?: Link;
  /** The style of `::first-line`. */
  readonly firstLine?: ComputedStyle;
  /** The style of a `::first-letter` that has `initial-letter`. */
  readonly initialLetter?: ComputedStyle;
  /** Whether it is a form control, which stands on the baseline of its text even though it clips. */
  readonly isControl?: boolean;
  /** Paints over the border box: the field of a control. */
  readonly overlay?: Image["paint"];
  /** Whether the box holds the rest of a paragraph that a block interrupted, so that it is not indented. */
  readonly continues?: boolean;
}

/** Gives the opacity, from 0 to 255, of a picture that is drawn at this size in points, in rows from the bottom. */
export type OpacityReader = (width: Pt, height: Pt) => { columns: number; rows: number; alpha: Uint8Array };

/** https://drafts.csswg.org/css-images-3/#natural-dimensions */
export interface Replaced {
  readonly width: Sp | undefined;
  readonly height: Sp | undefined;
  /** Width over height. */
  readonly ratio: number | undefined;
  readonly paint: Image["paint"];
}

/** A `Box` among them is an atomic inline, a float or out of flow. In text, "\n" forces a break. */
export type InlineItem = string | InlineSpan | Box | InlineMarks | Reference | InlineLeader;

export interface InlineSpan {
  readonly kind: "span";
  readonly style: ComputedStyle;
  readonly element: Element | undefined;
  items: InlineItem[];
  tag: Tag | undefined;
  readonly link: Link | undefined;
  /** A block inside splits a span. These say whether this piece holds its start and its end. */
  readonly hasStart: boolean;
  hasEnd: boolean;
}

export interface InlineMarks {
  readonly kind: "marks";
  readonly marks: readonly Mark[];
}

export interface InlineLeader {
  readonly kind: "leader";
  readonly pattern: string;
}

/** Generated text that depends on the pages or on another element, such as `counter(pages)`. */
export interface Reference {
  readonly kind: "reference";
  readonly item: ContentItem;
  /** The anchor that `target-counter()` or `target-text()` names. */
  readonly target: string | undefined;
  /** The anchor of the footnote that it numbers, if footnotes are counted by the page. */
  readonly footnote: string | undefined;
  /** Set for a page number in the index. */
  readonly index?: IndexLink;
  readonly line: number;
}

export type GeneratedText = readonly (string | Reference)[];

/** Something that matters to the page on which it lands. */
export type Mark =
  | { readonly kind: "anchor"; readonly name: string }
  | { readonly kind: "string"; readonly name: string; readonly value: GeneratedText }
  | {
      readonly kind: "bookmark";
      readonly level: number;
      readonly label: GeneratedText;
      readonly open: boolean;
      readonly anchor: string;
    }
  | { readonly kind: "heading"; readonly level: number; readonly text: string; readonly id: string }
  | { readonly kind: "counter"; readonly name: string; readonly values: readonly number[]; readonly isReset: boolean }
  | { readonly kind: "reference"; readonly reference: Reference }
  /** Where a box would have stood had it stayed in the flow. */
  | { readonly kind: "absolute" | "fixed" | "running" | "footnote" | "top" | "bottom"; readonly box: Box };

export const NO_CHILDREN: readonly Box[] = [];

export function createBox(
  kind: BoxKind,
  style: ComputedStyle,
  element: Element | undefined,
  line: number,
  children: readonly Box[] = NO_CHILDREN,
): Box {
  return {
    kind,
    style,
    element,
    line,
    children,
    inlines: undefined,
    tag: undefined,
    marks: undefined,
    extras: undefined,
  };
}

/** Whether the box takes no room in its parent, which puts a `placeholder` where it would have stood. */
export function isOutOfFlow({ kind, style }: Box): boolean {
  if (kind === "point" || (style.position !== "static" && style.position !== "relative")) return true;
  return style.float !== "none" && style.float !== "left" && style.float !== "right";
}

/** Whether the box floats left or right. Flex and grid items do not, whatever this says. */
export function isFloat(box: Box): boolean {
  return (box.style.float === "left" || box.style.float === "right") && !isOutOfFlow(box);
}

export function isInFlow(box: Box): boolean {
  return box.style.float === "none" && !isOutOfFlow(box);
}

export const isCollapsed = ({ style }: Box): boolean => style.visibility === "collapse";
