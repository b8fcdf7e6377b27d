// Puts laid-out pages into the document. A page whose margins wait for a later one stays open until the end.

import type { Document } from "../../backend/document/document.ts";
import type { Page } from "../../backend/document/page.ts";
import { drawing } from "../../backend/node/create.ts";
import type { Drawing } from "../../backend/node/nodes.ts";
import type { Painter } from "../../backend/paint/painter.ts";
import { ARTIFACT } from "../../backend/structure.ts";
import { toPt } from "../../core/sp.ts";
import { PHYSICAL } from "../../css/style/writing-mode.ts";
import type { Box } from "../boxes/box.ts";
import type { BoxTree } from "../boxes/build.ts";
import { TOP_ANCHOR } from "../boxes/marks.ts";
import { placeAbsolute } from "../layout/absolute.ts";
import { earlyFixedBoxes } from "../layout/anchored.ts";
import { placedIn, rectIn, sizeIn } from "../layout/axes/turn.ts";
import { boxIn } from "../layout/axes/views.ts";
import { Layout, type LayoutServices } from "../layout/context.ts";
import { horizontal, vertical } from "../layout/edges.ts";
import { createFragment, type Fragment, type Placed, withChildren } from "../layout/fragment.ts";
import { paintBackground } from "../paint/background.ts";
import { borderLines, paintBorder } from "../paint/border.ts";
import { paintCanvas } from "../paint/canvas.ts";
import { hasDecoration } from "../paint/decoration.ts";
import { sheetOf } from "../paint/effects.ts";
import { areaShape, borderShape } from "../paint/shape.ts";
import { paintFragment } from "../paint/stacking.ts";
import type { PageFacts } from "./facts.ts";
import type { FoundMark } from "./found.ts";
import type { PageGeometry } from "./geometry.ts";
import { layoutMarginBoxes } from "./margin-boxes.ts";
import { warnOfOverflow } from "./overflow.ts";
import type { LaidPage } from "./paginate.ts";
import type { References } from "./references.ts";

/** Past this many open pages, their content is written at once, so that they hold little memory. */
const OPEN_PAGES_KEPT = 50;

export class PageOutput {
  private readonly open: { page: Page; geometry: PageGeometry; facts: PageFacts }[] = [];
  private readonly hasOwnLabels: boolean;
  private numberingOffset = 0;
  /** The static position of each fixed box, as its page has found it. */
  private readonly origins = new Map<Box, FoundMark>();
  /** How many of the fixed boxes are painted below the other positioned ones. */
  private earlyCount: number | undefined;

  constructor(
    private readonly document: Document,
    private readonly services: LayoutServices,
    private readonly tree: BoxTree,
    private readonly references: References,
    /** Changes the fragment of a page before it is painted. */
    private readonly inspect: (fragment: Fragment) => Fragment,
  ) {
    this.hasOwnLabels = document.pageLabels.length > 0;
  }

  add(laid: LaidPage, facts: PageFacts): Page {
    const { geometry } = laid;
    const page = this.document.newPage((blank) => this.setUp(blank, laid));
    if (page.number === 1 && !this.tree.targets.has(TOP_ANCHOR))
      this.document.destinations.define(TOP_ANCHOR, page, 0, toPt(page.height));
    this.label(page, facts);
    const content = this.inspect(this.withFixedBoxes(laid, facts));
    const paint = (painter: Painter): void =>
      paintFragment(painter, content, toPt(geometry.left), toPt(page.height - geometry.top));
    warnOfOverflow(this.services, laid);
    this.references.wasAskedEarly = false;
    const margins = this.open.length === 0 ? this.margins(geometry, facts) : undefined;
    place(page, paint);
    if (this.open.length >= OPEN_PAGES_KEPT) page.flush();
    if (this.open.length > 0 || this.references.wasAskedEarly) this.open.push({ page, geometry, facts });
    else shipOut(page, margins);
    return page;
  }

  /** Call it once the references know the last page. */
  finish(): void {
    for (const { page, geometry, facts } of this.open) shipOut(page, this.margins(geometry, facts));
  }

