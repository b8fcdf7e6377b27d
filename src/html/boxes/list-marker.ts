// The markers of list items (https://drafts.csswg.org/css-lists-3/#markers).
import type { Element } from "../../css/dom.ts";
import type { Offset } from "../../css/style/box.ts";
import type { ComputedStyle } from "../../css/style/computed-style.ts";
import type { Styler } from "../../css/styler-types.ts";
import { type Box, createBox, type InlineItem, type InlineSpan } from "./box.ts";
import { createSpan } from "./contents.ts";
import { type Counters, LIST_ITEM } from "./counters.ts";
import type { ContentGenerator } from "./generated.ts";

export interface ListState {
  readonly styler: Styler;
  readonly generator: ContentGenerator;
  readonly counters: Counters;
  readonly gutter: Offset;
}

/**
 * In glu's style sheets, `li::before` is the marker, and its `text-align` places it in the list's padding. CSS gives
 * `text-align` no meaning on an inline box, so it can ask for that here without changing any other document.
 */
export function hasHangingBefore(styler: Styler, element: Element, item: ComputedStyle): boolean {
  if (item.display !== "list-item" || item.listStyleType !== "none") return false;
  const before = styler.pseudoStyleOf(element, "before", item);
  return before?.display === "inline" && before.textAlign !== item.textAlign;
}

/** A box if the marker hangs outside, and a span if it is inside. An item that is a pseudo-element has no `element`. */
export function listMarker(
  list: ListState,
  element: Element | undefined,
  item: ComputedStyle,
  depth: number,
): Box | InlineSpan | undefined {
  const { styler } = list;
  const isBefore = element !== undefined && hasHangingBefore(styler, element, item);
  const style = element
    ? styler.pseudoStyleOf(element, isBefore ? "before" : "marker", item)
    : styler.plainMarkerStyle(item);
  if (!style) return undefined;
  if (isBefore) list.counters.apply(style, depth);
  const content = contentOf(list, element, item, style);
  if (content.length === 0) return undefined;
  if ((item.listStylePosition === "inside" || item.display === "inline") && !isBefore)
    return createSpan(style, content);
  const block = styler.anonymousStyle(style, "block");
  const box = createBox(
    "block",
    isBefore ? styler.derive(block, { minWidth: list.gutter, textIndent: NO_INDENT }) : block,
    undefined,
    element?.line ?? 0,
  );
  // A marker that ends with no space of its own would touch the text.
  const last = content.at(-1);
  const lacksSpace =
    style.content === "normal"
      ? content.length === 1 && BULLETS.includes(item.listStyleType)
      : typeof last !== "string" || !/\s$/.test(last);
  box.inlines = lacksSpace ? [...content, " "] : content;
  return box;
}

/** Browsers set these further from the text than one space. */
const BULLETS: readonly unknown[] = ["disc", "circle", "square"];

const NO_INDENT: ComputedStyle["textIndent"] = { length: 0, hanging: false };

function contentOf(
  { styler, generator, counters }: ListState,
  element: Element | undefined,
  item: ComputedStyle,
  style: ComputedStyle,
): InlineItem[] {
  const scope = { element, counters };
  if (style.content !== "normal") return style.content === "none" ? [] : generator.items(style.content, style, scope);
  const { listStyleImage: image, listStyleType } = item;
  const picture = image === "none" ? [] : generator.items([{ kind: "image", image }], style, scope);
  if (picture.length > 0) return [...picture, " "];
  return listStyleType === "none" ? [] : [styler.markerText(counters.get(LIST_ITEM)?.value ?? 0, listStyleType)];
}
