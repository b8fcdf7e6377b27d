// Shows laid-out blocks to a listener, which may give them a background.
import type { Box as NodeBox } from "../backend/node/nodes.ts";
import { ARTIFACT } from "../backend/structure.ts";
import type { Sp } from "../core/sp.ts";
import type { Element } from "../css/dom.ts";
import type { Fragment } from "./layout/fragment.ts";

/** The piece of a block on one page. The sizes are those of its border box. */
export interface LaidElement {
  readonly element: Element;
  readonly width: Sp;
  readonly height: Sp;
}

/** What it returns is painted behind the element's content, from its top left corner. */
export type ElementListener = (laid: LaidElement) => NodeBox | undefined;

/** Children come before their parent. Repeats, such as table heads, and what stands in a line are left out. */
export function showElements(fragment: Fragment, listener: ElementListener): Fragment {
  if (fragment.line || fragment.tag === ARTIFACT) return fragment;
  const children = fragment.children.map((child) => ({ ...child, fragment: showElements(child.fragment, listener) }));
  const { box, width, height, underlay } = fragment;
  const element = box?.element;
  const background =
    element && element.name !== "html" && element.name !== "body" ? listener({ element, width, height }) : undefined;
  if (!background) return { ...fragment, children };
  return {
    ...fragment,
    children,
    underlay(painter, left, top) {
      painter.tagged(ARTIFACT, () => painter.box(background, left, top));
      underlay?.(painter, left, top);
    },
  };
}
