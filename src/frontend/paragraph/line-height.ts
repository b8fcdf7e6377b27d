// How far a line reaches above and below its baseline (CSS 2, 10.8).
import type { Sp } from "../../core/sp.ts";
import type { Atom } from "./shape.ts";
import { type PlacedSpan, riseWithin } from "./spans.ts";
import type { InlineBox, Span } from "./text.ts";

interface Reach {
  above: Sp;
  below: Sp;
}

type Anchor = Span | InlineBox;

export class LineHeight implements Reach {
  /** What is aligned with the top or the bottom of the line. */
  private groups: Map<Anchor, Reach> | undefined = undefined;

  constructor(
    public above: Sp,
    public below: Sp,
  ) {}

  extend(anchor: Anchor | undefined, above: Sp, below: Sp): void {
    const reach = anchor ? (this.groups?.get(anchor) ?? { above, below }) : this;
    reach.above = Math.max(reach.above, above);
    reach.below = Math.max(reach.below, below);
    if (anchor) this.groups = (this.groups ?? new Map()).set(anchor, reach);
  }

  alignGroups(): void {
    if (!this.groups) return;
    for (const [{ verticalAlign }, { above, below }] of this.groups) {
      const missing = Math.max(0, above + below - this.above - this.below);
      this[verticalAlign === "top" ? "below" : "above"] += missing;
    }
  }

  /** The baseline of an anchor above that of the line. */
  riseOf(anchor: Anchor | undefined): Sp {
    const reach = anchor && this.groups?.get(anchor);
    if (!reach) return 0;
    return anchor.verticalAlign === "top" ? this.above - reach.above : reach.below - this.below;
  }
}

/** What a box is aligned with the line's top or bottom by: itself, a span around it, or nothing. */
export function anchorOf(box: InlineBox, span: PlacedSpan): Anchor | undefined {
  return box.verticalAlign === "top" || box.verticalAlign === "bottom" ? box : span.anchor;
}

/** A box's baseline above that of the line or of its anchor. */
export function riseOf(inline: InlineBox, span: PlacedSpan): Sp {
  if (anchorOf(inline, span) === inline) return 0;
  return span.rise + riseWithin(span.resolved, inline.verticalAlign, inline.box.height, inline.box.depth);
}

export function measureHeight(atoms: readonly Atom[], root: PlacedSpan): LineHeight {
  const line = new LineHeight(root.above, root.below);
  let previous: Atom | undefined;
  for (let index = 0; index < atoms.length; index++) {
    const atom = atoms[index];
    const { span, format, object } = atom;
    if (object?.kind === "box") {
      const rise = riseOf(object, span);
      line.extend(anchorOf(object, span), object.box.height + rise, object.box.depth - rise);
    }
    if (span === previous?.span && format === previous.format) continue;
    line.extend(span.anchor, span.above, span.below);
    // Fallback fonts open the line only where no leading is set.
    if (span.source.style.leading === undefined)
      line.extend(span.anchor, format.above + span.rise, format.below - span.rise);
    previous = atom;
  }
  line.alignGroups();
  return line;
}
