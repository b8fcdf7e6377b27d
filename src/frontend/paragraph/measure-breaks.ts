// Sums up the atoms at each place where the text may break.

import { type Breakpoints, FRACTIONAL_ZERO, Totals } from "../../backend/linebreak/breakpoints.ts";
import { LAST_RESORT_PENALTY } from "../../backend/linebreak/first-fit.ts";
import { runWidth } from "../../backend/node/create.ts";
import { INFINITE_PENALTY } from "../../backend/node/nodes.ts";
import type { Sp } from "../../core/sp.ts";
import { GLYPH_ADVANCE, GLYPH_CLUSTER, GLYPH_STRIDE, type ShapedWord } from "../../font/types.ts";
import { spacingAfter } from "./gaps.ts";
import { BREAK, FORCED_BREAK, HYPHEN_BREAK, LAST_RESORT_BREAK, NO_BREAK } from "./opportunities.ts";
import type { Prepared } from "./prepared.ts";
import { protrusion } from "./protrusion.ts";
import type { Format } from "./resolved-style.ts";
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
  readonly narrowest?: boolean;
}

/** Starting a line with a dash is allowed, but looks like dialogue or a list. */
const BEFORE_DASH_PENALTY = 100;
/** A hyphen in the last word would leave a scrap of it for the last line, so it costs this many times as much. */
const LAST_WORD_FACTOR = 5;

export function hyphenOf({ span }: Atom): string {
  return span.source.style.hyphenCharacter ?? "-";
}

/** Fills the typesetter's breakpoints. An entry's item is the index of the atom in or before which it lies. */
export function measureBreaks(prepared: Prepared, opportunities: Uint8Array, options: MeasureOptions): Breakpoints {
  const walk = new Walk(prepared, opportunities, options);
  walk.run();
  return walk.points;
}

class Walk {
  readonly points: Breakpoints;
  private readonly text: string;
  private readonly lastWordStart: number;
  /** Up to the current atom, and the same without trailing spaces. */
  private readonly total = new Totals();
  private readonly visible = new Totals();
  private lastVisible: Atom | undefined;
  /** The total width at which the line would start that the last forced break began. */
  private origin = FRACTIONAL_ZERO;
  private hyphenFormat: Format | undefined;
  private hyphenWidth = 0;

  constructor(
    private readonly prepared: Prepared,
    private readonly opportunities: Uint8Array,
    private readonly options: MeasureOptions,
  ) {
    this.points = prepared.typesetter.breakpoints;
    this.points.count = 0;
    this.text = prepared.collected.text;
    this.lastWordStart = this.text.lastIndexOf(" ", this.text.length - 2) + 1;
    this.origin = -options.firstIndent;
  }

  run(): void {
    const { atoms } = this.prepared;
    const { from } = this.options;
    const { total, visible, opportunities } = this;
    if (from === 0) this.points.add(total, total, 0, -this.protrusionAtStart(0), 0, false, 0, 0);
    let looked = 0;
    for (let index = 0; index < atoms.length; index++) {
      const atom = atoms[index];
      if (atom.start > looked && (atom.kind === "word" || atom.kind === "space" || !this.clingsToLine(index))) {
        // Invisible characters have no atom, so more than one index can lie between two atoms.
        let kind = NO_BREAK;
        for (let at = looked + 1; at <= atom.start; at++)
          if (kind !== FORCED_BREAK && opportunities[at]) kind = opportunities[at];
        if (kind || atom.start === from) this.addBefore(index, kind);
        looked = atom.start;
      }
      if (atom.word) this.addInside(index, atom.word);
      looked = Math.max(looked, atom.end - 1);
      this.advance(index);
    }
    this.points.add(
      visible,
      total,
      -this.protrusionAtEnd(),
      0,
      -INFINITE_PENALTY,
      false,
      this.text.length,
      atoms.length,
    );
  }

  /** Whether the atom stays on the line before a break at its place. */
  private clingsToLine(index: number): boolean {
    const { atoms } = this.prepared;
    const { kind, start, object } = atoms[index];
    if (kind === "close" || kind === "gap") return true;
    if (object?.kind === "marker" && object.standsForBox && atoms[index - 1]?.kind !== "open")
      return this.text[start - 1] !== "\n" || start === this.text.length;
    if (kind === "marker") return start === this.text.length || !/\s/.test(this.text[start - 1]);
    return false;
  }

