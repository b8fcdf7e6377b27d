// What a margin box holds: generated text, and running elements (https://drafts.csswg.org/css-gcpm-3/#running-elements).
import type { ComputedStyle } from "../../css/style/computed-style.ts";
import { type Box, createBox, type InlineItem } from "../boxes/box.ts";
import { fillBox } from "../boxes/contents.ts";
import { ContentGenerator, formatCounter } from "../boxes/generated.ts";
import { prepareText } from "../boxes/text.ts";
import type { LayoutContext } from "../layout/protocol.ts";
import { Pictures } from "../paint/pictures.ts";
import { occurrence, type PageFacts } from "./facts.ts";
import { inFlow } from "./inserts.ts";

const NO_COUNTERS = new Map();
const STACKED = { position: "relative", top: "auto", right: "auto", bottom: "auto", left: "auto" } as const;

/** Fonts and text styles are cached by the style, so every page should get the same one. */
const stackedStyles = new WeakMap<ComputedStyle, ComputedStyle>();

export function marginBox(context: LayoutContext, given: ComputedStyle, facts: PageFacts): Box {
  // Each margin box is a stacking context (https://drafts.csswg.org/css-page-3/#painting).
  const style =
    stackedStyles.get(given) ??
    context.styler.derive(given, given.zIndex === "auto" ? { isolation: "isolate" } : STACKED);
  stackedStyles.set(given, style);
  const generator = new ContentGenerator(context.styler, context.typesetter.document.part(Pictures), () => true);
  const items = (typeof style.content === "string" ? [] : style.content).flatMap((item): InlineItem[] => {
    if (item.kind === "element") {
      const running = occurrence(facts.running.get(item.name), item.which);
      return running ? [aligned(context, inFlow(context, running), style)] : [];
    }
    const own = item.kind === "counter" ? ownCounter(style, item.name, facts) : undefined;
    if (item.kind === "counter" && own !== undefined) return [formatCounter(context.styler, item, [own])];
    const generated = generator.items([item], style, { element: undefined, counters: NO_COUNTERS });
    return generated.map((part) =>
      typeof part !== "string" && part.kind === "reference" ? prepareText(context.resolve(part), style) : part,
    );
  });
  const box = createBox("block", style, undefined, 0);
  fillBox(
    context.styler,
    box,
    items.every((item) => typeof item === "string") ? [items.join("")].filter(Boolean) : items,
  );
  return box;
}

/** A counter that the box changes itself hides that of the page (https://drafts.csswg.org/css-page-3/#page-based-counters). */
function ownCounter(style: ComputedStyle, name: string, facts: PageFacts): number | undefined {
  const [reset, steps, set] = [style.counterReset, style.counterIncrement, style.counterSet].map((changes) =>
    changes.filter((change) => change.name === name).map(({ value }) => value),
  );
  if (name === "pages" || reset.length + steps.length + set.length === 0) return undefined;
  return set.at(-1) ?? steps.reduce((value, step) => value + step, reset.at(-1) ?? facts.pageCounters.get(name) ?? 0);
}

/** An element stands where text would in its box, unless it is made to use the whole width. */
function aligned({ styler }: LayoutContext, running: Box, { textAlign, width }: ComputedStyle): Box {
  const { style } = running;
  const side = style.direction === "rtl" ? "left" : "right";
  const hasOwnPlace = style.marginLeft === "auto" || style.marginRight === "auto";
  if (width !== "auto" || hasOwnPlace || (textAlign !== "center" && textAlign !== side)) return running;
  if (style.width === "auto" && usesWidth(running)) return running;
  const changes: Partial<ComputedStyle> = {
    width: style.width === "auto" && running.kind === "block" ? "fit-content" : style.width,
    marginLeft: textAlign === "left" ? style.marginLeft : "auto",
    marginRight: textAlign === "right" ? style.marginRight : "auto",
  };
  return { ...running, style: styler.derive(style, changes) };
}

function usesWidth(item: InlineItem): boolean {
  if (typeof item === "string" || !("style" in item)) return typeof item !== "string" && item.kind === "leader";
  if (item.kind === "span") return item.items.some(usesWidth);
  const { kind, style, children, inlines } = item;
  if (typeof style.width === "object" || style.float !== "none" || style.position === "absolute") return true;
  if (kind === "flex" || kind === "grid" || kind === "columns") return true;
  return kind === "block" && (style.textAlign !== "start" || (inlines ?? children).some(usesWidth));
}
