// The first directory of an EXIF block (TIFF 6.0, sections 2 and 8).
import type { Density } from "./bitmap.ts";

const ORIENTATION = 0x112;
const X_RESOLUTION = 0x11a;
const Y_RESOLUTION = 0x11b;
const RESOLUTION_UNIT = 0x128;
const [LONG, RATIONAL] = [4, 5];
const UNITS_PER_INCH: Record<number, number> = { 2: 1, 3: 2.54 };

export interface Exif {
  readonly orientation?: number;
  readonly density?: Density;
}

/** A damaged block costs only what it would have told: the pixels do not depend on it. */
export function readExif(block: Buffer): Exif {
  const tags = readNumericTags(block);
  const orientation = tags.get(ORIENTATION) ?? 1;
  const [x, y] = [tags.get(X_RESOLUTION), tags.get(Y_RESOLUTION)];
  const unit = UNITS_PER_INCH[tags.get(RESOLUTION_UNIT) ?? 2];
  return {
    orientation: Number.isInteger(orientation) && orientation >= 1 && orientation <= 8 ? orientation : 1,
    density: x && y && unit ? [x * unit, y * unit] : undefined,
  };
}

function readNumericTags(block: Buffer): Map<number, number> {
  const little = block[0] === 0x49;
  const read = (at: number, size: number): number => {
    if (at + size > block.length) return 0;
    return little ? block.readUIntLE(at, size) : block.readUIntBE(at, size);
  };
  const tags = new Map<number, number>();
  const directory = read(4, 4);
  for (let left = read(directory, 2), at = directory + 2; left > 0 && at < block.length; left--, at += 12) {
    const type = read(at + 2, 2);
    const value = read(at + 8, type === LONG || type === RATIONAL ? 4 : 2);
    tags.set(read(at, 2), type === RATIONAL ? read(value, 4) / read(value + 4, 4) : value);
  }
  return tags;
}
