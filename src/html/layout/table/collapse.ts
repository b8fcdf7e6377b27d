// `visibility: collapse`: a table is laid out with all its rows and columns, and then closes up.
// https://drafts.csswg.org/css-tables-3/#visibility-collapse-rendering
import { sumOf } from "../../../core/numbers.ts";
import type { Sp } from "../../../core/sp.ts";
import { createFragment, type Fragment } from "../fragment.ts";
import type { LayoutContext } from "../protocol.ts";
import { type BoxSlice, filledCell, type SetCell } from "./cells.ts";
import type { BoxColumn } from "./model.ts";

/** A stretch of an axis that is taken out. */
interface Gap {
  readonly start: Sp;
  readonly size: Sp;
}

/** Where a position comes to lie. */
function closed(gaps: readonly Gap[], position: Sp): Sp {
  return gaps.reduce((at, { start, size }) => at - Math.max(0, Math.min(size, position - start)), position);
}

export function withoutCollapsed(
  context: LayoutContext,
  slice: BoxSlice,
  columns: readonly (BoxColumn | undefined)[],
): BoxSlice {
  const { tracks, rows, table } = slice;
  if (!columns.some((column) => column?.isCollapsed) && !rows.some(({ grid }) => grid.source.isCollapsed)) return slice;
  const across = tracks.flatMap(({ x, width }, at) =>
    columns[at]?.isCollapsed ? { start: x, size: width + table.gap.x } : [],
  );
  const down = rows.flatMap(({ grid, top, height }) =>
    grid.source.isCollapsed ? { start: top, size: height + table.gap.y } : [],
  );
  /** A box that ends in a gap loses the spacing before that gap too. */
  const span = (gaps: readonly Gap[], start: Sp, size: Sp, spacing: Sp): [start: Sp, size: Sp] => {
    const from = closed(gaps, start);
    return [from, Math.max(0, closed(gaps, start + size + spacing) - spacing - from)];
  };
  const closeCell = (cell: SetCell, top: Sp): SetCell[] => {
    const [x, width] = span(across, cell.x, cell.width, table.gap.x);
    const [, height] = span(down, top, cell.height, table.gap.y);
    if (width === cell.width && height === cell.height) return [{ ...cell, x }];
    if (width === 0 || (height === 0 && cell.height > 0)) return [];
    const own = tracks.slice(cell.grid.column, cell.grid.column + cell.grid.span);
    const hidden = own.slice(
      0,
      own.findIndex((_, at) => !columns[cell.grid.column + at]?.isCollapsed),
    );
    if (!cell.content) return [{ ...cell, x, width, height }];
    const whole = filledCell(slice, cell, cell.content);
    const fragment = clipped(
      context,
      whole,
      width,
      sumOf(hidden, (track) => track.width),
    );
    return [{ ...cell, x, width, height, offset: cell.grid.top, content: { ...cell.content, fragment } }];
  };
  return {
    ...slice,
    width: closed(across, slice.width),
    height: closed(down, slice.height),
    tracks: tracks.map((track) => {
      const [x, width] = span(across, track.x, track.width, table.gap.x);
      return { x, width };
    }),
    rows: rows.map((row) => {
      const [top, height] = span(down, row.top, row.height, table.gap.y);
      return { ...row, top, height, cells: row.cells.flatMap((cell) => closeCell(cell, row.top)) };
    }),
  };
}

/** What lay in the collapsed tracks is cut off. */
function clipped({ styler }: LayoutContext, fragment: Fragment, width: Sp, hidden: Sp): Fragment {
  const { box, height, children } = fragment;
  const clipping = box && { ...box, style: styler.derive(box.style, { overflowX: "clip", overflowY: "clip" }) };
  const shifted = children.map((child) => ({ ...child, x: child.x - hidden }));
  return createFragment(clipping, width, height, shifted, fragment);
}
