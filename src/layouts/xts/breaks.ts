// XTS breaks ragged text as if it were justified, so a line may shrink its spaces to keep a word.
import { ANY_BADNESS, breakOptimally } from "../../backend/linebreak/knuth-plass.ts";
import { INFINITELY_BAD } from "../../backend/node/pack.ts";
import type { Budget } from "../../core/environment.ts";
import type { ParagraphStyle } from "../../frontend/paragraph/text.ts";

/** That of Knuth and Plass's paper. */
const LINE_PENALTY = 1;

export function withShrinkingRag(budget: Budget): (style: ParagraphStyle) => ParagraphStyle {
  const breaker: ParagraphStyle["breaker"] = (measure, widths) => {
    const points = measure(true);
    const pass = { widths, linePenalty: LINE_PENALTY, fillsLastLine: false, shortLastLinePenalty: 0 };
    const attempt = (tolerance: number, extraStretch: number): number[] | undefined =>
      breakOptimally(points, { ...pass, tolerance, extraStretch }, budget);
    return attempt(INFINITELY_BAD, 0) ?? attempt(ANY_BADNESS, widths[0]) ?? [];
  };
  return (style) =>
    style.align === "justify" || style.wrap !== "optimal" ? style : { ...style, fontExpansion: 0, breaker };
}
