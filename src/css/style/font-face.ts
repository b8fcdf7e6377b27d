import type { Place } from "../../core/errors.ts";
import type { Palette } from "../../font/palettes.ts";
import type { Url } from "./background.ts";
import type { TagValues } from "./text.ts";

export type Range = readonly [least: number, most: number];

export type FontSource = Url | { readonly kind: "local"; readonly name: string };

/** An `@font-face` rule. */
export interface FontFaceRule {
  readonly family: string;
  /** To be tried in order. Formats that cannot be read (EOT, SVG) are left out. */
  readonly sources: readonly FontSource[];
  /** Where these three are `undefined`, the rule does not say. */
  readonly weight: Range | undefined;
  readonly stretch: Range | undefined;
  readonly style: "normal" | "italic" | "oblique" | undefined;
  readonly unicodeRange: readonly Range[] | undefined;
  readonly features: TagValues;
  readonly variations: TagValues;
  /** `size-adjust` as a factor. */
  readonly sizeAdjust: number;
  readonly place: Place;
}

/** An `@font-palette-values` rule. */
export interface FontPaletteRule extends Palette {
  readonly name: string;
  readonly families: readonly string[];
}
