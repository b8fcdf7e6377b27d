import frontend, { type Document, type TextSettings } from "bag:frontend";
import fs from "bag:fs";
import type { Box } from "bag:node";
import type { LetterheadOptions } from "bag:plugins/letterhead";
import { checked, pagePlugin, points, type Target } from "../shared/page-plugin.ts";

const MM = 72 / 25.4;
/** From the paper's edge to the head and the foot; most printers reach this far. */
const EDGE = 12 * MM;
const GAP = 3 * MM;
/** From the top: the two folds and the punch mark of DIN 5008, form B. */
const FOLD_MARKS = [105 * MM, 148.5 * MM, 210 * MM];
const KNOWN = ["stationery", "logo", "logo_height", "sender", "footer", "fold_marks", "color", "style"];

const heightOf = (box: Box): number => box.height.pt + box.depth.pt;

/** Files are read at once, since their names are relative to the script that gives them. */
function loader(file: string | undefined) {
  if (file === undefined) return undefined;
  const bytes = fs.read_bytes(file);
  const loaded = new WeakMap<Document, ReturnType<Document["load_imagefile"]>>();
  return (doc: Document) => {
    try {
      const image = loaded.get(doc) ?? doc.load_imagefile(bytes);
      loaded.set(doc, image);
      return image;
    } catch (error) {
      throw new Error(`letterhead: ${file}: ${error instanceof Error ? error.message : error}`);
    }
  };
}

export default function letterhead(options: LetterheadOptions = {}): void {
  const { sender, footer = [], color = "#444444" } = options;
  const style = checked({ font_family: "sans-serif", font_size: 8, leading: "135%", color, ...options.style });
  const logoHeight = points(options.logo_height ?? "14mm");
  const [stationery, logo] = [loader(options.stationery), loader(options.logo)];

  pagePlugin("letterhead", options, KNOWN, { layer: "behind" }, (target) => {
    const { doc, page, pagenum, width, height, margin } = target;
    if (stationery) {
      const image = stationery(doc);
      const sheet = { page: Math.min(pagenum, image.number_of_pages), width, height, fit: "contain" } as const;
      page.output_at(0, height, doc.create_image_node(image, sheet));
    }
    const measure = width - margin.left - margin.right;
    if (pagenum === 1 && logo)
      page.output_at(margin.left, height - EDGE, doc.create_image_node(logo(doc), { height: logoHeight }));
    if (pagenum === 1 && sender !== undefined) {
      const text = frontend.text({ ...style, halign: "right" }).append(sender);
      page.output_at(margin.left, height - EDGE, doc.format_paragraph(text, measure));
    }
    const marks = frontend.canvas(width, height).stroke_color(color).line_width(0.4);
    const columns = [footer].flat();
    if (columns.length > 0) {
      const y = placeFooter(target, columns, style) + GAP;
      marks.line(margin.left, y, width - margin.right, y).stroke();
    }
    if (options.fold_marks) for (const y of FOLD_MARKS) marks.line(4 * MM, height - y, 8 * MM, height - y).stroke();
    page.output_at(0, height, marks);
  });
}

/** Sets the columns side by side above the foot of the page, and returns their top. */
function placeFooter(
  { doc, page, width, margin }: Target,
  columns: readonly NonNullable<LetterheadOptions["sender"]>[],
  style: TextSettings,
): number {
  const step = (width - margin.left - margin.right + GAP) / columns.length;
  const halign = columns.length === 1 ? "center" : "left";
  const boxes = columns.map((column) =>
    doc.format_paragraph(frontend.text({ halign, ...style }).append(column), step - GAP),
  );
  const top = EDGE + Math.max(...boxes.map(heightOf));
  for (const [at, box] of boxes.entries()) page.output_at(margin.left + at * step, top, box);
  return top;
}
