// `--fit-width`: a document that is wider than its pages is laid out on larger ones, and scaled down.
import type { Sp } from "../../core/sp.ts";
import type { BoxTree } from "../boxes/build.ts";
import { Layout, type LayoutServices } from "../layout/context.ts";
import { SLACK } from "../layout/edges.ts";
import type { Fragment } from "../layout/fragment.ts";
import { inkOf } from "./overflow.ts";
import { firstPage, layoutPage, type PageStart, styleOfPage } from "./paginate.ts";
import type { References } from "./references.ts";

/** Smaller than this, text cannot be read, so what is still too wide is cut off with a warning. */
const LEAST_ZOOM = 0.2;

/** The scale at which the widest page fits, if the document asks for that. */
export function zoomOf(services: LayoutServices, tree: BoxTree, references: References): number {
  const first = firstPage(tree, 1);
  if (styleOfPage(services, tree, first).style.bagFitWidth === "none") return 1;
  const context = new Layout(services, (reference) => references.resolve(reference));
  let zoom = 1;
  for (let start: PageStart | undefined = first; start; context.endPage()) {
    const page = layoutPage(context, tree, start);
    if (!page) break;
    const { width } = page.geometry;
    const [from, to] = extentOf(page.fragment, 0);
    const needed = tree.root.style.direction === "rtl" ? width - from : to;
    if (needed > width + SLACK) zoom = Math.min(zoom, width / needed);
    start = page.next;
  }
  return Math.max(LEAST_ZOOM, zoom);
}

/** From the left to the right of all that shows. */
function extentOf({ box, line, width, edges, children }: Fragment, x: Sp): [from: Sp, to: Sp] {
  let [from, to] = line ? inkOf(line).map((at) => x + at) : [x, x + width];
  if (box && (box.style.overflowX !== "visible" || box.style.writingMode !== "horizontal-tb")) return [from, to];
  for (const child of children) {
    if (child.fragment.box?.style.transform.length) continue;
    const [left, right] = extentOf(child.fragment, x + edges.inset.left + child.x);
    [from, to] = [Math.min(from, left), Math.max(to, right)];
  }
  return [from, to];
}
