import fc from "fast-check";
import { expect, it } from "vitest";
import { readRecords } from "../../src/data/stream/read-records.ts";
import { decodeStream } from "../../src/data/stream/text-stream.ts";

const log = { info() {}, warn() {} };

async function* inChunks(bytes, size) {
  for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
}

/** The line and the value or message of each record, and last the message of a fault that ended the file. */
async function read(content, file, { size = 65_536, encoding = undefined } = {}) {
  const found = [];
  try {
    for await (const record of readRecords(
      decodeStream(inChunks(Buffer.from(content), size), file, { encoding, log }),
      file,
    )) {
      found.push([record.line, "error" in record ? record.error.message : record.value]);
    }
  } catch (error) {
    found.push(error.message);
  }
  return found;
}

const ENCODINGS = {
  "UTF-8": (text) => Buffer.from(text),
  "UTF-8 with a mark": (text) => Buffer.from(`\ufeff${text}`),
  "UTF-16LE": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  "UTF-16BE without a mark": (text) => Buffer.from(text, "utf16le").swap16(),
  "Windows-1252": (text) => Buffer.from(text.replaceAll("€", "\x80"), "latin1"),
};

it.each(Object.entries(ENCODINGS))("reads %s, also where the first accent comes late", async (_, encode) => {
  const rows = Array.from({ length: 3000 }, (_, index) => `${index};${"x".repeat(90)}`);
  const found = await read(encode(`Title\r\n\r\nid;name\r\n${rows.join("\r\n")}\r\n1;Größe €\r\n`), "a.csv", {
    size: 1001,
  });
  expect([found.length, found.at(-1)]).toEqual([3001, [3004, { id: "1", name: "Größe €" }]]);
});

it("finds a code page, or asks for it", async () => {
  const bytes = Buffer.from("name\n\xcf\xf0\xe8\xec\xe5\xf0 \xf2\xe5\xea\xf1\xf2\xe0\n", "latin1");
  expect(await read(bytes, "a.csv")).toEqual([[2, { name: "Пример текста" }]]);
  const short = Buffer.from("name\n\xb0\xa1\xb3\xaa\xb4\xd9\n", "latin1");
  expect(await read(short, "a.csv")).toEqual([expect.stringContaining("encoding is unclear")]);
  expect(await read(short, "a.csv", { encoding: "euc-kr" })).toEqual([[2, { name: "가나다" }]]);
});

it("keeps the line ends within quotes, wherever a piece ends", async () => {
  const text = `a,b\r\n${'1,"x\r\ny\nz\rw"\r\n'.repeat(300)}`;
  for (const size of [1, 7, 4096]) {
    const found = await read(text, "a.csv", { size });
    expect(found).toEqual(Array.from({ length: 300 }, (_, row) => [2 + 4 * row, { a: "1", b: "x\r\ny\nz\rw" }]));
  }
});

it("keeps cells of several lines, and loses only the row of a stray quote", async () => {
  const rows = ["a,b", '1,"x', 'say ""y""', 'z"', '2,"open', '3,"fine"', '4,"also open', '5,5" pipe', "6,end"];
  expect(await read(rows.slice(0, 7).concat(rows[8]).join("\n"), "a.csv")).toEqual([
    [2, { a: "1", b: 'x\nsay "y"\nz' }],
    [5, expect.stringContaining("never closed")],
    [6, { a: "3", b: "fine" }],
    [7, expect.stringContaining("never closed")],
    [8, { a: "6", b: "end" }],
  ]);
  expect(await read(`a,b\n${rows[7]}`, "a.csv")).toEqual([[2, { a: "5", b: '5" pipe' }]]);
});

it("goes on after a bad element of an array, and reports one that is cut off", async () => {
  expect(await read('[\n{"a": 1},\n{"a": oops},\n{"a": "]},\\""}, 4,\n{"a":', "a.json")).toEqual([
    [2, { a: 1 }],
    [3, expect.stringContaining("not valid")],
    [4, { a: ']},"' }],
    [4, 4],
    expect.stringContaining("never closed"),
  ]);
});

it("reads an array that is saved as JSON Lines, and the reverse", async () => {
  expect(await read('[\n{"a": 1}\n]', "a.jsonl")).toEqual([[2, { a: 1 }]]);
  expect(await read('\n{"a": 1}\n', "a.json")).toEqual([[2, { a: 1 }]]);
});

it("reads any JSON array as JSON.parse does, wherever its pieces end", async () => {
  const values = fc.array(fc.jsonValue({ stringUnit: "binary", maxDepth: 3 }), { minLength: 1 });
  const property = fc.asyncProperty(values, fc.nat(2), fc.integer({ min: 1, max: 40 }), async (array, indent, size) => {
    const text = JSON.stringify(array, undefined, indent);
    const pieces = (async function* () {
      yield " ".repeat(1 << 18);
      yield* decodeStream(inChunks(Buffer.from(" ".repeat(4096) + text), size), "a.json", { log });
    })();
    const found = [];
    for await (const record of readRecords(pieces, "a.json")) found.push(record.value);
    expect(found).toEqual(JSON.parse(text));
  });
  await fc.assert(property, { seed: 1, numRuns: 50 });
});

it("reads no further ahead than it must", async () => {
  let chunks = 0;
  async function* endless() {
    for (; chunks < 1000; chunks++) yield Buffer.from('{"a":1}\n'.repeat(8192));
  }
  const first = await readRecords(decodeStream(endless(), "a.jsonl", { log }), "a.jsonl").next();
  expect([first.value.value, chunks < 8]).toEqual([{ a: 1 }, true]);
});
