import { clamp } from "../../core/numbers.ts";
import { SHAPE_BOXES, type ShapeStyle } from "../style/shapes.ts";
import { image } from "../values/image.ts";
import { fraction, nonNegativeLengthPercentage } from "../values/numeric.ts";
import { anyOrder, either, keyword, map } from "../values/readers.ts";
import { basicShape } from "../values/shape.ts";
import { type Longhands, own } from "./definition.ts";

export const shapeLonghands = (): Longhands<ShapeStyle> => ({
  shapeOutside: own(
    "none",
    either(
      keyword("none"),
      map(anyOrder({ shape: basicShape, box: keyword(...SHAPE_BOXES) }), ({ shape, box = "margin-box" }) => ({
        shape,
        box,
      })),
      map(image, (image) => ({ image })),
    ),
  ),
  shapeMargin: own(0, nonNegativeLengthPercentage),
  shapeImageThreshold: own(
    0,
    map(fraction, (value) => clamp(value, 0, 1)),
  ),
});
