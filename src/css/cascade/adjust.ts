import { clipsToText } from "../style/background.ts";
import type { Display, Overflow } from "../style/box.ts";
import type { ComputedStyle } from "../style/computed-style.ts";
import { CONTAIN } from "../style/containment.ts";
import { givesDepth } from "../style/effects.ts";
import type { TextDecoration } from "../style/text.ts";
import { CURRENT_COLOR } from "../values/color.ts";
import { adjustLegacyBox } from "./legacy-box.ts";
import { adjustWritingMode } from "./writing-mode.ts";

export type Draft = { -readonly [Field in keyof ComputedStyle]: ComputedStyle[Field] };

const LINES = [
  ["borderTopWidth", "borderTopStyle", "borderTopColor"],
  ["borderRightWidth", "borderRightStyle", "borderRightColor"],
  ["borderBottomWidth", "borderBottomStyle", "borderBottomColor"],
  ["borderLeftWidth", "borderLeftStyle", "borderLeftColor"],
  ["outlineWidth", "outlineStyle", "outlineColor"],
  ["columnRuleWidth", "columnRuleStyle", "columnRuleColor"],
] as const;

/** https://drafts.csswg.org/css-display-3/#transformations */
function blockified(display: Display): Display {
  if (display === "inline-flex") return "flex";
  if (display === "inline-grid") return "grid";
  if (display === "inline-math") return "math";
  if (display === "inline-table") return "table";
  return display.startsWith("inline") || display.startsWith("table-") ? "block" : display;
}

function adjustDisplay(style: Draft, parent: ComputedStyle | undefined): void {
  const positioned = style.position !== "static" && style.position !== "relative";
  if (positioned || (parent?.blockifiesChildren && style.float !== "footnote")) style.float = "none";
  style.wasInline = style.display.startsWith("inline");
  if (!parent && style.display === "contents") style.display = "block";
  if (!parent || parent.blockifiesChildren || positioned || style.float !== "none")
    style.display = blockified(style.display);
  style.blockifiesChildren =
    style.display === "contents" ? parent?.blockifiesChildren === true : /flex|grid|math/.test(style.display);
  // Paper cannot be scrolled, so a word that is too long for its cell breaks and does not print over the next.
  const holdsCells = style.display === "table-cell" ? style.maxWidth !== "none" : style.tableLayout === "fixed";
  if (holdsCells && style.display.includes("table") && style.overflowWrap === "normal")
    style.overflowWrap = "break-word";
  if (style.legacyAlign !== "none" && style.display.endsWith("table")) {
    style.legacyAlign = "none";
    style.textAlign = "start";
  }
}

const isTableTrack = (display: Display): boolean => /^table-.*(?:row|column|group)$/.test(display);

const CONTAINED_BY = {
  normal: 0,
  size: CONTAIN.size | CONTAIN.style,
  "inline-size": CONTAIN.inlineSize | CONTAIN.style,
  visible: 0,
  auto: CONTAIN.layout | CONTAIN.paint | CONTAIN.style,
  hidden: CONTAIN.size | CONTAIN.layout | CONTAIN.paint | CONTAIN.style,
};

/** https://drafts.csswg.org/css-contain-2/#containment-types */
function adjustContainment(style: Draft): void {
  style.contain |= CONTAINED_BY[style.containerType] | CONTAINED_BY[style.contentVisibility];
  if (style.contain === 0) return;
  const { display } = style;
  if (display.includes("table") && display !== "table-caption") style.contain &= ~CONTAIN.size;
  if (display === "contents" || isTableTrack(display)) style.contain &= CONTAIN.style;
  // An inline box may be a picture, which size containment applies to.
  if (display === "inline") style.contain &= CONTAIN.size | CONTAIN.style;
  const isIndependent = style.contain & (CONTAIN.layout | CONTAIN.paint) || style.containerType !== "normal";
  if (isIndependent && display === "block") style.display = "flow-root";
  if (!(style.contain & CONTAIN.paint)) return;
  if (style.overflowX === "visible") style.overflowX = "clip";
  if (style.overflowY === "visible") style.overflowY = "clip";
}

