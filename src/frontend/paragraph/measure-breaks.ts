// Sums up the atoms at each place where the text may break.

import { type Breakpoints, FRACTIONAL_ZERO, Totals } from "../../backend/linebreak/breakpoints.ts";
import { INFINITE_PENALTY } from "../../backend/node/nodes.ts";
import type { Sp } from "../../core/sp.ts";
import type { ShapedWord } from "../../font/types.ts";
import { BreakCosts } from "./break-costs.ts";
import { cutWidths } from "./cut-widths.ts";
import { FORCED_BREAK, HYPHEN_BREAK, NO_BREAK } from "./opportunities.ts";
import type { Prepared } from "./prepared.ts";
import type { Atom } from "./shape.ts";
import { hangs, resolveTab, spaceWidthOf } from "./tabs.ts";

export interface MeasureOptions {
  /** The index in the text at which the first line starts. */
  readonly from: number;
  /** Whether spaces stretch and shrink. */
  readonly elastic: boolean;
  /** For tabs: where the first line and later ones start, and where lines end. */
  readonly firstIndent: Sp;
  readonly laterIndent: Sp;
  readonly endEdge: Sp;
  /** Counts boxes at their least width. */
  readonly narrowest: boolean;
}

/** Fills the typesetter's breakpoints. An entry's item is the index of the atom in or before which it lies. */
export function measureBreaks(prepared: Prepared, opportunities: Uint8Array, options: MeasureOptions): Breakpoints {
  const walk = new Walk(prepared, opportunities, options);
  if (options.from === 0) walk.addStart();
  for (let index = 0; index < prepared.atoms.length; index++) walk.pass(index);
  walk.addEnd();
  return walk.points;
}

/** The totals at a break inside a word. */
const CUT = new Totals();

class Walk {
  readonly points: Breakpoints;
  private readonly costs: BreakCosts;
  /** Up to the current atom. */
  private readonly total = new Totals();
  /** The same without what would vanish or hang at the end of a line, and the atom before that. */
  private readonly visible = new Totals();
  private lastVisible: Atom | undefined = undefined;
  /** The opportunities up to this index of the text have been dealt with. */
  private seen = 0;
  /** For tabs: the total width at the edge of the line that the last forced break began. */
  private origin = FRACTIONAL_ZERO;

  constructor(
    private readonly prepared: Prepared,
    private readonly opportunities: Uint8Array,
    private readonly options: MeasureOptions,
  ) {
    this.points = prepared.typesetter.breakpoints;
    this.points.count = 0;
    this.costs = new BreakCosts(prepared, options.narrowest);
    this.origin = -options.firstIndent;
  }

  addStart(): void {
    const { atoms } = this.prepared;
    const startExtra = atoms.length > 0 ? this.costs.widthAtStart(atoms[0].start, atoms[0]) : 0;
    this.points.add(this.total, this.total, 0, startExtra, 0, false, 0, 0);
  }

  addEnd(): void {
    const { atoms, collected } = this.prepared;
    const endExtra = this.costs.widthAfter(this.lastVisible, FORCED_BREAK);
    const { length } = collected.units;
    this.points.add(this.visible, this.total, endExtra, 0, -INFINITE_PENALTY, false, length, atoms.length);
  }

  /** Adds the breaks before an atom and inside it, and then its size. */
  pass(index: number): void {
    const { opportunities } = this;
    const { from } = this.options;
    const atom = this.prepared.atoms[index];
    const { start, end, word } = atom;
    if (start > this.seen && (atom.kind === "word" || atom.kind === "space" || !this.clingsToLine(index))) {
      // Invisible characters have no atom, so more than one index can lie between two atoms.
      let kind = NO_BREAK;
      for (let at = this.seen + 1; at <= start; at++)
        if (kind !== FORCED_BREAK && opportunities[at] !== NO_BREAK) kind = opportunities[at];
      if (start === from || (kind !== NO_BREAK && start > from)) this.addBefore(index, kind);
      this.seen = start;
    }
    if (word !== undefined) {
      const first = from > start ? from : nextBreak(opportunities, start, end);
      if (first < end) this.addInside(index, word, first);
    }
    if (end - 1 > this.seen) this.seen = end - 1;
    this.addSize(index);
  }

