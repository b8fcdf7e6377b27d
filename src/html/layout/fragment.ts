// What layout gives: the piece of a box on one page. Fragments are immutable and do not know where they are.

import type { HList } from "../../backend/node/nodes.ts";
import type { Painter } from "../../backend/paint/painter.ts";
import type { Tag } from "../../backend/structure.ts";
import type { Pt, Sp } from "../../core/sp.ts";
import type { ComputedStyle } from "../../css/style/computed-style.ts";
import { hasEffects } from "../../css/style/effects.ts";
import type { Side } from "../../css/style/writing-mode.ts";
import type { Box, InlineSpan, Mark } from "../boxes/box.ts";
import { type Edges, NO_EDGES } from "./edges.ts";
import type { Floats } from "./exclusions.ts";
import type { BreakToken, Space } from "./protocol.ts";

/** The top left corner of a child's border box, from that of its parent's content box, before `position: relative`. */
export interface Placed {
  readonly x: Sp;
  readonly y: Sp;
  readonly fragment: Fragment;
  /** Of an absolutely positioned box: what it was laid out in, so that the page can break it. */
  readonly space?: Space;
  /** Set if it only shows where a containing block that is no box starts or ends. */
  readonly corner?: Corner;
}

export interface Corner {
  /** A positioned span, or the box that is placed in a grid area. */
  readonly of: InlineSpan | Box;
  readonly edge: "start" | "end";
}

/** `left` and `top` are the corner of the fragment's border box, in the painter's coordinates (y upwards). */
export type PaintHook = (painter: Painter, left: Pt, top: Pt) => void;

/** Where a fragment lies in the border box that its box would have in one piece. */
export interface Slice {
  /** The side that `above` lies at, if it is not the top. */
  readonly start?: Side;
  readonly above: Sp;
  /** Only a box with a definite height knows before its last fragment. */
  readonly below: Sp | undefined;
  /** Those of the whole box. */
  readonly edges: Edges;
}

export interface Fragment {
  /** Lines, columns and other mere groups have none. */
  readonly box: Box | undefined;
  /** Of the border box. */
  readonly width: Sp;
  readonly height: Sp;
  /** A side that a break has cut off has no border and no padding here. */
  readonly edges: Edges;
  readonly children: readonly Placed[];
  /** Set if the box goes on in the next fragmentainer. */
  readonly next: BreakToken | undefined;
  readonly isFirst: boolean;
  /** Set if the box is broken. */
  readonly slice: Slice | undefined;
  /** From the top of the border box. */
  readonly firstBaseline: Sp | undefined;
  readonly lastBaseline: Sp | undefined;
  /** What the painter draws of the box's style. Opacity, transforms and clipping always apply. */
  readonly decoration: "all" | "background" | "none";
  /** Paints after the box's background and before those of its children: column rules. */
  readonly underlay: PaintHook | undefined;
  /** Paints after the backgrounds of its children and before their text: collapsed borders. */
  readonly overlay: PaintHook | undefined;
  /** Takes the place of the box's tag. `ARTIFACT` makes it a repeat, such as a table head, whose marks do not count. */
  readonly tag: Tag | undefined;
  /** A line of text. Its children are what stands in it. */
  readonly line: HList | undefined;
  /** Those of the box, on its first fragment. The page finds them, so no formatting context need pass them on. */
  readonly marks: readonly Mark[] | undefined;
  /** Only for block flow: the floats of the formatting context after this box. */
  readonly floats: Floats | undefined;
  /** What the fragment and its descendants hold, as `HOLDS` bits, so that walks can skip the rest. */
  readonly holds: number;
}

export const HOLDS = { marks: 1, placeholders: 2, layers: 4, floats: 8 } as const;

const NO_CHILDREN: readonly Placed[] = [];

export type FragmentOptions = Partial<Omit<Fragment, "box" | "width" | "height" | "children" | "holds">>;

