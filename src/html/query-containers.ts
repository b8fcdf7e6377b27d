// Styles a document again until its query containers have the sizes that were assumed.

import type { Containers } from "../css/containers.ts";
import type { Element } from "../css/dom.ts";
import type { Viewport } from "../css/values/relative-units.ts";
import type { BoxTree } from "./boxes/build.ts";
import { horizontal, vertical } from "./layout/edges.ts";
import type { Fragment } from "./layout/fragment.ts";

/** A container's size depends only on those around it, so each round settles one more level. Deeper ones stay as they are then. */
const MOST_ROUNDS = 8;

/** `lay` lays the tree out in one piece. */
export function settleContainers(
  containers: Containers,
  build: () => BoxTree,
  lay: (tree: BoxTree) => Fragment,
): BoxTree {
  let tree = build();
  for (let round = 0; round < Math.min(containers.depthAsked, MOST_ROUNDS); round++) {
    const sizes = new Map<Element, Viewport>();
    measure(lay(tree), sizes);
    if (!containers.update(sizes)) break;
    tree = build();
  }
  return tree;
}

function measure({ box, width, height, edges, children }: Fragment, sizes: Map<Element, Viewport>): void {
  if (box?.element && box.style.containerType !== "normal")
    sizes.set(box.element, { width: width - horizontal(edges.inset), height: height - vertical(edges.inset) });
  for (const { fragment } of children) measure(fragment, sizes);
}
