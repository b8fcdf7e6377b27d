import type { LengthPercentage } from "../values/length.ts";
import type { Image } from "./background.ts";
import type { BasicShape } from "./box.ts";

export const SHAPE_BOXES = ["margin-box", "border-box", "padding-box", "content-box"] as const;

export type ShapeOutside =
  /** Without a shape, it is the box itself, with its round corners. */
  { readonly shape: BasicShape | undefined; readonly box: (typeof SHAPE_BOXES)[number] } | { readonly image: Image };

/** https://drafts.csswg.org/css-shapes-1/ */
export interface ShapeStyle {
  readonly shapeOutside: ShapeOutside | "none";
  readonly shapeMargin: LengthPercentage;
  readonly shapeImageThreshold: number;
}
