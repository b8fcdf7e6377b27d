// Stage 5: make a box of each line, aligned in its room.

import { glue, hlist, startNode } from "../../backend/node/create.ts";
import type { HList, StartStop } from "../../backend/node/nodes.ts";
import { badness, OVERFULL } from "../../backend/node/pack.ts";
import { advanceOf } from "../../backend/shipout/paint-box.ts";
import { formatDimension, type Sp, sp } from "../../core/sp.ts";
import { reorder, runsRightToLeftAt } from "./bidi.ts";
import type { LineRange } from "./break-lines.ts";
import { addKashidas, addLetterSpacing } from "./filling.ts";
import { padWords } from "./gaps.ts";
import { atomsOfLine } from "./line-atoms.ts";
import type { LineEdges } from "./line-edges.ts";
import { measureHeight } from "./line-height.ts";
import { LineNodes, type PlacedMarker } from "./line-nodes.ts";
import type { Prepared } from "./prepared.ts";
import { protrusion } from "./protrusion.ts";
import type { Room } from "./rooms.ts";
import type { Atom } from "./shape.ts";
import type { Marker } from "./text.ts";
import { Unseen } from "./unseen.ts";

export interface Line {
  /** As wide as its slot, with the slot's `left` as its `shift`. Height and depth include the leading, so lines stack. */
  readonly box: HList;
  /** The width of its content and indent before stretching. */
  readonly naturalWidth: Sp;
  /** How far its spaces may give. */
  readonly stretch: Sp;
  readonly shrink: Sp;
  /** Where the next line starts in the text. */
  readonly end: number;
  readonly isHyphenated: boolean;
  /** `x` is from the paragraph's left edge, before any span is moved by its `offset`. */
  readonly markers: readonly { readonly marker: Marker; readonly x: Sp }[];
}

/** An overhang that no reader would notice. */
const TOLERATED_OVERHANG = sp(0.5);
/** Glyphs widen in steps of this much, which keeps the PDF's numbers short. */
const EXPANSION_STEP = 0.001;
const NO_HANGS = { atStart: 0, atEnd: 0 };
export const FIL = 1;
export const NO_MARKERS: Line["markers"] = [];

interface Sums {
  width: Sp;
  /** The part of the width that is glyphs. */
  glyphs: Sp;
  stretch: Sp;
  shrink: Sp;
  leaders: number;
}

export function packLine(prepared: Prepared, range: LineRange, room: Room): Line {
  const rightToLeft = runsRightToLeftAt(prepared.bidi, range.start);
  const { atoms, endingSpace, hanging } = atomsOfLine(prepared, range, room, rightToLeft);
  const sums = sumUp(atoms);
  const excess = sums.width - hanging - room.width;
  const hangs = prepared.edges ? hangsOf(prepared, prepared.edges, atoms, range, excess) : NO_HANGS;
  const hangStart = hangs.atStart;
  const hangEnd = hanging + hangs.atEnd;
  const align = alignmentOf(prepared, range, sums, rightToLeft);
  const spare = room.width - sums.width + hangStart + hangEnd;
  const slack =
    align === "justify" && spare > 0 && sums.leaders === 0 ? spare - fill(prepared, atoms, spare, sums) : spare;
  const height = measureHeight(atoms, prepared.collected.root);
  if (prepared.bidi.levels) reorder(atoms);

  const box = hlist(null, room.slot.width, height.above, height.below);
  const nodes = new LineNodes(atoms, height, rightToLeft);
  const fills = sums.leaders > 0 ? 0 : align === "center" ? 2 : Number(align !== "justify");
  const overhang = setGlue(box, prepared, slack, sums, fills, range.fits);
  // A line that is too long overhangs at its end.
  nodes.addKern(rightToLeft ? -hangEnd - overhang : room.indent - hangStart);
  if (align === "right" || align === "center") nodes.add(glue(0, 1, 0, FIL));
  if (prepared.hasGaps) padWords(atoms, box);
  nodes.addAtoms();
  // Tagged text is read without regard to its lines, so it needs the space between them.
  if (endingSpace && !endingSpace.word && prepared.typesetter.document.tagged)
    nodes.add(nodes.glueOf({ ...endingSpace, width: 0, stretch: 0, shrink: 0 }));
  if (align === "left" || align === "center") nodes.add(glue(0, 1, 0, FIL));
  nodes.addKern(rightToLeft ? room.indent - hangStart : -hangEnd);
  if (overhang > TOLERATED_OVERHANG && atoms.some(isWrappingText))
    nodes.add(overfullWarning(prepared, range, overhang));
  box.list = nodes.head;
  box.shift = room.slot.left;
  return {
    box,
    naturalWidth: sums.width + room.indent,
    stretch: sums.stretch,
    shrink: sums.shrink,
    end: range.end,
    isHyphenated: range.isHyphenated,
    markers: nodes.markers ? locate(nodes.markers, box) : NO_MARKERS,
  };
}

/** Text that was told not to wrap, and boxes, are too wide on purpose or warn for themselves. */
const isWrappingText = ({ word, span }: Atom): boolean => word !== undefined && span.source.style.wraps;

