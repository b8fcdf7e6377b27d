// Opens a phrase into words and glue, and a word into glyphs and kerns, which paint and extract as before.

import { clustersOf } from "../../font/clusters.ts";
import { glyphsOf } from "../../font/shaped-word.ts";
import {
  GLYPH_ADVANCE,
  GLYPH_CLUSTER,
  GLYPH_ID,
  GLYPH_STRIDE,
  GLYPH_X_OFFSET,
  GLYPH_Y_OFFSET,
} from "../../font/types.ts";
import { glue, glyph, kern, run } from "./create.ts";
import { assertEnds, insertAfter } from "./list.ts";
import type { Glue, Glyph, GlyphStyle, Kern, Node, Phrase, Run } from "./nodes.ts";

/** The node's own object becomes its first piece, so whatever pointed to it, a box included, stays right. */
function replace<First extends Node>(node: Phrase | Run, first: First, others: readonly Node[]): First {
  const { next, prev } = node;
  Reflect.deleteProperty(node, node.kind === "run" ? "word" : "parts");
  const head = Object.assign(node as object, first, { next, prev });
  let last: Node = head;
  for (const piece of others) {
    insertAfter(head, last, piece);
    last = piece;
  }
  return head;
}

function openPhrase(phrase: Phrase): Run | Glue {
  const { parts, style } = phrase;
  const [first, ...others] = parts.map(({ word, width, stretch, shrink }) =>
    word ? run(word, style, width) : Object.assign(glue(width, stretch, shrink), { subtype: "space", style }),
  );
  return replace(phrase, first, others);
}

/** Opens a node until it is neither a phrase nor a run. `expansion` is that of the line, which widens no kerns. */
export function opened(node: Node, expansion = 0): Exclude<Node, Phrase | Run> {
  if (node.kind === "phrase") return opened(openPhrase(node), expansion);
  if (node.kind !== "run") return node;
  const [first = kern(node.width), ...others] = piecesOf(node, expansion);
  return replace(node, first, others);
}

export function openPhrases(head: Node | null): void {
  assertEnds(head);
  for (let node = head; node; node = node.next) if (node.kind === "phrase") openPhrase(node);
}

export function openRuns(head: Node | null, expansion = 0): void {
  assertEnds(head);
  for (let node = head; node; node = node.next) opened(node, expansion);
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
