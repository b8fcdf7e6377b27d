// A box with another writing mode than its parent (https://drafts.csswg.org/css-writing-modes-4/#orthogonal-flows). It is
// laid out in its own axes, and the parent gets the result in its own.

import { type Sp, sp } from "../../../core/sp.ts";
import type { ComputedStyle } from "../../../css/style/computed-style.ts";
import { areOrthogonal, PHYSICAL, sideIn } from "../../../css/style/writing-mode.ts";
import { definiteLength } from "../../../css/values/length.ts";
import type { Box } from "../../boxes/box.ts";
import { edgesOf, horizontal, SLACK } from "../edges.ts";
import type { Fragment } from "../fragment.ts";
import { type BoxLayout, type BreakToken, createSpace, type LayoutContext, type Space, UNBROKEN } from "../protocol.ts";
import { fragmentIn, type Size, sidesIn, sizeIn } from "./turn.ts";
import { boxIn } from "./views.ts";

/** Outside a page, lines may be as long as on the default one. */
export const DEFAULT_VIEWPORT: Size = { width: sp(170, "mm"), height: sp(257, "mm") };

export const turnedLayout: BoxLayout = {
  widths(context, box) {
    const { writingMode, axes } = box.style;
    if (!areOrthogonal(writingMode, axes)) return context.contentWidths(boxIn(box, writingMode));
    const space = { ...innerSpace(context, box, createSpace(0, undefined)), height: undefined };
    const inner = innerBox(context, box, 0, false);
    const { height, edges } = context.layoutWhole(inner, { ...space, forcedHeight: "content" });
    const width = box.kind === "table" ? height : height - edges.inset.top - edges.inset.bottom;
    return { min: width, max: width };
  },

  layout(context, box, space, token) {
    const { writingMode, axes } = box.style;
    const borders = space.borders && sidesIn(space.borders, axes, writingMode);
    const parallel = { ...space, borders, floats: undefined };
    // Only a box whose blocks run the same way as its parent's can break with them.
    if (sideIn("top", writingMode, axes) === "top") {
      const fragment = context.layout(boxIn(box, writingMode), parallel, token);
      return fragment && fragmentIn(fragment, writingMode, axes);
    }
    if (token) return layoutOverPages(context, box, space, token);
    const whole = areOrthogonal(writingMode, axes)
      ? context.layoutWhole(innerBox(context, box, space.width, space.forcedHeight === "content"), {
          ...innerSpace(context, box, space),
          borders,
        })
      : context.layoutWhole(boxIn(box, writingMode), parallel);
    const fragment = { ...fragmentIn(whole, writingMode, axes), box };
    if (outgrowsSheet(context, box, fragment, space)) return layoutOverPages(context, box, space, undefined);
    return fragment.height > space.room + SLACK && space.urgency !== "must" ? undefined : fragment;
  },
};

/** Whether the box has so many lines that some would be lost off the side of the sheet. */
function outgrowsSheet({ viewport }: LayoutContext, { style }: Box, { width }: Fragment, space: Space): boolean {
  const isFree = style.width === "auto" && space.forcedWidth === undefined && style.overflowX === "visible";
  const isAcross = areOrthogonal(style.writingMode, style.axes) && style.position !== "absolute";
  return (
    isFree && isAcross && space.fragmentainer === "page" && width > sizeIn(viewport, PHYSICAL, style.axes).width + SLACK
  );
}

/** Each page takes as many lines as stand side by side in the box's parent. */
function layoutOverPages(
  context: LayoutContext,
  box: Box,
  space: Space,
  token: BreakToken | undefined,
): Fragment | undefined {
  const { writingMode, axes } = box.style;
  const room = Math.max(SLACK, space.available - horizontal(edgesOf(box.style, space.width).margin));
  const within = { ...innerSpace(context, box, space), room, fragmentainer: "page" } as const;
  const inner = context.layout(innerBox(context, box, space.width, false), within, token);
  if (!inner || (inner.width > space.room + SLACK && space.urgency !== "must")) return undefined;
  return { ...fragmentIn(inner, writingMode, axes), box };
}

const EDGES = [
  "marginTop",
  "marginRight",
  "marginBottom",
  "marginLeft",
  "paddingTop",
  "paddingRight",
  "paddingBottom",
  "paddingLeft",
] as const;

const UNSIZED: Partial<ComputedStyle> = { width: "auto", minWidth: "auto", maxWidth: "none" };

/** Percentages in margins and padding refer to the lines of the parent, so they are settled before turning. */
function innerBox(context: LayoutContext, box: Box, basis: Sp, isUnsized: boolean): Box {
  const inner = boxIn(box, box.style.writingMode);
  const { style } = inner;
  const relative = EDGES.filter((name) => typeof style[name] === "object");
  const losesSize = isUnsized && (style.width !== "auto" || style.minWidth !== "auto" || style.maxWidth !== "none");
  if (relative.length === 0 && !losesSize) return inner;
  const settled = Object.fromEntries(relative.map((name) => [name, definiteLength(style[name], basis)]));
  return { ...inner, style: context.styler.derive(style, { ...settled, ...(losesSize && UNSIZED) }) };
}

/** https://drafts.csswg.org/css-writing-modes-4/#orthogonal-auto */
function innerSpace(context: LayoutContext, { style }: Box, space: Space): Space {
  const along = (size: Size | undefined): Sp => (size ? sizeIn(size, PHYSICAL, style.axes).height : Infinity);
  const length = space.height ?? Math.min(along(style.orthogonalRoom), along(context.viewport));
  const forcedWidth = space.forcedHeight === "content" ? undefined : space.forcedHeight;
  if (style.position !== "absolute" && style.position !== "fixed")
    return createSpace(length, space.width, UNBROKEN, {
      autoWidth: "fit",
      forcedWidth,
      forcedHeight: space.forcedWidth,
    });
  const available = space.availableHeight ?? length;
  const forcedHeight = space.forcedWidth ?? (space.autoWidth === "fill" ? stretched(style, space) : undefined);
  return createSpace(length, space.width, UNBROKEN, { autoWidth: "fit", available, forcedWidth, forcedHeight });
}

/** The width of an absolutely positioned box that is pinned on both sides. */
function stretched(style: ComputedStyle, space: Space): Sp | undefined {
  if (style.width !== "auto") return undefined;
  const { margin, inset } = edgesOf(style, space.width);
  const frame = style.boxSizing === "border-box" ? 0 : horizontal(inset);
  const limit = (size: ComputedStyle["maxWidth" | "minWidth"], otherwise: Sp): Sp =>
    (definiteLength(size, space.width) ?? otherwise) + frame;
  const width = Math.min(space.available - horizontal(margin), limit(style.maxWidth, Infinity));
  return Math.max(width, limit(style.minWidth, 0));
}
