// Basic shapes (https://drafts.csswg.org/css-shapes-1/#basic-shape-functions).
import { clockwise } from "../properties/definition.ts";
import type { BasicShape, ShapeRadius } from "../style/box.ts";
import type { Input, Reader } from "./input.ts";
import type { Point } from "./length.ts";
import { lengthPercentage, nonNegativeLengthPercentage } from "./numeric.ts";
import { CENTER, position } from "./position.ts";
import { after, call, commaList, either, keyword, map, several, string } from "./readers.ts";

const radius: Reader<ShapeRadius> = either(nonNegativeLengthPercentage, keyword("closest-side", "farthest-side"));
const vertex: Reader<Point> = map(several(lengthPercentage, 2), ([x, y]) => (y === undefined ? undefined : { x, y }));

function round(kind: "circle" | "ellipse"): Reader<BasicShape> {
  return (input) => {
    const [x = "closest-side", y = x] = input.read(several(radius, kind === "circle" ? 1 : 2)) ?? [];
    const center = input.skipKeyword("at") ? position(input) : CENTER;
    return center && { kind, x, y, center };
  };
}

const inset: Reader<BasicShape> = map(clockwise(lengthPercentage), (sides, input) => {
  const across = input.skipKeyword("round") ? input.read(clockwise(nonNegativeLengthPercentage)) : [0, 0, 0, 0];
  const down = input.read(after("/", clockwise(nonNegativeLengthPercentage))) ?? across;
  return across && down && { kind: "inset", sides, radii: across.map((x, corner) => ({ x, y: down[corner] })) };
});

function fillRule(input: Input): "nonzero" | "evenodd" {
  const rule = input.read(keyword("nonzero", "evenodd"));
  if (rule) input.skipDelim(",");
  return rule ?? "nonzero";
}

export const basicShape: Reader<BasicShape> = call<BasicShape>({
  circle: round("circle"),
  ellipse: round("ellipse"),
  inset,
  polygon(input) {
    const [rule, points] = [fillRule(input), input.read(commaList(vertex))];
    return points && { kind: "polygon", rule, points };
  },
  path(input) {
    const [rule, data] = [fillRule(input), input.read(string)];
    return data === undefined ? undefined : { kind: "path", rule, data };
  },
});
