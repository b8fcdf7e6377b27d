// Writes outlines as a CID-keyed CFF font (Adobe Technical Notes 5176 and 5177). hb-subset cannot do this job:
// PDF takes no CFF2, and a glyph that stands for several texts must appear once for each.

import { glyphCache } from "./glyph-cache.ts";
import { drawOutline, type Pen } from "./outline.ts";
import type { Face, SubsetGlyph } from "./types.ts";
import { transformed } from "./vertical.ts";

const DICT = {
  fontBBox: [5],
  charset: [15],
  charStrings: [17],
  private: [18],
  nominalWidth: [21],
  ros: [12, 30],
  cidCount: [12, 34],
  fdArray: [12, 36],
  fdSelect: [12, 37],
};
const OPERATOR = {
  rlineto: 5,
  hlineto: 6,
  vlineto: 7,
  rrcurveto: 8,
  endchar: 14,
  rmoveto: 21,
  vhcurveto: 30,
  hvcurveto: 31,
};
const MAX_OPERANDS = 48;
const FIRST_CUSTOM_STRING = 391;

const withCharStrings = glyphCache<string, Uint8Array>();

/** A font whose CID n is `glyphs[n]`, on the em of 1000 units that every reader expects. */
export function writeCff(
  face: Face,
  name: string,
  glyphs: readonly SubsetGlyph[],
  bounds: readonly number[],
): Uint8Array {
  const count = glyphs.length;
  const charStrings = withCharStrings(face, (known) => index(glyphs.map((glyph) => charString(face, glyph, known))));
  const charset = Uint8Array.from(count > 1 ? [2, ...uint16(1), ...uint16(count - 2)] : [0]);
  const fdSelect = Uint8Array.of(3, ...uint16(1), ...uint16(0), 0, ...uint16(count));
  const privateDict = Uint8Array.of(...shortNumber(0), ...DICT.nominalWidth);
  const opening = (start: number): Buffer => {
    const privateAt = start + charset.length + fdSelect.length + charStrings.length;
    const top = Uint8Array.from([
      ...entry(DICT.ros, FIRST_CUSTOM_STRING, FIRST_CUSTOM_STRING + 1, 0),
      ...entry(DICT.cidCount, count),
      ...entry(DICT.fontBBox, ...bounds),
      ...entry(DICT.charset, start),
      ...entry(DICT.fdSelect, start + charset.length),
      ...entry(DICT.charStrings, start + charset.length + fdSelect.length),
      ...entry(DICT.fdArray, privateAt + privateDict.length),
    ]);
    const strings = index([Buffer.from("Adobe"), Buffer.from("Identity")]);
    return Buffer.concat([Uint8Array.of(1, 0, 4, 4), index([Buffer.from(name)]), index([top]), strings, index([])]);
  };
  // Operands have a fixed size, so the offsets do not change the length of what holds them.
  const body = Buffer.concat([opening(opening(0).length), charset, fdSelect, charStrings]);
  const fontDict = Uint8Array.from(entry(DICT.private, privateDict.length, body.length));
  return Buffer.concat([body, privateDict, index([fontDict])]);
}

function uint16(value: number): number[] {
  return [(value >> 8) & 0xff, value & 0xff];
}

function entry(operator: number[], ...operands: number[]): number[] {
  return [...operands.flatMap((value) => [29, ...uint16(value >> 16), ...uint16(value)]), ...operator];
}

function index(items: readonly Uint8Array[]): Buffer {
  if (items.length === 0) return Buffer.alloc(2);
  const total = items.reduce((sum, item) => sum + item.length, 1);
  const size = Math.ceil(Math.log2(total + 1) / 8);
  const head = Buffer.alloc(3 + size * (items.length + 1));
  head.writeUInt16BE(items.length);
  head[2] = size;
  for (let item = 0, offset = 1; item <= items.length; offset += items[item++]?.length ?? 0) {
    head.writeUIntBE(offset, 3 + size * item, size);
  }
  return Buffer.concat([head, ...items]);
}

function shortNumber(value: number): number[] {
  if (!Number.isInteger(value)) return [255, ...uint16((value * 65536) >> 16), ...uint16(value * 65536)];
  const size = Math.abs(value);
  if (size <= 107) return [value + 139];
  if (size <= 1131) return [(value > 0 ? 247 : 251) + ((size - 108) >> 8), (size - 108) & 0xff];
  return [28, ...uint16(value)];
}

function charString(face: Face, { glyph, advance, matrix }: SubsetGlyph, known: Map<string, Uint8Array>): Uint8Array {
  const key = `${glyph} ${advance} ${matrix}`;
  const found = known.get(key);
  if (found) return found;
  const pen = new CharStringPen(1000 / face.unitsPerEm, Math.round((1000 * advance) / face.unitsPerEm));
  if (glyph >= 0) drawOutline(face, glyph, matrix ? transformed(pen, matrix) : pen);
  const bytes = pen.finish();
  known.set(key, bytes);
  return bytes;
}

class CharStringPen implements Pen {
  private readonly bytes: number[];
  private readonly position = [0, 0];
  /** The operator that will take the operands written last. */
  private operator: number | undefined;
  private operands = 0;

  constructor(
    private readonly scale: number,
    width: number,
  ) {
    this.bytes = shortNumber(width);
  }

  moveTo(...point: number[]): void {
    this.add(OPERATOR.rmoveto, this.steps(point), false);
  }

  lineTo(...point: number[]): void {
    const [dx, dy] = this.steps(point);
    if (dx !== 0 && dy !== 0) {
      this.add(OPERATOR.rlineto, [dx, dy], true);
      return;
    }
    // One operator draws a whole series of lines that are horizontal and vertical in turn.
    const [own, other] = dy === 0 ? [OPERATOR.hlineto, OPERATOR.vlineto] : [OPERATOR.vlineto, OPERATOR.hlineto];
    const series = this.operands % 2 === 0 ? own : other;
    const continues = this.operator === series && this.operands < MAX_OPERANDS;
    this.add(continues ? series : own, [dx + dy], continues);
  }

  curveTo(...points: number[]): void {
    const steps = this.steps(points);
    const [dx1, dy1, dx2, dy2, dx3, dy3] = steps;
    if (dy1 === 0 && dx3 === 0) this.add(OPERATOR.hvcurveto, [dx1, dx2, dy2, dy3], false);
    else if (dx1 === 0 && dy3 === 0) this.add(OPERATOR.vhcurveto, [dy1, dx2, dy2, dx3], false);
    else this.add(OPERATOR.rrcurveto, steps, true);
  }

  /** The next move closes the contour. */
  close(): void {}

  finish(): Uint8Array {
    this.add(OPERATOR.endchar, [], false);
    return Uint8Array.from([...this.bytes, OPERATOR.endchar]);
  }

  /** From each point to the next, on a grid of quarter units so that no error adds up. */
  private steps(coordinates: number[]): number[] {
    return coordinates.map((coordinate, at) => {
      const step = Math.round(4 * coordinate * this.scale) / 4 - this.position[at % 2];
      this.position[at % 2] += step;
      return step;
    });
  }

  private add(operator: number, operands: number[], repeats: boolean): void {
    const continues = repeats && operator === this.operator && this.operands + operands.length <= MAX_OPERANDS;
    if (!continues && this.operator !== undefined) this.bytes.push(this.operator);
    this.operands = (continues ? this.operands : 0) + operands.length;
    this.operator = operator;
    for (const operand of operands) this.bytes.push(...shortNumber(operand));
  }
}
