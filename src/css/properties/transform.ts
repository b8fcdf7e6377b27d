// https://drafts.csswg.org/css-transforms-2/
import { SP_PER_UNIT, type Sp } from "../../core/sp.ts";
import type { Matrix3d, Transform, TransformStyle } from "../style/transform.ts";
import { type Input, type Reader, readAll } from "../values/input.ts";
import type { LengthPercentage } from "../values/length.ts";
import { angle, fraction, length, lengthPercentage, nonNegativeLength, number } from "../values/numeric.ts";
import { CENTER, position } from "../values/position.ts";
import {
  after,
  anyOrder,
  call,
  commaList,
  either,
  keyword,
  listOrNone,
  map,
  named,
  several,
} from "../values/readers.ts";
import { inherited, type Longhands, own, ownKeyword } from "./definition.ts";

const matrix = (a: number, b: number, c: number, d: number): Transform[] => [{ kind: "matrix", a, b, c, d }];
const matrix3d = (...matrix: number[]): Transform[] => [{ kind: "matrix3d", matrix }];
const skew = (x: number, y = 0): Transform[] => matrix(1, Math.tan(y), Math.tan(x), 1);
const rotate = (turn: number): Transform[] => matrix(Math.cos(turn), Math.sin(turn), -Math.sin(turn), Math.cos(turn));

function translate(x: LengthPercentage, y: LengthPercentage = 0, z: LengthPercentage = 0): Transform[] | undefined {
  if (typeof z !== "number") return undefined;
  const deep = z === 0 ? [] : matrix3d(1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, z / SP_PER_UNIT.px, 1);
  return [{ kind: "translate", x, y }, ...deep];
}

function scale(x: number, y = x, z = 1): Transform[] {
  return z === 1 ? matrix(x, 0, 0, y) : matrix3d(x, 0, 0, 0, 0, y, 0, 0, 0, 0, z, 0, 0, 0, 0, 1);
}

/** Rodrigues' formula. */
function rotateAbout(axis: readonly number[], turn: number): Transform[] {
  const size = Math.hypot(...axis);
  if (size === 0) return rotate(0);
  const [x, y, z] = axis.map((part) => part / size);
  if (x === 0 && y === 0) return rotate(z * turn);
  const [sin, cos] = [Math.sin(turn), Math.cos(turn)];
  const rest = 1 - cos;
  return matrix3d(
    ...[cos + x * x * rest, x * y * rest + z * sin, x * z * rest - y * sin, 0],
    ...[x * y * rest - z * sin, cos + y * y * rest, y * z * rest + x * sin, 0],
    ...[x * z * rest + y * sin, y * z * rest - x * sin, cos + z * z * rest, 0],
    ...[0, 0, 0, 1],
  );
}

/** The eye is at least one pixel away. */
export function perspectiveMatrix(distance: Sp | "none"): Matrix3d {
  const shortening = distance === "none" ? 0 : -1 / Math.max(1, distance / SP_PER_UNIT.px);
  return [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, shortening, 0, 0, 0, 1];
}

function withArguments<Value>(
  reader: Reader<Value>,
  counts: readonly number[],
  build: (...values: Value[]) => Transform[] | undefined,
): Reader<Transform[]> {
  return map(commaList(reader), (values) => (counts.includes(values.length) ? build(...values) : undefined));
}

const distance = either(nonNegativeLength, keyword("none"));

const transformFunction = call({
  matrix: withArguments(number, [6], (a, b, c, d, x, y) => [
    { kind: "translate", x: Math.round(x * SP_PER_UNIT.px), y: Math.round(y * SP_PER_UNIT.px) },
    ...matrix(a, b, c, d),
  ]),
  matrix3d: withArguments(number, [16], matrix3d),
  translate: withArguments(lengthPercentage, [1, 2], translate),
  translate3d: withArguments(lengthPercentage, [3], translate),
  translatex: withArguments(lengthPercentage, [1], translate),
  translatey: withArguments(lengthPercentage, [1], (y) => translate(0, y)),
  translatez: withArguments(length, [1], (z) => translate(0, 0, z)),
  scale: withArguments(fraction, [1, 2], scale),
  scale3d: withArguments(fraction, [3], scale),
  scalex: withArguments(fraction, [1], (x) => scale(x, 1)),
  scaley: withArguments(fraction, [1], (y) => scale(1, y)),
  scalez: withArguments(fraction, [1], (z) => scale(1, 1, z)),
  rotate: withArguments(angle, [1], rotate),
  rotatex: withArguments(angle, [1], (turn) => rotateAbout([1, 0, 0], turn)),
  rotatey: withArguments(angle, [1], (turn) => rotateAbout([0, 1, 0], turn)),
  rotatez: withArguments(angle, [1], rotate),
  rotate3d(input: Input) {
    const axis = [number, after(",", number), after(",", number)].flatMap((part) => input.read(part) ?? []);
    const turn = input.read(after(",", angle));
    return axis.length === 3 && turn !== undefined ? rotateAbout(axis, turn) : undefined;
  },
  skew: withArguments(angle, [1, 2], skew),
  skewx: withArguments(angle, [1], skew),
  skewy: withArguments(angle, [1], (y) => skew(0, y)),
  perspective: map(distance, (eye) => matrix3d(...perspectiveMatrix(eye))),
});

const axis = either(
  named({ x: [1, 0, 0], y: [0, 1, 0], z: [0, 0, 1] }),
  map(several(number, 3), (parts) => (parts.length === 3 ? parts : undefined)),
);

const rotation = map(anyOrder({ axis, angle }), ({ axis = [0, 0, 1], angle }) =>
  angle === undefined ? undefined : rotateAbout(axis, angle),
);

const transformOrigin: Reader<TransformStyle["transformOrigin"]> = (input) => {
  const flat = input.tokens.slice(0, 2);
  const origin = readAll(flat, input.context, position);
  input.position = flat.length;
  return origin && { ...origin, z: input.read(length) };
};

export const transformLonghands = (): Longhands<TransformStyle> => ({
  transform: own([], listOrNone(map(several(transformFunction), (list) => list.flat()))),
  translate: own([], listOrNone(map(several(lengthPercentage, 3), ([x, y, z]) => translate(x, y, z)))),
  rotate: own([], listOrNone(rotation)),
  scale: own([], listOrNone(map(several(fraction, 3), ([x, y, z]) => scale(x, y, z)))),
  transformOrigin: own(CENTER, transformOrigin),
  transformBox: ownKeyword("view-box", "content-box", "border-box", "fill-box", "stroke-box"),
  transformStyle: ownKeyword("flat", "preserve-3d"),
  perspective: own("none", distance),
  perspectiveOrigin: own(CENTER, position),
  backfaceVisibility: ownKeyword("visible", "hidden"),
  isInDepth: own(false),
  isTransformed: inherited(false),
});
