import { harfBuzz } from "./harfbuzz.ts";
import type { Face } from "./types.ts";

/** Receives an outline in font units. */
export interface Pen {
  moveTo(x: number, y: number): unknown;
  lineTo(x: number, y: number): unknown;
  curveTo(x1: number, y1: number, x2: number, y2: number, x: number, y: number): unknown;
  close(): unknown;
}

/** HarfBuzz's callbacks, which pass what they get to the pen of the moment. */
class Tracer {
  pen: Pen | undefined;
  readonly functions: number;

  constructor() {
    const hb = harfBuzz();
    this.functions = hb.call.hb_draw_funcs_create();
    const define = (name: string, floats: number, draw: (values: number[], state: number) => unknown): void => {
      const pointer = hb.callback(`iii${"f".repeat(floats)}i`, (_funcs, _data, state, ...rest) => draw(rest, state));
      hb.call[`hb_draw_funcs_set_${name}_func`](this.functions, pointer, 0, 0);
    };
    define("move_to", 2, ([x, y]) => this.pen?.moveTo(x, y));
    define("line_to", 2, ([x, y]) => this.pen?.lineTo(x, y));
    define("cubic_to", 6, ([x1, y1, x2, y2, x, y]) => this.pen?.curveTo(x1, y1, x2, y2, x, y));
    define("quadratic_to", 4, ([cx, cy, x, y], state) => {
      const [x0, y0] = hb.floats.subarray((state >> 2) + 3, (state >> 2) + 5);
      this.pen?.curveTo((x0 + 2 * cx) / 3, (y0 + 2 * cy) / 3, (x + 2 * cx) / 3, (y + 2 * cy) / 3, x, y);
    });
    define("close_path", 0, () => this.pen?.close());
  }
}

let tracer: Tracer | undefined;

export function drawOutline(face: Face, glyph: number, pen: Pen): void {
  tracer ??= new Tracer();
  tracer.pen = pen;
  harfBuzz().call.hb_font_draw_glyph(face.handle, glyph, tracer.functions, 0);
  tracer.pen = undefined;
}
