import type { Place } from "../../core/errors.ts";
import type { SheetSource } from "../../css/styler-types.ts";

export interface Sheet extends SheetSource {
  readonly text: string;
}

export interface HtmlSource extends HtmlOrigin {
  readonly text: string;
}

export interface HtmlOrigin {
  /** The name for messages. */
  readonly name: string;
  /** The file or URL against which its URLs resolve. */
  readonly path: string | undefined;
  /** Where a line of the text comes from, if it was generated. */
  readonly placeAt?: (line: number) => Place;
  /** Style sheets that come before the document's own, such as a theme, and after them, such as those of `--css`. */
  readonly sheetsBefore?: readonly Sheet[];
  readonly sheetsAfter?: readonly Sheet[];
  /** How many frames it stands in. */
  readonly frameDepth?: number;
}
