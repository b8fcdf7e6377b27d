// What the first directory of an EXIF block says of a picture (TIFF 6.0, section 8).
import type { Density } from "./bitmap.ts";
import { directoriesOf, TAG, type Tags } from "./tiff-page.ts";

const UNITS_PER_INCH: Record<number, number> = { 2: 1, 3: 2.54 };

export interface Exif {
  readonly orientation?: number;
  readonly density?: Density;
}

/** A damaged block costs only what it would have told: the pixels do not depend on it. */
export function readExif(block: Buffer): Exif {
  return exifOf(directoriesOf(block)[0]?.() ?? new Map());
}

export function exifOf(tags: Tags): Exif {
  const [orientation = 1, x, y, unit = 2] = [TAG.orientation, TAG.xResolution, TAG.yResolution, TAG.resolutionUnit].map(
    (tag) => tags.get(tag)?.[0],
  );
  const scale = UNITS_PER_INCH[unit];
  return {
    orientation: Number.isInteger(orientation) && orientation >= 1 && orientation <= 8 ? orientation : 1,
    density: x && y && scale ? [x * scale, y * scale] : undefined,
  };
}
