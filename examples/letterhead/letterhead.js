// A quotation on the firm's letterhead. Run it with: bag letterhead.js
import { Flow } from "bag:flow";
import { BRAND, stationery } from "./stationery.js";

stationery();

const doc = frontend.new("letterhead.pdf");
doc.title = "Quotation Q-2041";
doc.language = "en-GB";

const flow = new Flow(doc, {
  // The first page leaves room for the window of an envelope.
  margin: (pagenum) => ({ top: pagenum === 1 ? "92mm" : "25mm", right: "20mm", bottom: "34mm", left: "25mm" }),
  style: { font_size: 11.5, leading: 15, margin_bottom: 8 },
});
const small = { font_family: "sans-serif", font_size: 8.5, color: "#55636b" };

const address = frontend
  .text({ font_size: 11.5, leading: 15, halign: "left" })
  .append(frontend.text({ ...small, font_size: 7 }).append("Example Ltd · 1 Sample Street · Exampleton EX1 2AB"))
  .append("\nSample & Co\nFacilities Department\n20 Placeholder Road\nSampleford SA3 4CD");
flow.page.output_at("25mm", flow.page.height - "50mm", doc.format_paragraph(address, "85mm"));

const details = frontend.table({ width: "52mm", font_size: 10.5, cell: { valign: "baseline", padding_bottom: 2 } });
details.set_columns([
  { width: "auto", ...small },
  { width: "*", halign: "right" },
]);
details.add_row(["Date", "12 March 2026"]);
details.add_row(["Quotation", "Q-2041"]);
details.add_row(["Your reference", "FD-7730"]);
flow.page.output_at("138mm", flow.page.height - "55.5mm", details);

const items = [
  ["Height-adjustable desk, oak, 160 × 80 cm", 12, 640],
  ["Task chair with lumbar support", 12, 385],
  ["Acoustic screen, wool felt", 6, 210],
  ["Delivery, assembly and removal of packaging", 1, 890],
];
const money = new Intl.NumberFormat("en-GB", { style: "currency", currency: "GBP" }).format;
const total = items.reduce((sum, [, quantity, price]) => sum + quantity * price, 0);

const offer = frontend.table({
  header_rows: 1,
  figures: ["lining", "tabular"],
  cell: { padding: 4, border_bottom_width: 0.4, border_color: "#c5ced3" },
  header: { ...small, font_weight: "bold", color: BRAND, border_bottom_width: 1, border_color: BRAND },
});
offer.set_columns(["*", ...["20mm", "26mm", "28mm"].map((width) => ({ width, halign: "right" }))]);
offer.add_row(["Item", "Quantity", "Unit price", "Amount"]);
for (const [name, quantity, price] of items) offer.add_row([name, quantity, money(price), money(quantity * price)]);
offer.add_row([{ contents: "Total before VAT", colspan: 3 }, money(total)], {
  font_weight: "bold",
  background_color: "#eef3f6",
  border_bottom_width: 0,
});

const subject = frontend.text({ font_family: "sans-serif", font_weight: "bold", font_size: 13, color: BRAND });
flow.add(subject.append("Furnishing your second floor"), { keep_with_next: true, space_after: 14 });
flow.add("Dear Sir or Madam,");
flow.add(
  "Thank you for showing us round your new offices last week. We have measured the east wing and drawn up a plan " +
    "for twelve workplaces that keeps the daylight on every desk and the walkway clear. Our quotation follows.",
);
flow.add(offer, { space_after: 14 });
flow.add(
  "These prices hold for sixty days. We can deliver within four weeks of your order, and will assemble everything " +
    "over one weekend so that no working day is lost. All furniture carries a guarantee of five years.",
);
flow.add("Yours faithfully,", { keep_with_next: true, space_after: 22 });
flow.add("Example Ltd\nProject Sales");
flow.finish();
doc.finish();
