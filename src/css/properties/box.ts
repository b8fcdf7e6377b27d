import { clamp } from "../../core/numbers.ts";
import type { AspectRatio, BoxStyle, Display, Overflow } from "../style/box.ts";
import type { Reader } from "../values/input.ts";
import {
  fraction,
  integer,
  integerFrom,
  lengthPercentage,
  nonNegativeLengthPercentage,
  nonNegativeNumber,
  resolution,
} from "../values/numeric.ts";
import { CENTER, position } from "../values/position.ts";
import { after, anyOrder, either, keyword, map, named, several } from "../values/readers.ts";
import { maxSize, size } from "../values/size.ts";
import { animation, animationLonghands } from "./animation.ts";
import { containmentLonghands, containmentShorthands } from "./containment.ts";
import {
  type Companions,
  fourSides,
  inherited,
  inheritedKeyword,
  type Longhands,
  own,
  ownKeyword,
  type Shorthands,
  twoValues,
} from "./definition.ts";
import { rubyRole } from "./east-asian.ts";
import { legacyBoxLonghands } from "./flex.ts";

const oneWordDisplay = keyword(
  "none",
  "contents",
  "inline-block",
  "inline-flex",
  "inline-grid",
  "inline-table",
  "table-caption",
  "table-header-group",
  "table-row-group",
  "table-footer-group",
  "table-row",
  "table-cell",
  "table-column-group",
  "table-column",
);

const prefixedDisplay = named({
  "-webkit-box": "flex",
  "-webkit-inline-box": "inline-flex",
  "-webkit-flex": "flex",
  "-webkit-inline-flex": "inline-flex",
});

const DISPLAYS = {
  block: { flow: "block", "flow-root": "flow-root", flex: "flex", grid: "grid", table: "table", math: "math" },
  inline: {
    flow: "inline",
    "flow-root": "inline-block",
    flex: "inline-flex",
    grid: "inline-grid",
    table: "inline-table",
    math: "inline-math",
  },
} as const;

const composedDisplay: Reader<Display> = map(
  anyOrder({
    outer: keyword("block", "inline"),
    inner: keyword("flow", "flow-root", "flex", "grid", "table", "math"),
    item: keyword("list-item"),
  }),
  ({ inner = "flow", outer = inner === "math" ? "inline" : "block", item }) => {
    if (item && !inner.startsWith("flow")) return undefined;
    return item && outer === "block" && inner === "flow" ? item : DISPLAYS[outer][inner];
  },
);

export const offset = either(lengthPercentage, keyword("auto"));

export const ratio: Reader<number> = map(
  nonNegativeNumber,
  (width, input) => width / (input.read(after("/", nonNegativeNumber)) ?? 1),
);

const aspectRatio: Reader<AspectRatio | "auto"> = map(anyOrder({ auto: keyword("auto"), ratio }), ({ auto, ratio }) =>
  ratio && Number.isFinite(ratio) ? { ratio, auto: auto !== undefined } : "auto",
);

const overflow: Reader<Overflow> = either(
  keyword("visible", "hidden", "clip", "scroll", "auto"),
  named({ overlay: "auto" }),
);

const zoom = either(
  named({ normal: 1, reset: 1 }),
  map(fraction, (factor) => (factor < 0 ? undefined : factor || 1)),
);

export const boxLonghands = (): Longhands<BoxStyle> => ({
  ...containmentLonghands(),
  display: own(
    "inline",
    either(
      oneWordDisplay,
      composedDisplay,
      prefixedDisplay,
      map(rubyRole, () => "inline"),
    ),
  ),
  wasInline: own(false),
  isListItem: own(false),
  ...legacyBoxLonghands(),
  ...animationLonghands(),
  hasDefaultSize: inherited(true),
  zoom: own(1, zoom),
  effectiveZoom: inherited(1),
  lineClamp: own("none", either(integerFrom(1), keyword("none"))),
  boxSizing: ownKeyword("content-box", "border-box"),
  width: own("auto", size),
  height: own("auto", size),
  minWidth: own("auto", size),
  minHeight: own("auto", size),
  maxWidth: own("none", maxSize),
  maxHeight: own("none", maxSize),
  aspectRatio: own("auto", aspectRatio),
  marginTop: own(0, offset),
  marginRight: own(0, offset),
  marginBottom: own(0, offset),
  marginLeft: own(0, offset),
  paddingTop: own(0, nonNegativeLengthPercentage),
  paddingRight: own(0, nonNegativeLengthPercentage),
  paddingBottom: own(0, nonNegativeLengthPercentage),
  paddingLeft: own(0, nonNegativeLengthPercentage),
  overflowX: own("visible", overflow),
  overflowY: own("visible", overflow),
  visibility: inheritedKeyword("visible", "hidden", "collapse"),
  opacity: own(
    1,
    map(fraction, (value) => clamp(value, 0, 1)),
  ),
  objectFit: ownKeyword("fill", "contain", "cover", "none", "scale-down"),
  objectPosition: own(CENTER, position),
  bagImageDpi: inherited(
    "auto",
    either(
      named({ auto: "auto", none: 0 }),
      map(integer, (dpi) => (dpi > 0 ? dpi : undefined)),
    ),
  ),
  bagJpegQuality: inherited(
    "auto",
    either(
      keyword("auto"),
      map(integer, (quality) => (quality >= 1 && quality <= 100 ? quality : undefined)),
    ),
  ),
  imageResolution: inherited(
    1,
    either(
      keyword("from-image"),
      map(resolution, (value) => value || undefined),
    ),
  ),
});

export const boxShorthands = (): Shorthands => ({
  ...containmentShorthands(),
  animation: animation(),
  margin: fourSides("margin-*"),
  padding: fourSides("padding-*"),
  overflow: twoValues("overflow-x", "overflow-y"),
});

/** Fields that another part of the value of a property sets. */
export const boxCompanions = (): Companions => ({
  display: {
    rubyRole,
    isListItem: map(several(keyword("block", "inline", "flow", "flow-root", "list-item")), (words) =>
      words.includes("list-item"),
    ),
    isLegacyBox: named({ "-webkit-box": true, "-webkit-inline-box": true }),
  },
});
