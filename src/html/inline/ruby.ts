// Ruby (https://drafts.csswg.org/css-ruby-1/). The base stays in the line's text, and its annotation is a line of its own.
import type { Sp } from "../../core/sp.ts";
import type { ComputedStyle } from "../../css/style/computed-style.ts";
import { IDEOGRAPHIC } from "../../frontend/paragraph/east-asian.ts";
import { Paragraph } from "../../frontend/paragraph/paragraph.ts";
import { emReach } from "../../frontend/paragraph/resolved-style.ts";
import { DEFAULT_PARAGRAPH_STYLE, type Inline, type Span } from "../../frontend/paragraph/text.ts";
import type { Typesetter } from "../../frontend/typesetter.ts";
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

/** An annotation may reach over kana and marks beside its base, but not over an ideograph (JLReq, 3.3.8). */
export const allowsOverhang = (neighbour: string | undefined): boolean =>
  /[\u3001-\u3002\u3008-\u30ff]/.test(neighbour ?? "");

export interface RubyRoom {
  /** Whether it may reach over the text before and after. */
  readonly overhangs: readonly [before: boolean, after: boolean];
  /** The width of the lines, if it is known. */
  readonly width: Sp | undefined;
}

const ONE_LINE = { ...DEFAULT_PARAGRAPH_STYLE, align: "start", wrap: "greedy", trimsSpacing: true } as const;

/** `style` is that of the annotation. */
export function annotatedSpan(
  typesetter: Typesetter,
  base: Span,
  annotation: Span,
  style: ComputedStyle,
  level: number,
  { overhangs, width }: RubyRoom,
): Span {
  const { rubyPosition, rubyAlign, rubyOverhang, direction } = style;
  const note = unbroken(annotation);
  const set = (text: Span, spreads: boolean): Paragraph =>
    new Paragraph(typesetter, { text, style: { ...ONE_LINE, direction, alignLast: spreads ? "justify" : undefined } });
  const [baseWidth, natural] = [set(base, false).maxWidth, set(note, false).maxWidth];
  const letters = [...textOf(note)];
  const spreads = baseWidth > natural && letters.length > 1 && letters.every((letter) => IDEOGRAPHIC.test(letter));
  const spare = Math.max(0, baseWidth - natural);
  const added = rubyAlign === "start" || (spreads && rubyAlign === "space-between") ? spare : 0;
  const around = spreads && rubyAlign === "space-around" ? Math.round(spare - spare / letters.length) : 0;
  const [{ box }] = set(note, spreads && rubyAlign !== "start").lines(natural + added + around);
  const side = rubyPosition === "under" || (rubyPosition === "alternate" && level % 2 === 1) ? "under" : "over";
  const [outer, inner] = [typesetter.resolve(base.style), typesetter.resolve(note.style)];
  const start = Math.max(emReach(outer, side), reachIn(base, side));
  const distance = start + emReach(inner, side === "over" ? "under" : "over");
  const reach = distance + emReach(inner, side);
  const excess = Math.max(0, natural - baseWidth) / 2;
  const [before, after] = overhangs.map((may) =>
    Math.round(Math.max(0, excess - (may && rubyOverhang === "auto" ? style.fontSize / 2 : 0))),
  );
  const [marginLeft, marginRight] = direction === "rtl" ? [after, before] : [before, after];
  return {
    ...base,
    frame: { marginLeft, marginRight, insetLeft: 0, insetRight: 0 },
    annotation: {
      box,
      rise: side === "over" ? distance : -distance,
      above: side === "over" ? reach : 0,
      below: side === "under" ? reach : 0,
      wraps: width !== undefined && baseWidth > width,
    },
  };
}

/** How far the annotations inside reach on one side. */
function reachIn({ items, annotation }: Span, side: "over" | "under"): Sp {
  const own = (side === "over" ? annotation?.above : annotation?.below) ?? 0;
  return items.reduce<Sp>((most, item) => (isSpan(item) ? Math.max(most, reachIn(item, side)) : most), own);
}

const isSpan = (item: Inline): item is Span => typeof item !== "string" && item.kind === "span";
const textOf = (item: Inline): string =>
  isSpan(item) ? item.items.map(textOf).join("") : typeof item === "string" ? item : "";

/** An annotation has one line. */
function unbroken(note: Span): Span {
  const items = note.items.map((item) =>
    isSpan(item) ? unbroken(item) : typeof item === "string" ? item.replaceAll("\n", " ") : item,
  );
  return { ...note, items };
}

/** The anchors, floats and footnotes in an annotation, which the line of its base must report. */
export function markersIn(item: Inline): Inline[] {
  if (isSpan(item)) return item.items.flatMap(markersIn);
  return typeof item !== "string" && item.kind === "marker" ? [item] : [];
}
