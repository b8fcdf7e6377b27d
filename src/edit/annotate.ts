// Adds notes, highlights, stamps and attached files to existing pages.

import type { Area } from "../../runtime/types/edit-results.d.ts";
import { drawing } from "../backend/node/create.ts";
import type { Rect } from "../backend/paint/matrix.ts";
import type { Painter } from "../backend/paint/painter.ts";
import { BagError } from "../core/errors.ts";
import { once } from "../core/once.ts";
import { type Markup, NATURAL_SIZES, paintMarkup } from "../frontend/annotations/markup.ts";
import { viewOf } from "./content.ts";
import type { Draft } from "./draft.ts";
import { type PageRange, pagesIn } from "./pages/ranges.ts";
import { paintOnPages } from "./stamp.ts";
import { finderOf, rectOf } from "./text.ts";

/** It stands at `x` and `y`, or on every occurrence of the phrase `find`. */
export interface Annotation extends Markup, Partial<Area> {
  /** Left out, it is the first page, and with `find` all. */
  readonly page?: PageRange;
  readonly find?: string;
}

export function annotate(draft: Draft, annotations: readonly Annotation[]): void {
  const finder = once(() => finderOf(draft));
  const byPage = new Map<number, [Markup, Rect[]][]>();
  for (const annotation of annotations) {
    const { type, find, file } = annotation;
    if ((type === "attachment") !== (file !== undefined))
      throw new BagError("usage", 'An annotation has a "file" if, and only if, its type is "attachment"');
    const pages = new Set(pagesIn(annotation.page ?? (find === undefined ? 1 : "all"), draft));
    const places =
      find === undefined
        ? [...pages].map((page) => ({ page, areas: [areaOn(draft, page, annotation)] }))
        : finder()(find).filter(({ page }) => pages.has(page));
    if (places.length === 0)
      throw new BagError("usage", `The text "${find}" is not in ${draft.name}`, {
        hint: '"bag pdf text" shows its text. Letter case counts.',
      });
    for (const { page, areas } of places) {
      const size = find === undefined ? undefined : NATURAL_SIZES[type];
      const rects = size ? [{ x: areas[0].x, y: areas[0].y, width: size[0], height: size[1] }] : areas.map(rectOf);
      byPage.set(page, [...(byPage.get(page) ?? []), [annotation, rects]]);
    }
  }
  if (byPage.size === 0) return;
  paintOnPages(draft, { pages: Array.from(byPage.keys(), (page) => page + 1) }, (page, index) => {
    const paint = (painter: Painter): void => {
      for (const [markup, rects] of byPage.get(index) ?? []) paintMarkup(painter, markup, rects);
    };
    page.outputAt(0, 0, drawing(0, 0, 0, paint));
  });
}

function areaOn(draft: Draft, page: number, { type, x, y, ...given }: Annotation): Area {
  const { width = NATURAL_SIZES[type]?.[0], height = NATURAL_SIZES[type]?.[1] } = given;
  if (x === undefined || y === undefined || !width || !height || width < 0 || height < 0) {
    throw new BagError("usage", `The ${type} has no place`, {
      hint: 'Give it "x", "y", "width" and "height", or the text to "find".',
    });
  }
  const view = viewOf(draft.pages[page]);
  if (x >= view.width || x + width <= 0 || y <= 0 || y - height >= view.height) {
    draft.environment.log.warn(`The ${type} lies outside page ${page + 1}`, {
      hint: '"y" is its top edge, measured from the bottom of the page.',
    });
  }
  return { x, y, width, height };
}
