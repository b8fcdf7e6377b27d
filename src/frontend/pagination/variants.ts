// The other good settings of a paragraph: a line longer, a line shorter, or without a certain hyphen.
import { type Breakpoints, HYPHENATED, PENALTY, POSITION, STRIDE } from "../../backend/linebreak/breakpoints.ts";
import { breakByCount, type Pass, type Solution } from "../../backend/linebreak/knuth-plass.ts";
import { INFINITE_PENALTY } from "../../backend/node/nodes.ts";
import type { Budget } from "../../core/environment.ts";
import { sumOf } from "../../core/numbers.ts";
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
/** How much of their shrink and of their stretch the lines of a variant use on average, at the very most. */
const [MOST_SHRINK, MOST_STRETCH] = [0.8, 1.2];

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
    const { length } = this.lines;
    return length > 1 && this.mayChangeLength() ? this.search([length - 1, length + 1]) : [];
  }

  /** Of any of the three lengths, with no hyphen at the end of that line. */
  withoutHyphenAt(line: number): Variant[] {
    const { length } = this.lines;
    return this.search([length - 1, length, length + 1], line);
  }

  /** Most paragraphs cannot, which their totals tell without a search. */
  private mayChangeLength(): boolean {
    const { lines } = this;
    const { align, fontExpansion } = this.paragraph.style;
    const hasFills = lines.slice(0, -1).some(({ box }) => box.glueOrder > 0);
    if (align !== "justify" || hasFills) return true;
    const width = sumOf(lines, ({ naturalWidth }) => naturalWidth);
    const spare = sumOf(lines, ({ box }) => box.width) - width;
    const shrink = sumOf(lines, (line) => line.shrink) + fontExpansion * width;
    const stretch = sumOf(lines, (line) => line.stretch) + fontExpansion * width;
    const { box } = lines[lines.length - 1];
    return box.width - spare <= MOST_SHRINK * shrink || spare + this.shortest <= MOST_STRETCH * stretch;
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
        // Strictness only ranks the settings of a paragraph. Against the faults of a page, all lines count alike.
        const loss = solution ? (solution.demerits - least) / (pass.strictness ?? 1) ** 2 : Infinity;
        if (solution && loss <= MOST_LOSS) found.push(variantOf(points, solution, loss, pass));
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

function variantOf(points: Breakpoints, { breaks }: Solution, loss: number, { widths }: Pass): Variant {
  return {
    ends: breaks.map((point) => points.get(point, POSITION)),
    hyphens: breaks.map((point) => points.get(point, HYPHENATED) > 0),
    spare: widths[widths.length - 1] - points.width(breaks.at(-2) ?? 0, points.count - 1),
    cost: COSTS.otherSetting + Math.max(0, loss),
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
