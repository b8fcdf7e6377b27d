// The atoms of one line: cut at its breaks, trimmed, and with its tabs resolved.

import { runWidth } from "../../backend/node/create.ts";
import type { Sp } from "../../core/sp.ts";
import { withText } from "../../font/shaped-word.ts";
import type { ShapedWord } from "../../font/types.ts";
import type { LineRange } from "./break-lines.ts";
import { formatInSpan } from "./itemize.ts";
import { hyphenOf } from "./measure-breaks.ts";
import type { Prepared } from "./prepared.ts";
import { LATIN } from "./resolved-style.ts";
import type { Room } from "./rooms.ts";
import { type Atom, atom, shapeInContext } from "./shape.ts";
import { resolveTab } from "./tabs.ts";

export interface LineAtoms {
  /** In the order of the text. */
  readonly atoms: Atom[];
  /** The space at which the line was broken. */
  readonly endingSpace: Atom | undefined;
}

export function atomsOfLine(prepared: Prepared, range: LineRange, room: Room): LineAtoms {
  const all = prepared.atoms;
  const endsInside = range.endAtom < all.length && all[range.endAtom].start < range.end;
  const atoms = all.slice(range.firstAtom, endsInside ? range.endAtom + 1 : range.endAtom);
  if (atoms.length > 0 && atoms[0].start < range.start && !(endsInside && atoms.length === 1)) {
    atoms[0] = cut(prepared, atoms[0], range.start, atoms[0].end, "");
  }
  if (endsInside || range.addsHyphen) endInWord(prepared, atoms, range);
  const endingSpace = trimEnd(atoms, range, room.width);
  if (atoms.some((each) => each.kind === "tab")) resolveTabs(prepared, atoms, room);
  return { atoms, endingSpace };
}

/** Shaping the part anew undoes a ligature or kern across the break, and kerns the hyphen. */
function cut(prepared: Prepared, whole: Atom, start: number, end: number, hyphen: string): Atom {
  const shaped = shapeInContext(prepared.collected.text, whole.format, start, end, hyphen);
  const word = hyphen.length === 1 && prepared.typesetter.document.tagged ? withSoftHyphen(shaped) : shaped;
  return atom("word", whole, start, end, runWidth(word, whole.format.glyphStyle), word);
}

/** In tagged text, a hyphen that the line break adds is no part of the word (ISO 32000-1, 14.8.2.2.3). */
function withSoftHyphen(word: ShapedWord): ShapedWord {
  return withText(word, `${word.text.slice(0, -1)}\u00ad`);
}

function endInWord(prepared: Prepared, atoms: Atom[], range: LineRange): void {
  const index = atoms.findLastIndex((each) => each.kind === "word");
  if (index < 0) return;
  const last = atoms[index];
  const [start, end] = [Math.max(last.start, range.start), Math.min(last.end, range.end)];
  const hyphen = range.addsHyphen ? hyphenOf(last) : "";
  const hasHyphen = hyphen === "" || !last.format.shaper.shape(hyphen).hasMissingGlyphs;
  atoms[index] = cut(prepared, last, start, end, hasHyphen ? hyphen : "");
  if (hasHyphen) return;
  const { resolved } = last.span;
  const format = formatInSpan(resolved.formatOf(resolved.stack.fontFor(hyphen), LATIN), last.span);
  atoms.splice(index + 1, 0, cut(prepared, { ...last, format }, end, end, hyphen));
}

/** Takes out the spaces at the end. Preserved ones before a forced break stay if there is room for them. */
function trimEnd(atoms: Atom[], range: LineRange, width: Sp): Atom | undefined {
  let ending: Atom | undefined;
  let roomy: boolean | undefined;
  let kept = atoms.length;
  const edges: Atom[] = [];
  for (; kept > 0; kept--) {
    const last = atoms[kept - 1];
    if (last.kind === "space" && range.isForced && last.span.source.style.spaces === "preserve") {
      roomy ??= atoms.reduce((sum, each) => sum + each.width, 0) <= width;
      if (roomy) break;
    }
    if (last.kind === "space" || last.kind === "newline") ending = last;
    if (last.kind === "newline" || last.kind === "open" || last.kind === "close" || last.kind === "marker")
      edges.push(last);
    else if (last.kind !== "space" && last.kind !== "gap") break;
  }
  if (kept + edges.length < atoms.length) {
    atoms.length = kept;
    for (const edge of edges.reverse()) atoms.push(edge);
  }
  return ending;
}

/** Fixes each tab's width. The spaces before a tab must not stretch, or it would miss its stop. */
function resolveTabs({ style, rightToLeft }: Prepared, atoms: Atom[], room: Room): void {
  const lastTab = atoms.findLastIndex((each) => each.kind === "tab");
  const shrink = style.align === "justify" ? atoms.slice(lastTab).reduce((sum, each) => sum + each.shrink, 0) : 0;
  let rest = atoms.reduce((sum, each) => sum + each.width, -shrink);
  let x = room.indent;
  for (let index = 0; index <= lastTab; index++) {
    const each = atoms[index];
    rest -= each.width;
    if (each.kind === "tab") {
      const { width, stop } = resolveTab(atoms, index, x, style);
      const fitting = each.span.source.style.wraps
        ? Math.max(0, Math.min(width, room.indent + room.width - x - rest))
        : width;
      const object = stop?.leader ? ({ kind: "leader", pattern: stop.leader } as const) : undefined;
      atoms[index] = { ...each, width: fitting, level: Number(rightToLeft), object };
    } else atoms[index] = { ...each, stretch: 0, shrink: 0 };
    x += atoms[index].width;
  }
}
