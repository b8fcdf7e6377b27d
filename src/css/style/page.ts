import type { Sp } from "../../core/sp.ts";
import type { ComputedStyle } from "./computed-style.ts";

export const MARGIN_BOXES = [
  "top-left-corner",
  "top-left",
  "top-center",
  "top-right",
  "top-right-corner",
  "right-top",
  "right-middle",
  "right-bottom",
  "bottom-right-corner",
  "bottom-right",
  "bottom-center",
  "bottom-left",
  "bottom-left-corner",
  "left-bottom",
  "left-middle",
  "left-top",
] as const;

export type MarginBoxName = (typeof MARGIN_BOXES)[number];

/** What `@page` selectors match against. */
export interface PageQuery {
  /** "" for no name. */
  readonly name: string;
  /** From 0. */
  readonly index: number;
  readonly side: "left" | "right";
  readonly blank: boolean;
  readonly last?: boolean;
  /** The place, from 0, within the run of pages that an element with this `page` name started: `:nth(1 of name)`. */
  readonly groupIndex?: number;
}

/** Pages that match the same rules share one object. */
export interface PageStyle {
  /** The trimmed sheet, margins included. */
  readonly width: Sp;
  readonly height: Sp;
  readonly bleed: { readonly top: Sp; readonly right: Sp; readonly bottom: Sp; readonly left: Sp };
  readonly marks: { readonly crop: boolean; readonly cross: boolean };
  /** Margins, borders, padding, backgrounds and counters of the page box. */
  readonly style: ComputedStyle;
  /** Only the boxes that have content, in painting order. */
  readonly marginBoxes: ReadonlyMap<MarginBoxName, ComputedStyle>;
  /** The area of `@footnote`. */
  readonly footnoteArea: ComputedStyle;
}
