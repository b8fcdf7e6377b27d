// What the style of a MathML element means for its part of a formula.
import { clamp } from "../../core/numbers.ts";
import type { Element } from "../../css/dom.ts";
import type { ComputedStyle } from "../../css/style/computed-style.ts";
import type { LengthPercentage } from "../../css/values/length.ts";
import type { Frame, MathNode } from "../../math/model.ts";
import type { Form } from "../../math/operators.ts";
import { createStyle, type MathStyle } from "../../math/style.ts";
import { type Box, isOutOfFlow } from "../boxes/box.ts";
import { textStyleOf } from "../inline/text-style.ts";
import { type Edges, edgesOf, horizontal, vertical } from "../layout/edges.ts";
import { type Fragment, isLayer } from "../layout/fragment.ts";
import type { LayoutContext } from "../layout/protocol.ts";
import { contentLength, styleHeights } from "../layout/sizing.ts";
import { hasDecoration } from "../paint/decoration.ts";

/** What a `MathBox` stands for that needs a fragment of its own. */
export type Source = (Frame & { readonly box: Box; readonly edges: Edges }) | { readonly fragment: Fragment };

/** It is worked out once for all elements of a style. */
export interface PartStyle {
  readonly math: MathStyle;
  /** Whether the box has something to paint besides its content. */
  readonly shows: boolean;
  readonly isSized: boolean;
  readonly edges: Edges;
  /** Nothing if the box is as large as its content. */
  readonly frame: Frame | undefined;
  /** Whether its text takes what only a paragraph can give, such as an underline. */
  readonly needsLines: boolean;
  lengthOf(attribute: string): LengthPercentage | undefined;
  /** By their text. */
  readonly tokens: Map<string, readonly KnownToken[]>;
}

export interface KnownToken extends Pick<Element, "name" | "attributes"> {
  readonly form: Form;
  readonly variant: string | undefined;
  readonly node: MathNode;
}

/** A style may serve several documents, but its fonts belong to one. */
class PartStyles {
  readonly known = new WeakMap<ComputedStyle, PartStyle>();
}

export function partStyleOf(context: LayoutContext, css: ComputedStyle): PartStyle {
  const styles = context.typesetter.document.part(PartStyles).known;
  let style = styles.get(css);
  if (!style) {
    style = createPartStyle(context, css);
    styles.set(css, style);
  }
  return style;
}

function createPartStyle({ typesetter, styler }: LayoutContext, css: ComputedStyle): PartStyle {
  const font = textStyleOf(css);
  const math = createStyle(typesetter.fonts, {
    font,
    features: font.features,
    color: font.color,
    isVisible: font.visible && !font.unfilled,
    isDisplay: css.mathStyle === "normal",
    isCramped: css.mathShift === "compact",
    level: css.mathDepth,
    isRightToLeft: css.direction === "rtl",
  });
  const edges = edgesOf(css, 0);
  const isSized = [css.width, css.height, css.minWidth, css.minHeight, css.maxWidth, css.maxHeight].some(
    (size) => size !== "auto" && size !== "none",
  );
  const hasEdges = Object.values(edges.margin).some(Boolean) || horizontal(edges.inset) + vertical(edges.inset) > 0;
  const lengths = new Map<string, LengthPercentage | undefined>();
  return {
    math,
    shows: hasDecoration(css) || css.outlineWidth > 0 || css.overflowX !== "visible" || isLayer(css),
    isSized,
    edges,
    frame: isSized || hasEdges ? createFrame(css, edges) : undefined,
    needsLines:
      css.decorations.length + css.textShadow.length + css.textStrokeWidth > 0 ||
      css.letterSpacing !== 0 ||
      css.wordSpacing !== 0 ||
      font.caps !== "normal",
    lengthOf(text) {
      if (!lengths.has(text)) lengths.set(text, styler.lengthOf(text, css));
      return lengths.get(text);
    },
    tokens: new Map(),
  };
}

function createFrame(css: ComputedStyle, edges: Edges): Frame {
  const [asked, least = 0, most = Infinity] = [css.width, css.minWidth, css.maxWidth].map((size) =>
    contentLength(css, size, undefined, horizontal(edges.inset)),
  );
  const heights = styleHeights(css, undefined, edges);
  return {
    margin: edges.margin,
    inset: edges.inset,
    standsApart: false,
    width: (content) => clamp(asked ?? content, least, most),
    height: (content) => heights.height ?? clamp(content, heights.min, heights.max),
  };
}

/** Whether there is more to paint or to find than the box's content. */
export const needsFragment = ({ marks, extras, children }: Box, { shows }: PartStyle): boolean =>
  shows || !!marks || !!extras?.link || children.some(isOutOfFlow);

/** Nothing if the box is nothing but its content. */
export function frameOf(box: Box, style: PartStyle): Frame | undefined {
  if (!needsFragment(box, style)) return style.frame;
  const { edges, frame = createFrame(box.style, edges) } = style;
  const source: Source = { ...frame, standsApart: true, box, edges };
  return source;
}
