// What may reach out of a line at its two ends: protruding and hanging punctuation, and the blank halves of East Asian marks.
import { runWidth } from "../../backend/node/create.ts";
import type { Sp } from "../../core/sp.ts";
import { blankHalf, punctuationOf } from "./east-asian.ts";
import { protrusion } from "./protrusion.ts";
import type { Atom } from "./shape.ts";
import type { ParagraphStyle, TextStyle } from "./text.ts";

/** https://drafts.csswg.org/css-text-3/#hanging-punctuation-property */
const OPENS = /[\p{Ps}\p{Pi}\p{Pf}'"\u3000]/u;
const CLOSES = /[\p{Pe}\p{Pi}\p{Pf}'"]/u;
const STOPS = /[、。，．､｡﹐-﹒]/;

export class LineEdges {
  constructor(
    private readonly text: string,
    private readonly style: ParagraphStyle,
  ) {}

  /** How far the character at `at`, which is in `atom`, reaches out before its line. */
  before(at: number, atom: Atom): Sp {
    const { text, style } = this;
    const char = text[at];
    if (!atom.word || !char) return 0;
    if (at === 0 && hangsIn(atom, "first") && OPENS.test(char)) return widthOf(char, atom);
    const own = atom.span.source.style;
    const startsParagraph = at === 0 || text[at - 1] === "\n";
    const trims = own.spacingTrim?.startsWith("trim") || (own.spacingTrim === "space-first" && !startsParagraph);
    if (trims && punctuationOf(char, own) === "opening") return blankHalf(char, atom.format);
    return style.hangingPunctuation ? protrusion(char, atom.format, "start") : 0;
  }

  /** How far it always reaches out after its line. */
  after(at: number, atom: Atom): Sp {
    const { text, style } = this;
    const char = text[at];
    if (!atom.word || !char) return 0;
    if (at === text.length - 1 && hangsIn(atom, "last") && CLOSES.test(char)) return widthOf(char, atom);
    if (STOPS.test(char) && hangsIn(atom, "force-end")) return widthOf(char, atom);
    if (STOPS.test(char) && hangsIn(atom, "allow-end")) return 0;
    if (atom.span.source.style.spacingTrim === "trim-both" && this.blankAfter(at, atom))
      return this.blankAfter(at, atom);
    return style.hangingPunctuation ? protrusion(char, atom.format, "end") : 0;
  }

  /** How far it reaches out if the line is too short otherwise. */
  atMostAfter(at: number, atom: Atom): Sp {
    const char = this.text[at];
    if (!atom.word || !char) return 0;
    if (STOPS.test(char) && hangsIn(atom, "allow-end")) return widthOf(char, atom);
    return Math.max(this.after(at, atom), this.blankAfter(at, atom));
  }

  private blankAfter(at: number, { span, format }: Atom): Sp {
    const { style } = span.source;
    const isTrimmed = style.spacingTrim !== "space-all" && punctuationOf(this.text[at], style) === "closing";
    return isTrimmed ? blankHalf(this.text[at], format) : 0;
  }
}

const widthOf = (char: string, { format }: Atom): Sp => runWidth(format.shaper.shape(char), format.glyphStyle);

const hangsIn = ({ span }: Atom, place: NonNullable<TextStyle["hangs"]>[number]): boolean =>
  span.source.style.hangs?.includes(place) === true;
