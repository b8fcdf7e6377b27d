// Colour glyphs (COLR versions 0 and 1, CBDT, sbix) as a tree of layers.

import { bitmapOf } from "./bitmap-glyph.ts";
import { harfBuzz } from "./harfbuzz.ts";
import { type Palette, paletteIndex } from "./palettes.ts";
import type { Face } from "./types.ts";

export interface LayerColor {
  /** Red, green and blue from 0 to 1, or undefined for the colour of the text. */
  readonly rgb: readonly [number, number, number] | undefined;
  readonly alpha: number;
}

export interface ColorLine {
  readonly spread: "pad" | "repeat" | "reflect";
  /** In order of offset, which may lie outside 0 to 1. */
  readonly stops: readonly { offset: number; color: LayerColor }[];
}

export interface GradientLayer {
  readonly kind: "linear" | "radial" | "sweep";
  readonly line: ColorLine;
  /** Linear: three points. Radial: two centres, each with its radius. Sweep: the centre, and two angles in radians. */
  readonly geometry: readonly number[];
}

/** `mode` is HarfBuzz's `hb_paint_composite_mode_t`, by which the group joins the layers before it. */
export type Group = { readonly kind: "group"; mode: number; readonly layers: Layer[] };

/** Lengths are font units. Boxes are left, bottom, right, top. */
export type Layer =
  | { readonly kind: "transform"; readonly matrix: readonly number[]; readonly layers: Layer[] }
  | { readonly kind: "glyph"; readonly glyph: number; readonly layers: Layer[] }
  | { readonly kind: "box"; readonly box: readonly number[]; readonly layers: Layer[] }
  | { readonly kind: "solid"; readonly color: LayerColor }
  | { readonly kind: "png"; readonly bytes: Buffer; readonly box: readonly number[] }
  | Group
  | GradientLayer;

type Container = Extract<Layer, { layers: Layer[] }>;

const SPREADS = ["pad", "repeat", "reflect"] as const;
const OPAQUE_BLACK = 0xff;
const STOP_SIZE = 12;

/** Turns HarfBuzz's paint callbacks into layers. */
class Recorder {
  /** The glyph, and the containers that are open in it. */
  open: Container[] = [];
  overrides: Palette["overrides"];
  readonly functions: number;
  private readonly hb = harfBuzz();

  constructor() {
    this.functions = this.hb.call.hb_paint_funcs_create();
    this.on("push_transform", "ffffff", (matrix) => this.push({ kind: "transform", matrix, layers: [] }));
    this.on("push_clip_glyph", "ii", ([glyph]) => this.push({ kind: "glyph", glyph, layers: [] }));
    this.on("push_clip_rectangle", "ffff", (box) => this.push({ kind: "box", box, layers: [] }));
    this.on("push_group", "", () => this.push({ kind: "group", mode: 0, layers: [] }));
    const override = this.hb.callback(
      "iiiii",
      (_functions, _data, entry, out) => {
        const [red, green, blue, alpha] = this.overrides?.get(entry)?.map((level) => Math.round(0xff * level)) ?? [];
        if (red !== undefined) this.hb.ints[out >> 2] = (blue << 24) | (green << 16) | (red << 8) | alpha;
        return Number(red !== undefined);
      },
      "i",
    );
    this.hb.call.hb_paint_funcs_set_custom_palette_color_func(this.functions, override, 0, 0);
    this.on("pop_transform", "", () => this.open.pop());
    this.on("pop_clip", "", () => this.open.pop());
    this.on("pop_group", "i", ([mode]) => Object.assign(this.open.pop() ?? {}, { mode }));
    this.on("color", "ii", ([isText, color]) => this.add({ kind: "solid", color: layerColor(isText, color) }));
    for (const kind of ["linear", "radial", "sweep"] as const) {
      this.on(`${kind}_gradient`, kind === "sweep" ? "iffff" : "iffffff", ([line, ...geometry]) =>
        this.add({ kind, line: this.readColorLine(line), geometry }),
      );
    }
  }

  /** Each callback has two pointers before its own parameters and one after. */
  private on(name: string, parameters: string, run: (values: number[]) => unknown): void {
    const pointer = this.hb.callback(`ii${parameters}i`, (...values) => run(values.slice(2, -1)));
    this.hb.call[`hb_paint_funcs_set_${name}_func`](this.functions, pointer, 0, 0);
  }

  private add(layer: Layer): void {
    this.open.at(-1)?.layers.push(layer);
  }

  private push(container: Container): void {
    this.add(container);
    this.open.push(container);
  }

  private readColorLine(line: number): ColorLine {
    const { hb } = this;
    const count = hb.call.hb_color_line_get_color_stops(line, 0, 0, 0);
    const list = hb.allocate(STOP_SIZE * count);
    hb.ints[hb.scratch >> 2] = count;
    hb.call.hb_color_line_get_color_stops(line, 0, hb.scratch, list);
    const stops = Array.from({ length: count }, (_, index) => {
      const at = (list + STOP_SIZE * index) >> 2;
      return { offset: hb.floats[at], color: layerColor(hb.ints[at + 1], hb.ints[at + 2]) };
    });
    hb.call.free(list);
    stops.sort((a, b) => a.offset - b.offset);
    return { spread: SPREADS[hb.call.hb_color_line_get_extend(line)] ?? "pad", stops };
  }
}

/** `packed` holds blue, green, red and alpha, from the highest byte. */
function layerColor(isText: number, packed: number): LayerColor {
  const channel = (shift: number): number => ((packed >>> shift) & 0xff) / 0xff;
  return { rgb: isText ? undefined : [channel(8), channel(16), channel(24)], alpha: channel(0) };
}

let recorder: Recorder | undefined;

/** From the bottom up. A glyph with no colours is its outline in the colour of the text. */
export function layersOf(face: Face, glyph: number, palette: Palette = { base: 0 }): Layer[] {
  const bitmap = face.tables.has("COLR") ? undefined : bitmapOf(face, glyph);
  if (bitmap) return [{ kind: "png", ...bitmap }];
  const root: Group = { kind: "group", mode: 0, layers: [] };
  recorder ??= new Recorder();
  recorder.open = [root];
  recorder.overrides = palette.overrides;
  harfBuzz().call.hb_font_paint_glyph(
    face.handle,
    glyph,
    recorder.functions,
    0,
    paletteIndex(face, palette.base),
    OPAQUE_BLACK,
  );
  recorder.open = [];
  return root.layers;
}
