import type { Sp } from "../../core/sp.ts";
import type { LengthPercentage, Point } from "../values/length.ts";

/** Sixteen numbers in the order of `matrix3d()`: column by column. */
export type Matrix3d = readonly number[];

/** `translate` keeps its percentages of the reference box; all else is a matrix, in pixels. The y axis points down. */
export type Transform =
  | { readonly kind: "translate"; readonly x: LengthPercentage; readonly y: LengthPercentage }
  | { readonly kind: "matrix"; readonly a: number; readonly b: number; readonly c: number; readonly d: number }
  | { readonly kind: "matrix3d"; readonly matrix: Matrix3d };

export interface TransformStyle {
  /** `translate`, `rotate`, `scale` and `transform` together, outermost first. */
  readonly transform: readonly Transform[];
  readonly translate: readonly Transform[];
  readonly rotate: readonly Transform[];
  readonly scale: readonly Transform[];
  readonly transformOrigin: Point & { readonly z?: Sp };
  readonly transformBox: "view-box" | "content-box" | "border-box" | "fill-box" | "stroke-box";
  readonly transformStyle: "flat" | "preserve-3d";
  readonly perspective: Sp | "none";
  readonly perspectiveOrigin: Point;
  readonly backfaceVisibility: "visible" | "hidden";
  /** Whether the parent gives the box perspective, or keeps its depth. */
  readonly isInDepth: boolean;
  /** Whether the box or an ancestor has a transform. */
  readonly isTransformed: boolean;
}
