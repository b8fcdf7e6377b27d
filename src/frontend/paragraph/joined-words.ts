// Kerning and ligatures in a word that several spans share (https://drafts.csswg.org/css-text-3/#boundary-shaping).

import { runWidth } from "../../backend/node/create.ts";
import { hasClusterAt, sliceWord } from "../../font/shaped-word.ts";
import type { Collected } from "./collect.ts";
import type { Stretch } from "./itemize.ts";
import { type Atom, atom, shapeInContext } from "./shape.ts";
import { commonSpan, type PlacedSpan } from "./spans.ts";

/** The indices at which the edge of a span takes room, so that letters do not join across it. */
export function findBarriers(stretches: readonly Stretch[]): ReadonlySet<number> | undefined {
  let barriers: Set<number> | undefined;
  for (const { kind, span, start, level } of stretches) {
    const { frame } = span.source;
    if (!frame || (kind !== "open" && kind !== "close")) continue;
    const isLeft = (kind === "open") === (level % 2 === 0);
    const room = isLeft ? frame.marginLeft || frame.insetLeft : frame.marginRight || frame.insetRight;
    if (room !== 0) barriers = (barriers ?? new Set()).add(start);
  }
  return barriers;
}

const isEdge = ({ kind }: Atom): boolean => kind === "open" || kind === "close" || kind === "marker";

function continues(before: Atom, after: Atom): boolean {
  if (after.kind !== "word" || after.start !== before.end || before.span === after.span) return false;
  const [a, b] = [before.format.glyphStyle, after.format.glyphStyle];
  const isAlike = a.font.size === b.font.size && a.rise === b.rise && before.span.anchor === after.span.anchor;
  const isAligned = (span: PlacedSpan): boolean =>
    span === commonSpan(before.span, after.span) || (span.source.verticalAlign ?? "baseline") === "baseline";
  return (
    isAlike &&
    isAligned(before.span) &&
    isAligned(after.span) &&
    before.format.shaper === after.format.shaper &&
    before.level === after.level
  );
}

/** Shapes such words as a whole, and shares the glyphs out again. */
export function joinWords(
  collected: Collected,
  atoms: Atom[],
  barriers: ReadonlySet<number> | undefined,
  gaps: Uint8Array | undefined,
): void {
  for (let first = 0; first < atoms.length; first++) {
    if (atoms[first].kind !== "word") continue;
    let chain: number[] | undefined;
    for (let next = first + 1; next < atoms.length; next++) {
      if (isEdge(atoms[next])) continue;
      const { start } = atoms[next];
      if (!continues(atoms[chain?.at(-1) ?? first], atoms[next]) || barriers?.has(start) || gaps?.[start]) break;
      chain ??= [first];
      chain.push(next);
    }
    if (!chain) continue;
    first = chain[chain.length - 1];
    reshape(collected, atoms, chain, barriers);
  }
}

/** A ligature across two spans can only be drawn in one of them. */
function looksAlike(
  { format: { glyphStyle: a }, span }: Atom,
  { format: { glyphStyle: b }, span: other }: Atom,
): boolean {
  const isPlain = span.dressed.every(({ source }) => !source.link && !source.decorations && !source.frame?.paint);
  const isOtherPlain = other.dressed.every(({ source }) => !source.link && !source.decorations && !source.frame?.paint);
  const isSamePaint = a.color === b.color && a.stroke === b.stroke && a.unfilled === b.unfilled && a.tag === b.tag;
  return isPlain && isOtherPlain && isSamePaint && span.source.style.visible === other.source.style.visible;
}

function reshape(
  collected: Collected,
  atoms: Atom[],
  chain: number[],
  barriers: ReadonlySet<number> | undefined,
): void {
  const parts = chain.map((index) => atoms[index]);
  const [{ start, format }, { end }] = [parts[0], parts[parts.length - 1]];
  const whole = shapeInContext(collected, barriers, format, start, end);
  if (whole.text.length !== end - start) return;
  const cuts = [start];
  for (let index = 1; index < parts.length; index++) {
    let cut = Math.max(parts[index].start, cuts[index - 1]);
    if (!hasClusterAt(whole, parts[index].start - start) && !looksAlike(parts[index - 1], parts[index])) return;
    while (cut < end && !hasClusterAt(whole, cut - start)) cut++;
    cuts.push(cut);
  }
  for (const [index, part] of parts.entries()) {
    const [from, to] = [cuts[index], cuts[index + 1] ?? end];
    const word = sliceWord(whole, from - start, to - start);
    atoms[chain[index]] = atom("word", part, from, to, runWidth(word, part.format.glyphStyle), word);
  }
}