  /** Where the numbering restarts, viewers should count as the pages do. Labels that a script has set are left alone. */
  private label({ number }: Page, { pageCounters }: PageFacts): void {
    const start = pageCounters.get("page") ?? number;
    const restarts = start >= 1 && start - number !== this.numberingOffset;
    if (!restarts || this.hasOwnLabels) return;
    this.numberingOffset = start - number;
    this.document.pageLabels.push({ page: number, style: "decimal", start });
  }

  private contextFor(facts: PageFacts): Layout {
    return new Layout(this.services, (reference) => this.references.resolve(reference, facts));
  }

  private margins(geometry: PageGeometry, facts: PageFacts): Fragment | undefined {
    const { width, height, marginBoxes } = geometry.style;
    if (marginBoxes.size === 0) return undefined;
    return createFragment(undefined, width, height, layoutMarginBoxes(this.contextFor(facts), geometry, facts), {
      tag: ARTIFACT,
    });
  }

  private withFixedBoxes(laid: LaidPage, facts: PageFacts): Fragment {
    const fixed = this.fixedBoxes(laid, facts);
    if (fixed.length === 0) return laid.fragment;
    this.earlyCount ??= earlyFixedBoxes(this.tree.root).size;
    const [below, above] = [fixed.slice(0, this.earlyCount), fixed.slice(this.earlyCount)];
    return withChildren(laid.fragment, [...below, ...laid.fragment.children, ...above]);
  }

  private fixedBoxes({ geometry: { width, height }, marks, start }: LaidPage, facts: PageFacts): Placed[] {
    if (this.tree.fixed.length === 0) return [];
    for (const found of marks) if (found.mark.kind === "fixed") this.origins.set(found.mark.box, found);
    const context = this.contextFor(facts);
    const axes = this.tree.root.style.writingMode;
    const area = { x: 0, y: 0, ...sizeIn({ width, height }, PHYSICAL, axes) };
    return this.tree.fixed.map((box) => {
      const { x = 0, top: y = 0 } = this.origins.get(box) ?? {};
      const origin = rectIn({ x, y, width: 0, height: 0 }, { width, height }, PHYSICAL, axes);
      const placed = placedIn(placeAbsolute(context, boxIn(box, axes), area, origin, [0, 0]), area, axes, PHYSICAL);
      return start.index === 0 ? placed : { ...placed, fragment: { ...placed.fragment, tag: ARTIFACT } };
    });
  }

  private setUp(page: Page, { geometry, start, fragment }: LaidPage): void {
    const { style, left, top, width, height } = geometry;
    const bleed = Math.max(...Object.values(style.bleed));
    page.width = style.width;
    page.height = style.height;
    page.margins = { top, left, right: style.width - left - width, bottom: style.height - top - height };
    page.name = start.name;
    if (bleed > 0) page.bleed = bleed;
    if (style.marks.crop) page.showCutMarks = true;
    page.showCrossMarks = style.marks.cross;
    if (hasDecoration(style.style) || this.tree.canvas)
      page.decorate(() => place(page, (painter: Painter) => this.paintBackdrop(painter, geometry, fragment)));
  }

  /** https://drafts.csswg.org/css-page-3/#painting */
  private paintBackdrop(
    painter: Painter,
    { style: { style, width, height }, edges }: PageGeometry,
    content: Fragment,
  ): void {
    const { margin } = edges;
    const rect = {
      x: toPt(margin.left),
      y: toPt(margin.bottom),
      width: toPt(width - horizontal(margin)),
      height: toPt(height - vertical(margin)),
    };
    const shape = borderShape(style, rect);
    paintBackground(painter, style, shape, edges, sheetOf(painter));
    const { canvas } = this.tree;
    // Without margins, the canvas reaches into the bleed.
    const cover =
      horizontal(margin) + vertical(margin) === 0 ? sheetOf(painter) : areaShape(shape, edges, "padding-box");
    if (canvas) paintCanvas(painter, canvas, content, this.tree.root, shape, edges, cover);
    paintBorder(painter, shape, edges.border, borderLines(style));
  }
}

function place(page: Page, paint: Drawing["paint"]): void {
  page.outputAt(0, page.height, drawing(page.width, page.height, 0, paint));
}

function shipOut(page: Page, margins: Fragment | undefined): void {
  if (margins) place(page, (painter: Painter, left, top) => paintFragment(painter, margins, left, top));
  page.shipout();
}
