// Flow layout (https://drafts.csswg.org/css2/#normal-flow): blocks or lines, and the floats of a formatting context.
import { type Box, isFloat, isOutOfFlow } from "../boxes/box.ts";
import { inlineWidths } from "../inline/prepared.ts";
import { type BlockState, layoutBlocks } from "./block.ts";
import { type FloatArea, NO_FLOATS } from "./exclusions.ts";
import { isPostponed, PAST_THE_END } from "./float.ts";
import { usedAlignment } from "./items/alignment.ts";
import { largest } from "./items/item.ts";
import { layoutLines } from "./lines.ts";
import type { LineState } from "./lines-around-floats.ts";
import { isIndependent } from "./margins.ts";
import { commonBreak, isInlineLevel, type ParallelFlow, parallelFlowsIn, resumeFlows } from "./parallel.ts";
import type { Content, ContentArea, FormattingContext, LayoutContext, Widths } from "./protocol.ts";

type InFlowState = BlockState | LineState;

/** The state of a box in which floats were cut, or content that overflows a child. */
interface ParallelState {
  readonly kind: "parallel";
  readonly flows: readonly ParallelFlow[];
  /** Left out, only those go on. */
  readonly inFlow: InFlowState | undefined;
}

type FlowState = InFlowState | ParallelState;

export const flowLayout: FormattingContext<FlowState> = {
  widths: (context, box) => (box.inlines ? inlineWidths(context, box) : blockWidths(context, box)),

  layout(context, box, area, state) {
    const floats = area.floats ?? { list: NO_FLOATS, x: 0, y: 0, width: area.width };
    const laid =
      state?.kind === "parallel"
        ? layoutInParallel(context, box, area, floats, state)
        : box.inlines
          ? layoutLines(context, box, area, floats, state as LineState | undefined)
          : layoutBlocks(context, box, area, floats, state as BlockState | undefined);
    const content = laid && area.fragmentainer !== "none" ? withParallelFlows(laid, area) : laid;
    return content && !area.floats ? alignContent(box, area, containFloats(content)) : content;
  },
};

function layoutInParallel(
  context: LayoutContext,
  box: Box,
  area: ContentArea,
  before: FloatArea,
  { flows, inFlow }: ParallelState,
): Content<InFlowState> | undefined {
  const resumed = resumeFlows({ context, area, style: box.style }, flows, before);
  if (!resumed) return undefined;
  const { children, floats } = resumed;
  // Floats that have made progress may leave the rest no room, so that it waits for another fragmentainer.
  const beside =
    floats.list !== before.list && area.urgency === "must" ? { ...area, urgency: "relaxed" as const } : area;
  const content =
    inFlow?.kind === "lines"
      ? layoutLines(context, box, beside, floats, inFlow)
      : inFlow && layoutBlocks(context, box, beside, floats, inFlow);
  const height = largest(children, ({ y, fragment }) => (isInlineLevel(fragment.box) ? y + fragment.height : 0));
  if (!content) return { children, height, rest: inFlow, floats: floats.list };
  return { ...content, height: Math.max(height, content.height), children: [...children, ...content.children] };
}

/** Adds to the rest of the content what goes on beside it. */
function withParallelFlows(content: Content<InFlowState>, area: ContentArea): Content<FlowState> | undefined {
  const flows = parallelFlowsIn(content.children, area.width);
  if (!flows) return content;
  const children = content.children.filter(({ fragment }) => !isPostponed(fragment));
  // A box that would leave only its edge on the page goes with its floats.
  if (children.length === 0 && area.fragmentainer === "page" && area.urgency === "strict") return undefined;
  const inFlow = content.rest;
  const breaks = flows.map(({ token }) => token?.forced);
  if (inFlow) breaks.unshift(content.forced);
  const rest = { kind: "parallel", flows, inFlow } as const;
  // A line that was too tall is still a part of its box.
  const isOverflow = !inFlow && !flows.some(({ box, token }) => isInlineLevel(box) && !token.isOverflow);
  return { ...content, children, rest, isOverflow, forced: commonBreak(breaks) };
}

/** The root of a formatting context is as tall as its floats, and goes on while one of them does. */
function containFloats(content: Content<FlowState>): Content<FlowState> {
  if (!content.floats?.length) return content;
  let { height, isOverflow } = content;
  for (const { bottom, goesOn } of content.floats) {
    height = Math.max(height, goesOn ? bottom - PAST_THE_END : bottom);
    if (goesOn) isOverflow = false;
  }
  return { ...content, height, isOverflow, floats: undefined };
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
