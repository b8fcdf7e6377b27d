// One-page invoices, each with data of its own.
import { readFileSync } from "node:fs";

const GOODS = ["Oak shelf", "Steel bracket", "Wall anchor", "Linseed oil", "Hinge set", "Drawer runner", "Delivery"];
const example = (name) => readFileSync(new URL(`../../../examples/invoice/${name}`, import.meta.url), "utf8");

export const SCRIPT = `import { Flow } from "bag:flow";
const { number, customer, lines } = bag.data;
const money = new Intl.NumberFormat("en-IE", { style: "currency", currency: "EUR" });
const right = { width: "28mm", halign: "right" };
const table = frontend.table({
  columns: ["*", right, right, right],
  header_rows: 1,
  cell: { padding_top: 4, padding_bottom: 4, border_bottom_width: 0.4 },
  header: { font_weight: "bold" },
});
table.add_row(["Item", "Quantity", "Price", "Amount"]);
for (const { name, count, price } of lines) {
  table.add_row([name, String(count), money.format(price), money.format(count * price)]);
}
const total = money.format(lines.reduce((sum, { count, price }) => sum + count * price, 0));
table.add_row(["Total", "", "", total], { font_weight: "bold" });
new Flow(frontend.new("invoice.pdf"), { margin: "22mm", style: { font_family: "sans-serif", font_size: 10 } })
  .add(frontend.text({ font_size: 24, font_weight: "bold" }).append("Invoice " + number))
  .add(customer + "\\n1 Sample Street\\nSampletown", { space_before: "10mm" })
  .add(table, { space_before: "10mm" })
  .add("Thank you for your order. Please transfer " + total + " within thirty days, quoting " + number +
    ". The goods remain the property of Example Ltd until they are paid for in full.", { space_before: "10mm" })
  .finish();`;

export function orderOf(index) {
  const lines = Array.from({ length: 12 }, (_, line) => ({
    name: `${GOODS[(index + line) % GOODS.length]} ${index}-${line}`,
    count: 1 + ((index * 7 + line) % 40),
    price: (100 + ((index * 7919 + line * 104_729) % 90_000)) / 100,
  }));
  return { number: numberOf(index), customer: `Customer ${index} Ltd`, lines };
}

export const numberOf = (index) => `R-${100_000 + index}`;

function htmlOf({ number, customer, lines }) {
  const row = (tag, ...cells) => `<tr>${cells.map((cell) => `<${tag}>${cell}`).join("")}`;
  return `<!DOCTYPE html><html lang="en"><style>
@page { size: A4; margin: 22mm } body { font: 10pt sans-serif } table { width: 100%; border-collapse: collapse }
td, th { padding: 4pt 0; border-bottom: 0.4pt solid; text-align: right } tr > :first-child { text-align: left }
</style><h1>Invoice ${number}</h1><p>${customer}<br>1 Sample Street<br>Sampletown
<table>${row("th", "Item", "Quantity", "Price", "Amount")}
${lines.map(({ name, count, price }) => row("td", name, count, price.toFixed(2), (count * price).toFixed(2))).join("")}
</table><p>Thank you for your order. Please transfer the total within thirty days, quoting ${number}.`;
}

const [EXAMPLE_SCRIPT, EXAMPLE_ORDER] = [example("invoice.js"), example("order.xml")];

/** The files of a job. The last one has XPath, six fonts and a QR code. */
export const WORKLOADS = {
  script: (index) => ({ "main.js": SCRIPT, "data.json": JSON.stringify(orderOf(index)) }),
  html: (index) => ({ "main.html": htmlOf(orderOf(index)) }),
  "examples/invoice": (index) => ({
    "main.js": EXAMPLE_SCRIPT,
    "data.xml": EXAMPLE_ORDER.replace(/ number="[^"]*"/, ` number="${numberOf(index)}"`).replace(
      / quantity="[^"]*"/g,
      (_, at) => ` quantity="${1 + ((index * 31 + at) % 97)}"`,
    ),
  }),
};
