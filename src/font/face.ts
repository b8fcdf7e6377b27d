import { BoundedCache } from "../core/bounded-cache.ts";
import { clamp } from "../core/numbers.ts";
import { bitmapOf } from "./bitmap-glyph.ts";
import {
  COLOR_TABLES,
  describeLazily,
  type Embedding,
  embeddingOf,
  type FaceDescription,
  tidyName,
  tidyPostscriptName,
} from "./describe.ts";
import { harfBuzz, releaseWith } from "./harfbuzz.ts";
import { readMetrics } from "./metrics.ts";
import { requireTable, type Tables, tableOf, tagAt, tagNumber } from "./sfnt.ts";
import { WordShaper } from "./shaper.ts";
import type { Face, FaceMetrics, Shaper, ShapingOptions, Variations } from "./types.ts";

export interface FaceSource {
  /** Keeps the file's memory in HarfBuzz alive. */
  readonly owner: object;
  /** HarfBuzz's `hb_face_t`. */
  readonly handle: number;
  readonly tables: Tables;
}

/** What the instances of a variable font have in common. */
interface Typeface extends FaceSource {
  readonly description: FaceDescription;
  readonly instances: BoundedCache<string, Face>;
}

const NAME_IDS = { family: 1, postscript: 6, typographicFamily: 16 };
/** The UTF-16 units that fit into HarfBuzz's scratch memory. */
const NAME_ROOM = 120;

export function createFace(source: FaceSource): Face {
  const instances = new BoundedCache<string, Face>(32);
  return instances.set("", new FaceInstance({ ...source, description: describeLazily(source.tables), instances }, {}));
}

class FaceInstance implements Face {
  readonly postscriptName: string;
  readonly description: FaceDescription;
  readonly tables: Tables;
  readonly unitsPerEm: number;
  readonly glyphCount: number;
  readonly isColor: boolean;
  readonly handle: number;
  readonly metrics: FaceMetrics;
  private readonly shapers = new BoundedCache<string, Shaper>(32);
  private features: Set<string> | undefined;
  private rights: Embedding | undefined;

  constructor(
    private readonly typeface: Typeface,
    readonly variations: Variations,
  ) {
    const { call } = harfBuzz();
    const { tables, description } = typeface;
    this.tables = tables;
    this.description = description;
    const name = tidyPostscriptName(this.englishName(NAME_IDS.postscript)) || description.postscriptName;
    this.postscriptName = instanceName(name, description, variations);
    this.unitsPerEm = requireTable(tables, "head", 54).readUInt16BE(18);
    this.glyphCount = requireTable(tables, "maxp", 6).readUInt16BE(4);
    this.isColor = COLOR_TABLES.some((tag) => tables.has(tag));
    this.handle = releaseWith(this, call.hb_font_destroy, call.hb_font_create(typeface.handle));
    setVariations(this.handle, variations);
    this.metrics = readMetrics(this);
  }

  get familyName(): string {
    const name = this.englishName(NAME_IDS.typographicFamily) || this.englishName(NAME_IDS.family);
    return name || (this.description.families[0] ?? "");
  }

  get embedding(): Embedding {
    this.rights ??= embeddingOf(this.tables);
    return this.rights;
  }

  withVariations(wanted: Variations): Face {
    const variations: Record<string, number> = {};
    for (const axis of this.description.axes) {
      const value = wanted[axis.tag] ?? this.variations[axis.tag] ?? axis.default;
      const inRange = clamp(Math.round(value * 1000) / 1000, axis.min, axis.max);
      if (Number.isFinite(inRange) && inRange !== axis.default) variations[axis.tag] = inRange;
    }
    const key = Object.entries(variations).join();
    if (key === Object.entries(this.variations).join()) return this;
    const { instances } = this.typeface;
    return instances.get(key) ?? instances.set(key, new FaceInstance(this.typeface, variations));
  }

  glyphFor(codePoint: number): number {
    const hb = harfBuzz();
    return hb.call.hb_font_get_nominal_glyph(this.handle, codePoint, hb.scratch) ? hb.ints[hb.scratch >> 2] : 0;
  }

  advance(glyph: number): number {
    return harfBuzz().call.hb_font_get_glyph_h_advance(this.handle, glyph);
  }

  inkBounds(glyph: number): { left: number; right: number; top: number; bottom: number } {
    const box = this.isColor ? bitmapOf(this, glyph)?.box.map(Math.round) : undefined;
    if (box) return { left: box[0], bottom: box[1], right: box[2], top: box[3] };
    const hb = harfBuzz();
    hb.call.hb_font_get_glyph_extents(this.handle, glyph, hb.scratch);
    const [left, top, width, height] = hb.ints.subarray(hb.scratch >> 2, (hb.scratch >> 2) + 4);
    return { left, right: left + width, top, bottom: top + height };
  }

  hasFeature(tag: string): boolean {
    this.features ??= new Set(["GSUB", "GPOS"].flatMap((table) => featureTags(tableOf(this.tables, table, 10))));
    return this.features.has(tag);
  }

  shaper(options: ShapingOptions): Shaper {
    const key = `${options.rightToLeft} ${options.upright} ${options.script} ${options.language} ${options.features}`;
    return this.shapers.get(key) ?? this.shapers.set(key, new WordShaper(this, options));
  }

  /** From HarfBuzz, which is loaded anyway. */
  private englishName(id: number): string {
    const hb = harfBuzz();
    const [size, text] = [hb.scratch, hb.scratch + 4];
    hb.ints[size >> 2] = NAME_ROOM;
    hb.call.hb_ot_name_get_utf16(this.typeface.handle, id, 0, size, text);
    return tidyName(Buffer.from(hb.bytes.buffer, text, 2 * hb.ints[size >> 2]).toString("utf16le"));
  }
}

/** As in Adobe's Technical Note 5902. */
function instanceName(postscriptName: string, { slant }: FaceDescription, variations: Variations): string {
  const axes = Object.entries(variations).map(([tag, value]) => `_${value}${tag.replace(/\W/g, "")}`);
  if (axes.length === 0) return postscriptName;
  return `${postscriptName.split("-")[0]}${slant === "normal" ? "" : "Italic"}${axes.join("").slice(0, 50)}`;
}

function setVariations(font: number, variations: Variations): void {
  const entries = Object.entries(variations);
  if (entries.length === 0) return;
  const hb = harfBuzz();
  const list = hb.allocate(8 * entries.length);
  for (const [index, [tag, value]] of entries.entries()) {
    hb.ints[(list >> 2) + 2 * index] = tagNumber(tag);
    hb.floats[(list >> 2) + 2 * index + 1] = value;
  }
  hb.call.hb_font_set_variations(font, list, entries.length);
  hb.call.free(list);
}

function featureTags(layout: Buffer | undefined): string[] {
  const list = layout?.readUInt16BE(6);
  if (!layout || !list || list + 2 > layout.length) return [];
  return Array.from({ length: layout.readUInt16BE(list) }, (_, index) => tagAt(layout, list + 2 + 6 * index));
}
