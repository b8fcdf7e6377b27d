// Elements that hold or refer to others (https://www.w3.org/TR/SVG2/struct.html), and images.

import { compose, type Matrix, type Rect, transformRect, translation } from "../backend/paint/matrix.ts";
import { toPt } from "../core/sp.ts";
import type { Picture } from "../image/picture.ts";
import { type Attributes, areaOf, lengthIn, type Scope } from "./context.ts";
import { showsOverflow } from "./markers.ts";
import { clipped, type Item, rectPath, transformed } from "./scene.ts";
import type { SvgElement } from "./tree.ts";
import { fitViewBox, PT_PER_PX, parseViewBox, type Size } from "./values.ts";

const CHOICES = /^(?:a|g|svg|use|switch|image|text|foreignObject|path|rect|circle|ellipse|line|polyline|polygon)$/;
const EXTENSIONS = /^(?:\s*http:\/\/www\.w3\.org\/(?:1999\/xhtml|1998\/Math\/MathML))+\s*$/;

function moved(scope: Scope, matrix: Matrix): Scope {
  return { ...scope, matrix: compose(scope.matrix, matrix) };
}

/** A nested `svg` or a `symbol`. The `use` that shows it may give it another size. */
export function buildViewport(element: SvgElement, scope: Scope, use?: SvgElement): Item | undefined {
  const sized: Attributes = {
    get: (name) =>
      (name === "width" || name === "height" ? use?.attributes.get(name) : undefined) ?? element.attributes.get(name),
  };
  const area = areaOf(sized, scope, "0", "100%");
  if (!(area.width > 0 && area.height > 0)) return undefined;
  const viewBox = parseViewBox(element.attributes.get("viewBox"));
  const matrix = viewBox
    ? fitViewBox(viewBox, area, element.attributes.get("preserveAspectRatio"))
    : translation(area.x, area.y);
  const content = transformed(
    scope.builder.buildChildren(element, { ...moved(scope, matrix), viewport: viewBox ?? area }),
    matrix,
  );
  return showsOverflow(scope.style) ? content : clipped(content, rectPath(area));
}

/** Without its `x` and `y`, which count as part of its transform. */
export function buildUse(use: SvgElement, scope: Scope): Item | undefined {
  const { builder } = scope;
  const target = builder.find(use.attributes.get("href"));
  if (!target) return undefined;
  const isViewport = target.name === "symbol" || target.name === "svg";
  if (isViewport && scope.clipping) return undefined;
  const build = (bounds: () => Rect | undefined): Item | undefined => {
    const outer = { ...scope, context: { scope, bounds } };
    if (!isViewport) return builder.build(target, outer);
    const inner = builder.enter(target, outer);
    return builder.withEffects(buildViewport(target, inner, use), inner);
  };
  return builder.guarded(use, () => {
    // A gradient as context paint runs over all that is used, whose size is known only once it is built.
    let needsBounds = false;
    const draft = build(() => {
      needsBounds = true;
      return undefined;
    });
    return needsBounds ? build(() => draft?.bounds) : draft;
  });
}

export function linkTargetOf({ attributes }: SvgElement): string | undefined {
  const target = attributes.get("href")?.trim() ?? "";
  return /^(?:https?|mailto|tel):/i.test(target) ? target : undefined;
}

export function buildLink(element: SvgElement, scope: Scope): Item | undefined {
  const content = scope.builder.buildChildren(element, scope);
  const target = linkTargetOf(element);
  if (content && target) scope.builder.addLink(transformRect(scope.matrix, content.bounds), target);
  return content;
}

export function buildSwitch({ children }: SvgElement, scope: Scope): Item | undefined {
  const chosen = children.find((child) => CHOICES.test(child.name) && passesConditions(child, scope));
  return chosen && scope.builder.build(chosen, scope);
}

/** https://www.w3.org/TR/SVG2/struct.html#ConditionalProcessing */
export function passesConditions({ attributes }: SvgElement, { builder }: Scope): boolean {
  if (attributes.has("requiredExtensions") && !EXTENSIONS.test(attributes.get("requiredExtensions") ?? ""))
    return false;
  const primary = (tag: string): string => tag.trim().toLowerCase().split("-")[0];
  return attributes.get("systemLanguage")?.split(",").map(primary).includes(primary(builder.host.language)) ?? true;
}

export function buildImage(element: SvgElement, scope: Scope): Item | undefined {
  const { attributes } = element;
  return imageItem(element, scope, (natural) => {
    const given = [lengthIn(scope, attributes.get("width"), "x"), lengthIn(scope, attributes.get("height"), "y")];
    const width = given[0] ?? ((given[1] ?? natural.height) * natural.width) / natural.height;
    return { ...areaOf(attributes, scope), width, height: given[1] ?? (width * natural.height) / natural.width };
  });
}

/** The picture that an element names, fitted into the area that `areaFor` gives for its natural size. */
export function imageItem(
  { attributes }: SvgElement,
  { builder, style }: Scope,
  areaFor: (natural: Size) => Rect,
): Item | undefined {
  const address = attributes.get("href")?.trim();
  if (!address || address.startsWith("#")) return undefined;
  const load = (): Picture => builder.host.loadImage(address);
  const picture = builder.isLenient ? builder.orIgnore(address, load) : load();
  if (!picture) return undefined;
  builder.hasPixels = true;
  const natural = picture.pixels ?? {
    width: toPt(picture.width) / PT_PER_PX,
    height: toPt(picture.height) / PT_PER_PX,
  };
  const area = areaFor(natural);
  if (!(area.width > 0 && area.height > 0)) return undefined;
  const isSmooth = !/optimizeSpeed|pixelated|crisp/i.test(style.inherited["image-rendering"] ?? "");
  const aspect = attributes.get("preserveAspectRatio");
  const size = { x: 0, y: 0, width: toPt(picture.width), height: toPt(picture.height) };
  const place = transformRect(fitViewBox({ x: 0, y: 0, ...natural }, area, aspect), { x: 0, y: 0, ...natural });
  const upright: Matrix = [
    place.width / size.width,
    0,
    0,
    -place.height / size.height,
    place.x,
    place.y + place.height,
  ];
  const item = transformed(
    { bounds: size, extent: size, paint: (painter) => picture.paint(painter, size, { isSmooth }) },
    upright,
  );
  return item && clipped({ ...item, bounds: area, extent: area }, rectPath(area));
}
