import type { Place } from "../../core/errors.ts";
import type { Tag } from "../structure.ts";

export interface Link {
  /** A URL, or "#name" for a destination in this document. */
  readonly target: string;
  /** What a screen reader says. */
  readonly description?: string;
  /** It has the role Link. */
  readonly tag?: Tag;
  readonly place?: Place;
}
