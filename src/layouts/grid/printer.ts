// Writes finished sheets to the PDF.
import type { Document } from "../../backend/document/document.ts";
import { drawing } from "../../backend/node/create.ts";
import type { Painter } from "../../backend/paint/painter.ts";
import { ARTIFACT } from "../../backend/structure.ts";
import { sp, toPt } from "../../core/sp.ts";
import type { Settings } from "../settings.ts";
import type { Numbering } from "./numbering.ts";
import { boundsOf, type Sheet } from "./surface.ts";
import { type Outline, paintBleedMarks, paintOutline, tracesOf } from "./trace.ts";

export type Page = ReturnType<Document["newPage"]>;

/** The room for cut marks, outside the bleed. */
const MARK_ROOM = toPt(sp(1, "cm"));

export const pageDestination = (number: number): string => `page-${number}`;

export class Printer {
  /** The number of the page that is being painted. */
  painting = 0;

  constructor(
    private readonly document: Document,
    private readonly settings: Settings,
    private readonly numbering: Numbering,
    private readonly outlineOf: (area: string) => Outline | undefined,
  ) {}

  /** Gives a page its place in the file. It can be filled later. */
  reserve(number: number, matter: string, sheet?: Sheet): Page {
    const page = this.document.newPage((blank) => sheet && this.setUp(blank, sheet));
    this.numbering.add(number, page.number, matter);
    return page;
  }

  print(sheet: Sheet, number: number, page = this.reserve(number, sheet.matter, sheet)): void {
    const { crop, trace, bleed, bleedMarks } = this.settings;
    const decorate = (paint: (painter: Painter) => void): void =>
      page.outputAt(0, 0, { ...drawing(0, 0, 0, paint), tag: ARTIFACT });
    if (page.width !== sheet.width || page.height !== sheet.height || page.name !== sheet.name) this.setUp(page, sheet);
    this.painting = number;
    this.document.destinations.define(pageDestination(number), page, 0, toPt(sheet.height));
    const [behind, above] = tracesOf(sheet, trace);
    behind.forEach(decorate);
    for (const { name, frames } of sheet.grid.areas.values()) {
      const outline = this.outlineOf(name);
      if (outline) decorate((painter) => paintOutline(painter, sheet, frames, outline));
    }
    for (const { x, y, box } of sheet.placed) page.outputAt(x, sheet.height - y, box);
    above.forEach(decorate);
    if (bleedMarks) decorate((painter) => paintBleedMarks(painter, sheet, toPt(bleed)));
    if (crop !== undefined && sheet.placed.length > 0) {
      const { left, top, right, bottom } = boundsOf(sheet.placed);
      const [x, y, width, height] = [
        left - crop,
        sheet.height - bottom - crop,
        right - left + 2 * crop,
        bottom - top + 2 * crop,
      ].map(toPt);
      if (width > 0 && height > 0) page.cropBox = { x, y, width, height };
    }
    page.shipout();
  }

  private setUp(page: Page, { width, height, margins, name }: Sheet): void {
    const { bleed, cutMarks, bleedMarks, background } = this.settings;
    Object.assign(page, { width, height, margins, name, markRoom: MARK_ROOM });
    if (bleed > 0) page.bleed = bleed;
    if (cutMarks || bleedMarks) page.showCutMarks = true;
    if (!background) return;
    const area = [-bleed, -bleed, width + 2 * bleed, height + 2 * bleed].map(toPt);
    const paper = drawing(0, 0, 0, (painter: Painter) =>
      painter.fillRect(area[0], area[1], area[2], area[3], background),
    );
    page.outputAt(0, 0, { ...paper, tag: ARTIFACT });
  }
}
