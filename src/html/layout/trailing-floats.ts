// A `<br>` at the end of a paragraph starts no line, but the floats after it still go below the last one.
import { type Box, type InlineItem, isFloat, isOutOfFlow } from "../boxes/box.ts";
import type { LayoutContext } from "./protocol.ts";

const flattened = (items: readonly InlineItem[]): InlineItem[] =>
  items.flatMap((item) => (typeof item !== "string" && item.kind === "span" ? flattened(item.items) : item));

export function floatsAfterLastBreak(_: LayoutContext, { inlines = [] }: Box): Set<Box> {
  const floats = new Set<Box>();
  for (const item of flattened(inlines).reverse()) {
    if (typeof item === "string") {
      if (/\n ?$/.test(item.slice(-2))) return floats;
      if (item.trim() !== "") break;
    } else if ("style" in item && item.kind !== "span" && isFloat(item)) floats.add(item);
    else if (item.kind !== "marks" && !("style" in item && item.kind !== "span" && isOutOfFlow(item))) break;
  }
  return new Set();
}
