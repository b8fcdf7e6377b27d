// Stages 1 to 3, which do not depend on the width.
import type { Place } from "../../core/errors.ts";
import type { Typesetter } from "../typesetter.ts";
import { type Collected, collect } from "./collect.ts";
import { itemize } from "./itemize.ts";
import { addHyphenation, findOpportunities } from "./opportunities.ts";
import { type Atom, shape } from "./shape.ts";
import type { ParagraphSource, ParagraphStyle } from "./text.ts";

/** A paragraph's text, shaped. Where it may break is found only if it turns out not to fit one line. */
export class Prepared {
  readonly style: ParagraphStyle;
  readonly place: Place | undefined;
  readonly collected: Collected;
  readonly atoms: readonly Atom[];
  readonly rightToLeft: boolean;
  readonly isBidi: boolean;
  /** How far glyphs may widen or narrow. */
  readonly expansion: number;
  private readonly isPlain: boolean;
  private plainBreaks: Uint8Array | undefined;
  private hyphenBreaks: Uint8Array | undefined;

  constructor(
    readonly typesetter: Typesetter,
    source: ParagraphSource,
  ) {
    const justified = source.style.align === "justify";
    this.style = source.style;
    this.place = source.place;
    this.expansion = justified || source.style.breaker ? source.style.fontExpansion : 0;
    this.collected = collect(typesetter, source);
    typesetter.document.environment.budget.check(BYTES_PER_CHARACTER * this.collected.text.length);
    const itemized = itemize(this.collected, source.style.direction);
    this.rightToLeft = itemized.rightToLeft;
    this.isBidi = itemized.isBidi;
    this.isPlain = itemized.isPlain;
    this.atoms = shape(
      this.collected.text,
      itemized,
      justified && !this.isPlain ? () => this.opportunities(false) : undefined,
    );
  }

  opportunities(hyphenated: boolean): Uint8Array {
    this.plainBreaks ??= findOpportunities(this.collected, this.isPlain);
    if (!hyphenated) return this.plainBreaks;
    this.hyphenBreaks ??= addHyphenation(this.typesetter, this.collected, this.plainBreaks);
    return this.hyphenBreaks;
  }
}

/** About what atoms, breakpoints and nodes take. */
const BYTES_PER_CHARACTER = 100;
