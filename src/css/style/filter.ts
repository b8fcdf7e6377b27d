import type { Place } from "../../core/errors.ts";
import type { FilterFunction } from "../../svg/filters/functions.ts";

/** Lengths are CSS pixels. */
export type Filter = FilterFunction | { readonly kind: "url"; readonly address: string; readonly place: Place };
