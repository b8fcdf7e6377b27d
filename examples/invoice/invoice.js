// An invoice from XML. For another order: bag invoice.js --data other.xml
import { Flow } from "bag:flow";
import xml from "bag:xml";

const invoice = (bag.data ?? xml.open("order.xml")).root();
const field = (xpath) => invoice.eval(xpath).string;
const money = new Intl.NumberFormat("en-IE", { style: "currency", currency: field("@currency") });
const day = (xpath) => new Date(field(xpath)).toLocaleDateString("en-IE", { dateStyle: "long", timeZone: "UTC" });
const address = (party) => invoice.each(`${party}/address`).map((line) => line.string);

const doc = frontend.new("invoice.pdf");
doc.title = `Invoice ${field("@number")}`;
doc.author = field("seller/@name");
doc.define_color("accent", "#14532d");
doc.define_color("muted", "#5f6b66");

const text = (settings, ...items) => frontend.text(settings).append(...items);
const bold = (...items) => text({ font_weight: "semibold" }, ...items);
const label = (words) => text({ font_size: 8, small_caps: "all", letter_spacing: "0.1em", color: "muted" }, words);
/** @type {import("bag:frontend").TextSettings} */
const style = { font_family: "sans-serif", font_size: 10, leading: 14, halign: "left", hyphens: "none" };

frontend.add_callback("page_init", "stationery", (doc, page, _number, area) => {
  page.output_at(0, page.height, node.new("rule", { width: page.width, height: "6mm", color: "accent" }));
  const parts = [field("seller/@name"), ...address("seller"), `VAT ${field("seller/@vat")}`, field("seller/@mail")];
  const foot = text({ ...style, font_size: 8, color: "muted", halign: "center" }, parts.join(" · "));
  page.output_at(area.page_area_left, "16mm", doc.format_paragraph(foot, area.content_width));
});

function heading() {
  const table = frontend.table({ columns: ["*", { width: "*", halign: "right" }], cell: { valign: "baseline" } });
  table.add_row([
    text({ font_size: 16, leading: 30, font_weight: "bold", color: "accent" }, field("seller/@name")),
    text({ font_size: 28, leading: 30, font_weight: "light" }, "Invoice"),
  ]);
  return table;
}

function parties() {
  const facts = frontend.table({ width: "62mm", columns: ["*", { width: "auto", halign: "right" }] });
  facts.add_row([label("Number"), bold(field("@number"))]);
  facts.add_row([label("Date"), day("@date")]);
  facts.add_row([label("Due"), day("@due")]);
  facts.add_row([label("Your reference"), field("@reference")]);
  const table = frontend.table({ columns: ["*", "62mm"] });
  table.add_row([
    text({}, label("Billed to"), "\n", bold(field("buyer/@name")), "\n", address("buyer").join("\n")),
    facts,
  ]);
  return table;
}

// Amounts are whole cents, so that the sums are those of the printed figures.
const lines = invoice.each("line").map((line) => ({
  line,
  cents: Math.round(100 * line.eval("@quantity * @price").number),
  rate: line.eval("@tax").number,
}));
const sum = (list) => list.reduce((total, { cents }) => total + cents, 0);
const taxes = [...new Set(lines.map(({ rate }) => rate))].map((rate) => {
  const base = sum(lines.filter((line) => line.rate === rate));
  return { rate, base, cents: Math.round((base * rate) / 100) };
});
const amount = (cents) => money.format(cents / 100);
const total = sum(lines) + sum(taxes);

function items() {
  /** @returns {import("bag:frontend").ColumnSettings} */
  const right = (width) => ({ width, halign: "right" });
  const table = frontend.table({
    columns: ["*", right("26mm"), right("22mm"), right("14mm"), right("28mm")],
    header_rows: 1,
    cell: { padding_top: 6, padding_bottom: 6, border_bottom_width: 0.4, border_color: "#cfd8d3" },
    header: { border_bottom_width: 1, border_color: "accent" },
  });
  table.add_row(["Item", "Quantity", "Price", "VAT", "Amount"].map(label));
  for (const { line, cents, rate } of lines) {
    table.add_row([
      text({}, bold(line.eval("name").string), "\n", text({ font_size: 9, color: "muted" }, line.eval("note").string)),
      `${line.eval("@quantity").number.toLocaleString("en-IE")} ${line.eval("@unit").string}`,
      money.format(line.eval("@price").number),
      `${rate}%`,
      amount(cents),
    ]);
  }
  return table;
}

function totals() {
  const table = frontend.table({
    width: "82mm",
    columns: ["*", { width: "28mm", halign: "right" }],
    cell: { padding_top: 2, padding_bottom: 2 },
  });
  table.add_row(["Net", amount(sum(lines))]);
  for (const { rate, base, cents } of taxes) table.add_row([`VAT at ${rate}% on ${amount(base)}`, amount(cents)]);
  table.add_row(["Total", amount(total)], {
    font_size: 13,
    font_weight: "bold",
    color: "accent",
    border_top_width: 1,
    border_color: "accent",
    padding_top: 6,
  });
  return table;
}

function payment() {
  // The European Payments Council's code, which banking apps read.
  const iban = field("seller/@iban");
  const transfer = [
    "BCD",
    "002",
    "1",
    "SCT",
    "",
    field("seller/@name"),
    iban.replaceAll(" ", ""),
    `EUR${(total / 100).toFixed(2)}`,
    "",
    "",
    doc.title,
  ];
  const table = frontend.table({
    columns: ["*", "auto"],
    background_color: "#eef4f0",
    cell: { padding: "5mm", valign: "middle" },
  });
  table.add_row([
    text(
      {},
      label("Payment"),
      `\nPlease transfer ${amount(total)} by ${day("@due")} to\n`,
      bold(iban),
      `,\nquoting ${field("@number")}, or scan the code with your banking app.`,
    ),
    frontend.barcode({ type: "qr", value: transfer.join("\n"), width: "24mm", quiet_zone: 0 }),
  ]);
  return table;
}

new Flow(doc, { margin: { top: "22mm", bottom: "26mm", left: "22mm", right: "22mm" }, style })
  .add(heading())
  .add(parties(), { space_before: "14mm" })
  .add(items(), { space_before: "12mm" })
  .add(totals(), { space_before: "5mm", align: "right", keep_together: true })
  .add(payment(), { space_before: "12mm" })
  .finish();
