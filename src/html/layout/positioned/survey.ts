// What the fragments of a containing block tell of its absolutely positioned descendants. Positions are "joined": from
// the corner of the content box, as if the fragments lay one below the other.
import type { Rect } from "../../../backend/paint/matrix.ts";
import type { Sp } from "../../../core/sp.ts";
import type { Box, InlineSpan } from "../../boxes/box.ts";
import { paddingBox, replacePlaceholders, type StaticPosition } from "../absolute.ts";
import { type Fragment, isCut, type Placed } from "../fragment.ts";
import { relativeOffset } from "../walk.ts";
import type { Descendant } from "./descendants.ts";

type Corners = Partial<Record<"start" | "end", Rect>>;

export class Survey {
  readonly found = new Map<Box, StaticPosition>();
  private readonly corners = new Map<InlineSpan | Box, Corners>();
  /** The padding box, as far as it has been seen. */
  block: Rect = { x: 0, y: 0, width: 0, height: 0 };

  /** It starts with what `earlier` knows, and leaves that unchanged. */
  constructor(earlier?: Survey) {
    if (!earlier) return;
    this.found = new Map(earlier.found);
    this.corners = new Map(earlier.corners);
    this.block = earlier.block;
  }

  /** Takes in a fragment whose content starts `above` from the top. Returns the boxes whose placeholders it holds. */
  add(fragment: Fragment, above: Sp, isSpent: boolean, takes: (box: Box) => boolean): Set<Box> {
    const here = new Set<Box>();
    replacePlaceholders(fragment, (position) => {
      const { box, origin, part } = position;
      if (!takes(box)) return undefined;
      here.add(box);
      this.found.set(box, {
        ...position,
        origin: { ...origin, y: origin.y + above },
        part: part && { ...part, y: part.y + above },
      });
      return undefined;
    });
    for (const child of fragment.children) {
      this.addCorner(child, 0, above);
      if (child.fragment.line)
        for (const inner of child.fragment.children) this.addCorner(inner, child.x, above + child.y);
    }
    if (!isSpent) {
      const own = paddingBox(fragment);
      const y = fragment.isFirst ? own.y : this.block.y;
      const height = above + own.y + own.height - y;
      this.block = { ...own, y, height: isCut(fragment) ? Math.max(height, this.block.height) : height };
    }
    return here;
  }

  private addCorner({ x, y, fragment: { width, height }, corner }: Placed, left: Sp, top: Sp): void {
    if (!corner) return;
    const rect = { x: left + x, y: top + y, width, height };
    this.corners.set(corner.of, { ...this.corners.get(corner.of), [corner.edge]: rect });
  }

  /** The containing block of a box, and its static position, both where relative spans have moved them. */
  placesOf({ box, origin, part }: StaticPosition, descendant: Descendant | undefined): [block: Rect, origin: Rect] {
    const span = descendant?.spans.at(-1);
    const { start, end = start } = this.corners.get(span ?? box) ?? {};
    if (part || !start || !end) return [part ?? this.block, origin];
    // Over several lines, the block reaches from the start of the span to its end (https://drafts.csswg.org/css-position-3/#def-cb).
    const isRtl = start.y === end.y ? end.x < start.x : span?.style.direction === "rtl";
    const width = Math.max(0, isRtl ? start.x - end.x : end.x - start.x);
    let [right, down] = [0, 0];
    for (const { style } of descendant?.spans ?? []) {
      const offset = relativeOffset(style, this.block.width, undefined);
      [right, down] = [right + offset[0], down + offset[1]];
    }
    return [
      {
        x: (isRtl ? start.x - width : start.x) + right,
        y: start.y + down,
        width,
        height: Math.max(0, end.y + end.height - start.y),
      },
      { ...origin, x: origin.x + right, y: origin.y + down },
    ];
  }
}
