// How boxes are laid out. A box takes the space that is left and a break token, and gives a fragment and the next token.
// Layout has no side effects, so any result may be thrown away, kept or used twice. The y axis points down.
// All is in the axes of the containing block: a width runs along its lines, and the top is where its blocks start.
import type { Environment } from "../../core/environment.ts";
import type { Place } from "../../core/errors.ts";
import type { Sp } from "../../core/sp.ts";
import type { ComputedStyle } from "../../css/style/computed-style.ts";
import type { Styler } from "../../css/styler-types.ts";
import type { Typesetter } from "../../frontend/typesetter.ts";
import type { Box, BoxContents, Reference } from "../boxes/box.ts";
import type { Sides } from "./edges.ts";
import type { FloatArea, Floats } from "./exclusions.ts";
import type { Fragment, Placed } from "./fragment.ts";
import type { GridBasis } from "./line-grid.ts";
import type { Steering } from "./steering.ts";

/**
 * How hard a box must try to start in the room that is left (https://drafts.csswg.org/css-break-3/#unforced-breaks).
 *
 * - "strict": give up rather than break against `avoid`, `orphans` or `widows`.
 * - "relaxed": break against them if need be, but give up rather than overflow.
 * - "must": nothing precedes it on the page, so place something, even if it overflows. Never give up.
 */
export type Urgency = "strict" | "relaxed" | "must";

/** What is left of the page or column. */
export interface Room {
  /** From the top of the box to the end of the fragmentainer. It may be negative, or `Infinity`. */
  readonly room: Sp;
  readonly urgency: Urgency;
  /** The innermost fragmentainer. With "none", forced breaks are ignored too. */
  readonly fragmentainer: "none" | "page" | "column";
}

export const UNBROKEN: Room = { room: Infinity, urgency: "must", fragmentainer: "none" };

/** What a parent tells a child. The parent deals with the child's margins. */
export interface Space extends Room {
  /** The containing block, which percentages refer to. Its height is `undefined` if indefinite. */
  readonly width: Sp;
  readonly height: Sp | undefined;
  /** What the margin box may take, if less than `width`. */
  readonly available: Sp;
  /** The same for the height of an absolutely positioned box, whose lines may run that way. */
  readonly availableHeight?: Sp;
  /** Whether `width: auto` fills what is available or shrinks to fit the content. */
  readonly autoWidth: "fill" | "fit";
  /** The width of the border box, whatever the style says. */
  readonly forcedWidth: Sp | undefined;
  /**
   * The height of the border box over all its fragments, whatever the style says. It is definite for the children.
   * "content" ignores `height`, `min-height` and `max-height`.
   */
  readonly forcedHeight: Sp | "content" | undefined;
  /** Takes the place of the box's border widths, and the box paints no border: for collapsed table borders. */
  readonly borders: Sides | undefined;
  /** Only block flow sets it. A box that gets none is an independent formatting context. */
  readonly floats: FloatArea | undefined;
  /** For a flex or grid item that meets a break. */
  readonly stretch?: Stretch;
  /** From the top of the page area to that of the box. Only block flow and columns pass it on. */
  readonly pageY?: Sp;
}

/** Changes the height of a box, but not what its content is laid out in. */
export interface Stretch {
  /** Whether the box gets taller when a break pushes its content down. */
  readonly grows: boolean;
  /** The least height of the border box over all its fragments. With `Infinity`, it goes on in any case. */
  readonly least: Sp;
}

const NOTHING_MORE: Partial<Space> = {};

export function createSpace(width: Sp, height: Sp | undefined, room = UNBROKEN, more = NOTHING_MORE): Space {
  return {
    width,
    height,
    room: more.room ?? room.room,
    urgency: more.urgency ?? room.urgency,
    fragmentainer: more.fragmentainer ?? room.fragmentainer,
    available: more.available ?? width,
    availableHeight: more.availableHeight,
    autoWidth: more.autoWidth ?? "fill",
    forcedWidth: more.forcedWidth,
    forcedHeight: more.forcedHeight,
    borders: more.borders,
    floats: more.floats,
    stretch: more.stretch,
    pageY: more.pageY,
  };
}

/** The unbroken space of a flex or grid item. There are many, and reading the options of `createSpace` is slow. */
export function itemSpace(
  width: Sp,
  height: Sp | undefined,
  autoWidth: Space["autoWidth"],
  forcedWidth: Sp | undefined,
  forcedHeight?: Space["forcedHeight"],
): Space {
  return {
    width,
    height,
    room: Infinity,
    urgency: "must",
    fragmentainer: "none",
    available: width,
    availableHeight: undefined,
    autoWidth,
    forcedWidth,
    forcedHeight,
    borders: undefined,
    floats: undefined,
    stretch: undefined,
    pageY: undefined,
  };
}

export interface ForcedBreak {
  readonly kind: "column" | "page" | "left" | "right" | "recto" | "verso";
  /** The name of the page that follows. */
  readonly page: string;
  /** Set if it ends a row of columns, to make way for what spans them: the box that stands for that in the flow. */
  readonly spanner?: Box;
}

