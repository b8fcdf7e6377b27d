declare module "bag:frontend" {
  import type { Dimension, ScaledPoint } from "bag:bag";
  import type { Box, ImageNode } from "bag:node";

  interface Placeables {
    canvas: Canvas;
  }

  export type Point = readonly [x: Dimension, y: Dimension];
  export type FillRule = "nonzero" | "evenodd";

  /** A blend of colours, to fill or stroke with. It lies in the coordinates in which it is painted. */
  export interface Gradient {
    readonly [Symbol.toStringTag]: "Gradient";
  }

  export interface GradientOptions {
    /** Two or more. Plain colours are spaced evenly; offsets run from 0 to 1. */
    stops: readonly (ColorValue | { offset: number; color: ColorValue })[];
    /** What lies past the ends. The default is "pad". */
    spread?: "pad" | "repeat" | "reflect";
  }

  /**
   * A vector drawing. The origin is its lower left corner and y points up. Angles are degrees, anticlockwise.
   * Shapes add to the path; the first shape after `fill`, `stroke` or `clip` starts a new one.
   */
  export interface Canvas {
    readonly width: ScaledPoint;
    readonly height: ScaledPoint;
    /** Starts a new part of the path. */
    move_to(x: Dimension, y: Dimension): this;
    /** A straight line from the current point. */
    line_to(x: Dimension, y: Dimension): this;
    /** A cubic Bézier curve: two control points, then the end. */
    curve_to(x1: Dimension, y1: Dimension, x2: Dimension, y2: Dimension, x: Dimension, y: Dimension): this;
    /** An arc around a centre, joined to the current point by a line. It runs clockwise if `to` is less than `from`. */
    arc(x: Dimension, y: Dimension, radius: Dimension, from: number, to: number): this;
    /** A line back to the start of this part of the path. */
    close_path(): this;
    /** A line between two points. */
    line(x1: Dimension, y1: Dimension, x2: Dimension, y2: Dimension): this;
    /** A rectangle, from its lower left corner. */
    rect(x: Dimension, y: Dimension, width: Dimension, height: Dimension): this;
    /** Takes one radius, or four: top left, top right, bottom right, bottom left. */
    rounded_rect(
      x: Dimension,
      y: Dimension,
      width: Dimension,
      height: Dimension,
      radius: Dimension | readonly Dimension[],
    ): this;
    /** A circle around a centre. */
    circle(x: Dimension, y: Dimension, radius: Dimension): this;
    /** An ellipse around a centre. */
    ellipse(x: Dimension, y: Dimension, radius_x: Dimension, radius_y: Dimension): this;
    /** A closed shape through the points. */
    polygon(points: readonly Point[]): this;
    /** SVG path data, in points and with y upwards. */
    path(data: string): this;
    /** Fills the path, by default with `fill_color`. */
    fill(paint?: ColorValue | Gradient | null, rule?: FillRule): this;
    /** Strokes the path, by default with `stroke_color` and `line_width`. */
    stroke(paint?: ColorValue | Gradient | null, width?: Dimension): this;
    /** Keeps what follows inside the path, until `restore`. */
    clip(rule?: FillRule): this;
    /** Puts the top left corner of a box, image, table or other canvas at the point. */
    place(x: Dimension, y: Dimension, box: Box | Placeables[keyof Placeables]): this;
    /** Black at first. */
    fill_color(paint: ColorValue | Gradient): this;
    /** Black at first. */
    stroke_color(paint: ColorValue | Gradient): this;
    /** From 0 to 1, for all that follows, placed boxes included. */
    opacity(value: number): this;
    /** 1pt at first. */
    line_width(width: Dimension): this;
    /** "butt" at first. */
    line_cap(cap: "butt" | "round" | "square"): this;
    /** "miter" at first. */
    line_join(join: "miter" | "round" | "bevel"): this;
    /** The longest point of a corner, in line widths. 10 at first. */
    miter_limit(limit: number): this;
    /** The lengths of dashes and gaps in turn. An empty array gives solid lines. */
    dash(pattern: readonly Dimension[], offset?: Dimension): this;
    /** Moves the origin. */
    translate(x: Dimension, y: Dimension): this;
    /** Scales about the origin. */
    scale(x: number, y?: number): this;
    /** Turns about a point, by default the origin. */
    rotate(degrees: number, x?: Dimension, y?: Dimension): this;
    /** Applies a matrix, in PDF's order. */
    transform(a: number, b: number, c: number, d: number, x: Dimension, y: Dimension): this;
    /** Remembers the coordinates, the clip and all settings. */
    save(): this;
    /** Goes back to the last `save`. */
    restore(): this;
  }

  export interface BarcodeOptions extends TagSettings {
    type: "ean13" | "code128" | "qr" | "datamatrix";
    /** An EAN-13 has 12 digits, or 13 with the check digit. */
    value: string | number;
    /** With the quiet zones. */
    width?: Dimension;
    /** With the text. */
    height?: Dimension;
    /** How much damage a QR code survives: 7, 15, 25 or 30 per cent. The default is "M". */
    eclevel?: "L" | "M" | "Q" | "H";
    /** The margin, in modules. The default is what the type's standard asks for. */
    quiet_zone?: number;
    /** Prints the value below the bars. The default is true for EAN-13 and false for Code 128. */
    show_text?: boolean;
    color?: ColorValue;
    /** By default, what lies behind shows through. */
    background?: ColorValue;
  }

  /** An empty drawing of this size. */
  export function canvas(width: Dimension, height: Dimension): Canvas;
  /** A gradient along a line. */
  export function linear_gradient(options: GradientOptions & { from: Point; to: Point }): Gradient;
  /** A gradient from `focus`, by default the centre, out to a circle. */
  export function radial_gradient(
    options: GradientOptions & { center: Point; radius: Dimension; focus?: Point },
  ): Gradient;
  /** A barcode, as vectors. Throws if the type cannot hold the value. */
  export function barcode(options: BarcodeOptions): ImageNode;
}
