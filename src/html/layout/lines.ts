// Stacks the lines of a paragraph, around floats, and breaks between them (https://drafts.csswg.org/css2/#inline-formatting).

import type { Sp } from "../../core/sp.ts";
import type { WritingMode } from "../../css/style/writing-mode.ts";
import type { Line } from "../../frontend/paragraph/paragraph.ts";
import type { Box } from "../boxes/box.ts";
import { baselineOf, placeLine } from "../inline/line-fragment.ts";
import { type LineRun, type PreparedText, preparedText } from "../inline/prepared.ts";
import { SLACK } from "./edges.ts";
import { clearanceOf, type FloatArea } from "./exclusions.ts";
import type { Placed } from "./fragment.ts";
import { type Snap, snapOf } from "./line-grid.ts";
import { type LineState, type StackedLine, stackAroundFloats } from "./lines-around-floats.ts";
import type { Content, ContentArea, LayoutContext, Urgency } from "./protocol.ts";
import { splitTallLine } from "./tall-line.ts";

export function layoutLines(
  context: LayoutContext,
  box: Box,
  area: ContentArea,
  floats: FloatArea,
  state: LineState | undefined,
): Content<LineState> | undefined {
  const { axes } = box.style;
  const { steering } = context;
  const text = steering?.textOf(box, area.width, area.height) ?? preparedText(context, box, area.width, area.height);
  const isPlain = text.floats.length === 0 && (floats.list.length === 0 || clearanceOf(floats, "both") <= 0);
  let from = state?.from ?? 0;
  const run = isPlain ? (steering?.linesOf(box, text, area.width, from) ?? text.linesAt(area.width, from)) : undefined;
  const snap = snapOf(context, box, area);
  const whole = run && !state && !snap ? stackWhole(context, axes, text, run.lines, area, floats) : undefined;
  if (whole) return whole;
  const { stacked, remaining } = run
    ? stackPlainly(run, area, floats, snap)
    : stackAroundFloats(context, text, area, floats, state, snap);
  const count = remaining === 0 ? stacked.length : linesBeforeBreak(box, stacked.length, remaining, area.urgency);
  const last = stacked[count - 1];
  if (!last) return undefined;
  const children: Placed[] = [];
  let [height, firstBaseline, lastBaseline]: [Sp, Sp?, Sp?] = [0];
  for (let index = 0; index < count; index++) {
    const { line, y, placedFloats } = stacked[index];
    if (placedFloats) children.push(...placedFloats);
    if (!line) continue;
    children.push(placeLine(context, axes, line, y, text.atomics(from)));
    from = line.end;
    lastBaseline = y + baselineOf(line.box, axes);
    firstBaseline ??= lastBaseline;
    height = y + line.box.height + line.box.depth;
  }
  const rest: LineState | undefined =
    remaining === 0 ? undefined : { kind: "lines", from, floatCount: last.floatCount };
  const content = { children, height, rest, firstBaseline, lastBaseline, floats: last.floats.list };
  return height > area.room + SLACK
    ? splitTallLine(context, content, area, last.floats, text.atomics(state?.from ?? 0))
    : content;
}

/** Most paragraphs meet no float and no break. */
function stackWhole(
  context: LayoutContext,
  axes: WritingMode,
  text: PreparedText,
  lines: readonly Line[],
  area: ContentArea,
  floats: FloatArea,
): Content<LineState> | undefined {
  let height = 0;
  for (const { box } of lines) height += box.height + box.depth;
  if (height > area.room + SLACK) return undefined;
  let y = 0;
  const children = lines.map((line, index) => {
    const placed = placeLine(context, axes, line, y, text.atomics(index));
    y += placed.fragment.height;
    return placed;
  });
  const firstBaseline = baselineOf(lines[0].box, axes);
  const lastBaseline = children[lines.length - 1].y + baselineOf(lines[lines.length - 1].box, axes);
  return { children, height, rest: undefined, firstBaseline, lastBaseline, floats: floats.list };
}

/** The lines that fit, and how many more there are. */
function stackPlainly(
  { lines, start }: LineRun,
  area: ContentArea,
  floats: FloatArea,
  snap: Snap | undefined,
): { stacked: StackedLine[]; remaining: number } {
  const stacked: StackedLine[] = [];
  let y = 0;
  for (let index = start; index < lines.length; index++) {
    const line = lines[index];
    if (snap) y = snap(line, y);
    const bottom = y + line.box.height + line.box.depth;
    if (bottom > area.room + SLACK && (index > start || area.urgency !== "must")) break;
    stacked.push({ line, y, placedFloats: undefined, floats, floatCount: 0 });
    y = bottom;
  }
  return { stacked, remaining: lines.length - start - stacked.length };
}

/** The lines beside a drop cap stay together. */
export function orphansOf({ style, extras }: Box): number {
  const letter = extras?.initialLetter?.initialLetter ?? "normal";
  return Math.max(style.orphans, letter === "normal" ? 0 : letter.sink);
}

/** https://drafts.csswg.org/css-break-3/#widows-orphans */
function linesBeforeBreak(box: Box, fitting: number, remaining: number, urgency: Urgency): number {
  const orphans = orphansOf(box);
  const count = Math.min(fitting, fitting + remaining - box.style.widows);
  if (count >= orphans) return count;
  return urgency === "strict" ? 0 : Math.min(fitting, orphans);
}
