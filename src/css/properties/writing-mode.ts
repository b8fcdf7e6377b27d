import { PHYSICAL, type WritingModeStyle } from "../style/writing-mode.ts";
import type { Reader } from "../values/input.ts";
import { integerFrom } from "../values/numeric.ts";
import { either, keyword, named } from "../values/readers.ts";
import { alias, inherited, type Longhands, own, type Shorthands } from "./definition.ts";

const writingMode = either(
  keyword("horizontal-tb", "vertical-rl", "vertical-lr", "sideways-rl", "sideways-lr"),
  // https://drafts.csswg.org/css-writing-modes-4/#svg-writing-mode-css
  named({
    lr: PHYSICAL,
    "lr-tb": PHYSICAL,
    rl: PHYSICAL,
    "rl-tb": PHYSICAL,
    tb: "vertical-rl",
    "tb-rl": "vertical-rl",
  }),
);

const digits: Reader<number> = (input) => {
  if (!input.read(keyword("digits"))) return undefined;
  const count = input.read(integerFrom(2)) ?? 2;
  return count <= 4 ? count : undefined;
};

/** The prefixed spellings are those of Japanese e-books. */
export const writingModeLonghands = (): Longhands<WritingModeStyle> => ({
  writingMode: inherited(PHYSICAL, writingMode),
  textOrientation: inherited(
    "mixed",
    either(keyword("mixed", "upright", "sideways"), named({ "sideways-right": "sideways", "vertical-right": "mixed" })),
  ),
  textCombineUpright: inherited("none", either(keyword("none", "all"), named({ horizontal: "all" }), digits)),
  axes: inherited(PHYSICAL),
  scrollport: inherited(undefined),
  orthogonalRoom: own(undefined),
});

export const writingModeShorthands = (): Shorthands => ({
  "-epub-writing-mode": alias("writing-mode"),
  "-epub-text-orientation": alias("text-orientation"),
  "-epub-text-combine": alias("text-combine-upright"),
  "-webkit-text-combine": alias("text-combine-upright"),
});
