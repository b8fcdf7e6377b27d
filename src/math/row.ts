import { boxAround, type MathBox, type Placed, place } from "./box.ts";
import { coreOf, type MathNode, type Row } from "./model.ts";
import type { Layout } from "./scripts.ts";
import type { Target } from "./stretch.ts";

const growsTall = (node: MathNode): boolean => node.kind !== "token" && coreOf(node)?.stretch === "vertical";

/** The box has a child for each of the row's. */
export function rowBox(row: Row, target: Target | undefined, layout: Layout): MathBox {
  const { children, gaps } = row;
  const boxes =
    target && coreOf(row) ? children.map((child) => layout(child, target)) : withStretching(children, layout);
  const placed: Placed[] = [];
  let width = 0;
  for (const [index, box] of boxes.entries()) {
    width += gaps?.[index]?.width ?? 0;
    placed.push(place(box, width));
    width += box.width;
    // Only a whole formula keeps the italic correction at its end.
    if (box.character && (index < boxes.length - 1 || (index > 0 && !row.isClosed))) width += box.italic;
  }
  const box = boxAround(width + (gaps?.[boxes.length]?.width ?? 0), placed);
  if (boxes.length === 1 && box.width === boxes[0].width)
    [box.italic, box.accentAt, box.character] = [boxes[0].italic, boxes[0].accentAt, boxes[0].character];
  return box;
}

/** https://www.w3.org/TR/mathml-core/#algorithm-for-stretching-operators-along-the-block-axis */
function withStretching(children: readonly MathNode[], layout: Layout): MathBox[] {
  if (children.length < 2 || !children.some(growsTall)) return children.map((child) => layout(child));
  const rigid = children.map((child) => (growsTall(child) ? undefined : layout(child)));
  const measured = rigid.some(Boolean)
    ? rigid.filter((box) => box !== undefined)
    : children.map((child) => layout(child));
  const { height, depth } = boxAround(
    0,
    measured.map((box) => place(box, 0)),
  );
  return children.map((child, index) => rigid[index] ?? layout(child, { height, depth }));
}
