// An image XObject (ISO 32000-1, 8.9.5), and what the standards need to hear of it.
import type { Document } from "../backend/document/document.ts";
import { SPACE_BY_COUNT } from "../backend/standards/colors.ts";
import type { Dict, PdfValue, Ref } from "../pdf/objects.ts";
import type { Encoded } from "./bitmap.ts";

interface ImageOptions {
  /** The subject of messages. */
  readonly user: string;
  readonly profile?: Buffer;
  readonly ref?: Ref;
  /** Whether readers should blend its pixels where they enlarge it. PDF/A and PDF/X do not allow the hint. */
  readonly isSmooth?: boolean;
}

export function writeImage(document: Document, image: Encoded, { user, profile, ref, isSmooth }: ImageOptions): Ref {
  const { writer, preflight, colors, format, colorProfile } = document;
  const { components, palette, mask, bits } = image;
  const space = SPACE_BY_COUNT[components];
  // Where the output intent is the same profile, device colours mean the same, and PDF/X-4 asks for them.
  const own = profile && format.print && colorProfile?.bytes.equals(profile) ? undefined : profile;
  if (own) preflight?.useProfile(own, user);
  else preflight?.useColorSpace(space, user);
  if (mask) preflight?.useTransparency(user);
  if (bits > 8 && format.print === 3) {
    preflight?.report(`${user} has ${bits} bits in each channel, and PDF/X-3 allows 8`, "Convert it, or use PDF/X-4.");
  }
  const head = (ColorSpace: PdfValue, BitsPerComponent: number): Dict => ({
    ...{ Type: "XObject", Subtype: "Image", Width: image.width, Height: image.height },
    ColorSpace,
    BitsPerComponent,
    Interpolate: (isSmooth && !(format.archive ?? format.print)) || undefined,
  });
  const base = own ? colors.iccBased(own, components) : colors.spaceOf(space);
  const SMask = mask && writer.addStream({ ...head("DeviceGray", 8), ...mask.entries }, mask.data);
  const dict = head(palette ? ["Indexed", base, palette.length / components - 1, palette] : base, bits);
  return writer.addStream({ ...dict, ...image.entries, SMask }, image.data, ref);
}