/** `excess` is by how much the line would be too long. */
function hangsOf(
  { style }: Prepared,
  edges: LineEdges,
  atoms: readonly Atom[],
  range: LineRange,
  excess: Sp,
): { atStart: Sp; atEnd: Sp } {
  const last = atoms.findLast(
    ({ kind }) => kind !== "close" && kind !== "marker" && kind !== "newline" && kind !== "space",
  );
  if (!last) return NO_HANGS;
  const atStart = edges.before(atoms[0].start, atoms[0]);
  if (range.addsHyphen)
    return { atStart, atEnd: style.hangingPunctuation ? protrusion(last.word?.text.at(-1), last.format, "end") : 0 };
  const least = edges.after(last.end - 1, last);
  const isTooLong = excess - atStart - least > TOLERATED_OVERHANG / 8;
  return { atStart, atEnd: isTooLong ? edges.atMostAfter(last.end - 1, last) : least };
}

function sumUp(atoms: readonly Atom[]): Sums {
  const sums = { glyphs: 0, width: 0, stretch: 0, shrink: 0, leaders: 0 };
  let hasTabs = false;
  for (let index = 0; index < atoms.length; index++) {
    const { kind, width, stretch, shrink, span } = atoms[index];
    sums.width += width;
    sums.stretch += stretch;
    sums.shrink += shrink;
    if (kind === "word" && span.source.style.visible) sums.glyphs += width;
    else if (kind === "leader") sums.leaders++;
    else if (kind === "tab") hasTabs = true;
  }
  // Widened glyphs would push a tab off its stop.
  if (hasTabs) sums.glyphs = 0;
  return sums;
}

function alignmentOf(
  { style }: Prepared,
  range: LineRange,
  sums: Sums,
  rightToLeft: boolean,
): "left" | "right" | "center" | "justify" {
  let align = range.isForced ? (style.alignLast ?? (style.align === "justify" ? "start" : style.align)) : style.align;
  if (align === "justify" && sums.stretch === 0) align = "start";
  if (align === "start" || align === "end") return (align === "start") === rightToLeft ? "right" : "left";
  return align;
}

/** Widens the words of a justified line, where the style asks for it. Returns by how much. */
function fill({ style, bidi, expansion }: Prepared, atoms: Atom[], slack: Sp, sums: Sums): Sp {
  const drawnOut = bidi.levels ? addKashidas(atoms, slack) : 0;
  const excess = slack - drawnOut - sums.stretch - sums.glyphs * expansion;
  const added =
    drawnOut + (style.mostLetterSpacing && excess > 0 ? addLetterSpacing(atoms, excess, style.mostLetterSpacing) : 0);
  if (sums.glyphs > 0) sums.glyphs += added;
  return added;
}

/** Spreads `slack` over the line's glue and glyphs, and returns by how much the line is still too long. */
function setGlue(box: HList, prepared: Prepared, slack: Sp, sums: Sums, fills: number, fits: boolean): Sp {
  if (slack >= 0 && sums.leaders + fills > 0) {
    box.glueOrder = sums.leaders > 0 ? 2 : FIL;
    box.glueSet = slack / (sums.leaders + fills);
    return 0;
  }
  const glueGive = slack >= 0 ? sums.stretch : fits || prepared.style.align === "justify" ? sums.shrink : 0;
  const glyphGive = sums.glyphs * prepared.expansion;
  if (glyphGive > 0) {
    // Glyphs go first, since a change of a per cent or two shows far less in them than in the spaces.
    const share = Math.max(-1, Math.min(1, slack / glyphGive));
    box.expansion = Math.trunc((share * prepared.expansion) / EXPANSION_STEP) * EXPANSION_STEP;
  }
  const rest = slack - sums.glyphs * box.expansion;
  box.badness = badness(Math.abs(slack), glueGive + glyphGive);
  if (glueGive > 0) box.glueSet = fits ? Math.max(-2, rest / glueGive) : Math.max(-1, rest / glueGive);
  const overhang = Math.max(0, Math.round(box.glueSet * glueGive - rest));
  if (overhang > TOLERATED_OVERHANG) box.badness = OVERFULL;
  return overhang;
}

/** Warns when the line is painted, since layout may try a width and throw the lines away. */
function overfullWarning({ typesetter, collected, place }: Prepared, range: LineRange, overhang: Sp): StartStop {
  const { log } = typesetter.document.environment;
  const text = collected.text.slice(range.start, Math.min(range.end, range.start + 60)).trim();
  const details = {
    place: place ?? log.currentPlace(),
    fields: { by: formatDimension(overhang), text },
    hint: "Give it more room, add soft hyphens, or let long words break with overflow_wrap (in CSS, overflow-wrap).",
  };
  const above = (): void => {
    if (!typesetter.document.part(Unseen).isPainting)
      log.warn("Overfull line: its text is wider than the paragraph", details);
  };
  return startNode({ above });
}

function locate(markers: Map<StartStop, PlacedMarker>, box: HList): Line["markers"] {
  const found: { marker: Marker; x: Sp }[] = [];
  let x = box.shift;
  for (let node = box.list; node; node = node.next) {
    const placed = node.kind === "startstop" && markers.get(node);
    if (placed) found.push({ marker: placed.marker, x: Math.round(x) - placed.offset });
    x += advanceOf(node, box);
  }
  return found;
}
