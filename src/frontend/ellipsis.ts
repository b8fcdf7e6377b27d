// Cuts a line short, with an ellipsis at its end.
import { kern } from "../backend/node/create.ts";
import { copyNode, isBox, link, toArray } from "../backend/node/list.ts";
import type { HList, Node } from "../backend/node/nodes.ts";
import { openRuns } from "../backend/node/open-run.ts";
import { OVERFULL } from "../backend/node/pack.ts";
import { advanceOf } from "../backend/shipout/paint-box.ts";
import { sp } from "../core/sp.ts";
import { type Line, Paragraph } from "./paragraph/paragraph.ts";
import { DEFAULT_PARAGRAPH_STYLE, span, type TextStyle } from "./paragraph/text.ts";
import type { Typesetter } from "./typesetter.ts";

const ROUNDING = sp(0.012);

/** A justified line may be longer than its box by what its spaces can shrink. */
export function isOverfull({ naturalWidth, box }: Line): boolean {
  return naturalWidth > box.width + ROUNDING && (box.glueSet >= 0 || box.badness === OVERFULL);
}

export function withEllipsis(typesetter: Typesetter, style: TextStyle, isRightToLeft: boolean, line: Line): Line {
  const dots = new Paragraph(typesetter, {
    text: span(style, ["…"]),
    style: DEFAULT_PARAGRAPH_STYLE,
  });
  const [{ box: ellipsis }] = dots.lines(dots.maxWidth);
  const box = copyNode(line.box);
  openRuns(box.list);
  // An overfull line ends in the node that warns of it.
  const last = toArray(box.list).at(-1);
  if (box.badness === OVERFULL && last?.kind === "startstop" && !last.start && last.prev) last.prev.next = null;
  box.list = link(isRightToLeft ? cutStart(box, ellipsis) : cutEnd(box, ellipsis));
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