/** Where a box goes on. Tokens are immutable plain data, and may refer to boxes. */
export interface BreakToken<State = unknown> {
  /** The height of the earlier fragments. */
  readonly consumed: Sp;
  /** Set if the break was forced. Whoever breaks because a child did passes it on. */
  readonly forced: ForcedBreak | undefined;
  /**
   * Whether the box itself has ended, and only what overflows it goes on. That is a parallel flow, so what follows
   * the box need not wait for it (https://drafts.csswg.org/css-break-3/#parallel-flows).
   */
  readonly isOverflow?: boolean;
  /** It belongs to the box's formatting context. */
  readonly state: State;
  /** Of a folded box. `LayoutContext.layout` sets and reads it. */
  readonly contents?: BoxContents;
}

/** The innermost columns that are being filled. */
export interface ColumnScope {
  readonly height: Sp;
  /** How many columns of the row come before this one, and how far to the right each is of the one before. */
  readonly index: number;
  readonly stride: Sp;
  /** The last spanner that has been set, which the flow may step over. */
  readonly passed: Box | undefined;
  /** How many multi-column containers are around these columns. */
  readonly depth: number;
}

export interface Widths {
  readonly min: Sp;
  readonly max: Sp;
}

/** Layout recurses through this, so that formatting contexts need not import each other. */
export interface LayoutContext {
  readonly environment: Environment;
  readonly typesetter: Typesetter;
  readonly styler: Styler;
  /** The page area, in physical terms. Each page sets it. */
  viewport: { readonly width: Sp; readonly height: Sp };
  /** The height of the page area, and how far below it a box may reach and still be on the sheet. Each page sets it. */
  page: {
    readonly height: Sp;
    readonly roomBelow: Sp;
    readonly footnoteArea?: ComputedStyle;
    readonly gridBasis?: () => GridBasis;
  };
  /** Set while a page is filled whose breaks are chosen ahead. */
  steering?: Steering;
  /** Whoever fills columns sets it meanwhile. */
  column?: ColumnScope;
  /** Set while a box is laid out only to learn where it ends. */
  looksAhead?: boolean;
  /**
   * Lays out the box, or its rest after `token`. `undefined` means that it should start in the next fragmentainer,
   * which never happens with the urgency "must". Unbroken results are cached, so measuring twice is cheap.
   */
  layout(box: Box, space: Space, token?: BreakToken): Fragment | undefined;
  /** Lays out the whole box in one piece, whatever room `space` has. */
  layoutWhole(box: Box, space: Space): Fragment;
  /** The same for a flex or grid item in an unbroken space. It may be asked for again, so even mere lines are kept. */
  layoutItem(box: Box, space: Space): Fragment;
  /** The min-content and max-content width of the content box, whatever its `width` says. For a table, of its border box. */
  contentWidths(box: Box): Widths;
  /** What the margin box asks of its parent, with `width`, `min-width` and `max-width` applied. */
  contributions(box: Box): Widths;
  /**
   * What `compute` gave for this box before. Use it in place of a cache of your own, since text can change from one
   * pass over the document to the next. `compute` is part of the key, so it must be a function that lasts.
   */
  memo<Value>(box: Box, compute: (context: LayoutContext, box: Box) => Value): Value;
  /** Like `memo`, but the value is let go once a few pages have not asked for it. */
  recent<Value>(box: Box, compute: (context: LayoutContext, box: Box) => Value): Value;
  resolve(reference: Reference): string;
  placeOf(box: Box): Place;
}

/** The content box that a formatting context fills. `room` counts from its top. */
export interface ContentArea extends Room {
  readonly width: Sp;
  /** Over all fragments, if it is definite. */
  readonly height: Sp | undefined;
  readonly minHeight: Sp;
  /** `Infinity` for none. */
  readonly maxHeight: Sp;
  /** Whether the box gets taller than `height` and `maxHeight` if breaks make its content so. */
  readonly grows?: boolean;
  /** The content height that earlier fragments took. */
  readonly consumed: Sp;
  readonly floats: FloatArea | undefined;
  /** As in `Space`. */
  readonly pageY?: Sp;
}

/** Positions and baselines are from the top left corner of the content box. */
export interface Content<State> {
  readonly children: readonly Placed[];
  /** Of what is in this fragment. */
  readonly height: Sp;
  /** Set if there is more. */
  readonly rest?: State;
  /** Whether `rest` is only of parallel flows, which add nothing to the height of the box. */
  readonly isOverflow?: boolean;
  readonly forced?: ForcedBreak;
  readonly firstBaseline?: Sp;
  readonly lastBaseline?: Sp;
  /** Only for block flow: the floats of the formatting context after this content. */
  readonly floats?: Floats;
}

/**
 * Lays out what is inside a box. The caller sees to the box's own size, padding, border, `break-inside`,
 * `box-decoration-break` and list marker, and to absolutely positioned descendants.
 */
export interface FormattingContext<State> {
  widths(context: LayoutContext, box: Box): Widths;
  /** `undefined` if nothing should go here, as for `LayoutContext.layout`. */
  layout(context: LayoutContext, box: Box, area: ContentArea, state: State | undefined): Content<State> | undefined;
}

/** Lays out a box that sizes and frames itself, as a table does. */
export interface BoxLayout {
  widths(context: LayoutContext, box: Box): Widths;
  layout(context: LayoutContext, box: Box, space: Space, token: BreakToken | undefined): Fragment | undefined;
}
