// The optimiser of page breaks against a search that tries every setting and every break.
import fc from "fast-check";
import { expect, test } from "vitest";
import { COSTS, headingCost, shortfallCost, stretchCost } from "../../src/frontend/pagination/costs.ts";
import { NO_BREAK_EDGES } from "../../src/frontend/pagination/model.ts";
import { optimise } from "../../src/frontend/pagination/optimise.ts";

const LINE = 10 * 65536;
const BUDGET = { check() {} };
const NO_BEAM = { routes: Infinity, margin: Infinity };

const penalties = (count) =>
  fc.array(fc.constantFrom(0, 0, 0, 0, COSTS.hyphenAtTurn, COSTS.orphan, Infinity), {
    minLength: count,
    maxLength: count,
  });

const insert = fc.record({ pile: fc.constantFrom("note", "top"), lines: fc.constantFrom(0.5, 1, 2) });

/** Its inserts are called by its first line. */
const block = fc.integer({ min: 1, max: 3 }).chain((count) =>
  fc.record({
    own: penalties(count),
    others: fc.array(fc.tuple(fc.constantFrom(Math.max(1, count - 1), count + 1).chain(penalties), fc.nat(70_000)), {
      maxLength: 1,
    }),
    space: fc.constantFrom(0, 0, LINE / 2, LINE),
    stretch: fc.constantFrom(0, 0, LINE / 2),
    breakAbove: fc.constantFrom("allowed", "allowed", "allowed", "allowed", "forbidden", "forced"),
    isHeading: fc.constantFrom(false, false, false, true),
    inserts: fc.array(insert, { maxLength: 2 }).map((some) => (some.length === 2 ? some.slice(1) : [])),
  }),
);

const problem = fc.record({
  blocks: fc.array(block, { minLength: 2, maxLength: 4 }),
  height: fc.constantFrom(3, 4, 4.5).map((lines) => lines * LINE),
  columns: fc.constantFrom(1, 2),
  spreads: fc.constantFrom("none", "none", "long", "both"),
  startsSpread: fc.boolean(),
});

function galleyOf({ blocks, height, columns, spreads, startsSpread }) {
  const settingOf = (list, cost, calls) => ({
    cost,
    slices: list.map((penalty, at) => ({
      height: LINE,
      baseline: 0,
      calls,
      penalty: at < list.length - 1 ? penalty : 0,
    })),
  });
  return {
    blocks: blocks.map(({ own, others, inserts, ...rest }) => ({
      ...rest,
      edgesAbove: NO_BREAK_EDGES,
      edgesInside: NO_BREAK_EDGES,
      inserts: inserts.map(({ pile, lines }) => ({
        pile,
        isAtFoot: pile === "note",
        heights: [lines * LINE, lines * LINE],
      })),
      settings: [[own, 0], ...others].map(([list, cost]) => settingOf(list, cost, inserts.length)),
    })),
    end: "page",
    waiting: [],
    spreads,
    extra: 0,
    frameOf: (page) => ({ columns, height, top: 0, opensSpread: (page % 2 === 0) === startsSpread }),
  };
}

/** The lines of the galley, with each block in the given setting. */
function linesOf({ blocks }, settings) {
  let belowHeading = Infinity;
  return blocks.flatMap((block, index) => {
    const before = belowHeading;
    belowHeading = block.isHeading ? 0 : belowHeading + block.settings[0].slices.length * LINE;
    const after = belowHeading;
    return settings[index].slices.map(({ penalty }, at, { length }) => ({ block, at, length, penalty, before, after }));
  });
}

