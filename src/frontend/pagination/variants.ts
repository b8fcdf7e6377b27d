// The other good settings of a paragraph: a line longer, a line shorter, or without a certain hyphen.
import {
  type Breakpoints,
  END_WIDTH,
  HYPHENATED,
  PENALTY,
  POSITION,
  START_WIDTH,
  STRIDE,
} from "../../backend/linebreak/breakpoints.ts";
import { breakByCount, type Solution } from "../../backend/linebreak/knuth-plass.ts";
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
/** For a paragraph that needs the emergency pass. */
const EMERGENCY_TOLERANCE = 1000;
/** The shares of its width that a justified line is likely to gain or to lose at most. */
const [MOST_GAIN, MOST_SPILL] = [0.08, 0.1];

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

  /** As long as before, with no hyphen in or next to that line's break. */
  withoutHyphenAt(line: number): Variant | undefined {
    const { lines } = this;
    return this.search([lines.length], [lines[line - 1]?.end ?? 0, lines[line + 1].end])[0];
  }

  private search(counts: readonly number[], unhyphenated?: readonly [after: number, before: number]): Variant[] {
    const { paragraph, lines, budget } = this;
    const found: Variant[] = [];
    if (lines.length > MOST_LINES) return found;
    paragraph.lines(this.shape, 0, 0, (points, passFor) => {
      const most = lines.length + 1;
      let pass = passFor(Math.min(paragraph.style.tolerance, EMERGENCY_TOLERANCE), 0);
      const own = lines.at(-2)?.end;
      const end = points.get(points.count - 1, END_WIDTH);
      const { shortest } = this;
      const width = pass.widths[pass.widths.length - 1];
      prohibit(
        points,
        (point) => points.get(point, POSITION) !== own && end - points.get(point, START_WIDTH) < shortest,
      );
      let solutions = breakByCount(points, pass, most, budget);
      if (!solutions.has(lines.length)) {
        pass = passFor(EMERGENCY_TOLERANCE, 1);
        solutions = breakByCount(points, pass, most, budget);
      }
      const least = solutions.get(lines.length)?.demerits ?? -Infinity;
      if (unhyphenated) {
        const [after, before] = unhyphenated;
        const isNear = (position: number): boolean => position > after && position < before;
        prohibit(points, (point) => points.get(point, HYPHENATED) > 0 && isNear(points.get(point, POSITION)));
        solutions = breakByCount(points, pass, most, budget);
      }
      for (const count of counts) {
        const solution = solutions.get(count);
        if (solution && solution.demerits - least <= MOST_LOSS) found.push(variantOf(points, solution, least, width));
      }
      return [];
    });
    return found;
  }
}

function prohibit(points: Breakpoints, test: (point: number) => boolean): void {
  for (let point = 1; point < points.count; point++)
    if (!points.isForced(point) && test(point)) points.values[point * STRIDE + PENALTY] = PROHIBITIVE;
}

function variantOf(points: Breakpoints, { breaks, demerits }: Solution, least: number, width: Sp): Variant {
  return {
    ends: breaks.map((point) => points.get(point, POSITION)),
    hyphens: breaks.map((point) => points.get(point, HYPHENATED) > 0),
    spare: width - points.width(breaks.at(-2) ?? 0, points.count - 1),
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
