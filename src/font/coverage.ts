// Which characters a face has: https://learn.microsoft.com/typography/opentype/spec/cmap

/** The first and last code point of each range, in ascending order. It may claim a few that the face lacks. */
export type Coverage = readonly number[];

/** Ideographs come in thousands of short ranges, which are joined across gaps up to this long. */
const IDEOGRAPH_GAP = 256;

const isIdeograph = (code: number): boolean => (code > 0x3500 && code < 0xa000) || (code > 0x20100 && code < 0x40000);

export function readCoverage(cmap: Buffer): Coverage {
  const subtables: Buffer[] = [];
  for (let index = 0; index < cmap.readUInt16BE(2); index++) {
    const isUnicode = [0, 3].includes(cmap.readUInt16BE(4 + 8 * index));
    if (isUnicode) subtables.push(cmap.subarray(cmap.readUInt32BE(8 + 8 * index)));
  }
  const [wide, narrow] = [12, 4].map((format) => subtables.find((table) => table.readUInt16BE() === format));
  const coverage: number[] = [];
  for (const [first, last] of wide ? groups(wide) : narrow ? segments(narrow) : []) {
    const gap = first - (coverage.at(-1) ?? Number.NEGATIVE_INFINITY);
    if (gap <= (isIdeograph(first) ? IDEOGRAPH_GAP : 1)) coverage[coverage.length - 1] = last;
    else coverage.push(first, last);
  }
  return coverage;
}

function* groups(table: Buffer): Generator<[number, number]> {
  for (let index = 0; index < table.readUInt32BE(12); index++) {
    yield [table.readUInt32BE(16 + 12 * index), table.readUInt32BE(20 + 12 * index)];
  }
}

function* segments(table: Buffer): Generator<[number, number]> {
  const size = table.readUInt16BE(6);
  for (let at = 0; at < size; at += 2) yield [table.readUInt16BE(16 + size + at), table.readUInt16BE(14 + at)];
}

export function covers(coverage: Coverage, codePoint: number): boolean {
  let [low, high] = [0, coverage.length / 2];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (coverage[2 * middle + 1] < codePoint) low = middle + 1;
    else high = middle;
  }
  return coverage[2 * low] <= codePoint;
}
