// The operators of a text object (ISO 32000-1, 9.3 and 9.4).
import { SP_PER_PT } from "../../core/sp.ts";
import type { ComposedWord } from "../../font/pairs/composed-word.ts";
import {
  GLYPH_ADVANCE,
  GLYPH_CLUSTER,
  GLYPH_ID,
  GLYPH_STRIDE,
  GLYPH_X_OFFSET,
  GLYPH_Y_OFFSET,
  type ShapedWord,
} from "../../font/types.ts";
import type { ContentStream } from "../../pdf/content-stream.ts";
import type { GlyphStyle } from "../node/nodes.ts";
import type { TextStream } from "../paint/text-stream.ts";
import type { Character, Encoder, PdfFont } from "./encoder.ts";
import { GLYPH_ROOM, LONGEST_STEP, writeCharacter } from "./string-bytes.ts";

/** How far a glyph may lie from its place so that the stream repeats itself and compresses: 5 µm. */
const TOLERANCE = 0.015 * SP_PER_PT;
/** Where a thousandth of the em is more than this, steps need decimals. */
const COARSEST_STEP = 2 * TOLERANCE;
/** tan 12°. */
const SYNTHETIC_SLANT = 0.2126;
/** The outline's stroke, as a share of the size. */
const SYNTHETIC_BOLD = 0.03;

/** Text rendering modes (9.3.6). */
const [FILL, STROKE, FILL_AND_STROKE, INVISIBLE] = [0, 1, 2, 3];

const roundTo = (value: number, steps: number): number => Math.round(value * steps) / steps;
/** `Math.round` would branch. */
const nearest = (value: number): number => Math.floor(value + 0.5) | 0;

/** For a pen that is `ahead` of the next glyph's place by less than the longest step. */
const wholeStep = (ahead: number, likely: number, unit: number): number =>
  Math.abs(ahead - likely * unit) > TOLERANCE || Math.abs(likely) > LONGEST_STEP ? nearest(ahead / unit) : likely;

const NO_BYTES: DataView = new DataView(new ArrayBuffer(0));

/** Puts characters at their places, with the fewest operators. It follows the reader's pen, so no error adds up. */
export class TextObject {
  private readonly out: ContentStream;
  private view = NO_BYTES;
  private viewed: Uint8Array | undefined = undefined;
  private open: "nothing" | "text" | "string" = "nothing";
  private font: PdfFont | undefined;
  /** The font of the open string, if whole steps will do in it. */
  private stringFont: PdfFont | undefined = undefined;
  /** The text state as the stream has it, in points and per cent. */
  private size = 0;
  private spacing = 0;
  private scaling = 100;
  private slant = 0;
  private mode = FILL;
  private lineX = 0;
  private lineY = 0;
  /** Where the reader's pen is, in scaled points. The baseline is NaN until the line is set. */
  private pen = 0;
  private baseline = Number.NaN;
  /** In scaled points: a thousandth of the em, and what the reader adds after each character. */
  private unit = 0;
  private gap = 0;
  /** In scaled points, as the layout has them: a font unit, and the letter spacing. */
  private across = 0;
  private tracking = 0;
  /** The step that came last between words, as a whole number. */
  private lastStep = 0;

  constructor(private readonly painter: TextStream) {
    this.out = painter.out;
  }

