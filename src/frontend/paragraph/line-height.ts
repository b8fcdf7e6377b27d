// How far a line reaches above and below its baseline (CSS 2, 10.8).
import type { Sp } from "../../core/sp.ts";
import type { Atom } from "./shape.ts";
import { type PlacedSpan, riseWithin } from "./spans.ts";
import type { InlineBox, Span } from "./text.ts";

interface Reach {
  above: Sp;
  below: Sp;
}

export interface LineHeight extends Reach {
  /** The baselines of what is aligned with the top or the bottom of the line. */
  anchors: Map<Span | InlineBox, Sp> | undefined;
}

/** What a box is aligned with the line's top or bottom by: itself, a span around it, or nothing. */
export function anchorOf(box: InlineBox, span: PlacedSpan): Span | InlineBox | undefined {
  return box.verticalAlign === "top" || box.verticalAlign === "bottom" ? box : span.anchor;
}

/** A box's baseline above that of the line or of its anchor. */
export function riseOf(inline: InlineBox, span: PlacedSpan): Sp {
  if (anchorOf(inline, span) === inline) return 0;
  return span.rise + riseWithin(span.resolved, inline.verticalAlign, inline.box.height, inline.box.depth);
}

export function measureHeight(atoms: readonly Atom[], root: PlacedSpan): LineHeight {
  const line: LineHeight = { above: root.above, below: root.below, anchors: undefined };
  let groups: Map<Span | InlineBox, Reach> | undefined;
  const extend = (anchor: Span | InlineBox | undefined, above: Sp, below: Sp): void => {
    const reach = anchor ? (groups?.get(anchor) ?? { above, below }) : line;
    reach.above = Math.max(reach.above, above);
    reach.below = Math.max(reach.below, below);
    if (anchor) groups = (groups ?? new Map()).set(anchor, reach);
  };
  let previous: Atom | undefined;
  for (const atom of atoms) {
    const { span, format, object } = atom;
    if (object?.kind === "box") {
      const rise = riseOf(object, span);
      extend(anchorOf(object, span), object.box.height + rise, object.box.depth - rise);
    }
    if (span === previous?.span && format === previous.format) continue;
    extend(span.anchor, span.above, span.below);
    // Fallback fonts open the line only where no leading is set.
    if (span.source.style.leading === undefined)
      extend(span.anchor, format.above + span.rise, format.below - span.rise);
    previous = atom;
  }
  if (groups) alignGroups(line, groups);
  return line;
}

function alignGroups(line: LineHeight, groups: Map<Span | InlineBox, Reach>): void {
  for (const [{ verticalAlign }, { above, below }] of groups) {
    const missing = Math.max(0, above + below - line.above - line.below);
    line[verticalAlign === "top" ? "below" : "above"] += missing;
  }
  line.anchors = new Map();
  for (const [anchor, { above, below }] of groups) {
    line.anchors.set(anchor, anchor.verticalAlign === "top" ? line.above - above : below - line.below);
  }
}
