import type { Token } from "../syntax/tokens.ts";
import { type Input, type Reader, readAll } from "./input.ts";
import { type LengthPercentage, type Point, percentage, resolveLength } from "./length.ts";
import { lengthPercentage } from "./numeric.ts";
import { either, keyword, map } from "./readers.ts";

export const CENTER: Point = { x: percentage(50), y: percentage(50) };

function fromFarEdge(offset: LengthPercentage): LengthPercentage {
  if (typeof offset === "number") return percentage(100, 0 - offset);
  const mirrored = percentage(100 - offset.percent, 0 - offset.offset);
  return offset.evaluate ? { ...mirrored, evaluate: (basis) => basis - resolveLength(offset, basis) } : mirrored;
}

/** One axis of a position: `center`, a length, or an edge with an optional distance from it. */
function axisPosition(near: string, far: string): Reader<LengthPercentage> {
  return (input) => {
    if (input.done || input.skipKeyword("center")) return percentage(50);
    if (input.skipKeyword(near)) return input.read(lengthPercentage) ?? percentage(0);
    return input.skipKeyword(far) ? fromFarEdge(input.read(lengthPercentage) ?? 0) : lengthPercentage(input);
  };
}

export const positionX = axisPosition("left", "right");
export const positionY = axisPosition("top", "bottom");

const term = either(keyword("left", "right", "top", "bottom", "center"), lengthPercentage);

/**
 * The tokens of each axis of a position; none for an axis that is left out.
 * https://drafts.csswg.org/css-backgrounds-3/#typedef-bg-position
 */
export function splitPosition(input: Input): { x: readonly Token[]; y: readonly Token[] } | undefined {
  const start = input.position;
  while (input.position - start < 4 && input.read(term) !== undefined);
  const terms = input.tokens.slice(start, input.position);
  if (terms.length === 0) return undefined;
  const cut = terms.length > 2 && terms[1].type !== "ident" ? 2 : 1;
  const [first, second] = [terms.slice(0, cut), terms.slice(cut)];
  const byKeywords = first[0].type === "ident" && (second.length === 0 || second[0].type === "ident");
  if (terms.length > 2 && !byKeywords) return undefined;
  const swapped =
    byKeywords && (/^(?:top|bottom)$/.test(first[0].key) || /^(?:left|right)$/.test(second[0]?.key ?? ""));
  return swapped ? { x: second, y: first } : { x: first, y: second };
}

export const position: Reader<Point> = map(splitPosition, (axes, { context }) => {
  const x = readAll(axes.x, context, positionX);
  const y = readAll(axes.y, context, positionY);
  return x === undefined || y === undefined ? undefined : { x, y };
});
