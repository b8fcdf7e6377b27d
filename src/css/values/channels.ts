// The channels of a colour, as a relative colour names them.

import { type Color, toRgb } from "../../backend/paint/color.ts";
import { lazyLibrary } from "../../core/library.ts";
import { entryOf } from "./readers.ts";

const culori = lazyLibrary<typeof import("culori")>("culori");

/** By the name of a function or a space: culori's name for it, and its channels with the factor for each. */
const CHANNELS = {
  rgb: ["rgb", { r: 255, g: 255, b: 255 }],
  hsl: ["hsl", { h: 1, s: 100, l: 100 }],
  hwb: ["hwb", { h: 1, w: 100, b: 100 }],
  lab: ["lab", { l: 1, a: 1, b: 1 }],
  oklab: ["oklab", { l: 1, a: 1, b: 1 }],
  lch: ["lch", { l: 1, c: 1, h: 1 }],
  oklch: ["oklch", { l: 1, c: 1, h: 1 }],
  srgb: ["rgb", { r: 1, g: 1, b: 1 }],
  "srgb-linear": ["lrgb", { r: 1, g: 1, b: 1 }],
  "display-p3": ["p3", { r: 1, g: 1, b: 1 }],
  "a98-rgb": ["a98", { r: 1, g: 1, b: 1 }],
  "prophoto-rgb": ["prophoto", { r: 1, g: 1, b: 1 }],
  rec2020: ["rec2020", { r: 1, g: 1, b: 1 }],
  xyz: ["xyz65", { x: 1, y: 1, z: 1 }],
  "xyz-d65": ["xyz65", { x: 1, y: 1, z: 1 }],
  "xyz-d50": ["xyz50", { x: 1, y: 1, z: 1 }],
} as const;

export function channelsOf(origin: Color, space: string): Record<string, number> | undefined {
  const entry = entryOf<(typeof CHANNELS)[keyof typeof CHANNELS]>(CHANNELS, space);
  if (!entry) return undefined;
  const [r, g, b] = toRgb(origin).components;
  const converted = new Map<string, unknown>(Object.entries(culori().converter(entry[0])({ mode: "rgb", r, g, b })));
  const channels = Object.entries(entry[1]).map(([name, factor]) => [name, factor * Number(converted.get(name) ?? 0)]);
  return { ...Object.fromEntries(channels), alpha: origin.alpha };
}
