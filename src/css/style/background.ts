import type { Color } from "../../backend/paint/color.ts";
import type { Place } from "../../core/errors.ts";
import type { Sp } from "../../core/sp.ts";
import type { LengthPercentage, Point } from "../values/length.ts";
import type { BoxStyle } from "./box.ts";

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
  /** Radians clockwise from "to top", a corner (x is 1 for right, y is 1 for bottom), or the ends of the line. */
  readonly direction:
    | number
    | { readonly x: 1 | -1; readonly y: 1 | -1 }
    | { readonly from: Point; readonly to: Point };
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
/** "border-area" is what the border's lines cover. */
export type ClipArea = BoxArea | "border-area";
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

/** Sides go clockwise from the top. */
export interface BorderImageStyle {
  readonly borderImageSource: Image | "none";
  readonly borderImageSlice: { readonly sides: readonly LengthPercentage[]; readonly fill: boolean };
  /** `times` counts widths of the border. */
  readonly borderImageWidth: readonly (LengthPercentage | { readonly times: number } | "auto")[];
  readonly borderImageOutset: readonly (Sp | { readonly times: number })[];
  readonly borderImageRepeat: { readonly x: BorderRepeat; readonly y: BorderRepeat };
}

export type BorderRepeat = "stretch" | "repeat" | "round" | "space";

/** Lists like those of the background; `maskLayers` puts them together. */
export interface MaskStyle {
  /** The `url()` in `clip-path`, which is painted as a mask. */
  readonly clipSource: Url | undefined;
  readonly maskImage: readonly (Image | "none")[];
  readonly maskPositionX: readonly LengthPercentage[];
  readonly maskPositionY: readonly LengthPercentage[];
  readonly maskSize: readonly BackgroundSize[];
  readonly maskRepeat: readonly { readonly x: Repeat; readonly y: Repeat }[];
  readonly maskOrigin: readonly BoxArea[];
  readonly maskClip: readonly (BoxArea | "no-clip")[];
  readonly maskMode: readonly ("match-source" | "alpha" | "luminance")[];
  readonly maskComposite: readonly ("add" | "subtract" | "intersect" | "exclude")[];
}

export interface MaskLayer extends Omit<BackgroundLayer, "clip"> {
  readonly clip: MaskStyle["maskClip"][number];
  readonly mode: MaskStyle["maskMode"][number];
  readonly composite: MaskStyle["maskComposite"][number];
}

/** Each list has the topmost layer first; `backgroundLayers` puts them together. */
export interface BackgroundStyle extends BorderImageStyle, MaskStyle {
  readonly backgroundColor: Color;
  readonly backgroundImage: readonly (Image | "none")[];
  readonly backgroundPositionX: readonly LengthPercentage[];
  readonly backgroundPositionY: readonly LengthPercentage[];
  readonly backgroundSize: readonly BackgroundSize[];
  readonly backgroundRepeat: readonly { readonly x: Repeat; readonly y: Repeat }[];
  readonly backgroundOrigin: readonly BoxArea[];
  readonly backgroundClip: readonly (BoxArea | "text" | "border-area")[];
  readonly backgroundAttachment: readonly ("scroll" | "fixed" | "local")[];
  /** As CSS spells them. */
  readonly backgroundBlendMode: readonly string[];
  readonly boxShadow: readonly Shadow[];
}

export interface BackgroundLayer {
  readonly image: Image;
  readonly position: Point;
  readonly size: BackgroundSize;
  readonly repeat: { readonly x: Repeat; readonly y: Repeat };
  readonly origin: BoxArea;
  readonly clip: ClipArea;
  /** Whether the image is placed in the page area. */
  readonly fixed: boolean;
  readonly blend: string;
}

const cycle = <Item>(list: readonly Item[], index: number): Item => list[index % list.length];

export const clipsToText = (style: BackgroundStyle): boolean => style.backgroundClip[0] === "text";

function clipArea(style: BackgroundStyle & BoxStyle, index: number): ClipArea {
  const area = cycle(style.backgroundClip, index);
  // What scrolls with the content ends at the padding (https://drafts.csswg.org/css-backgrounds-3/#background-attachment).
  const scrolls = cycle(style.backgroundAttachment, index) === "local" && !/visible|clip/.test(style.overflowY);
  if (scrolls && area === "border-box") return "padding-box";
  return area === "text" ? "border-box" : area;
}

/** The layers that have an image, in painting order: the lowest first. */
export function backgroundLayers(style: BackgroundStyle & BoxStyle): BackgroundLayer[] {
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
      blend: cycle(style.backgroundBlendMode, index),
    });
  });
  return layers.reverse();
}

/** The area that `background-color` fills: that of the lowest layer. */
export function backgroundColorClip(style: BackgroundStyle & BoxStyle): ClipArea {
  return clipArea(style, style.backgroundImage.length - 1);
}

export const hasMask = ({ maskImage, clipSource }: MaskStyle): boolean =>
  clipSource !== undefined || maskImage.length > 1 || maskImage[0] !== "none";

/** Like `backgroundLayers`. */
export function maskLayers(style: MaskStyle): MaskLayer[] {
  const layerAt = (image: Image, index: number): MaskLayer => ({
    image,
    position: { x: cycle(style.maskPositionX, index), y: cycle(style.maskPositionY, index) },
    size: cycle(style.maskSize, index),
    repeat: cycle(style.maskRepeat, index),
    origin: cycle(style.maskOrigin, index),
    clip: cycle(style.maskClip, index),
    fixed: false,
    blend: "normal",
    mode: cycle(style.maskMode, index),
    composite: cycle(style.maskComposite, index),
  });
  const layers = style.maskImage.flatMap((image, index) => (image === "none" ? [] : layerAt(image, index))).reverse();
  return style.clipSource ? [...layers, { ...CLIP_LAYER, image: style.clipSource }] : layers;
}

const CLIP_LAYER: Omit<MaskLayer, "image"> = {
  position: { x: 0, y: 0 },
  size: "cover",
  repeat: { x: "no-repeat", y: "no-repeat" },
  origin: "border-box",
  clip: "border-box",
  fixed: false,
  blend: "normal",
  mode: "alpha",
  composite: "intersect",
};
