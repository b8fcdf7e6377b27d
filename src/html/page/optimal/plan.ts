// What has been decided for the pages to come. It refers to boxes and to places in their text, so it outlives a pass.
import type { Sp } from "../../../core/sp.ts";
import type { Box } from "../../boxes/box.ts";

/** The breaks of a paragraph that is not set as it would be by itself. */
export interface Resetting {
  readonly width: Sp;
  readonly ends: readonly number[];
}

/** What layout is told on one page. */
export interface Orders {
  /** How much longer than usual the page is. */
  readonly extra: Sp;
  readonly resettings: ReadonlyMap<Box, Resetting>;
  /** What is added above a block. */
  readonly stretches?: ReadonlyMap<Box, Sp>;
  /** The room for the flow. With it, the inserts take only what is left. */
  readonly room?: Sp;
  /** The room for the text of each column, in the row that starts at `pageY`. */
  readonly row?: { readonly pageY: Sp; readonly rooms: readonly Sp[] };
}

export interface PagePlan {
  readonly orders: Orders;
  /** The page area that it was made for. */
  readonly width: Sp;
  readonly height: Sp;
  /** What the page should end with. */
  readonly end: { readonly box: Box; readonly lines: number; readonly isCut: boolean } | undefined;
  readonly insertsHeight: Sp;
  /** The paragraphs that end on it. */
  readonly done: readonly Box[];
}

/** What a page hands on to the next. */
export interface Ahead {
  /** Its own, which the rest of a paragraph and the other page of a spread keep to. */
  readonly last: Orders;
  readonly pages: readonly PagePlan[];
}
