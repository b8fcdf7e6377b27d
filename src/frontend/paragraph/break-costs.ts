// What a break costs: its penalty, and what it adds to the width of the lines on either side. That is negative where
// something reaches out of them.

import { LAST_RESORT_PENALTY } from "../../backend/linebreak/first-fit.ts";
import { runWidth } from "../../backend/node/create.ts";
import { INFINITE_PENALTY } from "../../backend/node/nodes.ts";
import type { Sp } from "../../core/sp.ts";
import { spacingAfter } from "./gaps.ts";
import { BREAK, FORCED_BREAK, HYPHEN_BREAK, LAST_RESORT_BREAK } from "./opportunities.ts";
import type { Prepared } from "./prepared.ts";
import { protrusion } from "./protrusion.ts";
import type { Format } from "./resolved-style.ts";
import type { Atom } from "./shape.ts";

const SPACE = 0x20;
const HYPHEN_MINUS = 0x2d;
const HYPHEN = 0x2010;
const EM_DASH = 0x2014;

/** Starting a line with a dash is allowed, but looks like dialogue or a list. */
const BEFORE_DASH_PENALTY = 100;
/** A hyphen in the last word would leave a scrap of it for the last line, so it costs this many times as much. */
const LAST_WORD_FACTOR = 5;

export function hyphenOf({ span }: Atom): string {
  return span.source.style.hyphenCharacter ?? "-";
}

/** A break of some `kind` lies before the index `at` of the text, which is in or at the start of `atom`. */
export class BreakCosts {
  private readonly units: readonly number[];
  private readonly lastWordStart: number;
  private hyphenFormat: Format | undefined = undefined;
  private hyphenWidth = 0;

  /** With `narrowest`, only what always reaches out of a line counts. */
  constructor(
    private readonly prepared: Prepared,
    private readonly narrowest: boolean,
  ) {
    this.units = prepared.collected.units;
    this.lastWordStart = this.units.lastIndexOf(SPACE, -2) + 1;
  }

  /** Whether the line ends in a hyphen, added or not. */
  isHyphenated(kind: number, at: number): boolean {
    const before = this.units[at - 1];
    return kind === HYPHEN_BREAK || (kind === BREAK && (before === HYPHEN_MINUS || before === HYPHEN));
  }

  penalty(kind: number, isHyphenated: boolean, at: number, { object }: Atom): number {
    const { units } = this;
    if (kind === FORCED_BREAK) return -INFINITE_PENALTY;
    if (kind === LAST_RESORT_BREAK) return LAST_RESORT_PENALTY;
    if (isHyphenated) {
      const factor = at > this.lastWordStart ? LAST_WORD_FACTOR : 1;
      return Math.min(factor * this.prepared.style.hyphenPenalty, LAST_RESORT_PENALTY - 1);
    }
    if (at < units.length && units[at - 1] !== SPACE && units[at] === EM_DASH) return BEFORE_DASH_PENALTY;
    return object?.kind === "box" ? (object.letter?.penalty ?? 0) : 0;
  }

  /** For the line that starts there. */
  widthAtStart(at: number, atom: Atom): Sp {
    const { edges } = this.prepared;
    return edges ? -edges.before(at, atom) : 0;
  }

  /** For a line that ends after its `last` visible atom, if it has one. */
  widthAfter(last: Atom | undefined, kind: number): Sp {
    if (last === undefined) return 0;
    return kind === HYPHEN_BREAK ? this.widthOfHyphen(last) : 0 - this.overhang(last.end - 1, last);
  }

  /** For a line that ends inside a word, without a hyphen. */
  widthAtCut(at: number, atom: Atom): Sp {
    return 0 - (this.prepared.movesSpacing ? spacingAfter(atom) : 0) - this.overhang(at - 1, atom);
  }

  widthOfHyphen(atom: Atom): Sp {
    const { format } = atom;
    if (format !== this.hyphenFormat) {
      const hyphen = hyphenOf(atom);
      this.hyphenFormat = format;
      this.hyphenWidth = runWidth(format.shaper.shape(hyphen), format.glyphStyle);
      if (this.prepared.style.hangingPunctuation) this.hyphenWidth -= protrusion(hyphen.at(-1), format, "end");
    }
    return this.hyphenWidth;
  }

  /** Of the character at `last`, at the end of a line. */
  private overhang(last: number, atom: Atom): Sp {
    const { edges } = this.prepared;
    if (!edges) return 0;
    return this.narrowest && !atom.span.source.style.hangs ? edges.after(last, atom) : edges.atMostAfter(last, atom);
  }
}
