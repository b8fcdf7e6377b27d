// Where a span lies in the line: its baseline and its reach (CSS 2, 10.8).
import type { Tag } from "../../backend/structure.ts";
import type { Sp } from "../../core/sp.ts";
import { EMPHASIS_SIZE, emReach, type ResolvedStyle } from "./resolved-style.ts";
import type { Span, VerticalAlign } from "./text.ts";

/** How far "sub" and "super" move the baseline, as shares of the size around them. Browsers use these. */
export const SUB_SHIFT = -1 / 5;
export const SUPER_SHIFT = 1 / 3;

/** One span of a paragraph, with what it takes over from those around it. */
export interface PlacedSpan {
  readonly source: Span;
  readonly resolved: ResolvedStyle;
  readonly parent: PlacedSpan | undefined;
  readonly depth: number;
  /** Its baseline above that of the line, or of its `anchor`. */
  readonly rise: Sp;
  /** `rise`, with the offsets that take no room. */
  readonly drawnRise: Sp;
  /** How far it and the spans around it reach above and below that baseline. */
  readonly above: Sp;
  readonly below: Sp;
  /** The span around it, or itself, that is aligned with the top or bottom of the line. */
  readonly anchor: Span | undefined;
  /** The spans from the outermost down to this one that paint something or take room of their own. */
  readonly dressed: readonly PlacedSpan[];
  readonly tag: Tag | undefined;
}

const NO_SPANS: readonly PlacedSpan[] = [];

export function placeSpan(source: Span, resolved: ResolvedStyle, parent: PlacedSpan | undefined): PlacedSpan {
  const { above, below } = resolved.format;
  const {
    annotation,
    style: { emphasis },
  } = source;
  const align = source.verticalAlign;
  const anchored = parent !== undefined && (align === "top" || align === "bottom");
  const base = anchored ? undefined : parent;
  const rise = base ? base.rise + riseWithin(base.resolved, align, above, below) : 0;
  const span = {
    source,
    resolved,
    parent,
    depth: parent ? parent.depth + 1 : 0,
    rise,
    drawnRise: rise + (parent ? parent.drawnRise - parent.rise : 0) - (source.offset?.[1] ?? 0),
    above: base ? Math.max(base.above, above + rise) : above,
    below: base ? Math.max(base.below, below - rise) : below,
    anchor: anchored ? source : parent?.anchor,
    dressed: parent?.dressed ?? NO_SPANS,
    tag: source.tag ?? parent?.tag,
  };
  if (annotation) reachTo(span, annotation.above, annotation.below);
  if (emphasis) {
    const reach = emReach(resolved, emphasis.side) + Math.round(source.style.size * EMPHASIS_SIZE);
    reachTo(span, emphasis.side === "over" ? reach : -Infinity, emphasis.side === "under" ? reach : -Infinity);
  }
  if (source.frame || source.link || source.decorations?.length || source.offset?.[0])
    span.dressed = [...span.dressed, span];
  return span;
}

/** Annotations may use the leading of the next line too, so that lines keep their distance where they can. */
function reachTo(span: Pick<PlacedSpan, "rise" | "resolved"> & { above: Sp; below: Sp }, above: Sp, below: Sp): void {
  const { resolved } = span;
  const spareAbove = Math.max(0, resolved.format.above - emReach(resolved, "over"));
  const spareBelow = Math.max(0, resolved.format.below - emReach(resolved, "under"));
  span.above = Math.max(span.above, above + span.rise - spareBelow);
  span.below = Math.max(span.below, below - span.rise - spareAbove);
}

/** The innermost span that holds both. */
export function commonSpan(a: PlacedSpan, b: PlacedSpan): PlacedSpan {
  let [one, other] = [a, b];
  while (one !== other) {
    if (one.depth >= other.depth && one.parent) one = one.parent;
    else other = other.parent ?? one;
  }
  return one;
}

/** The baseline of something that reaches `above` and `below` it, over the baseline of the text around. */
export function riseWithin(around: ResolvedStyle, align: VerticalAlign | undefined, above: Sp, below: Sp): Sp {
  switch (align) {
    case "sub":
      return Math.round(around.style.size * SUB_SHIFT);
    case "super":
      return Math.round(around.style.size * SUPER_SHIFT);
    case "middle":
      return Math.round((around.xHeight - above + below) / 2);
    case "text-top":
      return around.format.glyphStyle.ascent - above;
    case "text-bottom":
      return below - around.format.glyphStyle.descent;
    default:
      return typeof align === "number" ? align : 0;
  }
}
