// Documents inside a document: `<iframe>`, and `<object>` or `<embed>` of HTML. Each is printed as one picture of its size.
import type { Document } from "../backend/document/document.ts";
import { type Rect, translation } from "../backend/paint/matrix.ts";
import { Painter } from "../backend/paint/painter.ts";
import { BagError, type Place } from "../core/errors.ts";
import { SP_PER_PT } from "../core/sp.ts";
import { attributeOf, type Element } from "../css/dom.ts";
import type { Replaced } from "./boxes/box.ts";
import type { BoxTree } from "./boxes/build.ts";
import { decodeHtml } from "./input/encoding.ts";
import type { HtmlOrigin, HtmlSource } from "./input/source.ts";
import { placeAbsolute } from "./layout/absolute.ts";
import { withChildren } from "./layout/fragment.ts";
import type { LayoutContext } from "./layout/protocol.ts";
import { firstPage, layoutPage } from "./page/paginate.ts";
import { paintCanvas } from "./paint/canvas.ts";
import { paintFragment } from "./paint/stacking.ts";

/** A page that shows itself would never end. */
const MAX_FRAME_DEPTH = 3;
/** In points. A page needs some room. */
const SMALLEST_FRAME = 2;

/** Makes the boxes of a document, with no tags. */
export type FrameBuilder = (source: HtmlSource) => { readonly context: LayoutContext; readonly tree: BoxTree };

/** Pages of other sites are players and maps, which need scripts. */
const isOwnPage = (url: string): boolean =>
  /^data:text\/html[;,]|^(?![a-z][a-z\d+.-]+:|\/\/)[^?#]*\.x?html?(?:[?#]|$)/i.test(url);

/** `undefined` if the element holds no page that can be printed. */
export function frameOf(
  document: Document,
  outer: HtmlOrigin,
  element: Element,
  place: Place,
  build: FrameBuilder,
): Replaced | undefined {
  const depth = (outer.frameDepth ?? 0) + 1;
  const source = depth > MAX_FRAME_DEPTH ? undefined : sourceOf(document, outer, element, place);
  if (!source) return undefined;
  const paint = (painter: Painter, { x, y, width, height }: Rect): void => {
    if (width < SMALLEST_FRAME || height < SMALLEST_FRAME) return;
    const text = `@page { size: ${width}pt ${height}pt !important; margin: 0 !important }`;
    const sheetsAfter = [{ text, name: source.name, path: source.path }];
    // Without a page, the painter leaves out anchors, which would mingle with those of the outer document.
    const inner = new Painter(document);
    inner.depth = painter.depth + 1;
    const bounds = { x: 0, y: 0, width, height };
    if (!paintFirstPage(inner, build({ ...source, sheetsAfter, frameDepth: depth }), bounds)) {
      const hint = "Paper cannot scroll. Make it larger, or put its content into the page itself.";
      document.environment.log.warn(`The page in <${element.name}> is cut off`, { place, hint });
    }
    painter.xObject(inner.writeForm(bounds), translation(x, y));
  };
  return { width: undefined, height: undefined, ratio: undefined, paint };
}

function sourceOf(
  { environment }: Document,
  outer: HtmlOrigin,
  element: Element,
  place: Place,
): HtmlSource | undefined {
  const written = element.name === "iframe" ? attributeOf(element, "srcdoc") : undefined;
  if (written !== undefined)
    return { text: `<!doctype html>${written}`, name: outer.name, path: outer.path, placeAt: () => place };
  const url = attributeOf(element, element.name === "object" ? "data" : "src")?.trim() ?? "";
  if (!isOwnPage(url)) return undefined;
  try {
    const file = environment.files.read(url, { from: outer.path, place, what: "page" });
    return { text: decodeHtml(file, environment.log), name: file.name, path: file.path };
  } catch (error) {
    if (!(error instanceof BagError) || error.kind !== "file") throw error;
    environment.log.warn(error.message, { place, hint: error.hint });
    return { text: "", name: outer.name, path: undefined };
  }
}

/** Returns whether that is all of the document. */
function paintFirstPage(painter: Painter, { context, tree }: ReturnType<FrameBuilder>, bounds: Rect): boolean {
  const page = layoutPage(context, tree, firstPage(tree, 1));
  if (!page) return true;
  const area = {
    x: 0,
    y: 0,
    width: Math.round(bounds.width * SP_PER_PT),
    height: Math.round(bounds.height * SP_PER_PT),
  };
  const fixed = tree.fixed.map((box) => placeAbsolute(context, box, area, area, [0, 0]));
  if (tree.canvas) paintCanvas(painter, tree.canvas, page.fragment, tree.root, bounds, page.geometry.edges, bounds);
  paintFragment(painter, withChildren(page.fragment, [...page.fragment.children, ...fixed]), 0, bounds.height);
  return !page.next || !layoutPage(context, tree, page.next);
}
