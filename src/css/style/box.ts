import type { Color } from "../../backend/paint/color.ts";
import type { Sp } from "../../core/sp.ts";
import type { LengthPercentage, Point } from "../values/length.ts";
import type { ContainmentStyle } from "./containment.ts";
import type { Filter } from "./filter.ts";
import type { ShapeStyle } from "./shapes.ts";
import type { TransformStyle } from "./transform.ts";

/** Already blockified for the root, floats, absolutely positioned boxes, and flex and grid items. */
export type Display =
  | "none"
  | "contents"
  | "block"
  | "flow-root"
  | "list-item"
  | "inline"
  | "inline-block"
  | "flex"
  | "inline-flex"
  | "grid"
  | "inline-grid"
  | "math"
  | "inline-math"
  | "table"
  | "inline-table"
  | "table-caption"
  | "table-header-group"
  | "table-row-group"
  | "table-footer-group"
  | "table-row"
  | "table-cell"
  | "table-column-group"
  | "table-column";

/** `fit-content()` is a keyword too, which holds the percentage and the offset of its argument. */
export type IntrinsicSize =
  "min-content" | "max-content" | "fit-content" | `fit-content ${number} ${number}` | "stretch";
export type Size = LengthPercentage | "auto" | IntrinsicSize;
export type MaxSize = LengthPercentage | "none" | IntrinsicSize;
export type Offset = LengthPercentage | "auto";
export type Overflow = "visible" | "hidden" | "clip" | "scroll" | "auto";

export type BorderStyle =
  "none" | "hidden" | "solid" | "dotted" | "dashed" | "double" | "groove" | "ridge" | "inset" | "outset";

export interface AspectRatio {
  /** Width over height. */
  readonly ratio: number;
  /** Whether an image's own ratio comes first. */
  readonly auto: boolean;
}

export type ShapeRadius = LengthPercentage | "closest-side" | "farthest-side";

/** Percentages are of the border box. Sides and corners go clockwise, from the top and from the top left. */
export type BasicShape =
  | { readonly kind: "circle" | "ellipse"; readonly x: ShapeRadius; readonly y: ShapeRadius; readonly center: Point }
  | { readonly kind: "inset"; readonly sides: readonly LengthPercentage[]; readonly radii: readonly Point[] }
  | { readonly kind: "polygon"; readonly rule: "nonzero" | "evenodd"; readonly points: readonly Point[] }
  | { readonly kind: "path"; readonly rule: "nonzero" | "evenodd"; readonly data: string };

export interface AnimationStyle {
  readonly animationName: readonly string[];
  readonly animationFillMode: readonly ("none" | "forwards" | "backwards" | "both")[];
  readonly animationDirection: readonly ("normal" | "reverse" | "alternate" | "alternate-reverse")[];
}

/** The first draft of flex layout, which `display: -webkit-box` keeps alive. The fields of flex layout are set from it. */
export interface LegacyBoxStyle {
  readonly isLegacyBox: boolean;
  readonly boxOrient: "horizontal" | "vertical" | "inline-axis" | "block-axis";
  readonly boxDirection: "normal" | "reverse";
  readonly boxPack: "flex-start" | "flex-end" | "center" | "space-between";
  readonly boxAlign: "flex-start" | "flex-end" | "center" | "baseline" | "stretch";
  readonly boxFlex: number;
  readonly boxOrdinalGroup: number;
}

/** Logical properties and values are already mapped to these physical ones. */
export interface BoxStyle extends ContainmentStyle, LegacyBoxStyle, AnimationStyle {
  readonly display: Display;
  /** Whether `display` was inline-level before blockification, for the static position. */
  readonly wasInline: boolean;
  /** Whether `display` has `list-item`, which may go with `inline` or `flow-root`. */
  readonly isListItem: boolean;
  /** Whether the font size follows from a keyword such as `medium`, and from no length. */
  readonly hasDefaultSize: boolean;
  readonly zoom: number;
  /** With that of the ancestors. All lengths of the style are multiplied by it already. */
  readonly effectiveZoom: number;
  /** The most lines that a paragraph shows. */
  readonly lineClamp: number | "none";
  readonly boxSizing: "content-box" | "border-box";
  readonly width: Size;
  readonly height: Size;
  readonly minWidth: Size;
  readonly minHeight: Size;
  readonly maxWidth: MaxSize;
  readonly maxHeight: MaxSize;
  readonly aspectRatio: AspectRatio | "auto";
  readonly marginTop: Offset;
  readonly marginRight: Offset;
  readonly marginBottom: Offset;
  readonly marginLeft: Offset;
  readonly paddingTop: LengthPercentage;
  readonly paddingRight: LengthPercentage;
  readonly paddingBottom: LengthPercentage;
  readonly paddingLeft: LengthPercentage;
  /** If either axis is not `visible` or `clip`, neither is. */
  readonly overflowX: Overflow;
  readonly overflowY: Overflow;
  readonly visibility: "visible" | "hidden" | "collapse";
  readonly opacity: number;
  readonly objectFit: "fill" | "contain" | "cover" | "none" | "scale-down";
  readonly objectPosition: Point;
  /** Image pixels per CSS pixel. */
  readonly imageResolution: number | "from-image";
  /** In place of `--image-dpi` and `--jpeg-quality`. A dpi of 0 keeps all pixels. */
  readonly bagImageDpi: number | "auto";
  readonly bagJpegQuality: number | "auto";
}

export interface PositionStyle extends TransformStyle, ShapeStyle {
  readonly position: "static" | "relative" | "absolute" | "fixed" | "running";
  /** The name in `position: running(name)`. */
  readonly runningName: string | undefined;
  /** `position: sticky`, which computes to `relative`. */
  readonly sticky: boolean;
  readonly top: Offset;
  readonly right: Offset;
  readonly bottom: Offset;
  readonly left: Offset;
  readonly zIndex: number | "auto";
  readonly float: "none" | "left" | "right" | "top" | "bottom" | "footnote";
  readonly clear: "none" | "left" | "right" | "both";
  /** `clip: rect(…)` of an absolutely positioned box: top, right, bottom, left, all from its top left corner. */
  readonly clip: readonly (Sp | "auto")[] | "auto";
  readonly clipPath: BasicShape | "none";
  /** As CSS spells it. */
  readonly mixBlendMode: string;
  readonly filter: readonly Filter[];
  readonly isolation: "auto" | "isolate";
}

export interface BorderStyles {
  /** Widths are 0 where the style is `none` or `hidden`. */
  readonly borderTopWidth: Sp;
  readonly borderRightWidth: Sp;
  readonly borderBottomWidth: Sp;
  readonly borderLeftWidth: Sp;
  readonly borderTopStyle: BorderStyle;
  readonly borderRightStyle: BorderStyle;
  readonly borderBottomStyle: BorderStyle;
  readonly borderLeftStyle: BorderStyle;
  readonly borderTopColor: Color;
  readonly borderRightColor: Color;
  readonly borderBottomColor: Color;
  readonly borderLeftColor: Color;
  readonly borderTopLeftRadius: Point;
  readonly borderTopRightRadius: Point;
  readonly borderBottomRightRadius: Point;
  readonly borderBottomLeftRadius: Point;
  readonly outlineWidth: Sp;
  readonly outlineStyle: BorderStyle;
  readonly outlineColor: Color;
  readonly outlineOffset: Sp;
}
