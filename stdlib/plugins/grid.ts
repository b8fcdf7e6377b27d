import frontend from "bag:frontend";
import type { GridOptions } from "bag:plugins/grid";
import { pagePlugin, points } from "../shared/page-plugin.ts";

/** In points. A finer grid is a tint, and takes long to draw. */
const LEAST_STEP = 1;
const THIN = 0.15;
const THICK = 0.4;

function stepOf(name: string, length: NonNullable<GridOptions["step"]>): number {
  const step = points(length);
  if (step < LEAST_STEP) throw new RangeError(`grid: ${name} must be at least ${LEAST_STEP}pt, not ${length}`);
  return step;
}

export default function grid(options: GridOptions = {}): void {
  const { color = "#7db7e0", major = 2, margins = true } = options;
  const baseline = options.baseline === undefined ? undefined : stepOf("baseline", options.baseline);
  const step = options.step === undefined && baseline ? undefined : stepOf("step", options.step ?? "5mm");

  pagePlugin("grid", options, ["step", "major", "baseline", "margins", "color"], { layer: "behind" }, (target) => {
    const { page, width, height, info } = target;
    const canvas = frontend.canvas(width, height).stroke_color(color);
    const [left, top] = [info.page_area_left.pt, info.page_area_top.pt];
    const [areaWidth, areaHeight] = [info.content_width.pt, info.content_height.pt];
    const squares = (size: number, thickness: number): void => {
      for (let x = 0; x <= width; x += size) canvas.line(x, 0, x, height);
      for (let y = 0; y <= height; y += size) canvas.line(0, y, width, y);
      canvas.stroke(undefined, thickness);
    };
    if (step) squares(step, THIN);
    if (step && major > 1) squares(step * major, THICK);
    if (baseline) {
      for (let y = 0; y <= areaHeight; y += baseline) canvas.line(left, top - y, left + areaWidth, top - y);
      canvas.stroke(undefined, THIN);
    }
    if (margins) canvas.rect(left, top - areaHeight, areaWidth, areaHeight).stroke("#e0559a", THICK);
    page.output_at(0, height, canvas);
  });
}
