// One document for each engine: A4 with margins of 2 cm, Crimson Pro at 11 on 14 pt, justified text, then a ruled table.
import { fileURLToPath } from "node:url";
import type { Content } from "./content.ts";

export interface Engine {
  /** The npm package to install, for a peer. */
  readonly package?: string;
  readonly setsCards?: boolean;
  /** Written beside content.json, regular.ttf and bold.ttf. */
  files(content: Content): Record<string, string>;
  /** The body of an async function, which loads the engine and returns a function that makes the PDF's bytes. */
  readonly start: string;
  /** Node's arguments for one run that writes out.pdf, if the engine has a command of its own. */
  readonly command?: readonly string[];
}

const dist = (name: string): string => fileURLToPath(new URL(`../../../dist/${name}`, import.meta.url));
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

const SHEET = `@page { size: A4; margin: 2cm }
@font-face { font-family: Body; src: url(regular.ttf) }
@font-face { font-family: Body; src: url(bold.ttf); font-weight: 700 }
.all { font: 11pt/14pt Body }
body, p { margin: 0 }
p { text-align: justify; hyphens: auto }
table { width: 481pt; table-layout: fixed; border-collapse: collapse }
th, td { padding: 2pt; border: 0.5pt solid; text-align: left; vertical-align: top }`;

const CARD_SHEET = `.shelf { display: flex; gap: 6pt; margin-top: 6pt; break-inside: avoid }
.shelf > div { display: flex; flex: 1; flex-direction: column; gap: 3pt; padding: 5pt; border: 1pt solid #9aa; border-radius: 3pt; background: #f3f8f7 }
.ends { display: flex; align-items: center; justify-content: space-between }
.badge { padding: 0 3pt; border-radius: 5pt; background: #164; color: white }
.text { flex-grow: 1 }`;

const sheetFor = ({ cards }: Content): string => (cards ? `${SHEET}\n${CARD_SHEET}` : SHEET);

function body({ paragraphs, rows, cards = [] }: Content): string {
  const row = (cells: string[], tag: string): string =>
    `<tr><${tag}>${cells.join(`</${tag}><${tag}>`)}</${tag}></tr>\n`;
  const table = rows.length > 0 && [
    "<table><colgroup>",
    ...WIDTHS.map((width) => `<col style="width: ${width}pt">`),
    `</colgroup><thead>${row(rows[0], "th")}</thead><tbody>`,
    ...rows.slice(1).map((cells) => row(cells, "td")),
    "</tbody></table>",
  ];
  const tiles = cards.map(
    ([entry, day, text, count, each, sum]) =>
      `<div><div class="ends"><div class="badge">${entry}</div><div>${day}</div></div><div class="text">${text}</div>` +
      `<div class="ends"><div>${count} at ${each}</div><b>${sum}</b></div></div>`,
  );
  const shelves = tiles.flatMap((_, at) =>
    at % 4 ? [] : `<div class="shelf">${tiles.slice(at, at + 4).join("")}</div>\n`,
  );
  return `<div class="all">${[paragraphs.map((text) => `<p>${text}</p>\n`), table || [], shelves].flat().join("")}</div>`;
}

const page = (content: Content): Record<string, string> => ({
  "out.html": `<!DOCTYPE html><html lang="en"><style>${sheetFor(content)}</style><body>${body(content)}`,
});

const TEMPLATE = `import "./sheet.css";
import content from "./content.json";
const Row = ({ cells, Cell }) => <tr>{cells.map((text) => <Cell>{text}</Cell>)}</tr>;
const Table = ({ rows: [head, ...rest] }) => (
  <table>
    <colgroup>{[${WIDTHS}].map((width) => <col style={{ width: width + "pt" }} />)}</colgroup>
    <thead><Row cells={head} Cell="th" /></thead>
    <tbody>{rest.map((cells) => <Row cells={cells} Cell="td" />)}</tbody>
  </table>
);
export default () => (
  <html lang="en"><div className="all">
    {content.paragraphs.map((text) => <p>{text}</p>)}
    {content.rows.length > 0 && <Table rows={content.rows} />}
  </div></html>
);`;