/** https://drafts.csswg.org/css-overflow-3/#overflow-properties */
function adjustOverflow(style: Draft): void {
  const scrolls = (overflow: Overflow): boolean => overflow !== "visible" && overflow !== "clip";
  if (style.overflowX === "visible" && style.overflowY === "visible") return;
  if (isTableTrack(style.display)) style.overflowX = style.overflowY = "visible";
  if (scrolls(style.overflowX) === scrolls(style.overflowY)) return;
  const axis = scrolls(style.overflowX) ? "overflowY" : "overflowX";
  style[axis] = style[axis] === "clip" ? "hidden" : "auto";
}

/** Lines pass down to all but out-of-flow boxes and atomic inlines: https://drafts.csswg.org/css-text-decor-3/#line-decoration */
function adjustDecorations(style: Draft): void {
  if (style.textDecorationColor === CURRENT_COLOR) style.textDecorationColor = style.color;
  const inFlow = style.float === "none" && (style.position === "static" || style.position === "relative");
  if (style.decorations.length > 0 && (!inFlow || style.display.startsWith("inline-"))) style.decorations = [];
  if (style.textDecorationLine.length === 0 || style.display === "contents") return;
  const own = style.textDecorationLine.map(
    (line): TextDecoration => ({
      line,
      style: style.textDecorationStyle,
      color: style.textDecorationColor,
      thickness: style.textDecorationThickness,
      offset: style.textUnderlineOffset,
    }),
  );
  style.decorations = [...style.decorations, ...own];
}

/** Text that its background shows through takes a colour of that background, for where only a colour can be painted. */
function adjustTextFill(style: Draft): void {
  const [image] = style.backgroundImage;
  const stops = image !== "none" && "stops" in image ? image.stops.flatMap(({ color }) => color ?? []) : [];
  const color = [...stops, style.backgroundColor].find(({ alpha }) => alpha > 0);
  if (!color && image === "none") return;
  style.color = { ...(color ?? style.color), alpha: 1 };
  style.textFillColor = undefined;
  if (style.textEmphasisColor?.alpha === 0) style.textEmphasisColor = undefined;
}

/** The painter of shadows knows text by the identity of its colour. */
function setColorsApart(style: Draft): void {
  style.color = { ...style.color };
  style.textFillColor &&= { ...style.textFillColor };
}

function adjustTransform(style: Draft, parent: ComputedStyle | undefined): void {
  if (style.translate.length + style.rotate.length + style.scale.length > 0) {
    style.transform = [...style.translate, ...style.rotate, ...style.scale, ...style.transform];
  }
  const givesOwn = parent !== undefined && parent.display !== "inline" && givesDepth(parent);
  style.isInDepth = parent?.display === "contents" ? parent.isInDepth : givesOwn;
  if (style.transform.length > 0 && style.display !== "inline") style.isTransformed = true;
  // https://drafts.csswg.org/css-transforms-1/#transform-rendering
  if (style.isTransformed && parent && style.backgroundAttachment.includes("fixed"))
    style.backgroundAttachment = style.backgroundAttachment.map((value) => (value === "fixed" ? "scroll" : value));
}

/** Settles the values that depend on other properties. The root has no `parent`. */
export function adjust(style: Draft, parent: ComputedStyle | undefined): void {
  adjustLegacyBox(style, parent);
  adjustDisplay(style, parent);
  adjustWritingMode(style, parent);
  adjustOverflow(style);
  adjustContainment(style);
  if (clipsToText(style)) adjustTextFill(style);
  if (style.textShadow.length > 0 || parent?.textShadow.length) setColorsApart(style);
  adjustDecorations(style);
  for (const [width, lineStyle, color] of LINES) {
    if (style[lineStyle] === "none" || style[lineStyle] === "hidden") style[width] = 0;
    if (style[color] === CURRENT_COLOR) style[color] = style.color;
  }
  adjustTransform(style, parent);
}
