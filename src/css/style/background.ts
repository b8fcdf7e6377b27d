import type { Color } from "../../backend/paint/color.ts";
import type { Place } from "../../core/errors.ts";
import type { Sp } from "../../core/sp.ts";
import type { LengthPercentage, Point } from "../values/length.ts";

/** Read it with `files.read(url, { from, place })`. */
export interface Url {
  readonly kind: "url";
  readonly url: string;
  /** The style sheet or document that names it. */
  readonly from: string | undefined;
  readonly place: Place;
}

export interface ColorStop {
  /** A transition hint has none. */
  readonly color: Color | undefined;
  readonly position: LengthPercentage | undefined;
}

export interface LinearGradient {
  readonly kind: "linear-gradient";
  readonly repeating: boolean;
  /** Radians clockwise from "to top", or a corner: x is 1 for right, y is 1 for bottom. */
  readonly direction: number | { readonly x: 1 | -1; readonly y: 1 | -1 };
  readonly stops: readonly ColorStop[];
}

export interface RadialGradient {
  readonly kind: "radial-gradient";
  readonly repeating: boolean;
  readonly shape: "circle" | "ellipse";
  readonly size: "closest-side" | "closest-corner" | "farthest-side" | "farthest-corner" | Point;
  readonly center: Point;
  readonly stops: readonly ColorStop[];
}

export interface ConicGradient {
  readonly kind: "conic-gradient";
  readonly repeating: boolean;
  /** Radians clockwise from the top. */
  readonly from: number;
  readonly center: Point;
  /** Their positions are percentages of a turn. */
  readonly stops: readonly ColorStop[];
}

export type Gradient = LinearGradient | RadialGradient;
export type Image = Url | Gradient | ConicGradient;

export type BoxArea = "border-box" | "padding-box" | "content-box";
export type Repeat = "repeat" | "no-repeat" | "space" | "round";
export type BackgroundSize =
  "cover" | "contain" | { readonly x: LengthPercentage | "auto"; readonly y: LengthPercentage | "auto" };

export interface Shadow {
  readonly x: Sp;
  readonly y: Sp;
  readonly blur: Sp;
  readonly spread: Sp;
  readonly color: Color;
  readonly inset: boolean;
}

/** Each list has the topmost layer first; `backgroundLayers` puts them together. */
export interface BackgroundStyle {
  readonly backgroundColor: Color;
  readonly backgroundImage: readonly (Image | "none")[];
  readonly backgroundPositionX: readonly LengthPercentage[];
  readonly backgroundPositionY: readonly LengthPercentage[];
  readonly backgroundSize: readonly BackgroundSize[];
  readonly backgroundRepeat: readonly { readonly x: Repeat; readonly y: Repeat }[];
  readonly backgroundOrigin: readonly BoxArea[];
  readonly backgroundClip: readonly (BoxArea | "text")[];
  readonly backgroundAttachment: readonly ("scroll" | "fixed" | "local")[];
  readonly boxShadow: readonly Shadow[];
}

export interface BackgroundLayer {
  readonly image: Image;
  readonly position: Point;
  readonly size: BackgroundSize;
  readonly repeat: { readonly x: Repeat; readonly y: Repeat };
  readonly origin: BoxArea;
  readonly clip: BoxArea;
  /** Whether the image is placed in the page area. */
  readonly fixed: boolean;
}

const cycle = <Item>(list: readonly Item[], index: number): Item => list[index % list.length];

export const clipsToText = (style: BackgroundStyle): boolean => style.backgroundClip[0] === "text";

function clipArea(style: BackgroundStyle, index: number): BoxArea {
  const area = cycle(style.backgroundClip, index);
  return area === "text" ? "border-box" : area;
}

/** The layers that have an image, in painting order: the lowest first. */
export function backgroundLayers(style: BackgroundStyle): BackgroundLayer[] {
  const layers: BackgroundLayer[] = [];
  style.backgroundImage.forEach((image, index) => {
    if (image === "none") return;
    layers.push({
      image,
      position: { x: cycle(style.backgroundPositionX, index), y: cycle(style.backgroundPositionY, index) },
      size: cycle(style.backgroundSize, index),
      repeat: cycle(style.backgroundRepeat, index),
      origin: cycle(style.backgroundOrigin, index),
      clip: clipArea(style, index),
      fixed: cycle(style.backgroundAttachment, index) === "fixed",
    });
  });
  return layers.reverse();
}

/** The area that `background-color` fills: that of the lowest layer. */
export function backgroundColorClip(style: BackgroundStyle): BoxArea {
  return clipArea(style, style.backgroundImage.length - 1);
}
