// The boxes of a page (https://drafts.csswg.org/css-page-3/#page-model).
import { BagError } from "../../core/errors.ts";
import { formatDimension, type Sp, sp } from "../../core/sp.ts";
import type { PageStyle } from "../../css/style/page.ts";
import { pageAxes } from "../../css/style/page-box.ts";
import { type Edges, edgesOf, horizontal, type Sides, vertical } from "../layout/edges.ts";

export interface PageGeometry {
  readonly style: PageStyle;
  readonly edges: Edges;
  /** The page area, from the top left corner of the sheet. */
  readonly left: Sp;
  readonly top: Sp;
  readonly width: Sp;
  readonly height: Sp;
}

export const SMALLEST_AREA = sp(1);

/** A picture as large as the sheet stands on the baseline of a line that is a little taller. */
export const EDGE_TOLERANCE = sp(6);

export function geometryOf(page: PageStyle): PageGeometry {
  const { x, y } = pageAxes(page.style);
  const sides = (of: "margins" | "insets"): Sides => ({
    top: y[of][0],
    right: x[of][1],
    bottom: y[of][1],
    left: x[of][0],
  });
  const edges = { margin: sides("margins"), border: edgesOf(page.style, 0).border, inset: sides("insets") };
  return within(page, edges, "In the @page rule, make the margins smaller or the size larger.");
}

function within(style: PageStyle, edges: Edges, hint?: string): PageGeometry {
  const { margin, inset } = edges;
  const width = style.width - horizontal(margin) - horizontal(inset);
  const height = style.height - vertical(margin) - vertical(inset);
  if (width < SMALLEST_AREA || height < SMALLEST_AREA) {
    const size = `${formatDimension(style.width)} × ${formatDimension(style.height)}`;
    throw new BagError("typesetting", `The margins leave no room on a page of ${size}`, { hint });
  }
  return { style, edges, left: margin.left + inset.left, top: margin.top + inset.top, width, height };
}

/** The sheet grows or shrinks around an area of this height. */
export function withAreaHeight(page: PageGeometry, height: Sp): PageGeometry {
  return within({ ...page.style, height: page.style.height - page.height + height }, page.edges);
}

/** The area gives way to these margins, unless the sheet is to fit its content. */
export function withMargins(page: PageGeometry, top: Sp, bottom: Sp): PageGeometry {
  const { style, edges } = page;
  const height = style.height + (style.style.size.fitsContent ? top + bottom - vertical(edges.margin) : 0);
  const hint = "They have grown to hold the header and the footer. Make those smaller.";
  return within({ ...style, height }, { ...edges, margin: { ...edges.margin, top, bottom } }, hint);
}

/** The page as its content sees it, if that is scaled by `zoom`. */
export function zoomed(page: PageGeometry, zoom: number): PageGeometry {
  if (zoom === 1) return page;
  const grown = (length: Sp): Sp => Math.round(length / zoom);
  const sides = ({ top, right, bottom, left }: Sides): Sides => ({
    top: grown(top),
    right: grown(right),
    bottom: grown(bottom),
    left: grown(left),
  });
  const { style, edges } = page;
  return within(
    { ...style, width: grown(style.width), height: grown(style.height), bleed: sides(style.bleed) },
    { margin: sides(edges.margin), border: sides(edges.border), inset: sides(edges.inset) },
  );
}
