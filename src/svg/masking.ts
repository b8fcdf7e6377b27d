// Clip paths and masks (https://www.w3.org/TR/css-masking-1/).

import { compose, IDENTITY, type Matrix, type Rect, transformRect } from "../backend/paint/matrix.ts";
import type { FillRule } from "../backend/paint/painter.ts";
import { Path } from "../backend/paint/path.ts";
import { basicShapeOf } from "./basic-shapes.ts";
import { areaOf, inUnitSquare, type Scope } from "./context.ts";
import { boundsOf, type Outline, toPath } from "./outline.ts";
import { clipped, composited, type Item, rectPath, transformed } from "./scene.ts";
import { outlineOf, SHAPES } from "./shapes.ts";
import { transformOf } from "./transform.ts";
import type { SvgElement } from "./tree.ts";
import { onto, parseUrl } from "./values.ts";

/** Past this many shapes it is not worth testing each pair for overlap. */
const MAX_JOINED_SHAPES = 200;

interface ClipShape {
  readonly outline: Outline;
  readonly matrix: Matrix;
  readonly rule: FillRule;
}

function referredTo({ builder, style }: Scope, property: "clip-path" | "mask", name: string): SvgElement | undefined {
  const element = builder.find(parseUrl(style.own[property])?.address);
  if (element && builder.isOpen(element)) builder.ignore("a circular reference");
  return element?.name === name && !builder.isOpen(element) ? element : undefined;
}

export function withClipPath(item: Item | undefined, scope: Scope): Item | undefined {
  const value = scope.style.own["clip-path"] ?? "none";
  if (item && value !== "none" && !parseUrl(value)) {
    const path = basicShapeOf(value, item, scope);
    if (!path) scope.builder.ignore(`the clip path "${value.slice(0, 60)}"`);
    return path ? clipped(item, path, value.includes("evenodd") ? "evenodd" : "nonzero") : item;
  }
  const element = referredTo(scope, "clip-path", "clipPath");
  if (!item || !element) return item;
  const { builder } = scope;
  const inner = { ...builder.visit(element, scope), clipping: true };
  const relative = element.attributes.get("clipPathUnits") === "objectBoundingBox";
  const matrix = compose(transformOf(inner), relative ? onto(item.bounds) : IDENTITY);
  const shapes = element.children.map((child) => plainShape(child, inner));
  // The clip path may have a clip path of its own.
  const clipAgain = (result: Item | undefined): Item | undefined =>
    builder.guarded(element, () => withClipPath(result, inner));
  if (shapes.every((shape) => shape !== undefined) && canJoin(shapes)) {
    const path = new Path();
    for (const shape of shapes) toPath(shape.outline, compose(matrix, shape.matrix), path);
    return clipAgain(clipped(item, path, shapes[0]?.rule));
  }
  // PDF clips with one path, so any other union has to be a mask.
  const stencil = transformed(builder.buildChildren(element, inner), matrix);
  return stencil && clipAgain(composited(item, { mask: { by: "Luminosity", draw: stencil.paint } }));
}

/** A child of a clip path, if it is no more than an outline. Illustrator puts each behind a `use`. */
function plainShape(element: SvgElement, outer: Scope, isUsed = false): ClipShape | undefined {
  const scope = outer.builder.enter(element, outer);
  const { own, inherited } = scope.style;
  if (own["clip-path"] || own["transform-box"] || own.display === "none" || inherited.visibility === "hidden")
    return undefined;
  const matrix = transformOf(scope);
  if (SHAPES.has(element.name)) {
    const outline = outlineOf(element, scope);
    scope.builder.spend(1 + outline.length / 20);
    return { outline, matrix, rule: inherited["clip-rule"] === "evenodd" ? "evenodd" : "nonzero" };
  }
  const target = element.name === "use" && !isUsed ? scope.builder.find(element.attributes.get("href")) : undefined;
  const shape = target && plainShape(target, scope, true);
  const { x, y } = areaOf(element.attributes, scope);
  return shape && { ...shape, matrix: compose(compose(matrix, [1, 0, 0, 1, x, y]), shape.matrix) };
}

/** Shapes make one path only if they lie apart: where they overlap, their windings might cancel. */
function canJoin(shapes: readonly ClipShape[]): boolean {
  if (shapes.length > MAX_JOINED_SHAPES || shapes.some(({ rule }) => rule !== shapes[0].rule)) return false;
  const areas = shapes.map(({ outline, matrix }) => transformRect(matrix, boundsOf(outline)));
  return areas.every((area, i) => areas.slice(0, i).every((other) => !overlap(area, other)));
}

function overlap(a: Rect, b: Rect): boolean {
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}

export function withMask(item: Item | undefined, scope: Scope): Item | undefined {
  const value = scope.style.own.mask ?? "none";
  if (value !== "none" && !parseUrl(value)) scope.builder.ignore("mask without url()");
  const element = scope.clipping ? undefined : referredTo(scope, "mask", "mask");
  if (!item || !element) return item;
  const { attributes } = element;
  const inner = scope.builder.visit(element, scope);
  const region =
    attributes.get("maskUnits") === "userSpaceOnUse"
      ? areaOf(attributes, scope, "-10%", "120%")
      : transformRect(onto(item.bounds), areaOf(attributes, inUnitSquare(scope), "-10%", "120%"));
  const relative = attributes.get("maskContentUnits") === "objectBoundingBox";
  const content = transformed(scope.builder.buildChildren(element, inner), relative ? onto(item.bounds) : IDENTITY);
  const by = inner.style.own["mask-type"] === "alpha" ? "Alpha" : "Luminosity";
  const masked = content && clipped(composited(item, { mask: { by, draw: content.paint } }), rectPath(region));
  // The mask may have a mask of its own.
  return scope.builder.guarded(element, () => withMask(masked, inner));
}
