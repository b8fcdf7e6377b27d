// A bank statement of several accounts. Each counts its own pages and carries its sums from one to the next.
import csv from "bag:csv";
import { Flow } from "bag:flow";
import { markdown } from "bag:html";
import page_numbers from "bag:plugins/page-numbers";

const entries = csv.read("statement.csv");
const money = new Intl.NumberFormat("en-IE", { minimumFractionDigits: 2 }).format;
const day = new Intl.DateTimeFormat("en-IE", { day: "2-digit", month: "short", timeZone: "UTC" }).format;
const text = (settings, ...items) => frontend.text(settings).append(...items);
/** @type {import("bag:frontend").TextSettings} */
const style = { font_family: "sans-serif", font_size: 9.5, leading: 13, halign: "left", figures: "tabular" };

const doc = frontend.new("statement.pdf");
doc.title = "Statement, first quarter of 2026";
doc.language = "en";
doc.define_color("accent", "#1e3a5f");
page_numbers({ format: "Page {section_page} of {section_pages}", align: "right", style });

function account(name, opening, rows) {
  const sums = (label, { paid, received }, balance) => [
    { contents: label, colspan: 2 },
    money(paid),
    money(received),
    balance && money(opening + received - paid),
  ];
  const amount = { width: "25mm", halign: /** @type {const} */ ("right") };
  const table = frontend.table({
    columns: ["18mm", "*", amount, amount, amount],
    header_rows: 1,
    cell: { padding: 3 },
    stripes: [null, "#f3f6f9"],
    header: { font_weight: "semibold" },
    footer: { font_weight: "semibold", border_top_width: 0.5 },
    continued_caption: text({ color: "accent", font_size: 12, margin_bottom: 8 }, `${name}, continued`),
    page_header: ({ first, brought }) =>
      first ? [{ contents: "Opening balance", colspan: 4 }, money(opening)] : sums("Brought forward", brought, true),
    page_footer: ({ last, subtotal, carried }) => [
      sums("Total of this page", subtotal, false),
      sums(last ? "Closing balance" : "Carried forward", carried, true),
    ],
  });
  table.add_row(["Date", "Details", "Paid", "Received", "Balance"], { color: "white", background_color: "accent" });
  let balance = opening;
  for (const row of rows) {
    const change = Number(row.amount);
    const sum = { paid: Math.max(0, -change), received: Math.max(0, change) };
    balance += change;
    table.add_row(
      [day(new Date(row.date)), row.text, change < 0 && money(-change), change > 0 && money(change), money(balance)],
      { sum },
    );
  }
  return table;
}

const flow = new Flow(doc, { size: "A4", margin: "20mm", style });
for (const name of new Set(entries.map((entry) => entry.account))) {
  const [opening, ...rows] = entries.filter((entry) => entry.account === name);
  flow.new_page({ restart: true });
  flow.add(text({ font_size: 20, leading: 26, font_weight: "semibold", color: "accent", role: "H1" }, name), {
    on_place: (page) => doc.add_outline({ title: name, page }),
  });
  flow.add(`Example Bank · ${opening.iban} · 1 January to 31 March 2026 · Amounts in euros`, { space_after: "6mm" });
  flow.add(account(name, Number(opening.amount), rows));
}
flow.add(markdown("**Please check this statement.** Tell us of any entry that you do not know within six weeks."), {
  float: "bottom",
});
