import type { Sp } from "../../core/sp.ts";
import type { PositionStyle } from "../style/box.ts";
import { url } from "../values/image.ts";
import type { Input, Reader } from "../values/input.ts";
import { integer, length } from "../values/numeric.ts";
import { call, customName, either, keyword, map, named, several } from "../values/readers.ts";
import { basicShape } from "../values/shape.ts";
import { blendMode } from "./background.ts";
import { boxCompanions, offset } from "./box.ts";
import { type Companions, fourSides, type Longhands, own, ownKeyword, type Shorthands } from "./definition.ts";
import { filters } from "./filter.ts";
import { shapeLonghands } from "./shapes.ts";
import { transformLonghands } from "./transform.ts";

const localUrl = map(url, (source) => (source.url.startsWith("#") ? source : undefined));
const running = call({ running: customName() });

/** `inline-start` and `inline-end` as a side. */
const logicalSide: Reader<"left" | "right"> = map(keyword("inline-start", "inline-end"), (side, { context }) =>
  (side === "inline-start") === (context.style.direction === "ltr") ? "left" : "right",
);

const clipEdge = (input: Input): Sp | "auto" | undefined => {
  input.skipDelim(",");
  return input.skipKeyword("auto") ? "auto" : length(input);
};
const clipRect = call({ rect: map(several(clipEdge), (edges) => (edges.length === 4 ? edges : undefined)) });

export const positionLonghands = (): Longhands<PositionStyle> => ({
  // A sticky box is a relative one whose offsets only keep it in the view of a scroll container.
  position: own(
    "static",
    either(
      keyword("static", "relative", "absolute", "fixed"),
      named({ sticky: "relative" }),
      map(running, () => "running"),
    ),
  ),
  runningName: own(undefined),
  sticky: own(false),
  top: own("auto", offset),
  right: own("auto", offset),
  bottom: own("auto", offset),
  left: own("auto", offset),
  zIndex: own("auto", either(integer, keyword("auto"))),
  float: own("none", either(keyword("none", "left", "right", "top", "bottom", "footnote"), logicalSide)),
  clear: own("none", either(keyword("none", "left", "right", "both"), logicalSide)),
  clip: own("auto", either(keyword("auto"), clipRect)),
  ...transformLonghands(),
  ...shapeLonghands(),
  clipPath: own(
    "none",
    either(
      keyword("none"),
      basicShape,
      map(localUrl, () => "none"),
    ),
  ),
  filter: own([], filters),
  mixBlendMode: own("normal", blendMode),
  isolation: ownKeyword("auto", "isolate"),
});

/** Fields that another part of the value of a property sets. */
export const positionCompanions = (): Companions => ({
  ...boxCompanions(),
  "clip-path": { clipSource: localUrl },
  position: { runningName: running, sticky: named({ sticky: true }) },
});

export const positionShorthands = (): Shorthands => ({ inset: fourSides("*") });
