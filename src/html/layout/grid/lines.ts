// From `grid-row` and `grid-column` to line numbers (https://drafts.csswg.org/css-grid-2/#line-placement).

import { clamp } from "../../../core/numbers.ts";
import { MAX_TRACKS } from "../../../css/properties/grid-tracks.ts";
import type { GridLine } from "../../../css/style/layout.ts";
import type { ExplicitGrid } from "./explicit-grid.ts";

/** Lines count from the start of the explicit grid. Without a start, the item is placed automatically. */
export interface Request {
  readonly start: number | undefined;
  readonly span: number;
}

export function resolveLines(grid: ExplicitGrid, startLine: GridLine, endLine: GridLine): Request {
  const [start, end] = [definiteLine(grid, startLine, "start"), definiteLine(grid, endLine, "end")];
  if (start !== undefined) return between(start, end ?? spanFrom(grid, start, endLine, 1));
  if (end !== undefined) return between(spanFrom(grid, end, startLine, -1), end);
  const line = startLine === "auto" ? endLine : startLine;
  const span = line === "auto" || line.name !== undefined ? 1 : (line.index ?? 1);
  return { start: undefined, span: Math.min(span, MAX_TRACKS) };
}

/** https://drafts.csswg.org/css-grid-2/#grid-placement-errors */
function between(one: number, other: number): Request {
  const start = clamp(Math.min(one, other), -MAX_TRACKS, MAX_TRACKS - 1);
  return { start, span: clamp(Math.max(one, other), start + 1, MAX_TRACKS) - start };
}

function definiteLine(grid: ExplicitGrid, line: GridLine, edge: "start" | "end"): number | undefined {
  if (line === "auto" || line.span) return undefined;
  const { name, index = 1 } = line;
  if (name === undefined) return index > 0 ? index - 1 : grid.count + 1 + index;
  const ofArea = line.index === undefined ? grid.lines.get(`${name}-${edge}`) : undefined;
  if (ofArea) return ofArea[0];
  return index > 0 ? namedLine(grid, name, -1, index) : namedLine(grid, name, grid.count + 1, index);
}

function spanFrom(grid: ExplicitGrid, from: number, line: GridLine, direction: 1 | -1): number {
  if (line === "auto") return from + direction;
  const count = direction * (line.index ?? 1);
  return line.name === undefined ? from + count : namedLine(grid, line.name, from, count);
}

/** The `count`th line of that name after `from`, or before it if negative. Every implicit line has every name. */
function namedLine(grid: ExplicitGrid, name: string, from: number, count: number): number {
  const lines = grid.lines.get(name) ?? [];
  if (count > 0) {
    const after = lines.filter((line) => line > from);
    return after[count - 1] ?? Math.max(grid.count, from) + count - after.length;
  }
  const before = lines.filter((line) => line < from);
  return before.at(count) ?? Math.min(0, from) + count + before.length;
}
