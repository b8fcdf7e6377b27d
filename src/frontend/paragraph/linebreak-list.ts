// Breaks a horizontal list that a script has built, by TeX's rules.

import { type Breakpoints, ITEM, POSITION, Totals } from "../../backend/linebreak/breakpoints.ts";
import { ANY_BADNESS, breakOptimally } from "../../backend/linebreak/knuth-plass.ts";
import { disc, glue, kern, run } from "../../backend/node/create.ts";
import { ListBuilder, toArray } from "../../backend/node/list.ts";
import { type Glyph, INFINITE_PENALTY, type Node, type VList } from "../../backend/node/nodes.ts";
import { hpack, measureHorizontal, OVERFULL, vpack } from "../../backend/node/pack.ts";
import { type Sp, sp } from "../../core/sp.ts";
import { spell } from "../../core/spelling.ts";
import { Hyphenation } from "../hyphenation/library.ts";
import type { Typesetter } from "../typesetter.ts";

export interface ListBreakOptions {
  readonly width: Sp;
  /** The least distance between baselines. Left out, lines touch. */
  readonly leading?: Sp;
  readonly tolerance?: number;
  /** Holds up to the first `lang` node. Left out, it is the document's. */
  readonly language?: string;
}

const EMERGENCY_STRETCH = sp(10);
const LINE_PENALTY = 10;

/** Takes the nodes of the list for the lines. Glyphs marked `hyphenate` are hyphenated as words. */
export function linebreakList(typesetter: Typesetter, head: Node | null, options: ListBreakOptions): VList {
  const { width, leading = 0, tolerance = 200, language = typesetter.document.language } = options;
  const { budget, log } = typesetter.document.environment;
  const nodes = withHyphens(typesetter, toArray(head), language);
  const points = measure(nodes, typesetter.breakpoints);
  const pass = { widths: [width], linePenalty: LINE_PENALTY, fillsLastLine: false, shortLastLinePenalty: 0 };
  const breaks =
    breakOptimally(points, { ...pass, tolerance, extraStretch: 0 }, budget) ??
    breakOptimally(points, { ...pass, tolerance: ANY_BADNESS, extraStretch: EMERGENCY_STRETCH }, budget) ??
    [];
  const lines = new ListBuilder();
  let [from, depth] = [0, 0];
  for (const to of breaks) {
    const line = hpack(lineBetween(nodes, points, from, to), width);
    if (line.badness === OVERFULL)
      log.warn("Overfull line: its nodes are wider than the paragraph", {
        hint: "Add glue, a penalty or a disc node where it may break.",
      });
    if (from > 0 && leading > depth + line.height) lines.add(glue(leading - depth - line.height));
    lines.add(line);
    [from, depth] = [to, line.depth];
  }
  return vpack(lines.head);
}

function withHyphens(typesetter: Typesetter, nodes: Node[], firstLanguage: string): Node[] {
  const after = new Set<Node>();
  let language = firstLanguage;
  let word: Glyph[] = [];
  const endWord = (): void => {
    // Each glyph that a letter ends, by the index after that letter.
    const ends = new Map<number, Glyph>();
    let text = "";
    for (const glyph of word) {
      text += glyph.components;
      ends.set(text.length, glyph);
    }
    const found = new Uint8Array(text.length + 1);
    typesetter.document
      .part(Hyphenation)
      .hyphenatorFor({ language, hyphensByDefault: true }, undefined)
      .hyphenate(spell(text), 0, text.length, [0, 0, 0], found, 1);
    for (const [index, glyph] of ends) if (found[index]) after.add(glyph);
    word = [];
  };
  for (const node of nodes) {
    if (node.kind === "glyph" && node.hyphenate) word.push(node);
    else if (node.kind !== "kern" && word.length > 0) endWord();
    if (node.kind === "lang") language = node.language;
  }
  endWord();
  return nodes.flatMap((node) => {
    if (node.kind !== "glyph" || !node.style || !after.has(node)) return [node];
    return [node, disc(run(node.style.font.face.shaper({ features: [], rightToLeft: false }).shape("-"), node.style))];
  });
}

const isDiscardable = ({ kind }: Node): boolean => kind === "glue" || kind === "kern" || kind === "penalty";

/** A breakpoint's item is the index of the node at the break, and its position that of the next line's first node. */
function measure(nodes: readonly Node[], points: Breakpoints): Breakpoints {
  const totals = [new Totals()];
  for (const node of nodes) {
    const total = new Totals();
    total.copyFrom(totals[totals.length - 1]);
    if (node.kind === "disc") total.width += measureHorizontal(node.replace).width;
    else if (node.kind !== "penalty" && "width" in node) total.width += node.width;
    if (node.kind === "glue") {
      if (node.stretchOrder === 0) total.stretch += node.stretch;
      else total.fills++;
      total.shrink += node.shrink;
    }
    totals.push(total);
  }
  points.count = 0;
  points.add(totals[0], totals[0], 0, 0, 0, false, 0, -1);
  let kept = 0;
  for (const [index, node] of nodes.entries()) {
    if (kept <= index) for (kept = index + 1; kept < nodes.length && isDiscardable(nodes[kept]); ) kept++;
    if (node.kind === "disc") {
      const [pre, post] = [measureHorizontal(node.pre).width, measureHorizontal(node.post).width];
      if (node.penalty < INFINITE_PENALTY)
        points.add(totals[index], totals[index + 1], pre, post, node.penalty, true, index + 1, index);
    } else if (kept === nodes.length) continue;
    else if (node.kind === "penalty" && node.penalty < INFINITE_PENALTY)
      points.add(totals[index], totals[kept], node.width, 0, node.penalty, false, kept, index);
    else if (node.kind === "glue" && index > 0 && !isDiscardable(nodes[index - 1]))
      points.add(totals[index], totals[kept], 0, 0, 0, false, kept, index);
  }
  points.add(totals[nodes.length], totals[nodes.length], 0, 0, -INFINITE_PENALTY, false, nodes.length, nodes.length);
  return points;
}

function lineBetween(nodes: readonly Node[], points: Breakpoints, from: number, to: number): Node | null {
  const [before, atEnd] = [nodes[points.get(from, ITEM)], nodes[points.get(to, ITEM)]];
  const line = new ListBuilder();
  if (before?.kind === "disc") line.addList(before.post);
  for (const node of nodes.slice(points.get(from, POSITION), points.get(to, ITEM))) line.add(node);
  if (atEnd?.kind === "disc") line.addList(atEnd.pre);
  if (atEnd?.kind === "penalty" && atEnd.width !== 0) line.add(kern(atEnd.width));
  if (points.isForced(to)) line.add(glue(0, 1, 0, 1));
  return line.head;
}
