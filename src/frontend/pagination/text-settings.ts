// A paragraph as the optimiser sees it: its settings, and the cost of a break after each line.
import type { HList, PhrasePart } from "../../backend/node/nodes.ts";
import type { Budget } from "../../core/environment.ts";
import type { Sp } from "../../core/sp.ts";
import type { Line, Paragraph, ParagraphShape } from "../paragraph/paragraph.ts";
import { COSTS } from "./costs.ts";
import type { Block, Setting, Slice } from "./model.ts";
import { linesEndingAt, type Variant, Variants } from "./variants.ts";

export interface LineFacts {
  readonly height: Sp;
  readonly baseline: Sp;
  readonly isHyphenated: boolean;
  /** Whether its text leaves next to nothing of the measure. */
  readonly isFull: boolean;
  /** How many inserts it calls. */
  readonly calls: number;
}

export function lineFacts({ box, naturalWidth, isHyphenated }: Line, baseline: Sp, calls: number): LineFacts {
  const height = box.height + box.depth;
  return { height, baseline, isHyphenated, isFull: isFull(box.width - naturalWidth, height), calls };
}

const isFull = (spare: Sp, height: Sp): boolean => spare < height / 2;

export interface TextRules {
  readonly orphans: number;
  readonly widows: number;
  /** What stays with the first line and with the last, such as padding. */
  readonly head: Sp;
  readonly tail: Sp;
  /** How many inserts are called with those. */
  readonly callsAbove: number;
  readonly callsBelow: number;
}

/** A paragraph that may be set anew. */
export interface Resettable {
  readonly paragraph: Paragraph;
  readonly shape: ParagraphShape;
  readonly lines: readonly Line[];
  readonly budget: Budget;
  factsOf(lines: readonly Line[]): LineFacts[];
  readonly known: KnownVariants;
}

/** They last from one look ahead to the next. */
export interface KnownVariants {
  readonly lengths: readonly Variant[];
  /** By the line whose hyphen they lack. */
  readonly unhyphenated: (readonly Variant[] | undefined)[];
}

/**
 * Call it as soon as a paragraph is set. Its shaped text, which takes most of its memory, then need not wait for its page:
 * few paragraphs are set again.
 */
export function findVariants(
  paragraph: Paragraph,
  shape: ParagraphShape,
  lines: readonly Line[],
  budget: Budget,
): KnownVariants {
  const lengths = new Variants(paragraph, shape, lines, budget).otherLengths();
  paragraph.release();
  for (const { box } of lines) lighten(box);
  return { lengths, unhyphenated: [] };
}

/** The parts of phrases are the paragraph's atoms, which know far more than painting needs. Equal spaces become one. */
function lighten(line: HList): void {
  let space: PhrasePart | undefined;
  for (let node = line.list; node; node = node.next) {
    if (node.kind !== "phrase") continue;
    const parts = node.parts as PhrasePart[];
    for (let at = 0; at < parts.length; at++) {
      const { word, width, stretch, shrink } = parts[at];
      const isSame = !word && space?.width === width && space.stretch === stretch && space.shrink === shrink;
      parts[at] = isSame && space ? space : { word, width, stretch, shrink };
      if (!word) space = parts[at];
    }
  }
}

export interface TextSetting extends Setting {
  /** As in `Variant`. The paragraph's own setting has none. */
  readonly ends?: readonly number[];
}

export function textSettings(
  own: readonly LineFacts[],
  rules: TextRules,
  text: Resettable | undefined,
): Pick<Block, "settings" | "fitted"> {
  const natural: TextSetting = { slices: slicesOf(own, rules), cost: 0 };
  if (!text || own.length < 2) return { settings: [natural] };
  const { known } = text;
  const variants = new Variants(text.paragraph, text.shape, text.lines, text.budget);
  const settingsOf = (found: readonly Variant[]): TextSetting[] =>
    found.flatMap((variant) => {
      const lines = factsOf(variant, own, text);
      return lines ? { slices: slicesOf(lines, rules), cost: variant.cost, ends: variant.ends } : [];
    });
  const settings = [natural, ...settingsOf(known.lengths)];
  const hyphens = [own.map(({ isHyphenated }) => isHyphenated), ...known.lengths.map(({ hyphens }) => hyphens)];
  if (!hyphens.some((lines) => lines.includes(true))) return { settings };
  const made = new Map<number, Setting[]>();
  const fitted = (room: Sp): readonly Setting[] => {
    const line = lastFitting(natural.slices, room);
    const mayBreak = ({ slices }: Setting): boolean => line < slices.length - 1 && slices[line].penalty < Infinity;
    if (!hyphens.some((lines) => lines[line]) || !settings.some(mayBreak)) return [];
    known.unhyphenated[line] ??= variants.withoutHyphenAt(line);
    const found = made.get(line) ?? settingsOf(known.unhyphenated[line]);
    made.set(line, found);
    return found;
  };
  return { settings, fitted };
}

function lastFitting(slices: readonly Slice[], room: Sp): number {
  let [count, height] = [0, 0];
  while (count < slices.length && height + slices[count].height <= room) height += slices[count++].height;
  return count - 1;
}

/** Where all lines are alike, those of a variant need not be packed until it is taken. */
function factsOf(
  { ends, hyphens, spare }: Variant,
  own: readonly LineFacts[],
  text: Resettable,
): LineFacts[] | undefined {
  const [{ height, baseline }] = own;
  if (own.every((line) => line.height === height && line.baseline === baseline && line.calls === 0))
    return hyphens.map((isHyphenated) => ({ height, baseline, isHyphenated, isFull: isFull(spare, height), calls: 0 }));
  const lines = linesEndingAt(text.paragraph, text.shape, ends);
  return lines && text.factsOf(lines);
}

function slicesOf(lines: readonly LineFacts[], rules: TextRules): Slice[] {
  const { orphans, widows, head, tail } = rules;
  let calls = rules.callsAbove;
  return lines.map((line, index) => {
    const [above, below] = [index + 1, lines.length - index - 1];
    const faults =
      (above === 1 ? COSTS.orphan : 0) + (below === 1 ? COSTS.widow : 0) + (line.isHyphenated ? COSTS.hyphenAtTurn : 0);
    const lead = index === 0 ? head : 0;
    calls += line.calls + (below === 0 ? rules.callsBelow : 0);
    return {
      height: lead + line.height + (below === 0 ? tail : 0),
      baseline: lead + line.baseline,
      penalty:
        below === 0 ? (line.isFull ? COSTS.hiddenEnd : 0) : above < orphans || below < widows ? Infinity : faults,
      calls,
    };
  });
}
