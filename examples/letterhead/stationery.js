// A plugin of one's own: a function that registers callbacks. Every script, HTML page or Markdown file of the firm
// can call it to get the same paper.
import letterhead from "bag:plugins/letterhead";
import page_numbers from "bag:plugins/page-numbers";

export const BRAND = "#17506b";

const column = (title, lines) =>
  frontend.text().append(frontend.text({ font_weight: "bold", color: BRAND }).append(title), "\n", lines.join("\n"));

export function stationery() {
  letterhead({
    logo: "logo.svg",
    color: "#55636b",
    fold_marks: true,
    sender: column("Example Ltd", ["1 Sample Street", "Exampleton EX1 2AB", "office@example.com"]),
    footer: [
      column("Example Ltd", ["Registered in England", "Company no. 00000000"]),
      column("Contact", ["+44 20 7946 0000", "www.example.com"]),
      column("Bank", ["Sample Bank plc", "GB00 XXXX 0000 0000 0000 00"]),
    ],
  });
  page_numbers({
    format: "Page {page} of {pages}",
    pages: "rest",
    position: "top",
    align: "right",
    style: { font_family: "sans-serif", font_size: 8 },
  });

  frontend.add_callback("page_init", "brand band", (_doc, page) => {
    const band = frontend.canvas(page.width, "4mm").rect(0, 0, page.width, "4mm").fill(BRAND);
    page.output_at(0, page.height, band);
  });
}
