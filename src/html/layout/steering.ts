// How page breaks that were chosen ahead reach into layout, which still does all the breaking itself.
import type { Sp } from "../../core/sp.ts";
import type { Box } from "../boxes/box.ts";
import type { LineRun, PreparedText } from "../inline/prepared.ts";
import type { ColumnFlow } from "./columns/fill.ts";

export interface Steering {
  /** The text of a paragraph, which is kept from the look ahead until its page. */
  textOf(box: Box, width: Sp, height: Sp | undefined): PreparedText;
  /** Its lines after `from`, where no float is in their way. */
  linesOf(box: Box, text: PreparedText, width: Sp, from: number): LineRun;
  /** What is added to the margins above a block. */
  stretchAbove(box: Box): Sp;
  /** The most that the text of each column may take, in a row that starts at `pageY` and reaches the end of the page. */
  columnRooms(flow: ColumnFlow, pageY: Sp): readonly Sp[] | undefined;
}
