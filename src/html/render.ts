// HTML to pages: parse → style → build boxes → lay out page by page → paint.

import type { Document } from "../backend/document/document.ts";
import type { VList } from "../backend/node/nodes.ts";
import type { Place } from "../core/errors.ts";
import type { Sp } from "../core/sp.ts";
import type { Element } from "../css/dom.ts";
import type { Styler } from "../css/styler-types.ts";
import { Typesetter } from "../frontend/typesetter.ts";
import { buildIndex } from "./book-index.ts";
import type { Reference } from "./boxes/box.ts";
import { type BoxTree, buildBoxes } from "./boxes/build.ts";
import { type ElementListener, showElements } from "./elements.ts";
import { frameOf } from "./frames.ts";
import { baseOf, readMetadata, stylerFor } from "./input/head.ts";
import { imageAddresses } from "./input/image-addresses.ts";
import { collapseSpaces, type ParsedHtml, parseHtml } from "./input/parse.ts";
import type { HtmlOrigin, HtmlSource } from "./input/source.ts";
import { Layout, type LayoutServices } from "./layout/context.ts";
import type { Fragment } from "./layout/fragment.ts";
import { MAY_HOLD_TEX, readFormulas } from "./math/formulas.ts";
import { HtmlBlock, layoutBlock } from "./page/block.ts";
import { factsOf, type PageFacts } from "./page/facts.ts";
import { zoomOf } from "./page/fit-width.ts";
import { geometryOf } from "./page/geometry.ts";
import { PageOutput } from "./page/output.ts";
import { firstPage, type LaidPage, layoutPage, type PageStart } from "./page/paginate.ts";
import { References } from "./page/references.ts";
import { type SettledPages, settlePages } from "./page/settle.ts";
import { PageFilters } from "./paint/filter.ts";
import { Pictures } from "./paint/pictures.ts";
import { settleContainers } from "./query-containers.ts";
import { tagBoxes } from "./tagging/tag-boxes.ts";

export interface Heading {
  readonly level: number;
  readonly text: string;
  /** The name of its destination: its id, if it has one. */
  readonly id: string;
  /** The value of `counter(page)`. */
  readonly page: number;
}

/** A document that is ready to be set. */
export class Html {
  private readonly source: HtmlOrigin;
  /** The text is parsed when there is a job to charge for it, and then let go. */
  private content: string | ParsedHtml;
  private readonly mayHold: { readonly tex: boolean; readonly index: boolean };
  private readonly placeAt: (line: number) => Place;

  /** `built` is a tree in place of the text, with a styler that many such trees share. */
  constructor(
    { text, ...source }: HtmlSource,
    private readonly built?: { readonly root: ParsedHtml["root"]; readonly styler: Styler },
  ) {
    this.source = source;
    this.mayHold = { tex: MAY_HOLD_TEX.test(text), index: text.includes("data-index-list") };
    this.placeAt = source.placeAt ?? ((line) => ({ file: source.name, line: line || undefined }));
    this.content = built ? { root: built.root, quirks: false, head: [], svgElements: new Map() } : text;
  }

  /** Gives the document the title, language and so on, where it has none yet. */
  describe(document: Document): void {
    readMetadata(document, this.parse(document));
  }

  /** Adds the pages and the outline to the document. */
  render(document: Document, listener?: ElementListener): Heading[] {
    const { services, tree, newReferences } = this.prepare(document);
    const first = firstPage(tree, zoomOf(services, tree, newReferences()));
    const { references, pages } = tree.hasReferences
      ? settlePages(services, tree, first, newReferences)
      : streamPages(services, tree, first, newReferences());
    const output = new PageOutput(document, services, tree, references, inspector(listener));
    const headings: Heading[] = [];
    const bookmarks: (() => void)[] = [];
    for (const [page, facts] of pages) {
      output.add(page, facts);
      for (const { mark } of page.marks) {
        if (mark.kind === "heading")
          headings.push({ level: mark.level, text: mark.text, id: mark.id, page: facts.pageCounters.get("page") ?? 0 });
        if (mark.kind !== "bookmark") continue;
        bookmarks.push(() => {
          const title = collapseSpaces(references.join(mark.label, facts).replaceAll("\u00ad", ""));
          if (title) document.outlines.push({ title, level: mark.level, target: mark.anchor, open: mark.open });
        });
      }
    }
    output.finish();
    for (const add of bookmarks) add();
    return headings;
  }

