// The parameters of a request that concern pictures and colours.
import { COLOR_TARGETS, MAX_JPEG_QUALITY, type PictureSettings } from "../../core/picture-settings.ts";
import { badRequest, quote } from "./http-error.ts";

export const PICTURE_PARAMETERS = ["image-dpi", "jpeg-quality", "color-profile", "convert-colors"];
const MAX_DPI = 100_000;

/** `sent` gives the name of a file that came with the request. */
export function pictureSettingsOf(
  parameters: URLSearchParams,
  sent: (name: string) => string,
): PictureSettings | undefined {
  const [dpi, quality, profile, target] = PICTURE_PARAMETERS.map((name) => parameters.get(name) || undefined);
  if (!(dpi ?? quality ?? profile ?? target)) return undefined;
  const convertColors = COLOR_TARGETS.find((known) => known === target);
  if (target && !convertColors)
    throw badRequest(`The parameter convert-colors must be intent or gray, not ${quote(target)}`);
  return {
    dpi: wholeNumber("image-dpi", dpi, 0, MAX_DPI),
    quality: wholeNumber("jpeg-quality", quality, 1, MAX_JPEG_QUALITY),
    colorProfile: profile && sent(profile),
    convertColors,
  };
}

function wholeNumber(name: string, text: string | undefined, least: number, most: number): number | undefined {
  if (text === undefined) return undefined;
  if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
  throw badRequest(`The parameter ${name} must be a whole number from ${least} to ${most}, not ${quote(text)}`);
}
