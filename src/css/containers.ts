// The sizes of query containers. Styles come before layout, so a size is first assumed, and the document is styled again
// once layout has measured it.

import { deriveStyle } from "./cascade/compute.ts";
import type { Element } from "./dom.ts";
import type { ComputedStyle } from "./style/computed-style.ts";
import type { Viewport } from "./values/relative-units.ts";

export class Containers {
  private sizes: ReadonlyMap<Element, Viewport> = new Map();
  private readonly assumed = new Map<Element, Viewport>();
  private readonly styles = new Map<ComputedStyle, Map<string, ComputedStyle>>();
  /** How deep containers are nested, counting only up to those whose size has been asked for. */
  depthAsked = 0;

  /** The style, made to name the element as the container of its descendants if it is one. */
  enter(element: Element, style: ComputedStyle, viewport: Viewport): ComputedStyle {
    if (style.containerType === "normal" && style.containerName.length === 0) return style;
    const size = this.sizes.get(element) ?? viewport;
    this.assumed.set(element, size);
    const bySize = this.styles.get(style) ?? new Map<string, ComputedStyle>();
    const key = `${size.width} ${style.containerType === "size" || style.writingMode !== "horizontal-tb" ? size.height : ""}`;
    const outer = style.queryContainer;
    const ask = (): Viewport => {
      let depth = 1;
      for (let above = outer; above; above = above.outer) depth++;
      this.depthAsked = Math.max(this.depthAsked, depth);
      return size;
    };
    const entered = bySize.get(key) ?? deriveStyle(style, { queryContainer: { style, outer, size: ask } });
    this.styles.set(style, bySize.set(key, entered));
    return entered;
  }

  /** Takes the sizes that layout has found, and tells whether any was not as assumed. */
  update(sizes: ReadonlyMap<Element, Viewport>): boolean {
    this.sizes = sizes;
    return [...sizes].some(([element, { width, height }]) => {
      const assumed = this.assumed.get(element);
      return assumed?.width !== width || assumed.height !== height;
    });
  }
}
