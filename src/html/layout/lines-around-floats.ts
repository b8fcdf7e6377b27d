// Sets a paragraph beside floats. The breaker gets the shape that the floats leave, so the breaks are still optimal.
// The shape rests on a guess of the line heights: where a line proves it wrong, the rest is set again.
import { OVERFULL } from "../../backend/node/pack.ts";
import type { Sp } from "../../core/sp.ts";
import type { Line, LineSlot } from "../../frontend/paragraph/paragraph.ts";
import type { PreparedText } from "../inline/prepared.ts";
import type { InlinePoint } from "../inline/source.ts";
import { horizontal, SLACK } from "./edges.ts";
import { bandAt, clearanceOf, type FloatArea } from "./exclusions.ts";
import { isPostponed, measureFloat, placeFloat } from "./float.ts";
import { isCut, type Placed } from "./fragment.ts";
import type { Snap } from "./line-grid.ts";
import type { ContentArea, LayoutContext } from "./protocol.ts";
import { floatsAfterLastBreak } from "./trailing-floats.ts";

export interface LineState {
  readonly kind: "lines";
  /** Where in the text the next line starts. */
  readonly from: number;
  /** How many of the paragraph's floats have been placed. */
  readonly floatCount: number;
}

/** A line, with the floats that it calls and how things stand after it. */
export interface StackedLine {
  /** There is none if its floats have left it no room. */
  readonly line: Line | undefined;
  readonly y: Sp;
  readonly placedFloats: readonly Placed[] | undefined;
  readonly floats: FloatArea;
  readonly floatCount: number;
}

/** The shape reaches this many lines ahead at most. Lines past it are set again when they prove too wide or narrow. */
const MAX_SLOTS = 500;

type Outcome = "placed" | "again" | "full";

export function stackAroundFloats(
  context: LayoutContext,
  text: PreparedText,
  area: ContentArea,
  floats: FloatArea,
  state: LineState | undefined,
  snap: Snap | undefined,
): { stacked: StackedLine[]; remaining: number } {
  return new LineStack(context, text, area, floats, state?.from ?? 0, state?.floatCount ?? 0, snap).stack();
}

class LineStack {
  private readonly stacked: StackedLine[] = [];
  private placedFloats: Placed[] = [];
  private y: Sp = 0;
  /** The guess for all lines, and the least height that the next one is known to have. */
  private usualHeight: Sp;
  private nextHeight: Sp = 0;

  constructor(
    private readonly context: LayoutContext,
    private readonly text: PreparedText,
    private readonly area: ContentArea,
    private floats: FloatArea,
    private from: number,
    private floatCount: number,
    private readonly snap: Snap | undefined,
  ) {
    const { lines, start } = text.linesAt(area.width, from);
    const heights = lines.slice(start, start + 3).map(({ box }) => box.height + box.depth);
    this.usualHeight = Math.max(SLACK, Math.min(...heights));
  }

  stack(): { stacked: StackedLine[]; remaining: number } {
    const startsText = this.from === 0;
    for (;;) {
      this.context.environment.budget.check();
      const lines = this.text.lines(this.slots(), this.from, startsText ? this.stacked.length : undefined);
      let outcome: Outcome = "placed";
      let index = 0;
      for (; index < lines.length; index++) {
        outcome = this.add(lines[index], index === 0);
        if (outcome !== "placed") break;
      }
      if (outcome === "again") continue;
      if (
        outcome === "full" &&
        (this.mustPlace || this.placedFloats.some(({ fragment }) => fragment.isFirst && isCut(fragment)))
      )
        this.push(undefined);
      return { stacked: this.stacked, remaining: lines.length - index };
    }
  }

  private get mustPlace(): boolean {
    return this.area.urgency === "must" && this.stacked.length === 0;
  }

  private slots(): LineSlot[] {
    const end = clearanceOf(this.floats, "both");
    const slots: LineSlot[] = [];
    let [y, height] = [this.y, Math.max(this.usualHeight, this.nextHeight)];
    for (; y < end && slots.length < MAX_SLOTS; [y, height] = [y + height, this.usualHeight])
      slots.push(this.slotAt(y, height));
    return [...slots, { left: 0, width: this.area.width }];
  }

