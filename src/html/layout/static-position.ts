// Where an absolutely positioned box would have stood (https://drafts.csswg.org/css-position-3/#staticpos-rect).
import type { Sp } from "../../core/sp.ts";
import type { ComputedStyle } from "../../css/style/computed-style.ts";
import type { ContentAlignment, SelfAlignment } from "../../css/style/layout.ts";
import { resolveLength } from "../../css/values/length.ts";
import type { Box } from "../boxes/box.ts";
import { rectIn } from "./axes/turn.ts";
import { boxIn } from "./axes/views.ts";
import type { Container } from "./block-child.ts";
import { bandAt, type FloatArea } from "./exclusions.ts";
import { type Placed, placeholder } from "./fragment.ts";
import { usedAlignment } from "./items/alignment.ts";

/** Where in its static-position rectangle a box stands on each axis: 0 at the left or top, 1 at the other end. */
type Shares = readonly [x: number, y: number];

/** The second pair is for a box that overflows the rectangle, where `safe` makes a difference. */
export type Alignment = readonly [...Shares, overflowing?: Shares];

/** A box that would have been inline stands where a line would have started, had it made one. */
export function placeholderAmongBlocks(box: Box, { style, area }: Container, floats: FloatArea, y: Sp): Placed {
  if (!box.style.wasInline) return { x: 0, y, fragment: placeholder(box, area.width) };
  const isRtl = style.direction === "rtl";
  const indent = style.textIndent.hanging ? 0 : resolveLength(style.textIndent.length, area.width);
  const band = bandAt(floats, area.width, y, 0);
  const [left, right] = isRtl ? [band.left, band.right - indent] : [band.left + indent, band.right];
  return { x: Math.round(left + (right - left) * lineShare(style)), y, fragment: placeholder(box) };
}

function lineShare({ textAlign, direction }: ComputedStyle): number {
  if (textAlign === "center") return 0.5;
  if (textAlign === "left" || textAlign === "right") return textAlign === "right" ? 1 : 0;
  return mirror(textAlign === "end" ? 1 : 0, direction === "rtl");
}

const SHARES: Readonly<Record<string, number>> = {
  center: 0.5,
  "space-around": 0.5,
  "space-evenly": 0.5,
  end: 1,
  "flex-end": 1,
  "self-end": 1,
  "last-baseline": 1,
};

const mirror = (share: number, isReversed: boolean): number => (isReversed ? 1 - share : share);

/** How much of the free space goes above a box. */
export const shareOf = (value: ContentAlignment | SelfAlignment): number => SHARES[usedAlignment(value, 0)] ?? 0;

/** How much goes to the left of a box with this style, in a container of that direction. */
export function shareAcross(value: ContentAlignment | SelfAlignment, own: ComputedStyle, isRtl: boolean): number {
  const used = usedAlignment(value, 0);
  if (used === "left" || used === "right") return used === "right" ? 1 : 0;
  return mirror(shareOf(used), used.startsWith("self-") ? own.direction === "rtl" : isRtl);
}

/** https://drafts.csswg.org/css-flexbox-1/#abspos-items and https://drafts.csswg.org/css-grid-2/#static-position */
export function staticAlignment(parent: Box | undefined, box: Box): Alignment {
  const isAligned = parent?.kind === "flex" || parent?.kind === "grid";
  return [...sharesIn(parent, box, 0), isAligned ? sharesIn(parent, box, -1) : undefined];
}

function sharesIn(parent: Box | undefined, box: Box, free: Sp): Shares {
  const { writingMode, axes, direction } = parent?.style ?? box.style;
  if (parent && writingMode !== axes) {
    const [x, y] = sharesIn(boxIn(parent, writingMode), box, free);
    const turned = rectIn({ x, y, width: 0, height: 0 }, { width: 1, height: 1 }, writingMode, axes);
    return [turned.x, turned.y];
  }
  const { style } = box;
  const isRtl = direction === "rtl";
  const or = (own: SelfAlignment | "auto", inherited: SelfAlignment): SelfAlignment =>
    usedAlignment(own === "auto" ? inherited : own, free) as SelfAlignment;
  if (parent?.kind !== "flex" && parent?.kind !== "grid")
    return [shareAcross(or(style.justifySelf, "normal"), style, isRtl), shareOf(or(style.alignSelf, "normal"))];
  const { alignItems, justifyItems, justifyContent, flexDirection, flexWrap } = parent.style;
  const align = or(style.alignSelf, alignItems);
  if (parent.kind === "grid") return [shareAcross(or(style.justifySelf, justifyItems), style, isRtl), shareOf(align)];
  const main = flexRelative(usedAlignment(justifyContent, free), flexDirection.endsWith("reverse"));
  const cross = flexRelative(align, flexWrap === "wrap-reverse");
  const [across, down] = flexDirection.startsWith("row") ? [main, cross] : [cross, main];
  return [shareAcross(across, style, isRtl), shareOf(down)];
}

/** `start` or `end` for the values that follow the direction of flexing. */
function flexRelative(value: ContentAlignment | SelfAlignment, isReversed: boolean): ContentAlignment | SelfAlignment {
  const used = usedAlignment(value, 0);
  if (used === "flex-end") return isReversed ? "start" : "end";
  const followsFlex = used === "flex-start" || used === "normal" || used === "stretch" || used === "space-between";
  return followsFlex && isReversed ? "end" : used;
}
