import type { Glyph, GlyphStyle, Run } from "../node/nodes.ts";
import type { Painter } from "../paint/painter.ts";

/**
 * Writes glyphs into a painter's stream. The painter has set the fill colour and the marked content.
 * Positions are scaled points (with a fraction) on the baseline, before `style.rise`. `widening` is 1 for natural width.
 */
export declare class TextWriter {
  constructor(painter: Painter);
  showRun(run: Run, x: number, baseline: number, widening: number): void;
  showSpace(style: GlyphStyle, x: number, baseline: number, widening: number): void;
  showGlyph(glyph: Glyph, style: GlyphStyle, x: number, baseline: number, widening: number): void;
  /** Ends the text object, if one is open. */
  close(): void;
}
