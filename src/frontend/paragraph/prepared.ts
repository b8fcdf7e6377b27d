// Stages 1 to 3, which do not depend on the width.

import type { Place } from "../../core/errors.ts";
import type { Sp } from "../../core/sp.ts";
import type { Typesetter } from "../typesetter.ts";
import type { Levels } from "./bidi.ts";
import { type Collected, collect, type Piece } from "./collect.ts";
import { findGaps, mayHaveGaps, withGaps } from "./gaps.ts";
import { addHyphenation } from "./hyphens.ts";
import { itemize } from "./itemize.ts";
import { findBarriers, joinWords } from "./joined-words.ts";
import { LineEdges } from "./line-edges.ts";
import { findOpportunities } from "./opportunities.ts";
import { type Atom, atom, shape } from "./shape.ts";
import type { PlacedSpan } from "./spans.ts";
import type { ParagraphSource, ParagraphStyle } from "./text.ts";

/** A paragraph's text, shaped. Where it may break is found only if it turns out not to fit one line. */
export class Prepared {
  readonly style: ParagraphStyle;
  readonly place: Place | undefined;
  readonly collected: Collected;
  readonly atoms: readonly Atom[];
  readonly bidi: Levels;
  readonly barriers: ReadonlySet<number> | undefined;
  /** Left out, nothing reaches out of a line. */
  readonly edges: LineEdges | undefined;
  readonly hasGaps: boolean;
  readonly hasTabs: boolean;
  /** Whether atoms end without their letter spacing. */
  readonly movesSpacing: boolean;
  /** How far glyphs may widen or narrow. */
  readonly expansion: number;
  private readonly isPlain: boolean;
  private plainBreaks: Uint8Array | undefined = undefined;
  private hyphenBreaks: Uint8Array | undefined = undefined;

  constructor(
    readonly typesetter: Typesetter,
    source: ParagraphSource,
  ) {
    const justified = source.style.align === "justify";
    this.style = source.style;
    this.place = source.place;
    this.expansion = justified || source.style.breaker ? source.style.fontExpansion : 0;
    this.collected = collect(typesetter, source);
    const itemized = itemize(this.collected, source.style.isPlainText ? "plaintext" : source.style.direction);
    const { collected, style } = this;
    const { text, pieces } = collected;
    this.bidi = itemized.bidi;
    this.isPlain = itemized.isPlain;
    // A tab is not plain text.
    this.hasTabs = !this.isPlain && text.includes("\t");
    this.barriers = pieces.length > 1 ? findBarriers(itemized.stretches) : undefined;
    const gaps = mayHaveGaps(collected, style, this.isPlain) ? this.findGaps() : undefined;
    this.movesSpacing = style.trimsSpacing === true && pieces.some(hasLetterSpacing);
    this.hasGaps = gaps !== undefined || this.movesSpacing;
    this.edges = style.hangingPunctuation || pieces.some(mayHang) || gaps ? new LineEdges(text, style) : undefined;
    let atoms = shape(collected, itemized, { barriers: this.barriers, gaps });
    if (pieces.length > 1) joinWords(collected, atoms, this.barriers, gaps);
    if (this.hasGaps) atoms = withGaps(text, atoms, gaps, this.movesSpacing);
    this.atoms = style.indentAfterBreak ? withIndents(atoms, style.indentAfterBreak) : atoms;
  }

  /** The direction of its first line. */
  get rightToLeft(): boolean {
    return this.bidi.rightToLeft;
  }

  opportunities(hyphenated: boolean): Uint8Array {
    this.plainBreaks ??= findOpportunities(this.collected, this.isPlain);
    if (!hyphenated) return this.plainBreaks;
    this.hyphenBreaks ??= addHyphenation(
      this.typesetter,
      this.collected,
      this.plainBreaks,
      this.place,
      this.style.hyphenatesAddresses,
    );
    return this.hyphenBreaks;
  }

  private findGaps(): Uint8Array {
    return findGaps(this.collected, this.style, () => this.opportunities(false));
  }
}

const mayHang = ({ span }: Piece): boolean => span.source.style.hangs !== undefined;

function hasLetterSpacing(piece: Piece): boolean {
  for (let span: PlacedSpan | undefined = piece.span; span; span = span.parent)
    if (span.source.style.letterSpacing !== 0) return true;
  return false;
}

function withIndents(atoms: readonly Atom[], indent: Sp): Atom[] {
  return atoms.flatMap((each, index) =>
    atoms[index - 1]?.kind === "newline"
      ? [atom("blank", { ...each, object: undefined }, each.start, each.start, indent), each]
      : each,
  );
}
