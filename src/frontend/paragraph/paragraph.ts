import type { HList, VList } from "../../backend/node/nodes.ts";
import type { Sp } from "../../core/sp.ts";
import type { Typesetter } from "../typesetter.ts";
import type { Marker, ParagraphSource } from "./text.ts";

/** Where a line lies, from the paragraph's left edge. */
export interface LineSlot {
  readonly left: Sp;
  readonly width: Sp;
}

/** One width for all lines, or a slot for each; the last slot holds for the lines after it. */
export type ParagraphShape = Sp | readonly LineSlot[];

export interface Line {
  /** As wide as its slot, with the slot's `left` as its `shift`. Height and depth include the leading, so lines stack. */
  readonly box: HList;
  /** The width of its content before stretching. */
  readonly naturalWidth: Sp;
  /** Where the next line starts in the text. */
  readonly end: number;
  /** `x` is from the paragraph's left edge. */
  readonly markers: readonly { readonly marker: Marker; readonly x: Sp }[];
}

/** Shaped text that can be broken any number of times, to any shape. */
export declare class Paragraph {
  constructor(typesetter: Typesetter, source: ParagraphSource);
  /** Whether it has nothing that would show: no glyph, box, forced break or frame. It still sets one line. */
  readonly isEmpty: boolean;
  /** The widest piece that cannot break, hyphenation aside. */
  get minWidth(): Sp;
  /** The widest line if only forced breaks are taken. */
  get maxWidth(): Sp;
  /** Sets the text from `from` on, which is 0 or the `end` of a line. An overfull line warns when it is painted. */
  lines(shape: ParagraphShape, from?: number): Line[];
}

/** Sets the whole text. The list holds the lines, with penalties where orphans and widows forbid a break. */
export declare function formatParagraph(
  typesetter: Typesetter,
  source: ParagraphSource,
  shape: ParagraphShape,
): { box: VList; lines: Line[] };
