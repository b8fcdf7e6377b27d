import type { Document } from "../backend/document/document.ts";
import { DEVICE_COLORS } from "../backend/standards/instructions.ts";
import type { PagePicture } from "./picture.ts";

/** Tells the preflight what an imported page brings into the document. */
export function checkPicture(picture: Omit<PagePicture, "paint">, { preflight, colors, environment }: Document): void {
  const user = `Page ${picture.pages?.number} of ${picture.name}`;
  if (colors.target && picture.facts().colorSpaces.some((space) => space !== "DeviceGray")) {
    const hint = "The colours of imported pages are not converted. Convert that file first.";
    environment.log.warn(`${user} keeps its own colours`, { hint });
  }
  if (!preflight) return;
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
  picture.check(preflight, user);
}
