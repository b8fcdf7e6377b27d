// Values of `width` and its kin (https://drafts.csswg.org/css-sizing-3/#sizing-values).
import { nonNegativeLengthPercentage } from "./numeric.ts";
import { either, keyword, named } from "./readers.ts";

const intrinsicSize = either(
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
