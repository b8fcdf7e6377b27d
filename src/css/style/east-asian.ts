// Ruby, emphasis marks and the spacing of Chinese and Japanese.
import type { Color } from "../../backend/paint/color.ts";

export interface EastAsianStyle {
  /** What `display` makes of an inline box in ruby. */
  readonly rubyRole: "none" | "container" | "base" | "annotation" | "annotations";
  readonly rubyPosition: "alternate" | "over" | "under";
  readonly rubyAlign: "space-around" | "space-between" | "center" | "start";
  readonly rubyOverhang: "auto" | "none";
  /** Without a shape, it depends on the writing mode. */
  readonly textEmphasisStyle:
    | "none"
    | { readonly mark: string }
    | {
        readonly isOpen: boolean;
        readonly shape: "dot" | "circle" | "double-circle" | "triangle" | "sesame" | undefined;
      };
  /** Left out, it is `color`. */
  readonly textEmphasisColor: Color | undefined;
  readonly textEmphasisPosition: "auto" | { readonly isOver: boolean; readonly isRight: boolean };
  readonly textSpacingTrim: "normal" | "space-all" | "space-first" | "trim-start" | "trim-both";
  readonly textAutospace: "none" | "alpha" | "numeric" | "both";
  readonly wordSpaceTransform: "none" | "space" | "ideographic-space";
}
