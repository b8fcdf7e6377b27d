import type { Spelling } from "../../core/spelling.ts";
import { GLYPH_ADVANCE, GLYPH_CLUSTER, GLYPH_ID, GLYPH_STRIDE, type ShapedWord } from "../types.ts";
import type { PairTable } from "./pair-table.ts";

/**
 * A part of a text with one glyph for each character, which its `PairTable` knows. Measuring and painting ask that
 * table, so only other readers make it write its glyphs out.
 */
export class ComposedWord implements ShapedWord {
  private glyphs: Int32Array | undefined = undefined;

  constructor(
    readonly pairs: PairTable,
    readonly source: Spelling,
    /** Indices in the source. */
    readonly start: number,
    readonly stop: number,
    readonly width: number,
    readonly leftSpaceKern: number,
    readonly rightSpaceKern: number,
  ) {}

  get text(): string {
    return this.source.text.slice(this.start, this.stop);
  }

  get store(): Int32Array {
    if (this.glyphs) return this.glyphs;
    const { pairs, start, stop } = this;
    const { units } = this.source;
    this.glyphs = new Int32Array(this.end);
    for (let index = start, at = 0; index < stop; index++, at += GLYPH_STRIDE) {
      this.glyphs[at + GLYPH_ID] = pairs.glyphs[units[index]];
      this.glyphs[at + GLYPH_CLUSTER] = index - start;
      this.glyphs[at + GLYPH_ADVANCE] = pairs.advanceAt(units, index, stop);
    }
    return this.glyphs;
  }

  get first(): number {
    return 0;
  }

  get end(): number {
    return this.clusterCount * GLYPH_STRIDE;
  }

  get clusterCount(): number {
    return this.stop - this.start;
  }

  get rightToLeft(): boolean {
    return false;
  }

  get hasMissingGlyphs(): boolean {
    return false;
  }
}
