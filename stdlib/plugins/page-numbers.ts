import frontend from "bag:frontend";
import type { Box } from "bag:node";
import type { PageNumberOptions } from "bag:plugins/page-numbers";
import { checked, choose, pagePlugin, points } from "../shared/page-plugin.ts";

type Align = "left" | "center" | "right";

/** On odd and on even pages. */
const ALIGNMENTS: Record<string, readonly [Align, Align]> = {
  left: ["left", "left"],
  center: ["center", "center"],
  right: ["right", "right"],
  inside: ["left", "right"],
  outside: ["right", "left"],
};

export default function page_numbers(options: PageNumberOptions = {}): void {
  const { format = "{page}", position = "bottom", align = "center", start = 1 } = options;
  const isTop = choose("page_numbers", "position", position, { top: true, bottom: false });
  const aligns = choose("page_numbers", "align", align, ALIGNMENTS);
  const style = checked({ font_size: 10, ...options.style });
  const distance = options.distance === undefined ? undefined : points(options.distance);
  if (!Number.isInteger(start)) throw new TypeError(`page_numbers: start must be a whole number, not ${start}`);
  // The number of pages is known only at the end, and waiting for it costs an object for each page.
  const needsCount = typeof format === "function" ? format.length > 1 : format.includes("{pages}");
  const label = (number: number, last: number) =>
    typeof format === "function"
      ? format(number, last)
      : format.replaceAll("{page}", `${number}`).replaceAll("{pages}", `${last}`);

  const known = ["format", "position", "align", "start", "distance", "style"];
  const defaults = { layer: "above", name: `page-numbers ${position} ${align}` } as const;
  pagePlugin("page_numbers", options, known, defaults, ({ doc, page, pagenum, width, height, margin }) => {
    const measure = width - margin.left - margin.right;
    const text = () => frontend.text({ ...style, halign: aligns[1 - (pagenum % 2)] });
    const set = (count: number): Box =>
      doc.format_paragraph(text().append(label(pagenum + start - 1, count + start - 1)), measure);
    const box = needsCount ? doc.format_paragraph(text().append("0"), measure) : set(pagenum);
    const boxHeight = box.height.pt + box.depth.pt;
    const gap = distance ?? (margin[position] - boxHeight) / 2;
    const y = isTop ? height - gap : gap + boxHeight;
    page.output_at(margin.left, y, needsCount ? doc.late_box(measure, boxHeight, set) : box);
  });
}
