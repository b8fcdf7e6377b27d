// From the boxes of MathML elements to a formula.
import { clamp } from "../../core/numbers.ts";
import { attributeOf, type Element } from "../../css/dom.ts";
import type { ComputedStyle } from "../../css/style/computed-style.ts";
import type { FontResolver } from "../../frontend/fonts/types.ts";
import { inAlphabet, withoutItalic } from "../../math/alphabets.ts";
import { createBox } from "../../math/box.ts";
import { coreOf, type Frame, type MathNode, type Padded, type Row, type ScriptPair } from "../../math/model.ts";
import type { Form } from "../../math/operators.ts";
import { createStyle, type MathStyle } from "../../math/style.ts";
import { type Box, isOutOfFlow } from "../boxes/box.ts";
import { textStyleOf } from "../inline/text-style.ts";
import { type Edges, edgesOf, horizontal, vertical } from "../layout/edges.ts";
import { type Fragment, isLayer } from "../layout/fragment.ts";
import { createSpace, type LayoutContext, UNBROKEN } from "../layout/protocol.ts";
import { contentLength, styleHeights } from "../layout/sizing.ts";
import { hasDecoration } from "../paint/decoration.ts";
import { flagOf, lengthOf } from "./attributes.ts";
import { gapsOf, markOf, operatorOf } from "./operators.ts";

/** What a `MathBox` stands for that needs a fragment of its own. */
export type Source = (Frame & { readonly box: Box; readonly edges: Edges }) | { readonly fragment: Fragment };

const TOKENS = new Set(["mi", "mn", "mo", "ms", "mtext", "annotation"]);
const GROUPS = new Set([
  "mrow",
  "mstyle",
  "merror",
  "mphantom",
  "mpadded",
  "semantics",
  "maction",
  "none",
  "mprescripts",
]);
const ARITIES: Readonly<Record<string, number>> = {
  mfrac: 2,
  mroot: 2,
  msub: 2,
  msup: 2,
  msubsup: 3,
  munder: 2,
  mover: 2,
  munderover: 3,
};

const styles = new WeakMap<ComputedStyle, MathStyle>();

export function mathStyleOf(fonts: FontResolver, css: ComputedStyle): MathStyle {
  let style = styles.get(css);
  if (!style) {
    const font = textStyleOf(css);
    style = createStyle(fonts, {
      font,
      features: font.features,
      color: font.color,
      isVisible: font.visible && !font.unfilled,
      isDisplay: css.mathStyle === "normal",
      isCramped: css.mathShift === "compact",
      level: css.mathDepth,
      isRightToLeft: css.direction === "rtl",
    });
    styles.set(css, style);
  }
  return style;
}

/** Whether there is more to paint or to find than the box's content. */
function needsFragment({ style, marks, extras, children }: Box): boolean {
  const shows = hasDecoration(style) || style.outlineWidth > 0 || style.overflowX !== "visible" || isLayer(style);
  return shows || !!marks || !!extras?.link || children.some(isOutOfFlow);
}

/** Whether the box is nothing but its content. */
export function isBare(box: Box): boolean {
  const { width, height, minWidth, minHeight, maxWidth, maxHeight } = box.style;
  const { margin, inset } = edgesOf(box.style, 0);
  const isSized = [width, height, minWidth, minHeight, maxWidth, maxHeight].some(
    (size) => size !== "auto" && size !== "none",
  );
  return (
    !isSized && !Object.values(margin).some(Boolean) && horizontal(inset) + vertical(inset) === 0 && !needsFragment(box)
  );
}

function frameOf(box: Box): Source & Frame {
  const { style } = box;
  const edges = edgesOf(style, 0);
  const [asked, least = 0, most = Infinity] = [style.width, style.minWidth, style.maxWidth].map((size) =>
    contentLength(style, size, undefined, horizontal(edges.inset)),
  );
  const heights = styleHeights(style, undefined, edges);
  const size: Frame["size"] = (width, height) => [
    clamp(asked ?? width, least, most),
    heights.height ?? clamp(height, heights.min, heights.max),
  ];
  return { margin: edges.margin, inset: edges.inset, size, standsApart: needsFragment(box), box, edges };
}

const nameOf = ({ element }: Box): string => (element?.namespace === "mathml" ? element.name : element ? "" : "mtext");

function isSpaceLike(box: Box): boolean {
  const name = nameOf(box);
  return name === "mtext" || name === "mspace" || (GROUPS.has(name) && box.children.every(isSpaceLike));
}

export class TreeReader {
  /** Whether no part needs a fragment of its own. */
  isPlain = true;

  constructor(private readonly context: LayoutContext) {}

  /** The box's own edges are left to its parent. */
  root(box: Box): MathNode {
    return this.content(box, "infix", undefined, true);
  }

