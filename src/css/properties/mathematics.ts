// https://www.w3.org/TR/mathml-core/#css-extensions-for-math-layout
import { clamp } from "../../core/numbers.ts";
import type { Sp } from "../../core/sp.ts";
import type { MathematicsStyle } from "../style/mathematics.ts";
import type { Reader } from "../values/input.ts";
import { integer } from "../values/numeric.ts";
import { call, either, keyword, map } from "../values/readers.ts";
import { inherited, inheritedKeyword, type Longhands } from "./definition.ts";

const STEP = 0.71;
const MOST_DEPTH = 127;

const depth: Reader<number> = either(
  map(keyword("auto-add"), (_, { context: { parent } }) => parent.mathDepth + Number(parent.mathStyle === "compact")),
  map(call({ add: integer }), (step, { context }) => context.parent.mathDepth + step),
  integer,
);

export const mathematicsLonghands = (): Longhands<MathematicsStyle> => ({
  mathStyle: inheritedKeyword("normal", "compact"),
  mathShift: inheritedKeyword("normal", "compact"),
  mathDepth: inherited(
    0,
    map(depth, (value) => clamp(value, -MOST_DEPTH, MOST_DEPTH)),
  ),
});

/** `font-size: math`. The parent's font may name the sizes of the first two depths. */
export const mathFontSize: Reader<Sp> = map(keyword("math"), (_, { context }) => {
  const { parent, style } = context;
  if (style.mathDepth === parent.mathDepth) return style.fontSize;
  const [first, second] = context.scriptScales?.() ?? [STEP, STEP * STEP];
  const scaleAt = (level: number): number =>
    level <= 0 ? STEP ** level : level === 1 ? first : second * STEP ** (level - 2);
  return Math.round((style.fontSize * scaleAt(style.mathDepth)) / scaleAt(parent.mathDepth));
});
