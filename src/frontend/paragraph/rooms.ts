// The room that each line has, after indents.
import type { Sp } from "../../core/sp.ts";
import type { ParagraphStyle } from "./text.ts";

/** Where a line lies, from the paragraph's left edge. */
export interface LineSlot {
  readonly left: Sp;
  readonly width: Sp;
}

/** One width for all lines, or a slot for each; the last slot holds for the lines after it. */
export type ParagraphShape = Sp | readonly LineSlot[];

export interface Room {
  readonly slot: LineSlot;
  /** At the start edge. */
  readonly indent: Sp;
  /** What is left for the text. */
  readonly width: Sp;
}

/** The lines that a drop cap stands beside, and the room it takes from them. */
export interface CapRoom {
  readonly lines: number;
  readonly width: Sp;
}

/** One room for each line from the first to set; the last holds for the lines after it. */
export function roomsFor(
  shape: ParagraphShape,
  style: ParagraphStyle,
  linesBefore: number,
  cap: CapRoom | undefined,
): Room[] {
  const slots = typeof shape === "number" ? [{ left: 0, width: shape }] : shape;
  const indentedLines = Math.max(
    0,
    (cap ? cap.lines : Number(style.firstLineIndent !== style.hangingIndent)) - linesBefore,
  );
  const rooms = new Array<Room>(Math.max(slots.length, indentedLines + 1));
  for (let line = 0; line < rooms.length; line++) {
    const slot = slots[Math.min(line, slots.length - 1)];
    const indent =
      line >= indentedLines ? style.hangingIndent : cap ? style.hangingIndent + cap.width : style.firstLineIndent;
    rooms[line] = { slot, indent, width: slot.width - indent };
  }
  return rooms;
}
