// Stage 3: turn stretches into atoms: shaped words, spaces, boxes and the edges of spans.
import { runWidth } from "../../backend/node/create.ts";
import type { Sp } from "../../core/sp.ts";
import { type Spelling, spell } from "../../core/spelling.ts";
import { CONTEXT_LENGTH } from "../../font/text-buffer.ts";
import type { ShapedWord } from "../../font/types.ts";
import {
  classify,
  FIXED_SPACE,
  IDEOGRAPHIC_SPACE,
  INVISIBLE,
  keepsEndSpaces,
  LETTER,
  OGHAM_SPACE,
  SPACE,
  TAB,
  TIE,
} from "./characters.ts";
import type { Piece } from "./collect.ts";
import type { Itemized, Stretch } from "./itemize.ts";
import type { Format } from "./resolved-style.ts";
import type { PlacedSpan } from "./spans.ts";
import { type WordSpace, wordSpaceOf } from "./word-space.ts";

/** At the end of a line a "space" vanishes or hangs, and a "blank" or a "tie" stays. A "gap" is no character, and vanishes. */
export type AtomKind =
  "word" | "space" | "blank" | "tie" | "gap" | "tab" | "newline" | "box" | "leader" | "marker" | "open" | "close";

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

/** Where words end besides at spaces. */
export interface Splits {
  /** Letters do not join across these indices. */
  readonly barriers: ReadonlySet<number> | undefined;
  readonly gaps: Uint8Array | undefined;
}

export function shape(source: Spelling, { stretches, bidi, isPlain }: Itemized, splits: Splits): Atom[] {
  const atoms: Atom[] = [];
  for (let index = 0; index < stretches.length; index++) {
    const stretch = stretches[index];
    const { kind, start, end, object, span } = stretch;
    if (kind === "text") shapeText(atoms, source, stretch, isPlain, splits);
    else if (kind === "open" || kind === "close") {
      const isLeft = (kind === "open") !== runsRightToLeft(span, bidi.rightToLeft);
      atoms.push(atom(kind, stretch, start, end, edgeWidth(span, isLeft)));
    } else atoms.push(atom(kind, stretch, start, end, object?.kind === "box" ? object.box.width : 0));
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
  source: Spelling,
  stretch: Stretch,
  isPlain: boolean,
  { barriers, gaps }: Splits,
): void {
  const { units } = source;
  const { format } = stretch;
  const { glyphStyle } = format;
  const { resolved } = stretch.span;
  const { style } = resolved;
  const { wordSpacing, wordSpace, orientation } = style;
  const spaceKind = keepsEndSpaces(style) ? "blank" : "space";
  let space: WordSpace | undefined;
  for (let start = stretch.start, end = start + 1; start < stretch.end; start = end++) {
    const code = units[start];
    const kind = orientation === "combined" ? LETTER : classify(code);
    const before = atoms.length > 0 && !wordSpace ? atoms[atoms.length - 1] : undefined;
    if (kind === LETTER) {
      if (orientation === "combined") end = stretch.end;
      else end = wordEnd(units, end, stretch.end, gaps);
      const word = isPlain
        ? format.shaper.shapeIn(source, start, end)
        : shapeInContext(source, barriers, format, start, end);
      if (before?.kind === spaceKind && before.format === format && !before.word)
        before.width += Math.round(
          (word.rightToLeft ? word.rightSpaceKern : word.leftSpaceKern) * glyphStyle.font.scale,
        );
      atoms.push(atom("word", stretch, start, end, runWidth(word, glyphStyle), word));
    } else if (kind === SPACE || kind === TIE) {
      space ??=
        wordSpace ??
        (format === resolved.format ? resolved.wordSpace : wordSpaceOf(format.shaper, glyphStyle.font, style));
      const word = before?.format === format ? before.word : undefined;
      const kern = word
        ? Math.round((word.rightToLeft ? word.leftSpaceKern : word.rightSpaceKern) * glyphStyle.font.scale)
        : 0;
      const width = space.width + kern + glyphStyle.letterSpacing + (wordSpace ? 0 : wordSpacing);
      atoms.push(
        atom(kind === SPACE ? spaceKind : "tie", stretch, start, end, width, undefined, space.stretch, space.shrink),
      );
    } else if (kind === FIXED_SPACE) {
      // One of these two has ink, and the other should be copied as what it is.
      const word = format.shaper.shape(source.text[start]);
      const isShown = code === OGHAM_SPACE || code === IDEOGRAPHIC_SPACE;
      atoms.push(atom(spaceKind, stretch, start, end, runWidth(word, glyphStyle), isShown ? word : undefined));
    } else if (kind !== INVISIBLE) atoms.push(atom(kind === TAB ? "tab" : "newline", stretch, start, end, 0));
  }
}

/** Every letter of a document passes here. A loop this small is optimised long before the one around it. */
function wordEnd(units: readonly number[], from: number, limit: number, gaps: Uint8Array | undefined): number {
  let end = from;
  for (; end < limit && (gaps === undefined || gaps[end] === 0); end++) {
    const code = units[end];
    if (code === 0x20 || ((code < 0x20 || code >= 0xa0) && classify(code) !== LETTER)) break;
  }
  return end;
}

/** Shapes part of the text so that its letters join those on either side, whatever their style. */
export function shapeInContext(
  source: Spelling,
  barriers: Splits["barriers"],
  { shaper }: Format,
  start: number,
  end: number,
  hyphen = "",
): ShapedWord {
  const { text, units } = source;
  const joinsBefore = start > 0 && mayJoin(units[start - 1]) && !barriers?.has(start);
  const joinsAfter = end < units.length && mayJoin(units[end]) && !barriers?.has(end);
  if (joinsBefore || joinsAfter) {
    const before = joinsBefore ? text.slice(Math.max(0, start - CONTEXT_LENGTH), start) : "";
    const after = joinsAfter ? text.slice(end, end + CONTEXT_LENGTH) : "";
    return shaper.shapePart(text.slice(start, end) + hyphen, before, after);
  }
  if (hyphen === "") return shaper.shapeIn(source, start, end);
  const hyphenated = spell(text.slice(start, end) + hyphen);
  return shaper.shapeIn(hyphenated, 0, hyphenated.units.length);
}

const mayJoin = (code: number): boolean =>
  code >= 0x600 && (code < 0x2e80 || code >= 0xa800) && code < 0xff00 && classify(code) === LETTER;
