// A formula in lines: the pieces that a paragraph may break between, and the lines of a display.
import type { Tag } from "../backend/structure.ts";
import type { Sp } from "../core/sp.ts";
import { type Inline, span, type TextStyle } from "../frontend/paragraph/text.ts";
import { boxAround, fullWidth, type MathBox, place, whole } from "./box.ts";
import type { MathNode, Row } from "./model.ts";
import { drawingOf } from "./paint.ts";
import type { Layout } from "./scripts.ts";

/** TeX's \relpenalty and \binoppenalty. */
export const PENALTIES = { relation: 500, binary: 700, forced: -10000 };

/** A stretch of a row's box: its children from `start` to before `end`. */
interface Piece {
  readonly row: MathBox;
  readonly start: number;
  readonly end: number;
  readonly left: Sp;
  readonly right: Sp;
  /** Of the break before it. */
  readonly penalty: number;
}

/** In a paragraph an operator ends its line. In a display it starts the next. */
function piecesOf(node: MathNode, layout: Layout, isDisplay: boolean): Piece[] {
  let inner = node;
  while (isOpenRow(inner) && inner.children.length === 1 && isOpenRow(inner.children[0]) && !inner.gaps?.some(Boolean))
    inner = inner.children[0];
  const row = layout(inner);
  const count = row.children.length;
  if (!isOpenRow(inner) || count < 2) {
    const around = boxAround(fullWidth(row), [place(row, 0)]);
    return [{ row: around, start: 0, end: 1, left: 0, right: around.width, penalty: 0 }];
  }
  const { gaps } = inner;
  const pieces: Piece[] = [];
  let start = 0;
  let penalty = 0;
  for (let end = 1; end <= count; end++) {
    const cost = end === count ? 0 : costOfBreak(gaps?.[end]?.penalty, gaps?.[end + 1]?.penalty, isDisplay);
    if (cost === undefined) continue;
    const right = end === count ? row.width : row.children[end].x - (gaps?.[end]?.width ?? 0);
    pieces.push({ row, start, end, left: start && row.children[start].x, right, penalty });
    start = end;
    penalty = cost;
  }
  return pieces;
}

function costOfBreak(own: number | undefined, next: number | undefined, isDisplay: boolean): number | undefined {
  if (!isDisplay || own === PENALTIES.forced) return own;
  return next === PENALTIES.forced ? undefined : next;
}

const isOpenRow = (node: MathNode): node is Row =>
  node.kind === "row" && !node.isClosed && !node.frame && !node.style.isRightToLeft;

function joined({ row, start, left }: Piece, { end, right }: Piece): MathBox {
  if (end - start === row.children.length) return row;
  return boxAround(
    right - left,
    row.children.slice(start, end).map(({ x, y, box }) => place(box, x - left, y)),
  );
}

const spaceStyles = new WeakMap<TextStyle, Map<Sp, TextStyle>>();

/** The gaps keep their width: those on the other side of an operator could not stretch along. */
function spaceOf(text: TextStyle, width: Sp): TextStyle {
  const styles = spaceStyles.get(text) ?? new Map<Sp, TextStyle>();
  const known = styles.get(width);
  if (known) return known;
  const style = { ...text, letterSpacing: 0, wordSpacing: 0, wordSpace: { width, stretch: 0, shrink: 0 } };
  spaceStyles.set(text, styles.set(width, style));
  return style;
}

/** `text` is the style of the words around it. */
export function inlineItems(node: MathNode, layout: Layout, text: TextStyle, tag: Tag | undefined): Inline[] {
  const pieces = piecesOf(node, layout, false);
  const items: Inline[] = [];
  for (let index = 0; index < pieces.length; index++) {
    const piece = pieces[index];
    const { left, penalty } = piece;
    if (index > 0)
      items.push(
        penalty === PENALTIES.forced ? "\n" : span(spaceOf(text, whole(left - pieces[index - 1].right)), [" "]),
      );
    items.push({ kind: "box", box: drawingOf(joined(piece, piece), tag), letter: { penalty: Math.max(0, penalty) } });
  }
  return items;
}

export interface DisplayLine {
  readonly box: MathBox;
  /** A formula on the left or right keeps an em from the margin. */
  readonly align: "margin" | "left" | "center" | "right";
  readonly gapAbove: Sp;
  readonly number?: MathBox;
}

/** A formula that is too wide breaks at an operator: at a relation, if that fills half of the line. */
export function brokenLines(node: MathNode, layout: Layout, width: Sp): MathBox[] {
  const pieces = piecesOf(node, layout, true);
  const lines: MathBox[] = [];
  for (let start = 0; start < pieces.length; ) {
    const { left } = pieces[start];
    let end = start + 1;
    let atRelation = 0;
    for (; end < pieces.length && pieces[end].penalty !== PENALTIES.forced; end++) {
      if (pieces[end].penalty <= PENALTIES.relation && pieces[end - 1].right - left > width / 2) atRelation = end;
      if (pieces[end].right - left <= width) continue;
      end = atRelation || end;
      break;
    }
    lines.push(joined(pieces[start], pieces[end - 1]));
    start = end;
  }
  return lines;
}

/** Each line across `width`, with its number at the right margin, or below it if there is no room. */
export function acrossWidth({ box, align, number }: DisplayLine, width: Sp, em: Sp): MathBox {
  if (align === "margin") return boxAround(width, [place(box, 0)]);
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
