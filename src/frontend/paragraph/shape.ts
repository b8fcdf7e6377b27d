// Stage 3: turn stretches into atoms: shaped words, spaces, boxes and the edges of spans.
import { runWidth } from "../../backend/node/create.ts";
import type { Sp } from "../../core/sp.ts";
import type { ShapedWord } from "../../font/types.ts";
import type { Piece } from "./collect.ts";
import type { Itemized, Stretch } from "./itemize.ts";
import type { Format } from "./resolved-style.ts";
import { UNSPACED_SCRIPTS } from "./scripts.ts";
import type { PlacedSpan } from "./spans.ts";

/** A "space" vanishes at the end of a line and a "tie" does not. A "gap" lets unspaced scripts stretch. */
export type AtomKind =
  "word" | "space" | "tie" | "gap" | "tab" | "newline" | "box" | "leader" | "marker" | "open" | "close";

export interface Atom {
  readonly kind: AtomKind;
  readonly start: number;
  readonly end: number;
  width: Sp;
  readonly stretch: Sp;
  readonly shrink: Sp;
  readonly level: number;
  readonly span: PlacedSpan;
  readonly format: Format;
  readonly word: ShapedWord | undefined;
  readonly object: Piece["object"];
}

/** How far a word space gives, as shares of its width. These are TeX's. */
const SPACE_STRETCH = 1 / 2;
const SPACE_SHRINK = 1 / 3;
/** How far a gap stretches, as a share of the size. */
const GAP_STRETCH = 1 / 12;
/** HarfBuzz looks no further for joining. */
const CONTEXT_LENGTH = 10;

const [LETTER, SPACE, TIE, FIXED_SPACE, TAB, NEWLINE, INVISIBLE] = [0, 1, 2, 3, 4, 5, 6];

function classify(code: number): number {
  if (code > 0x20 && code < 0xa0) return LETTER;
  if (code === 0x20) return SPACE;
  if (code === 0xa0) return TIE;
  if (code < 0x20) return code === 0x0a ? NEWLINE : code === 0x09 ? TAB : LETTER;
  if (code < 0x2000) return code === 0x061c ? INVISIBLE : LETTER;
  if (code <= 0x200a) return code === 0x2007 ? LETTER : FIXED_SPACE;
  if (code === 0x200b || code === 0x200e || code === 0x200f || code === 0x2060 || code === 0xfeff) return INVISIBLE;
  return (code >= 0x202a && code <= 0x202e) || (code >= 0x2066 && code <= 0x2069) ? INVISIBLE : LETTER;
}

export function atom(
  kind: AtomKind,
  from: Stretch | Atom,
  start: number,
  end: number,
  width: Sp,
  word?: ShapedWord,
  stretch: Sp = 0,
  shrink: Sp = 0,
): Atom {
  return {
    kind,
    start,
    end,
    width,
    stretch,
    shrink,
    level: from.level,
    span: from.span,
    format: from.format,
    word,
    object: from.object,
  };
}

/** `gapsAt` is given for justified text, and tells where the text may break. */
export function shape(
  text: string,
  { stretches, rightToLeft, isPlain }: Itemized,
  gapsAt: (() => Uint8Array) | undefined,
): Atom[] {
  const atoms: Atom[] = [];
  for (const stretch of stretches) {
    const { kind, start, end, object } = stretch;
    if (kind === "text")
      shapeText(atoms, text, stretch, isPlain, gapsAt && UNSPACED_SCRIPTS.has(stretch.script) ? gapsAt() : undefined);
    else if (kind === "open" || kind === "close")
      atoms.push(
        atom(
          kind,
          stretch,
          start,
          end,
          edgeWidth(stretch.span, (kind === "open") !== runsRightToLeft(stretch.span, rightToLeft)),
        ),
      );
    else atoms.push(atom(kind, stretch, start, end, object?.kind === "box" ? object.box.width : 0));
  }
  return atoms;
}

