import frontend, { type Document } from "bag:frontend";
import type { Box } from "bag:node";
import type { PageNumberOptions, PageSection } from "bag:plugins/page-numbers";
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

const sections = new WeakMap<Document, PageSection[]>();

/** By the page's number. A section starts at each page label. */
function sectionsOf(doc: Document, count: number): PageSection[] {
  const known = sections.get(doc);
  if (known) return known;
  const starts = new Map(doc.page_labels.map(({ page, start = 1 }) => [Number(page), start]));
  const all: PageSection[] = [];
  for (let first = 1, end = 2; first <= count; first = end++) {
    while (end <= count && !starts.has(end)) end++;
    for (let at = first; at < end; at++) all[at] = { page: (starts.get(first) ?? 1) + at - first, pages: end - first };
  }
  sections.set(doc, all);
  return all;
}

export default function page_numbers(options: PageNumberOptions = {}): void {
  const { format = "{page}", position = "bottom", align = "center", start = 1 } = options;
  const isTop = choose("page_numbers", "position", position, { top: true, bottom: false });
  const aligns = choose("page_numbers", "align", align, ALIGNMENTS);
  const style = checked({ font_size: 10, ...options.style });
  const distance = options.distance === undefined ? undefined : points(options.distance);
  if (!Number.isInteger(start)) throw new TypeError(`page_numbers: start must be a whole number, not ${start}`);
  // The number of pages is known only at the end, and waiting for it costs an object for each page.
  const needsSection = typeof format === "function" ? format.length > 2 : format.includes("{section_page");
  const needsCount = needsSection || (typeof format === "function" ? format.length > 1 : format.includes("{pages}"));
  const label = (page: number, pages: number, section: PageSection) => {
    if (typeof format === "function") return format(page, pages, section);
    const values: Record<string, number> = { page, pages, section_page: section.page, section_pages: section.pages };
    return format.replace(/\{((?:section_)?pages?)\}/g, (_, name: string) => `${values[name]}`);
  };

  const known = ["format", "position", "align", "start", "distance", "style"];
  const defaults = { layer: "above", name: `page-numbers ${position} ${align}` } as const;
  pagePlugin("page_numbers", options, known, defaults, ({ doc, page, pagenum, width, height, margin }) => {
    const measure = width - margin.left - margin.right;
    const text = () => frontend.text({ ...style, halign: aligns[1 - (pagenum % 2)] });
    const set = (count: number): Box => {
      const section = needsSection ? sectionsOf(doc, count)[pagenum] : { page: pagenum, pages: count };
      return doc.format_paragraph(text().append(label(pagenum + start - 1, count + start - 1, section)), measure);
    };
    const box = needsCount ? doc.format_paragraph(text().append("0"), measure) : set(pagenum);
    const boxHeight = box.height.pt + box.depth.pt;
    const gap = distance ?? (margin[position] - boxHeight) / 2;
    const y = isTop ? height - gap : gap + boxHeight;
    page.output_at(margin.left, y, needsCount ? doc.late_box(measure, boxHeight, set) : box);
  });
}
