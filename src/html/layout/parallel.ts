// What goes on after a break beside the flow around it: floats, and content that overflows its box.
// https://drafts.csswg.org/css-break-3/#parallel-flows
import type { Sp } from "../../core/sp.ts";
import { type Box, isFloat } from "../boxes/box.ts";
import { type Container, placeOverflow } from "./block-child.ts";
import { edgesOf } from "./edges.ts";
import type { FloatArea } from "./exclusions.ts";
import { closedBeside, resumeFloat } from "./float.ts";
import type { Placed } from "./fragment.ts";
import type { BreakToken, ForcedBreak } from "./protocol.ts";

export interface ParallelFlow {
  readonly box: Box;
  readonly token: BreakToken;
  /** From the side of the containing block that the box floats to, or else the left, to its margin box. */
  readonly offset: Sp;
}

export const isInlineLevel = (box: Box | undefined): boolean => box?.style.display.startsWith("inline") === true;

/** An inline block that is too tall for its line leaves it, and breaks as a float does. */
const standsAside = (box: Box): boolean => isFloat(box) || isInlineLevel(box);

/** The flows that go on from these children of a block container, if any do. */
export function parallelFlowsIn(children: readonly Placed[], width: Sp): ParallelFlow[] | undefined {
  let flows: ParallelFlow[] | undefined;
  for (const { x, fragment } of children) {
    const { box, next: token } = fragment;
    if (!token || !box || !(token.isOverflow || standsAside(box))) continue;
    const { margin } = edgesOf(box.style, width);
    const offset = box.style.float === "right" ? width - x - fragment.width - margin.right : x - margin.left;
    flows ??= [];
    flows.push({ box, token, offset });
  }
  return flows;
}

/** Goes on with each flow at the top of the container. `undefined` if one of them cannot. */
export function resumeFlows(
  container: Container,
  flows: readonly ParallelFlow[],
  before: FloatArea,
): { children: Placed[]; floats: FloatArea } | undefined {
  const { context, area } = container;
  const children: Placed[] = [];
  let floats = before;
  for (const flow of flows) {
    const result = standsAside(flow.box)
      ? resumeFloat(context, flow, area, floats)
      : placeOverflow(container, flow.box, flow.token, floats);
    if (!result) return undefined;
    children.push(result.placed);
    floats = result.floats;
  }
  return { children, floats: floats === before ? floats : closedBeside(floats, area) };
}

/** What ends the fragmentainer, given what has broken each flow in it. A spanner waits until no flow has more to set. */
export function commonBreak(breaks: readonly (ForcedBreak | undefined)[]): ForcedBreak | undefined {
  return breaks.every((forced) => forced?.spanner) ? breaks[0] : breaks.find((forced) => forced && !forced.spanner);
}
