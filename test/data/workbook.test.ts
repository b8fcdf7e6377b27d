import { zipSync } from "fflate";
import { expect, test } from "vitest";
import { bag, run } from "../support/run.ts";

const links = (list) =>
  `<Relationships>${list.map(([type, target], id) => `<Relationship Id="r${id}" Type="a/${type}" Target="${target}"/>`).join("")}</Relationships>`;

/** Styles 1 to 4 are a date, a time, a postcode and an amount. */
function workbook(sheets, properties = "") {
  const entries = Object.entries(sheets);
  const parts = {
    "_rels/.rels": links([["officeDocument", "xl/workbook.xml"]]),
    "xl/_rels/workbook.xml.rels": links([
      ...entries.map((_, id) => ["worksheet", `/xl/s${id}.xml`]),
      ["styles", "styles.xml"],
      ["sharedStrings", "strings.xml"],
    ]),
    "xl/workbook.xml": `<x:workbook>${properties}${entries.map(([name], id) => `<x:sheet name="${name}" r:id="r${id}" state="${name === "Old" ? "hidden" : "visible"}"/>`).join("")}</x:workbook>`,
    "xl/styles.xml": `<s><numFmts><numFmt numFmtId="164" formatCode="00000"/><numFmt numFmtId="165" formatCode="[Red]0.00 &quot;days&quot;"/></numFmts>
      <cellStyleXfs><xf numFmtId="14"/></cellStyleXfs><cellXfs>${[0, 14, 20, 164, 165].map((id) => `<xf numFmtId="${id}"/>`).join("")}</cellXfs></s>`,
    "xl/strings.xml": "<sst><si><r><t>Tea </t></r><r><t>&amp;_x000A_cups</t></r><rPh><t>guide</t></rPh></si></sst>",
    ...Object.fromEntries(
      entries.map(([, rows], id) => [
        `xl/s${id}.xml`,
        `<sheetData>${rows.map((row) => `<row>${row}</row>`).join("")}</sheetData>`,
      ]),
    ),
  };
  return zipSync(Object.fromEntries(Object.entries(parts).map(([name, text]) => [name, Buffer.from(text)])));
}

const texts = (...list) => list.map((text) => `<c t="inlineStr"><is><t>${text}</t></is></c>`).join("");
const number = (value, style = 0) => `<c s="${style}"><v>${value}</v></c>`;
const BOOK = workbook({
  Old: [texts("a"), texts("old")],
  Orders: [
    texts("Orders of March"),
    "",
    texts("Item", "Day", "Time", "Postcode", "Sum", "Paid", "Note"),
    `<c t="s"><v>0</v></c>${number(46035, 1)}${number(0.6041666666666666, 2)}${number(1067, 3)}${number("0.30000000000000004", 4)}<c t="b"><v>1</v></c><c r="I4"><v>9</v></c>`,
  ],
  Faults: [texts("a", "b"), '<c t="e"><f>1/0</f><v>#DIV/0!</v></c><c><f>1+1</f><v/></c>'],
});
const files = { "a.xlsx": BOOK };
const dump = (args, more = files) =>
  run("print(JSON.stringify(bag.data))", { files: more, args: ["--data", "a.xlsx", ...args] });

test("the first sheet that shows is read, below its title, with its types", async () => {
  expect(JSON.parse((await dump(["--strict"])).stdout)).toEqual([
    {
      Item: "Tea &\ncups",
      Day: "2026-01-13T00:00:00.000Z",
      Time: "14:30",
      Postcode: "01067",
      Sum: 0.3,
      Paid: true,
      Note: "",
      column_9: 9,
    },
  ]);
});

test("a sheet is chosen by name or number", async () => {
  for (const sheet of ["old", "1"]) expect((await dump(["--sheet", sheet])).stdout).toBe('[{"a":"old"}]\n');
  expect((await dump(["--sheet", "Order"])).error).toMatchObject({ kind: "file", hint: 'Did you mean "Orders"?' });
});

test("a formula without a result warns", async () => {
  const { diagnostics } = await dump(["--sheet", "Faults"]);
  expect(diagnostics).toMatchObject([{ place: { line: 2 }, fields: { cell: "A2 shows #DIV/0!" } }, { count: 2 }]);
});

test("scripts get dates, and convert columns", async () => {
  const script = `import xlsx from "bag:xlsx";
    const [row] = xlsx.read("a.xlsx", { sheet: 2, columns: { day: "date", sum: "string", postcode: "number" } });
    print(xlsx.sheets("a.xlsx").join(), row.day.getUTCDate(), typeof row.sum, row.postcode, xlsx.read("mac.xlsx")[0].a.getUTCFullYear())`;
  const mac = workbook({ A: [texts("a"), number(0, 1)] }, '<x:workbookPr date1904="1"/>');
  expect((await run(script, { files: { ...files, "mac.xlsx": mac } })).stdout).toBe(
    "Old,Orders,Faults 13 string 1067 1904\n",
  );
});

test("a batch names its files by a date", async () => {
  const argv = ["batch", "a.md", "--data", "a.xlsx", "-o", "{Day}.pdf", "--workers", "1"];
  const result = await bag(argv, { files: { ...files, "a.md": "{= bag.data.Postcode =}" } });
  expect(result.readPdf("2026-01-13.pdf").text()).toContain("01067");
});

test.each([
  [BOOK.subarray(0, 400), /damaged workbook/],
  [Buffer.from("d0cf11e0a1b11ae1", "hex"), /old \.xls format, or has a password/],
  [zipSync({ mimetype: Buffer.from("a") }), /other than \.xlsx/],
])("another kind of file is named (%#)", async (bytes, message) => {
  expect((await dump([], { "a.xlsx": bytes })).error).toMatchObject({
    kind: "file",
    message: expect.stringMatching(message),
  });
});
