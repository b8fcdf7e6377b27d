// A formula in lines: the pieces that a paragraph may break between, and the lines of a display.
import type { Tag } from "../backend/structure.ts";
import type { Sp } from "../core/sp.ts";
import { type Inline, span, type TextStyle } from "../frontend/paragraph/text.ts";
import { boxAround, type MathBox, type Placed, place } from "./box.ts";
import { fullWidth } from "./fraction.ts";
import type { MathNode, Row } from "./model.ts";
import { drawingOf } from "./paint.ts";
import type { Layout } from "./scripts.ts";

/** TeX's \relpenalty and \binoppenalty. */
export const PENALTIES = { relation: 500, binary: 700, forced: -10000 };

/** A stretch of a row's box. */
interface Piece {
  readonly children: readonly Placed[];
  readonly left: Sp;
  readonly right: Sp;
  /** Of the break before it. */
  readonly penalty: number;
}

/** In a paragraph an operator ends its line. In a display it starts the next. */
function piecesOf(node: MathNode, layout: Layout, isDisplay: boolean): Piece[] {
  let row = node;
  while (isOpenRow(row) && row.children.length === 1 && isOpenRow(row.children[0]) && !row.gaps?.some(Boolean))
    row = row.children[0];
  const box = layout(row);
  if (!isOpenRow(row) || box.children.length < 2)
    return [{ children: [place(box, 0)], left: 0, right: fullWidth(box), penalty: 0 }];
  const { gaps = [] } = row;
  const pieces: Piece[] = [];
  let [start, penalty] = [0, 0];
  for (let end = 1; end <= box.children.length; end++) {
    const isLast = end === box.children.length;
    const [own, next] = [end, end + 1].map((index) => gaps[index]?.penalty);
    const cost = isLast
      ? 0
      : !isDisplay || own === PENALTIES.forced
        ? own
        : next === PENALTIES.forced
          ? undefined
          : next;
    if (cost === undefined) continue;
    const right = isLast ? box.width : box.children[end].x - (gaps[end]?.width ?? 0);
    pieces.push({ children: box.children.slice(start, end), left: start && box.children[start].x, right, penalty });
    [start, penalty] = [end, cost];
  }
  return pieces;
}

const isOpenRow = (node: MathNode): node is Row =>
  node.kind === "row" && !node.isClosed && !node.frame && !node.style.isRightToLeft;

function joined(pieces: readonly Piece[]): MathBox {
  const { left } = pieces[0];
  const children = pieces.flatMap((piece) => piece.children.map(({ x, y, box }) => place(box, x - left, y)));
  return boxAround(pieces[pieces.length - 1].right - left, children);
}

const spaceStyles = new WeakMap<TextStyle, Map<Sp, TextStyle>>();

/** The gaps keep their width: those on the other side of an operator could not stretch along. */
function spaceOf(text: TextStyle, width: Sp): TextStyle {
  const styles = spaceStyles.get(text) ?? new Map<Sp, TextStyle>();
  const style = styles.get(width) ?? {
    ...text,
    letterSpacing: 0,
    wordSpacing: 0,
    wordSpace: { width, stretch: 0, shrink: 0 },
  };
  spaceStyles.set(text, styles.set(width, style));
  return style;
}

/** `text` is the style of the words around it. */
export function inlineItems(node: MathNode, layout: Layout, text: TextStyle, tag: Tag | undefined): Inline[] {
  return piecesOf(node, layout, false).flatMap((piece, index, pieces): Inline[] => {
    const { left, penalty } = piece;
    const box = {
      kind: "box",
      box: { ...drawingOf(joined([piece])), tag },
      letter: { penalty: Math.max(0, penalty) },
    } as const;
    if (index === 0) return [box];
    return [
      penalty === PENALTIES.forced ? "\n" : span(spaceOf(text, Math.round(left - pieces[index - 1].right)), [" "]),
      box,
    ];
  });
}

export interface DisplayLine {
  readonly box: MathBox;
  readonly align: "left" | "center" | "right";
  readonly gapAbove: Sp;
  readonly number?: MathBox;
}

/** A formula that is too wide breaks at an operator: at a relation, if that fills half of the line. */
export function brokenLines(node: MathNode, layout: Layout, width: Sp): MathBox[] {
  const pieces = piecesOf(node, layout, true);
  const lines: MathBox[] = [];
  for (let start = 0; start < pieces.length; ) {
    const reach = (end: number): Sp => pieces[end - 1].right - pieces[start].left;
    let [end, atRelation] = [start + 1, 0];
    for (; end < pieces.length && pieces[end].penalty !== PENALTIES.forced; end++) {
      if (pieces[end].penalty <= PENALTIES.relation && reach(end) > width / 2) atRelation = end;
      if (reach(end + 1) <= width) continue;
      end = atRelation || end;
      break;
    }
    lines.push(joined(pieces.slice(start, end)));
    start = end;
  }
  return lines;
}

/** Each line across `width`, with its number at the right margin, or below it if there is no room. */
export function acrossWidth({ box, align, number }: DisplayLine, width: Sp, em: Sp): MathBox {
  const room = width - (number ? number.width + em / 2 : 0);
  const fits = box.width <= room;
  const wanted = align === "left" ? em : align === "right" ? width - box.width - em : (width - box.width) / 2;
  const x = Math.max(
    0,
    fits && wanted + box.width > room ? (align === "center" ? (room - box.width) / 2 : room - box.width) : wanted,
  );
  const children = [place(box, x)];
  if (number) children.push(place(number, width - number.width, fits ? 0 : -box.depth - number.height - em / 4));
  return boxAround(Math.max(width, x + box.width), children);
}

/** Of the widest line, with its number an em away. */
export function naturalWidth(lines: readonly DisplayLine[], em: Sp): Sp {
  return lines.reduce(
    (most, { box, number }) => Math.max(most, Math.round(fullWidth(box) + (number ? number.width + em : 0))),
    0,
  );
}