/** The cost of the column of the lines `from` up to `to`, and the floats that it leaves; `undefined` if it cannot be. */
function priceColumn(lines, from, to, height, carried) {
  const own = lines.slice(from, to);
  const starts = own.slice(1).filter(({ at }) => at === 0);
  const [last, next] = [lines[to - 1], lines[to]];
  const between = last.at === last.length - 1;
  if (starts.some(({ block }) => block.breakAbove === "forced")) return undefined;
  if (between ? next?.block.breakAbove === "forbidden" : last.penalty === Infinity) return undefined;
  const text = own.length * LINE + starts.reduce((total, { block }) => total + block.space, 0);
  const waiting = [];
  let [used, foot] = [0, 0];
  const offer = (insert, room) => {
    const fits = used + insert.heights[0] <= room && (insert.pile === "note" || waiting.length === 0);
    if (fits) [used, foot] = [used + insert.heights[0], foot + (insert.isAtFoot ? insert.heights[0] : 0)];
    else waiting.push(insert);
  };
  for (const insert of carried) offer(insert, height);
  for (const { at, block } of own) if (at === 0) for (const insert of block.inserts) offer(insert, height - text);
  if (text + used > height || waiting.some(({ pile }) => pile === "note")) return undefined;
  if (between && next?.block.breakAbove !== "allowed") return { cost: 0, waiting, height: text + used };
  const gap = LINE * Math.floor((height - foot) / LINE) - text - (used - foot);
  const most = starts.reduce((total, { block }) => total + block.stretch, 0);
  const stretch = Math.max(0, Math.min(gap, most));
  const beganEarlier = last.at >= own.length;
  const inside = last.penalty + (beganEarlier ? 0 : headingCost(last.before + (last.at + 1) * LINE, LINE));
  const fault = !between ? inside : next.block.isHeading && last.after > 0 ? 0 : headingCost(last.after, LINE);
  return { cost: fault + shortfallCost((gap - stretch) / LINE) + stretchCost(stretch, most), waiting };
}

function leastCost(galley, lines, from, index, extra, carried) {
  const { columns, height, opensSpread } = galley.frameOf(Math.floor(index / galley.frameOf(0).columns));
  const column = index % columns;
  const mayVary = column === 0 && opensSpread;
  const extras = mayVary ? { none: [0], long: [0, LINE], both: [0, LINE, -LINE] }[galley.spreads] : [extra];
  let least = Infinity;
  for (const own of extras) {
    const varied = mayVary && own !== 0 ? COSTS.variedSpread + (own * extra < 0 ? COSTS.opposedSpreads : 0) : 0;
    for (let to = from + 1; to <= Math.min(lines.length, from + (height + own) / LINE); to++) {
      const priced = priceColumn(lines, from, to, height + own, carried);
      if (!priced) continue;
      const isLast = to === lines.length;
      const turns = (isLast || column === columns - 1) && !opensSpread;
      const floats = priced.waiting.length * (turns ? COSTS.floatOverleaf : COSTS.floatBeside);
      const scant = index > 0 && column === 0 && priced.height < 2.5 * LINE ? COSTS.scantPage : 0;
      const rest = isLast ? scant : leastCost(galley, lines, to, index + 1, own, priced.waiting);
      least = Math.min(least, varied + priced.cost + floats + rest);
    }
  }
  return least;
}

function bruteForce(galley) {
  const choices = galley.blocks.reduce(
    (all, { settings }) => all.flatMap((chosen) => settings.map((setting) => [...chosen, setting])),
    [[]],
  );
  const costOf = (settings) =>
    settings.reduce((total, { cost }) => total + cost, leastCost(galley, linesOf(galley, settings), 0, 0, 0, []));
  return Math.min(...choices.map(costOf));
}

test("no choice of settings, breaks and spreads is cheaper, and each line is placed once", () => {
  let solved = 0;
  const property = fc.property(problem, (given) => {
    const galley = galleyOf(given);
    const least = bruteForce(galley);
    const { pages, cost } = optimise(galley, BUDGET, NO_BEAM);
    const parts = pages.flatMap(({ columns }) => columns.flatMap(({ parts }) => parts));
    // A column of nothing but floats is a last resort, which the search above does not know.
    if (pages.some(({ columns }) => columns.some(({ parts }) => parts.length === 0))) return;
    expect(pages.at(-1)?.isLast ?? false).toBe(least < Infinity);
    if (least === Infinity) return;
    solved++;
    expect(cost).toBeCloseTo(least, 3);
    const placed = parts.flatMap(({ block, from, to }) =>
      Array.from({ length: to - from }, (_, at) => [block, from + at]),
    );
    const settings = galley.blocks.map((_, index) => parts.find(({ block }) => block === index).setting);
    expect(placed).toEqual(settings.flatMap(({ slices }, index) => slices.map((_, at) => [index, at])));
  });
  fc.assert(property, { numRuns: Number(process.env.PAGINATION_RUNS ?? 100), seed: 22, endOnFailure: true });
  expect(solved).toBeGreaterThan(40);
});
