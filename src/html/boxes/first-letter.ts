// `::first-letter` and `::first-line` (https://drafts.csswg.org/css-pseudo-4/#typographic-pseudos).
import type { Element } from "../../css/dom.ts";
import type { ComputedStyle } from "../../css/style/computed-style.ts";
import type { Styler } from "../../css/styler-types.ts";
import { type Box, createBox, type InlineItem, isInFlow } from "./box.ts";
import { createSpan, firstLineBox, isBox } from "./contents.ts";
import { prepareText } from "./text.ts";

/** The first letter takes the punctuation around it, except dashes and opening brackets after it. */
export const FIRST_LETTER = /^( *)(\p{P}*[\p{L}\p{N}\p{S}]\p{M}*[\p{Pe}\p{Pf}\p{Pi}\p{Po}]*)/u;

export function styleOpening(styler: Styler, box: Box, element: Element): void {
  if (box.kind !== "block" && box.kind !== "columns") return;
  const hasLetter = styler.pseudoStyleOf(element, "first-letter", box.style) !== undefined;
  const hasLine = styler.pseudoStyleOf(element, "first-line", box.style) !== undefined;
  const holder = hasLetter || hasLine ? firstLineBox(box) : undefined;
  if (!holder?.inlines) return;
  const firstLine = hasLine ? styler.pseudoStyleOf(element, "first-line", holder.style) : undefined;
  if (firstLine) holder.extras = { firstLine, ...holder.extras };
  if (!hasLetter) return;
  const styleUnder = (parent: ComputedStyle): ComputedStyle =>
    styler.pseudoStyleOf(element, "first-letter", parent) ?? parent;
  const style = styleUnder(holder.style);
  if (style.initialLetter !== "normal") holder.extras = { initialLetter: style, ...holder.extras };
  else {
    const items = [...holder.inlines];
    splitLetter(items, holder.style, box.line, styleUnder);
    holder.inlines = items;
  }
}

/** Returns whether the search is over. */
function splitLetter(
  items: InlineItem[],
  parent: ComputedStyle,
  line: number,
  styleUnder: (parent: ComputedStyle) => ComputedStyle,
): boolean {
  return items.some((item, index) => {
    if (typeof item !== "string") {
      return item.kind === "span"
        ? splitLetter(item.items, item.style, line, styleUnder)
        : isBox(item) && isInFlow(item);
    }
    const [found, spaces, letter] = FIRST_LETTER.exec(item) ?? [];
    if (found === undefined) return /[^ \p{P}]/u.test(item);
    const style = styleUnder(parent);
    const text = [prepareText(letter, style)];
    const floats = style.float === "left" || style.float === "right";
    const styled = floats ? { ...createBox("block", style, undefined, line), inlines: text } : createSpan(style, text);
    items.splice(index, 1, spaces, styled, item.slice(found.length));
    return true;
  });
}
