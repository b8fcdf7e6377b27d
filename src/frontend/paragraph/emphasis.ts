// Emphasis marks (https://drafts.csswg.org/css-text-decor-3/#emphasis-marks). They are shapes, so that they are not copied.
import { drawing } from "../../backend/node/create.ts";
import type { Drawing } from "../../backend/node/nodes.ts";
import { IDENTITY, type Matrix } from "../../backend/paint/matrix.ts";
import type { Painter } from "../../backend/paint/painter.ts";
import { Path } from "../../backend/paint/path.ts";
import { ARTIFACT } from "../../backend/structure.ts";
import { type Sp, toPt } from "../../core/sp.ts";
import { drawOutline } from "../../font/outline.ts";
import { GLYPH_ADVANCE, GLYPH_CLUSTER, GLYPH_STRIDE, type ShapedWord } from "../../font/types.ts";
import { transformed } from "../../font/vertical.ts";
import { EMPHASIS_SIZE, emReach } from "./resolved-style.ts";
import type { Atom } from "./shape.ts";

const UNMARKED = /^(?![#%&@§¶‰])[\p{P}\p{Z}\p{C}]/u;
const TURNED_LEFT: Matrix = [0, 1, -1, 0, 0, 0];

/** The middle of each cluster that gets a mark, from the left edge of the word. */
function middlesOf({ store, first, end, text }: ShapedWord, scale: number, letterSpacing: Sp): number[] {
  const middles: number[] = [];
  for (let [at, x] = [first, 0]; at < end; x += letterSpacing) {
    const [cluster, left] = [store[at + GLYPH_CLUSTER], x];
    for (; at < end && store[at + GLYPH_CLUSTER] === cluster; at += GLYPH_STRIDE)
      x += store[at + GLYPH_ADVANCE] * scale;
    if (!UNMARKED.test(text.slice(cluster, cluster + 2))) middles.push((left + x) / 2);
  }
  return middles;
}

/** It takes no room, and goes before the word. `rise` is that of the word's span. */
export function emphasisMarks({ span: { resolved }, format }: Atom, word: ShapedWord, rise: Sp): Drawing | undefined {
  const { emphasis, orientation, size, language } = resolved.style;
  if (!emphasis) return undefined;
  const { face, scale } = resolved.scaledStack(EMPHASIS_SIZE).fontFor(emphasis.mark, language);
  const glyph = face.glyphFor(emphasis.mark.codePointAt(0) ?? 0);
  const ink = face.inkBounds(glyph);
  const [middleX, middleY] = [(ink.left + ink.right) / 2, (ink.top + ink.bottom) / 2];
  const distance = emReach(resolved, emphasis.side) + (size * EMPHASIS_SIZE) / 2;
  const y = toPt(rise + (emphasis.side === "over" ? distance : -distance));
  const [a, b, c, d] = (orientation ? TURNED_LEFT : IDENTITY).map((value) => value * toPt(scale));
  return drawing(0, 0, 0, (painter: Painter, left, baseline) => {
    const path = new Path();
    for (const middle of middlesOf(word, format.glyphStyle.font.scale, format.glyphStyle.letterSpacing)) {
      const corner = [left + toPt(middle) - a * middleX - c * middleY, baseline + y - b * middleX - d * middleY];
      drawOutline(
        face,
        glyph,
        transformed(path, [a, b, c, d, corner[0], corner[1]], (value) => value),
      );
    }
    painter.tagged(ARTIFACT, () => painter.fill(path, emphasis.color));
  });
}
