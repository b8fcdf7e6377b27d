// Opens a shaped word into glyphs and kerns, which paint and extract as the word did.
import { glyphsOf } from "../../font/shaped-word.ts";
import {
  GLYPH_ADVANCE,
  GLYPH_CLUSTER,
  GLYPH_ID,
  GLYPH_STRIDE,
  GLYPH_X_OFFSET,
  GLYPH_Y_OFFSET,
} from "../../font/types.ts";
import { clustersOf } from "../text/clusters.ts";
import { glyph, kern } from "./create.ts";
import { assertEnds, insertAfter } from "./list.ts";
import type { Glyph, GlyphStyle, Kern, Node, Run } from "./nodes.ts";

/**
 * The run's own object becomes its first glyph, so whatever pointed to it, a box included, stays right.
 * `expansion` is that of the line, which widens glyphs but no kerns.
 */
export function openRun(run: Run, expansion = 0): Glyph | Kern {
  const [first = kern(run.width), ...others] = piecesOf(run, expansion);
  const { next, prev } = run;
  Reflect.deleteProperty(run, "word");
  const head = Object.assign(run as object, first, { next, prev });
  let last: Node = head;
  for (const piece of others) {
    insertAfter(head, last, piece);
    last = piece;
  }
  return head;
}

export function openRuns(head: Node | null, expansion = 0): void {
  assertEnds(head);
  for (let node = head; node; node = node.next) if (node.kind === "run") openRun(node, expansion);
}

/** A glyph with the size that its face gives it. */
export function measuredGlyph(style: GlyphStyle, id: number, components: string): Glyph {
  const { face, scale } = style.font;
  const { top, bottom } = face.inkBounds(id);
  return Object.assign(glyph(style, id, components, Math.round(face.advance(id) * scale)), {
    height: Math.max(0, Math.round(top * scale)),
    depth: Math.max(0, Math.round(-bottom * scale)),
    hyphenate: /^\p{L}/u.test(components),
  });
}

function piecesOf({ word, style, width }: Run, expansion: number): (Glyph | Kern)[] {
  const glyphs = glyphsOf(word);
  const { face, scale } = style.font;
  const texts = clustersOf(word).flatMap((cluster) => cluster.texts);
  const pieces: (Glyph | Kern)[] = [];
  let [units, spacing, left] = [0, 0, 0];
  for (let at = 0; at < glyphs.length; at += GLYPH_STRIDE) {
    const [id, cluster, advance] = [glyphs[at + GLYPH_ID], glyphs[at + GLYPH_CLUSTER], glyphs[at + GLYPH_ADVANCE]];
    const endsCluster = glyphs[at + GLYPH_STRIDE + GLYPH_CLUSTER] !== cluster;
    const piece = measuredGlyph(style, id, texts[at / GLYPH_STRIDE]);
    piece.xOffset = Math.round(glyphs[at + GLYPH_X_OFFSET] * scale);
    piece.yOffset = Math.round(glyphs[at + GLYPH_Y_OFFSET] * scale);
    pieces.push(piece);
    units += advance;
    if (endsCluster) spacing += style.letterSpacing;
    // Each edge is rounded from the start of the word, so that the pieces add up to its width exactly.
    const right = at + GLYPH_STRIDE < glyphs.length ? Math.round(units * scale) + spacing : width;
    const gap = right - left - piece.width;
    if (advance === face.advance(id) && Math.abs(gap) <= 1) piece.width += gap;
    else pieces.push(kern(Math.round(gap * (1 + expansion))));
    left = right;
  }
  return pieces;
}
