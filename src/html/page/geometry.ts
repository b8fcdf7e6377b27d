// The boxes of a page (https://drafts.csswg.org/css-page-3/#page-model).
import { BagError } from "../../core/errors.ts";
import { formatDimension, type Sp, sp } from "../../core/sp.ts";
import type { Offset, Size } from "../../css/style/box.ts";
import type { PageStyle } from "../../css/style/page.ts";
import { definiteLength } from "../../css/values/length.ts";
import { type Edges, edgesOf, horizontal, vertical } from "../layout/edges.ts";

export interface PageGeometry {
  readonly style: PageStyle;
  readonly edges: Edges;
  /** The page area, from the top left corner of the sheet. */
  readonly left: Sp;
  readonly top: Sp;
  readonly width: Sp;
  readonly height: Sp;
}

const SMALLEST_AREA = sp(1);

/** A picture as large as the sheet stands on the baseline of a line that is a little taller. */
export const EDGE_TOLERANCE = sp(6);

export function geometryOf(page: PageStyle): PageGeometry {
  const { style } = page;
  const { border, inset } = edgesOf(style, page.width);
  const [left, right] = margins(style.marginLeft, style.marginRight, style.width, page.width, horizontal(inset));
  const [top, bottom] = margins(style.marginTop, style.marginBottom, style.height, page.height, vertical(inset));
  const width = page.width - left - right - horizontal(inset);
  const height = page.height - top - bottom - vertical(inset);
  if (width < SMALLEST_AREA || height < SMALLEST_AREA) {
    throw new BagError(
      "typesetting",
      `The margins leave no room on a page of ${formatDimension(page.width)} × ${formatDimension(page.height)}`,
      {
        hint: "In the @page rule, make the margins smaller or the size larger.",
      },
    );
  }
  const edges = { margin: { top, right, bottom, left }, border, inset };
  return { style: page, edges, left: left + inset.left, top: top + inset.top, width, height };
}

/** With a `width` or `height`, automatic margins take what is left, or else the later margin does. */
function margins(before: Offset, after: Offset, size: Size, sheet: Sp, inset: Sp): [before: Sp, after: Sp] {
  const [start, end, length] = [before, after, size].map((value) => definiteLength(value, sheet));
  if (length === undefined) return [start ?? 0, end ?? 0];
  const free = sheet - length - inset;
  const first = start ?? (end === undefined ? Math.round(free / 2) : free - end);
  return [first, free - first];
}
