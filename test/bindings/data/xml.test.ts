import { expect, test } from "vitest";
import { printed, run } from "../../support/run.ts";

const ORDER = `<order xmlns="urn:o" xmlns:t="urn:t" id="7">
  <line qty="2" t:rate="19"><name>Café &amp; <![CDATA[<tea>]]></name><price>1.50</price></line>
  <line qty="3" t:rate="7"><name>It's "x"</name><price>2</price></line>
</order>`;

const query = (expression, file: string | Buffer = ORDER) =>
  printed(`const order = cxpath.open("o.xml"); print(JSON.stringify(${expression}));`, {
    files: { "o.xml": file },
  }).then(JSON.parse);

test.each([
  ['order.eval("/order/@id").int', 7],
  ['order.eval("sum(//line ! (@qty * price))").number', 9],
  ['order.each("//line").map((line) => line.eval("name").string)', ["Café & <tea>", 'It\'s "x"']],
  [
    '[order.eval("//line").bool, order.eval("//none").bool, order.eval("1 > 2").bool, order.eval("//line").length]',
    [true, false, false, 2],
  ],
  ['order.set_namespace("tax", "urn:t").eval("max(//@tax:rate)").number', 19],
  ['order.set_namespace("", "").eval("count(/order)").int', 0],
  ['order.eval("//line[name = $name]/price", { name: `It\'s "x"` }).number', 2],
  ['order.set_variable("lines", order.eval("//line")).eval("count($lines) + sum($more)", { more: [1, 2] }).int', 5],
  ["order.root().eval(\"let $m := map { 1: 'a' } return $m?1 || local-name() => upper-case()\").string", "aORDER"],
  ['String(require("xml.cxpath").parse("<a>b<c>d</c></a>"))', "bd"],
])("%s", async (expression, wanted) => expect(await query(expression)).toEqual(wanted));

test.each([
  ["UTF-16", Buffer.from('\ufeff<?xml version="1.0" encoding="UTF-16"?>\r\n<a>é€</a>', "utf16le")],
  ["a declared code page", Buffer.from('<?xml version="1.0" encoding="ISO-8859-15"?><a>\xe9\xa4</a>', "latin1")],
  [
    "Windows-1252 under a claim of UTF-8",
    Buffer.from('<?xml version="1.0" encoding="UTF-8"?><a>\xe9\x80</a>', "latin1"),
  ],
  ["a BOM and an empty first line", '\ufeff\n<?xml version="1.0"?><a>é€</a>'],
  ["an internal entity", '<!DOCTYPE a [<!ENTITY e "é€">]><a>&e;</a>'],
])("reads %s", async (_, file) => expect(await query("order.string", file)).toBe("é€"));

const growing = Array.from({ length: 9 }, (_, i) => `<!ENTITY e${i + 1} "${`&e${i};`.repeat(10)}">`).join("");

test.each([
  ["\n<a>\n<b></a>", 3, "not well-formed", { line: 3 }],
  ['<!DOCTYPE a [<!ENTITY e SYSTEM "main.js">]>\n<a>&e;</a>', 3, "external", { line: 2 }],
  [`<!DOCTYPE a [<!ENTITY e0 "${"x".repeat(1000)}">${growing}]><a>&e9;</a>`, 3, "expansion", {}],
  ["<a>".repeat(1100) + "</a>".repeat(1100), 4, "nested", {}],
])("bad XML %# is refused", async (file, exitCode, message, place) => {
  const result = await run('cxpath.open("o.xml")', { files: { "o.xml": file } });
  expect([result.exitCode, result.error]).toMatchObject([
    exitCode,
    { message: expect.stringContaining(message), place: { file: "o.xml", ...place } },
  ]);
});

test.each([
  ['eval("a[")', "XPST0003"],
  ['eval("x:a")', "XPST0081"],
  ['eval("/a/@none").number', "no number"],
])("%s is a script error at its line", async (call, message) => {
  const { exitCode, error } = await run(`\ncxpath.parse("<a/>").${call}`);
  expect([exitCode, error]).toMatchObject([4, { message: expect.stringContaining(message), place: { line: 2 } }]);
});

test("the results of each know their position, and numbers are formatted", async () => {
  const xpath = "concat(position(), '/', last(), ' ', format-number(price * 1000, '#,##0.00'))";
  expect(await query(`order.each("//line").map((line) => line.eval("${xpath}").string)`)).toEqual([
    "1/2 1,500.00",
    "2/2 2,000.00",
  ]);
});

test("a script's functions get values and nodes, within any expression", async () => {
  const defined = `order.set_function("my:gross", (line, rate) => line.eval("price").number * (1 + rate))`;
  expect(await query(`${defined}.eval("sum(//line/my:gross(., 1))").number`)).toBe(7);
  expect(await query(`${defined}.eval("array { my:gross(//line[1], 0) }?1").number`)).toBe(1.5);
});
