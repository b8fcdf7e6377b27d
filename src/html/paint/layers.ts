// Finds what a stacking context paints apart from its flow, in the order of https://drafts.csswg.org/css2/#z-index.

import { ARTIFACT, type Tag } from "../../backend/structure.ts";
import type { Sp } from "../../core/sp.ts";
import type { ComputedStyle } from "../../css/style/computed-style.ts";
import { hasEffects } from "../../css/style/effects.ts";
import { type Fragment, HOLDS, isLayer } from "../layout/fragment.ts";
import { eachChild } from "../layout/walk.ts";
import { overflowClip } from "./effects.ts";
import type { Shape } from "./shape.ts";

/** A descendant that its stacking context paints, with what the boxes in between do to it. */
export interface Layer {
  readonly fragment: Fragment;
  readonly x: Sp;
  readonly y: Sp;
  readonly order: number;
  readonly isContext: boolean;
  readonly clips: readonly Shape[];
  readonly tag: Tag | undefined;
}

/** Flex and grid items are painted one after the other, each as a whole (https://drafts.csswg.org/css-flexbox-1/#painting). */
export const holdsItems = ({ box }: Fragment): boolean => box?.kind === "flex" || box?.kind === "grid";

export function tagWithin(outer: Tag | undefined, { tag, box }: Fragment): Tag | undefined {
  return outer === ARTIFACT ? outer : (tag ?? box?.tag ?? outer);
}

export function layersOf(context: Fragment, left: Sp, top: Sp): Layer[] {
  const layers: Layer[] = [];
  /** An absolutely positioned box escapes the clipping of boxes between it and its containing block. */
  const collect = (
    parent: Fragment,
    x: Sp,
    y: Sp,
    outer: readonly Shape[],
    outerAbsolute: readonly Shape[],
    tag?: Tag,
  ): void => {
    const clip = overflowClip(parent, x, y);
    const inFlow = clip ? [...outer, clip] : outer;
    const absolute =
      parent === context || (parent.box && parent.box.style.position !== "static") ? inFlow : outerAbsolute;
    eachChild(parent, x, y, (fragment, x, y) => {
      if (!(fragment.holds & HOLDS.layers)) return;
      const style = fragment.box?.style;
      const clips = style?.position === "absolute" ? absolute : inFlow;
      if (style && isLayer(style)) {
        const order = orderOf(style, parent);
        layers.push({ fragment, x, y, order: order ?? 0, isContext: order !== undefined, clips, tag });
        if (order !== undefined) return;
      }
      collect(fragment, x, y, clips, absolute, tagWithin(tag, fragment));
    });
  };
  collect(context, left, top, [], []);
  return layers.sort((a, b) => a.order - b.order);
}

/** The stack level of a box that is a stacking context. */
function orderOf(style: ComputedStyle, parent: Fragment): number | undefined {
  if (style.zIndex !== "auto" && (style.position !== "static" || holdsItems(parent))) return style.zIndex;
  return hasEffects(style) || style.position === "fixed" ? 0 : undefined;
}
