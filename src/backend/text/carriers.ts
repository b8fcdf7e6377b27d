// Decides which glyphs of a word carry its text.
//
// Readers take the text from the glyphs in the order of their positions, guess a space wherever one is out of line,
// and turn right-to-left text round character by character. Some ignore ActualText, and the others disagree about its
// direction. So the text is carried by an unbroken row along the baseline: by the word's own glyphs where they form
// one, and by blank glyphs elsewhere. The glyphs that are left over, such as marks, carry nothing.

import { clustersOf } from "../../font/clusters.ts";
import { glyphsOf } from "../../font/shaped-word.ts";
import {
  GLYPH_ADVANCE,
  GLYPH_ID,
  GLYPH_STRIDE,
  GLYPH_X_OFFSET,
  GLYPH_Y_OFFSET,
  type ShapedWord,
} from "../../font/types.ts";
import { BLANK, type Encoder } from "./encoder.ts";

/** Lengths are font units from the start of the cluster. */
export interface Placed {
  readonly glyph: number;
  readonly x: number;
  readonly y: number;
  readonly advance: number;
}

export interface CarriedCluster {
  readonly advance: number;
  /** From left to right. */
  readonly carriers: readonly (Placed & { readonly text: string })[];
  readonly silent: readonly Placed[];
}

/** pdf.js gives no width to a glyph whose text has one of these, and drops it if the text ends in the second kind. */
export const WIDTHLESS = /[\p{Mn}\p{Cf}]/u;
const UNITS = /[\p{Mn}\p{Cf}]+|./gsu;
/** As a share of the em: readers take a wider gap for a space. */
const LARGEST_GAP = 0.09;

export function carriersOf(word: ShapedWord, encoder: Encoder): CarriedCluster[] {
  const { rightToLeft } = word;
  const glyphs = glyphsOf(word);
  return clustersOf(word).map(({ first, text, texts }) => {
    const placed: Placed[] = [];
    let pen = 0;
    let inLine = true;
    for (let at = first; placed.length < texts.length; at += GLYPH_STRIDE) {
      const [glyph, advance] = [glyphs[at + GLYPH_ID], glyphs[at + GLYPH_ADVANCE]];
      const [x, y] = [glyphs[at + GLYPH_X_OFFSET], glyphs[at + GLYPH_Y_OFFSET]];
      const gap = Math.max(Math.abs(x), Math.abs(advance - x - encoder.advanceOf(glyph)));
      if (advance !== 0 && (y !== 0 || gap > LARGEST_GAP * encoder.face.unitsPerEm)) inLine = false;
      placed.push({ glyph, x: pen + x, y, advance });
      pen += advance;
    }
    const units = (rightToLeft ? [...text].reverse().join("") : text).match(UNITS) ?? [];
    return share(units, placed, pen, inLine, rightToLeft);
  });
}

/** Shares the units, each a character or a run of widthless ones, among the glyphs of a cluster or blank ones. */
function share(
  units: string[],
  placed: Placed[],
  advance: number,
  inLine: boolean,
  rightToLeft: boolean,
): CarriedCluster {
  const wide = units.filter((unit) => !WIDTHLESS.test(unit)).length;
  const own = placed.filter((glyph) => glyph.advance !== 0);
  const usesOwn = inLine && own.length > 0 && (rightToLeft ? own.length === wide : own.length <= wide);
  const row = usesOwn ? own : blankRow(wide, advance);
  const carriers: (Placed & { text: string })[] = [];
  let next = 0;
  for (const text of units) {
    const last = carriers.at(-1);
    const isWidthless = WIDTHLESS.test(text);
    if (!isWidthless && next < row.length) carriers.push({ ...row[next++], text });
    else if (last && !isWidthless) last.text += text;
    else carriers.push({ glyph: BLANK, x: row[next]?.x ?? advance, y: 0, advance: 0, text });
  }
  return { advance, carriers, silent: usesOwn ? placed.filter((glyph) => glyph.advance === 0) : placed };
}

function blankRow(count: number, width: number): Placed[] {
  const advance = Math.max(0, Math.round(width / count));
  return Array.from({ length: count }, (_, index) => ({ glyph: BLANK, x: (index * width) / count, y: 0, advance }));
}
