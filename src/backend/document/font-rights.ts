import type { Face } from "../../font/types.ts";
import type { Document } from "./document.ts";

/** The user may hold a licence that the file does not show, so only a standard refuses the font. */
export function checkFontRights(
  { preflight, environment }: Pick<Document, "preflight" | "environment">,
  face: Face,
): void {
  if (face.embedding !== "restricted") return;
  const message = `The font ${face.postscriptName} forbids embedding (its fsType says so)`;
  const hint = "Use another font, or ask its maker for a copy that may be embedded.";
  if (preflight) preflight.report(message, hint);
  else environment.log.warn(message, { hint });
}
