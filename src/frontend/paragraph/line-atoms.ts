// The atoms of one line: cut at its breaks, trimmed, and with its tabs resolved.

import { runWidth } from "../../backend/node/create.ts";
import { clamp, sumOf } from "../../core/numbers.ts";
import type { Sp } from "../../core/sp.ts";
import { withText } from "../../font/shaped-word.ts";
import type { ShapedWord } from "../../font/types.ts";
import { hyphenOf } from "./break-costs.ts";
import type { LineRange } from "./break-lines.ts";
import { OGHAM_SPACE } from "./characters.ts";
import { spacingAfter } from "./gaps.ts";
import { formatInSpan } from "./itemize.ts";
import type { Prepared } from "./prepared.ts";
import { LATIN } from "./resolved-style.ts";
import type { Room } from "./rooms.ts";
import { type Atom, atom, shapeInContext } from "./shape.ts";
import { hangs, resolveTab } from "./tabs.ts";

export interface LineAtoms {
  /** In the order of the text. */
  readonly atoms: Atom[];
  /** The space at which the line was broken. */
  readonly endingSpace: Atom | undefined;
  /** How far white space at its end reaches out of it. */
  readonly hanging: Sp;
}

export function atomsOfLine(prepared: Prepared, range: LineRange, room: Room, rightToLeft: boolean): LineAtoms {
  const all = prepared.atoms;
  const endsInside = range.endAtom < all.length && all[range.endAtom].start < range.end;
  const atoms = all.slice(range.firstAtom, endsInside ? range.endAtom + 1 : range.endAtom);
  if (atoms.length > 0 && atoms[0].start < range.start && !(endsInside && atoms.length === 1)) {
    atoms[0] = cut(prepared, atoms[0], range.start, atoms[0].end, "");
  }
  if (endsInside || range.addsHyphen) endInWord(prepared, atoms, range);
  if (prepared.hasTabs && atoms.some(isTab)) resolveTabs(prepared, atoms, room, rightToLeft);
  return settleEnd(prepared, atoms, range.isForced ? room.width : -Infinity, Number(rightToLeft));
}

/** Shaping the part anew undoes a ligature or kern across the break, and kerns the hyphen. */
function cut(prepared: Prepared, whole: Atom, start: number, end: number, hyphen: string): Atom {
  const shaped = shapeInContext(prepared.collected, prepared.barriers, whole.format, start, end, hyphen);
  const word = hyphen.length === 1 && prepared.typesetter.document.tagged ? withSoftHyphen(shaped) : shaped;
  return atom(
    "word",
    whole,
    start,
    end,
    runWidth(word, whole.format.glyphStyle) - (prepared.movesSpacing ? spacingAfter(whole) : 0),
    word,
  );
}

/** In tagged text, a hyphen that the line break adds is no part of the word (ISO 32000-1, 14.8.2.2.3). */
function withSoftHyphen(word: ShapedWord): ShapedWord {
  return withText(word, `${word.text.slice(0, -1)}\u00ad`);
}

function endInWord(prepared: Prepared, atoms: Atom[], range: LineRange): void {
  const index = atoms.findLastIndex((each) => each.kind === "word");
  if (index < 0) return;
  const last = atoms[index];
  const start = Math.max(last.start, range.start);
  const end = Math.min(last.end, range.end);
  const hyphen = range.addsHyphen ? hyphenOf(last) : "";
  const hasHyphen = hyphen === "" || !last.format.shaper.shape(hyphen).hasMissingGlyphs;
  atoms[index] = cut(prepared, last, start, end, hasHyphen ? hyphen : "");
  if (hasHyphen) return;
  const { resolved } = last.span;
  const format = formatInSpan(resolved.formatOf(resolved.stack.fontFor(hyphen), LATIN), last.span);
  atoms.splice(index + 1, 0, cut(prepared, { ...last, format }, end, end, hyphen));
}

/**
 * Takes out the collapsible spaces at the end, and lets other white space hang (https://drafts.csswg.org/css-text-3/#white-space-phase-2).
 * Before a forced break, preserved spaces hang only by what does not fit `width`.
 */
function settleEnd({ style, collected, bidi }: Prepared, atoms: Atom[], width: Sp, level: number): LineAtoms {
  let first = atoms.length;
  while (first > 0 && (isEmpty(atoms[first - 1]) || hangs(atoms[first - 1], style))) first--;
  let endingSpace: Atom | undefined;
  let firm = 0;
  let conditional = 0;
  const kept: Atom[] = [];
  while (atoms.length > first) {
    const each = atoms.pop() as Atom;
    const { kind, span, start } = each;
    if (kind === "space" || kind === "newline") endingSpace = each;
    if (kind === "gap") continue;
    if (kind !== "space" && kind !== "tab") {
      kept.push(each);
      continue;
    }
    const code = collected.units[start];
    const collapses = span.source.style.spaces === "collapse";
    if (collapses && firm + conditional === 0 && (code === 0x20 || code === OGHAM_SPACE)) continue;
    const mayStay = !collapses && width >= 0;
    // Nothing shows of a hanging space but the background or the line of its span.
    if (!mayStay && span.dressed.length === 0 && !each.word && kept.every(isNewline)) continue;
    if (mayStay) conditional += each.width;
    else firm += each.width;
    kept.push({ ...each, stretch: 0, shrink: 0, level });
  }
  // White space at the end runs as the paragraph does (UAX #9, L1).
  if (bidi.levels)
    for (let index = first - 1; atoms[index]?.kind === "blank"; index--) atoms[index] = { ...atoms[index], level };
  for (let index = kept.length - 1; index >= 0; index--) atoms.push(kept[index]);
  const excess = conditional > 0 ? widthOf(atoms) - firm - width : 0;
  return { atoms, endingSpace, hanging: firm + clamp(excess, 0, conditional) };
}

const isTab = ({ kind }: Atom): boolean => kind === "tab";
const isNewline = ({ kind }: Atom): boolean => kind === "newline";
const widthOf = (atoms: readonly Atom[]): Sp => sumOf(atoms, (each) => each.width);
const isEmpty = ({ kind }: Atom): boolean =>
  kind === "newline" || kind === "open" || kind === "close" || kind === "marker" || kind === "gap";

/** Fixes each tab's width. The spaces before a tab must not stretch, or it would miss its stop. */
function resolveTabs({ style }: Prepared, atoms: Atom[], room: Room, rightToLeft: boolean): void {
  const lastTab = atoms.findLastIndex(isTab);
  const shrink = style.align === "justify" ? atoms.slice(lastTab).reduce((sum, each) => sum + each.shrink, 0) : 0;
  let rest = widthOf(atoms) - shrink;
  let x = room.indent;
  for (let index = 0; index <= lastTab; index++) {
    const each = atoms[index];
    rest -= each.width;
    if (each.kind === "tab") {
      const { width, stop } = resolveTab(atoms, index, x, style);
      const fitting =
        each.span.source.style.wraps && style.tabStops.length > 0
          ? Math.max(0, Math.min(width, room.indent + room.width - x - rest))
          : width;
      const object = stop?.leader ? ({ kind: "leader", pattern: stop.leader } as const) : undefined;
      atoms[index] = { ...each, width: fitting, level: Number(rightToLeft), object };
    } else atoms[index] = { ...each, stretch: 0, shrink: 0 };
    x += atoms[index].width;
  }
}
