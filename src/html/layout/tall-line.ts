// A line cannot break, but an inline block or a picture in it may be taller than the page. So that nothing is lost, the line gives up
// such blocks, which start at its top, break, and go on in the next fragmentainer as floats do.
import { copyNode } from "../../backend/node/list.ts";
import type { Drawing, HList } from "../../backend/node/nodes.ts";
import type { Sp } from "../../core/sp.ts";
import type { InlineSource } from "../inline/source.ts";
import { SLACK } from "./edges.ts";
import type { FloatArea } from "./exclusions.ts";
import { closedBeside, exclude } from "./float.ts";
import { lineFragment, type Placed } from "./fragment.ts";
import { type Content, type ContentArea, createSpace, type LayoutContext } from "./protocol.ts";
import { runsOffSheet } from "./replaced.ts";

/** `content` ends with a line that overflows the room. */
export function splitTallLine<State>(
  context: LayoutContext,
  content: Content<State>,
  area: ContentArea,
  before: FloatArea,
  atomics: InlineSource["atomics"],
): Content<State> {
  const last = content.children.at(-1);
  const line = last?.fragment.line;
  if (!last || !line || !atomics) return content;
  const room = Math.max(0, area.room - last.y);
  const reachesFar = ({ y, fragment }: Placed): boolean =>
    fragment.box !== undefined && Math.max(line.height - y, y + fragment.height - line.height) > room / 2 + SLACK;
  const tall = last.fragment.children.filter(reachesFar);
  const staysWhole = ({ fragment }: Placed): boolean =>
    fragment.box?.kind === "math" ||
    ((fragment.box?.kind === "replaced" || area.fragmentainer === "column") &&
      !runsOffSheet(context, fragment.height, { ...area, room }));
  if (tall.every(staysWhole)) return content;
  const lifted: Placed[] = [];
  let floats = before;
  for (const { x, fragment: whole } of tall) {
    const { box, edges } = whole;
    const space = createSpace(area.width, area.height, area, {
      autoWidth: "fit",
      room: room - edges.margin.top,
      urgency: "must",
    });
    const fragment = box && context.layout(box, space);
    if (!fragment) continue;
    const result = exclude(box, fragment, area, floats, last.x + x - edges.margin.left, last.y, edges.margin.top);
    lifted.push(result.placed);
    floats = result.floats;
  }
  // The rest of the line moves up to the first baseline of the blocks.
  const rest = last.fragment.children.filter((child) => !reachesFar(child));
  const ascents = rest.map(({ y, fragment }) => (fragment.box ? line.height - y : 0));
  const baseline = Math.max(
    lifted[0].y - last.y + (lifted[0].fragment.firstBaseline ?? Math.min(line.height, Math.round(room / 2))),
    ...ascents,
  );
  const kept = rest.map((child) =>
    child.fragment.box ? { ...child, y: child.y + baseline - line.height } : { ...child, y: 0 },
  );
  const text = without(line, baseline, (paint) => tall.some(({ fragment }) => fragment === atomics.get(paint)));
  const fragment = lineFragment(text, kept);
  const children = [...content.children.slice(0, -1), { ...last, fragment }, ...lifted];
  const height = Math.max(
    ...lifted.map(({ y, fragment }) => y + fragment.height),
    ...kept.map(({ y, fragment }) => last.y + y + fragment.height),
  );
  return { ...content, children, height, floats: closedBeside(floats, area).list };
}

function without(line: HList, height: Sp, isLifted: (paint: Drawing["paint"]) => boolean): HList {
  const copy = copyNode(line);
  const blank = (list: HList): void => {
    for (let node = list.list; node; node = node.next) {
      if (node.kind === "drawing" && isLifted(node.paint)) node.paint = () => {};
      else if (node.kind === "hlist") blank(node);
    }
  };
  blank(copy);
  return Object.assign(copy, { height, depth: 0 });
}
