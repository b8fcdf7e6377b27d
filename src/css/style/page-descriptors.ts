import type { Sp } from "../../core/sp.ts";

/** These mean something in `@page` only. Layout reads them from `PageStyle`. */
export interface PageDescriptors {
  readonly size: { readonly x: Sp; readonly y: Sp };
  /** Top, right, bottom, left. */
  readonly bleed: readonly Sp[] | "auto";
  readonly marks: { readonly crop: boolean; readonly cross: boolean };
}
