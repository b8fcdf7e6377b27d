// A column as it fills: its text, the floats at its top and foot, and those that the text runs around.
import type { Sp } from "../../core/sp.ts";
import type { Cut, Galley, Intrusion } from "../galley.ts";
import type { Item, Piece, Region } from "./items.ts";

/** Text goes below floats that leave it less than this share of the column. */
const NARROWEST_TEXT = 0.25;

/** It is immutable, so that a column can go back to an earlier break. */
export interface Column {
  /** The pieces in the text's order, as a list from the last. Their `top` is from below the top floats. */
  readonly last: { readonly piece: Piece; readonly before: Column["last"] } | undefined;
  /** Where the text ends. `undefined` before there is any. */
  readonly bottom: Sp | undefined;
  /** The floats at the sides, each with the `height` at which it ends. */
  readonly sides: readonly Intrusion[];
  readonly ends: readonly Item[];
  /** The height that `ends` take. */
  readonly reserved: Sp;
  readonly waiting: readonly Item[];
}

export const EMPTY_COLUMN: Column = {
  last: undefined,
  bottom: undefined,
  sides: [],
  ends: [],
  reserved: 0,
  waiting: [],
};

const wholeOf = (float: Item): Cut => float.whole as Cut;
export const roomOf = (float: Item): Sp => wholeOf(float).height + (float.floatGap ?? 0);
const clearanceOf = (sides: readonly Intrusion[]): Sp => sides.reduce((end, { height }) => Math.max(end, height), 0);

export function heightOf({ last, bottom = 0, sides, ends, reserved }: Column): Sp {
  // The gaps of floats are towards text.
  if (!last) return reserved - (ends.at(-1)?.floatGap ?? 0);
  return reserved + Math.max(bottom, ...sides.map(({ height, gap }) => height - gap));
}

/** A float for the top or the foot waits if it does not fit, or if one before it does. */
export function withFloat(column: Column, float: Item, { height, force }: Region): Column {
  const next = { ...column, ends: [...column.ends, float], reserved: column.reserved + roomOf(float) };
  const isAlone = !column.last && column.ends.length === 0;
  if (column.waiting.length === 0 && (heightOf(next) <= height || (force && isAlone))) return next;
  return { ...column, waiting: [...column.waiting, float] };
}

/** Where the item starts. Only text stands beside floats. */
export function nextTop({ bottom, sides }: Column, item: Item, isRest: boolean, width: Sp): Sp {
  const top = bottom !== undefined ? bottom + item.space : isRest ? 0 : item.spaceAtTop;
  if (sides.length === 0) return top;
  const open = sides.filter(({ height }) => height > top);
  const left = open.reduce((room, side) => room - side.width, width);
  const fits = item.float
    ? open.every(({ side }) => side !== item.float) && wholeOf(item).box.width <= left
    : item.beside !== undefined && left >= Math.max(NARROWEST_TEXT * width, item.beside.leastWidth());
  return fits ? top : Math.max(top, clearanceOf(open));
}

export function galleyAt({ sides }: Column, item: Item, top: Sp): Galley {
  if (sides.length === 0 || item.float) return item.galley;
  const open = sides.flatMap((side) => (side.height > top ? { ...side, height: side.height - top } : []));
  return open.length > 0 && item.beside ? item.beside.galley(open) : item.galley;
}

export function withPiece(column: Column, piece: Piece & { readonly item: Item }): Column {
  const { item, part, top } = piece;
  const { float, floatGap: gap = 0 } = item;
  const { sides, ends, reserved, waiting } = column;
  const last = { piece, before: column.last };
  if (float !== "left" && float !== "right") return { last, bottom: top + part.height, sides, ends, reserved, waiting };
  return {
    ...column,
    last,
    sides: [...sides, { side: float, width: part.box.width + gap, height: top + part.height + gap, gap }],
  };
}

/** In reading order. */
export function piecesOf({ last, ends }: Column): Piece[] {
  const text: Piece[] = [];
  for (let link = last; link; link = link.before) text.push(link.piece);
  text.reverse();
  if (ends.length === 0) return text;
  let [above, below] = [0, 0];
  const pieceOf = (item: Item, top: Sp): Piece => ({ item, part: wholeOf(item), isFirst: true, top });
  const tops = ends
    .filter(({ float }) => float === "top")
    .map((item) => {
      above += roomOf(item);
      return pieceOf(item, above - roomOf(item));
    });
  const feet = ends
    .filter(({ float }) => float === "bottom")
    .reverse()
    .map((item) => {
      below += roomOf(item);
      return { ...pieceOf(item, (item.floatGap ?? 0) - below), isAtFoot: true };
    });
  return [...tops, ...text.map((piece) => ({ ...piece, top: piece.top + above })), ...feet.reverse()];
}
