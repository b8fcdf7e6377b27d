import type { Place } from "../../core/errors.ts";
import type { Sp } from "../../core/sp.ts";
import type { Color } from "../paint/color.ts";
import type { Tag } from "../structure.ts";

export interface Link {
  /** A URL, or "#name" for a destination in this document. */
  readonly target: string;
  /** What a screen reader says. */
  readonly description?: string;
  /** It has the role Link. */
  readonly tag?: Tag;
  /** Makes `target` the name of an attached PDF, which opens at this destination or page. */
  readonly attachment?: { readonly page: number; readonly destination?: string };
  /** How its frame looks where links are shown. */
  readonly border?: { readonly color?: Color; readonly width?: Sp };
  readonly place?: Place;
}
