// Turns the inline content of a box into the source of a paragraph.

import { drawing } from "../../backend/node/create.ts";
import type { Drawing } from "../../backend/node/nodes.ts";
import { faded } from "../../backend/paint/color.ts";
import type { Sp } from "../../core/sp.ts";
import { styleIn } from "../../css/style/axes.ts";
import type { ComputedStyle } from "../../css/style/computed-style.ts";
import { isVerticalScript } from "../../css/style/writing-mode.ts";
import { resolveLength } from "../../css/values/length.ts";
import {
  type Inline,
  type InlineBox,
  type Marker,
  type ParagraphSource,
  type ParagraphStyle,
  type Span,
  span,
  type TextStyle,
} from "../../frontend/paragraph/text.ts";
import { type Box, type InlineItem, type InlineSpan, isFloat, isOutOfFlow, type Mark } from "../boxes/box.ts";
import { lineAxes } from "../layout/axes/turn.ts";
import { edgesOf } from "../layout/edges.ts";
import type { Fragment } from "../layout/fragment.ts";
import { createSpace, type LayoutContext, UNBROKEN } from "../layout/protocol.ts";
import { relativeOffset } from "../layout/walk.ts";
import { inlineFormula } from "../math/layout.ts";
import { atomicDrawing } from "./atomic.ts";
import { isAnnotation, type Neighbours, rubyInlines } from "./ruby.ts";
import { spanFrame } from "./span-frame.ts";
import { bidiOf, decorationsOf, paragraphStyleOf, textStyleOf, verticalAlignOf } from "./text-style.ts";

/** The value of a marker in the text. */
export type InlinePoint =
  | { readonly kind: "marks"; readonly marks: readonly Mark[] }
  /** `number` counts the paragraph's floats from 0. `leads` says that no content comes before. */
  | { readonly kind: "float"; readonly box: Box; readonly number: number; readonly leads: boolean }
  | {
      readonly kind: "out-of-flow";
      readonly box: Box;
      readonly leads: boolean;
    }
  /** The ends of a positioned span, which is the containing block of what is inside it. */
  | { readonly kind: "start" | "end"; readonly span: InlineSpan };

export interface InlineSource {
  readonly source: ParagraphSource;
  /** Whether it holds only for the containing block that it was made for. */
  readonly isSized: boolean;
  readonly floats: readonly Box[];
  /** The fragments that the paragraph's drawings stand for. Lines hold copies of a drawing, so its function is the key. */
  readonly atomics: ReadonlyMap<Drawing["paint"], Fragment> | undefined;
}

/** What `::first-line` may change of the text in it. */
const FIRST_LINE_PROPERTIES = [
  "color",
  "families",
  "size",
  "weight",
  "slant",
  "caps",
  "letterSpacing",
  "wordSpacing",
  "leading",
] as const;

const NO_BOXES: readonly Box[] = [];
const paintNothing = (): void => {};

/** Without a `width`, the source serves only to measure. With `firstLine`, all of it is styled as the first line. */
export function inlineSource(
  context: LayoutContext,
  box: Box,
  width: Sp | undefined,
  height: Sp | undefined,
  firstLine?: ComputedStyle,
): InlineSource {
  return new SourceBuilder(context, box, width, height, firstLine).build();
}

class SourceBuilder {
  private isSized = false;
  private floats = NO_BOXES;
  private atomics: Map<Drawing["paint"], Fragment> | undefined;
  private leads = true;
  private opacity = 1;

  constructor(
    private readonly context: LayoutContext,
    private readonly box: Box,
    private readonly width: Sp | undefined,
    private readonly height: Sp | undefined,
    private readonly firstLine: ComputedStyle | undefined,
  ) {}

  build(): InlineSource {
    const { box, context } = this;
    const style = this.firstLine ?? box.style;
    const bidi = bidiOf(style);
    const text: Span = {
      kind: "span",
      style: textStyleOf(style),
      items: this.items(box.inlines ?? [], style),
      decorations: decorationsOf(style, []),
      bidi: bidi?.mode.endsWith("override") ? { ...bidi, mode: "override" } : undefined,
    };
    const source = { text, style: this.paragraphStyle(), place: context.placeOf(box) };
    return { source, isSized: this.isSized, floats: this.floats, atomics: this.atomics };
  }

  private paragraphStyle(): ParagraphStyle {
    const { style, extras } = this.box;
    const usual = paragraphStyleOf(style);
    const plain = (style.overflowWrap === "normal" && this.context.typesetter.restyle?.(usual)) || usual;
    const { length, hanging, eachLine } = style.textIndent;
    const letter = extras?.initialLetter;
    if (length === 0 && !letter) return plain;
    this.isSized ||= typeof length === "object";
    const indent = resolveLength(length, this.width ?? 0);
    const gap = letter && edgesOf(letter, 0).margin[style.direction === "rtl" ? "left" : "right"];
    return {
      ...plain,
      firstLineIndent: hanging === (extras?.continues ?? false) ? indent : 0,
      hangingIndent: hanging ? indent : 0,
      indentAfterBreak: eachLine ? (hanging ? -indent : indent) : undefined,
      dropCap:
        letter && letter.initialLetter !== "normal"
          ? { lines: letter.initialLetter.sink, gap: gap || undefined, style: textStyleOf(letter) }
          : undefined,
    };
  }

