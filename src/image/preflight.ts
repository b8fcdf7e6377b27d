import { DEVICE_COLORS } from "../backend/standards/instructions.ts";
import type { Preflight } from "../backend/standards/preflight.ts";
import type { Picture } from "./picture.ts";

/** Tells the preflight what a picture brings into the document. */
export function checkPicture(picture: Picture, preflight: Preflight): void {
  const { name, pages } = picture;
  const user = pages ? `Page ${pages.number} of ${name}` : `The image ${name}`;
  const { colorSpaces, transparency, bits, fontsNotEmbedded } = picture.facts();
  for (const family of colorSpaces) {
    const space = DEVICE_COLORS.get(family);
    if (space) preflight.useColorSpace(space, user);
  }
  if (transparency) preflight.useTransparency(user);
  if (bits > 8 && preflight.format.print === 3) {
    preflight.report(`${user} has ${bits} bits in each channel, and PDF/X-3 allows 8`, "Convert it, or use PDF/X-4.");
  }
  if (fontsNotEmbedded.length > 0) {
    const message = `${user} uses fonts that are not embedded: ${fontsNotEmbedded.join(", ")}`;
    preflight.report(message, "Export it again with all fonts embedded.");
  }
  picture.check?.(preflight, user);
}