  private node(box: Box, form: Form): MathNode {
    this.context.environment.budget.check();
    const isText =
      TOKENS.has(nameOf(box)) &&
      box.kind === "block" &&
      box.children.length === 0 &&
      (box.inlines ?? []).every((item) => typeof item === "string");
    if (!isText && (box.kind !== "math" || nameOf(box) === "")) return this.foreign(box);
    const frame = isBare(box) ? undefined : frameOf(box);
    this.isPlain &&= !frame?.standsApart;
    return isText ? this.token(box, form, frame) : this.content(box, form, frame, false);
  }

  private style(box: Box): MathStyle {
    return mathStyleOf(this.context.typesetter.fonts, box.style);
  }

  private token(box: Box, form: Form, frame: Frame | undefined): MathNode {
    const { element } = box;
    const style = this.style(box);
    const typed = (box.inlines ?? [])
      .join("")
      .replace(/^[ \n]+|[ \n]+$/g, "")
      .replaceAll("\n", " ");
    // Spaces around a letter have kept `text-transform` from it.
    const isVariable = typed.length === 1 && box.style.textTransform.includes("math-auto");
    const variant = element && variantOf(element);
    const text = variant
      ? inAlphabet(box.style.textTransform.includes("math-auto") ? withoutItalic(typed) : typed, variant)
      : isVariable
        ? inAlphabet(typed, "italic")
        : typed;
    if (element?.name === "mo") return operatorOf(element, text, form, style, frame);
    return { kind: "token", text, style, frame, isText: nameOf(box) === "mtext" };
  }

  /** A table has its middle on the axis. */
  private foreign(box: Box): MathNode {
    this.isPlain = false;
    const { context } = this;
    const style = this.style(box);
    const fragment = context.layoutWhole(
      box,
      createSpace(context.contributions(box).max, undefined, UNBROKEN, { autoWidth: "fit" }),
    );
    const { margin } = fragment.edges;
    const baseline =
      box.kind === "table"
        ? fragment.height / 2 + style.constants.axisHeight
        : (fragment.firstBaseline ?? fragment.height);
    const inner = createBox(fragment.width, baseline, fragment.height - baseline);
    inner.source = { fragment } satisfies Source;
    const outer = createBox(inner.width + horizontal(margin), inner.height + margin.top, inner.depth + margin.bottom, [
      { x: margin.left, y: 0, box: inner },
    ]);
    return { kind: "foreign", style, box: outer, isText: nameOf(box) === "mtext" };
  }

  private content(box: Box, form: Form, frame: Frame | undefined, isRoot: boolean): MathNode {
    const { element } = box;
    const style = this.style(box);
    const children = box.children.filter((child) => !isOutOfFlow(child));
    const name = nameOf(box);
    const row = (kind: "group" | "inner" | "root"): Row => this.row(box, children, form, kind);
    const pairs = name === "mmultiscripts" ? splitScripts(children) : undefined;
    if (element && (pairs || children.length === ARITIES[name])) {
      const [base, ...rest] = children.map((child, index) =>
        this.node(child, index === 0 ? form : name === "mfrac" || name === "mroot" ? "infix" : "postfix"),
      );
      if (!pairs) return { ...scripted(element, style, base, rest[0], rest[1]), frame };
      const [after, before] = pairs.map((starts) =>
        starts.map((at): ScriptPair => ({ sub: rest[at - 1], sup: rest[at] })),
      );
      return { kind: "scripts", style, frame, base, after, before };
    }
    switch (element && name) {
      case "mspace": {
        const [width, height, depth] = ["width", "height", "depth"].map(
          (side) => (element && lengthOf(element, side, style)) ?? 0,
        );
        return {
          kind: "space",
          style,
          frame,
          width: frame ? Math.max(0, width) : width,
          height: Math.max(0, height),
          depth: Math.max(0, depth),
        };
      }
      case "msqrt":
        return { kind: "radical", style, frame, body: row("inner") };
      case "mpadded":
        return { kind: "padded", style, frame, body: row("group"), resize: resizeOf(element as Element, style) };
      case "menclose":
        return {
          kind: "enclosure",
          style,
          frame,
          body: row("inner"),
          notations: (attributeOf(element as Element, "notation") ?? "longdiv").trim().split(/\s+/),
        };
      case "mfenced":
        return {
          ...withFences(
            element as Element,
            children.map((child) => this.node(child, "infix")),
            style,
          ),
          frame,
        };
      default:
        return { ...row(isRoot ? "root" : "group"), frame };
    }
  }

