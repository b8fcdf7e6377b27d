// Text in a fixed box: it is made smaller until it fits, or cut off with an ellipsis.
import { link } from "../backend/node/list.ts";
import type { VList } from "../backend/node/nodes.ts";
import { vpack } from "../backend/node/pack.ts";
import { sumOf } from "../core/numbers.ts";
import type { Sp } from "../core/sp.ts";
import { isOverfull, withEllipsis } from "./ellipsis.ts";
import { type Line, Paragraph, type ParagraphShape } from "./paragraph/paragraph.ts";
import type { ParagraphSource } from "./paragraph/text.ts";
import { greatestScale, scaledBox } from "./scaled.ts";
import type { Typesetter } from "./typesetter.ts";

export interface TextLimits {
  /** Either may be `Infinity`. */
  readonly lines: number;
  readonly height: Sp;
  /** How far the text may shrink before it is cut off. */
  readonly leastScale: number;
}

const heightOf = ({ box }: Line): Sp => box.height + box.depth;

function widened(shape: ParagraphShape, scale: number): ParagraphShape {
  const grown = (length: Sp): Sp => Math.floor(length / scale);
  return typeof shape === "number"
    ? grown(shape)
    : shape.map((slot) => ({ ...slot, left: grown(slot.left), width: grown(slot.width) }));
}

/** At least one line shows. The box does not break. */
export function fitParagraph(
  typesetter: Typesetter,
  source: ParagraphSource,
  shape: ParagraphShape,
  limits: TextLimits,
): { box: VList; lines: Line[] } {
  const paragraph = new Paragraph(typesetter, source);
  const widest = typeof shape === "number" ? shape : Math.max(...shape.map(({ width }) => width));
  const scale = greatestScale(limits.leastScale, (trial) => {
    if (paragraph.minWidth * trial > widest) return false;
    const lines = paragraph.lines(widened(shape, trial));
    return lines.length <= limits.lines && sumOf(lines, heightOf) * trial <= limits.height && !lines.some(isOverfull);
  });
  const all = paragraph.lines(widened(shape, scale));
  let bottom = 0;
  const shown = all.filter((line, at) => {
    bottom += heightOf(line);
    return at === 0 || (at < limits.lines && bottom * scale <= limits.height);
  });
  const { isRightToLeft } = paragraph;
  const lines = shown.map((line, at) => {
    const isCut = isOverfull(line) || (at === shown.length - 1 && shown.length < all.length);
    return isCut ? withEllipsis(typesetter, source.text.style, isRightToLeft, line) : line;
  });
  const box = vpack(link(lines.map((line) => line.box)));
  return { box: scale === 1 ? box : vpack(scaledBox(box, scale)), lines };
}