  setStyle(style: GlyphStyle, widening: number): void {
    const { font, letterSpacing } = style;
    const { out } = this;
    if (this.open === "nothing") this.begin();
    const size = roundTo(font.size / SP_PER_PT, 1e4);
    const spacing = roundTo(letterSpacing / SP_PER_PT, 1e3);
    const scaling = roundTo(100 * widening, 100);
    const slant = font.syntheticSlant ? SYNTHETIC_SLANT : 0;
    if (size !== this.size) this.font = this.stringFont = undefined;
    if (spacing !== this.spacing) this.endArray().number(spacing).write("Tc ");
    if (scaling !== this.scaling) this.endArray().number(scaling).write("Tz ");
    if (this.mode !== FILL || font.syntheticBold || style.stroke || style.unfilled) this.setMode(style, size);
    if (slant !== this.slant) {
      this.endArray();
      out.numbers([1, 0, slant, 1, 0, 0], 4).write("Tm ");
      this.lineX = this.lineY = 0;
      this.baseline = Number.NaN;
    }
    this.size = size;
    this.spacing = spacing;
    this.scaling = scaling;
    this.slant = slant;
    this.unit = (size * scaling * SP_PER_PT) / 100_000;
    this.gap = (spacing * scaling * SP_PER_PT) / 100;
    this.across = font.scale * widening;
    this.tracking = letterSpacing * widening;
  }

  /** Shows a word in which each glyph stands for the text up to the next one. */
  showWord(encoder: Encoder, { store, first, end, text }: ShapedWord, x: number, y: number): void {
    const { across, tracking } = this;
    const { length } = text;
    const thousandths = 1000 / encoder.face.unitsPerEm;
    let left = x;
    let kern = 0;
    for (let at = first; at < end; at += GLYPH_STRIDE) {
      const textEnd = at + GLYPH_STRIDE < end ? store[at + GLYPH_STRIDE + GLYPH_CLUSTER] : length;
      const character = encoder.encode(store[at + GLYPH_ID], text, store[at + GLYPH_CLUSTER], textEnd);
      const wanted = left + store[at + GLYPH_X_OFFSET] * across;
      const lifted = y + (store[at + GLYPH_Y_OFFSET] * across * 100) / this.scaling;
      if (at === first) this.showFirst(character, wanted, lifted);
      else this.show(character, wanted, lifted, nearest(kern * thousandths));
      kern = character.advance - store[at + GLYPH_ADVANCE];
      left += store[at + GLYPH_ADVANCE] * across + tracking;
    }
  }

  /** Nearly all glyphs of a document pass here, so those that go on with the open string are written in place. */
  showLetters(encoder: Encoder, { pairs, source, start, stop }: ComposedWord, x: number, y: number): void {
    const { out, unit, gap, across, tracking } = this;
    const { units } = source;
    const { glyphs } = pairs;
    const thousandths = 1000 / encoder.face.unitsPerEm;
    let letter = units[start];
    let character = encoder.encodeUnit(glyphs[letter], letter);
    this.showFirst(character, x, y);
    let view = this.reserve(stop - start);
    let { length } = out;
    let { pen, stringFont } = this;
    let left = x;
    for (let at = start + 1; at < stop; at++) {
      const next = units[at];
      const advance = pairs.advanceBefore(letter, next);
      letter = next;
      const likely = nearest((character.advance - advance) * thousandths);
      left += advance * across + tracking;
      character = encoder.encodeUnit(glyphs[letter], letter);
      if (character.font === stringFont && Math.abs(pen - left) < LONGEST_STEP * unit) {
        const step = wholeStep(pen - left, likely, unit);
        length = writeCharacter(view, length, step, character);
        pen += (character.width - step) * unit + gap;
      } else {
        out.length = length;
        this.pen = pen;
        this.show(character, left, y, likely);
        view = this.reserve(stop - at);
        ({ length } = out);
        ({ pen, stringFont } = this);
      }
    }
    out.length = length;
    this.pen = pen;
  }

  /** In a justified line the steps between words are alike. */
  private showFirst(character: Character, x: number, y: number): void {
    const step = this.show(character, x, y, Math.abs(this.pen - x) <= TOLERANCE ? 0 : this.lastStep);
    if (step !== 0) this.lastStep = nearest(step);
  }

  /** Takes the `likely` step, in whole thousandths of the em to the left, if it leads near enough. Returns the step taken. */
  show(character: Character, x: number, y: number, likely: number): number {
    const { unit, out } = this;
    const ahead = this.pen - x;
    const goesOn = character.font === this.stringFont && y === this.baseline && Math.abs(ahead) < LONGEST_STEP * unit;
    const step = goesOn ? wholeStep(ahead, likely, unit) : this.moveTo(character.font, x, y, likely);
    out.length = writeCharacter(this.reserve(1), out.length, goesOn ? step | 0 : 0, character);
    this.pen += (character.width - step) * unit + this.gap;
    return step;
  }

