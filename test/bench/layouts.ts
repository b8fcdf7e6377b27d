// npx tsx test/bench/layouts.ts [ARTICLES…]: one catalogue from an XML layout and from a script, in seconds of CPU.
import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import jpegJs from "jpeg-js";
import { readPdf } from "../support/pdf.ts";

const HOME = resolve(".bench/layouts");
const RUNS = 3;
const WORDS = "oak steel brass handle hinge bracket small large polished rustproof with for indoor outdoor use".split(
  " ",
);
const PROBE = `process.on("exit", () => require("node:fs").writeFileSync("usage.json", JSON.stringify(process.resourceUsage())));`;

const LAYOUT = `<Layout xmlns="urn:speedata.de:2009/publisher/en">
  <SetGrid nx="1" height="1pt"/>
  <Record element="catalogue"><ProcessNode select="article"/></Record>
  <Record element="article">
    <PlaceObject>
      <Table stretch="max" padding="3pt">
        <Columns><Column width="25mm"/><Column width="1*"/><Column width="25mm"/></Columns>
        <Tr valign="top">
          <Td><Image file="{@picture}" width="20mm"/></Td>
          <Td>
            <Paragraph><B><Value select="@name"/></B></Paragraph>
            <Paragraph><Value select="text"/></Paragraph>
          </Td>
          <Td align="right"><Paragraph><Value select="format-number(@price, '0.00')"/></Paragraph></Td>
        </Tr>
      </Table>
    </PlaceObject>
  </Record>
</Layout>`;

const SCRIPT = `import { Flow } from "bag:flow";
const doc = frontend.new("out.pdf");
const flow = new Flow(doc, { margin: "1cm", style: { font_family: "sans-serif", font_size: 10, leading: 12, halign: "left" } });
for (const { name, text, price, picture } of bag.data) {
  const table = frontend.table({ width: flow.width, columns: ["25mm", "*", { width: "25mm", halign: "right" }], cell: { padding: 3 } });
  const words = frontend.text().append(frontend.text({ font_weight: "bold" }).append(name), "\\n", text);
  table.add_row([doc.create_image_node(picture, { width: "20mm" }), words, price.toFixed(2)]);
  flow.add(table);
}
flow.finish();`;

/** Each article has a picture of its own: the files differ in a comment. */
function writeInputs(count: number): void {
  mkdirSync(join(HOME, "pictures"), { recursive: true });
  const photo = jpegJs.encode({ width: 32, height: 24, data: Buffer.alloc(32 * 24 * 4, 128) }, 90).data;
  const articles = Array.from({ length: count }, (_, at) => {
    const text = Array.from({ length: 30 }, (_, word) => WORDS[(at * word + word * word) % WORDS.length]).join(" ");
    const picture = `pictures/${at}.jpg`;
    const comment = Buffer.from(`\xff\xd8\xff\xfe\0\x0a${String(at).padStart(8)}`, "latin1");
    writeFileSync(join(HOME, picture), Buffer.concat([comment, photo.subarray(2)]));
    return { name: `Article ${at}`, text, price: at / 7, picture };
  });
  const elements = articles.map(
    ({ name, text, price, picture }) =>
      `<article name="${name}" price="${price}" picture="${picture}"><text>${text}</text></article>`,
  );
  const files = {
    "data.xml": `<catalogue>\n${elements.join("\n")}\n</catalogue>`,
    "data.json": JSON.stringify(articles),
    "layout.xml": LAYOUT,
    "script.js": SCRIPT,
    "probe.cjs": PROBE,
  };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(HOME, name), text);
}

function measure(args: string[]): string {
  const usages = Array.from({ length: RUNS }, () => {
    const command = ["-r", "./probe.cjs", resolve("dist/bag.cjs"), ...args, "-o", "out.pdf", "--timeout", "600"];
    execFileSync(process.execPath, command, { cwd: HOME, stdio: "inherit" });
    const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(readFileSync(join(HOME, "usage.json"), "utf8"));
    return [(userCPUTime + systemCPUTime) / 1e6, maxRSS / 1024];
  });
  const [seconds, megabytes] = usages.sort(([a], [b]) => a - b)[RUNS >> 1];
  const { pages } = readPdf(readFileSync(join(HOME, "out.pdf")));
  return `${seconds.toFixed(2)} s, ${Math.round(megabytes)} MB, ${pages} pages`;
}

for (const count of process.argv.length > 2 ? process.argv.slice(2).map(Number) : [1000, 10_000]) {
  writeInputs(count);
  console.log(`${count} articles, layout: ${measure(["layout.xml"])}`);
  console.log(`${count} articles, script: ${measure(["script.js", "--data", "data.json"])}`);
}
