// Which absolutely positioned boxes have a box, or a span in its lines, as their containing block.
import type { ComputedStyle } from "../../../css/style/computed-style.ts";
import { containsFixed } from "../../../css/style/effects.ts";
import { type Box, type InlineItem, type InlineSpan, isOutOfFlow } from "../../boxes/box.ts";
import { containsAbsolutes } from "../absolute.ts";
import type { LayoutContext } from "../protocol.ts";

export type Position = "absolute" | "fixed";

export interface Descendant {
  /** The positioned spans around it, from the outside in. The last is its containing block. */
  readonly spans: readonly InlineSpan[];
  /** What the boxes in between leave of its opacity. */
  readonly opacity: number;
  /** Whether its parent is a flex or grid container, in which it may start above its placeholder. */
  readonly isAligned: boolean;
  /** Whether a positioned box lies in between, above which it is painted. */
  readonly isInLayer: boolean;
}

export type Descendants = ReadonlyMap<Box, Descendant>;

export const CONTAINS: Readonly<Record<Position, (style: ComputedStyle) => boolean>> = {
  absolute: containsAbsolutes,
  fixed: containsFixed,
};

const aligns = ({ kind }: Box): boolean => kind === "flex" || kind === "grid";

export function descendantsOf(root: Box, position: Position): Descendants {
  const found = new Map<Box, Descendant>();
  const contains = CONTAINS[position];
  const takesAll = contains(root.style);
  const visitItems = (items: readonly InlineItem[], around: Descendant, isOwnLine: boolean): void => {
    for (const item of items) {
      if (typeof item === "string" || !("style" in item)) continue;
      const { style } = item;
      if (item.kind === "span") {
        if (position === "fixed" || style.position === "static") visitItems(item.items, around, isOwnLine);
        else if (isOwnLine) visitItems(item.items, { ...around, spans: [...around.spans, item] }, true);
      } else if (takesAll || around.spans.length > 0) {
        if (style.position === position) found.set(item, around);
        else if (!contains(style) && (!isOutOfFlow(item) || style.position === "absolute")) {
          const inner = {
            ...around,
            opacity: around.opacity * style.opacity,
            isAligned: aligns(item),
            isInLayer: around.isInLayer || style.position !== "static",
          };
          visitItems(item.inlines ?? item.children, inner, false);
        }
      }
    }
  };
  visitItems(root.inlines ?? root.children, { spans: [], opacity: 1, isAligned: aligns(root), isInLayer: false }, true);
  return found;
}

/** In source order. They are for `context.memo`. */
export const DESCENDANTS: Readonly<Record<Position, (context: LayoutContext, box: Box) => Descendants>> = {
  absolute: (_context, box) => descendantsOf(box, "absolute"),
  fixed: (_context, box) => descendantsOf(box, "fixed"),
};
