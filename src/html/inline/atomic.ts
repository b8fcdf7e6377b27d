// Inline blocks and pictures as drawings in a line.
import { drawing } from "../../backend/node/create.ts";
import type { Drawing } from "../../backend/node/nodes.ts";
import type { Painter } from "../../backend/paint/painter.ts";
import { type Sp, toPt } from "../../core/sp.ts";
import type { ComputedStyle } from "../../css/style/computed-style.ts";
import { isVerticalScript, PHYSICAL, type WritingMode } from "../../css/style/writing-mode.ts";
import type { Box } from "../boxes/box.ts";
import { fragmentIn, isInverted, paintUpright } from "../layout/axes/turn.ts";
import { edgesOf, horizontal, vertical } from "../layout/edges.ts";
import type { Fragment } from "../layout/fragment.ts";
import { paintInline } from "../paint/stacking.ts";

/** The margin box of a fragment, on the baseline of a line of `block`, which is `width` wide. */
export function atomicDrawing(box: Box, fragment: Fragment, block: ComputedStyle, width: Sp): Drawing {
  const { margin } = edgesOf(box.style, width);
  const height = fragment.height + vertical(margin);
  const baseline = baselineOf(box, fragment);
  let ascent = isVerticalScript(block) ? Math.round(height / 2) : height;
  if (baseline !== undefined) ascent = isInverted(block.axes) ? height - margin.top - baseline : margin.top + baseline;
  return drawing(fragment.width + horizontal(margin), ascent, height - ascent, painterOf(fragment, block.axes));
}

/** https://drafts.csswg.org/css2/#propdef-vertical-align */
function baselineOf({ kind, style, extras }: Box, fragment: Fragment): Sp | undefined {
  if (kind !== "block" && kind !== "columns") return fragment.firstBaseline;
  const clips = style.overflowY !== "visible" && style.overflowY !== "clip" && !extras?.isControl;
  // The text of a field that is too low for it does not pull the line down.
  if (extras?.isControl && (fragment.lastBaseline ?? 0) > fragment.height) return undefined;
  return clips ? undefined : fragment.lastBaseline;
}

function painterOf(fragment: Fragment, mode: WritingMode): Drawing["paint"] {
  const { margin } = fragment.edges;
  const [x, y] = [toPt(margin.left), toPt(isInverted(mode) ? margin.bottom : margin.top)];
  if (mode === PHYSICAL) return (painter: Painter, left, top) => paintInline(painter, fragment, left + x, top - y);
  const [width, height] = [toPt(fragment.width), toPt(fragment.height)];
  return (painter: Painter, left, top) =>
    paintUpright(painter, mode, { x: left + x, y: top - y - height, width, height }, (area) =>
      paintInline(painter, fragmentIn(fragment, mode, PHYSICAL), area.x, area.y + area.height),
    );
}
