import { type Pt, type Sp, sp } from "../../core/sp.ts";
import type { Ref } from "../../pdf/objects.ts";
import type { Box } from "../node/nodes.ts";
import type { Rect } from "../paint/matrix.ts";
import type { Tag } from "../structure.ts";
import type { Link } from "./links.ts";

/** Readers refuse pages outside these sizes (ISO 32000-1, C.2). */
export const MIN_PAGE_SIZE = sp(3);
export const MAX_PAGE_SIZE = sp(14400);

export interface Margins {
  readonly top: Sp;
  readonly right: Sp;
  readonly bottom: Sp;
  readonly left: Sp;
}

/**
 * The origin is the lower left corner of the trimmed page; bleed and marks lie outside.
 * Code that needs a page's document takes a `Page<Document>`.
 */
export interface Page<Owner = unknown> {
  readonly document: Owner;
  readonly ref: Ref;
  /** From 1. */
  readonly number: number;
  width: Sp;
  height: Sp;
  /** For callbacks to read. The page itself does not enforce them. */
  margins: Margins;
  name: string;
  /** Degrees clockwise, by which viewers turn it: 0, 90, 180 or 270. */
  rotation: number;
  /** Left out, these are the document's. */
  bleed: Sp | undefined;
  showCutMarks: boolean | undefined;
  showCrossMarks: boolean;
  /** The room outside the bleed, if there are marks. */
  markRoom: Pt;
  /** What viewers show of the page. */
  cropBox: Rect | undefined;
  readonly state: "open" | "shipping" | "painting" | "shipped";

  /** Puts the box's top left corner at the point. It is painted at ship-out. */
  outputAt(x: Sp, y: Sp, box: Box): void;
  /** Runs a hook. What it places is decoration, outside the reading order. */
  decorate(hook: ((page: Page<Owner>) => void) | undefined): void;
  /** `context` is the tag of the content in which the link lies. */
  addLink(area: Rect, link: Link, context?: Tag): void;
  /** Lists an annotation that is written apart. Call it while the page is painted. */
  addAnnotation(annotation: Ref): void;
  /** Writes what has been placed so far and lets go of it. The page stays open. */
  flush(): void;
  /** Writes the page and lets go of its boxes. Later calls do nothing. */
  shipout(): void;
}
