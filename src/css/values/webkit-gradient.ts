// `-webkit-gradient()`, which is all that old templates for wkhtmltopdf could use.

import type { Color } from "../../backend/paint/color.ts";
import { SP_PER_UNIT, type Sp } from "../../core/sp.ts";
import type { Image } from "../style/background.ts";
import { color } from "./color.ts";
import type { Reader } from "./input.ts";
import { type LengthPercentage, type Point, percentage } from "./length.ts";
import { fraction, lengthPercentage, number } from "./numeric.ts";
import { after, call, commaList, either, keyword, map, named } from "./readers.ts";

const pixels = map(number, (count) => Math.round(count * SP_PER_UNIT.px));

const coordinate = (near: string, far: string): Reader<LengthPercentage> =>
  either(named({ [near]: percentage(0), center: percentage(50), [far]: percentage(100) }), pixels, lengthPercentage);

const point: Reader<Point> = map(coordinate("left", "right"), (x, input) => {
  const y = input.read(coordinate("top", "bottom"));
  return y === undefined ? undefined : { x, y };
});

const stop = call<{ share: number; color: Color }>({
  from: map(color, (color) => ({ share: 0, color })),
  to: map(color, (color) => ({ share: 1, color })),
  "color-stop": map(fraction, (share, input) => input.read(map(after(",", color), (color) => ({ share, color })))),
});

/** A radial one is drawn around the centre of its outer circle. */
export const webkitGradient: Reader<Image> = map(keyword("linear", "radial"), (kind, input): Image | undefined => {
  const end = (): [Point | undefined, Sp | undefined] => [
    input.read(after(",", point)),
    kind === "radial" ? input.read(after(",", pixels)) : 0,
  ];
  const [[from, inner], [to, outer]] = [end(), end()];
  const list = input.read(after(",", commaList(stop)))?.sort((a, b) => a.share - b.share);
  if (!from || !to || inner === undefined || outer === undefined || !list) return undefined;
  const stops = (list.length > 1 ? list : [list[0], list[0]]).map(({ share, color }) => ({
    color,
    position: kind === "linear" ? percentage(100 * share) : Math.round(inner + share * (outer - inner)),
  }));
  return kind === "linear"
    ? { kind: "linear-gradient", repeating: false, direction: { from, to }, stops }
    : { kind: "radial-gradient", repeating: false, shape: "circle", size: { x: outer, y: outer }, center: to, stops };
});
