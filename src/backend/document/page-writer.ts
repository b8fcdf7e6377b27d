import { BagError, type Place } from "../../core/errors.ts";
import { formatDimension, type Pt, type Sp, toPt } from "../../core/sp.ts";
import type { Ref } from "../../pdf/objects.ts";
import type { Box } from "../node/nodes.ts";
import { corners, type Rect } from "../paint/matrix.ts";
import { Painter } from "../paint/painter.ts";
import { LIMITS } from "../standards/preflight.ts";
import { ARTIFACT, type Tag } from "../structure.ts";
import type { Document } from "./document.ts";
import { writeLink } from "./link-annotation.ts";
import type { Link } from "./links.ts";
import { MAX_PAGE_SIZE, type Margins, MIN_PAGE_SIZE, type Page } from "./page.ts";
import { MARK_ROOM, paintPrinterMarks } from "./printer-marks.ts";

interface Placed {
  readonly x: Sp;
  readonly y: Sp;
  readonly box: Box;
  readonly isArtifact: boolean;
  /** Only the preflight and the preview need it. */
  readonly place: Place | undefined;
}

/** The source of a box, or of the first line in it. */
function placeOf(box: Box): Place | undefined {
  const tagged = box.kind === "vlist" && !box.tag ? box.list : box;
  return tagged && "tag" in tagged ? tagged.tag?.place : undefined;
}

/** Collects what is placed on a page, then paints and writes it. */
export class PageWriter implements Page<Document> {
  readonly ref: Ref;
  width: Sp;
  height: Sp;
  margins: Margins = { top: 0, right: 0, bottom: 0, left: 0 };
  name = "";
  rotation = 0;
  bleed: Sp | undefined;
  showCutMarks: boolean | undefined;
  showCrossMarks = false;
  markRoom: Pt = MARK_ROOM;
  cropBox: Rect | undefined;
  state: Page["state"] = "open";

  private placed: Placed[] = [];
  private annotations: Ref[] = [];
  /** Links that were added outside painting. */
  private links: [Rect, Link][] = [];
  private painter: Painter | undefined;
  private readonly contents: Ref[] = [];
  private decorating = false;

  constructor(
    readonly document: Document,
    readonly number: number,
  ) {
    this.ref = document.writer.reserve();
    this.width = document.defaultPageWidth;
    this.height = document.defaultPageHeight;
  }

  outputAt(x: Sp, y: Sp, box: Box): void {
    if (this.state === "painting" || this.state === "shipped") {
      throw new BagError("script", `Page ${this.number} is already shipped out`, {
        hint: "Place everything on a page before its shipout().",
      });
    }
    const { preflight, environment } = this.document;
    // Finding a script's line is slow, and most boxes know theirs.
    const place = preflight || environment.textSources ? (placeOf(box) ?? environment.log.currentPlace()) : undefined;
    this.placed.push({ x, y, box, isArtifact: this.decorating, place });
  }

  decorate(hook: ((page: Page<Document>) => void) | undefined): void {
    this.decorating = true;
    try {
      hook?.(this);
    } finally {
      this.decorating = false;
    }
  }

  addLink(area: Rect, link: Link, context?: Tag): void {
    if (this.state !== "painting") this.links.push([area, link]);
    const annotation = this.state === "painting" && writeLink(this, area, link, context);
    if (annotation) this.annotations.push(annotation);
  }

  addAnnotation(annotation: Ref): void {
    this.annotations.push(annotation);
  }

  flush(): void {
    this.state = "painting";
    this.contents.push(this.paint().writeStream());
    this.state = "open";
  }

  shipout(): void {
    if (this.state !== "open") return;
    const { document } = this;
    this.state = "shipping";
    this.decorate(document.hooks.preShipout);
    this.assertSize();
    this.state = "painting";
    const painter = this.paint();
    for (const [area, link] of this.links) this.addLink(area, link);
    this.write(painter);
    this.painter = undefined;
    this.annotations = [];
    this.links = [];
    this.state = "shipped";
  }

  private paint(): Painter {
    const { document } = this;
    if (!this.painter) document.dump?.beginPage(this);
    this.painter ??= new Painter(document, this);
    for (const { x, y, box, isArtifact, place } of this.placed) {
      if (document.preflight) document.preflight.place = place ?? document.origin;
      this.painter.place = place;
      this.painter.startObject(isArtifact ? ARTIFACT : undefined);
      this.painter.box(box, toPt(x), toPt(y));
    }
    this.placed = [];
    return this.painter;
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
    const margin = bleed + (marks.cut || marks.cross ? this.markRoom : 0);
    if (margin > bleed) paintPrinterMarks(painter, width, height, bleed, marks);
    if (document.format.archive && Math.max(width, height) + 2 * margin > LIMITS.pageSize) {
      const message = `With its bleed and marks, page ${this.number} measures more than ${LIMITS.pageSize}pt`;
      document.preflight?.report(message, "Make it smaller.");
    }
    const contents = painter.writeStream();
    const hasBoxes = margin > 0 || document.format.print !== undefined;
    document.writer.addPage(
      {
        Parent: document.pageTree,
        MediaBox: around(margin),
        CropBox: this.cropBox && corners(this.cropBox),
        BleedBox: hasBoxes ? around(bleed) : undefined,
        TrimBox: hasBoxes ? around(0) : undefined,
        Rotate: this.rotation || undefined,
        Resources: painter.resources.dict,
        Contents: this.contents.length > 0 ? [...this.contents, contents] : contents,
        Annots: this.annotations.length > 0 ? this.annotations : undefined,
        StructParents: painter.marker?.key,
        Tabs: document.tagged ? "S" : undefined,
      },
      this.ref,
    );
  }
}
