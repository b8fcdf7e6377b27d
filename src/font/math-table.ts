// A font's MATH table (https://learn.microsoft.com/en-us/typography/opentype/spec/math). Lengths are font units.
import type { Face } from "./types.ts";

// biome-ignore format: in the order of the table
const MEASURES = [
  "mathLeading", "axisHeight", "accentBaseHeight", "flattenedAccentBaseHeight",
  "subscriptShiftDown", "subscriptTopMax", "subscriptBaselineDropMin",
  "superscriptShiftUp", "superscriptShiftUpCramped", "superscriptBottomMin", "superscriptBaselineDropMax",
  "subSuperscriptGapMin", "superscriptBottomMaxWithSubscript", "spaceAfterScript",
  "upperLimitGapMin", "upperLimitBaselineRiseMin", "lowerLimitGapMin", "lowerLimitBaselineDropMin",
  "stackTopShiftUp", "stackTopDisplayShiftUp", "stackBottomShiftDown", "stackBottomDisplayShiftDown",
  "stackGapMin", "stackDisplayGapMin",
  "stretchStackTopShiftUp", "stretchStackBottomShiftDown", "stretchStackGapAboveMin", "stretchStackGapBelowMin",
  "numeratorShiftUp", "numeratorDisplayShiftUp", "denominatorShiftDown", "denominatorDisplayShiftDown",
  "numeratorGapMin", "numeratorDisplayGapMin", "fractionRuleThickness", "denominatorGapMin", "denominatorDisplayGapMin",
  "skewedFractionHorizontalGap", "skewedFractionVerticalGap",
  "overbarVerticalGap", "overbarRuleThickness", "overbarExtraAscender",
  "underbarVerticalGap", "underbarRuleThickness", "underbarExtraDescender",
  "radicalVerticalGap", "radicalDisplayVerticalGap", "radicalRuleThickness", "radicalExtraAscender",
  "radicalKernBeforeDegree", "radicalKernAfterDegree",
] as const;

export type MathConstants = Readonly<Record<(typeof MEASURES)[number] | "displayOperatorMinHeight", number>>;

/** In the order of the table. */
export const CORNER = { topRight: 0, topLeft: 1, bottomRight: 2, bottomLeft: 3 } as const;

/** By corner, how far a script may move: below the first height, between each two, and above the last. */
export type Kerns = readonly { readonly heights: readonly number[]; readonly kerns: readonly number[] }[];

export interface Part {
  readonly glyph: number;
  readonly startConnector: number;
  readonly endConnector: number;
  readonly advance: number;
  readonly repeats: boolean;
}

/** The ways in which a glyph grows along one axis. Parts run upwards, or to the right. */
export interface Construction {
  readonly variants: readonly { readonly glyph: number; readonly advance: number }[];
  readonly parts: readonly Part[];
  /** Of the assembled parts. */
  readonly italic: number;
}

const tables = new WeakMap<Face, MathTable | undefined>();

export function mathTableOf(face: Face): MathTable | undefined {
  if (!tables.has(face)) {
    const bytes = face.tables.get("MATH");
    tables.set(face, bytes && new MathTable(bytes));
  }
  return tables.get(face);
}

/** What lies outside a damaged table reads as 0, which means "none" throughout. */
export class MathTable {
  readonly constants: MathConstants;
  /** The size of scripts, and of their scripts. */
  readonly scriptScales: readonly [number, number];
  /** The share of a radical sign that lies below its degree. */
  readonly degreeRaise: number;
  readonly leastOverlap: number;
  private readonly info: number;
  private readonly variants: number;

  constructor(private readonly bytes: Buffer) {
    const start = this.link(0, 4);
    const measures = MEASURES.map((name, index) => [name, this.signed(start + 8 + 4 * index)]);
    this.constants = { ...Object.fromEntries(measures), displayOperatorMinHeight: this.unsigned(start + 6) };
    this.scriptScales = [this.signed(start) / 100 || 0.71, this.signed(start + 2) / 100 || 0.5041];
    this.degreeRaise = this.signed(start + 8 + 4 * MEASURES.length) / 100;
    this.info = this.link(0, 6);
    this.variants = this.link(0, 8);
    this.leastOverlap = this.unsigned(this.variants);
  }

  italicCorrection(glyph: number): number {
    return this.valueFor(this.link(this.info, 0), glyph) ?? 0;
  }

  accentPosition(glyph: number): number | undefined {
    return this.valueFor(this.link(this.info, 2), glyph);
  }

  kerns(glyph: number): Kerns | undefined {
    const list = this.link(this.info, 6);
    const index = this.coverage(this.link(list, 0), glyph);
    if (index < 0) return undefined;
    return Object.values(CORNER).map((corner) => {
      const start = this.link(list, 4 + 8 * index + 2 * corner);
      const heights = this.records(start, 4, (at) => this.signed(at));
      const kernAt = (_: unknown, step: number): number => this.signed(start + 2 + 4 * (heights.length + step));
      return { heights, kerns: Array.from({ length: heights.length + 1 }, kernAt) };
    });
  }

  construction(glyph: number, isVertical: boolean): Construction | undefined {
    const { variants } = this;
    const index = this.coverage(this.link(variants, isVertical ? 2 : 4), glyph);
    if (index < 0) return undefined;
    const start = this.link(variants, 10 + 2 * (index + (isVertical ? 0 : this.unsigned(variants + 6))));
    const assembly = this.link(start, 0);
    return {
      variants: this.records(start + 2, 4, (at) => ({ glyph: this.unsigned(at), advance: this.unsigned(at + 2) })),
      italic: this.signed(assembly),
      parts: this.records(assembly + 4, 10, (at) => ({
        glyph: this.unsigned(at),
        startConnector: this.unsigned(at + 2),
        endConnector: this.unsigned(at + 4),
        advance: this.unsigned(at + 6),
        repeats: (this.unsigned(at + 8) & 1) === 1,
      })),
    };
  }

  private valueFor(list: number, glyph: number): number | undefined {
    const index = this.coverage(this.link(list, 0), glyph);
    return index < 0 ? undefined : this.signed(list + 4 + 4 * index);
  }

  private coverage(start: number, glyph: number): number {
    const size = this.unsigned(start) === 2 ? 6 : 2;
    let [low, high] = [0, this.unsigned(start + 2)];
    while (low < high) {
      const middle = (low + high) >> 1;
      const at = start + 4 + size * middle;
      const first = this.unsigned(at);
      if (glyph < first) high = middle;
      else if (glyph > (size === 2 ? first : this.unsigned(at + 2))) low = middle + 1;
      else return size === 2 ? middle : this.unsigned(at + 4) + glyph - first;
    }
    return -1;
  }

  /** The records that follow their count. */
  private records<Entry>(start: number, size: number, read: (at: number) => Entry): Entry[] {
    return Array.from({ length: this.unsigned(start) }, (_, index) => read(start + 2 + size * index));
  }

  /** Where the offset in a field of the subtable at `start` leads. */
  private link(start: number, field: number): number {
    const offset = this.unsigned(start + field);
    return offset === 0 ? this.bytes.length : start + offset;
  }

  private unsigned(at: number): number {
    return at + 2 <= this.bytes.length ? this.bytes.readUInt16BE(at) : 0;
  }

  private signed(at: number): number {
    return (this.unsigned(at) << 16) >> 16;
  }
}
