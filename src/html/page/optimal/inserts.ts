// Footnotes and page floats as the optimiser sees them. They are measured by trying them on an empty page.
import type { Sp } from "../../../core/sp.ts";
import type { Insert as Measured } from "../../../frontend/pagination/model.ts";
import { type Fragment, HOLDS } from "../../layout/fragment.ts";
import type { LayoutContext } from "../../layout/protocol.ts";
import { columnNoteHeights } from "../column-notes.ts";
import { callsIn } from "../fill.ts";
import type { PageGeometry } from "../geometry.ts";
import { type Insert, Inserts } from "../inserts.ts";

const NONE: readonly Insert[] = [];

export function insertsCalledIn(fragment: Fragment): readonly Insert[] {
  return fragment.holds & HOLDS.marks ? callsIn([{ x: 0, y: 0, fragment }]).map(({ insert }) => insert) : NONE;
}

/** `columnWidth` is given if the text that calls it is in columns. */
export function measureInsert(context: LayoutContext, page: PageGeometry, insert: Insert, columnWidth?: Sp): Measured {
  const { kind, box } = insert;
  const inColumn = kind === "footnote" && columnWidth !== undefined && columnNoteHeights(context, box, columnWidth);
  if (inColumn) return { pile: "note", isAtFoot: true, isOfPage: false, heights: inColumn };
  const empty = new Inserts(context, page);
  const alone = empty.with(insert, Infinity, "must");
  const heights = [alone.height, alone.with(insert, Infinity, "must").height - alone.height] as const;
  if (kind !== "footnote") return { pile: kind, isAtFoot: kind === "bottom", isOfPage: true, heights };
  const splits = new Map<Sp, ReturnType<NonNullable<Measured["split"]>>>();
  const rests = new Map<Sp, Measured>();
  const split = (room: Sp, isFirst: boolean) => {
    const frame = isFirst ? 0 : heights[0] - heights[1];
    if (room <= 0) return undefined;
    if (!splits.has(room + frame)) {
      const { height, waiting } = empty.with(insert, room + frame, "strict");
      const rest = height > 0 && waiting[0] && (rests.get(height) ?? measureInsert(context, page, waiting[0]));
      if (rest) rests.set(height, rest);
      splits.set(room + frame, rest ? { height, rest } : undefined);
    }
    const part = splits.get(room + frame);
    return part && { height: part.height - frame, rest: part.rest };
  };
  return { pile: "note", isAtFoot: true, isOfPage: true, heights, split };
}
