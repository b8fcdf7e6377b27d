// What the builders of a scene share.
import type { Glue, Run } from "../backend/node/nodes.ts";
import type { Matrix, Rect } from "../backend/paint/matrix.ts";
import type { Picture } from "../image/picture.ts";
import type { Outline } from "./outline.ts";
import type { Item } from "./scene.ts";
import type { Style } from "./style.ts";
import type { SvgElement } from "./tree.ts";
import { parseLength, type Size } from "./values.ts";

export interface TextFont {
  readonly families: readonly string[];
  readonly weight: number;
  readonly slant: "normal" | "italic" | "oblique";
  /** In per cent. */
  readonly stretch: number;
  readonly smallCaps: boolean;
  readonly rightToLeft: boolean;
  /** In ems. */
  readonly letterSpacing: number;
  readonly wordSpacing: number;
}

/** One line of text. Lengths are points at the size `em`, whatever size it will have. */
export interface ShapedText {
  readonly em: number;
  readonly width: number;
  /** From left to right. */
  readonly parts: readonly { readonly node: Run | Glue; readonly x: number }[];
  /** In ems. */
  readonly metrics: { readonly ascent: number; readonly descent: number; readonly xHeight: number };
}

/** What the layers above lend to SVG. */
export interface SvgHost {
  shapeText(text: string, font: TextFont): ShapedText;
  loadImage(address: string): Picture;
  /** The document's, as a BCP 47 tag. */
  readonly language: string;
}

/** An element's surroundings. */
export interface Scope {
  readonly builder: Builder;
  readonly style: Style;
  /** What percentages refer to. */
  readonly viewport: Size;
  /** From the element's coordinates to the outermost ones. */
  readonly matrix: Matrix;
  /** The style of the shape that a marker sits on, or of the `use`, for `context-fill` and `context-stroke`. */
  readonly context?: Style;
  /** Inside a clip path, only geometry counts. */
  readonly clipping?: boolean;
}

export interface Builder {
  readonly host: SvgHost;
  /** Of the outermost coordinates, at the natural size. */
  readonly pixelsPerUnit: number;
  /** Whether there are bitmaps or filters, whose pixels depend on the size at which they are shown. */
  hasPixels: boolean;
  /** Takes the scope of the parent. */
  build(element: SvgElement, outer: Scope): Item | undefined;
  /** The element's own scope. */
  enter(element: SvgElement, outer: Scope): Scope;
  /** The scope of an element that is referred to: it inherits from its own ancestors, not from the one that refers. */
  visit(element: SvgElement, referrer: Scope): Scope;
  /** Builds the children of an element, unless that is under way already. */
  buildChildren(element: SvgElement, scope: Scope): Item | undefined;
  /** Runs `build` unless `element` is being built already, which would never end. */
  guarded(element: SvgElement, build: () => Item | undefined): Item | undefined;
  /** The element at an address such as "#a". */
  find(address: string | undefined): SvgElement | undefined;
  pathData(data: string): Outline;
  /** Counts work against the limit. */
  spend(amount: number): void;
  /** Notes something that is left out, for the one warning. */
  ignore(what: string): void;
  addLink(area: Rect, target: string): void;
}

export type Axis = "x" | "y" | "diagonal";

/** https://www.w3.org/TR/SVG2/coords.html#Units */
export function lengthIn({ viewport, style }: Scope, text: string | undefined, axis: Axis): number | undefined {
  if (text === undefined) return undefined;
  const { width, height } = viewport;
  const whole = axis === "x" ? width : axis === "y" ? height : Math.hypot(width, height) / Math.SQRT2;
  return parseLength(text, whole, style.fontSize);
}

export type Attributes = Pick<ReadonlyMap<string, string>, "get">;

/** The rectangle of `x`, `y`, `width` and `height`. */
export function areaOf(attributes: Attributes, scope: Scope, corner = "0", side = "0"): Rect {
  const read = (name: string, fallback: string, axis: Axis): number =>
    lengthIn(scope, attributes.get(name), axis) ?? lengthIn(scope, fallback, axis) ?? 0;
  return {
    x: read("x", corner, "x"),
    y: read("y", corner, "y"),
    width: read("width", side, "x"),
    height: read("height", side, "y"),
  };
}

/** For `objectBoundingBox` units, in which 100 % is 1. */
export function inUnitSquare(scope: Scope): Scope {
  return { ...scope, viewport: { width: 1, height: 1 } };
}
