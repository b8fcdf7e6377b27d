import { expect, test } from "vitest";
import { printed, run } from "../../support/run.ts";

const withData = (name, content) => ({ files: { [name]: content }, args: ["--data", name] });

test.each([
  ["d.JSON", Buffer.from('\ufeff[{"a":"é"}]', "utf16le")],
  ["d.jsonl", '\r\n{"a":"é"}\r\n'],
  ["d.yml", "- a: é\r\n"],
  ["d.csv", Buffer.from("a\r\né\r\n", "latin1")],
  ["export.txt", '[{"a":"é"}]'],
])("--data %s", async (name, content) =>
  expect(await printed("print(bag.data[0].a)", withData(name, content))).toBe("é"),
);

test("--data takes XML", async () => {
  expect(await printed('print(bag.data.eval("/a/@b").int)', withData("d.xml", '<a b="4"/>'))).toBe("4");
});

test.each([
  ["d.json", '{\n  "a": [1,\n  ]\n}', 3],
  ["d.json", '{\n  "a": 1\n  "b": 2\n}', 3],
  ["d.jsonl", "{}\n\n{", 3],
  ["d.yaml", "a: 1\nb: 2\na: 3", 3],
])("a fault in %s names its line", async (name, content, line) => {
  const { exitCode, error } = await run("bag.data", withData(name, content));
  expect([exitCode, error.place]).toMatchObject([3, { file: name, line }]);
});

const SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="30pt" height="20pt"/>';

test.each([
  ["roman_numeral(1994)", "MCMXCIV"],
  ['md5("abc")', "900150983cd24fb0d6963f7d28e17f72"],
  ['sha1("abc")', "a9993e364706816aba3e25717850c26c9cd0d89d"],
  ["sha256(new Uint8Array([97, 98, 99])).slice(0, 16)", "ba7816bf8f01cfea"],
  ['sha512("abc").slice(0, 16)', "ddaf35a193617aba"],
  ['encode_base64("é")', "w6k="],
  ['decode_base64("w6\\nk=").join()', "195,169"],
  ["dummy_text(5)", "Lorem ipsum dolor sit amet."],
  ['format_number(-1234567.891, ".", ",")', "-1.234.567,891"],
  ['format_number(-0.001, ",", ".", 2)', "0.00"],
  ['to_unit("1in", "cm")', "2.54"],
  ['aspect_ratio("a.svg")', "1.5"],
  ['image_width("a.svg")', "30pt"],
  ['image_height("a.svg")', "20pt"],
  ['total_pages("a.svg")', "1"],
])("helpers.%s", async (call, wanted) => {
  expect(await printed(`import helpers from "bag:helpers"; print(helpers.${call})`, { files: { "a.svg": SVG } })).toBe(
    wanted,
  );
});
