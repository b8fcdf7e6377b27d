// https://drafts.csswg.org/css-backgrounds-3/#border-images

import { SP_PER_UNIT } from "../../core/sp.ts";
import type { BorderImageStyle } from "../style/background.ts";
import type { Token } from "../syntax/tokens.ts";
import { image } from "../values/image.ts";
import type { Reader } from "../values/input.ts";
import { percentage } from "../values/length.ts";
import { nonNegativeLength, nonNegativeLengthPercentage, nonNegativeNumber } from "../values/numeric.ts";
import { after, anyOrder, either, keyword, map, pair } from "../values/readers.ts";
import { clockwise, type Longhands, own, type Shorthand, SIDES } from "./definition.ts";

const times = map(nonNegativeNumber, (times) => ({ times }));
const pixels = map(nonNegativeNumber, (count) => Math.round(count * SP_PER_UNIT.px));
const share = map(nonNegativeLengthPercentage, (length) => (typeof length === "object" ? length : undefined));

const slice = map(anyOrder({ sides: clockwise(either(pixels, share)), fill: keyword("fill") }), ({ sides, fill }) =>
  sides ? { sides, fill: fill !== undefined } : undefined,
);

export const borderImageLonghands = (): Longhands<BorderImageStyle> => ({
  borderImageSource: own("none", either(keyword("none"), image)),
  borderImageSlice: own({ sides: SIDES.map(() => percentage(100)), fill: false }, slice),
  borderImageWidth: own(
    SIDES.map(() => ({ times: 1 })),
    clockwise(either(times, nonNegativeLengthPercentage, keyword("auto"))),
  ),
  borderImageOutset: own([0, 0, 0, 0], clockwise(either(times, nonNegativeLength))),
  borderImageRepeat: own({ x: "stretch", y: "stretch" }, pair(keyword("stretch", "repeat", "round", "space"))),
});

export const borderImage = (): Shorthand => ({
  longhands: ["source", "slice", "width", "outset", "repeat"].map((part) => `border-image-${part}`),
  split(input, tokensOf) {
    const part = (name: string): Reader<readonly Token[]> => tokensOf(`border-image-${name}`);
    const sizes = map(part("slice"), (slice) => {
      if (!input.skipDelim("/")) return [slice];
      const [width, outset] = [input.read(part("width")), input.read(after("/", part("outset")))];
      return width || outset ? [slice, width, outset] : undefined;
    });
    const found = anyOrder({ source: part("source"), sizes, repeat: part("repeat") })(input);
    const [slice, width, outset] = found?.sizes ?? [];
    return found && [found.source, slice, width, outset, found.repeat];
  },
});
