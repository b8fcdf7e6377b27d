// A Factur-X / ZUGFeRD invoice that is also accessible. Every figure on the page comes from the XML that it carries.
// For another invoice: bag e-invoice.js other.xml
import { Flow } from "bag:flow";
import facturX from "bag:plugins/factur-x";

const doc = frontend.new("e-invoice.pdf");
doc.format = "PDF/A-3b,PDF/UA";
doc.language = "en";
const { invoice, profile } = facturX(doc, bag.args[0] ?? "factur-x.xml");

const head = invoice.eval("rsm:ExchangedDocument");
const trade = invoice.eval("rsm:SupplyChainTradeTransaction");
const agreement = trade.eval("ram:ApplicableHeaderTradeAgreement");
const settlement = trade.eval("ram:ApplicableHeaderTradeSettlement");
const sums = settlement.eval("ram:SpecifiedTradeSettlementHeaderMonetarySummation");
const [seller, buyer] = ["Seller", "Buyer"].map((side) => agreement.eval(`ram:${side}TradeParty`));

/** The text at a path whose steps all have the prefix "ram". */
const field = (from, path) => from.eval(`(${path.replace(/^|\//g, "$&ram:")})[1]`).string.trim();
const currency = field(settlement, "InvoiceCurrencyCode");
const format = new Intl.NumberFormat("en-IE", { style: "currency", currency, maximumFractionDigits: 4 });
const money = (from, path) => format.format(Number(field(from, path)));
const number = (from, path) => Number(field(from, path)).toLocaleString("en-IE");

function day(from, path) {
  const iso = field(from, path).replace(/^(\d{4})(\d\d)(\d\d)$/, "$1-$2-$3");
  return iso && new Date(iso).toLocaleDateString("en-IE", { dateStyle: "long", timeZone: "UTC" });
}

function address(party) {
  const part = (name) => field(party, `PostalTradeAddress/${name}`);
  const town = `${part("PostcodeCode")} ${part("CityName")}`.trim();
  return [part("LineOne"), part("LineTwo"), town, part("CountryID")].filter(Boolean);
}

const KINDS = { 381: "Credit note", 384: "Corrected invoice", 386: "Prepayment invoice", 389: "Self-billed invoice" };
const UNITS = { C62: "", H87: "pcs", HUR: "h", DAY: "days", KGM: "kg", LTR: "l", MTR: "m", MTK: "m²" };

doc.title = `${KINDS[field(head, "TypeCode")] ?? "Invoice"} ${field(head, "ID")}`;
doc.author = field(seller, "Name");
doc.define_color("accent", "#1e3a5f");
doc.define_color("muted", "#56606b");

const text = (settings, ...items) => frontend.text(settings).append(...items);
const style = { font_family: "sans-serif", font_size: 10, leading: 14, halign: "left", hyphens: "none" };
const label = { font_size: 8, small_caps: "all", letter_spacing: "0.1em", color: "muted" };
const heading = (words) => text({ ...label, role: "H2", color: "accent", font_weight: "semibold" }, words);

frontend.add_callback("page_init", "stationery", (doc, page, _number, area) => {
  page.output_at(0, page.height, node.new("rule", { width: "7mm", height: page.height, color: "accent" }));
  const note = `This PDF holds the invoice as Factur-X data, in the profile ${profile}.`;
  const foot = text({ ...style, font_size: 8, color: "muted" }, note);
  page.output_at(area.page_area_left, "16mm", doc.format_paragraph(foot, area.content_width));
});

function party(title, company) {
  const taxIds = company.each("ram:SpecifiedTaxRegistration/ram:ID");
  const taxLines = taxIds.map((id) => `${id.eval("@schemeID").string === "VA" ? "VAT ID" : "Tax no."} ${id.string}`);
  const lines = [...address(company), ...taxLines].join("\n");
  return [heading(title), text({}, text({ font_weight: "semibold" }, field(company, "Name")), "\n", lines)];
}

function overview() {
  const columns = [{ ...label, width: "*", role: "TH" }, { halign: "right" }];
  const facts = frontend.table({ width: "56mm", columns, cell: { valign: "baseline" } });
  const delivery = "ApplicableHeaderTradeDelivery/ActualDeliverySupplyChainEvent/OccurrenceDateTime";
  const rows = {
    Date: day(head, "IssueDateTime"),
    Delivered: day(trade, delivery),
    Due: day(settlement, "SpecifiedTradePaymentTerms/DueDateDateTime"),
    Reference: field(agreement, "BuyerReference"),
  };
  for (const row of Object.entries(rows)) if (row[1]) facts.add_row(row);
  // This table only arranges three blocks, and its role says so.
  const layout = frontend.table({ role: "Div", columns: ["*", "*", "56mm"] });
  const row = layout.add_row();
  for (const content of [party("From", seller), party("To", buyer), [facts]]) row.add_cell().set_contents(...content);
  return layout;
}

