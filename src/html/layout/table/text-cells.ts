// Most cells hold only text, which fits on the page. They need none of a block's sizing and breaking, only its lines.
import type { Sp } from "../../../core/sp.ts";
import type { CellContent, CellWidths } from "../../../frontend/table/model.ts";
import { RepeatedTexts } from "../../../frontend/table/repeated-texts.ts";
import type { Box, InlineItem } from "../../boxes/box.ts";
import { preparedText } from "../../inline/prepared.ts";
import type { Edges } from "../edges.ts";
import { type FloatArea, NO_FLOATS } from "../exclusions.ts";
import { type Fragment, holdsOf, type Placed } from "../fragment.ts";
import { layoutLines } from "../lines.ts";
import type { ContentArea, LayoutContext } from "../protocol.ts";
import type { BoxCell } from "./rows.ts";

/** It knows nothing of its cell, so cells with the same text share it. */
export interface TextContent extends CellContent<never> {
  readonly fragment: undefined;
  readonly lines: readonly Placed[];
  readonly lastBaseline: Sp | undefined;
}

const textContent = (lines: readonly Placed[], height: Sp, baseline?: Sp, lastBaseline?: Sp): TextContent => ({
  fragment: undefined,
  height,
  baseline,
  rest: undefined,
  forced: false,
  lines,
  lastBaseline,
});

const EMPTY = textContent([], 0);

function isText(item: InlineItem): boolean {
  if (typeof item === "string") return true;
  return item.kind === "span" ? item.items.every(isText) : !("style" in item);
}

export function holdsOnlyText({ box: { kind, extras, inlines, children }, style }: BoxCell): boolean {
  if (!style.isPlain || kind !== "block" || extras) return false;
  return inlines ? (inlines.length === 1 ? isText(inlines[0]) : inlines.every(isText)) : children.length === 0;
}

const soleText = ({ inlines }: Box): string | undefined =>
  inlines?.length === 1 && typeof inlines[0] === "string" ? inlines[0] : undefined;

/** What the text cells of one table share. */
export class TextCells {
  private readonly known = new RepeatedTexts<TextContent>();
  /** The last of each column. */
  private readonly rooms = new Map<number, readonly [ContentArea, FloatArea]>();

  constructor(private readonly context: LayoutContext) {}

  /** The lines of a cell that `holdsOnlyText`, however tall they are. */
  set({ box, style }: BoxCell, column: number, width: Sp): TextContent | undefined {
    if (!box.inlines) return EMPTY;
    const text = soleText(box);
    const same = text === undefined ? undefined : this.known.get(column, text, style, width);
    if (same) return same;
    let room = this.rooms.get(column);
    if (room?.[0].width !== width) {
      room = [endlessArea(width), { list: NO_FLOATS, x: 0, y: 0, width }];
      this.rooms.set(column, room);
    }
    const laid = layoutLines(this.context, box, room[0], room[1], undefined);
    if (!laid) return undefined;
    const content = textContent(laid.children, laid.height, laid.firstBaseline, laid.lastBaseline);
    if (text !== undefined) this.known.offer(column, text, style, width, content);
    return content;
  }
}

const endlessArea = (width: Sp): ContentArea => ({
  width,
  height: undefined,
  minHeight: 0,
  maxHeight: Infinity,
  grows: undefined,
  consumed: 0,
  room: Infinity,
  urgency: "must",
  fragmentainer: "none",
  floats: undefined,
  pageY: undefined,
});

export function cellMeasurer(context: LayoutContext): (cell: BoxCell, column: number) => CellWidths {
  const known = new RepeatedTexts<CellWidths>();
  return (cell, column) => {
    const { box, style } = cell;
    if (!box.inlines || !holdsOnlyText(cell)) return context.contentWidths(box);
    const text = soleText(box);
    const same = text === undefined ? undefined : known.get(column, text, style, 0);
    if (same) return same;
    // Not `contentWidths`, which would keep each cell of a long table for a while.
    const { minWidth, maxWidth } = preparedText(context, box, undefined, undefined).paragraph;
    const widths = { min: minWidth, max: Math.max(minWidth, maxWidth) };
    if (text !== undefined) known.offer(column, text, style, 0, widths);
    return widths;
  };
}

const lowered = (lines: readonly Placed[], shift: Sp): Placed[] =>
  lines.map(({ x, y, fragment }) => ({ x, y: y + shift, fragment }));

/** The cell's box around its lines, which lie `shift` below its padding. */
export function textFragment(
  { box, style }: BoxCell,
  { lines, baseline, lastBaseline }: TextContent,
  width: Sp,
  height: Sp,
  shift: Sp,
  edges: Edges,
  decoration: Fragment["decoration"],
): Fragment {
  const top = edges.inset.top + shift;
  return {
    box,
    width,
    height,
    edges,
    children: shift === 0 ? lines : lowered(lines, shift),
    next: undefined,
    isFirst: true,
    slice: undefined,
    firstBaseline: baseline === undefined ? undefined : top + baseline,
    lastBaseline: lastBaseline === undefined ? undefined : top + lastBaseline,
    decoration,
    underlay: undefined,
    overlay: undefined,
    tag: undefined,
    line: undefined,
    marks: box.marks,
    floats: undefined,
    holds: style.holds | holdsOf(undefined, box.marks, lines),
  };
}
