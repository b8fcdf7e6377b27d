// Content that is set at one width and can be cut to any height. Cutting changes nothing, so it can be tried again.
import { kern, vlist } from "../backend/node/create.ts";
import { assertDepth, isBox, ListBuilder, link } from "../backend/node/list.ts";
import type { Box, Node, VList } from "../backend/node/nodes.ts";
import { vpack } from "../backend/node/pack.ts";
import { findBreak } from "../backend/node/vsplit.ts";
import type { Sp } from "../core/sp.ts";
import type { CellContent } from "./table/model.ts";

export interface Galley {
  /** As much as fits into `height`, or `undefined` if nothing does. With `force`, it gives something even so. */
  cut(height: Sp, force: boolean): Cut | undefined;
  /** The same with its baselines whole multiples of `pitch` apart, if it can be set so. */
  onGrid?(pitch: Sp): Galley;
}

export interface Cut extends CellContent<Galley> {
  readonly box: Box;
  /** The boxes that `box` shows once, in reading order, where it paints them instead of holding them. */
  readonly inner?: () => readonly Cut[];
  /** The footnotes that it calls and brings along. */
  readonly notes?: readonly NoteSource[];
}

/** Sets a footnote at a width. One note is always the same function. */
export type NoteSource = (width: Sp) => Galley;

/** A float that reaches into a text from one side, and down to `height` below its top. `gap` is part of both sizes. */
export interface Intrusion {
  readonly side: "left" | "right";
  readonly width: Sp;
  readonly height: Sp;
  readonly gap: Sp;
}

/** A text's margins above and below are left out of its pieces, for whoever places them. */
export interface SpacedGalley {
  readonly galley: Galley;
  readonly margins?: { readonly top: Sp; readonly bottom: Sp };
  /** The same text around floats, if they leave it the width of its longest word. */
  readonly beside?: { leastWidth(): Sp; galley(floats: readonly Intrusion[]): Galley };
}

function addMarks(marks: unknown[], head: Node | null, depth: number): void {
  assertDepth(depth);
  for (let node = head; node; node = node.next) {
    if (node.kind === "hlist" || node.kind === "vlist") addMarks(marks, node.list, depth + 1);
    else if (node.kind === "startstop" && (typeof node.value === "string" || typeof node.value === "number"))
      marks.push(node.value);
  }
}

/** The values of the markers in a piece, in reading order, and the notes that it brings along. */
export function marksOf(cut: Cut, marks: unknown[] = []): unknown[] {
  if (cut.notes) marks.push(...cut.notes);
  else if (cut.inner) for (const inner of cut.inner()) marksOf(inner, marks);
  else if ("list" in cut.box) addMarks(marks, cut.box.list, 0);
  return marks;
}

/** From the top of a box to its first line of text. */
function firstBaseline(box: Box): Sp | undefined {
  if (box.kind !== "vlist") return box.kind === "hlist" ? box.height : undefined;
  let top = 0;
  for (let node = box.list; node; node = node.next) {
    if (isBox(node)) {
      const baseline = firstBaseline(node);
      if (baseline !== undefined) return top + baseline;
      top += node.height + node.depth;
    } else if (node.kind === "glue" || node.kind === "kern") top += node.width;
  }
  return undefined;
}

function cutOf(box: Box, rest?: Galley): Cut {
  return { box, height: box.height + box.depth, baseline: firstBaseline(box), rest };
}

/** A vertical list breaks as in `vsplit`; any other box stays whole. */
export class BoxGalley implements Galley {
  constructor(
    private readonly box: Box,
    /** Where the rest of a list starts. */
    private readonly from?: Node,
  ) {}

  cut(height: Sp, force: boolean): Cut | undefined {
    const { box, from } = this;
    const fits = !from && box.height + box.depth <= height;
    if (box.kind !== "vlist" || !box.list || (fits && !hasForcedBreak(box, height)))
      return fits || force ? cutOf(box) : undefined;
    const start = from ?? box.list;
    const end = findBreak(start, height, force);
    if (end === undefined) return undefined;
    // A box that is packed to more than its content needs has no break to offer.
    if (end === null && !from) return force ? cutOf(box) : undefined;
    const piece = new ListBuilder();
    let node: Node | null = start;
    for (; node && node !== end; node = node.next) piece.add({ ...node });
    // Space at the break vanishes, but a destination that stands in it does not.
    let rest: Node | null = node;
    for (; rest && !isBox(rest); rest = rest.next) if (rest.kind === "startstop") piece.add({ ...rest });
    const packed = Object.assign(vpack(piece.head), { width: box.width, tag: box.tag });
    return cutOf(packed, rest ? new BoxGalley(box, rest) : undefined);
  }
}

function hasForcedBreak(box: VList, height: Sp): boolean {
  return box.list?.next !== null && height < Number.POSITIVE_INFINITY && findBreak(box.list, height, true) !== null;
}

export interface StackEntry {
  readonly galley: Galley;
  /** The share of the spare width that goes to its left. */
  readonly align: number;
  /** Between it and the entry before, unless a break comes there. */
  readonly gap?: Sp;
  /** Whether it stands below the entry before only if it fits there whole. */
  readonly startsWhole?: boolean;
}

/** Galleys one below the other. */
export class StackGalley implements Galley {
  constructor(
    private readonly entries: readonly StackEntry[],
    private readonly width: Sp,
  ) {}

  cut(height: Sp, force: boolean): Cut | undefined {
    const cuts: Cut[] = [];
    const boxes: Node[] = [];
    let used = 0;
    for (const { galley, align, gap = 0, startsWhole } of this.entries) {
      const above = cuts.length > 0 ? gap : 0;
      const cut = galley.cut(height - used - above, force && cuts.length === 0);
      if (!cut || (cut.rest && startsWhole && cuts.length > 0)) break;
      if (above > 0) boxes.push(kern(above));
      const shift = Math.round(align * Math.max(0, this.width - cut.box.width));
      boxes.push({ ...vlist(link([{ ...cut.box }]), cut.box.width, cut.height), shift });
      cuts.push(cut);
      used += above + cut.height;
      if (cut.rest) break;
    }
    const last = cuts.at(-1);
    if (!last && this.entries.length > 0) return undefined;
    const entries = this.entries.slice(cuts.length);
    if (last?.rest) entries.unshift({ galley: last.rest, align: this.entries[cuts.length - 1].align });
    return {
      box: vlist(link(boxes), this.width, used),
      height: used,
      baseline: cuts[0]?.baseline,
      rest: entries.length > 0 ? new StackGalley(entries, this.width) : undefined,
      forced: last?.forced,
      inner: () => cuts,
    };
  }
}
