// Paper shows animations when they have ended, so all that counts is which of them keep their last frame.

import type { AnimationStyle } from "../style/box.ts";
import type { Token } from "../syntax/tokens.ts";
import type { Input, Reader } from "../values/input.ts";
import { commaList, customName, either, keyword, map, several, string } from "../values/readers.ts";
import { joinLayers } from "./background.ts";
import { captured, type Longhands, own, type Shorthand } from "./definition.ts";

const name = either(keyword("none"), customName(), string);
const fillMode = keyword("none", "forwards", "backwards", "both");
const direction = keyword("normal", "reverse", "alternate", "alternate-reverse");

export const animationLonghands = (): Longhands<AnimationStyle> => ({
  animationName: own([], commaList(name)),
  animationFillMode: own(["none"], commaList(fillMode)),
  animationDirection: own(["normal"], commaList(direction)),
});

/** Times, counts and easings. */
const timing: Reader<unknown> = either(
  keyword(
    "linear",
    "ease",
    "ease-in",
    "ease-out",
    "ease-in-out",
    "step-start",
    "step-end",
    "infinite",
    "running",
    "paused",
    "auto",
  ),
  (input: Input) => {
    const type = input.next()?.type;
    return type === "number" || type === "function" || undefined;
  },
);

export const animation = (): Shorthand => ({
  longhands: ["animation-name", "animation-fill-mode", "animation-direction"],
  split(input) {
    const part = either(
      map(timing, () => ({})),
      map(captured(keyword("none")), () => ({})),
      map(captured(fillMode), (fill) => ({ fill })),
      map(captured(direction), (way) => ({ way })),
      map(captured(name), (named) => ({ named })),
    );
    const all = commaList(
      map(several(part), (parts): Partial<Record<string, readonly Token[]>> => Object.assign({}, ...parts)),
    )(input);
    return (
      all &&
      [
        ["named", "none"],
        ["fill", "none"],
        ["way", "normal"],
      ].map(([key, missing]) =>
        joinLayers(
          all.map((one) => one[key]),
          missing,
        ),
      )
    );
  },
});
