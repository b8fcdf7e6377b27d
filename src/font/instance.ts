// Makes a static instance of a variable TrueType font, with hb-subset.
import { readAsset } from "../core/assets.ts";
import { MEMORY_MODE_WRITABLE, type NativeFunction } from "./harfbuzz.ts";
import { buildSfnt, rangesOf, readDirectory, readTables, type Tables, tagNumber } from "./sfnt.ts";
import type { Face } from "./types.ts";

type Exports = Record<`hb_${string}` | "malloc" | "free" | "_initialize", NativeFunction> & {
  readonly memory: WebAssembly.Memory;
};

const NEEDED_TABLES = ["head", "hhea", "maxp", "hmtx", "loca", "glyf", "fvar", "avar", "gvar", "HVAR"];
const FLAGS = { noHinting: 0x1, retainGlyphIds: 0x2, setOverlaps: 0x10, notdefOutline: 0x40, noLayoutClosure: 0x200 };

let subsetter: Exports | undefined;

function start(): Exports {
  const module = new WebAssembly.Module(readAsset("harfbuzz-subset.wasm") as BufferSource);
  const exports = new WebAssembly.Instance(module).exports as Exports;
  exports._initialize();
  return exports;
}

/** The tables of the instance, in which only `glyphs` have outlines, under their old ids. Undefined if that fails. */
export function instantiate(face: Face, glyphs: readonly number[]): Tables | undefined {
  const source = buildSfnt(new Map([...face.tables].filter(([tag]) => NEEDED_TABLES.includes(tag))));
  const hb = subsetter ?? start();
  // A subsetter that traps, as when its 64 MB are used up, is not used again.
  subsetter = undefined;
  try {
    const font = subset(hb, source, face, glyphs);
    subsetter = hb;
    return font && readTables(rangesOf(font), readDirectory(rangesOf(font), 0));
  } catch (error) {
    if (error instanceof WebAssembly.RuntimeError) return undefined;
    throw error;
  }
}

function subset(hb: Exports, source: Buffer, face: Face, glyphs: readonly number[]): Buffer | undefined {
  const data = hb.malloc(source.length);
  if (!data) return undefined;
  new Uint8Array(hb.memory.buffer).set(source, data);
  const blob = hb.hb_blob_create(data, source.length, MEMORY_MODE_WRITABLE, 0, 0);
  const whole = hb.hb_face_create(blob, 0);
  const input = hb.hb_subset_input_create_or_fail();
  hb.hb_subset_input_set_flags(
    input,
    Object.values(FLAGS).reduce((all, flag) => all | flag),
  );
  for (const glyph of glyphs) hb.hb_set_add(hb.hb_subset_input_glyph_set(input), glyph);
  for (const { tag, default: normal } of face.description.axes) {
    hb.hb_subset_input_pin_axis_location(input, whole, tagNumber(tag), face.variations[tag] ?? normal);
  }
  const result = takeBytes(hb, hb.hb_subset_or_fail(whole, input));
  hb.hb_subset_input_destroy(input);
  hb.hb_face_destroy(whole);
  hb.hb_blob_destroy(blob);
  hb.free(data);
  return result;
}

function takeBytes(hb: Exports, face: number): Buffer | undefined {
  if (!face) return undefined;
  const blob = hb.hb_face_reference_blob(face);
  const bytes = Buffer.from(
    new Uint8Array(hb.memory.buffer, hb.hb_blob_get_data(blob, 0), hb.hb_blob_get_length(blob)),
  );
  hb.hb_blob_destroy(blob);
  hb.hb_face_destroy(face);
  return bytes.length > 0 ? bytes : undefined;
}