  /** A group that only wraps an operator leaves its form and its spaces to the row around. */
  private row(box: Box, boxes: readonly Box[], outer: Form, kind: "group" | "inner" | "root"): Row {
    const solid = boxes.filter((child) => !isSpaceLike(child));
    const formOf = (child: Box): Form =>
      solid.length === 1
        ? kind === "group"
          ? outer
          : "infix"
        : child === solid[0]
          ? "prefix"
          : child === solid.at(-1)
            ? "postfix"
            : "infix";
    const children = boxes.map((child) => this.node(child, formOf(child)));
    const row: Row = { kind: "row", style: this.style(box), children, isClosed: kind === "inner" };
    return kind === "group" && coreOf(row)
      ? row
      : { ...row, gaps: gapsOf(children, box.style.textWrapMode === "wrap") };
  }
}

function variantOf(token: Element): string | undefined {
  for (let element: Element | undefined = token; element?.namespace === "mathml"; element = element.parent) {
    const variant = element === token || element.name === "mstyle" ? attributeOf(element, "mathvariant") : undefined;
    if (variant) return variant.trim().toLowerCase();
  }
  return undefined;
}

function scripted(
  element: Element,
  style: MathStyle,
  base: MathNode,
  second: MathNode,
  third: MathNode | undefined,
): MathNode {
  const { name } = element;
  if (name === "mroot") return { kind: "radical", style, body: base, degree: second };
  if (name === "mfrac") {
    const thickness = lengthOf(element, "linethickness", style, style.constants.fractionRuleThickness);
    return {
      kind: "fraction",
      style,
      numerator: base,
      denominator: second,
      thickness: thickness && Math.max(0, thickness),
      padding: 0,
    };
  }
  const [low, high] = name === "msup" || name === "mover" ? [undefined, second] : [second, third];
  if (name.startsWith("msu")) return { kind: "scripts", style, base, after: [{ sub: low, sup: high }] };
  const hugs = { over: flagOf(element, "accent") ?? false, under: flagOf(element, "accentunder") ?? false };
  const isWide = !!high && coreOf(high)?.stretch === "horizontal";
  const text =
    high && !low && flagOf(element, "accent") !== false
      ? markOf(high, isWide, hugs.over || base.kind === "token")
      : undefined;
  if (!high || text === undefined) return { kind: "limits", style, base, under: low, over: high, hugs };
  const look = high.style.color === style.color && high.style.isVisible === style.isVisible ? style : high.style;
  return { kind: "accent", style, base, mark: { kind: "token", text, style: look }, isWide, isBelow: false };
}

/** The indices of the subscripts after the base, and of those before it. Nothing if they do not come in pairs. */
function splitScripts(children: readonly Box[]): number[][] | undefined {
  const dividers = children.flatMap((child, index) => (nameOf(child) === "mprescripts" ? index : []));
  const [divider = children.length] = dividers;
  const ranges = [
    [1, divider],
    [divider + 1, Math.max(divider + 1, children.length)],
  ];
  if (divider === 0 || dividers.length > 1 || ranges.some(([from, to]) => (to - from) % 2 !== 0)) return undefined;
  return ranges.map(([from, to]) => Array.from({ length: (to - from) / 2 }, (_, pair) => from + 2 * pair));
}

/** MathML 3 also lets a length be a multiple of the content's own, as in "-1width". */
function resizeOf(element: Element, style: MathStyle): Padded["resize"] {
  return (body) => {
    const [width, height, depth, x, y] = ["width", "height", "depth", "lspace", "voffset"].map((name) => {
      const [, factor, side] = /^([+-]?[\d.]+)(width|height|depth)$/.exec(attributeOf(element, name) ?? "") ?? [];
      if (side) return (Number(factor) || 0) * body[side as keyof typeof body];
      const length = lengthOf(element, name, style);
      return length === undefined || name === "voffset" ? length : Math.max(0, length);
    });
    return { width, height, depth, x, y };
  };
}

/** MathML 3's short form of a list in brackets, which word processors still write. */
function withFences(element: Element, items: readonly MathNode[], style: MathStyle): Row {
  const bare = { ...element, attributes: [] };
  const sign = (text: string, form: Form): MathNode[] => (text ? [operatorOf(bare, text, form, style, undefined)] : []);
  const separators = [...(attributeOf(element, "separators") ?? ",").replace(/\s/g, "")];
  const children = [
    ...sign(attributeOf(element, "open") ?? "(", "prefix"),
    ...items.flatMap((item, index) => [
      ...sign(index > 0 ? (separators[index - 1] ?? separators.at(-1) ?? "") : "", "infix"),
      item,
    ]),
    ...sign(attributeOf(element, "close") ?? ")", "postfix"),
  ];
  return { kind: "row", style, children, gaps: gapsOf(children, false), isClosed: true };
}
