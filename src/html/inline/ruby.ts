// The pairs of ruby (https://drafts.csswg.org/css-ruby-1/).
import type { ComputedStyle } from "../../css/style/computed-style.ts";
import type { Inline } from "../../frontend/paragraph/text.ts";
import type { InlineItem, InlineSpan } from "../boxes/box.ts";

/** A base, which may hold further pairs, with one annotation or none. */
export interface RubyPair {
  readonly base: readonly (InlineItem | RubyPair)[];
  readonly annotation: InlineSpan | undefined;
  /** 0 for the first annotation of its base. */
  readonly level: number;
}

const roleOf = (item: InlineItem): ComputedStyle["rubyRole"] =>
  typeof item !== "string" && item.kind === "span" ? item.style.rubyRole : "none";

/** Gives each annotation its base (https://drafts.csswg.org/css-ruby-1/#ruby-pairing). */
export function rubyPairs(items: readonly InlineItem[]): RubyPair[] {
  const pairs: RubyPair[] = [];
  /** The bases since the last annotation, and how many of them have one. */
  let [first, annotated] = [0, 0];
  let isLoose = false;
  const annotate = (annotations: readonly InlineSpan[]): void => {
    for (const annotation of annotations) {
      const at = first + annotated;
      const isExtra = at >= pairs.length;
      const index = isExtra ? Math.max(first, pairs.length - 1) : at;
      pairs[index] = annotatedPair(pairs.slice(index, index + 1), annotation);
      if (!isExtra) annotated++;
    }
  };
  for (const [index, item] of items.entries()) {
    const role = roleOf(item);
    if (item === " " && (roleOf(items[index + 1] ?? "") !== "none" || index === items.length - 1)) continue;
    if (role === "annotation") annotate([item as InlineSpan]);
    else if (role === "annotations") {
      const container = item as InlineSpan;
      const inner = container.items.filter((each): each is InlineSpan => roleOf(each) === "annotation");
      annotated = 0;
      if (inner.length <= 1) pairs.push(annotatedPair(pairs.splice(first), inner[0] ?? container));
      annotate(inner.length > 1 ? inner : []);
      annotated = Math.max(1, pairs.length - first);
    } else {
      if (annotated > 0) [first, annotated, isLoose] = [pairs.length, 0, false];
      const last = isLoose && role !== "base" ? pairs.pop()?.base : undefined;
      pairs.push({ base: [...(last ?? []), item], annotation: undefined, level: -1 });
      isLoose = role !== "base";
    }
  }
  return pairs;
}

const annotatedPair = (base: readonly RubyPair[], annotation: InlineSpan): RubyPair => ({
  base,
  annotation,
  level: base.reduce((level, pair) => Math.max(level, pair.level + 1), 0),
});

/** The anchors, floats and footnotes in an annotation, which the line of its base must report. */
export function markersIn(item: Inline): Inline[] {
  if (typeof item === "string") return [];
  return item.kind === "span" ? item.items.flatMap(markersIn) : item.kind === "marker" ? [item] : [];
}
