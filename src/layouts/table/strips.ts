// The pieces between which a table may break: bands of rows, and rules.

import { drawing } from "../../backend/node/create.ts";
import type { Box } from "../../backend/node/nodes.ts";
import { BLACK } from "../../backend/paint/color.ts";
import type { Painter } from "../../backend/paint/painter.ts";
import { ARTIFACT, appendTag, type Tag } from "../../backend/structure.ts";
import { sumOf } from "../../core/numbers.ts";
import { type Sp, sp, toPt } from "../../core/sp.ts";
import type { Items } from "../../data/xpath/values.ts";
import { NO_BORDERS } from "../../frontend/table/model.ts";
import { type PlacedRow, RowStack } from "../../frontend/table/row-stack.ts";
import { Rules } from "../../frontend/table/rules.ts";
import type { Track } from "../../frontend/table/table.ts";
import type { Run } from "../run.ts";
import { fourSides } from "../units.ts";
import { type Band, type SetCell, setCell, type TableRow } from "./cells.ts";
import type { Line, RowPart, RulePart, TableContent } from "./model.ts";

export interface SetStrip {
  readonly height: Sp;
  /** `table` is the tag that its rows join. */
  box(table: Tag | undefined, isHead: boolean): Box;
}

export interface Strip {
  readonly isRule: boolean;
  readonly distance: Sp;
  readonly breaksBelow: boolean;
  readonly startsFrame: boolean;
  readonly heads: RowPart["heads"];
  readonly data: Items | undefined;
  /** Kept from measuring until it is placed. */
  cached?: SetStrip;
  set(): SetStrip;
}

export function stripsOf(
  run: Run,
  table: TableContent,
  lines: readonly Line[],
  bands: readonly Band[],
  tracks: readonly Track[],
): Strip[] {
  const strips: Strip[] = [];
  let [next, startsFrame] = [0, false];
  for (let at = 0; at < lines.length; at++) {
    const line = lines[at];
    if (line.kind === "rule") {
      const set = (): SetStrip => ({ height: line.thickness, box: () => ruleBox(line, tracks) });
      strips.push({
        isRule: true,
        distance: 0,
        breaksBelow: line.breaksBelow,
        startsFrame,
        heads: undefined,
        data: undefined,
        set,
      });
    } else if (line.kind === "row") {
      const band = bands[next++];
      const parts = band.map(({ source }) => source.part);
      /** Rules that cross a span, by the row above them. */
      const inner: [row: number, rule: RulePart][] = [];
      for (let row = 0; row < band.length - 1; ) {
        const within = lines[++at];
        if (within.kind === "row") row++;
        else if (within.kind === "rule") inner.push([row, within]);
      }
      strips.push({
        isRule: false,
        distance: line.distance === undefined ? 0 : run.pages.grid.down.lengthOf(line.distance),
        breaksBelow: parts[parts.length - 1].breaksBelow,
        startsFrame,
        heads: line.heads,
        data: parts.findLast(({ data }) => data)?.data,
        set: () => setBand(run, table, band, inner, tracks),
      });
    }
    startsFrame = line.kind === "new page";
  }
  return strips;
}

export const widthOf = (tracks: readonly Track[]): Sp => (tracks.at(-1)?.x ?? 0) + (tracks.at(-1)?.width ?? 0);

function ruleBox({ thickness, color, start }: RulePart, tracks: readonly Track[]): Box {
  const width = widthOf(tracks);
  const x = tracks[start - 1]?.x ?? width;
  const box = drawing(width, thickness, 0, (painter: Painter, left, top) =>
    painter.fillRect(left + toPt(x), top - toPt(thickness), toPt(width - x), toPt(thickness), color),
  );
  box.tag = ARTIFACT;
  return box;
}

const TRACED = fourSides([{ width: sp(0.4), style: "solid", color: BLACK } as const]);

type SetRow = PlacedRow<TableRow, SetCell>;

/** What a cell that spans rows needs is added to them in equal parts, or to the last alone. */
function spread(rows: readonly SetRow[], { gap, growsLastRow }: TableContent): void {
  for (const row of rows) row.height = row.ownHeight;
  const spans = rows.flatMap((row, from) =>
    row.cells.map((cell) => ({ cell, spanned: rows.slice(from, from + cell.grid.lastRow - cell.grid.firstRow + 1) })),
  );
  for (const { cell, spanned } of spans.sort((a, b) => a.spanned.length - b.spanned.length)) {
    const needed = cell.grid.top + (cell.content?.height ?? 0) + cell.grid.bottom;
    const missing = needed - sumOf(spanned, ({ height }) => height + gap.y) + gap.y;
    const growing = growsLastRow ? spanned.slice(-1) : spanned;
    if (missing > 0) for (const row of growing) row.height += Math.ceil(missing / growing.length);
  }
  for (let at = 1; at < rows.length; at++) rows[at].top = rows[at - 1].top + rows[at - 1].height + gap.y;
}

function setBand(
  run: Run,
  table: TableContent,
  band: Band,
  inner: readonly [number, RulePart][],
  tracks: readonly Track[],
): SetStrip {
  const gap = table.gap.y;
  const stack = new RowStack<TableRow, never, SetCell>(0, gap, tracks, (cell, width) =>
    setCell(run, cell.source, width),
  );
  stack.pushWhole(band);
  if (band.length > 1) spread(stack.rows, table);
  stack.settle(0);
  const { rows, bottom: height } = stack;
  const box = (tag: Tag | undefined, isHead: boolean): Box => {
    const tags = tag && rows.map((row) => tagsOf(row, tag, isHead));
    return drawing(widthOf(tracks), height, 0, (painter: Painter, left, top) => {
      let rules: Rules | undefined;
      const outer = painter.tag;
      painter.enter(ARTIFACT);
      for (const row of rows) {
        for (const { grid, x, width, height } of row.cells) {
          const { background, style, part, look } = grid.source;
          if (background)
            painter.fillRect(left + toPt(x), top - toPt(row.top + height), toPt(width), toPt(height), background);
          if (part.backdrop) painter.box(part.backdrop(width, height, look), left + toPt(x), top - toPt(row.top));
          const borders = style.borders === NO_BORDERS && run.settings.trace.objects ? TRACED : style.borders;
          if (borders === NO_BORDERS) continue;
          rules ??= new Rules();
          rules.addFrame(borders, x, row.top, width, height);
        }
      }
      rules?.paint(painter, left, top);
      for (const [above, rule] of inner)
        painter.box(ruleBox(rule, tracks), left, top - toPt(rows[above + 1].top - (gap + rule.thickness) / 2));
      painter.tag = outer;
      rows.forEach((row, index) => {
        row.cells.forEach(({ grid, x, offset, height, content }, at) => {
          if (!content) return;
          const filling = content.stretchTo?.(height - grid.top - grid.bottom);
          painter.tagged(tags?.[index][at], () =>
            painter.box(
              filling ?? content.box,
              left + toPt(x + grid.left),
              top - toPt(row.top + (filling ? grid.top : offset)),
            ),
          );
        });
      });
    });
  };
  return { height, box };
}

function tagsOf({ grid, cells }: SetRow, table: Tag, isHead: boolean): Tag[] {
  const { role = "TR", parent } = grid.source.part;
  const row = appendTag(table, role, parent === undefined ? undefined : { within: parent });
  return cells.map(({ grid: { source, span, firstRow, lastRow } }) =>
    appendTag(row, source.part.role ?? (isHead ? "TH" : "TD"), {
      colspan: span,
      rowspan: lastRow - firstRow + 1,
      scope: isHead ? "Column" : undefined,
    }),
  );
}
