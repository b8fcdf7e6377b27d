import { boxAround, createBox, type MathBox, type Placed, place } from "./box.ts";
import { coreOf, type MathNode, type Row } from "./model.ts";
import { type Layout, unstretchedBox } from "./scripts.ts";
import type { Target } from "./stretch.ts";

const growsTall = (node: MathNode): boolean => node.kind !== "token" && coreOf(node)?.stretch === "vertical";

/** Holds the place of an operator until its neighbours are measured. */
const WAITING = createBox(0, 0, 0);

/** The box has a child for each of the row's. */
export function rowBox(row: Row, target: Target | undefined, layout: Layout): MathBox {
  const { children, gaps } = row;
  const boxes = boxesOf(children, target && coreOf(row) ? target : undefined, layout);
  const last = boxes.length - 1;
  const placed: Placed[] = [];
  let width = 0;
  for (let index = 0; index <= last; index++) {
    const box = boxes[index];
    width += gaps?.[index]?.width ?? 0;
    placed.push(place(box, width));
    width += box.width;
    // Only a whole formula keeps the italic correction at its end.
    if (box.italic !== 0 && (index < last || (index > 0 && !row.isClosed)) && leans(children[index], box))
      width += box.italic;
  }
  const box = boxAround(width + (gaps?.[last + 1]?.width ?? 0), placed);
  if (last === 0 && box.width === boxes[0].width) {
    box.italic = boxes[0].italic;
    box.accentAt = boxes[0].accentAt;
    box.character = boxes[0].character;
  }
  return box;
}

/** The italic correction of a large operator is for its scripts. */
const leans = (node: MathNode, box: MathBox): boolean =>
  box.character !== undefined && (node.kind === "token" || !coreOf(node)?.isLarge);

/** https://www.w3.org/TR/mathml-core/#algorithm-for-stretching-operators-along-the-block-axis */
function boxesOf(children: readonly MathNode[], target: Target | undefined, layout: Layout): MathBox[] {
  const stretches = children.length > 1 && target === undefined;
  const boxes: MathBox[] = [];
  for (let index = 0; index < children.length; index++)
    boxes.push(stretches && growsTall(children[index]) ? WAITING : layout(children[index], target));
  if (boxes.includes(WAITING)) stretchWaiting(children, boxes, layout);
  return boxes;
}

function stretchWaiting(children: readonly MathNode[], boxes: MathBox[], layout: Layout): void {
  const rigid = boxes.filter((box) => box !== WAITING);
  const measured = rigid.length > 0 ? rigid : children.map((child) => unstretchedBox(child, layout));
  const target = { height: measured[0].height, depth: measured[0].depth };
  for (let index = 1; index < measured.length; index++) {
    target.height = Math.max(target.height, measured[index].height);
    target.depth = Math.max(target.depth, measured[index].depth);
  }
  for (let index = 0; index < boxes.length; index++)
    if (boxes[index] === WAITING) boxes[index] = layout(children[index], target);
}
