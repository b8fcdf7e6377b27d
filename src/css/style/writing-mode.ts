// Writing modes (https://drafts.csswg.org/css-writing-modes-4/).
import type { Sp } from "../../core/sp.ts";

export type WritingMode = "horizontal-tb" | "vertical-rl" | "vertical-lr" | "sideways-rl" | "sideways-lr";
export type Side = "top" | "right" | "bottom" | "left";

/** Lengths that a style fixes for the content box, along the page's axes. */
export interface Room {
  readonly width: Sp;
  readonly height: Sp;
}

export interface WritingModeStyle {
  readonly writingMode: WritingMode;
  readonly textOrientation: "mixed" | "upright" | "sideways";
  /** A number is the most digits in a row that are combined. */
  readonly textCombineUpright: "none" | "all" | number;
  /**
   * The mode in whose terms the sides and sizes of this style are named: its "top" is where blocks start, and its
   * "left" is the left of a line. The cascade gives physical styles, and `styleIn` makes the others.
   */
  readonly axes: WritingMode;
  /** The most that the nearest box around that would scroll has room for. */
  readonly scrollport: Room | undefined;
  /** For a box with another writing mode than its parent: the most that its lines may take. */
  readonly orthogonalRoom: Room | undefined;
}

export const PHYSICAL: WritingMode = "horizontal-tb";
export const SIDES: readonly Side[] = ["top", "right", "bottom", "left"];

/** The side of the page that each of `SIDES` is in a mode (https://drafts.csswg.org/css-writing-modes-4/#logical-to-physical). */
const PHYSICAL_SIDES: Readonly<Record<WritingMode, readonly Side[]>> = {
  "horizontal-tb": SIDES,
  "vertical-rl": ["right", "bottom", "left", "top"],
  "sideways-rl": ["right", "bottom", "left", "top"],
  "vertical-lr": ["left", "bottom", "right", "top"],
  "sideways-lr": ["left", "top", "right", "bottom"],
};

/** What the axes `to` call a side of the axes `from`. */
export function sideIn(side: Side, from: WritingMode, to: WritingMode): Side {
  return SIDES[PHYSICAL_SIDES[to].indexOf(PHYSICAL_SIDES[from][SIDES.indexOf(side)])];
}

export const oppositeOf = (side: Side): Side => SIDES[(SIDES.indexOf(side) + 2) % 4];

export const areOrthogonal = (a: WritingMode, b: WritingMode): boolean => (a === PHYSICAL) !== (b === PHYSICAL);

/** Whether the box lays its content out in other axes than those that it is seen in. */
export const isTurned = (style: WritingModeStyle): boolean => style.writingMode !== style.axes;

/** Whether glyphs may stand upright in vertical lines, which are then centred on their baseline. */
export function isVerticalScript({ writingMode, textOrientation }: WritingModeStyle): boolean {
  return (writingMode === "vertical-rl" || writingMode === "vertical-lr") && textOrientation !== "sideways";
}