function items(lines) {
  const right = (width) => ({ width, halign: "right" });
  const table = frontend.table({
    columns: ["*", right("22mm"), right("24mm"), right("16mm"), right("28mm")],
    header_rows: 1,
    cell: { padding_top: 6, padding_bottom: 6, border_bottom_width: 0.4, border_color: "#ccd3db" },
    header: { ...label, border_bottom_width: 1, border_color: "accent" },
  });
  table.add_row(["Item", "Quantity", "Price", "VAT", "Amount"]);
  for (const line of lines) {
    const [name, details] = ["Name", "Description"].map((part) => field(line, `SpecifiedTradeProduct/${part}`));
    const unit = line.eval("ram:SpecifiedLineTradeDelivery/ram:BilledQuantity/@unitCode").string;
    const settled = line.eval("ram:SpecifiedLineTradeSettlement");
    const note = details ? ["\n", text({ font_size: 9, color: "muted" }, details)] : [];
    table.add_row([
      text({}, text({ font_weight: "semibold" }, name), ...note),
      `${number(line, "SpecifiedLineTradeDelivery/BilledQuantity")} ${UNITS[unit] ?? unit}`,
      money(line, "SpecifiedLineTradeAgreement/NetPriceProductTradePrice/ChargeAmount"),
      `${number(settled, "ApplicableTradeTax/RateApplicablePercent")}%`,
      money(settled, "SpecifiedTradeSettlementLineMonetarySummation/LineTotalAmount"),
    ]);
  }
  return table;
}

function totals() {
  const columns = [
    { width: "*", role: "TH" },
    { width: "32mm", halign: "right" },
  ];
  const table = frontend.table({ width: "90mm", columns, cell: { padding_top: 2, padding_bottom: 2 } });
  const unlessZero = (name, path) => Number(field(sums, path)) !== 0 && table.add_row([name, money(sums, path)]);
  unlessZero("Allowances", "AllowanceTotalAmount");
  unlessZero("Charges", "ChargeTotalAmount");
  table.add_row(["Net", money(sums, "TaxBasisTotalAmount")]);
  const taxes = settlement.each("ram:ApplicableTradeTax");
  for (const tax of taxes) {
    const name = `VAT at ${number(tax, "RateApplicablePercent")}% on ${money(tax, "BasisAmount")}`;
    table.add_row([name, money(tax, "CalculatedAmount")]);
  }
  if (taxes.length === 0) unlessZero("VAT", "TaxTotalAmount");
  table.add_row(["Total", money(sums, "GrandTotalAmount")]);
  unlessZero("Already paid", "TotalPrepaidAmount");
  const emphasis = { font_size: 13, font_weight: "bold", color: "accent", border_top_width: 1, padding_top: 6 };
  table.add_row(["Amount due", money(sums, "DuePayableAmount")], { ...emphasis, border_color: "accent" });
  return table;
}

const flow = new Flow(doc, { margin: { top: "24mm", bottom: "26mm", left: "25mm", right: "18mm" }, style });
flow.add(text({ role: "H1", font_size: 26, leading: 32, font_weight: "light", color: "accent" }, doc.title));
flow.add(overview(), { space_before: "12mm" });
const lines = trade.each("ram:IncludedSupplyChainTradeLineItem");
if (lines.length > 0) flow.add(items(lines), { space_before: "12mm" });
flow.add(totals(), { space_before: "5mm", align: "right", keep_together: true });

const strings = (from, xpath) => from.each(xpath).map(({ string }) => string.trim());
const sections = {
  Payment: [
    ...strings(settlement, "ram:SpecifiedTradePaymentTerms/ram:Description"),
    ...strings(settlement, "*/*/ram:IBANID").map((iban) => `IBAN ${iban.replace(/(.{4})(?!$)/g, "$1 ")}`),
  ],
  Notes: [
    ...strings(settlement, "ram:ApplicableTradeTax/ram:ExemptionReason"),
    ...strings(head, "ram:IncludedNote/ram:Content"),
  ],
};
for (const [title, paragraphs] of Object.entries(sections)) {
  if (paragraphs.length > 0) flow.add(heading(title), { space_before: "9mm", keep_with_next: true });
  for (const paragraph of paragraphs) flow.add(paragraph, { space_after: 2 });
}
flow.finish();
