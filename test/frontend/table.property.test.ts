// The table layout alone, over cells that hold numbered lines of one height.
import fc from "fast-check";
import { expect, test } from "vitest";
import { BLACK } from "../../src/backend/paint/color.ts";
import { sp } from "../../src/core/sp.ts";
import { allSides, NO_BORDERS } from "../../src/frontend/table/model.ts";
import { sliceTable } from "../../src/frontend/table/slice.ts";
import { prepareTable } from "../../src/frontend/table/table.ts";

const LINE = sp(10);
const rarely = (usual, rare) => fc.oneof({ weight: 4, arbitrary: fc.constant(usual) }, rare);
const length = (max) => fc.nat(max).map((points) => sp(points));
const borders = length(3).map((width) => (width ? allSides({ width, style: "solid", color: BLACK }) : NO_BORDERS));

const cell = fc.record({
  lines: fc.oneof(fc.nat(3), fc.nat(3), fc.nat(30)),
  ascent: length(10),
  min: length(30),
  extra: length(90),
  colspan: rarely(1, fc.integer({ min: 2, max: 4 })),
  rowspan: rarely(1, fc.constantFrom(2, 3, 5, Infinity)),
  style: fc.record({
    padding: length(4).map(allSides),
    borders,
    verticalAlign: fc.constantFrom("top", "middle", "bottom", "baseline"),
    width: rarely("auto", fc.oneof(length(80), fc.record({ percent: fc.integer({ min: 1, max: 80 }) }))),
    minWidth: fc.constant(0),
    maxWidth: fc.constant(Infinity),
    height: rarely(0, length(120)),
    borderBox: fc.boolean(),
  }),
});
const row = fc.record({
  cells: fc.array(cell, { maxLength: 4 }),
  height: rarely(0, length(150)),
  borders,
  breakBefore: rarely("auto", fc.constantFrom("avoid", "force")),
  breakInside: fc.constantFrom("auto", "avoid"),
  startsGroup: rarely(false, fc.constant(true)),
});
const source = fc.record({
  head: fc.array(row, { maxLength: 2 }),
  body: fc.array(row, { maxLength: 12 }),
  foot: fc.array(row, { maxLength: 2 }),
  columns: fc.constant([]),
  algorithm: fc.constantFrom("auto", "fixed"),
  direction: fc.constantFrom("ltr", "rtl"),
  spacing: fc.oneof(fc.constant("collapse"), fc.record({ x: length(4), y: length(4) })),
  borders,
  padding: length(3).map(allSides),
  closesBreaks: fc.boolean(),
  slicesRowsOver: fc.option(length(60), { nil: undefined }),
  /** Heads and feet for the pages to take in turn. */
  variants: rarely(undefined, fc.array(fc.array(row, { maxLength: 2 }), { minLength: 1, maxLength: 3 })),
});

function set({ source }, _width, height, force, from = 0) {
  const left = source.lines - from;
  const count = Math.min(left, Math.max(force ? 1 : 0, Math.floor(height / LINE)));
  if (count === 0 && left > 0) return undefined;
  const baseline = count > 0 ? source.ascent : undefined;
  return { from, count, height: count * LINE, baseline, rest: count < left ? from + count : undefined };
}

function paginate(given, width, heights, firstIsPartial) {
  const { variants, slicesRowsOver } = given;
  const varying = variants && {
    head: ({ index, isLast }) => variants[(index + Number(isLast)) % variants.length],
    foot: ({ isLast }, last) => (isLast ? given.foot : variants[(given.body.indexOf(last) + 1) % variants.length]),
    samples: variants.flatMap((rows) => rows.map((row, at) => ({ ...row, startsGroup: row.startsGroup || at === 0 }))),
  };
  const { table, start } = prepareTable({ ...given, varying }, ({ min, extra }) => ({ min, max: min + extra }));
  const slices = [];
  for (let from = { place: start }, page = 0; from; page++) {
    if (page > 3000) throw new Error("no progress");
    const height = heights[page % heights.length];
    const slice = sliceTable(table, {
      from,
      width: Math.max(width, table.minWidth),
      height,
      force: page > 0 || !firstIsPartial,
      slicesRowsOver,
      set,
    });
    if (!slice && page > 0) throw new Error("nothing was set on an empty page");
    if (slice) slices.push({ ...slice, room: height });
    if (slice) from = slice.rest;
  }
  return slices;
}

const pages = (min) =>
  fc.array(
    fc.integer({ min, max: 400 }).map((points) => sp(points)),
    { minLength: 1, maxLength: 3 },
  );
const check = (least, assert) =>
  fc.assert(
    fc.property(source, length(500), pages(least), fc.boolean(), (given, ...rest) =>
      assert(given, paginate(given, ...rest)),
    ),
    { seed: 7, numRuns: Number(process.env.RUNS ?? 250) },
  );

test("every line is set once, in order, however small the pages", () => {
  check(1, (given, slices) => {
    const counts = new Map();
    for (const { rows } of slices) {
      for (const { grid, content } of rows.flatMap((row) => (row.repeated ? [] : row.cells))) {
        if (!content) continue;
        expect(content.from).toBe(counts.get(grid.source) ?? 0);
        counts.set(grid.source, content.from + content.count);
      }
    }
    const cells = [...given.head, ...given.body, ...given.foot].flatMap((row) => row.cells);
    expect(cells.map((cell) => counts.get(cell))).toEqual(cells.map((cell) => cell.lines));
  });
});

test("slices fit their pages, content fits its cell, and cells do not overlap", () => {
  check(70, (given, slices) => {
    for (const { rows, height, width, room } of slices) {
      expect(height).toBeLessThanOrEqual(room);
      const cells = rows.flatMap((row) => row.cells.map((cell) => ({ ...cell, y: row.top })));
      for (const a of cells) {
        expect(a.offset + (a.content?.height ?? 0)).toBeLessThanOrEqual(a.height);
        expect(a.y + a.height).toBeLessThanOrEqual(height);
        expect(a.x + a.width).toBeLessThanOrEqual(width);
        if (given.algorithm === "auto" && a.grid.span === a.grid.source.colspan) {
          expect(a.width - a.grid.left - a.grid.right).toBeGreaterThanOrEqual(a.grid.source.min);
        }
        const meets = (b) =>
          b !== a && a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
        expect(cells.some(meets)).toBe(false);
      }
    }
  });
});

test("a long table, whose rows are placed anew for each page, is cut as one whose rows are placed once", () => {
  const shapeOf = ({ table, width, height, rows }) =>
    JSON.stringify([
      [table.left, table.right, table.widestRule, width, height],
      rows.map(({ top, grid, cells }) => [
        [top, grid.index, grid.top, grid.bottom, grid.sides],
        cells.map(({ x, width, height, offset, content }) => [x, width, height, offset, content]),
      ]),
    ]);
  fc.assert(
    fc.property(
      source,
      fc.array(row, { minLength: 3, maxLength: 7 }),
      fc.constantFrom(1, 9),
      pages(150),
      (given, rows, run, heights) => {
        const body = Array.from({ length: 210 }, (_, at) => ({ ...rows[Math.floor(at / run) % rows.length] }));
        const [anew, once] = [undefined, []].map((more) => paginate({ ...given, body, more }, sp(300), heights, false));
        expect(anew.map(shapeOf)).toEqual(once.map(shapeOf));
      },
    ),
    { seed: 7, numRuns: Number(process.env.RUNS ?? 8) },
  );
});
