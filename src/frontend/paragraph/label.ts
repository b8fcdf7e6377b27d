// Most paragraphs of an invoice, a form or a table are a few Latin words in one font, and fit one line. They need no
// stage of the pipeline but shaping. A property test holds both ways to the same result.

import { glue, hlist, kern, phrase, run, runWidth } from "../../backend/node/create.ts";
import { ListBuilder } from "../../backend/node/list.ts";
import type { GlyphStyle, PhrasePart } from "../../backend/node/nodes.ts";
import type { Sp } from "../../core/sp.ts";
import { type Spelling, spell } from "../../core/spelling.ts";
import type { ShapedWord } from "../../font/types.ts";
import type { Typesetter } from "../typesetter.ts";
import { hasAll } from "./font-runs.ts";
import { BREAK } from "./opportunities.ts";
import { FIL, type Line, NO_MARKERS } from "./pack-line.ts";
import type { ResolvedStyle } from "./resolved-style.ts";
import type { ParagraphShape } from "./rooms.ts";
import type { ParagraphSource, ParagraphStyle, Span } from "./text.ts";
import { markUnicodeBreaks } from "./unicode-breaks.ts";

const LONGEST_LABEL = 120;
/** Latin words with single spaces around them. */
const LABEL = /^ ?(?:[!-~\u00a1-\u00ac\u00ae-\u024f\u2010-\u2027\u20ac]+(?: |$))+$/;
const SPACE = 0x20;

const opportunities = new Uint8Array(LONGEST_LABEL + 1);

export function labelOf(typesetter: Typesetter, { text: span, style }: ParagraphSource): Label | undefined {
  const text = span.items.length === 1 ? span.items[0] : undefined;
  if (typeof text !== "string" || text.length > LONGEST_LABEL || !isBare(span) || !isPlainParagraph(style))
    return undefined;
  const resolved = typesetter.resolve(span.style);
  if (!resolved.isPlain || !LABEL.test(text)) return undefined;
  const source = spell(text);
  const { units } = source;
  // Tagged text keeps the space at the end of a line.
  if (units[units.length - 1] === SPACE && typesetter.document.tagged) return undefined;
  return hasAll(resolved.font, source, 0, units.length) ? new Label(source, resolved, span, style) : undefined;
}

const isBare = ({ frame, link, decorations, offset, bidi, annotation }: Span): boolean =>
  (frame ?? link ?? decorations ?? offset ?? bidi ?? annotation) === undefined;

const isPlainParagraph = ({ direction, dropCap, hangingPunctuation, alignLast }: ParagraphStyle): boolean =>
  direction !== "rtl" && alignLast !== "justify" && !dropCap && !hangingPunctuation;

export class Label {
  /** Words, and a space between each two. */
  private readonly parts: PhrasePart[] = [];
  private width: Sp = 0;
  private stretch: Sp = 0;
  private shrink: Sp = 0;
  /** Where the first word starts. */
  private readonly start: number;

  constructor(
    private readonly source: Spelling,
    private readonly resolved: ResolvedStyle,
    private readonly span: Span,
    private readonly style: ParagraphStyle,
  ) {
    const { units } = source;
    const { shaper, glyphStyle } = resolved.format;
    let previous: ShapedWord | undefined;
    this.start = units[0] === SPACE ? 1 : 0;
    for (let start = this.start, end = start; start < units.length; start = ++end) {
      while (end < units.length && units[end] !== SPACE) end++;
      const word = shaper.shapeIn(source, start, end);
      if (previous) this.addSpace(previous, word);
      this.add(word, runWidth(word, glyphStyle), 0, 0);
      previous = word;
    }
  }

  get maxWidth(): Sp {
    return Math.max(0, this.style.firstLineIndent + this.width);
  }

  /** As a paragraph's, unless a word can break. */
  get minWidth(): Sp | undefined {
    const { source, parts, style } = this;
    const { wraps, overflowWrap } = this.span.style;
    if (!wraps) return this.maxWidth;
    if (overflowWrap === "anywhere") return undefined;
    opportunities.fill(0);
    markUnicodeBreaks(source, opportunities, BREAK);
    let widest = 0;
    let piece = style.firstLineIndent + parts[0].width;
    for (let at = this.start + 1, part = 0; at < source.units.length; at++) {
      if (source.units[at - 1] === SPACE) {
        part += 2;
        if (opportunities[at] === BREAK) widest = Math.max(widest, piece);
        piece = parts[part].width + (opportunities[at] === BREAK ? style.hangingIndent : piece + parts[part - 1].width);
      } else if (opportunities[at] === BREAK) return undefined;
    }
    return Math.max(widest, piece);
  }

  /** All of it, if it fits the first line. */
  lineIn(shape: ParagraphShape): Line | undefined {
    const { parts, style, resolved } = this;
    const { units } = this.source;
    const { format } = resolved;
    const measure = typeof shape === "number" ? shape : shape[0].width;
    const naturalWidth = style.firstLineIndent + this.width;
    // A space at the end is seldom wider than the em, and has its say in how a line that tight is broken.
    if (naturalWidth + (units[units.length - 1] === SPACE ? resolved.font.size : 0) > measure) return undefined;
    const align = style.alignLast ?? style.align;
    const isFlushRight = align === "right" || align === "end";
    const { tag } = this.span;
    const drawn: GlyphStyle = tag ? { ...format.glyphStyle, tag } : format.glyphStyle;
    const { word, width } = parts[0];
    const list = new ListBuilder();
    if (style.firstLineIndent !== 0) list.add(kern(style.firstLineIndent));
    if (isFlushRight || align === "center") list.add(glue(0, 1, 0, FIL));
    list.add(word && parts.length === 1 ? run(word, drawn, width) : phrase(parts, drawn));
    if (!isFlushRight) list.add(glue(0, 1, 0, FIL));
    const box = hlist(list.head, measure, format.above, format.below);
    box.glueOrder = FIL;
    box.glueSet = (measure - naturalWidth) / (align === "center" ? 2 : 1);
    box.shift = typeof shape === "number" ? 0 : shape[0].left;
    return {
      box,
      naturalWidth,
      stretch: this.stretch,
      shrink: this.shrink,
      end: units.length - this.start,
      isHyphenated: false,
      markers: NO_MARKERS,
    };
  }

  private addSpace(before: ShapedWord, after: ShapedWord): void {
    const { resolved } = this;
    const { scale } = resolved.font;
    const { width, stretch, shrink } = resolved.wordSpace;
    const kerning = Math.round(before.rightSpaceKern * scale) + Math.round(after.leftSpaceKern * scale);
    this.add(undefined, width + kerning, stretch, shrink);
  }

  private add(word: ShapedWord | undefined, width: Sp, stretch: Sp, shrink: Sp): void {
    this.parts.push({ word, width, stretch, shrink });
    this.width += width;
    this.stretch += stretch;
    this.shrink += shrink;
  }
}