export function createFragment(
  box: Box | undefined,
  width: Sp,
  height: Sp,
  children: readonly Placed[] = NO_CHILDREN,
  options: FragmentOptions = {},
): Fragment {
  const isFirst = options.isFirst ?? true;
  const marks = options.marks ?? (isFirst ? box?.marks : undefined);
  return {
    box,
    width,
    height,
    edges: options.edges ?? NO_EDGES,
    children,
    next: options.next,
    isFirst,
    slice: options.slice,
    firstBaseline: options.firstBaseline,
    lastBaseline: options.lastBaseline,
    decoration: options.decoration ?? "all",
    underlay: options.underlay,
    overlay: options.overlay,
    tag: options.tag,
    line: options.line,
    marks,
    floats: options.floats,
    holds: holdsOf(box, marks, children),
  };
}

/** For the places that make most fragments, which write them out in full since reading options is slow. */
export function holdsOf(box: Box | undefined, marks: readonly Mark[] | undefined, children: readonly Placed[]): number {
  let holds = 0;
  for (let at = 0; at < children.length; at++) holds |= children[at].fragment.holds;
  if (marks) holds |= marks.some(isPlaceholderMark) ? HOLDS.marks | HOLDS.placeholders : HOLDS.marks;
  return box ? holds | holdsOfStyle(box.style) : holds;
}

export const holdsOfStyle = (style: ComputedStyle): number =>
  (isLayer(style) ? HOLDS.layers : 0) | (style.float === "none" ? 0 : HOLDS.floats);

export function lineFragment(line: HList, children: readonly Placed[] = NO_CHILDREN): Fragment {
  return {
    box: undefined,
    width: line.width,
    height: line.height + line.depth,
    edges: NO_EDGES,
    children,
    next: undefined,
    isFirst: true,
    slice: undefined,
    firstBaseline: undefined,
    lastBaseline: undefined,
    decoration: "none",
    underlay: undefined,
    overlay: undefined,
    tag: undefined,
    line,
    marks: undefined,
    floats: undefined,
    holds: children.length === 0 ? 0 : holdsOf(undefined, undefined, children),
  };
}

const isPlaceholderMark = (mark: Mark): boolean => mark.kind === "absolute" || mark.kind === "fixed";

/** Whether a break cuts the box itself, and not only what overflows it. */
export const isCut = ({ next }: Fragment): boolean => next !== undefined && !next.isOverflow;

/** Whether the box is painted apart from the flow around it (https://drafts.csswg.org/css2/#painting-order). */
export function isLayer(style: ComputedStyle): boolean {
  return style.position !== "static" || style.zIndex !== "auto" || hasEffects(style);
}

export function withChildren(fragment: Fragment, children: readonly Placed[]): Fragment {
  return createFragment(fragment.box, fragment.width, fragment.height, children, fragment);
}

/** The same fragment with another height, and its content moved down by `shift`: a cell that fills its row. */
export function stretchFragment(fragment: Fragment, height: Sp, shift: Sp = 0): Fragment {
  if (shift === 0) return height === fragment.height ? fragment : { ...fragment, height };
  const { children, firstBaseline, lastBaseline } = fragment;
  return {
    ...fragment,
    height,
    children: children.map((child) => ({ ...child, y: child.y + shift })),
    firstBaseline: firstBaseline === undefined ? undefined : firstBaseline + shift,
    lastBaseline: lastBaseline === undefined ? undefined : lastBaseline + shift,
  };
}

export function markFragment(marks: readonly Mark[] | undefined, width: Sp = 0, height: Sp = 0): Fragment {
  return createFragment(undefined, width, height, NO_CHILDREN, { marks });
}

/**
 * Stands for a box that `isOutOfFlow`. Place it, once, at the static position. With a size it is the static-position
 * rectangle, in which a flex or grid container's child is aligned.
 */
export function placeholder(box: Box, width: Sp = 0, height: Sp = 0): Fragment {
  const { position, float } = box.style;
  if (box.kind === "point") return markFragment(box.marks);
  if (position !== "static" && position !== "relative") return markFragment([{ kind: position, box }], width, height);
  return markFragment([{ kind: float === "top" || float === "bottom" ? float : "footnote", box }]);
}
