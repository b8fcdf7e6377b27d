// Text along a path (https://www.w3.org/TR/SVG2/text.html#TextLayoutPath).
import { compose, IDENTITY, type Matrix, rotation, transformPoint, translation } from "../backend/paint/matrix.ts";
import type { Scope } from "./context.ts";
import { flatten, type Outline, type Point, type Step } from "./outline.ts";
import { outlineOf, SHAPES } from "./shapes.ts";
import { transformOf } from "./transform.ts";
import type { SvgElement } from "./tree.ts";
import { parseLength } from "./values.ts";

export interface Guide {
  readonly steps: readonly Step[];
  readonly length: number;
  readonly start: number;
  /** Whether the text runs from the path's end, on its other side. */
  readonly isReversed: boolean;
}

export function guideOf({ attributes }: SvgElement, scope: Scope): Guide | undefined {
  const { builder, style } = scope;
  const own = builder.pathData(attributes.get("path") ?? "");
  const target = own.length > 1 ? undefined : builder.find(attributes.get("href"));
  const inner = target && SHAPES.has(target.name) ? builder.visit(target, scope) : undefined;
  const outline = target && inner ? moved(outlineOf(target, inner), transformOf(inner)) : own;
  builder.spend(outline.length);
  const { steps, length } = flatten(outline);
  const stated = Number(target?.attributes.get("pathLength")) || length;
  const start = ((parseLength(attributes.get("startOffset"), stated, style.fontSize) ?? 0) * length) / stated;
  return steps.length > 0 ? { steps, length, start, isReversed: attributes.get("side") === "right" } : undefined;
}

function moved(outline: Outline, matrix: Matrix): Outline {
  if (matrix === IDENTITY) return outline;
  return outline.map((segment) => ({
    ...segment,
    points: segment.points.map(([x, y]): Point => transformPoint(matrix, x, y)),
  }));
}

/** The coordinates whose origin lies so far along the path, and whose x axis follows it. */
export function frameAt({ steps, length, isReversed }: Guide, distance: number): Matrix {
  const along = isReversed ? length - distance : distance;
  let [low, high] = [0, steps.length - 1];
  while (low < high) {
    const probe = Math.ceil((low + high) / 2);
    if (steps[probe].from <= along) low = probe;
    else high = probe - 1;
  }
  const { start, angle, from } = steps[low];
  return [
    translation(...start),
    rotation(angle),
    translation(along - from, 0),
    rotation(isReversed ? Math.PI : 0),
  ].reduce(compose);
}

/** A glyph follows the path at its middle. One whose middle lies off the path is not shown. */
export function alongGuide(guide: Guide, x: number, width: number, y: number): Matrix | undefined {
  const middle = guide.start + x + width / 2;
  return middle < 0 || middle > guide.length ? undefined : compose(frameAt(guide, middle), translation(-width / 2, y));
}
