import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parseCsv } from "../../../src/data/csv.ts";
import { testEnvironment } from "../../support/environment.ts";
import { printed, run } from "../../support/run.ts";

const parse = (text, options = {}) => parseCsv(text, "a.csv", testEnvironment(), options);
const column = (type, cells, options = {}) =>
  parse(`n;v\n${cells.map((cell) => `x;${cell}`).join("\n")}`, { columns: { v: type }, ...options }).map(({ v }) => v);

const CLEAN = 'name,price,sold\n"Café, ground",1234.5,2026-01-13\nTea €,2,2026-02-01\n';
const READ = `import csv from "bag:csv";
print(JSON.stringify(csv.read("a.csv", { columns: { name: "string", price: "number", sold: "date" } })));`;

test.each([
  ["clean", CLEAN],
  [
    "UTF-16 with tabs",
    Buffer.from(
      "\ufeffname\tprice\tsold\r\nCafé, ground\t1,234.50\t1/13/2026\r\nTea €\t$2.00\t2/1/2026\r\n",
      "utf16le",
    ),
  ],
  [
    "German Excel",
    Buffer.from(
      "Preise 2026;;\r\n;;\r\nNAME;Price;Sold\r\nCaf\xe9, ground;1.234,50 \x80;13.01.26\r\n;;\r\nTea \x80;2;1.2.2026\r\n",
      "latin1",
    ),
  ],
  [
    "sep= and a BOM",
    "\ufeffsep=|\nname | price | sold\nCafé, ground | 1 234,5 | 13 Jan 2026\nTea € | 2 | February 1st, 2026",
  ],
])("a file saved as %s gives the same records", async (_, file) => {
  expect(JSON.parse(await printed(READ, { files: { "a.csv": file } }))).toEqual([
    { name: "Café, ground", price: 1234.5, sold: "2026-01-13T00:00:00.000Z" },
    { name: "Tea €", price: 2, sold: "2026-02-01T00:00:00.000Z" },
  ]);
});

test("any cells survive any separator, line end and title", () => {
  const cell = fc.string({ unit: fc.constantFrom(...'ab1 ,;|"\né'), minLength: 1 }).map((text) => `x${text}x`);
  const table = fc.array(fc.tuple(cell, cell, cell), { minLength: 1, maxLength: 5 });
  fc.assert(
    fc.property(
      table,
      fc.constantFrom(",", ";", "\t", "|"),
      fc.constantFrom("\n", "\r\n", "\r"),
      fc.constantFrom([], [["Report"]], [["Report", "", ""], []]),
      (rows, separator, end, title) => {
        const quote = (text) =>
          text.includes(separator) || /["\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
        const text = [...title, ["a", "b", "c"], ...rows].map((row) => row.map(quote).join(separator)).join(end);
        expect(parse(text)).toEqual(rows.map(([a, b, c]) => ({ a, b, c })));
      },
    ),
    { seed: 4180, numRuns: 500 },
  );
});

test("options name the separator, the lines to skip and the columns", async () => {
  const source = `import { parse } from "bag:csv"; print(JSON.stringify(parse("x\\n1:2", { delimiter: ":", skip: 1, header: ["a", "b"] })));`;
  expect(await printed(source)).toBe('[{"a":"1","b":"2"}]');
});

test("short rows, nameless columns and Excel's leading zeros lose nothing", () => {
  expect(parse(',id,note,\n0,="007",5" disk,\n1,8\n')).toEqual([
    { column_1: "0", id: "007", note: '5" disk' },
    { column_1: "1", id: "8", note: "" },
  ]);
});

describe("values", () => {
  test.each([
    [
      ["1.234", "0.5"],
      [1.234, 0.5],
    ],
    [
      ["1.234", "0,5"],
      [1234, 0.5],
    ],
    [
      ["1,234", "1,234,567"],
      [1234, 1234567],
    ],
    [
      ["(12.50)", "3-", "−4", "12.5%", "1'000", "1E+3", "EUR 5", ""],
      [-12.5, -3, -4, 0.125, 1000, 1000, 5, null],
    ],
  ])("%j are %j", (cells, numbers) => expect(column("number", cells)).toEqual(numbers));

  test("truth values and times", () => {
    expect(column("boolean", ["TRUE", "no", "Ja", ""])).toEqual([true, false, true, null]);
    expect(column("date", ["2026-03-01T10:00:00+02:00", "3/14/26 1:05 PM"]).map((date) => date.toISOString())).toEqual([
      "2026-03-01T08:00:00.000Z",
      "2026-03-14T13:05:00.000Z",
    ]);
  });

  test("an option settles what the column does not", () => {
    expect(() => column("number", ["1.234"])).toThrow("two ways");
    expect(column("number", ["1.234"], { decimal: "," })).toEqual([1234]);
    expect(() => column("date", ["01/02/2026"])).toThrow("two ways");
    expect(column("date", ["01/02/2026"], { dateOrder: "mdy" })).toEqual([new Date("2026-01-02")]);
  });
});

test.each([
  ['name,price,sold\n"two\nlines",1,\nx,1,,extra', 4, "has 4 cells"],
  ['name,price,sold\nx,1,\n"open,1,\ny,2,', 3, "never closed"],
  ["name,price,sold\nx,1,\n\ny,n/a,", 4, '"n/a" in the column "price" is not a number'],
  ["name,price,sold\nx,1,2026-02-30", 2, "is not a date"],
  ["name,prize,sold\nx,1,", 1, 'no column "price"'],
  ["name,price,sold,sold\nx,1,,", 1, "two columns"],
])("%j is refused at line %i", async (file, line, message) => {
  const { exitCode, error } = await run(READ, { files: { "a.csv": file } });
  expect({ exitCode, ...error }).toMatchObject({
    exitCode: 3,
    place: { file: "a.csv", line },
    message: expect.stringContaining(message),
  });
});

test("a header is never taken for a title", () => {
  expect(() => parse("price\n1,5\n2,5")).toThrow("a title or the header");
  expect(() => parse("name\nTea, green\nTea, black")).toThrow("a title or the header");
});

test("a code page is found or named, and a damaged character warns", async () => {
  const read = (options, text) =>
    run(`import csv from "bag:csv"; print(csv.read("a.csv", ${options})[0].a)`, {
      files: { "a.csv": Buffer.from(text, "latin1") },
    });
  const russian = "a\n\xcf\xf0\xe8\xe2\xe5\xf2 \xe4\xf0\xf3\xe7\xfc\xff\xec";
  expect((await read("{}", russian)).stdout).toBe("Привет друзьям\n");
  expect((await read("{}", "a\n\xb0\xa1\xb3\xaa\xb4\xd9")).error).toMatchObject({
    place: { line: 2 },
    hint: expect.stringContaining("--encoding"),
  });
  expect((await read('{ encoding: "windows-1251" }', russian)).stdout).toBe("Привет друзьям\n");
  expect((await read("{}", "a\n\xc3\xa9\xc3\xa9\n\xeb")).warnings).toMatchObject([{ place: { line: 3 } }]);
});
