// The areas of pages other than the one that is being filled, in the terms in which it is filled.
import type { PageQuery } from "../../css/style/page.ts";
import type { Styler } from "../../css/styler-types.ts";
import type { BoxTree } from "../boxes/build.ts";
import { geometryIn, pagesRunLeftToRight } from "./axes.ts";
import { geometryOf, type PageGeometry, zoomed } from "./geometry.ts";
import type { ComingPage } from "./optimal/look-ahead.ts";
import type { PageStart } from "./paginate.ts";

function areaOf(styler: Styler, { root, rootStyle }: BoxTree, query: PageQuery, zoom: number): PageGeometry {
  return geometryIn(zoomed(geometryOf(styler.pageStyle(query, rootStyle)), zoom), root.style.writingMode);
}

/** That of a page of the same name and side that is not the first of anything. The baseline grid goes by it. */
export function usualArea(styler: Styler, tree: BoxTree, { name, side, zoom }: PageStart): PageGeometry {
  return areaOf(styler, tree, { name, side, index: side === "left" ? 1 : 2, blank: false }, zoom);
}

/** The page that comes `later` pages after `start`, whose own area is `page`. Margins that have grown are taken to stay. */
export function comingPage(
  styler: Styler,
  tree: BoxTree,
  start: PageStart,
  page: PageGeometry,
  later: number,
): ComingPage {
  const { name, index, groupIndex, zoom } = start;
  const sideAt = (step: number): PageStart["side"] => ((start.side === "left") === (step % 2 === 0) ? "left" : "right");
  const [present, coming] = [0, later].map((step) =>
    areaOf(
      styler,
      tree,
      { name, index: index + step, side: sideAt(step), blank: false, groupIndex: groupIndex + step },
      zoom,
    ),
  );
  const side = sideAt(later);
  return {
    height: coming.height + page.height - present.height,
    gridShift:
      coming.top - usualArea(styler, tree, { ...start, side }).top - present.top + usualArea(styler, tree, start).top,
    opensSpread: (side === "left") === pagesRunLeftToRight(tree.root.style),
  };
}
