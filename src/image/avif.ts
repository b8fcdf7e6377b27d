// The boxes of an AVIF that describe its primary picture (ISO/IEC 23008-12).
import { type Bitmap, checkSize } from "./bitmap.ts";
import { damaged, type PictureSource } from "./picture.ts";

type Box = readonly [type: string, body: Buffer];

/** The EXIF orientation by quarter turns against the clock: unmirrored, then top and bottom swapped, then left and right. */
const ORIENTATIONS = [
  [1, 4, 2],
  [8, 5, 7],
  [3, 2, 4],
  [6, 7, 5],
];
/** A version and flags. */
const FULL_BOX = 4;

export function readAvif(source: PictureSource): Bitmap {
  try {
    const properties = primaryProperties(source);
    const size = find(properties, "ispe");
    if (!size) throw damaged(source, "it states no size");
    const [width, height] = [size.readUInt32BE(4), size.readUInt32BE(8)];
    checkSize(source, width, height, 32);
    const [turns, mirror] = [find(properties, "irot"), find(properties, "imir")];
    const icc = properties.find(
      ([type, body]) => type === "colr" && /^(prof|rICC)/.test(body.toString("latin1", 0, 4)),
    );
    return {
      ...{ width, height, bits: 8, components: 3, isLossy: true },
      profile: icc?.[1].subarray(4),
      orientation: ORIENTATIONS[(turns?.[0] ?? 0) & 3][mirror ? 1 + (mirror[0] & 1) : 0],
      content: { kind: "avif", bytes: source.bytes },
    };
  } catch (error) {
    throw error instanceof RangeError ? damaged(source, "a box in it is cut off") : error;
  }
}

const find = (boxes: readonly Box[], wanted: string): Buffer | undefined =>
  boxes.find(([type]) => type === wanted)?.[1];

function boxesOf(source: PictureSource, bytes: Buffer = Buffer.alloc(0)): Box[] {
  const boxes: Box[] = [];
  for (let at = 0; at + 8 <= bytes.length; ) {
    const stated = bytes.readUInt32BE(at);
    const [head, size] = stated === 1 ? [16, Number(bytes.readBigUInt64BE(at + 8))] : [8, stated || bytes.length - at];
    if (size < head || at + size > bytes.length) throw damaged(source, "the file ends before the image does");
    boxes.push([bytes.toString("latin1", at + 4, at + 8), bytes.subarray(at + head, at + size)]);
    at += size;
    source.budget.check();
  }
  return boxes;
}

/** Alpha, tiles and thumbnails are items too, with sizes of their own. */
function primaryProperties(source: PictureSource): Box[] {
  const meta = boxesOf(source, find(boxesOf(source, source.bytes), "meta")?.subarray(FULL_BOX));
  const holder = boxesOf(source, find(meta, "iprp"));
  const [primary, table, all] = [find(meta, "pitm"), find(holder, "ipma"), boxesOf(source, find(holder, "ipco"))];
  if (!primary || !table) return [];
  const wanted = primary.readUIntBE(FULL_BOX, primary[0] === 0 ? 2 : 4);
  const [idBytes, indexBytes] = [table[0] === 0 ? 2 : 4, 1 + (table[3] & 1)];
  for (let at = FULL_BOX + 4; at < table.length; at += idBytes + 1 + indexBytes * table.readUInt8(at + idBytes)) {
    if (table.readUIntBE(at, idBytes) !== wanted) continue;
    // The highest bit of an index marks an essential property.
    const indexAt = (i: number): number =>
      table.readUIntBE(at + idBytes + 1 + i * indexBytes, indexBytes) % 2 ** (8 * indexBytes - 1);
    return Array.from({ length: table[at + idBytes] }, (_, i) => all[indexAt(i) - 1]).filter(Boolean);
  }
  return [];
}
