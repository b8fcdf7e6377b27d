// What commands give to the command around them. It is set only once it is placed, so a variable can keep it.
import type { Link } from "../backend/document/links.ts";
import type { Box, Effect } from "../backend/node/nodes.ts";
import type { Color } from "../backend/paint/color.ts";
import type { Tag } from "../backend/structure.ts";
import type { Place } from "../core/errors.ts";
import type { Sp } from "../core/sp.ts";
import type { Node } from "../css/dom.ts";
import { type Item, type Items, isNode } from "../data/xpath/values.ts";
import type { CellWidths } from "../frontend/table/model.ts";
import type { Family } from "./text/fonts.ts";
import type { Extent } from "./units.ts";

/** How text looks. What is left out is inherited. */
export interface Look {
  readonly family?: string | Family;
  readonly format?: string;
  readonly color?: Color;
  readonly language?: string;
  readonly bold?: boolean;
  readonly italic?: boolean;
  /** Factors for the family's size and for its leading. */
  readonly scale?: number;
  readonly leadingScale?: number;
  readonly script?: "sub" | "super";
  readonly lines?: readonly { readonly line: "underline" | "overline" | "line-through"; readonly style?: "dashed" }[];
  readonly letterSpacing?: Sp;
  readonly background?: { readonly color: Color; readonly above: Sp; readonly below: Sp };
  readonly link?: Link;
  readonly tag?: Tag;
  readonly breaks?: "never" | "url";
}

/** `inner` over `outer`. */
export function inherit(outer: Look, inner: Look): Look {
  let look: Record<string, unknown> | undefined;
  for (const key in inner) {
    const value = inner[key as keyof Look];
    if (value === undefined) continue;
    look ??= { ...outer };
    look[key] = value;
  }
  return look ?? outer;
}

/** What an object is set in. */
export interface Room {
  readonly width: Sp;
  readonly look: Look;
  /** Whether text runs around the cells that are taken. */
  readonly wraps?: boolean;
  /** Where it will stand, if that is known. */
  readonly at?: { readonly x: Sp; readonly y: Sp };
}

/** Something with a rectangle: what `PlaceObject` places. */
export interface Block {
  readonly kind: "block";
  set(room: Room): Box;
  /** For what takes the width that it is given. */
  widths?(room: Room): CellWidths;
  /** For what can be broken across frames. */
  parts?(room: Room): Parts;
  /** In a cell, it stands beside its neighbours. */
  readonly isInline?: boolean;
  /** Whether it takes no cells. */
  readonly floats?: boolean;
  /** The rectangles that it covers, as shares of its own. */
  outline?():
    | readonly { readonly left: number; readonly right: number; readonly top: number; readonly bottom: number }[]
    | undefined;
}

/** The rest of something that breaks across frames. Asking changes nothing. */
export interface Parts {
  readonly width: Sp;
  /** Whether the frames of its last page are to be filled evenly. */
  readonly balances: boolean;
  /** As much as fits. With `force`, something. */
  cut(
    height: Sp,
    force: boolean,
  ): { readonly height: Sp; box(): Box; readonly rest: Parts | undefined; readonly forced?: boolean } | undefined;
}

export interface ParagraphContent {
  readonly kind: "paragraph";
  readonly items: Items;
  readonly look: Look;
  readonly place?: Place;
  readonly markup?: "all" | "inner" | "off";
  readonly direction?: "ltr" | "rtl" | "auto";
  /** The characters after which a line may break. */
  readonly breaksAfter?: string;
  readonly left?: Sp;
  readonly right?: Sp;
  readonly outline?: Sp;
  readonly label?: Label;
  /** A new one each time that the paragraph is set. */
  tag?(): Tag | undefined;
}

/** Text that stands left of a paragraph's first line. */
export interface Label {
  readonly text: string;
  readonly look?: Look;
  /** Left out, it ends `distance` before the paragraph. */
  readonly width?: Sp;
  readonly distance: Sp;
  /** What the items of one list share. */
  readonly list?: object;
}

export type Content =
  | Block
  | ParagraphContent
  | { readonly kind: "styled"; readonly look: Look; readonly items: Items }
  | { readonly kind: "markup"; readonly nodes: readonly Node[] }
  | { readonly kind: "break"; toString(): string }
  | {
      readonly kind: "space";
      readonly width?: Sp;
      readonly stretches: boolean;
      readonly leader?: string;
      readonly leaderWidth?: Sp;
    }
  | { readonly kind: "vspace"; readonly height: Sp; readonly stretches: boolean }
  | { readonly kind: "action"; readonly effect: Effect }
  | {
      readonly kind: "initial";
      readonly look: Look;
      readonly items: Items;
      readonly padding: Readonly<Record<"top" | "right" | "bottom" | "left", Sp>>;
    }
  | {
      readonly kind: "fitted";
      readonly look: Look;
      readonly items: Items;
      readonly width?: Extent;
      readonly factor?: number;
      readonly ellipsis?: string;
    };

export const LINE_BREAK: Content = { kind: "break", toString: () => "\n" };

/** The item as content, unless it is a value or a node. */
export function contentOf<Kind extends { readonly kind: string } = Content>(item: Item): Kind | undefined {
  return typeof item === "object" && !isNode(item) && "kind" in item ? (item as Kind) : undefined;
}
