// The shaped text of a box, kept while the box is being measured, laid out and tried again.
import { BoundedCache } from "../../core/bounded-cache.ts";
import type { Sp } from "../../core/sp.ts";
import { type Line, Paragraph, type ParagraphShape } from "../../frontend/paragraph/paragraph.ts";
import type { Box, InlineItem } from "../boxes/box.ts";
import type { LayoutContext, Widths } from "../layout/protocol.ts";
import { withEllipses } from "./ellipsis.ts";
import { type InlineSource, inlineSource } from "./source.ts";

/** Some lines of a paragraph: those from `start` on. */
export interface LineRun {
  readonly lines: readonly Line[];
  readonly start: number;
}

export class PreparedText {
  readonly paragraph: Paragraph;
  private readonly content: InlineSource;
  /** The same text as `::first-line` styles it. */
  private readonly opening: { readonly paragraph: Paragraph; readonly content: InlineSource } | undefined;
  private last: { readonly width: Sp; readonly from: number; readonly lines: readonly Line[] } | undefined = undefined;

  constructor(
    private readonly context: LayoutContext,
    readonly box: Box,
    private readonly width: Sp | undefined,
    private readonly height: Sp | undefined,
  ) {
    this.content = inlineSource(context, box, width, height);
    this.paragraph = new Paragraph(context.typesetter, this.content.source);
    const content = box.extras?.firstLine && inlineSource(context, box, width, height, box.extras.firstLine);
    this.opening = content && { paragraph: new Paragraph(context.typesetter, content.source), content };
  }

  get isRightToLeft(): boolean {
    return this.box.style.direction === "rtl";
  }

  get floats(): readonly Box[] {
    return this.content.floats;
  }

  /** The atomic inlines of a line, which is the first if `from` is 0. */
  atomics(from: number): InlineSource["atomics"] {
    return (from === 0 && this.opening ? this.opening.content : this.content).atomics;
  }

  suits(width: Sp | undefined, height: Sp | undefined): boolean {
    return !this.content.isSized || (width === this.width && height === this.height);
  }

  /** The rest of a paragraph keeps the breaks that it had before a page broke it, if the width is the same. */
  linesAt(width: Sp, from: number): LineRun {
    // A later pass may start in the middle, and must come to the same lines.
    this.last ??= { width, from: 0, lines: this.lines(width, 0) };
    if (this.last.width === width) {
      const { lines } = this.last;
      const start = from === this.last.from ? 0 : indexAfter(lines, from);
      if (start !== undefined) return { lines, start };
    }
    this.last = { width, from, lines: this.lines(width, from) };
    return { lines: this.last.lines, start: 0 };
  }

  /** `linesBefore` matters beside a drop cap. */
  lines(shape: ParagraphShape, from: number, linesBefore?: number): readonly Line[] {
    const { context, box } = this;
    const lines = this.allLines(shape, from, linesBefore);
    return box.style.textOverflow === "clip" && box.style.lineClamp === "none"
      ? lines
      : withEllipses(context, box.style, lines);
  }

  private allLines(shape: ParagraphShape, from: number, linesBefore: number | undefined): readonly Line[] {
    if (from > 0 || !this.opening) return this.paragraph.lines(shape, from, linesBefore);
    const [first, second] = this.opening.paragraph.lines(shape);
    if (!second) return [first];
    const rest = typeof shape === "number" || shape.length === 1 ? shape : shape.slice(1);
    return [first, ...this.paragraph.lines(rest, first.end, 1)];
  }
}

function indexAfter(lines: readonly Line[], end: number): number | undefined {
  let [low, high] = [0, lines.length - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (lines[middle].end < end) low = middle + 1;
    else high = middle;
  }
  return lines[low]?.end === end ? low + 1 : undefined;
}

/** Setting a few words again costs less than keeping them, which makes them outlive the young heap: think of table cells. */
const BRIEF_LENGTH = 120;
const isBrief = ({ inlines }: Box): boolean => inlines !== undefined && lengthOf(inlines) < BRIEF_LENGTH;

/** It counts no further than it needs to, and a box among the items makes them long. */
function lengthOf(items: readonly InlineItem[]): number {
  let length = 0;
  for (let at = 0; at < items.length && length < BRIEF_LENGTH; at++) {
    const item = items[at];
    length += typeof item === "string" ? item.length : item.kind === "span" ? lengthOf(item.items) : BRIEF_LENGTH;
  }
  return length;
}

const keepNothing = (): { text: PreparedText | undefined } => ({ text: undefined });

/** Flex and grid lay out what they have just measured, so this many brief texts wait for that. */
const LATELY_MEASURED = 24;
const measured = new WeakMap<LayoutContext, BoundedCache<Box, PreparedText>>();

export function preparedText(
  context: LayoutContext,
  box: Box,
  width: Sp | undefined,
  height: Sp | undefined,
): PreparedText {
  const brief = isBrief(box);
  const known = brief ? measured.get(context)?.get(box) : context.recent(box, keepNothing).text;
  if (known?.suits(width, height)) return known;
  const text = new PreparedText(context, box, width, height);
  // Thousands of inline blocks in it may have pushed the box out of the cache in the meantime.
  if (!brief) context.recent(box, keepNothing).text = text;
  return text;
}

export function inlineWidths(context: LayoutContext, box: Box): Widths {
  const text = preparedText(context, box, undefined, undefined);
  if (isBrief(box)) {
    if (!measured.has(context)) measured.set(context, new BoundedCache(LATELY_MEASURED));
    measured.get(context)?.set(box, text);
  }
  const { paragraph, floats } = text;
  let min = paragraph.minWidth;
  let max = paragraph.maxWidth;
  for (let index = 0; index < floats.length; index++) {
    const widths = context.contributions(floats[index]);
    min = Math.max(min, widths.min);
    max += widths.max;
  }
  return { min, max: Math.max(min, max) };
}
