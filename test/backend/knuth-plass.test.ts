import fc from "fast-check";
import { expect, test } from "vitest";
import { Breakpoints, Totals } from "../../src/backend/linebreak/breakpoints.ts";
import { breakOptimally } from "../../src/backend/linebreak/knuth-plass.ts";

const budget = { check() {} };
const HYPHEN = 4;

const piece = fc.record({
  width: fc.integer({ min: 2, max: 30 }),
  after: fc.constantFrom("space", "space", "space", "space", "hyphen", "hyphen", "forced"),
});
const paragraph = fc
  .array(piece, { minLength: 1, maxLength: 12 })
  .map((pieces) => pieces.with(-1, { ...pieces.at(-1), after: "forced" }));

function breakpointsOf(pieces) {
  const points = new Breakpoints();
  const [end, start] = [new Totals(), new Totals()];
  points.add(end, start, 0, 0, 0, false, 0, 0);
  for (const { width, after } of pieces) {
    start.width += width;
    end.copyFrom(start);
    if (after === "space")
      Object.assign(start, { width: start.width + 7, stretch: start.stretch + 9, shrink: start.shrink + 3 });
    points.add(
      end,
      start,
      after === "hyphen" ? HYPHEN : 0,
      0,
      { space: 0, hyphen: 50, forced: -10000 }[after],
      after === "hyphen",
      0,
      0,
    );
  }
  return points;
}

/** The demerits of one way to break, straight from the paper's definitions. */
function demeritsOf(pieces, breaks, { widths, tolerance, extraStretch, shortLastLinePenalty }) {
  let [total, fitnessBefore, hyphenBefore] = [0, 2, false];
  for (const [line, end] of breaks.entries()) {
    const inLine = pieces.slice(breaks[line - 1] ?? 0, end);
    const [inner, { after }] = [inLine.slice(0, -1), inLine.at(-1)];
    if (inner.some((each) => each.after === "forced")) return Infinity;
    const spaces = inner.filter((each) => each.after === "space").length;
    const natural = inLine.reduce((sum, each) => sum + each.width, 7 * spaces + (after === "hyphen" ? HYPHEN : 0));
    const width = widths[Math.min(line, widths.length - 1)];
    const slack = width - natural;
    const ratio =
      slack < 0 ? slack / (3 * spaces) : slack === 0 || after === "forced" ? 0 : slack / (9 * spaces + extraStretch);
    const badness = 100 * Math.abs(ratio) ** 3;
    if (ratio < -1 || badness > tolerance) return Infinity;
    const fitness = ratio > 1 ? 0 : ratio > 0.5 ? 1 : ratio >= -0.5 ? 2 : 3;
    total +=
      (10 + badness) ** 2 + (after === "hyphen" ? 2500 : 0) + (Math.abs(fitness - fitnessBefore) > 1 ? 10000 : 0);
    if (hyphenBefore) total += end === pieces.length ? 5000 : after === "hyphen" ? 10000 : 0;
    if (after === "forced" && line > 0 && natural < width / 5) total += shortLastLinePenalty ** 2;
    [fitnessBefore, hyphenBefore] = [fitness, after === "hyphen"];
  }
  return total;
}

function leastDemerits(pieces, pass) {
  let least = Infinity;
  for (let choice = 0; choice < 2 ** (pieces.length - 1); choice++) {
    const breaks = pieces
      .map((_, index) => index + 1)
      .filter((end) => end === pieces.length || (choice >> (end - 1)) & 1);
    least = Math.min(least, demeritsOf(pieces, breaks, pass));
  }
  return least;
}

const passes = fc.record({
  widths: fc.array(fc.integer({ min: 35, max: 90 }), { minLength: 1, maxLength: 3 }),
  tolerance: fc.constantFrom(230, 1100, 9000),
  extraStretch: fc.constantFrom(0, 11),
  shortLastLinePenalty: fc.constantFrom(0, 150),
  linePenalty: fc.constant(10),
  fillsLastLine: fc.constant(false),
});

test("the breaks have the least demerits of all ways to break", () => {
  let solvable = 0;
  fc.assert(
    fc.property(paragraph, passes, (pieces, pass) => {
      const breaks = breakOptimally(breakpointsOf(pieces), pass, budget);
      const least = leastDemerits(pieces, pass);
      expect(breaks === undefined).toBe(least === Infinity);
      if (!breaks) return;
      solvable += Number(breaks.length > 1);
      expect(demeritsOf(pieces, breaks, pass) / least).toBeCloseTo(1, 9);
    }),
    { seed: 1981, numRuns: 1500 },
  );
  expect(solvable).toBeGreaterThan(500);
});

test("the emergency pass always sets, and overfills only lines of one piece", () => {
  fc.assert(
    fc.property(paragraph, passes, fc.integer({ min: 0, max: 40 }), (pieces, pass, width) => {
      const points = breakpointsOf(pieces);
      const breaks = breakOptimally(
        points,
        { ...pass, widths: [width], tolerance: Infinity, extraStretch: 11 },
        budget,
      );
      expect(breaks.at(-1)).toBe(pieces.length);
      for (const [line, to] of breaks.entries()) {
        const from = breaks[line - 1] ?? 0;
        const overfull = points.width(from, to) - points.shrink(from, to) > width;
        // A piece that only its hyphen makes too wide goes on to the next break.
        if (overfull) expect(pieces.slice(from, to - 1).every((each) => each.after === "hyphen")).toBe(true);
      }
    }),
    { seed: 2, numRuns: 500 },
  );
});