export function runsRightToLeft({ source }: PlacedSpan, paragraphDoes: boolean): boolean {
  return source.bidi && source.bidi.direction !== "auto" ? source.bidi.direction === "rtl" : paragraphDoes;
}

function edgeWidth({ source: { frame } }: PlacedSpan, left: boolean): Sp {
  if (!frame) return 0;
  return left ? frame.marginLeft + frame.insetLeft : frame.marginRight + frame.insetRight;
}

function shapeText(
  atoms: Atom[],
  text: string,
  stretch: Stretch,
  isPlain: boolean,
  gaps: Uint8Array | undefined,
): void {
  const { format } = stretch;
  const { glyphStyle } = format;
  const { size, wordSpacing, wordSpace, orientation } = stretch.span.source.style;
  let spaceWidth = -1;
  for (let start = stretch.start, end = start + 1; start < stretch.end; start = end++) {
    const kind = orientation === "combined" ? LETTER : classify(text.charCodeAt(start));
    if (kind === LETTER) {
      if (orientation === "combined") end = stretch.end;
      while (end < stretch.end && classify(text.charCodeAt(end)) === LETTER && !gaps?.[end]) end++;
      if (gaps?.[start] && atoms.at(-1)?.kind === "word")
        atoms.push(atom("gap", stretch, start, start, 0, undefined, Math.round(size * GAP_STRETCH)));
      const word = isPlain || gaps ? format.shaper.shape(text, start, end) : shapeInContext(text, format, start, end);
      const before = atoms.length > 0 ? atoms[atoms.length - 1] : undefined;
      if (before?.kind === "space" && before.format === format && !wordSpace)
        before.width += Math.round(
          (word.rightToLeft ? word.rightSpaceKern : word.leftSpaceKern) * glyphStyle.font.scale,
        );
      atoms.push(atom("word", stretch, start, end, runWidth(word, glyphStyle), word));
    } else if (wordSpace && (kind === SPACE || kind === TIE)) {
      const { width, stretch: give, shrink } = wordSpace;
      const spaced = width + glyphStyle.letterSpacing;
      atoms.push(atom(kind === SPACE ? "space" : "tie", stretch, start, end, spaced, undefined, give, shrink));
    } else if (kind === SPACE || kind === TIE) {
      if (spaceWidth < 0) spaceWidth = Math.round(format.shaper.shape(" ").width * glyphStyle.font.scale);
      const before = atoms.length > 0 ? atoms[atoms.length - 1] : undefined;
      const word = before?.format === format ? before.word : undefined;
      const kern = word
        ? Math.round((word.rightToLeft ? word.leftSpaceKern : word.rightSpaceKern) * glyphStyle.font.scale)
        : 0;
      const width = spaceWidth + kern + glyphStyle.letterSpacing + wordSpacing;
      atoms.push(
        atom(
          kind === SPACE ? "space" : "tie",
          stretch,
          start,
          end,
          width,
          undefined,
          Math.round(spaceWidth * SPACE_STRETCH),
          Math.round(spaceWidth * SPACE_SHRINK),
        ),
      );
    } else if (kind === FIXED_SPACE)
      atoms.push(atom("space", stretch, start, end, runWidth(format.shaper.shape(text[start]), glyphStyle)));
    else if (kind !== INVISIBLE) atoms.push(atom(kind === TAB ? "tab" : "newline", stretch, start, end, 0));
  }
}

/** Shapes part of the text so that its letters join those on either side, whatever their style. */
export function shapeInContext(text: string, { shaper }: Format, start: number, end: number, hyphen = ""): ShapedWord {
  const joins = (at: number): boolean =>
    at >= 0 && at < text.length && text.charCodeAt(at) >= 0x600 && classify(text.charCodeAt(at)) === LETTER;
  const part = text.slice(start, end) + hyphen;
  if (!joins(start - 1) && !joins(end)) return shaper.shape(part);
  return shaper.shapePart(
    part,
    text.slice(Math.max(0, start - CONTEXT_LENGTH), start),
    text.slice(end, end + CONTEXT_LENGTH),
  );
}
