// An ICC profile of version 2 for sRGB, computed from the numbers of IEC 61966-2-1. It is PDF/A's default output intent.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import type { AssetTask } from "./asset-task.ts";

const D50 = [0.9642, 1, 0.8249];
/** Adapted to D50 by the Bradford transform. */
const PRIMARIES = { r: [0.43607, 0.22249, 0.01392], g: [0.38515, 0.71687, 0.09708], b: [0.14307, 0.06061, 0.7141] };
const CURVE_POINTS = 1024;

const ascii = (text: string): Buffer => Buffer.from(text, "latin1");

function integers(size: number, values: readonly number[]): Buffer {
  const bytes = Buffer.alloc(size * values.length);
  for (const [index, value] of values.entries()) bytes.writeUIntBE(Math.round(value), size * index, size);
  return bytes;
}

const fixed = (values: readonly number[]): Buffer =>
  integers(
    4,
    values.map((value) => value * 65536),
  );
const typed = (type: string, ...parts: Buffer[]): Buffer => Buffer.concat([ascii(type), Buffer.alloc(4), ...parts]);

function curve(): Buffer {
  const levels = Array.from({ length: CURVE_POINTS }, (_, index) => {
    const level = index / (CURVE_POINTS - 1);
    return 65535 * (level <= 0.04045 ? level / 12.92 : ((level + 0.055) / 1.055) ** 2.4);
  });
  return typed("curv", integers(4, [CURVE_POINTS]), integers(2, levels));
}

function profile(): Buffer {
  const name = "sRGB IEC61966-2.1\0";
  const tone = curve();
  const tags: [string, Buffer][] = [
    // The name in Unicode and in ScriptCode stays empty.
    ["desc", typed("desc", integers(4, [name.length]), ascii(name), Buffer.alloc(78))],
    ["cprt", typed("text", ascii("No copyright, use freely\0"))],
    ["wtpt", typed("XYZ ", fixed(D50))],
    ...Object.entries(PRIMARIES).flatMap(([channel, xyz]): [string, Buffer][] => [
      [`${channel}XYZ`, typed("XYZ ", fixed(xyz))],
      [`${channel}TRC`, tone],
    ]),
  ];
  const offsets = new Map<Buffer, number>();
  let size = 132 + 12 * tags.length;
  for (const data of new Set(tags.map(([, content]) => content))) {
    offsets.set(data, size);
    size += 4 * Math.ceil(data.length / 4);
  }
  const bytes = Buffer.alloc(size);
  const head = [
    integers(4, [size, 0, 0x02100000]),
    ascii("mntrRGB XYZ "),
    integers(2, [2000, 1, 1, 0, 0, 0]),
    ascii("acsp"),
  ];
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

export default {
  packages: [],
  run: (folder) => writeFileSync(join(folder, "srgb.icc"), profile()),
} satisfies AssetTask;
