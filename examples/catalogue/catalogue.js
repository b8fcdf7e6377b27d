// A catalogue from CSV: a card with a drawing and a barcode for each product, then a price list that links to them.
import csv from "bag:csv";
import { Flow } from "bag:flow";
import page_numbers from "bag:plugins/page-numbers";

const products = csv.read("products.csv", {
  columns: {
    group: "string",
    name: "string",
    code: "string",
    form: "string",
    glaze: "string",
    height: "number",
    volume: "number",
    price: "number",
    description: "string",
  },
});
const money = new Intl.NumberFormat("en-IE", { style: "currency", currency: "EUR" });

const doc = frontend.new("catalogue.pdf");
doc.title = "Example Pottery: stoneware";
doc.define_color("muted", "#6d655c");
page_numbers();

const text = (settings, ...items) => frontend.text(settings).append(...items);
const flow = new Flow(doc, {
  margin: "18mm",
  style: { font_family: "sans-serif", font_size: 9, leading: 12, halign: "left" },
});

/** Outlines 100 units high, standing on the origin. */
const FORMS = {
  cup: "M-40 100H40V82H52C82 82 82 28 52 28H40V10Q40 0 30 0H-30Q-40 0-40 10ZM40 71V39H51C67 39 67 71 51 71Z",
  bowl: "M-88 100H88C86 52 62 18 32 9V0H-32V9C-62 18-86 52-88 100Z",
  vase: "M-15 100H15C7 84 9 74 20 62C42 38 36 12 20 0H-20C-36 12-42 38-20 62C-9 74-7 84-15 100Z",
};

const GAP = bag.sp("6mm");
const CARD = (flow.width - 2 * GAP) / 3;

function picture({ form, glaze, height }) {
  const shine = frontend.linear_gradient({
    from: [-60, 0],
    to: [70, 0],
    stops: ["#ffffff55", "#ffffff00", "#00000044"],
  });
  return frontend
    .canvas(CARD, "54mm")
    .rounded_rect(0, 0, CARD, "54mm", "2mm")
    .fill("#f3eee6")
    .translate(CARD / 2, "13mm")
    .scale(height / 140)
    .ellipse(0, 0, 55, 5)
    .fill("#00000022")
    .path(FORMS[form])
    .fill(glaze, "evenodd")
    .fill(shine, "evenodd");
}

function card(product) {
  const { name, code, price, description, height, volume } = product;
  const table = frontend.table({
    width: CARD,
    columns: ["*", { width: "auto", halign: "right" }],
    cell: { padding_top: 3 },
  });
  table.add_row([{ contents: picture(product), colspan: 2 }]);
  const title = text({ destination: code }, name, frontend.leader(), money.format(price));
  table.add_row([{ contents: title, colspan: 2 }], { font_size: 11, font_weight: "semibold", padding_top: 7 });
  table.add_row([{ contents: description, colspan: 2, height: 30 }]);
  table.add_row([
    text({ color: "muted" }, `${height} mm high\n${volume} ml`),
    frontend.barcode({ type: "ean13", value: code, width: "30mm", height: "11mm" }),
  ]);
  return table;
}

function heading(title) {
  flow.add(text({ font_family: "serif", font_size: 24, leading: 28, destination: title }, title), {
    keep_with_next: true,
    space_before: 18,
    space_after: 4,
  });
  doc.add_outline({ title, destination: title });
}

flow.add(text({ font_size: 10, small_caps: "all", letter_spacing: "0.2em", color: "muted" }, "Example Pottery"));
flow.add(text({ font_family: "serif", font_size: 44, leading: 50 }, "Stoneware for every day"));
flow.add(
  text(
    { font_family: "serif", font_size: 13, leading: 17, font_style: "italic", color: "muted" },
    "Thrown on the wheel, fired twice, and safe in the oven and the dishwasher.",
  ),
  { space_after: 24 },
);

for (const group of new Set(products.map((product) => product.group))) {
  heading(group);
  const cards = products.filter((product) => product.group === group).map(card);
  const grid = frontend.table({ columns: [CARD + GAP, CARD + GAP, CARD], cell: { padding_bottom: "7mm" } });
  for (let first = 0; first < cards.length; first += 3) grid.add_row(cards.slice(first, first + 3));
  flow.add(grid);
}

heading("Price list");
const list = frontend.table({
  columns: ["*", "*", "*", { width: "24mm", halign: "right" }],
  header_rows: 1,
  stripes: ["#f3eee6", null],
  cell: { padding: 4 },
  header: { font_weight: "semibold" },
});
list.add_row(["Name", "Group", "Article", "Price"]);
for (const { name, group, code, price } of products.toSorted((a, b) => a.name.localeCompare(b.name))) {
  list.add_row([text({ hyperlink: `#${code}` }, name), group, code, money.format(price)]);
}
flow.add(list, { keep_together: true }).finish();
