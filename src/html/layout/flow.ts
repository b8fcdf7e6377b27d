// Flow layout (https://drafts.csswg.org/css2/#normal-flow): blocks or lines, and the floats of a formatting context.
import type { Sp } from "../../core/sp.ts";
import { type Box, isFloat, isOutOfFlow } from "../boxes/box.ts";
import { inlineWidths } from "../inline/prepared.ts";
import { type BlockState, layoutBlocks } from "./block.ts";
import { type BrokenFloat, type FloatArea, NO_FLOATS } from "./exclusions.ts";
import { PAST_THE_END, resumeFloats } from "./float.ts";
import { usedAlignment } from "./items/alignment.ts";
import { layoutLines } from "./lines.ts";
import type { LineState } from "./lines-around-floats.ts";
import { isIndependent } from "./margins.ts";
import type { Content, ContentArea, FormattingContext, LayoutContext, Widths } from "./protocol.ts";

type InFlowState = BlockState | LineState;

/** The state of a formatting context in which floats were cut. */
interface FloatState {
  readonly kind: "floats";
  readonly broken: readonly BrokenFloat[];
  /** Left out, only the floats go on. */
  readonly inFlow: InFlowState | undefined;
}

type FlowState = InFlowState | FloatState;

export const flowLayout: FormattingContext<FlowState> = {
  widths: (context, box) => (box.inlines ? inlineWidths(context, box) : blockWidths(context, box)),

  layout(context, box, area, state) {
    if (area.floats) return layoutInFlow(context, box, area, area.floats, state as InFlowState | undefined);
    const empty = { list: NO_FLOATS, x: 0, y: 0, width: area.width };
    const content =
      state?.kind === "floats"
        ? layoutBesideBrokenFloats(context, box, area, empty, state)
        : layoutInFlow(context, box, area, empty, state);
    return content && alignContent(box, area, containFloats(content));
  },
};

function layoutInFlow(
  context: LayoutContext,
  box: Box,
  area: ContentArea,
  floats: FloatArea,
  state: InFlowState | undefined,
): Content<InFlowState> | undefined {
  return box.inlines
    ? layoutLines(context, box, area, floats, state as LineState | undefined)
    : layoutBlocks(context, box, area, floats, state as BlockState | undefined);
}

function layoutBesideBrokenFloats(
  context: LayoutContext,
  box: Box,
  area: ContentArea,
  empty: FloatArea,
  { broken, inFlow }: FloatState,
): Content<InFlowState> {
  const { children, floats } = resumeFloats(context, broken, area, empty);
  // The floats have made progress, so the rest may wait for another fragmentainer.
  const content = inFlow && layoutInFlow(context, box, { ...area, urgency: "relaxed" }, floats, inFlow);
  if (!content) return { children, height: 0, rest: inFlow, floats: floats.list };
  return { ...content, children: [...children, ...content.children] };
}

/** The root of a formatting context is as tall as its floats, and goes on while one of them does. */
function containFloats(content: Content<InFlowState>): Content<FlowState> {
  if (!content.floats?.length) return content;
  let height: Sp = content.height;
  const broken: BrokenFloat[] = [];
  for (const { bottom, rest } of content.floats) {
    height = Math.max(height, rest ? bottom - PAST_THE_END : bottom);
    if (rest) broken.push(rest);
  }
  const rest: FlowState | undefined =
    broken.length > 0 ? { kind: "floats", broken, inFlow: content.rest } : content.rest;
  return { ...content, height, rest, floats: undefined };
}

/** https://drafts.csswg.org/css-align-3/#distribution-block */
function alignContent({ style }: Box, area: ContentArea, content: Content<FlowState>): Content<FlowState> {
  if (style.alignContent === "normal" || content.rest || area.consumed > 0) return content;
  const free = Math.min(area.room, area.height ?? area.minHeight) - content.height;
  const value = usedAlignment(style.alignContent, free);
  const isCentred = value === "center" || value === "space-around" || value === "space-evenly";
  const shift = isCentred ? Math.round(free / 2) : value === "end" || value === "flex-end" ? free : 0;
  if (shift <= 0) return content;
  const { children, firstBaseline, lastBaseline } = content;
  return {
    children: children.map((child) => ({ ...child, y: child.y + shift })),
    height: content.height + shift,
    firstBaseline: firstBaseline === undefined ? undefined : firstBaseline + shift,
    lastBaseline: lastBaseline === undefined ? undefined : lastBaseline + shift,
  };
}

/** At their widest, floats stand in a row with each other and with an independent box that follows. */
function blockWidths(context: LayoutContext, box: Box): Widths {
  let [min, max, left, right] = [0, 0, 0, 0];
  for (const child of box.children) {
    if (isOutOfFlow(child)) continue;
    const widths = context.contributions(child);
    const { clear, float } = child.style;
    min = Math.max(min, widths.min);
    if (clear === "left" || clear === "both") left = 0;
    if (clear === "right" || clear === "both") right = 0;
    if (isFloat(child)) {
      if (float === "left") left += widths.max;
      else right += widths.max;
      max = Math.max(max, left + right);
    } else {
      const standsBeside = isIndependent(child) || (child.inlines !== undefined && !child.element);
      max = Math.max(max, widths.max + (standsBeside ? left + right : 0));
      [left, right] = [0, 0];
    }
  }
  return { min, max: Math.max(min, max) };
}
