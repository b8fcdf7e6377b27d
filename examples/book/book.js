// A small book: a title page, chapters with drop caps and footnotes, running heads, and a linked list of contents.
import { Flow } from "bag:flow";
import { chapters, subtitle, title } from "./chapters.js";

const doc = frontend.new("book.pdf");
doc.title = title;
doc.language = "en-GB";
doc.define_color("accent", "#9a2b1e");

const text = (settings, ...items) => frontend.text(settings).append(...items);
const label = { font_size: 10, small_caps: "all", letter_spacing: "0.12em", halign: "center" };

const flow = new Flow(doc, {
  width: "129mm",
  height: "198mm",
  margin: { top: "22mm", bottom: "25mm", inside: "16mm", outside: "20mm" },
  style: {
    font_size: 11,
    leading: 14.5,
    font_features: "onum",
    font_expansion: 0.02,
    hanging_punctuation: true,
    short_last_line_penalty: 300,
  },
});

/** The page on which each chapter opens, as the chapters are placed. */
const openings = new Map();
let runningHead;

frontend.add_callback("pre_shipout", "heads", (doc, page, number, area) => {
  if (!runningHead) return;
  const put = (y, line) => page.output_at(area.page_area_left, y, doc.format_paragraph(line, area.content_width));
  if (!openings.has(number)) put(area.page_area_top + bag.sp("10mm"), text(label, runningHead));
  put("17mm", text({ font_size: 10, figures: "oldstyle", halign: "center" }, number));
});

function titlePage() {
  flow.space("30mm");
  flow.add(text({ font_size: 30, leading: 33, halign: "center", wrap: "balance", hyphens: "none" }, title));
  flow.add(node.new("rule", { width: "14mm", height: 0.8, color: "accent" }), { align: "center", space_before: 18 });
  flow.add(text({ font_size: 13, font_style: "italic", halign: "center" }, subtitle), { space_before: 18 });
  flow.space("72mm");
  flow.add(text(label, "Example Press"));
}

function contents() {
  flow.new_page();
  flow.space("25mm");
  flow.add(text({ font_size: 20, leading: 26, halign: "center" }, "Contents"), { space_after: 24 });
  // _aux holds what the previous pass stored in it, and bag runs the script again until it stays the same.
  const pages = _aux.pages ?? {};
  for (const { name } of chapters) {
    const entry = { hyperlink: `#${name}`, margin_left: "14mm", margin_right: "14mm", leading: 18 };
    flow.add(text(entry, name, " ", frontend.leader(" ."), " ", pages[name] ?? ""));
  }
}

/** Reads the two marks of the prose: *emphasis* and {a footnote}. */
function inline(source) {
  return source.split(/(\*.+?\*|\{.+?\})/).map((part) => {
    if (part.startsWith("*")) return text({ font_style: "italic" }, part.slice(1, -1));
    return part.startsWith("{") ? flow.footnote(part.slice(1, -1)) : part;
  });
}

function chapter({ name, paragraphs: [first, ...others] }, index) {
  flow.new_page();
  flow.space("18mm");
  flow.add(text({ ...label, color: "accent", destination: name }, `Chapter ${index + 1}`), {
    on_place(page) {
      openings.set(page.number, name);
      runningHead = name;
    },
  });
  flow.add(text({ font_size: 20, leading: 26, halign: "center" }, name), { space_before: 4, space_after: 24 });
  doc.add_outline({ title: name, destination: name });
  const [, lead, rest] = first.match(/^(\S+ \S+ \S+)(.*)/);
  const opening = { drop_cap: { lines: 3, color: "accent" } };
  flow.add(text(opening, text({ small_caps: true, letter_spacing: "0.04em" }, lead), inline(rest)));
  for (const paragraph of others) flow.add(text({ first_line_indent: "1.2em" }, inline(paragraph)));
}

titlePage();
contents();
chapters.forEach(chapter);
flow.finish();
_aux.pages = Object.fromEntries([...openings].map(([number, name]) => [name, number]));
doc.finish();
