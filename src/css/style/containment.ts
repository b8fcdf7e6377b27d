// Containment (https://drafts.csswg.org/css-contain-2/).

import type { Sp } from "../../core/sp.ts";
import type { ComputedStyle } from "./computed-style.ts";

export const CONTAIN = { inlineSize: 1, blockSize: 2, size: 3, layout: 4, paint: 8, style: 16 } as const;

/** An element that `@container` and the `cq` units may ask. */
export interface Container {
  readonly style: ComputedStyle;
  readonly outer: Container | undefined;
  /** Of its content box. */
  size(): { readonly width: Sp; readonly height: Sp };
}

export function nearestContainer(
  from: Container | undefined,
  fits: (container: Container) => boolean,
): Container | undefined {
  let container = from;
  while (container && !fits(container)) container = container.outer;
  return container;
}

export interface ContainmentStyle {
  /** The nearest one, which may be the element itself. */
  readonly queryContainer: Container | undefined;
  /** `CONTAIN` bits: those that apply to this kind of box, with what `container-type` and `content-visibility` add. */
  readonly contain: number;
  /** What a box with size containment takes its content to be. */
  readonly containIntrinsicWidth: Sp | "none";
  readonly containIntrinsicHeight: Sp | "none";
  readonly contentVisibility: "visible" | "auto" | "hidden";
  readonly containerType: "normal" | "size" | "inline-size";
  readonly containerName: readonly string[];
  /** What the properties that `will-change` names would make of the box. */
  readonly willChange: "auto" | "stacking-context" | "containing-block";
}

/** Whether the box breaks nowhere, since its size is not that of its content. */
export const hasSizeContainment = ({ contain }: ContainmentStyle): boolean => (contain & CONTAIN.blockSize) !== 0;