  /** Whether the atom stays on the line before a break at its place. */
  private clingsToLine(index: number): boolean {
    const { atoms, collected } = this.prepared;
    const { kind, start, object } = atoms[index];
    if (kind !== "marker") return kind === "close" || kind === "gap";
    if (start === collected.text.length) return true;
    const before = collected.text[start - 1];
    const isBox = object?.kind === "marker" && object.standsForBox && atoms[index - 1]?.kind !== "open";
    return isBox ? before !== "\n" : !/\s/.test(before);
  }

  private addBefore(index: number, kind: number): void {
    const { total, visible, costs, options } = this;
    const atom = this.prepared.atoms[index];
    const { start } = atom;
    if (start === options.from || kind === FORCED_BREAK)
      this.origin = total.width - (start === options.from ? options.firstIndent : options.laterIndent);
    this.add(visible, total, costs.widthAfter(this.lastVisible, kind), kind, start, index);
    visible.copyFrom(total);
    this.lastVisible = undefined;
  }

  /** `first` is the first index in the word that starts a line. */
  private addInside(index: number, word: ShapedWord, first: number): void {
    const { opportunities, costs } = this;
    const atom = this.prepared.atoms[index];
    const widths = cutWidths(word, atom);
    for (let at = first; at < atom.end; at = nextBreak(opportunities, at, atom.end)) {
      const kind = opportunities[at];
      const width = widths[at - atom.start];
      const give = this.options.elastic ? width * this.prepared.expansion : 0;
      CUT.copyFrom(this.total);
      CUT.width += width;
      CUT.stretch += give;
      CUT.shrink += give;
      const endExtra = kind === HYPHEN_BREAK ? costs.widthOfHyphen(atom) : costs.widthAtCut(at, atom);
      this.add(CUT, CUT, endExtra, kind, at, index);
    }
  }

  private add(end: Totals, start: Totals, endExtra: Sp, kind: number, at: number, index: number): void {
    const { costs } = this;
    const atom = this.prepared.atoms[index];
    const hyphenated = costs.isHyphenated(kind, at);
    const penalty = costs.penalty(kind, hyphenated, at, atom);
    this.points.add(end, start, endExtra, costs.widthAtStart(at, atom), penalty, hyphenated, at, index);
  }

  private addSize(index: number): void {
    const { total, visible, options, prepared } = this;
    const atom = prepared.atoms[index];
    const { kind } = atom;
    const width = kind === "word" || kind === "space" ? atom.width : this.widthOfOther(index);
    total.width += width;
    if (options.elastic) {
      const give = kind === "word" ? width * prepared.expansion : 0;
      total.stretch += atom.stretch + give;
      total.shrink += atom.shrink + give;
    }
    if (kind === "space") return;
    if (kind === "word" || staysAtEnd(atom, prepared)) {
      visible.copyFrom(total);
      this.lastVisible = atom;
    } else if (kind === "open" || kind === "close") visible.width += width;
  }

  /** It also counts those that fill the line. */
  private widthOfOther(index: number): Sp {
    const { kind, width, object } = this.prepared.atoms[index];
    if (kind === "tab") return this.tabWidth(index);
    if (kind === "leader") this.total.fills++;
    return this.options.narrowest && object?.kind === "box" ? (object.minWidth ?? width) : width;
  }

  /** Exact on the first line after a forced break. On later lines, where its start is not yet known, a tab fills. */
  private tabWidth(index: number): Sp {
    const { atoms, style } = this.prepared;
    const x = this.total.width - this.origin;
    const { width } = resolveTab(atoms, index, x, style);
    if (x + width <= this.options.endEdge || (x <= this.options.endEdge && style.tabStops.length === 0)) return width;
    this.total.fills++;
    return spaceWidthOf(atoms[index]);
  }
}

/** The first opportunity after `at`, or else `limit`. */
function nextBreak(opportunities: Uint8Array, at: number, limit: number): number {
  let next = at + 1;
  while (next < limit && opportunities[next] === NO_BREAK) next++;
  return next;
}

/** Whether it shows at the end of a line, and the spaces before it with it. */
function staysAtEnd(atom: Atom, { style }: Prepared): boolean {
  const { kind } = atom;
  return (
    kind === "box" || kind === "leader" || kind === "blank" || kind === "tie" || (kind === "tab" && !hangs(atom, style))
  );
}
