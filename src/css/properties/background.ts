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
import { borderImage, borderImageLonghands } from "./border-image.ts";
import { captured, type Longhands, own, type Part, type Shorthand, type Shorthands } from "./definition.ts";

export const imageOrNone = either(keyword("none"), image);
const area = keyword("border-box", "padding-box", "content-box");
const clipArea = either(area, keyword("text", "border-area"));
const BLEND_MODES =
  "normal multiply screen overlay darken lighten color-dodge color-burn hard-light soft-light difference exclusion hue saturation color luminosity";
export const blendMode = keyword(...BLEND_MODES.split(" "));
const maskArea = either(
  area,
  named({ "fill-box": "content-box", "stroke-box": "border-box", "view-box": "border-box" }),
);
const maskClip = either(maskArea, keyword("no-clip"));
const maskMode = keyword("match-source", "alpha", "luminance");
const composite = either(
  keyword("add", "subtract", "intersect", "exclude"),
  named({
    "source-over": "add",
    "source-out": "subtract",
    "source-in": "intersect",
    "destination-in": "intersect",
    xor: "exclude",
  }),
);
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
  backgroundClip: own(["border-box"], commaList(clipArea)),
  backgroundAttachment: own(["scroll"], commaList(attachment)),
  backgroundBlendMode: own(["normal"], commaList(blendMode)),
  boxShadow: own([], shadows("box")),
  ...borderImageLonghands(),
  clipSource: own(undefined),
  maskImage: own(["none"], commaList(imageOrNone)),
  maskPositionX: own([percentage(0)], commaList(positionX)),
  maskPositionY: own([percentage(0)], commaList(positionY)),
  maskSize: own([{ x: "auto", y: "auto" }], commaList(size)),
  maskRepeat: own([{ x: "repeat", y: "repeat" }], commaList(repeat)),
  maskOrigin: own(["border-box"], commaList(maskArea)),
  maskClip: own(["border-box"], commaList(maskClip)),
  maskMode: own(["match-source"], commaList(maskMode)),
  maskComposite: own(["add"], commaList(composite)),
});

/** One value for each layer, between commas. */
export function joinLayers(values: readonly (readonly Token[] | undefined)[], missing: string): Part {
  if (values.every((value) => value === undefined)) return undefined;
  const [comma, filler] = tokenize(`,${missing}`);
  return values.flatMap((value) => [comma, ...(value?.length ? value : [filler])]).slice(1);
}

function placement(input: Input): { x: readonly Token[]; y: readonly Token[]; size?: readonly Token[] } | undefined {
  const axes = splitPosition(input);
  const orCenter = (tokens: readonly Token[]): readonly Token[] => (tokens.length > 0 ? tokens : tokenize("center"));
  return axes && { x: orCenter(axes.x), y: orCenter(axes.y), size: input.read(after("/", captured(size))) };
}

type LayerParts = Readonly<Record<string, Reader<readonly Token[]>>>;

/** `missing` has what stands for each part that a layer leaves out. Only the lowest layer may have a colour. */
function layered(prefix: string, parts: LayerParts, missing: Readonly<Record<string, string>>): Shorthand {
  const all = { image: "none", "position-x": "0%", "position-y": "0%", size: "auto", repeat: "repeat", ...missing };
  const reader = anyOrder({ image: captured(imageOrNone), placement, repeat: captured(repeat), ...parts });
  const layer = map(reader, ({ placement, ...others }): Partial<Record<string, readonly Token[]>> => {
    const found: Partial<Record<string, readonly Token[]>> = others;
    const { x, y, size } = placement ?? {};
    return { ...found, "position-x": x, "position-y": y, size, clip: found.clip ?? found.origin };
  });
  return {
    longhands: Object.keys(all).map((part) => `${prefix}-${part}`),
    split(input) {
      const layers = commaList(layer)(input);
      if (!layers || layers.slice(0, -1).some((upper) => upper.color)) return undefined;
      return Object.entries(all).map(([part, filler]) =>
        part === "color"
          ? layers.at(-1)?.color
          : joinLayers(
              layers.map((one) => one[part]),
              filler,
            ),
      );
    },
  };
}

const positions = (prefix: string): Shorthand => ({
  longhands: [`${prefix}-position-x`, `${prefix}-position-y`],
  split: map(commaList(splitPosition), (layers) =>
    (["x", "y"] as const).map((axis) =>
      joinLayers(
        layers.map((layer) => layer[axis]),
        "center",
      ),
    ),
  ),
});

export const backgroundShorthands = (): Shorthands => ({
  background: layered(
    "background",
    { attachment: captured(attachment), origin: captured(area), clip: captured(clipArea), color: captured(color) },
    { origin: "padding-box", clip: "border-box", attachment: "scroll", color: "" },
  ),
  "background-position": positions("background"),
  "border-image": borderImage(),
  mask: layered(
    "mask",
    { origin: captured(maskArea), clip: captured(maskClip), composite: captured(composite), mode: captured(maskMode) },
    { origin: "border-box", clip: "border-box", composite: "add", mode: "match-source" },
  ),
  "mask-position": positions("mask"),
});
