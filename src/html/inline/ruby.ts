// Ruby (https://drafts.csswg.org/css-ruby-1/).
import type { Sp } from "../../core/sp.ts";
import type { ComputedStyle } from "../../css/style/computed-style.ts";
import { allowsOverhang, annotatedSpan } from "../../frontend/paragraph/ruby.ts";
import { type Inline, type Span, span, type TextStyle } from "../../frontend/paragraph/text.ts";
import type { Typesetter } from "../../frontend/typesetter.ts";
import type { InlineItem, InlineSpan } from "../boxes/box.ts";

/** A base, which may hold further pairs, with one annotation or none. */
interface RubyPair {
  readonly base: readonly (InlineItem | RubyPair)[];
  readonly annotation: InlineSpan | undefined;
  /** 0 for the first annotation of its base. */
  readonly level: number;
}

const roleOf = (item: InlineItem): ComputedStyle["rubyRole"] =>
  typeof item !== "string" && item.kind === "span" ? item.style.rubyRole : "none";

export const isAnnotation = (item: InlineItem): boolean => roleOf(item).startsWith("annotation");

export type Neighbours = readonly [before?: InlineItem, after?: InlineItem];

/** How the content of a ruby becomes that of a paragraph. */
export interface RubyContent {
  readonly typesetter: Typesetter;
  readonly style: TextStyle;
  /** Of the lines, if it is known. */
  readonly width: Sp | undefined;
  base(item: InlineItem): readonly Inline[];
  annotation(item: InlineSpan): Span;
}

export function rubyInlines(items: readonly InlineItem[], [before, after]: Neighbours, content: RubyContent): Inline[] {
  const set = ({ base, annotation, level }: RubyPair, overhangs: readonly [boolean, boolean]): readonly Inline[] => {
    const inner = base.flatMap((each) =>
      typeof each !== "string" && "base" in each ? set(each, [false, false]) : content.base(each),
    );
    if (!annotation) return inner;
    const note = content.annotation(annotation);
    const { rubyPosition, rubyAlign, rubyOverhang, direction } = annotation.style;
    const annotated = annotatedSpan(content.typesetter, span(content.style, inner), note, {
      side: rubyPosition === "under" || (rubyPosition === "alternate" && level % 2 === 1) ? "under" : "over",
      align: rubyAlign,
      direction,
      overhangs: rubyOverhang === "auto" ? overhangs : [false, false],
      width: content.width,
    });
    return [annotated, ...markersIn(note)];
  };
  return rubyPairs(items).flatMap((pair, index, { length }) =>
    set(pair, [
      index === 0 && typeof before === "string" && allowsOverhang(before.at(-1)),
      index === length - 1 && typeof after === "string" && allowsOverhang(after[0]),
    ]),
  );
}

/** Gives each annotation its base (https://drafts.csswg.org/css-ruby-1/#ruby-pairing). */
function rubyPairs(items: readonly InlineItem[]): RubyPair[] {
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
function markersIn(item: Inline): Inline[] {
  if (typeof item === "string") return [];
  return item.kind === "span" ? item.items.flatMap(markersIn) : item.kind === "marker" ? [item] : [];
}
