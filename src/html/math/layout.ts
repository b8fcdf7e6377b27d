// Formulas in the flow of a page: as a box of their own, or as pieces of a paragraph.
import { drawing, hlist } from "../../backend/node/create.ts";
import { formatDimension, type Sp, sp } from "../../core/sp.ts";
import type { ComputedStyle } from "../../css/style/computed-style.ts";
import type { Inline, TextStyle } from "../../frontend/paragraph/text.ts";
import { boxAround, fullWidth, type MathBox, place } from "../../math/box.ts";
import { createLayout } from "../../math/layout.ts";
import { acrossWidth, brokenLines, type DisplayLine, inlineItems, naturalWidth } from "../../math/lines.ts";
import type { MathNode } from "../../math/model.ts";
import { drawingOf } from "../../math/paint.ts";
import { SHARES } from "../../math/table.ts";
import { displayLines } from "../../math/tex/display.ts";
import { nodeOf } from "../../math/tex/formula.ts";
import { TexState } from "../../math/tex/state.ts";
import { type Box, isOutOfFlow } from "../boxes/box.ts";
import { fontRequest, textStyleOf, verticalAlignOf } from "../inline/text-style.ts";
import { SLACK } from "../layout/edges.ts";
import { createFragment, lineFragment, type Placed, placeholder } from "../layout/fragment.ts";
import type { FormattingContext, LayoutContext } from "../layout/protocol.ts";
import { styleAround } from "./boxes.ts";
import { texOf } from "./formulas.ts";
import { alignOf } from "./matrix.ts";
import { frameOf, partStyleOf, type Source } from "./styles.ts";
import { TreeReader } from "./tree.ts";

class TexStates {
  readonly known = new WeakMap<ComputedStyle, TexState>();
}

/** Words in a formula have the font of the text around it. */
function stateOf({ typesetter }: LayoutContext, { style }: Box): TexState {
  const states = typesetter.document.part(TexStates).known;
  let state = states.get(style);
  if (!state) {
    const { color, visible, features } = textStyleOf(style);
    state = new TexState(typesetter.fonts, {
      mathFont: fontRequest(style),
      textFont: fontRequest(styleAround(style)),
      color,
      features,
      isVisible: visible,
      name: style.mathStyle === "normal" ? "display" : "text",
      isCramped: false,
      scale: 1,
    });
    states.set(style, state);
  }
  return state;
}

function contentOf(context: LayoutContext, box: Box): { node: MathNode; isPlain: boolean } {
  const tex = box.element && texOf(box.element);
  if (tex) return { node: nodeOf(tex.formula, stateOf(context, box), tex.numberOf), isPlain: true };
  const reader = new TreeReader(context);
  return { node: reader.root(box), isPlain: reader.isPlain };
}

/** Nothing if the formula must be an atomic inline. `text` is the style of the paragraph around it. */
export function inlineFormula(context: LayoutContext, box: Box, text: TextStyle): Inline | undefined {
  const isFramed = frameOf(box, partStyleOf(context, box.style)) !== undefined;
  if (isFramed || box.style.float !== "none" || isOutOfFlow(box)) return undefined;
  const { node, isPlain } = context.recent(box, contentOf);
  if (!isPlain) return undefined;
  const items = inlineItems(node, createLayout(context.environment.budget), text, box.tag);
  return { kind: "span", style: text, items, tag: box.tag, verticalAlign: verticalAlignOf(box.style) };
}

const isDisplay = ({ style, element }: Box): boolean => style.display === "math" && element?.name === "math";

const noLines = (): Map<Sp, DisplayLine[]> => new Map();

function linesOf(context: LayoutContext, box: Box, width: Sp): DisplayLine[] {
  const known = context.recent(box, noLines);
  const lines = known.get(width) ?? setLines(context, box, width);
  known.set(width, lines);
  return lines;
}

function setLines(context: LayoutContext, box: Box, width: Sp): DisplayLine[] {
  const layout = createLayout(context.environment.budget);
  const tex = box.element && texOf(box.element);
  if (tex && isDisplay(box)) return displayLines(tex.formula, stateOf(context, box), tex.numberOf, layout, width);
  const { node } = context.recent(box, contentOf);
  const boxes = isDisplay(box) ? brokenLines(node, layout, width + SLACK) : [layout(node)];
  return boxes.map((line) => ({
    box: line,
    align: "center",
    gapAbove: Math.round(box.style.fontSize / 2),
    number: undefined,
  }));
}