  private items(items: readonly InlineItem[], parent: ComputedStyle): readonly Inline[] {
    const digits =
      typeof parent.textCombineUpright === "number" && isVerticalScript(parent) ? parent.textCombineUpright : 0;
    if (items.length === 1 && typeof items[0] === "string" && digits === 0) {
      this.leads = false;
      return items as readonly string[];
    }
    // Annotations find their bases also where `display` has made a block of the ruby.
    if (parent.rubyRole === "none" && items.some(isAnnotation)) return this.ruby(items, parent, []);
    const result: Inline[] = [];
    for (const [index, item] of items.entries()) {
      if (typeof item === "string") {
        this.leads &&= item === " ";
        if (digits === 0) result.push(item);
        else result.push(withCombinedDigits(item, this.textStyle(parent), digits));
      } else if (item.kind === "span") result.push(this.span(item, parent, [items[index - 1], items[index + 1]]));
      else if (item.kind === "marks") result.push(marker(item));
      else if (item.kind === "leader") result.push(item);
      else if (item.kind === "reference") {
        result.push(
          marker({ kind: "marks", marks: [{ kind: "reference", reference: item }] }),
          this.context.resolve(item),
        );
      } else {
        const formula = item.kind === "math" ? inlineFormula(this.context, item, this.textStyle(parent)) : undefined;
        this.leads &&= !formula;
        result.push(formula ?? this.inlineBox(item));
      }
    }
    return result;
  }

  private span(item: InlineSpan, parent: ComputedStyle, beside: Neighbours): Span {
    const { style } = item;
    const outerOpacity = this.opacity;
    const isPositioned = style.position === "relative";
    this.opacity *= style.opacity;
    this.isSized ||= hasPercentages(style);
    const items = style.rubyRole === "container" ? this.ruby(item.items, style, beside) : this.items(item.items, style);
    const result: Span = {
      kind: "span",
      style: this.textStyle(style),
      items: isPositioned
        ? [marker({ kind: "start", span: item }), ...items, marker({ kind: "end", span: item })]
        : items,
      verticalAlign: verticalAlignOf(style),
      decorations: decorationsOf(style, parent.decorations),
      frame: spanFrame(item, this.width ?? 0, this.opacity),
      offset: isPositioned
        ? relativeOffset(styleIn(style, lineAxes(style.axes)), this.width ?? 0, this.height ?? 0)
        : undefined,
      link: style.visibility === "visible" ? item.link : undefined,
      bidi: bidiOf(style),
      tag: item.tag,
    };
    this.opacity = outerOpacity;
    return result;
  }

  /** `beside` are the items before and after the ruby. */
  private ruby(items: readonly InlineItem[], style: ComputedStyle, beside: Neighbours): Inline[] {
    this.isSized = true;
    return rubyInlines(items, beside, {
      typesetter: this.context.typesetter,
      style: this.textStyle(style),
      width: this.width,
      base: (item) => this.items([item], style),
      annotation: (item) => this.span(item, style, []),
    });
  }

  private textStyle(style: ComputedStyle): TextStyle {
    let text = textStyleOf(style);
    // The block decides on the baseline.
    if (!text.orientation && isVerticalScript(this.box.style)) text = { ...text, orientation: "sideways" };
    else if (text.orientation && style.writingMode !== this.box.style.writingMode)
      text = { ...text, orientation: undefined };
    if (this.firstLine) {
      // What a span has from its block, it has from the first line instead.
      const [block, first] = [textStyleOf(this.box.style), textStyleOf(this.firstLine)];
      const inherited = FIRST_LINE_PROPERTIES.filter((name) => text[name] === block[name]);
      text = { ...text, ...Object.fromEntries(inherited.map((name) => [name, first[name]])) };
    }
    return this.opacity === 1
      ? text
      : {
          ...text,
          color: faded(text.color, this.opacity),
          stroke: text.stroke && { ...text.stroke, color: faded(text.stroke.color, this.opacity) },
        };
  }

  private inlineBox(box: Box): Inline {
    const { leads } = this;
    if (isOutOfFlow(box)) return { ...marker({ kind: "out-of-flow", box, leads }), standsForBox: true };
    if (isFloat(box)) {
      if (this.floats === NO_BOXES) this.floats = [];
      return {
        ...marker({ kind: "float", box, number: (this.floats as Box[]).push(box) - 1, leads }),
        standsForBox: true,
      };
    }
    this.leads = false;
    this.isSized = true;
    if (this.width !== undefined) return this.atomic(box, this.width);
    const { min, max } = this.context.contributions(box);
    return { kind: "box", box: drawing(max, 0, 0, paintNothing), minWidth: min, maxWidth: max };
  }

  private atomic(box: Box, width: Sp): InlineBox {
    const fragment = this.context.layoutWhole(box, createSpace(width, this.height, UNBROKEN, { autoWidth: "fit" }));
    const node = atomicDrawing(box, fragment, this.box.style, width);
    this.atomics ??= new Map();
    this.atomics.set(node.paint, fragment);
    return { kind: "box", box: node, verticalAlign: verticalAlignOf(box.style) };
  }
}

function withCombinedDigits(text: string, style: TextStyle, most: number): Span {
  const combined: TextStyle = { ...style, orientation: "combined" };
  const parts = text
    .split(/(\d+)/)
    .map((part, at) => (at % 2 === 1 && part.length <= most ? span(combined, [part]) : part));
  return span(style, parts);
}

const marker = (value: InlinePoint): Marker => ({ kind: "marker", value });

function hasPercentages(style: ComputedStyle): boolean {
  const lengths = [
    style.marginLeft,
    style.marginRight,
    style.paddingLeft,
    style.paddingRight,
    style.paddingTop,
    style.left,
    style.right,
  ];
  return lengths.some((length) => typeof length === "object");
}
