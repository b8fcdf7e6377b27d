// The rows of a table's groups, as the table layout is given them.
import type { Sp } from "../../../core/sp.ts";
import {
  type Border,
  type Cell,
  type CellStyle,
  NO_BORDERS,
  type Row,
  type RowList,
  type Sides,
} from "../../../frontend/table/model.ts";
import { type Box, isCollapsed } from "../../boxes/box.ts";
import { avoidsBreakInside, breakAfter, breakBefore, breakBetween } from "../breaks.ts";
import type { ForcedBreak, Room } from "../protocol.ts";
import { cellStyleOf, type PartStyle, spanOf, within } from "./part-style.ts";

export interface BoxCell extends Cell {
  readonly box: Box;
  readonly style: PartStyle;
  /** Whether an earlier panel of the table shows it too. */
  readonly isRepeat: boolean;
}

interface RowGroup {
  readonly box: Box;
  readonly style: CellStyle;
  readonly rows: readonly Box[];
  /** The group above it in the body. */
  readonly before: Box | undefined;
}

const PAGES: Room = { room: 0, urgency: "strict", fragmentainer: "page" };

const staysWhole = (box: Box): boolean => avoidsBreakInside(box, PAGES);

/** What it says of breaks is found only when that is asked, since most rows are read for their widths first. */
export class BoxRow implements Row<BoxCell> {
  readonly box: Box;
  readonly height: Sp;
  readonly borders: Sides<Border>;

  constructor(
    private readonly owner: RowGroup,
    private readonly at: number,
    readonly cells: readonly BoxCell[] = owner.rows[at].children.map(describeCell),
    /** Whether an earlier panel of the table shows it too. */
    readonly isRepeat = false,
  ) {
    const { rows, style } = owner;
    this.box = rows[at];
    const own = cellStyleOf(this.box.style);
    this.height = Math.max(own.height, Math.round(style.height / rows.length));
    this.borders =
      style.borders === NO_BORDERS
        ? own.borders
        : within(own.borders, style.borders, {
            top: at === 0,
            right: true,
            bottom: at === rows.length - 1,
            left: true,
          });
  }

  get group(): Box {
    return this.owner.box;
  }

  get startsGroup(): boolean {
    return this.at === 0;
  }

  get isCollapsed(): boolean {
    return isCollapsed(this.box);
  }

  get forced(): ForcedBreak | undefined {
    const rule = this.ruleBefore();
    return typeof rule === "object" ? rule : undefined;
  }

  get breakBefore(): Row["breakBefore"] {
    const rule = this.ruleBefore();
    if (typeof rule === "object") return "force";
    return this.at > 0 && staysWhole(this.group) ? "avoid" : rule;
  }

  get breakInside(): Row["breakInside"] {
    const { group, box } = this;
    return staysWhole(group) || staysWhole(box) || box.children.some(staysWhole) ? "avoid" : "auto";
  }

  inPanel(cells: readonly BoxCell[], isRepeat: boolean): BoxRow {
    return new BoxRow(this.owner, this.at, cells, isRepeat);
  }

  private ruleBefore(): ForcedBreak | "avoid" | "auto" {
    const { owner, at, box } = this;
    const before = at > 0 ? owner.rows[at - 1] : owner.before;
    if (!before) return "auto";
    const after = at > 0 ? box : owner.box;
    const above = breakAfter(before);
    const below = breakBefore(after);
    if (above === "auto" && below === "auto" && at > 0 && before.style.page === box.style.page) return "auto";
    const rule = breakBetween(before, after, PAGES);
    const endsColumn = typeof rule !== "object" && (above === "column" || below === "column");
    return endsColumn ? { kind: "column", page: box.style.page } : rule;
  }
}

const describeCell = (box: Box): BoxCell => ({
  box,
  style: cellStyleOf(box.style),
  colspan: spanOf(box, "colspan"),
  rowspan: spanOf(box, "rowspan"),
  isRepeat: false,
});

/** Collapsed rows only have a say in the columns, unless a cell spans them. */
const leavesRowsOut = ({ children }: Box): boolean =>
  children.some(isCollapsed) && !children.some((row) => row.children.some((cell) => spanOf(cell, "rowspan") > 1));

function groupOf(box: Box, before?: Box): RowGroup {
  const rows = leavesRowsOut(box) ? box.children.filter((row) => !isCollapsed(row)) : box.children;
  return { box, style: cellStyleOf(box.style), rows, before };
}

const rowsOf = (group: RowGroup): BoxRow[] => group.rows.map((_, at) => new BoxRow(group, at));

export const describeRows = (group: Box): BoxRow[] => rowsOf(groupOf(group));

export function leftOutRows(group: Box): BoxRow[] {
  return leavesRowsOut(group) ? rowsOf({ ...groupOf(group), rows: group.children.filter(isCollapsed) }) : [];
}

/** The rows of all bodies, one after the other. */
export class BodyRows implements RowList<BoxRow> {
  readonly length: number = 0;
  private readonly groups: readonly RowGroup[];
  /** The index of each group's first row. */
  private readonly starts: number[] = [];
  /** The group that was last asked for. */
  private near = 0;

  constructor(bodies: readonly Box[]) {
    this.groups = bodies.map((box, at) => groupOf(box, bodies[at - 1]));
    for (const { rows } of this.groups) {
      this.starts.push(this.length);
      this.length += rows.length;
    }
  }

  at(index: number): BoxRow | undefined {
    if (index < 0 || index >= this.length) return undefined;
    const { groups, starts } = this;
    while (index < starts[this.near]) this.near--;
    while (index >= starts[this.near] + groups[this.near].rows.length) this.near++;
    return new BoxRow(groups[this.near], index - starts[this.near]);
  }
}