const TYPST_DOCUMENT = `#let content = json("/content.json")
#set page("a4", margin: 2cm)
#set text(11pt, font: "Crimson Pro", top-edge: 10pt, bottom-edge: -4pt)
#set par(leading: 0pt, spacing: 0pt)
#content.paragraphs.map(par.with(justify: true)).join()
#if content.rows != () [
  #table(columns: (${WIDTHS}).map(width => width * 1pt), stroke: 0.5pt, inset: 2pt,
    table.header(..content.rows.at(0).map(strong)), ..content.rows.slice(1).flatten())
]`;

const TYPST = `const { NodeCompiler } = require("@myriaddreamin/typst-ts-node-compiler");
const fontBlobs = ["regular.ttf", "bold.ttf"].map((name) => fs.readFileSync(name));
const typst = NodeCompiler.create({ workspace: process.cwd(), fontArgs: [{ fontBlobs }] });
// It would remember the last result, which a server with ever new documents cannot use.
return (isAgain) => {
  if (isAgain) typst.evictCache(0);
  return typst.pdf({ mainFileContent: ${JSON.stringify(TYPST_DOCUMENT)} }, { pdfTags: false });
};`;

const PDFMAKE = `const pdfmake = require("pdfmake");
pdfmake.addFonts({ Body: { normal: "regular.ttf", bold: "bold.ttf" } });
pdfmake.setUrlAccessPolicy(() => false);
pdfmake.setLocalAccessPolicy(() => true);
return () => {
  const { paragraphs, rows } = JSON.parse(fs.readFileSync("content.json", "utf8"));
  const content = paragraphs.map((text) => ({ text, alignment: "justify" }));
  if (rows.length > 0) content.push({ table: { body: rows, headerRows: 1, widths: [${WIDTHS.map((width) => width - 9)}] } });
  const defaultStyle = { font: "Body", fontSize: 11, lineHeight: 14 / 12.2 };
  return pdfmake.createPdf({ content, defaultStyle, pageSize: "A4", pageMargins: 56.7 }).getBuffer();
};`;

/** The fonts, for a peer that calls a family's name `key`. */
const fontsBy = (key: string): string =>
  `[[400, "regular.ttf"], [700, "bold.ttf"]].map(([weight, file]) => ({ ${key}: "Body", weight, data: fs.readFileSync(file) }))`;

const FORME = `const forme = await import("@formepdf/html");
const options = { tagged: false, fonts: ${fontsBy("family")} };
return () => forme.renderHtml(fs.readFileSync("out.html", "utf8"), options).pdf;`;

const TAKUMI = `const takumi = await import("takumi-pdf");
const options = { tagged: false, size: "a4", margin: 75.6, css: fs.readFileSync("sheet.css", "utf8"), fonts: ${fontsBy("name")} };
return () => takumi.render(fs.readFileSync("body.html", "utf8"), options);`;

function bag(input: string, files: Engine["files"]): Engine {
  const start = `const { render } = require(${JSON.stringify(dist("index.cjs"))});
    return async () => (await render({ input: "${input}" })).pdf;`;
  return { files, start, command: [dist("bag.cjs"), input] };
}

export const ENGINES: Record<string, Engine> = {
  script: bag("main.js", () => ({ "main.js": SCRIPT })),
  html: { ...bag("out.html", page), setsCards: true },
  tsx: bag("out.tsx", () => ({ "out.tsx": TEMPLATE, "sheet.css": SHEET })),
  typst: { package: "@myriaddreamin/typst-ts-node-compiler@0.7.0", files: () => ({}), start: TYPST },
  pdfmake: { package: "pdfmake@0.3.15", files: () => ({}), start: PDFMAKE },
  forme: { package: "@formepdf/html@0.25.0", setsCards: true, files: page, start: FORME },
  takumi: {
    package: "takumi-pdf@0.15.0",
    setsCards: true,
    // It takes the page and the fonts as options, and no at-rules.
    files: (content) => ({ "body.html": body(content), "sheet.css": sheetFor(content).replace(/^@.*\n/gm, "") }),
    start: TAKUMI,
  },
};
