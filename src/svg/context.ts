// What the builders of a scene share.

import type { Glue, Run } from "../backend/node/nodes.ts";
import type { Matrix, Rect } from "../backend/paint/matrix.ts";
import type { Painter } from "../backend/paint/painter.ts";
import type { Picture } from "../image/picture.ts";
import type { Draw, FilterMode, FilterStep } from "./filters/filtering.ts";
import type { Outline } from "./outline.ts";
import type { Item } from "./scene.ts";
import type { Style } from "./style.ts";
import type { SourceElement, SvgElement } from "./tree.ts";
import { parseLength, type Size } from "./values.ts";

export interface TextFont {
  readonly families: readonly string[];
  readonly weight: number;
  readonly slant: "normal" | "italic" | "oblique";
  /** In per cent. */
  readonly stretch: number;
  readonly smallCaps: boolean;
  /** In HarfBuzz's syntax. */
  readonly features: readonly string[];
  readonly language: string | undefined;
  /** Of glyphs in a line that runs down. */
  readonly orientation: "mixed" | "upright" | "sideways" | undefined;
  /** In ems. */
  readonly letterSpacing: number;
  readonly wordSpacing: number;
}

export interface TextDirection {
  readonly rightToLeft: boolean;
  /** Whether it holds for all characters, whatever their own. */
  readonly overrides: boolean;
}

/** Part of a line. Lengths are points at the size `em`, whatever size it will have. */
export interface ShapedText {
  /** The piece that it comes from. */
  readonly index: number;
  readonly em: number;
  readonly width: number;
  /** From left to right. */
  readonly parts: readonly { readonly node: Run | Glue; readonly x: number }[];
  /** In ems. */
  readonly metrics: Readonly<
    Record<
      "ascent" | "descent" | "xHeight" | "underline" | "strikeout" | "thickness" | "subscript" | "superscript",
      number
    >
  >;
}

/** What the layers above lend to SVG. */
export interface SvgHost {
  /** Sets the pieces as one line, and gives its parts from left to right. */
  shapeText(pieces: readonly { text: string; font: TextFont }[], direction: TextDirection): ShapedText[];
  /** These three throw a `BagError` for a file that cannot be read. */
  loadImage(address: string): Picture;
  readSheet(address: string): string;
  readSvg(address: string): SourceElement;
  /** Takes an `@font-face` rule. */
  addFonts(rule: string): void;
  paintFiltered(painter: Painter, steps: readonly FilterStep[], draw: Draw, mode: FilterMode): void;
  /** What a `foreignObject` holds, in points from its top left corner, with y upwards. */
  layOutHtml(
    element: SvgElement,
    style: Style,
    size: Size,
    sheets: readonly string[],
  ): Omit<Item, "bounds"> | undefined;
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
  /** The shape that a marker sits on, or the `use`, for `context-fill` and `context-stroke`. */
  readonly context?: { readonly scope: Scope; bounds(): Rect | undefined };
  /** Inside a group that starts a background for filters: what has been drawn so far, in the outermost coordinates. */
  readonly backdrop?: Item[];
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
  guarded<Result>(element: SvgElement, build: () => Result): Result | undefined;
  isOpen(element: SvgElement): boolean;
  /** Applies the filter, clip path, mask, opacity and blend mode of the scope's element. */
  withEffects(content: Item | undefined, scope: Scope): Item | undefined;
  /** Gives nothing, and notes it, if the file cannot be read. */
  orIgnore<Result>(address: string, read: () => Result): Result | undefined;
  /** Whether a missing image is left out, as it is in HTML, or is an error. */
  readonly isLenient: boolean;
  readonly styleSheets: readonly string[];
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
