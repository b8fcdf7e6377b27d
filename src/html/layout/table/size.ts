// The width and the height of a table. https://drafts.csswg.org/css-tables-3/#used-width-of-table
import type { Sp } from "../../../core/sp.ts";
import type { MaxSize, Size } from "../../../css/style/box.ts";
import { definiteLength } from "../../../css/values/length.ts";
import type { Box } from "../../boxes/box.ts";
import { edgesOf, horizontal, vertical } from "../edges.ts";
import type { Space } from "../protocol.ts";
import type { Grid } from "./grid.ts";

/** With its collapsed columns. `minWidth` is without them, and has the captions in it. */
export function usedWidth({ style }: Box, { table }: Grid, minWidth: Sp, space: Space): Sp {
  const { margin, inset } = edgesOf(style, space.width);
  const available = space.available - horizontal(margin);
  const frame = table.spacing === "collapse" ? table.left + table.right : horizontal(inset);
  const fitting = Math.min(table.preferredWidth, available);
  const needed = Math.max(minWidth, table.minWidth);
  const keywords: Partial<Record<string, Sp>> = {
    "min-content": needed,
    "max-content": table.maxWidth,
    "fit-content": fitting,
    stretch: available,
  };
  const resolve = (size: Size | MaxSize): Sp | undefined => {
    const length = definiteLength(size, space.width);
    if (length === undefined) return keywords[String(size)];
    return style.boxSizing === "border-box" ? length : length + frame;
  };
  const most = resolve(style.maxWidth) ?? Number.POSITIVE_INFINITY;
  const wanted = Math.max(Math.min(resolve(style.width) ?? fitting, most), resolve(style.minWidth) ?? 0);
  // A browser lets long words push the table past its `max-width`, but paper cannot be scrolled.
  const least = style.overflowWrap === "break-word" ? Math.min(needed, most) : needed;
  const width = Math.max(least, space.forcedWidth ?? wanted);
  if (style.bagTableOverflow === "visible") return width;
  return Math.max(1, Math.min(width, space.forcedWidth ?? Math.min(available, most)));
}

/** A table's `height` is only its least height. */
export function leastHeight({ style }: Box, { table }: Grid, space: Space, captionHeight: Sp): Sp {
  if (space.forcedHeight !== undefined)
    return space.forcedHeight === "content" ? 0 : space.forcedHeight - captionHeight;
  const resolve = (size: Size | MaxSize): Sp | undefined => definiteLength(size, space.height);
  const height = Math.min(resolve(style.height) ?? 0, resolve(style.maxHeight) ?? Number.POSITIVE_INFINITY);
  const least = Math.max(height, resolve(style.minHeight) ?? 0);
  if (least === 0 || style.boxSizing === "border-box") return least;
  const { border, inset } = edgesOf(style, space.width);
  return least + (table.spacing === "collapse" ? Math.round(vertical(border) / 2) : vertical(inset));
}