  private advance(index: number): void {
    const { total, visible, options } = this;
    const atom = this.prepared.atoms[index];
    const { kind } = atom;
    const width =
      kind === "tab"
        ? this.tabWidth(index)
        : options.narrowest && atom.object?.kind === "box"
          ? (atom.object.minWidth ?? atom.width)
          : atom.width;
    total.width += width;
    if (kind === "leader") total.fills++;
    if (options.elastic) {
      const give = kind === "word" ? width * this.prepared.expansion : 0;
      total.stretch += atom.stretch + give;
      total.shrink += atom.shrink + give;
    }
    if (kind === "open" || kind === "close") visible.width += width;
    else if (
      kind !== "space" &&
      kind !== "gap" &&
      kind !== "newline" &&
      kind !== "marker" &&
      !(kind === "tab" && hangs(atom, this.prepared.style))
    ) {
      visible.copyFrom(total);
      this.lastVisible = atom;
    }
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

  private addBefore(index: number, kind: number): void {
    const { start } = this.prepared.atoms[index];
    const { from } = this.options;
    if (start < from) return;
    if (start === from) this.origin = this.total.width - this.options.firstIndent;
    else if (kind === FORCED_BREAK) this.origin = this.total.width - this.options.laterIndent;
    const last = this.lastVisible;
    const { edges } = this.prepared;
    const endExtra =
      kind === HYPHEN_BREAK && last ? this.hyphenExtra(last) : edges ? -this.protrusionAtEnd() : FRACTIONAL_ZERO;
    const startExtra = edges ? -this.protrusionAtStart(index) : FRACTIONAL_ZERO;
    this.add(this.visible, this.total, endExtra, startExtra, kind, start, index);
    this.visible.copyFrom(this.total);
    this.lastVisible = undefined;
  }

  /**
   * Widths come from the word's own glyphs. They miss only the kerning at the cut, for which the word spaces make up
   * when the line is packed and its parts are shaped anew.
   */
  private addInside(index: number, word: ShapedWord): void {
    const atom = this.prepared.atoms[index];
    const { opportunities } = this;
    const { from } = this.options;
    let advances: Float64Array | undefined;
    for (let at = Math.max(atom.start + 1, from); at < atom.end; at++) {
      const kind = opportunities[at];
      if (kind === NO_BREAK && at !== from) continue;
      advances ??= advancesBefore(word, atom);
      const before = advances[at - atom.start];
      const cut = CUT;
      cut.copyFrom(this.total);
      cut.width += before;
      const give = this.options.elastic ? before * this.prepared.expansion : 0;
      cut.stretch += give;
      cut.shrink += give;
      const endExtra = kind === HYPHEN_BREAK ? this.hyphenExtra(atom) : -this.overhangAfter(at - 1, atom, true);
      this.add(cut, cut, endExtra, -(this.prepared.edges?.before(at, atom) ?? 0), kind, at, index);
    }
  }

  private add(
    end: Totals,
    start: Totals,
    endExtra: Sp,
    startExtra: Sp,
    kind: number,
    position: number,
    item: number,
  ): void {
    const before = this.text.charCodeAt(position - 1);
    const hyphenated = kind === HYPHEN_BREAK || (kind === BREAK && (before === 0x2d || before === 0x2010));
    let penalty = 0;
    if (kind === FORCED_BREAK) penalty = -INFINITE_PENALTY;
    else if (kind === LAST_RESORT_BREAK) penalty = LAST_RESORT_PENALTY;
    else if (hyphenated) {
      const factor = position > this.lastWordStart ? LAST_WORD_FACTOR : 1;
      penalty = Math.min(factor * this.prepared.style.hyphenPenalty, LAST_RESORT_PENALTY - 1);
    } else if (this.text.charCodeAt(position) === 0x2014 && before !== 0x20) penalty = BEFORE_DASH_PENALTY;
    else {
      const { object } = this.prepared.atoms[item];
      if (object?.kind === "box") penalty = object.letter?.penalty ?? 0;
    }
    this.points.add(end, start, endExtra, startExtra, penalty, hyphenated, position, item);
  }

  private hyphenExtra(atom: Atom): Sp {
    const { format } = atom;
    if (format !== this.hyphenFormat) {
      const hyphen = hyphenOf(atom);
      this.hyphenFormat = format;
      this.hyphenWidth = runWidth(format.shaper.shape(hyphen), format.glyphStyle);
      if (this.prepared.style.hangingPunctuation) this.hyphenWidth -= protrusion(hyphen.at(-1), format, "end");
    }
    return this.hyphenWidth;
  }

  /** `isCut` says that the line ends inside the atom. */
  private overhangAfter(at: number, atom: Atom, isCut: boolean): Sp {
    const { edges, movesSpacing } = this.prepared;
    const spacing = isCut && movesSpacing ? spacingAfter(atom) : 0;
    if (!edges) return spacing;
    return (
      spacing +
      (this.options.narrowest && !atom.span.source.style.hangs ? edges.after(at, atom) : edges.atMostAfter(at, atom))
    );
  }

  private protrusionAtEnd(): Sp {
    return this.lastVisible ? this.overhangAfter(this.lastVisible.end - 1, this.lastVisible, false) : 0;
  }

  private protrusionAtStart(index: number): Sp {
    const { atoms, edges } = this.prepared;
    return edges && index < atoms.length ? edges.before(atoms[index].start, atoms[index]) : 0;
  }
}

const CUT = new Totals();
let scratch = new Float64Array(64);

/** By index in the word: the width of the text before it. A ligature's width is shared among its letters. */
function advancesBefore(word: ShapedWord, { format, start, end, width }: Atom): Float64Array {
  const { store, first, text, rightToLeft } = word;
  const length = end - start;
  if (scratch.length <= length) scratch = new Float64Array(2 * length + 2);
  const advances = scratch;
  const { font, letterSpacing } = format.glyphStyle;
  const count = text.length === length ? (word.end - first) / GLYPH_STRIDE : 0;
  let cluster = 0;
  let sum = 0;
  advances[0] = 0;
  for (let i = 0; i <= count; i++) {
    const glyph = first + (rightToLeft ? count - 1 - i : i) * GLYPH_STRIDE;
    const next = i < count ? store[glyph + GLYPH_CLUSTER] : length;
    if (next > cluster) {
      sum = i < count ? sum + letterSpacing : width;
      const base = advances[cluster];
      for (let at = cluster + 1; at <= next; at++)
        advances[at] = Math.round(base + ((sum - base) * (at - cluster)) / (next - cluster));
      cluster = next;
    }
    if (i < count) sum += store[glyph + GLYPH_ADVANCE] * font.scale;
  }
  return advances;
}
