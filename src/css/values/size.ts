// Values of `width` and its kin (https://drafts.csswg.org/css-sizing-3/#sizing-values).
import type { IntrinsicSize, MaxSize, Size } from "../style/box.ts";
import { type LengthPercentage, percentage } from "./length.ts";
import { nonNegativeLengthPercentage } from "./numeric.ts";
import { call, either, keyword, map, named } from "./readers.ts";

const fitContent = map(
  nonNegativeLengthPercentage,
  (limit): IntrinsicSize =>
    typeof limit === "number" ? `fit-content 0 ${limit}` : `fit-content ${limit.percent} ${limit.offset}`,
);

/** The argument of `fit-content()`. */
export function fitContentLimit(size: IntrinsicSize): LengthPercentage | undefined {
  const [, percent, offset] = size.split(" ").map(Number);
  return percent ? percentage(percent, offset) : offset;
}

/** Whether the size is that of the content. */
export const isContentSize = (size: Size | MaxSize): boolean => typeof size === "string" && size.includes("content");

const intrinsicSize = either(
  call({ "fit-content": fitContent }),
  keyword("min-content", "max-content", "fit-content", "stretch"),
  named({
    "-webkit-fill-available": "stretch",
    "-webkit-min-content": "min-content",
    "-webkit-max-content": "max-content",
    "-webkit-fit-content": "fit-content",
  }),
);

export const size = either(nonNegativeLengthPercentage, keyword("auto"), intrinsicSize);
export const maxSize = either(nonNegativeLengthPercentage, keyword("none"), intrinsicSize);
