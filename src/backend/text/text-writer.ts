import {
  GLYPH_ADVANCE,
  GLYPH_CLUSTER,
  GLYPH_ID,
  GLYPH_STRIDE,
  GLYPH_X_OFFSET,
  GLYPH_Y_OFFSET,
} from "../../font/types.ts";
import { serialize, textString } from "../../pdf/objects.ts";
import type { Glyph, GlyphStyle, Run } from "../node/nodes.ts";
import type { Painter } from "../paint/painter.ts";
import { clustersOf } from "./clusters.ts";
import { EmbeddedFonts } from "./embedded-fonts.ts";
import type { Encoder } from "./encoder.ts";
import { TextObject } from "./text-object.ts";

/**
 * Writes glyphs into a painter's stream. The painter has set the fill colour and the marked content.
 * Positions are scaled points (with a fraction) on the baseline, before `style.rise`. `widening` is 1 for natural width.
 */
export class TextWriter {
  private readonly text: TextObject;
  private fonts: EmbeddedFonts | undefined;
  private current: { style: GlyphStyle; widening: number; encoder: Encoder } | undefined;

  constructor(private readonly painter: Painter) {
    this.text = new TextObject(painter);
  }

  showRun({ word, style }: Run, x: number, baseline: number, widening: number): void {
    const { glyphs, text } = word;
    if (glyphs.length === 0 || style.font.size === 0) return;
    const encoder = this.select(style, widening);
    const y = baseline + style.rise;
    if (word.rightToLeft || word.clusterCount * GLYPH_STRIDE !== glyphs.length) {
      this.showClusters(encoder, { word, style }, x, y, widening);
      return;
    }
    // The common case: each glyph stands for the text up to the next one.
    const { scale, face } = style.font;
    const across = scale * widening;
    const spacing = style.letterSpacing * widening;
    const thousandths = 1000 / face.unitsPerEm;
    let pen = x;
    let kern = 0;
    for (let at = 0; at < glyphs.length; at += GLYPH_STRIDE) {
      const end = at + GLYPH_STRIDE < glyphs.length ? glyphs[at + GLYPH_STRIDE + GLYPH_CLUSTER] : text.length;
      const character = encoder.encode(glyphs[at + GLYPH_ID], text, glyphs[at + GLYPH_CLUSTER], end);
      const left = pen + glyphs[at + GLYPH_X_OFFSET] * across;
      const height = y + glyphs[at + GLYPH_Y_OFFSET] * scale;
      if (at === 0) this.text.showFirst(character, left, height);
      else this.text.show(character, left, height, kern === 0 ? 0 : Math.round(kern * thousandths));
      kern = character.advance - glyphs[at + GLYPH_ADVANCE];
      pen += glyphs[at + GLYPH_ADVANCE] * across + spacing;
    }
  }

  showSpace(style: GlyphStyle, x: number, baseline: number, widening: number): void {
    if (style.font.size === 0) return;
    const encoder = this.select(style, widening);
    const space = encoder.spaceGlyph;
    if (space !== 0) this.text.show(encoder.encode(space, " ", 0, 1), x, baseline + style.rise, 0);
  }

  showGlyph(glyph: Glyph, style: GlyphStyle, x: number, baseline: number, widening: number): void {
    if (style.font.size === 0) return;
    const encoder = this.select(style, widening);
    const character = encoder.encode(glyph.id, glyph.components, 0, glyph.components.length);
    this.text.show(character, x + glyph.xOffset * widening, baseline + style.rise + glyph.yOffset, 0);
  }

  /** Ends the text object, if one is open. */
  close(): void {
    this.current = undefined;
    this.text.close();
  }

  private select(style: GlyphStyle, widening: number): Encoder {
    const { current } = this;
    if (current !== undefined && current.style === style && current.widening === widening) return current.encoder;
    this.fonts ??= this.painter.document.part(EmbeddedFonts);
    const encoder = this.fonts.encoderFor(style.font.face, style.color);
    this.text.setStyle(style, widening);
    this.current = { style, widening, encoder };
    return encoder;
  }

  private showClusters(
    encoder: Encoder,
    run: Pick<Run, "word" | "style">,
    x: number,
    y: number,
    widening: number,
  ): void {
    const { glyphs } = run.word;
    const { font, letterSpacing } = run.style;
    const across = font.scale * widening;
    let pen = x;
    for (const { first, texts, actualText } of clustersOf(run.word)) {
      if (actualText) this.text.endArray().write(`/Span${serialize({ ActualText: textString(actualText) })}BDC `);
      for (const [index, text] of texts.entries()) {
        const at = first + index * GLYPH_STRIDE;
        const character = encoder.encode(glyphs[at + GLYPH_ID], text, 0, text.length);
        const left = pen + glyphs[at + GLYPH_X_OFFSET] * across;
        this.text.show(character, left, y + glyphs[at + GLYPH_Y_OFFSET] * font.scale, 0);
        pen += glyphs[at + GLYPH_ADVANCE] * across;
      }
      if (actualText) this.text.endArray().write("EMC ");
      pen += letterSpacing * widening;
    }
  }
}
