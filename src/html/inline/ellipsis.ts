// `text-overflow: ellipsis` and `line-clamp` (https://drafts.csswg.org/css-overflow-4/#auto-ellipsis).

import { kern } from "../../backend/node/create.ts";
import { copyNode, isBox, link, toArray } from "../../backend/node/list.ts";
import type { HList, Node } from "../../backend/node/nodes.ts";
import { openRuns } from "../../backend/node/open-run.ts";
import { OVERFULL } from "../../backend/node/pack.ts";
import { advanceOf } from "../../backend/shipout/paint-box.ts";
import type { ComputedStyle } from "../../css/style/computed-style.ts";
import { type Line, Paragraph } from "../../frontend/paragraph/paragraph.ts";
import { DEFAULT_PARAGRAPH_STYLE, span } from "../../frontend/paragraph/text.ts";
import { SLACK } from "../layout/edges.ts";
import type { LayoutContext } from "../layout/protocol.ts";
import { textStyleOf } from "./text-style.ts";

export function withEllipses(context: LayoutContext, style: ComputedStyle, lines: readonly Line[]): Line[] {
  const shown = style.lineClamp === "none" ? lines : lines.slice(0, style.lineClamp);
  const cutsOverflow = style.textOverflow === "ellipsis" && style.overflowX !== "visible";
  return shown.map((line, index) => {
    // A justified line may be longer than its box by what its spaces can shrink.
    const overflows =
      line.naturalWidth > line.box.width + SLACK && (line.box.glueSet >= 0 || line.box.badness === OVERFULL);
    const isCut = (cutsOverflow && overflows) || (index === shown.length - 1 && shown.length < lines.length);
    return isCut ? withEllipsis(context, style, line) : line;
  });
}

function withEllipsis(context: LayoutContext, style: ComputedStyle, line: Line): Line {
  const dots = new Paragraph(context.typesetter, {
    text: span(textStyleOf(style), ["…"]),
    style: DEFAULT_PARAGRAPH_STYLE,
  });
  const [{ box: ellipsis }] = dots.lines(dots.maxWidth);
  const box = copyNode(line.box);
  openRuns(box.list);
  box.list = link(style.direction === "rtl" ? cutStart(box, ellipsis) : cutEnd(box, ellipsis));
  return { ...line, box };
}

const isMarker = (node: Node): boolean => node.kind === "startstop";

/** What starts and stops in the hidden part stays, so that links and backgrounds still end. */
function cutEnd(box: HList, ellipsis: HList): Node[] {
  const nodes = toArray(box.list);
  let x = 0;
  const cut = nodes.findIndex((node) => {
    x += advanceOf(node, box);
    // A picture at the start is clipped, since nothing would be left without it.
    return x > box.width - ellipsis.width && !(isBox(node) && x === node.width);
  });
  return cut < 0 ? nodes : [...nodes.slice(0, cut), ellipsis, ...nodes.slice(cut).filter(isMarker)];
}

function cutStart(box: HList, ellipsis: HList): Node[] {
  const nodes = toArray(box.list);
  let x = 0;
  const cut = nodes.findIndex((node) => {
    x += advanceOf(node, box);
    return x >= ellipsis.width;
  });
  return [
    kern(Math.round(x) - ellipsis.width),
    ellipsis,
    ...nodes.slice(0, cut + 1).filter(isMarker),
    ...nodes.slice(cut + 1),
  ];
}
