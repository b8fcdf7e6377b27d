// Writes ICC profiles of version 2 (ICC.1:2001-04).

export type IccTag = readonly [signature: string, data: Buffer];

export const D50 = [0.9642, 1, 0.8249];
const CURVE_POINTS = 1024;

const ascii = (text: string): Buffer => Buffer.from(text, "latin1");

export function integers(size: number, values: readonly number[]): Buffer {
  const bytes = Buffer.alloc(size * values.length);
  for (const [index, value] of values.entries()) bytes.writeUIntBE(Math.round(value), size * index, size);
  return bytes;
}

export const fixed = (values: readonly number[]): Buffer =>
  integers(
    4,
    values.map((value) => value * 65536),
  );
export const typed = (type: string, ...parts: Buffer[]): Buffer =>
  Buffer.concat([ascii(type), Buffer.alloc(4), ...parts]);

/** The tone curve of IEC 61966-2-1. */
export function srgbCurve(): Buffer {
  const levels = Array.from({ length: CURVE_POINTS }, (_, index) => {
    const level = index / (CURVE_POINTS - 1);
    return 65535 * (level <= 0.04045 ? level / 12.92 : ((level + 0.055) / 1.055) ** 2.4);
  });
  return typed("curv", integers(4, [CURVE_POINTS]), integers(2, levels));
}

/** `kind` is the device class, the colour space and the connection space, in four characters each. */
export function iccProfile(name: string, kind: string, own: readonly IccTag[]): Buffer {
  const tags: IccTag[] = [
    // The name in Unicode and in ScriptCode stays empty.
    ["desc", typed("desc", integers(4, [name.length + 1]), ascii(`${name}\0`), Buffer.alloc(78))],
    ["cprt", typed("text", ascii("No copyright, use freely\0"))],
    ["wtpt", typed("XYZ ", fixed(D50))],
    ...own,
  ];
  const offsets = new Map<Buffer, number>();
  let size = 132 + 12 * tags.length;
  for (const data of new Set(tags.map(([, content]) => content))) {
    offsets.set(data, size);
    size += 4 * Math.ceil(data.length / 4);
  }
  const bytes = Buffer.alloc(size);
  const head = [integers(4, [size, 0, 0x02100000]), ascii(kind), integers(2, [2000, 1, 1, 0, 0, 0]), ascii("acsp")];
  Buffer.concat(head).copy(bytes);
  fixed(D50).copy(bytes, 68);
  const table = tags.flatMap(([signature, data]) => [
    ascii(signature),
    integers(4, [offsets.get(data) ?? 0, data.length]),
  ]);
  Buffer.concat([integers(4, [tags.length]), ...table]).copy(bytes, 128);
  for (const [data, offset] of offsets) data.copy(bytes, offset);
  return bytes;
}