  /** The document as a block with no pages of its own. `width` is that of its containers, if it is known. */
  block(document: Document, width: Sp | undefined, listener?: ElementListener): HtmlBlock {
    const { services, tree, newReferences } = this.prepare(document, width);
    const references = newReferences();
    return new HtmlBlock(new Layout(services, (reference) => references.resolve(reference)), tree, inspector(listener));
  }

  /** Sets the document as one box of this width. */
  format(document: Document, width: Sp, listener?: ElementListener): VList {
    return this.block(document, width, listener).format(width);
  }

  private parse({ environment }: Document): ParsedHtml {
    if (typeof this.content === "string") this.content = parseHtml(this.content, this.placeAt, environment.budget);
    return this.content;
  }

  private prepare(
    document: Document,
    width?: Sp,
  ): { services: LayoutServices; tree: BoxTree; newReferences(): References } {
    const { source, placeAt } = this;
    const parsed = this.parse(document);
    const { environment } = document;
    if (this.mayHold.tex) readFormulas(parsed.root, parsed.head, environment.log, placeAt);
    if (this.mayHold.index) buildIndex(parsed.root, environment.log, placeAt);
    const base = baseOf(parsed, source.path);
    environment.files.expect?.(imageAddresses(parsed.root), { from: base });
    if (parsed.svgElements.size > 0) document.part(PageFilters).elements = parsed.svgElements;
    const styler = this.built?.styler ?? stylerFor(document, parsed, source, base);
    const services = { environment, typesetter: document.part(Typesetter), styler, placeAt };
    const frame = (element: Element) =>
      frameOf(document, { ...source, path: base }, element, placeAt(element.line), (inner) => {
        const { services, tree } = new Html(inner).prepare(document);
        return { context: new Layout(services, () => ""), tree };
      });
    const build = () =>
      buildBoxes(parsed.root, { document, styler, base, placeAt, frame, svgElements: parsed.svgElements });
    const tree = settleContainers(
      styler.containers,
      () => document.part(Pictures).gatherBlocked(build),
      (draft) => layoutBlock(new Layout(services, () => "0"), draft, width ?? firstPageWidth(styler, draft)),
    );
    if (document.hasTags && !source.frameDepth) tagBoxes(tree.root, { document, styler, placeAt });
    const reported = new Set<Reference>();
    const reportMissing = (reference: Reference): void => {
      if (reported.has(reference)) return;
      reported.add(reference);
      const { item, target, line } = reference;
      const [message, hint] =
        item.kind === "sum"
          ? [
              `There is no sum "${item.name}" here`,
              `Use it in the thead or tfoot of a table whose cells have -bag-sum: ${item.name}.`,
            ]
          : [
              `A reference leads to "#${target}", but no element has that id`,
              "Correct the link, or give its target that id.",
            ];
      environment.log.warn(message, { place: placeAt(line), hint });
    };
    return { services, tree, newReferences: () => new References(tree, styler, reportMissing) };
  }
}

const firstPageWidth = (styler: Styler, { rootStyle }: BoxTree): Sp =>
  geometryOf(styler.pageStyle({ name: "", index: 1, side: "right", blank: false }, rootStyle)).width;

function inspector(listener: ElementListener | undefined): (fragment: Fragment) => Fragment {
  return (fragment) => (listener ? showElements(fragment, listener) : fragment);
}

/** Where nothing in the flow waits for a later page, each page is painted as soon as it is laid out. */
function streamPages(services: LayoutServices, tree: BoxTree, first: PageStart, references: References): SettledPages {
  return { references, pages: pagesInTurn(services, tree, first, references) };
}

/** Within another function, a generator would keep the whole document alive until a full collection. */
function* pagesInTurn(
  services: LayoutServices,
  tree: BoxTree,
  first: PageStart,
  references: References,
): Generator<[LaidPage, PageFacts]> {
  const context = new Layout(services, (reference) => references.resolve(reference));
  let facts: PageFacts | undefined;
  let count = 0;
  for (let start: PageStart | undefined = first; start; count++) {
    const page = layoutPage(context, tree, start);
    if (!page) break;
    facts = factsOf(page, facts);
    references.record(page.marks, facts);
    yield [page, facts];
    context.endPage();
    start = page.next;
  }
  references.pageCount = count;
}
