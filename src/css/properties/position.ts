import { SP_PER_UNIT, type Sp } from "../../core/sp.ts";
import type { PositionStyle, Transform } from "../style/box.ts";
import { type Input, type Reader, readAll } from "../values/input.ts";
import type { LengthPercentage, Point } from "../values/length.ts";
import { angle, fraction, integer, length, lengthPercentage, number } from "../values/numeric.ts";
import { CENTER, position } from "../values/position.ts";
import { call, commaList, customName, either, keyword, listOrNone, map, named, several } from "../values/readers.ts";
import { basicShape } from "../values/shape.ts";
import { offset } from "./box.ts";
import { type Companions, fourSides, type Longhands, own, ownKeyword, type Shorthands } from "./definition.ts";

const matrix = (a: number, b: number, c: number, d: number): Transform[] => [{ kind: "matrix", a, b, c, d }];
const translate = (x: LengthPercentage, y: LengthPercentage = 0): Transform[] => [{ kind: "translate", x, y }];
const scale = (x: number, y = x): Transform[] => matrix(x, 0, 0, y);
const skew = (x: number, y = 0): Transform[] => matrix(1, Math.tan(y), Math.tan(x), 1);
const rotate = (turn: number): Transform[] => matrix(Math.cos(turn), Math.sin(turn), -Math.sin(turn), Math.cos(turn));

function withArguments<Value>(
  reader: Reader<Value>,
  counts: readonly number[],
  build: (...values: Value[]) => Transform[],
): Reader<Transform[]> {
  return map(commaList(reader), (values) => (counts.includes(values.length) ? build(...values) : undefined));
}

/** Without perspective, what moves or scales along z has no effect, so those functions are read too. */
const transformFunction = call({
  matrix: withArguments(number, [6], (a, b, c, d, x, y) => [
    ...translate(Math.round(x * SP_PER_UNIT.px), Math.round(y * SP_PER_UNIT.px)),
    ...matrix(a, b, c, d),
  ]),
  translate: withArguments(lengthPercentage, [1, 2], translate),
  translate3d: withArguments(lengthPercentage, [3], translate),
  translatex: withArguments(lengthPercentage, [1], translate),
  translatey: withArguments(lengthPercentage, [1], (y) => translate(0, y)),
  translatez: map(length, () => translate(0)),
  scale: withArguments(fraction, [1, 2], scale),
  scale3d: withArguments(fraction, [3], scale),
  scalex: withArguments(fraction, [1], (x) => scale(x, 1)),
  scaley: withArguments(fraction, [1], (y) => scale(1, y)),
  rotate: withArguments(angle, [1], rotate),
  rotatez: withArguments(angle, [1], rotate),
  rotatex: withArguments(angle, [1], (turn) => scale(1, Math.cos(turn))),
  rotatey: withArguments(angle, [1], (turn) => scale(Math.cos(turn), 1)),
  skew: withArguments(angle, [1, 2], skew),
  skewx: withArguments(angle, [1], skew),
  skewy: withArguments(angle, [1], (y) => skew(0, y)),
});

const BLEND_MODES =
  "normal multiply screen overlay darken lighten color-dodge color-burn hard-light soft-light difference exclusion hue saturation color luminosity";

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

const transformOrigin: Reader<Point> = (input) => {
  const depth = input.tokens.length === 3 ? 1 : 0;
  const origin = readAll(input.tokens.slice(0, input.tokens.length - depth), input.context, position);
  input.position = input.tokens.length - depth;
  return depth === 0 || length(input) !== undefined ? origin : undefined;
};

export const positionLonghands = (): Longhands<PositionStyle> => ({
  // A sticky box has nothing to scroll with, so it stays where a relative one without offsets would.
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
  transform: own([], listOrNone(map(several(transformFunction), (list) => list.flat()))),
  translate: own([], listOrNone(map(several(lengthPercentage, 3), ([x, y]) => translate(x, y)))),
  rotate: own([], listOrNone(map(angle, rotate))),
  scale: own([], listOrNone(map(several(fraction, 3), ([x, y]) => scale(x, y)))),
  transformOrigin: own(CENTER, transformOrigin),
  clipPath: own("none", either(keyword("none"), basicShape)),
  mixBlendMode: own("normal", keyword(...BLEND_MODES.split(" "))),
  isolation: ownKeyword("auto", "isolate"),
});

/** Fields that another part of the value of a property sets. */
export const positionCompanions = (): Companions => ({
  position: { runningName: running, sticky: named({ sticky: true }) },
});

export const positionShorthands = (): Shorthands => ({ inset: fourSides("*") });
