/** Components and alpha run from 0 to 1. Colours are immutable. */
export type Color = ProcessColor | SpotColor;

export interface ProcessColor {
  readonly space: "gray" | "rgb" | "cmyk";
  readonly components: readonly number[];
  readonly alpha: number;
  readonly overprint?: boolean;
  /** For text: which of their own colours the glyphs of a colour font show. */
  readonly palette?: number | string;
}

/** A named ink. Devices without it mix `alternate`. */
export interface SpotColor {
  readonly space: "spot";
  readonly name: string;
  readonly tint: number;
  readonly alternate: ProcessColor;
  readonly alpha: number;
  readonly overprint?: boolean;
  /** For text: which of their own colours the glyphs of a colour font show. */
  readonly palette?: number | string;
}

export function gray(level: number, alpha = 1): ProcessColor {
  return { space: "gray", components: [level], alpha };
}

export function rgb(red: number, green: number, blue: number, alpha = 1): ProcessColor {
  return { space: "rgb", components: [red, green, blue], alpha };
}

export function cmyk(cyan: number, magenta: number, yellow: number, key: number, alpha = 1): ProcessColor {
  return { space: "cmyk", components: [cyan, magenta, yellow, key], alpha };
}

/** Grey, so that it suits any output intent and prints with one ink. */
export const BLACK: ProcessColor = gray(0);
export const TRANSPARENT: ProcessColor = gray(0, 0);

export function faded(color: Color, opacity: number): Color {
  return opacity === 1 ? color : { ...color, alpha: color.alpha * opacity };
}

export function sameColor(a: Color, b: Color): boolean {
  if (a === b) return true;
  if (a.alpha !== b.alpha || a.overprint !== b.overprint) return false;
  if (a.space === "spot")
    return b.space === "spot" && a.name === b.name && a.tint === b.tint && sameColor(a.alternate, b.alternate);
  return a.space === b.space && a.components.every((value, at) => value === b.components[at]);
}

/** The uncalibrated RGB equivalent, for mixing colours of different spaces. */
export function toRgb(color: Color): ProcessColor {
  if (color.space === "spot") {
    const [red, green, blue] = toRgb(color.alternate).components.map((value) => 1 - (1 - value) * color.tint);
    return rgb(red, green, blue, color.alpha);
  }
  const [first, second, third, key] = color.components;
  if (color.space === "gray") return rgb(first, first, first, color.alpha);
  if (color.space === "rgb") return color;
  return rgb((1 - first) * (1 - key), (1 - second) * (1 - key), (1 - third) * (1 - key), color.alpha);
}

export const DEVICE_SPACES = { gray: "DeviceGray", rgb: "DeviceRGB", cmyk: "DeviceCMYK" } as const;
