// Turns and crops pages. Their content stays as it is.
import { corners, IDENTITY, invert, transformRect } from "../../backend/paint/matrix.ts";
import { BagError } from "../../core/errors.ts";
import { cornersOf, turnsOf, withInherited } from "../../pdf/reader/pages.ts";
import { assign, dictionaryOf, get } from "../../pdf/reader/values.ts";
import { viewOf } from "../content.ts";
import type { Draft } from "../draft.ts";
import { type PageRange, pagesIn } from "./ranges.ts";

/** The least side of a page (ISO 32000-1, C.2). */
const LEAST_SIDE = 3;

/** Clockwise, on top of the turn that a page has. */
export function rotatePages(draft: Draft, degrees: number, range?: PageRange): void {
  if (degrees % 90 !== 0) throw new BagError("usage", `A page turns in steps of 90 degrees, not by ${degrees}`);
  for (const index of new Set(pagesIn(range, draft))) {
    const page = draft.pages[index];
    dictionaryOf(page.link).set("Rotate", 90 * turnsOf(90 * turnsOf(get(withInherited(page), "Rotate")) + degrees));
  }
}

/** `margins` are one to four lengths in points, in the order of CSS, on the page as it is shown. */
export function cropPages(draft: Draft, margins: readonly number[], range?: PageRange): void {
  if (margins.length < 1 || margins.length > 4 || margins.some((margin) => !(margin >= 0))) {
    throw new BagError("usage", "Cropping takes one to four margins of zero or more: top, right, bottom and left");
  }
  const [top, right = top, bottom = top, left = right] = margins;
  for (const index of new Set(pagesIn(range, draft))) {
    const view = viewOf(draft.pages[index]);
    const [width, height] = [view.width - left - right, view.height - top - bottom];
    if (width < LEAST_SIDE || height < LEAST_SIDE) {
      const size = `${Math.round(view.width)} × ${Math.round(view.height)} pt`;
      throw new BagError("usage", `Cropping leaves nothing of page ${index + 1}, which measures ${size}`);
    }
    const CropBox = corners(transformRect(invert(view.matrix) ?? IDENTITY, { x: left, y: bottom, width, height }));
    const page = assign(dictionaryOf(draft.pages[index].link), { CropBox });
    for (const key of ["BleedBox", "TrimBox", "ArtBox"]) {
      const within = cornersOf(page.get(key))?.map((side, i) => (i < 2 ? Math.max : Math.min)(side, CropBox[i]));
      if (within) page.set(key, cornersOf(within) ? within : CropBox);
    }
  }
}
