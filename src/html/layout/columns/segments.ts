// Cuts the content of a multi-column container at its spanners (https://drafts.csswg.org/css-multicol-1/#column-span).
import type { ComputedStyle } from "../../../css/style/computed-style.ts";
import { type Box, createBox, isInFlow } from "../../boxes/box.ts";
import { isIndependent } from "../margins.ts";
import type { LayoutContext } from "../protocol.ts";

export interface Segment {
  /** Whether it spans all columns instead of flowing through them. */
  readonly spans: boolean;
  /** An anonymous block around the content. */
  readonly box: Box;
}

interface Run {
  readonly spans: boolean;
  readonly children: Box[];
}

export function segmentsOf(context: LayoutContext, box: Box): Segment[] {
  const style = context.styler.anonymousStyle(box.style, "flow-root");
  return runsOf(context, box).map(({ spans, children }) => ({
    spans,
    box: createBox("block", style, undefined, box.line, children),
  }));
}

function runsOf(context: LayoutContext, parent: Box): Run[] {
  const runs: Run[] = [];
  const add = (spans: boolean, child: Box): void => {
    const last = runs.at(-1);
    if (last?.spans === spans) last.children.push(child);
    else runs.push({ spans, children: [child] });
  };
  for (const child of parent.children) {
    const spans = isInFlow(child) && child.style.columnSpan === "all";
    const inner = !spans && isInFlow(child) && !isIndependent(child) ? runsOf(context, child) : [];
    if (!inner.some((run) => run.spans)) {
      add(spans, child);
      continue;
    }
    // A spanner further down leaves its ancestors, and cuts each of them in two.
    for (const [index, run] of inner.entries()) {
      const piece = pieceOf(context, child, run, index === 0, index === inner.length - 1);
      add(run.spans, piece);
    }
  }
  return runs;
}

const NO_TOP: Partial<ComputedStyle> = { marginTop: 0, paddingTop: 0, borderTopWidth: 0, breakBefore: "auto" };
const NO_BOTTOM: Partial<ComputedStyle> = {
  marginBottom: 0,
  paddingBottom: 0,
  borderBottomWidth: 0,
  breakAfter: "auto",
};

function pieceOf(
  { styler }: LayoutContext,
  box: Box,
  { spans, children }: Run,
  isFirst: boolean,
  isLast: boolean,
): Box {
  const style = spans
    ? styler.anonymousStyle(box.style, "block")
    : styler.derive(box.style, { height: "auto", ...(isFirst ? {} : NO_TOP), ...(isLast ? {} : NO_BOTTOM) });
  if (isFirst) return { ...box, style, children };
  return { ...box, style, children, marks: undefined, extras: box.extras && { ...box.extras, marker: undefined } };
}
