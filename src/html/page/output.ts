// Puts laid-out pages into the document. A page whose margins wait for a later one stays open until the end.

import type { Document } from "../../backend/document/document.ts";
import type { PageLabel } from "../../backend/document/navigation.ts";
import { Opening } from "../../backend/document/opening.ts";
import type { Page } from "../../backend/document/page.ts";
import { drawing } from "../../backend/node/create.ts";
import type { Drawing } from "../../backend/node/nodes.ts";
import type { Painter } from "../../backend/paint/painter.ts";
import { ARTIFACT } from "../../backend/structure.ts";
import { type Sp, toPt } from "../../core/sp.ts";
import type { ComputedStyle } from "../../css/style/computed-style.ts";
import { PHYSICAL } from "../../css/style/writing-mode.ts";
import { paintScaled } from "../../frontend/scaled.ts";
import type { Box } from "../boxes/box.ts";
import type { BoxTree } from "../boxes/build.ts";
import { TOP_ANCHOR } from "../boxes/marks.ts";
import { placeAbsolute } from "../layout/absolute.ts";
import { placedIn, rectIn, sizeIn } from "../layout/axes/turn.ts";
import { boxIn } from "../layout/axes/views.ts";
import { Layout, type LayoutServices } from "../layout/context.ts";
import { horizontal, vertical } from "../layout/edges.ts";
import { createFragment, type Fragment, type Placed, withChildren } from "../layout/fragment.ts";
import { earlyFixedBoxes } from "../layout/positioned/fixed.ts";
import { paintBackground } from "../paint/background.ts";
import { borderLines, paintBorder } from "../paint/border.ts";
import { paintCanvas } from "../paint/canvas.ts";
import { hasDecoration, paintOutline } from "../paint/decoration.ts";
import { sheetOf } from "../paint/effects.ts";
import { areaShape, borderShape } from "../paint/shape.ts";
import { paintFragment } from "../paint/stacking.ts";
import { pagesRunLeftToRight } from "./axes.ts";
import type { PageFacts } from "./facts.ts";
import type { FoundMark } from "./found.ts";
import { type PageGeometry, zoomed } from "./geometry.ts";
import { layoutMarginBoxes, type PlacedMarginBox } from "./margin-boxes.ts";
import { warnOfOverflow, warnOfTallMargins } from "./overflow.ts";
import type { LaidPage } from "./paginate.ts";
import type { References } from "./references.ts";
import { countFragments } from "./settle.ts";

/** Past this many open pages, or fragments on them, their content is written at once, so that they hold little memory. */
const [OPEN_PAGES_KEPT, OPEN_FRAGMENTS_KEPT] = [50, 10_000];

