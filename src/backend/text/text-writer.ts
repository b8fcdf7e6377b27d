import { ComposedWord } from "../../font/pairs/composed-word.ts";
import type { PaddedWord } from "../../font/shaped-word.ts";
import { GLYPH_STRIDE } from "../../font/types.ts";
import type { Glyph, GlyphStyle } from "../node/nodes.ts";
import type { TextStream } from "../paint/text-stream.ts";
import { carriersOf, WIDTHLESS } from "./carriers.ts";
import { EmbeddedFonts } from "./embedded-fonts.ts";
import { BLANK, type Character, type Encoder } from "./encoder.ts";
import { TextObject } from "./text-object.ts";

/**
 * Writes glyphs into a painter's stream. The painter has set the fill colour and the marked content.
 * Positions are scaled points (with a fraction) on the baseline, before `style.rise`. `widening` is 1 for natural width.
 */
export class TextWriter {
  private readonly text: TextObject;
  private fonts: EmbeddedFonts | undefined = undefined;
  private current: { style: GlyphStyle; widening: number; encoder: Encoder } | undefined = undefined;
  /** Glyphs that carry no text. They wait for the end of the text object, so as not to break up its words. */
  private readonly silent: { character: Character; style: GlyphStyle; widening: number; x: number; y: number }[] = [];
  /** Of the last word, if that ran from right to left. */
  private rightToLeftBaseline = Number.NaN;

  constructor(private readonly painter: TextStream) {
    this.text = new TextObject(painter);
  }

  showWord(word: PaddedWord, style: GlyphStyle, x: number, baseline: number, widening: number): void {
    if (style.font.size === 0) return;
    if (word instanceof ComposedWord) {
      this.rightToLeftBaseline = Number.NaN;
      this.text.showLetters(this.select(style, widening), word, x, baseline + style.rise);
    } else if (word.first < word.end) this.showShapedWord(word, style, x, baseline + style.rise, widening);
  }

  private showShapedWord(word: PaddedWord, style: GlyphStyle, x: number, y: number, widening: number): void {
    const encoder = this.select(style, widening);
    this.rightToLeftBaseline = word.rightToLeft ? y : Number.NaN;
    const { first, end, text } = word;
    const isOneToOne = word.clusterCount * GLYPH_STRIDE === end - first;
    if (
      word.rightToLeft ||
      word.padding ||
      !isOneToOne ||
      (text.length !== word.clusterCount && WIDTHLESS.test(text))
    ) {
      this.showClusters(encoder, word, style, x, y, widening);
      return;
    }
    this.text.showWord(encoder, word, x, y);
  }

  showSpace(style: GlyphStyle, x: number, baseline: number, widening: number): void {
    if (style.font.size === 0) return;
    // pdf.js puts right-to-left words in order only as far as the font stays the same.
    const follows = this.rightToLeftBaseline === baseline + style.rise ? this.current?.encoder : undefined;
    const encoder = follows ?? this.select(style, widening);
    this.text.show(encoder.encodeSpace(), x, baseline + style.rise, 0);
  }

  showGlyph(glyph: Glyph, style: GlyphStyle, x: number, baseline: number, widening: number): void {
    if (style.font.size === 0) return;
    const encoder = this.select(style, widening);
    const character = encoder.encode(glyph.id, glyph.components, 0, glyph.components.length);
    const [left, y] = [x + glyph.xOffset * widening, baseline + style.rise + glyph.yOffset];
    if (glyph.components) this.text.show(character, left, y, 0);
    else this.silent.push({ character, style, widening, x: left, y });
  }

  /** Ends the text object, if one is open. */
  close(): void {
    if (this.silent.length > 0) this.showSilentGlyphs();
    this.current = undefined;
    this.text.close();
  }

  private select(style: GlyphStyle, widening: number): Encoder {
    const { current } = this;
    const isSame = current !== undefined && current.style === style && current.widening === widening;
    return isSame ? current.encoder : this.change(style, widening);
  }

  private change(style: GlyphStyle, widening: number): Encoder {
    this.fonts ??= this.painter.document.part(EmbeddedFonts);
    const encoder = this.fonts.encoderFor(style.font.face, style.color, style.upright);
    this.text.setStyle(style, widening);
    this.current = { style, widening, encoder };
    return encoder;
  }

  private showClusters(
    encoder: Encoder,
    word: PaddedWord,
    style: GlyphStyle,
    x: number,
    y: number,
    widening: number,
  ): void {
    const { scale } = style.font;
    const across = scale * widening;
    let pen = x;
    const clusters = carriersOf(word, encoder);
    const padded = word.padding ? clusters.at(-1)?.carriers.findLast(({ advance }) => advance > 0) : undefined;
    // What carries the marks of the padded glyph follows it.
    let passed = 0;
    for (const cluster of clusters) {
      for (const carrier of cluster.carriers) {
        const { glyph, text, x: left, advance } = carrier;
        const padding = carrier === padded ? (word.padding ?? 0) : 0;
        const character =
          glyph === BLANK || padding !== 0
            ? encoder.encodeWithAdvance(glyph, text, advance + padding)
            : encoder.encode(glyph, text, 0, text.length);
        this.text.show(character, pen + (left + passed) * across, y, 0);
        passed += padding;
      }
      for (const { glyph, x: left, y: up } of cluster.silent) {
        if (glyph !== 0 && glyph === encoder.spaceGlyph) continue;
        this.silent.push({
          character: encoder.encode(glyph, "", 0, 0),
          style,
          widening,
          x: pen + left * across,
          y: y + up * scale,
        });
      }
      pen += cluster.advance * across + style.letterSpacing * widening;
    }
  }

  private showSilentGlyphs(): void {
    this.text.endArray().write("/Span<</ActualText()>>BDC ");
    for (const { character, style, widening, x, y } of this.silent.splice(0)) {
      this.select(style, widening);
      this.text.show(character, x, y, 0);
    }
    this.text.endArray().write("EMC ");
  }
}
