// Describes a leaf to the optimiser.
import type { Sp } from "../../../core/sp.ts";
import { cutter } from "../../../frontend/pagination/cuts.ts";
import type { Block, Insert as Measured } from "../../../frontend/pagination/model.ts";
import {
  type LineFacts,
  lineFacts,
  type Resettable,
  textSettings,
} from "../../../frontend/pagination/text-settings.ts";
import type { Line } from "../../../frontend/paragraph/paragraph.ts";
import { baselineOf, placeLine } from "../../inline/line-fragment.ts";
import { usedHeight } from "../../layout/columns/fill.ts";
import { isCut, type Placed } from "../../layout/fragment.ts";
import { gridOf } from "../../layout/line-grid.ts";
import { orphansOf } from "../../layout/lines.ts";
import type { LayoutContext } from "../../layout/protocol.ts";
import type { Insert } from "../inserts.ts";
import { insertsCalledIn } from "./inserts.ts";
import type { Leaf } from "./leaves.ts";
import type { KeptText, KeptTexts } from "./steering.ts";

type Settings = Pick<Block, "settings" | "fitted">;

export function blockOf(
  context: LayoutContext,
  kept: KeptTexts,
  leaf: Leaf,
  above: Leaf | undefined,
  measure: (insert: Insert) => Measured,
): Block {
  const { box, fragment, gap, inside } = leaf;
  const calls = [...leaf.callsAbove, ...insertsCalledIn(fragment), ...leaf.callsBelow];
  const lines = leaf.space ? [] : fragment.children.filter((child) => child.fragment.line);
  const grid = lines.length > 0 ? gridOf(context, box.style) : undefined;
  const { settings, fitted } =
    lines.length > 0 ? ofText(context, leaf, lines, kept.get(box), calls.length) : ofBox(context, leaf, calls.length);
  return {
    space: above ? leaf.top - above.bottom : 0,
    stretch: gap.box && !grid ? gap.stretch : 0,
    breakAbove: gap.rule,
    edgesAbove: gap.edges,
    edgesInside: inside.edges,
    isHeading: inside.isHeading,
    runsOn: lines.length > 0 && leaf.y === above?.bottom && kept.get(box)?.text.paragraph.style.firstLineIndent === 0,
    grid,
    inserts: calls.map(measure),
    settings,
    fitted,
  };
}

function ofText(
  context: LayoutContext,
  leaf: Leaf,
  lines: readonly Placed[],
  kept: KeptText | undefined,
  calls: number,
): Settings {
  const { box, fragment, inside, callsAbove, callsBelow } = leaf;
  const run = kept?.run;
  const top = leaf.y + fragment.edges.inset.top;
  const own = lines.map(({ y, fragment: placed }, index): LineFacts => {
    const baseline = placed.line ? baselineOf(placed.line, box.style.axes) : 0;
    const { length } = insertsCalledIn(placed);
    if (run) return lineFacts(run.lines[run.start + index], baseline, length);
    // Beside floats, a line may have to move down.
    const height = (lines[index + 1]?.y ?? y + placed.height) - y;
    return { height, baseline, isHyphenated: false, isFull: false, calls: length };
  });
  const last = lines[lines.length - 1];
  // No break may cut a float, or part it from the line that calls it.
  const floatsEnd = fragment.children.reduce(
    (end, child) =>
      child.fragment.box?.style.float.match(/left|right/) ? Math.max(end, child.y + child.fragment.height) : end,
    leaf.floatsEnd - top,
  );
  const besideFloats = lines.filter(({ y }) => y < floatsEnd).length;
  const rules = {
    orphans: inside.isKept ? Infinity : Math.max(orphansOf(box), besideFloats),
    widows: box.style.widows,
    head: top + lines[0].y - leaf.top,
    tail: isCut(fragment) ? 0 : leaf.bottom - (top + last.y + last.fragment.height),
    callsAbove: calls - callsBelow.length - own.reduce((count, line) => count + line.calls, 0),
    callsBelow: callsBelow.length,
  };
  const isResettable = fragment.isFirst && !fragment.next && rules.callsAbove === callsAbove.length;
  return textSettings(own, rules, isResettable && kept ? resettable(context, leaf, kept) : undefined);
}

function resettable(
  context: LayoutContext,
  { box }: Leaf,
  { text, run, width, known }: KeptText,
): Resettable | undefined {
  const { style } = box;
  if (!run || width === undefined || !known) return undefined;
  const factsOf = (lines: readonly Line[]): LineFacts[] =>
    lines.map((line, index) => {
      const { fragment } = placeLine(context, style.axes, line, 0, text.atomics(index));
      return lineFacts(line, baselineOf(line.box, style.axes), insertsCalledIn(fragment).length);
    });
  const { budget } = context.environment;
  return { paragraph: text.paragraph, shape: width, lines: run.lines, budget, factsOf, known };
}

function ofBox(context: LayoutContext, leaf: Leaf, calls: number): Settings {
  const { box, fragment, space, inside } = leaf;
  const settings = [{ slices: [{ height: leaf.bottom - leaf.top, penalty: 0, calls }], cost: 0 }];
  if (!space || !fragment.isFirst || inside.isKept || box.kind === "replaced" || leaf.floatsEnd > leaf.y)
    return { settings };
  const [head, tail] = [leaf.y - leaf.top, leaf.bottom - leaf.y - fragment.height];
  const fitted = cutter(settings[0], (room: Sp) => {
    const first = context.layout(box, { ...space, room: room - head, urgency: "strict" });
    if (!first?.next || !isCut(first)) return undefined;
    const restHeight = (): Sp => (context.layout(box, { ...space, urgency: "must" }, first.next)?.height ?? 0) + tail;
    return {
      height: head + usedHeight(first),
      calls: leaf.callsAbove.length + insertsCalledIn(first).length,
      restHeight,
    };
  });
  return { settings, fitted };
}