export class PageOutput {
  private readonly open: { page: Page; geometry: PageGeometry; facts: PageFacts; margins?: readonly Placed[] }[] = [];
  private readonly hasOwnLabels: boolean;
  private openFragments = 0;
  private numberingOffset = 0;
  private showedNumber = false;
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
    this.references.wasAskedEarly = false;
    const margins = this.margins(geometry, facts);
    const waits = this.references.wasAskedEarly;
    // A box that waits for the last page cannot be painted first.
    const behind = waits ? [] : margins.filter(isBehind);
    const page = this.document.newPage((blank) => this.setUp(blank, laid, behind));
    if (page.number === 1) this.setOpening(geometry.style.style);
    if (page.number === 1 && !this.tree.targets.has(TOP_ANCHOR))
      this.document.destinations.define(TOP_ANCHOR, page, 0, toPt(page.height));
    this.label(page, facts, geometry);
    this.showedNumber ||= numberStyleOf(geometry) !== undefined;
    const content = this.inspect(this.withFixedBoxes(laid, facts));
    const { zoom } = laid.start;
    const paint = (painter: Painter): void => {
      const [left, top] = [toPt(geometry.left), toPt(page.height - geometry.top)];
      if (zoom === 1) paintFragment(painter, content, left, top);
      else paintScaled(painter, zoom, left, top, () => paintFragment(painter, content, 0, 0));
    };
    warnOfOverflow(this.services, laid);
    warnOfTallMargins(this.services, margins, geometry);
    place(page, paint);
    const isKept = this.open.length < OPEN_PAGES_KEPT && this.openFragments < OPEN_FRAGMENTS_KEPT;
    if (!isKept) page.flush();
    else if (waits || this.open.length > 0) this.openFragments += countFragments(content);
    const inFront = margins.filter((box) => !behind.includes(box));
    if (this.open.length > 0 || waits) this.open.push({ page, geometry, facts, margins: waits ? undefined : inFront });
    else shipOut(page, inFront);
    return page;
  }

  /** Call it once the references know the last page. */
  finish(): void {
    for (const { page, geometry, facts, margins } of this.open) shipOut(page, margins ?? this.margins(geometry, facts));
  }

  /** Where the numbering restarts, viewers should count as the pages do. Labels that a script has set are left alone. */
  private label({ number }: Page, { pageCounters }: PageFacts, geometry: PageGeometry): void {
    const start = pageCounters.get("page") ?? number;
    const { pageLabels } = this.document;
    const last = pageLabels.at(-1);
    const style =
      numberStyleOf(geometry) ?? (start - number === this.numberingOffset ? last?.style : undefined) ?? "decimal";
    const goesOn = start - number === this.numberingOffset && style === (last?.style ?? "decimal");
    if (goesOn || start < 1 || this.hasOwnLabels) return;
    // Pages that show no number count as the next ones do.
    const reachesBack = !this.showedNumber && !last && start === number;
    this.numberingOffset = start - number;
    pageLabels.push(reachesBack ? { page: 1, style, start: 1 } : { page: number, style, start });
  }

  private contextFor(facts: PageFacts): Layout {
    return new Layout(this.services, (reference) => this.references.resolve(reference, facts));
  }

  private margins(geometry: PageGeometry, facts: PageFacts): PlacedMarginBox[] {
    return geometry.style.marginBoxes.size === 0 ? [] : layoutMarginBoxes(this.contextFor(facts), geometry, facts);
  }

  /** What a script has set is left alone. */
  private setOpening({ bagPageMode, bagPageLayout, bagZoom }: ComputedStyle): void {
    if (!pagesRunLeftToRight(this.tree.root.style)) this.document.viewerPreferences.Direction ??= "R2L";
    if (bagPageMode !== "auto") this.document.part(Opening).mode ??= bagPageMode;
    if (bagPageLayout !== "auto") this.document.part(Opening).layout ??= bagPageLayout;
    if (bagZoom !== "auto") this.document.part(Opening).zoom ??= bagZoom;
  }

  private withFixedBoxes(laid: LaidPage, facts: PageFacts): Fragment {
    const fixed = this.fixedBoxes(laid, facts);
    if (fixed.length === 0) return laid.fragment;
    this.earlyCount ??= earlyFixedBoxes(this.tree.root).size;
    const [below, above] = [fixed.slice(0, this.earlyCount), fixed.slice(this.earlyCount)];
    return withChildren(laid.fragment, [...below, ...laid.fragment.children, ...above]);
  }

  private fixedBoxes({ geometry, marks, start }: LaidPage, facts: PageFacts): Placed[] {
    if (this.tree.fixed.length === 0) return [];
    const { width, height } = zoomed(geometry, start.zoom);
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

  private setUp(page: Page, laid: LaidPage, behind: readonly Placed[]): void {
    const { geometry, start } = laid;
    const { style, left, top, width, height } = geometry;
    const bleed = Math.max(...Object.values(style.bleed));
    page.width = style.width;
    page.height = style.height;
    page.margins = { top, left, right: style.width - left - width, bottom: style.height - top - height };
    page.name = start.name;
    page.rotation = style.style.pageOrientation;
    if (bleed > 0) page.bleed = bleed;
    if (style.marks.crop) page.showCutMarks = true;
    page.showCrossMarks = style.marks.cross;
    if (hasDecoration(style.style) || style.style.outlineWidth > 0 || this.tree.canvas || behind.length > 0)
      page.decorate(() => place(page, (painter: Painter) => this.paintBackdrop(painter, laid, behind)));
  }

  /** https://drafts.csswg.org/css-page-3/#painting */
  private paintBackdrop(
    painter: Painter,
    { geometry, start: { above }, fragment }: LaidPage,
    behind: readonly Placed[],
  ): void {
    const { style, width, height } = geometry.style;
    const { edges } = geometry;
    const { margin } = edges;
    const rect = {
      x: toPt(margin.left),
      y: toPt(margin.bottom),
      width: toPt(width - horizontal(margin)),
      height: toPt(height - vertical(margin)),
    };
    const shape = borderShape(style, rect);
    const isVisible = style.visibility === "visible";
    if (isVisible) paintBackground(painter, style, shape, edges, sheetOf(painter));
    if (behind.length > 0) paintFragment(painter, marginLayer(width, height, behind), 0, toPt(height));
    const { canvas } = this.tree;
    // Without margins, the canvas reaches into the bleed.
    const cover =
      horizontal(margin) + vertical(margin) === 0 ? sheetOf(painter) : areaShape(shape, edges, "padding-box");
    if (canvas && above === 0) paintCanvas(painter, canvas, fragment, this.tree.root, shape, edges, cover);
    else if (canvas) paintBackground(painter, canvas, shape, edges, cover, { above, below: 0, edges });
    if (isVisible) paintBorder(painter, shape, edges.border, borderLines(style));
    paintOutline(painter, style, rect);
  }
}

function place(page: Page, paint: Drawing["paint"]): void {
  page.outputAt(0, page.height, drawing(page.width, page.height, 0, paint));
}

const isBehind = ({ fragment: { box } }: Placed): boolean =>
  typeof box?.style.zIndex === "number" && box.style.zIndex < 0;

/** How the margins write the page's number, if they show it. */
function numberStyleOf({ style }: PageGeometry): PageLabel["style"] | undefined {
  const items = [...style.marginBoxes.values()].flatMap(({ content }) => (typeof content === "string" ? [] : content));
  const number = items.find((item) => item.kind === "counter" && item.name === "page");
  if (number?.kind !== "counter") return undefined;
  return (
    (["lower-roman", "upper-roman", "lower-alpha", "upper-alpha"] as const).find((name) => name === number.style) ??
    "decimal"
  );
}

function marginLayer(width: Sp, height: Sp, boxes: readonly Placed[]): Fragment {
  return createFragment(undefined, width, height, boxes, { tag: ARTIFACT });
}

function shipOut(page: Page, margins: readonly Placed[]): void {
  const layer = marginLayer(page.width, page.height, margins);
  if (margins.length > 0) place(page, (painter: Painter, left, top) => paintFragment(painter, layer, left, top));
  page.shipout();
}
