// Ruby (https://www.w3.org/TR/jlreq/#ruby_and_emphasis_dots). The base stays in the line's text, and its annotation is a line of its own.
import type { Sp } from "../../core/sp.ts";
import type { Typesetter } from "../typesetter.ts";
import { IDEOGRAPHIC } from "./east-asian.ts";
import { Paragraph } from "./paragraph.ts";
import { emReach } from "./resolved-style.ts";
import { DEFAULT_PARAGRAPH_STYLE, type Inline, type Span } from "./text.ts";

/** An annotation may reach over kana and marks beside its base, but not over an ideograph (JLReq, 3.3.8). */
export const allowsOverhang = (neighbour: string | undefined): boolean =>
  /[\u3001-\u3002\u3008-\u30ff]/.test(neighbour ?? "");

export interface RubyOptions {
  readonly side: "over" | "under";
  readonly align: "space-around" | "space-between" | "center" | "start";
  readonly direction: "ltr" | "rtl";
  /** Whether it may reach over the text before and after. */
  readonly overhangs: readonly [before: boolean, after: boolean];
  /** The width of the lines, if it is known. */
  readonly width: Sp | undefined;
}

const ONE_LINE = { ...DEFAULT_PARAGRAPH_STYLE, align: "start", wrap: "greedy", trimsSpacing: true } as const;

export function annotatedSpan(
  typesetter: Typesetter,
  base: Span,
  annotation: Span,
  { side, align, direction, overhangs, width }: RubyOptions,
): Span {
  const note = unbroken(annotation);
  const set = (text: Span, spreads: boolean): Paragraph =>
    new Paragraph(typesetter, { text, style: { ...ONE_LINE, direction, alignLast: spreads ? "justify" : undefined } });
  const [baseWidth, natural] = [set(base, false).maxWidth, set(note, false).maxWidth];
  const letters = [...textOf(note)];
  const spreads = baseWidth > natural && letters.length > 1 && letters.every((letter) => IDEOGRAPHIC.test(letter));
  const spare = Math.max(0, baseWidth - natural);
  const added = align === "start" || (spreads && align === "space-between") ? spare : 0;
  const around = spreads && align === "space-around" ? Math.round(spare - spare / letters.length) : 0;
  const [{ box }] = set(note, spreads && align !== "start").lines(natural + added + around);
  const [outer, inner] = [typesetter.resolve(base.style), typesetter.resolve(note.style)];
  const start = Math.max(emReach(outer, side), reachIn(base, side));
  const distance = start + emReach(inner, side === "over" ? "under" : "over");
  const reach = distance + emReach(inner, side);
  const excess = Math.max(0, natural - baseWidth) / 2;
  const [before, after] = overhangs.map((may) => Math.round(Math.max(0, excess - (may ? note.style.size / 2 : 0))));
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
