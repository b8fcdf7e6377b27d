// The other good settings of a paragraph: a line longer, a line shorter, or without a certain hyphen.
import { type Breakpoints, HYPHENATED, PENALTY, POSITION, STRIDE } from "../../backend/linebreak/breakpoints.ts";
import { breakByCount, type Pass, type Solution } from "../../backend/linebreak/knuth-plass.ts";
import { INFINITE_PENALTY } from "../../backend/node/nodes.ts";
import type { Budget } from "../../core/environment.ts";
import type { Sp } from "../../core/sp.ts";
import type { Line, Paragraph, ParagraphShape } from "../paragraph/paragraph.ts";
import { COSTS } from "./costs.ts";

export interface Variant {
  /** Where in the text each line ends. */
  readonly ends: readonly number[];
  readonly hyphens: readonly boolean[];
  /** What the last line leaves of the measure. */
  readonly spare: Sp;
  readonly cost: number;
}

/** The search by line count grows with the square of the lines, and a paragraph this long spans pages anyway. */
const MOST_LINES = 200;
/** A variant that loses more than this is never worth it. */
const MOST_LOSS = 2 * COSTS.shortColumn;
/** Squared, it is far more than that. */
const PROHIBITIVE = INFINITE_PENALTY - 1;
/** The least width of a last line that a variant makes, in heights of a line: a word of four or five letters. */
const SHORTEST_LAST_LINE = 1.7;
/** A variant's lines may be this many times as bad as the tolerance, since they are weighed against a fault of the page. */
const LOOSER = 2;
/** For a paragraph that needs the emergency pass. */
const EMERGENCY_TOLERANCE = 1000;
/** The shares of its width that a justified line is likely to gain or to lose at most. */
const [MOST_GAIN, MOST_SPILL] = [0.055, 0.085];

export class Variants {
  constructor(
    private readonly paragraph: Paragraph,
    private readonly shape: ParagraphShape,
    /** As the paragraph breaks by itself. */
    private readonly lines: readonly Line[],
    private readonly budget: Budget,
  ) {}

  private get shortest(): Sp {
    const [{ box }] = this.lines;
    return SHORTEST_LAST_LINE * (box.height + box.depth) + Math.max(0, this.paragraph.style.firstLineIndent) / 2;
  }

  otherLengths(): Variant[] {
    const { lines } = this;
    const { align, fontExpansion } = this.paragraph.style;
    const { naturalWidth, box } = lines[lines.length - 1];
    const [last, isRagged] = [naturalWidth / box.width, align !== "justify"];
    const mayShrink = last <= (lines.length - 1) * (MOST_GAIN + fontExpansion);
    const mayGrow = isRagged || 1 - last <= lines.length * (MOST_SPILL + fontExpansion) - this.shortest / box.width;
    if (lines.length < 2 || !(mayShrink || mayGrow)) return [];
    return this.search([lines.length - 1, lines.length + 1]);
  }

  /** Of any of the three lengths, with no hyphen at the end of that line. */
  withoutHyphenAt(line: number): Variant[] {
    const { length } = this.lines;
    return this.search([length - 1, length, length + 1], line);
  }

  private search(counts: readonly number[], unhyphenatedLine?: number): Variant[] {
    const { paragraph, lines, budget } = this;
    const found: Variant[] = [];
    if (lines.length > MOST_LINES) return found;
    paragraph.lines(this.shape, 0, 0, (points, passFor) => {
      const solve = (pass: Pass) => breakByCount(points, pass, lines.length + 1, budget);
      prohibitShortEnds(points, this.shortest, lines.at(-2)?.end);
      let pass = passFor(Math.min(LOOSER * paragraph.style.tolerance, EMERGENCY_TOLERANCE), 0);
      let solutions = solve(pass);
      if (!solutions.has(lines.length)) {
        pass = passFor(EMERGENCY_TOLERANCE, 1);
        solutions = solve(pass);
      }
      const least = solutions.get(lines.length)?.demerits ?? -Infinity;
      if (unhyphenatedLine !== undefined) solutions = solve({ unhyphenatedLine, ...pass });
      for (const count of counts) {
        const solution = solutions.get(count);
        if (solution && solution.demerits - least <= MOST_LOSS) found.push(variantOf(points, solution, least, pass));
      }
      return [];
    });
    return found;
  }
}

/** The last line that the paragraph has by itself, which starts at `own`, may be as short as it is. */
function prohibitShortEnds(points: Breakpoints, shortest: Sp, own: number | undefined): void {
  const last = points.count - 1;
  for (let point = last - 1; point > 0 && !points.isForced(point) && points.width(point, last) < shortest; point--)
    if (points.get(point, POSITION) !== own) points.values[point * STRIDE + PENALTY] = PROHIBITIVE;
}

function variantOf(points: Breakpoints, { breaks, demerits }: Solution, least: number, { widths }: Pass): Variant {
  return {
    ends: breaks.map((point) => points.get(point, POSITION)),
    hyphens: breaks.map((point) => points.get(point, HYPHENATED) > 0),
    spare: widths[widths.length - 1] - points.width(breaks.at(-2) ?? 0, points.count - 1),
    cost: COSTS.otherSetting + Math.max(0, demerits - least),
  };
}

/** `undefined` if the text cannot break there, as when a page reference in it has changed. */
export function linesEndingAt(
  paragraph: Paragraph,
  shape: ParagraphShape,
  ends: readonly number[],
): Line[] | undefined {
  const lines = paragraph.lines(shape, 0, 0, (points) => {
    const breaks: number[] = [];
    for (let point = 1; point < points.count; point++) {
      if (points.get(point, POSITION) === ends[breaks.length]) breaks.push(point);
      else if (points.isForced(point)) return [];
    }
    return breaks.length === ends.length ? breaks : [];
  });
  return lines.length === ends.length ? lines : undefined;
}
