import type { Sp } from "../../core/sp.ts";
import { CONTAIN, type ContainmentStyle } from "../style/containment.ts";
import type { Reader } from "../values/input.ts";
import { nonNegativeLength } from "../values/numeric.ts";
import {
  after,
  anyOrder,
  commaList,
  customName,
  either,
  keyword,
  listOrNone,
  map,
  named,
  several,
} from "../values/readers.ts";
import { inherited, type Longhands, own, ownKeyword, type Shorthands, twoValues } from "./definition.ts";

const kinds = anyOrder({
  size: named({ size: CONTAIN.size, "inline-size": CONTAIN.inlineSize }),
  layout: named({ layout: CONTAIN.layout }),
  paint: named({ paint: CONTAIN.paint }),
  style: named({ style: CONTAIN.style }),
});

const CONTENT = CONTAIN.layout | CONTAIN.paint | CONTAIN.style;

const contain = either(
  named({ none: 0, content: CONTENT, strict: CONTENT | CONTAIN.size }),
  map(kinds, ({ size = 0, layout = 0, paint = 0, style = 0 }) => size | layout | paint | style),
);

/** `auto` asks for the size that the box had before, and on paper it has had none. */
const intrinsicLength: Reader<Sp | "none"> = (input) => {
  input.skipKeyword("auto");
  return input.read(either(nonNegativeLength, keyword("none")));
};

const willChange = map(commaList(customName()), (names) => {
  const some = (pattern: RegExp): boolean => names.some((name) => pattern.test(name));
  if (some(/^(?:transform(?:-style)?|translate|rotate|scale|perspective|(?:backdrop-)?filter|contain)$/i))
    return "containing-block";
  return some(/^(?:opacity|isolation|mix-blend-mode|clip-path|mask(?:-image)?)$/i) ? "stacking-context" : "auto";
});

export const containmentLonghands = (): Longhands<ContainmentStyle> => ({
  queryContainer: inherited(undefined),
  contain: own(0, contain),
  containIntrinsicWidth: own("none", intrinsicLength),
  containIntrinsicHeight: own("none", intrinsicLength),
  contentVisibility: ownKeyword("visible", "auto", "hidden"),
  containerType: ownKeyword("normal", "size", "inline-size"),
  containerName: own([], listOrNone(several(customName("none", "and", "or", "not")))),
  willChange: own("auto", willChange),
});

export const containmentShorthands = (): Shorthands => ({
  "contain-intrinsic-size": twoValues("contain-intrinsic-width", "contain-intrinsic-height"),
  container: {
    longhands: ["container-name", "container-type"],
    split(input, tokensOf) {
      const name = input.read(tokensOf("container-name"));
      return name && [name, input.read(after("/", tokensOf("container-type")))];
    },
  },
});
