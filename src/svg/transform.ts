// A transform about its origin (https://www.w3.org/TR/css-transforms-1/#transform-rendering).
import { IDENTITY, type Matrix, type Rect } from "../backend/paint/matrix.ts";
import type { Scope } from "./context.ts";
import { around, parseLength, parseTransform } from "./values.ts";

const KEYWORDS = new Map([
  ["left", "0%"],
  ["top", "0%"],
  ["center", "50%"],
  ["right", "100%"],
  ["bottom", "100%"],
]);

/** A point as CSS gives a position, in one or two terms. */
export function positionIn(box: Rect, terms: readonly string[], fontSize: number): [x: number, y: number] {
  const both = [terms[0] ?? "center", terms[1] ?? "center"];
  const [x, y] = /top|bottom/.test(both[0]) || /left|right/.test(both[1]) ? both.toReversed() : both;
  const offset = (term: string, whole: number): number => parseLength(KEYWORDS.get(term) ?? term, whole, fontSize) ?? 0;
  return [box.x + offset(x, box.width), box.y + offset(y, box.height)];
}

/** `attribute` stands in for the property on a gradient or a pattern. `bounds` serve `transform-box`. */
export function transformOf({ style, viewport }: Scope, bounds?: Rect, attribute?: string): Matrix {
  const { own, fontSize } = style;
  const text = own.transform ?? attribute;
  if (!text) return IDENTITY;
  const box = own["transform-box"] !== "view-box" && bounds ? bounds : { ...viewport, x: 0, y: 0 };
  const origin = positionIn(box, own["transform-origin"]?.split(/\s+/) ?? ["0", "0"], fontSize);
  return around(...origin, parseTransform(text, box));
}
