// A line cannot break, but an inline block in it may be taller than the page. So that nothing is lost, the line gives up
// its inline blocks, which start at its top, break, and go on in the next fragmentainer as floats do.
import { copyNode } from "../../backend/node/list.ts";
import type { HList } from "../../backend/node/nodes.ts";
import type { Sp } from "../../core/sp.ts";
import { SLACK } from "./edges.ts";
import type { FloatArea } from "./exclusions.ts";
import { exclude } from "./float.ts";
import { createFragment, type Placed } from "./fragment.ts";
import { type Content, type ContentArea, createSpace, type LayoutContext } from "./protocol.ts";

/** `content` ends with a line that overflows the room. */
export function splitTallLine<State>(
  context: LayoutContext,
  content: Content<State>,
  area: ContentArea,
  before: FloatArea,
): Content<State> {
  const last = content.children.at(-1);
  const line = last?.fragment.line;
  const isTall = ({ fragment }: Placed): boolean =>
    fragment.box?.kind !== "replaced" && fragment.height > area.room + SLACK;
  if (!last || !line || area.room <= 0 || !last.fragment.children.some(isTall)) return content;
  const kept: Placed[] = [];
  const lifted: Placed[] = [];
  let floats = before;
  for (const child of last.fragment.children) {
    const { box, edges } = child.fragment;
    const room = area.room - last.y - edges.margin.top;
    const space = createSpace(area.width, area.height, area, { autoWidth: "fit", room, urgency: "must" });
    const fragment = box && context.layout(box, space);
    if (!fragment) {
      kept.push({ ...child, y: 0 });
      continue;
    }
    const result = exclude(box, fragment, area, floats, last.x + child.x - edges.margin.left, last.y, edges.margin.top);
    lifted.push(result.placed);
    floats = result.floats;
  }
  // The line's own text moves to the baseline of the first block.
  const baseline = lifted[0].y - last.y + (lifted[0].fragment.firstBaseline ?? 0);
  const text = createFragment(undefined, line.width, baseline, kept, { line: withoutDrawings(line, baseline) });
  const children = [...content.children.slice(0, -1), { ...last, fragment: text }, ...lifted];
  return { ...content, children, height: area.room, floats: floats.list };
}

function withoutDrawings(line: HList, height: Sp): HList {
  const copy = copyNode(line);
  const blank = (list: HList): void => {
    for (let node = list.list; node; node = node.next) {
      if (node.kind === "drawing") node.paint = () => {};
      else if (node.kind === "hlist") blank(node);
    }
  };
  blank(copy);
  return Object.assign(copy, { height, depth: 0 });
}
