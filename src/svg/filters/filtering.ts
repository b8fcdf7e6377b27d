// A filter, ready to be run on pixels (https://drafts.fxtf.org/filter-effects-1/). Lengths are user units, with y down.
import { type Color, toRgb } from "../../backend/paint/color.ts";
import type { Rect } from "../../backend/paint/matrix.ts";
import type { Painter } from "../../backend/paint/painter.ts";
import { escapeXml } from "../../core/xml-escape.ts";

export type Draw = (painter: Painter) => void;
export type Values = Readonly<Record<string, string | number | undefined>>;

/** One `filter` element or function. Its markup refers to nothing but layers, and has no relative lengths. */
export interface FilterStep {
  readonly region: Rect;
  /** Empty room to work in around the region. Without it, the passes of a blur fade its edge too much. */
  readonly margin?: number;
  readonly primitives: string;
  /** What `feImage` shows. Each is rasterised, and stands in the markup as `LAYER`. */
  readonly layers?: readonly Draw[];
  /** Whether it works on neighbouring pixels, so that its look or its cost depends on their size. */
  readonly usesKernel?: boolean;
  /** The deviation of a blur that is all that it does, and so needs few pixels. */
  readonly blur?: number;
}

/** Whether the result shows in place of what is filtered, under it, or without it and its text. */
export type FilterMode = "instead" | "under" | "alone";

/** The filter functions that take one number. */
export const AMOUNTS = ["brightness", "contrast", "grayscale", "invert", "opacity", "saturate", "sepia"] as const;

export const LAYER = "<layer/>";

export function markup(name: string, values: Values, content = ""): string {
  const given = Object.entries(values).filter(([, value]) => value !== undefined);
  return `<${name}${given.map(([key, value]) => ` ${key}="${escapeXml(String(value))}"`).join("")}>${content}</${name}>`;
}

export function colorValue(color: Color): string {
  return `rgb(${toRgb(color).components.map((level) => Math.round(255 * level))})`;
}

/** A primitive that changes nothing, but gives its input a name or cuts it to a subregion. */
export function passedOn({ in: input, ...values }: Values): string {
  return markup("feMerge", values, markup("feMergeNode", { in: input }));
}
