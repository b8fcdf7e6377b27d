// A tree of boxes in the terms of a writing mode. The tree that was built is its own horizontal view.
import { sp } from "../../../core/sp.ts";
import { styleIn, type Views } from "../../../css/style/axes.ts";
import { areOrthogonal, type WritingMode } from "../../../css/style/writing-mode.ts";
import type { Box, BoxExtras, InlineItem, Replaced } from "../../boxes/box.ts";

const views = new WeakMap<Box, Views<Box>>();

/** Turning a box there and back gives the same object. */
export function boxIn(box: Box, axes: WritingMode): Box {
  if (box.style.axes === axes) return box;
  const family = views.get(box) ?? { [box.style.axes]: box };
  family[axes] ??= {
    ...box,
    style: styleIn(box.style, axes),
    children: box.children.length === 0 ? box.children : box.children.map((child) => boxIn(child, axes)),
    inlines: box.inlines?.map((item) => itemIn(item, axes)),
    extras: box.extras && extrasIn(box.extras, box.style.axes, axes),
  };
  views.set(box, family).set(family[axes], family);
  return family[axes];
}

function itemIn(item: InlineItem, axes: WritingMode): InlineItem {
  if (typeof item === "string" || !("style" in item)) return item;
  if (item.kind !== "span") return boxIn(item, axes);
  return { ...item, style: styleIn(item.style, axes), items: item.items.map((inner) => itemIn(inner, axes)) };
}

function extrasIn(extras: BoxExtras, from: WritingMode, to: WritingMode): BoxExtras {
  const { replaced, marker, legend, firstLine, initialLetter } = extras;
  return {
    ...extras,
    replaced: replaced && areOrthogonal(from, to) ? transposed(replaced) : replaced,
    marker: marker && boxIn(marker, to),
    legend: legend && boxIn(legend, to),
    firstLine: firstLine && styleIn(firstLine, to),
    initialLetter: initialLetter && styleIn(initialLetter, to),
  };
}

/** A picture stays upright, so its height runs along a vertical line. So does the height that it has by default. */
function transposed(picture: Replaced): Replaced {
  const { width, height, ratio } = picture;
  if (ratio) return { ...picture, width: height, height: width, ratio: 1 / ratio };
  return { ...picture, width: height ?? sp(150, "px"), height: width ?? sp(300, "px") };
}