  /** Ends the array of strings, so that other operators can follow. */
  endArray(): ContentStream {
    if (this.open === "string") {
      this.out.write(")]TJ\n");
      this.open = "text";
      this.stringFont = undefined;
    }
    return this.out;
  }

  /** The text state outlives the text object, so it goes back to the defaults. */
  close(): void {
    if (this.open === "nothing") return;
    const out = this.endArray();
    if (this.spacing !== 0) out.write("0 Tc ");
    if (this.scaling !== 100) out.write("100 Tz ");
    if (this.mode !== FILL) out.write("0 Tr ");
    out.write("ET\n");
    this.open = "nothing";
  }

  /** Readies a string for a character, with whatever operators that takes. Returns the step taken. */
  private moveTo(font: PdfFont, x: number, y: number, likely: number): number {
    if (font !== this.font) this.setFont(font);
    const { unit } = this;
    let step = likely;
    if (y !== this.baseline || !(Math.abs(this.pen - x) < LONGEST_STEP * unit)) {
      this.startLine(x, y);
      step = 0;
    } else if (Math.abs(this.pen - likely * unit - x) > TOLERANCE) {
      step = roundTo((this.pen - x) / unit, unit > COARSEST_STEP ? 100 : 1);
    }
    if (step !== 0 || this.open !== "string") this.startString(step);
    this.stringFont = unit <= COARSEST_STEP ? font : undefined;
    return step;
  }

  /** Makes room for this many glyphs, and returns the stream's bytes. */
  private reserve(count: number): DataView {
    const { out } = this;
    out.reserve(count * GLYPH_ROOM);
    if (out.bytes !== this.viewed) {
      this.viewed = out.bytes;
      this.view = new DataView(out.bytes.buffer, out.bytes.byteOffset, out.bytes.length);
    }
    return this.view;
  }

  private begin(): void {
    this.out.write("BT ");
    this.open = "text";
    this.font = undefined;
    this.spacing = this.slant = this.lineX = this.lineY = 0;
    this.mode = FILL;
    this.scaling = 100;
    this.baseline = Number.NaN;
  }

  private setMode({ font, color, stroke, unfilled }: GlyphStyle, size: number): void {
    const strokes = stroke !== undefined || (font.syntheticBold && !unfilled);
    const mode = unfilled ? (strokes ? STROKE : INVISIBLE) : strokes ? FILL_AND_STROKE : FILL;
    this.endArray();
    if (mode !== this.mode) this.out.number(mode).write("Tr ");
    this.mode = mode;
    if (!strokes) return;
    this.painter.setColor(stroke?.color ?? color, true);
    this.painter.setStroke(
      stroke ? { width: stroke.width / SP_PER_PT } : { width: size * SYNTHETIC_BOLD, join: "round" },
    );
  }

  private setFont(font: PdfFont): void {
    this.font = font;
    this.endArray().write(this.painter.resources.use("Font", font.ref)).number(this.size, 4).write("Tf ");
  }

  private startLine(x: number, y: number): void {
    const up = roundTo(y / SP_PER_PT - this.lineY, 1e3);
    const right = roundTo(x / SP_PER_PT - this.lineX - up * this.slant, 1e3);
    this.endArray().number(right).number(up).write("Td");
    this.lineX += right + up * this.slant;
    this.lineY += up;
    this.pen = this.lineX * SP_PER_PT;
    this.baseline = y;
  }

  private startString(step: number): void {
    const { out } = this;
    out.write(this.open === "string" ? ")" : "[");
    // The string's bracket takes the place of the space after the number.
    if (step !== 0) out.number(step, 2).length--;
    out.write("(");
    this.open = "string";
  }
}