/** How much of the spare room goes to the left of a formula that is no display. */
function shareOf(box: Box): number {
  return box.style.display === "table-cell" ? SHARES[alignOf(box)] : Number(box.style.direction === "rtl");
}

function spread(box: Box, line: DisplayLine, width: Sp): MathBox {
  // What is too wide overflows at the end of the line.
  if (isDisplay(box) && (box.style.direction === "ltr" || line.box.width <= width))
    return acrossWidth(line, width, box.style.fontSize);
  return boxAround(width, [place(line.box, shareOf(box) * (width - fullWidth(line.box)))]);
}

/** Less than this is not worth a warning. */
const HARMLESS_EXCESS = sp(1);

/** Shows nothing. A layout may be thrown away, so it warns only when it is painted. */
function overfullWarning(context: LayoutContext, box: Box, lines: readonly DisplayLine[], width: Sp): Placed {
  const details = {
    place: context.placeOf(box),
    fields: { by: formatDimension(lines.reduce((most, line) => Math.max(most, line.box.width - width), 0)) },
    hint: "Break it into more lines, or make it smaller.",
  };
  const warn = () => context.environment.log.warn("Overfull display: the formula is wider than the line", details);
  return { x: 0, y: 0, fragment: lineFragment(hlist(drawing(0, 0, 0, warn))) };
}

/** The state is the line to go on with. */
export const mathLayout: FormattingContext<number> = {
  widths(context, box) {
    const widest = (width: Sp): Sp => naturalWidth(linesOf(context, box, width), box.style.fontSize);
    const max = widest(Infinity);
    return { min: isDisplay(box) ? widest(0) : max, max };
  },

  layout(context, box, area, first = 0) {
    const lines = linesOf(context, box, area.width);
    const children: Placed[] =
      first === 0
        ? box.children.filter(isOutOfFlow).map((child) => ({ x: 0, y: 0, fragment: placeholder(child) }))
        : [];
    const isPlain = box.children.length === 0 || context.recent(box, contentOf).isPlain;
    if (first === 0 && isDisplay(box) && lines.some((line) => line.box.width > area.width + HARMLESS_EXCESS))
      children.push(overfullWarning(context, box, lines, area.width));
    const baselines: Sp[] = [];
    let height = 0;
    for (let index = first; index < lines.length; index++) {
      const line = spread(box, lines[index], area.width);
      const baseline = Math.round(height + (index > first ? lines[index].gapAbove : 0) + line.height);
      const bottom = Math.max(0, baseline + Math.round(line.depth));
      if (bottom > area.room + SLACK && (index > first || area.urgency !== "must"))
        return index > first ? { children, height, rest: index, firstBaseline: baselines[0] } : undefined;
      if (isPlain) children.push(inkOf(line, 0, baseline));
      else children.push(...fragmentsOf(line, 0, baseline));
      baselines.push(baseline);
      height = bottom;
    }
    return { children, height, firstBaseline: baselines[0], lastBaseline: baselines.at(-1) };
  },
};

const holdsSource = ({ children }: MathBox): boolean => children.some(({ box }) => box.source || holdsSource(box));

function inkOf(box: MathBox, left: Sp, baseline: Sp): Placed {
  const fragment = lineFragment(hlist(drawingOf(box), box.width, box.height, box.depth));
  return { x: Math.round(left), y: Math.round(baseline) - box.height, fragment };
}

/** A fragment for each part that has a box of CSS, and lines for the ink between them. */
function fragmentsOf(box: MathBox, left: Sp, baseline: Sp): Placed[] {
  if (!holdsSource(box)) return [inkOf(box, left, baseline)];
  return box.children.flatMap(({ x, y, box: child }) => {
    if (!child.source) return fragmentsOf(child, left + x, baseline - y);
    return { x: Math.round(left + x), y: Math.round(baseline - y - child.height), fragment: fragmentOf(child) };
  });
}

function fragmentOf(border: MathBox): Placed["fragment"] {
  const source = border.source as Source;
  if ("fragment" in source) return source.fragment;
  const { box, edges } = source;
  const children = fragmentsOf(border, -edges.inset.left, border.height - edges.inset.top);
  for (const child of box.children.filter(isOutOfFlow)) children.push({ x: 0, y: 0, fragment: placeholder(child) });
  return createFragment(box, Math.round(border.width), Math.round(border.height + border.depth), children, { edges });
}
