// Elements that hold or refer to others (https://www.w3.org/TR/SVG2/struct.html), and images.
import { compose, type Matrix, type Rect, transformRect, translation } from "../backend/paint/matrix.ts";
import { toPt } from "../core/sp.ts";
import { type Attributes, areaOf, lengthIn, type Scope } from "./context.ts";
import { showsOverflow } from "./markers.ts";
import { clipped, type Item, rectPath, transformed } from "./scene.ts";
import type { SvgElement } from "./tree.ts";
import { fitViewBox, PT_PER_PX, parseViewBox } from "./values.ts";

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
  const outer = { ...scope, context: scope.style };
  const isViewport = target.name === "symbol" || target.name === "svg";
  return builder.guarded(use, () =>
    isViewport ? buildViewport(target, builder.enter(target, outer), use) : builder.build(target, outer),
  );
}

export function buildLink(element: SvgElement, scope: Scope): Item | undefined {
  const content = scope.builder.buildChildren(element, scope);
  const target = element.attributes.get("href")?.trim() ?? "";
  if (content && /^(?:https?|mailto|tel):/i.test(target))
    scope.builder.addLink(transformRect(scope.matrix, content.bounds), target);
  return content;
}

/** Diagram editors write each label as HTML, with plain text after it for those who need it. */
export function buildSwitch({ children }: SvgElement, scope: Scope): Item | undefined {
  const candidates = children.filter(
    (child) => !/^(?:title|desc|metadata)$/.test(child.name) && passesConditions(child, scope),
  );
  const chosen = candidates.find((child) => child.name !== "foreignObject") ?? candidates.at(0);
  return chosen && scope.builder.build(chosen, scope);
}

/** https://www.w3.org/TR/SVG2/struct.html#ConditionalProcessing */
export function passesConditions({ attributes }: SvgElement, { builder }: Scope): boolean {
  if (attributes.has("requiredExtensions")) return false;
  const primary = (tag: string): string => tag.trim().toLowerCase().split("-")[0];
  return attributes.get("systemLanguage")?.split(",").map(primary).includes(primary(builder.host.language)) ?? true;
}

export function buildImage({ attributes }: SvgElement, scope: Scope): Item | undefined {
  const address = attributes.get("href")?.trim();
  if (!address) return undefined;
  const picture = scope.builder.host.loadImage(address);
  scope.builder.hasPixels = true;
  const natural = picture.pixels ?? {
    width: toPt(picture.width) / PT_PER_PX,
    height: toPt(picture.height) / PT_PER_PX,
  };
  const given = [lengthIn(scope, attributes.get("width"), "x"), lengthIn(scope, attributes.get("height"), "y")];
  const width = given[0] ?? ((given[1] ?? natural.height) * natural.width) / natural.height;
  const area: Rect = {
    ...areaOf(attributes, scope),
    width,
    height: given[1] ?? (width * natural.height) / natural.width,
  };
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
  const item = transformed({ bounds: size, extent: size, paint: (painter) => picture.paint(painter, size) }, upright);
  return item && clipped({ ...item, bounds: area, extent: area }, rectPath(area));
}
