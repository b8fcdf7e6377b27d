import frontend from "bag:frontend";
import type { WatermarkOptions } from "bag:plugins/watermark";
import { checked, pagePlugin } from "../shared/page-plugin.ts";

/** Text without a size is set at this one, then scaled to take this share of the page along its line. */
const TRIAL_SIZE = 100;
const SHARE = 0.85;
/** Wider than any page, so that the text breaks only where it is told to. */
const MEASURE = 100000;

export default function watermark(given: WatermarkOptions | string = {}): void {
  const options = typeof given === "string" ? { text: given } : given;
  const { text = "DRAFT", opacity = 0.15, angle, style = {} } = options;
  if (!(opacity >= 0 && opacity <= 1)) throw new RangeError(`watermark: opacity must be from 0 to 1, not ${opacity}`);
  const look = { font_family: "sans-serif", font_weight: 700, font_size: TRIAL_SIZE, halign: "center" } as const;
  const content = frontend.text(checked({ ...look, ...style })).append(text);

  pagePlugin("watermark", options, ["text", "opacity", "angle", "style"], { layer: "above" }, (target) => {
    const { doc, page, width, height } = target;
    const lineWidths = doc.format_paragraph(content, MEASURE).info.widths;
    const measure = Math.max(...lineWidths.map((line) => line.pt)) + 1;
    const box = doc.format_paragraph(content, measure);
    const depth = box.height.pt + box.depth.pt;
    const radians = angle === undefined ? Math.atan2(height, width) : (angle * Math.PI) / 180;
    const [cos, sin] = [Math.abs(Math.cos(radians)), Math.abs(Math.sin(radians))];
    const fitting = SHARE * Math.min(width / (measure * cos + depth * sin), height / (measure * sin + depth * cos));
    const canvas = frontend
      .canvas(width, height)
      .opacity(opacity)
      .translate(width / 2, height / 2)
      .rotate((radians * 180) / Math.PI)
      .scale(style.font_size === undefined ? fitting : 1)
      .place(-measure / 2, depth / 2, box);
    page.output_at(0, height, canvas);
  });
}
