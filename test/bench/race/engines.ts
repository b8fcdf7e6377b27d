// One document for each engine: A4 with margins of 2 cm, Crimson Pro at 11 on 14 pt, justified text, then a ruled table.
import { fileURLToPath } from "node:url";
import type { Content } from "./content.ts";

export interface Engine {
  /** The npm package to install, for a peer. */
  readonly package?: string;
  /** Written beside content.json, regular.ttf and bold.ttf. */
  files(content: Content): Record<string, string>;
  /** Node's arguments. The run must write out.pdf. */
  readonly args: readonly string[];
}

const BAG = fileURLToPath(new URL("../../../dist/bag.cjs", import.meta.url));
const WIDTHS = [48, 68, 213, 42, 52, 58];

const SCRIPT = `import { Flow } from "bag:flow";
import content from "./content.json";
const doc = frontend.new("out.pdf");
doc.new_font_family("body").add_member("regular.ttf").add_member("bold.ttf");
const flow = new Flow(doc, { style: { font_family: "body", font_size: 11, leading: 14 } });
for (const paragraph of content.paragraphs) flow.add(paragraph);
if (content.rows.length > 0) {
  const cell = { padding: 2, border_width: 0.5 };
  const table = frontend.table({ columns: [${WIDTHS}], header_rows: 1, header: { font_weight: "bold" }, cell });
  for (const row of content.rows) table.add_row(row);
  flow.add(table);
}
flow.finish();`;

function page({ paragraphs, rows }: Content): string {
  const row = (cells: string[], tag: string): string =>
    `<tr><${tag}>${cells.join(`</${tag}><${tag}>`)}</${tag}></tr>\n`;
  const table = rows.length > 0 && [
    "<table>",
    ...WIDTHS.map((width) => `<col style="width: ${width}pt">`),
    `<thead>${row(rows[0], "th")}</thead>`,
    ...rows.slice(1).map((cells) => row(cells, "td")),
    "</table>",
  ];
  return `<!DOCTYPE html><html lang="en"><style>
@page { size: A4; margin: 2cm }
@font-face { font-family: Body; src: url(regular.ttf) }
@font-face { font-family: Body; src: url(bold.ttf); font-weight: 700 }
body, p { margin: 0; font: 11pt/14pt Body; text-align: justify; hyphens: auto }
table { width: 481pt; table-layout: fixed; border-collapse: collapse; hyphens: manual }
th, td { padding: 2pt; border: 0.5pt solid; text-align: left; vertical-align: top }
</style>${paragraphs.map((text) => `<p>${text}</p>\n`).join("")}${(table || []).join("")}`;
}

const TYPST_DOCUMENT = `#let content = json("/content.json")
#set page("a4", margin: 2cm)
#set text(11pt, font: "Crimson Pro", top-edge: 10pt, bottom-edge: -4pt)
#set par(leading: 0pt, spacing: 0pt)
#content.paragraphs.map(par.with(justify: true)).join()
#if content.rows != () [
  #table(columns: (${WIDTHS}).map(width => width * 1pt), stroke: 0.5pt, inset: 2pt,
    table.header(..content.rows.at(0).map(strong)), ..content.rows.slice(1).flatten())
]`;

const TYPST = `const fs = require("node:fs");
const { NodeCompiler } = require("@myriaddreamin/typst-ts-node-compiler");
const fontBlobs = ["regular.ttf", "bold.ttf"].map((name) => fs.readFileSync(name));
const typst = NodeCompiler.create({ workspace: process.cwd(), fontArgs: [{ fontBlobs }] });
fs.writeFileSync("out.pdf", typst.pdf({ mainFileContent: ${JSON.stringify(TYPST_DOCUMENT)} }, { pdfTags: false }));`;

const PDFMAKE = `const pdfmake = require("pdfmake");
const { paragraphs, rows } = require("./content.json");
pdfmake.addFonts({ Body: { normal: "regular.ttf", bold: "bold.ttf" } });
pdfmake.setUrlAccessPolicy(() => false);
pdfmake.setLocalAccessPolicy(() => true);
const content = paragraphs.map((text) => ({ text, alignment: "justify" }));
if (rows.length > 0) content.push({ table: { body: rows, headerRows: 1, widths: [${WIDTHS.map((width) => width - 9)}] } });
const defaultStyle = { font: "Body", fontSize: 11, lineHeight: 14 / 12.2 };
pdfmake.createPdf({ content, defaultStyle, pageSize: "A4", pageMargins: 56.7 }).write("out.pdf");`;

export const ENGINES: Record<string, Engine> = {
  script: { files: () => ({ "main.js": SCRIPT }), args: [BAG, "main.js"] },
  html: { files: (content) => ({ "out.html": page(content) }), args: [BAG, "out.html"] },
  typst: {
    package: "@myriaddreamin/typst-ts-node-compiler@0.7.0",
    files: () => ({ "main.cjs": TYPST }),
    args: ["main.cjs"],
  },
  pdfmake: { package: "pdfmake@0.3.15", files: () => ({ "main.cjs": PDFMAKE }), args: ["main.cjs"] },
};
