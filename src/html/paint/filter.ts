// `filter`, and text shadows that are blurred. Only what they apply to becomes pixels.
import type { Document } from "../../backend/document/document.ts";
import { IDENTITY, invert, type Matrix, type Rect, transformRect } from "../../backend/paint/matrix.ts";
import type { Painter } from "../../backend/paint/painter.ts";
import { SP_PER_UNIT } from "../../core/sp.ts";
import { createElement, type Element } from "../../css/dom.ts";
import type { Shadow } from "../../css/style/background.ts";
import type { Filter } from "../../css/style/filter.ts";
import { paintFiltered } from "../../frontend/images/filtered.ts";
import { inlineSvg } from "../../frontend/images/svg.ts";
import type { Draw, FilterMode, FilterStep } from "../../svg/filters/filtering.ts";
import { shadowStep, stepOf } from "../../svg/filters/functions.ts";
import { PT_PER_PX } from "../../svg/values.ts";

/** The elements of inline SVG that `url(#id)` may name. Get it with `document.part(PageFilters)`. */
export class PageFilters {
  elements: ReadonlyMap<string, Element> = new Map();

  constructor(private readonly document: Document) {}

  /** As in browsers, a reference to nothing leaves the element as it is. */
  stepOf({ address, place }: Filter & { kind: "url" }, bounds: Rect): FilterStep | undefined {
    const options = { place, elementById: (id: string) => this.elements.get(id) };
    const root = createElement("svg", [], 0, "svg");
    const step = address.startsWith("#")
      ? inlineSvg(this.document, root, options).filterStep(address.slice(1), bounds)
      : undefined;
    const hint = 'Name a <filter> of an <svg> in the page, as url("#id").';
    if (!step) this.document.environment.log.warn(`There is no filter "${address}"`, { place, hint });
    return step;
  }
}

/** From CSS pixels, with y down and the origin in the top left corner of `rect`, to the painter's points. */
const pixelsOf = ({ x, y, height }: Rect): Matrix => [PT_PER_PX, 0, 0, -PT_PER_PX, x, y + height];

function paintInPixels(painter: Painter, rect: Rect, steps: readonly FilterStep[], mode: FilterMode, draw: Draw): void {
  const within = (target: Painter, matrix: Matrix, paint: Draw): void => {
    target.save();
    target.transform(matrix);
    paint(target);
    target.restore();
  };
  const back: Draw = (inner) => within(inner, invert(pixelsOf(rect)) ?? IDENTITY, draw);
  within(painter, pixelsOf(rect), () => paintFiltered(painter, steps, back, mode));
}

const inPixels = (area: Rect, rect: Rect): Rect => transformRect(invert(pixelsOf(rect)) ?? IDENTITY, area);

/** `rect` is the border box, and `reach` lies around all that `draw` paints. */
export function withFilters(painter: Painter, filters: readonly Filter[], rect: Rect, reach: Rect, draw: Draw): void {
  const [first] = filters;
  if (filters.length === 1 && first.kind === "drop-shadow") {
    paintInPixels(painter, rect, [shadowStep(first, inPixels(reach, rect))], "under", draw);
    return;
  }
  const steps: FilterStep[] = [];
  for (const filter of filters.filter(changesAnything)) {
    const extent = steps.at(-1)?.region ?? inPixels(reach, rect);
    const step =
      filter.kind === "url"
        ? painter.document.part(PageFilters).stepOf(filter, inPixels(rect, rect))
        : stepOf(filter, extent);
    if (step) steps.push(step);
  }
  if (steps.length > 0) paintInPixels(painter, rect, steps, "instead", draw);
  else draw(painter);
}

/** Frameworks write filters that do nothing, as the start of a transition. */
function changesAnything(filter: Filter): boolean {
  if (filter.kind === "url" || filter.kind === "drop-shadow") return filter.kind === "url" || filter.color.alpha > 0;
  if (filter.kind === "blur") return filter.deviation > 0;
  if (filter.kind === "hue-rotate") return filter.degrees % 360 !== 0;
  return filter.amount !== (/grayscale|invert|sepia/.test(filter.kind) ? 0 : 1);
}

/** The shadow alone, of what `draw` paints within `bounds`. Its blur radius is twice the deviation. */
export function paintBlurredShadow(painter: Painter, { blur, color }: Shadow, bounds: Rect, draw: Draw): void {
  const shadow = { kind: "drop-shadow", x: 0, y: 0, deviation: blur / SP_PER_UNIT.px / 2, color } as const;
  paintInPixels(painter, bounds, [shadowStep(shadow, inPixels(bounds, bounds))], "alone", draw);
}

/** Around all that shows of something within `bounds`, once its filters have blurred and shadowed it. */
export function filteredBounds(filters: readonly Filter[], bounds: Rect): Rect {
  if (filters.length === 0) return bounds;
  const start = inPixels(bounds, bounds);
  const reach = filters.reduce(
    (extent, filter) => (filter.kind === "url" ? extent : stepOf(filter, extent).region),
    start,
  );
  return transformRect(pixelsOf(bounds), reach);
}
