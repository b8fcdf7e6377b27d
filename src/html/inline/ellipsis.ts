// `text-overflow: ellipsis` and `line-clamp` (https://drafts.csswg.org/css-overflow-4/#auto-ellipsis).

import type { ComputedStyle } from "../../css/style/computed-style.ts";
import { isOverfull, withEllipsis } from "../../frontend/ellipsis.ts";
import type { Line } from "../../frontend/paragraph/paragraph.ts";
import type { LayoutContext } from "../layout/protocol.ts";
import { textStyleOf } from "./text-style.ts";

export function withEllipses(context: LayoutContext, style: ComputedStyle, lines: readonly Line[]): Line[] {
  const shown = style.lineClamp === "none" ? lines : lines.slice(0, style.lineClamp);
  const cutsOverflow = style.textOverflow === "ellipsis" && style.overflowX !== "visible";
  return shown.map((line, index) => {
    const isCut = (cutsOverflow && isOverfull(line)) || (index === shown.length - 1 && shown.length < lines.length);
    return isCut ? withEllipsis(context.typesetter, textStyleOf(style), style.direction === "rtl", line) : line;
  });
}
