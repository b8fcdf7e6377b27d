import { BagError } from "../../core/errors.ts";
import { formatDimension, type Pt, type Sp, sp, toPt } from "../../core/sp.ts";
import type { Ref } from "../../pdf/objects.ts";
import type { Box } from "../node/nodes.ts";
import { corners, type Rect } from "../paint/matrix.ts";
import { Painter } from "../paint/painter.ts";
import { ARTIFACT } from "../structure.ts";
import type { Document } from "./document.ts";
import { type Link, writeLink } from "./links.ts";
import { MARK_ROOM, paintPrinterMarks } from "./printer-marks.ts";

/** Readers refuse pages outside these sizes (ISO 32000-1, C.2). */
const MIN_PAGE_SIZE = sp(3);
const MAX_PAGE_SIZE = sp(14400);

export interface Margins {
  readonly top: Sp;
  readonly right: Sp;
  readonly bottom: Sp;
  readonly left: Sp;
}

interface Placed {
  readonly x: Sp;
  readonly y: Sp;
  readonly box: Box;
  readonly isArtifact: boolean;
}

/** The origin is the lower left corner of the trimmed page; bleed and marks lie outside. */
export class Page {
  readonly ref: Ref;
  width: Sp;
  height: Sp;
  /** For callbacks to read. The page itself does not enforce them. */
  margins: Margins = { top: 0, right: 0, bottom: 0, left: 0 };
  name = "";
  /** Left out, these are the document's. */
  bleed: Sp | undefined;
  showCutMarks: boolean | undefined;
  showCrossMarks = false;
  state: "open" | "shipping" | "painting" | "shipped" = "open";

  private placed: Placed[] = [];
  private annotations: Ref[] = [];
  private decorating = false;

  constructor(
    readonly document: Document,
    /** From 1. */
    readonly number: number,
  ) {
    this.ref = document.writer.reserve();
    this.width = document.defaultPageWidth;
    this.height = document.defaultPageHeight;
  }

  /** Puts the box's top left corner at the point. It is painted at ship-out. */
  outputAt(x: Sp, y: Sp, box: Box): void {
    if (this.state === "painting" || this.state === "shipped") {
      throw new BagError("script", `Page ${this.number} is already shipped out`, {
        hint: "Place everything on a page before its shipout().",
      });
    }
    this.placed.push({ x, y, box, isArtifact: this.decorating });
  }

  /** Runs a hook. What it places is decoration, outside the reading order. */
  decorate(hook: ((page: Page) => void) | undefined): void {
    this.decorating = true;
    try {
      hook?.(this);
    } finally {
      this.decorating = false;
    }
  }

  addLink(area: Rect, link: Link): void {
    this.annotations.push(writeLink(this, area, link));
  }

  /** Writes the page and lets go of its boxes. Later calls do nothing. */
  shipout(): void {
    if (this.state !== "open") return;
    const { document } = this;
    this.state = "shipping";
    this.decorate(document.hooks.preShipout);
    this.assertSize();
    this.state = "painting";
    document.dump?.beginPage(this);
    const painter = new Painter(document, this);
    for (const { x, y, box, isArtifact } of this.placed) {
      painter.tag = isArtifact ? ARTIFACT : undefined;
      painter.box(box, toPt(x), toPt(y));
    }
    this.write(painter);
    this.placed = [];
    this.annotations = [];
    this.state = "shipped";
  }

  private assertSize(): void {
    if ([this.width, this.height].every((side) => side >= MIN_PAGE_SIZE && side <= MAX_PAGE_SIZE)) return;
    throw new BagError(
      "typesetting",
      `Page ${this.number} measures ${formatDimension(this.width)} × ${formatDimension(this.height)}`,
      {
        hint: "Each side of a PDF page must be between 3pt and 14400pt (508 cm).",
      },
    );
  }

  private write(painter: Painter): void {
    const { document } = this;
    const bleed = toPt(this.bleed ?? document.bleed);
    const marks = { cut: this.showCutMarks ?? document.showCutMarks, cross: this.showCrossMarks };
    const [width, height] = [toPt(this.width), toPt(this.height)];
    const around = (by: Pt): number[] => corners({ x: -by, y: -by, width: width + 2 * by, height: height + 2 * by });
    const margin = bleed + (marks.cut || marks.cross ? MARK_ROOM : 0);
    if (margin > bleed) paintPrinterMarks(painter, width, height, bleed, marks);
    const contents = document.writer.addStream({}, painter.finish());
    document.writer.addPage(
      {
        Parent: document.pageTree,
        MediaBox: around(margin),
        BleedBox: margin > 0 ? around(bleed) : undefined,
        TrimBox: margin > 0 ? around(0) : undefined,
        Resources: painter.resources.dict,
        Contents: contents,
        Annots: this.annotations.length > 0 ? this.annotations : undefined,
        StructParents: painter.marker.key,
        Tabs: document.tagged ? "S" : undefined,
      },
      this.ref,
    );
  }
}
