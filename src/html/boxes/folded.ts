// The box of a folded element is folded too, and then nothing holds the elements in it.
import type { Element } from "../../css/dom.ts";
import type { InlineItem } from "./box.ts";
import { isBox } from "./contents.ts";
import type { Build } from "./state.ts";

/** `add` adds what the element makes to `out`. */
export function addFolded(
  build: Build,
  element: Element,
  fold: NonNullable<Element["fold"]>,
  out: InlineItem[],
  add: () => void,
): void {
  const { elements } = fold.keep();
  const start = out.length;
  build.folded = element;
  build.notesElements = elements.length === 0;
  add();
  build.folded = undefined;
  const item = out.length === start + 1 ? out[start] : undefined;
  // A plan for page breaks knows paragraphs by their boxes, from page to page.
  const mayFold = elements.length > 0 && build.canvas.bodyStyle.bagPageBreaking !== "optimal";
  const folded = mayFold && item && isBox(item) && item.element === element && build.foldBox()(item, elements);
  if (folded) out[start] = folded;
  if (build.notesElements || (!folded && out.length > start)) return;
  fold.isKept = false;
  fold.close();
}
