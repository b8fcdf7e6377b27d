import { TRANSPARENT } from "../../backend/paint/color.ts";
import type { BackgroundSize, BackgroundStyle, Shadow } from "../style/background.ts";
import { type Token, tokenize } from "../syntax/tokens.ts";
import { color } from "../values/color.ts";
import { image } from "../values/image.ts";
import type { Input, Reader } from "../values/input.ts";
import { percentage } from "../values/length.ts";
import { length, nonNegativeLengthPercentage } from "../values/numeric.ts";
import { positionX, positionY, splitPosition } from "../values/position.ts";
import {
  after,
  anyOrder,
  commaList,
  either,
  keyword,
  listOrNone,
  map,
  named,
  pair,
  several,
} from "../values/readers.ts";
import { captured, type Longhands, own, type Part, type Shorthand, type Shorthands } from "./definition.ts";

export const imageOrNone = either(keyword("none"), image);
const area = keyword("border-box", "padding-box", "content-box");
const attachment = keyword("scroll", "fixed", "local");

const repeat = either(
  named({ "repeat-x": { x: "repeat", y: "no-repeat" }, "repeat-y": { x: "no-repeat", y: "repeat" } }),
  pair(keyword("repeat", "no-repeat", "space", "round")),
);

const size: Reader<BackgroundSize> = either(
  keyword("cover", "contain"),
  map(several(either(nonNegativeLengthPercentage, keyword("auto")), 2), ([x, y = "auto"]) => ({ x, y })),
);

/** The shadows of a box, or of text, which neither spread nor fall inside. */
export function shadows(of: "box" | "text"): Reader<readonly Shadow[]> {
  const parts = anyOrder({ lengths: several(length, of === "box" ? 4 : 3), inset: keyword("inset"), color });
  const shadow = map(parts, ({ lengths = [], inset, color }, { context }): Shadow | undefined => {
    const [x, y, blur = 0, spread = 0] = lengths;
    if (lengths.length < 2 || blur < 0 || (inset && of === "text")) return undefined;
    return { x, y, blur, spread, color: color ?? context.style.color, inset: inset !== undefined };
  });
  return listOrNone(map(commaList(shadow), (list) => list.filter((item) => item.color.alpha > 0)));
}

export const backgroundLonghands = (): Longhands<BackgroundStyle> => ({
  backgroundColor: own(TRANSPARENT, color),
  backgroundImage: own(["none"], commaList(imageOrNone)),
  backgroundPositionX: own([percentage(0)], commaList(positionX)),
  backgroundPositionY: own([percentage(0)], commaList(positionY)),
  backgroundSize: own([{ x: "auto", y: "auto" }], commaList(size)),
  backgroundRepeat: own([{ x: "repeat", y: "repeat" }], commaList(repeat)),
  backgroundOrigin: own(["padding-box"], commaList(area)),
  backgroundClip: own(["border-box"], commaList(either(area, keyword("text")))),
  backgroundAttachment: own(["scroll"], commaList(attachment)),
  boxShadow: own([], shadows("box")),
});

/** One value for each layer, between commas. */
function joinLayers(values: readonly (readonly Token[] | undefined)[], missing: string): Part {
  if (values.every((value) => value === undefined)) return undefined;
  const [comma, filler] = tokenize(`,${missing}`);
  return values.flatMap((value) => [comma, ...(value?.length ? value : [filler])]).slice(1);
}

function placement(input: Input): { x: readonly Token[]; y: readonly Token[]; size?: readonly Token[] } | undefined {
  const axes = splitPosition(input);
  const orCenter = (tokens: readonly Token[]): readonly Token[] => (tokens.length > 0 ? tokens : tokenize("center"));
  return axes && { x: orCenter(axes.x), y: orCenter(axes.y), size: input.read(after("/", captured(size))) };
}

const background = (): Shorthand => ({
  longhands: ["color", "image", "position-x", "position-y", "size", "repeat", "origin", "clip", "attachment"].map(
    (part) => `background-${part}`,
  ),
  split(input) {
    const layer = anyOrder({
      image: captured(imageOrNone),
      placement,
      repeat: captured(repeat),
      attachment: captured(attachment),
      origin: captured(area),
      clip: captured(area),
      color: captured(color),
    });
    const layers = commaList(layer)(input);
    if (!layers || layers.slice(0, -1).some((upper) => upper.color)) return undefined;
    const join = (
      pick: (one: NonNullable<ReturnType<typeof layer>>) => readonly Token[] | undefined,
      missing: string,
    ): Part => joinLayers(layers.map(pick), missing);
    return [
      layers.at(-1)?.color,
      join((one) => one.image, "none"),
      join((one) => one.placement?.x, "0%"),
      join((one) => one.placement?.y, "0%"),
      join((one) => one.placement?.size, "auto"),
      join((one) => one.repeat, "repeat"),
      join((one) => one.origin, "padding-box"),
      join((one) => one.clip ?? one.origin, "border-box"),
      join((one) => one.attachment, "scroll"),
    ];
  },
});

export const backgroundShorthands = (): Shorthands => ({
  background: background(),
  "background-position": {
    longhands: ["background-position-x", "background-position-y"],
    split: map(commaList(splitPosition), (layers) =>
      (["x", "y"] as const).map((axis) =>
        joinLayers(
          layers.map((layer) => layer[axis]),
          "center",
        ),
      ),
    ),
  },
});