  private slotAt(y: Sp, height: Sp): LineSlot {
    const { left, right } = bandAt(this.floats, this.area.width, y, height, true);
    return { left, width: Math.max(0, right - left) };
  }

  private add(line: Line, isFresh: boolean): Outcome {
    if (this.snap) this.y = this.snap(line, this.y);
    const { area, y } = this;
    const height = line.box.height + line.box.depth;
    const slot = this.slotAt(y, height);
    const isWrong = slot.left !== line.box.shift || slot.width !== line.box.width;
    if (isWrong && (!isFresh || height > Math.max(this.usualHeight, this.nextHeight))) {
      this.nextHeight = height;
      return "again";
    }
    const calls = this.floatsIn(line);
    const beside = calls[0] && this.fitsBeside(calls[0], line);
    if (beside) return this.float(calls[0].point, y) ? "again" : "full";
    const { opensAt } = bandAt(this.floats, area.width, y, Math.max(height, this.usualHeight, this.nextHeight), true);
    if (opensAt !== undefined && line.box.badness === OVERFULL) {
      this.y = this.firstFit(opensAt, height, slot.width);
      return "again";
    }
    if (y + height > area.room + SLACK && (!this.mustPlace || this.placedFloats.length > 0)) return "full";
    for (const { point } of calls) this.float(point, y + height);
    this.push(line);
    [this.y, this.from, this.nextHeight] = [y + height, line.end, 0];
    return "placed";
  }

  /** Beside a shape, the text is set again only where the room has grown. */
  private firstFit(from: Sp, height: Sp, tooNarrow: Sp): Sp {
    for (let y = from; ; ) {
      const { left, right, opensAt } = bandAt(this.floats, this.area.width, y, height, true);
      if (opensAt === undefined || right - left > tooNarrow || y > this.area.room) return y;
      y = opensAt;
    }
  }

  private push(line: Line | undefined): void {
    const { y, placedFloats, floats, floatCount } = this;
    this.stacked.push({ line, y, placedFloats, floats, floatCount });
    this.placedFloats = [];
  }

  private floatsIn(line: Line): FloatCall[] {
    const calls = line.markers.flatMap(({ marker, x }) => {
      const point = marker.value as InlinePoint;
      return point.kind === "float" && point.number >= this.floatCount ? [{ point, x }] : [];
    });
    // Right-to-left text has them the other way round.
    return calls.sort((a, b) => a.point.number - b.point.number);
  }

  /** Whether there is room for a float on the line that calls it, beside the text that comes before. */
  private fitsBeside({ point, x }: FloatCall, line: Line): boolean {
    const offset = this.text.isRightToLeft ? line.box.shift + line.box.width - x : x - line.box.shift;
    if (this.context.recent(this.text.box, floatsAfterLastBreak).has(point.box)) return false;
    if (point.leads || Math.min(offset, line.naturalWidth) <= 0) return true;
    // What follows in a line that is too long already cannot move to the next.
    const before = line.box.badness !== OVERFULL ? Math.min(offset, line.naturalWidth) : line.naturalWidth;
    const { width, edges } = measureFloat(this.context, point.box, this.area);
    return before + width + horizontal(edges.margin) <= line.box.width + SLACK;
  }

  private float(point: FloatCall["point"], top: Sp): boolean {
    const urgency = this.mustPlace && this.placedFloats.length === 0 ? "must" : "strict";
    const result = placeFloat(this.context, point.box, this.area, this.floats, top, urgency);
    // A first letter stays with its word.
    if (isPostponed(result.placed.fragment) && point.leads && !point.box.element) return false;
    this.placedFloats.push(result.placed);
    this.floats = result.floats;
    this.floatCount = point.number + 1;
    return true;
  }
}

interface FloatCall {
  readonly point: InlinePoint & { readonly kind: "float" };
  readonly x: Sp;
}
