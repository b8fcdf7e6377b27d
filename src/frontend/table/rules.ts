// Paints borders as few, long strokes.
import { type Color, rgb, toRgb } from "../../backend/paint/color.ts";
import type { Painter, Stroke } from "../../backend/paint/painter.ts";
import { Path } from "../../backend/paint/path.ts";
import { ARTIFACT } from "../../backend/structure.ts";
import { type Pt, type Sp, toPt } from "../../core/sp.ts";
import { compareBorders, edgeAtBreak, half, looksSame, stronger } from "./borders.ts";
import type { Edge } from "./grid.ts";
import { type Border, NO_BORDER, type Row, type Sides } from "./model.ts";
import type { TableSlice } from "./slicer.ts";

type AnySlice = TableSlice<Row, unknown, unknown>;

/** The middle line of a border, with y downwards. */
interface Line {
  readonly horizontal: boolean;
  readonly at: Sp;
  readonly from: Sp;
  readonly to: Sp;
}

/** How much of its brightness the shaded half of a groove or ridge keeps. */
const SHADE = 0.6;

/** Lines, collected by their look. */
export class Rules {
  private readonly groups: { readonly border: Border; readonly lines: Line[] }[] = [];

  add(border: Border | undefined, line: Line): void {
    if (!border || border.width === 0) return;
    let at = this.groups.length - 1;
    while (at >= 0 && !looksSame(this.groups[at].border, border)) at--;
    if (at >= 0) this.groups[at].lines.push(line);
    else this.groups.push({ border, lines: [line] });
  }

  /** The borders inside the edges of a box. */
  addFrame({ top, right, bottom, left }: Sides<Border>, x: Sp, y: Sp, width: Sp, height: Sp): void {
    this.add(top, { horizontal: true, at: y + half(top.width), from: x, to: x + width });
    this.add(bottom, { horizontal: true, at: y + height - half(bottom.width), from: x, to: x + width });
    this.add(left, { horizontal: false, at: x + half(left.width), from: y, to: y + height });
    this.add(right, { horizontal: false, at: x + width - half(right.width), from: y, to: y + height });
  }

  /** Where borders cross, the stronger one lies on top. */
  paint(painter: Painter, left: Pt, top: Pt): void {
    this.groups.sort((a, b) => compareBorders(a.border, b.border));
    painter.tagged(ARTIFACT, () => {
      for (const { border, lines } of this.groups) {
        for (const { shift, color, stroke } of strokesOf(border)) {
          const path = new Path();
          for (const { horizontal, at, from, to } of lines) {
            const across = toPt(at) + shift;
            if (horizontal) path.moveTo(left + toPt(from), top - across).lineTo(left + toPt(to), top - across);
            else path.moveTo(left + across, top - toPt(from)).lineTo(left + across, top - toPt(to));
          }
          painter.stroke(path, color, stroke);
        }
      }
    });
  }
}

function strokesOf(border: Border): { shift: Pt; color: Color; stroke: Stroke }[] {
  const { style, color } = border;
  const width = toPt(border.width);
  if (style === "solid") return [{ shift: 0, color, stroke: { width } }];
  if (style === "dashed") return [{ shift: 0, color, stroke: { width, dashes: [3 * width, 2 * width] } }];
  if (style === "dotted") {
    return [{ shift: 0, color, stroke: { width, cap: "round", dashes: [0, 2 * width], dashOffset: 1.5 * width } }];
  }
  if (style === "double")
    return [-width / 3, width / 3].map((shift) => ({ shift, color, stroke: { width: width / 3 } }));
  const [red, green, blue] = toRgb(color).components.map((value) => value * SHADE);
  const shadeFirst = style === "groove" || style === "outset" ? 1 : -1;
  return [
    { shift: (-shadeFirst * width) / 4, color: rgb(red, green, blue, color.alpha), stroke: { width: width / 2 } },
    { shift: (shadeFirst * width) / 4, color, stroke: { width: width / 2 } },
  ];
}

/** The collapsed borders of a slice, centred on its grid lines. */
export function collapsedRules(slice: AnySlice): Rules {
  const rules = new Rules();
  const { rows, tracks } = slice;
  const [lastRow, lastTrack] = [rows.at(-1), tracks.at(-1)];
  if (!lastRow || !lastTrack) return rules;
  const xs = [...tracks.map((track) => track.x), lastTrack.x + lastTrack.width];
  const ys = [...rows.map((row) => row.top), lastRow.top + lastRow.height];
  const across = horizontalEdges(slice);
  const down = xs.map((_, column) => rows.map((row) => row.grid.sides[column]));
  addLines(rules, true, across, ys, down, xs);
  addLines(rules, false, down, xs, across, ys);
  return rules;
}

function horizontalEdges({ rows, table, isOpen }: AnySlice): Edge[] {
  const frame = (side: "top" | "bottom"): Border => (table.closesBreaks ? table.borders[side] : NO_BORDER);
  const edges = rows.map(({ grid }, at) => {
    if (at === 0) return isOpen.top ? [] : edgeAtBreak(grid, "top", frame("top"));
    const above = rows[at - 1];
    if (above.grid.bottom === grid.top) return grid.top;
    return grid.section === "foot"
      ? edgeAtBreak(above.grid, "bottom", grid.top)
      : edgeAtBreak(grid, "top", above.grid.bottom);
  });
  return [...edges, isOpen.bottom ? [] : edgeAtBreak(rows[rows.length - 1].grid, "bottom", frame("bottom"))];
}

/** Joins stretches that look the same. A line reaches across the borders that it meets at its ends. */
function addLines(
  rules: Rules,
  horizontal: boolean,
  edges: readonly Edge[],
  positions: readonly Sp[],
  crossing: readonly Edge[],
  stops: readonly Sp[],
): void {
  for (let line = 0; line < edges.length; line++) {
    const edge = edges[line];
    for (let start = 0, end = 1; start < edge.length; end++) {
      const own = edge[start];
      if (end < edge.length && looksSame(own, edge[end])) continue;
      if (own && own.width > 0) {
        const from = stops[start] - reach(own, edge, start, crossing[start], line, horizontal);
        const to = stops[end] + reach(own, edge, end, crossing[end], line, horizontal);
        rules.add(own, { horizontal, at: positions[line], from, to });
      }
      start = end;
    }
  }
}

/** How far `own` goes on past the point where `edge` at `stop` meets `crossing` at `line`. */
function reach(own: Border, edge: Edge, stop: number, crossing: Edge, line: number, horizontal: boolean): Sp {
  const before = stretchOf(crossing, line - 1);
  const after = stretchOf(crossing, line);
  const behind = stretchOf(edge, stop - 1);
  const ahead = stretchOf(edge, stop);
  const width = half(Math.max(before.width, after.width));
  // Of equal borders, those of the cell at the top left have the corner.
  const first = horizontal ? stronger(before, behind) : stronger(behind, before);
  const winner = stronger(first, horizontal ? stronger(ahead, after) : stronger(after, ahead));
  return compareBorders(winner, own) === 0 && !looksSame(winner, own) ? -width : width;
}

const stretchOf = (edge: Edge, at: number): Border => (at >= 0 && at < edge.length && edge[at]) || NO_BORDER;
