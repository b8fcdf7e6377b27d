// Folds what is inside the box of a folded element.
import type { Element } from "../../css/dom.ts";
import { type Box, type BoxContents, type BoxFold, type BoxKind, type InlineItem, isOutOfFlow } from "../boxes/box.ts";
import { containsAbsolutes } from "../layout/absolute.ts";
import { BOX_CODEC } from "./box-record.ts";
import { Fold, Shelf } from "./fold.ts";

class FoldedBox implements Box {
  readonly kind: BoxKind;
  readonly style: Box["style"];
  readonly element: Element | undefined;
  readonly line: number;
  declare children: Box["children"];
  declare inlines: Box["inlines"];
  tag: Box["tag"];
  marks: Box["marks"];
  extras: Box["extras"];
  readonly #fold: BoxFold;

  /** The contents are properties of the box itself and the fold is not, so that `{ ...box }` is an ordinary box. */
  constructor(box: Box, shelf: Shelf<Box, BoxContents>) {
    this.kind = box.kind;
    this.style = box.style;
    this.element = box.element;
    this.line = box.line;
    this.tag = box.tag;
    this.marks = box.marks;
    this.extras = box.extras;
    this.#fold = new Fold(shelf, this);
    Object.defineProperty(this, "children", CHILDREN);
    Object.defineProperty(this, "inlines", INLINES);
  }

  get fold(): BoxFold {
    return this.#fold;
  }
}

/** Whoever changes the contents must keep the fold open, or save it. */
const CHILDREN: PropertyDescriptor & ThisType<FoldedBox> = {
  enumerable: true,
  get() {
    return this.fold.open().children;
  },
};
const INLINES: PropertyDescriptor & ThisType<FoldedBox> = {
  enumerable: true,
  get() {
    return this.fold.open().inlines;
  },
  set(inlines) {
    this.fold.open().inlines = inlines;
  },
};

/** Gives a function that folds a box, if it can. `elements` are those of the open fold that it was built from. */
export function boxFolder(): (box: Box, elements: readonly Element[]) => Box | undefined {
  const shelf = new Shelf(BOX_CODEC);
  return (box, elements) => {
    // A row is painted by its table, so what it contains is placed from outside.
    const isContained = box.kind !== "table-part" && containsAbsolutes(box.style);
    if (isOutOfFlow(box) || box.extras?.legend || !staysInside(box.inlines ?? box.children, isContained))
      return undefined;
    const folded = new FoldedBox(box, shelf);
    folded.fold.save({ children: box.children, inlines: box.inlines, elements });
    return folded;
  };
}

/** Boxes that are placed by something further out are known there by their identity. */
function staysInside(items: readonly InlineItem[], isContained: boolean): boolean {
  for (let at = 0; at < items.length; at++) {
    const item = items[at];
    if (typeof item === "string" || !("style" in item)) continue;
    const { position } = item.style;
    if (item.kind === "span") {
      if (!staysInside(item.items, isContained || position !== "static")) return false;
      continue;
    }
    const leaves = isOutOfFlow(item) && item.kind !== "point" && !(position === "absolute" && isContained);
    if (leaves || item.extras?.legend) return false;
    if (!staysInside(item.inlines ?? item.children, isContained || containsAbsolutes(item.style))) return false;
  }
  return true;
}
