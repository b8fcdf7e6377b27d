import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { rule } from "../../src/backend/node/create.ts";
import { sp } from "../../src/core/sp.ts";
import { ContentStream } from "../../src/pdf/content-stream.ts";
import { PdfWriter } from "../../src/pdf/writer.ts";
import { hasTool, onPdf } from "../support/tools.ts";
import { makePdf, typeset } from "../support/typeset.ts";

test("any text comes back from the info dictionary as it was", () => {
  const text = fc.oneof(
    fc.string({ unit: "grapheme", minLength: 1 }),
    fc.string({ unit: fc.constantFrom(..."()\\\r\n/<>%a"), minLength: 1 }),
  );
  fc.assert(
    fc.property(text, (title) => {
      const { pdf } = makePdf((document) => Object.assign(document.metadata, { title }));
      expect(pdf.document.getMetaData("info:Title")).toBe(title);
    }),
    { seed: 7, numRuns: 60 },
  );
});

test("numbers in a content stream are plain decimals of the right value", () => {
  fc.assert(
    fc.property(fc.double({ min: -2e9, max: 2e9, noNaN: true }), fc.integer({ min: 0, max: 6 }), (value, decimals) => {
      const text = new ContentStream().number(value, decimals).drain((bytes) => Buffer.from(bytes).toString());
      expect(text).toMatch(/^-?\d+(\.\d*[1-9])? $/);
      expect(Math.abs(Number(text) - value)).toBeLessThanOrEqual(0.8 * 10 ** -decimals);
    }),
    { seed: 3, numRuns: 1000 },
  );
});

const manyPages = (level) =>
  makePdf((document) => {
    document.writer.compressLevel = level;
    for (let i = 1; i < 450; i++) document.newPage().outputAt(0, sp(i), rule(sp(i), sp(i)));
  }).pdf;

test.each([0, 6])("at compression level %i every page is found without repair", (level) => {
  const pdf = manyPages(level);
  expect(pdf.pages).toBe(450);
  expect(pdf.pageObject(449).get("Contents").readStream().asString()).toContain("449 449 re");
  expect(pdf.document.wasRepaired()).toBe(false);
  expect(pdf.bytes.includes("/ObjStm")).toBe(level > 0);
});

describe.runIf(hasTool("qpdf"))("qpdf", () => {
  test.each([0, 6])("finds no fault at compression level %i", (level) => {
    expect(onPdf(manyPages(level).bytes, "qpdf", "--check", "{}")).toContain("No syntax or stream encoding errors");
  });
});

test("a reproducible document has the same bytes each time, and another text gives another id", () => {
  const make = (text) =>
    typeset(text, 200, { prepare: (document) => Object.assign(document, { reproducible: true }) }).pdf;
  const id = (pdf) => pdf.document.getTrailer().get("ID").toString();
  expect(make("Same").bytes).toEqual(make("Same").bytes);
  expect(id(make("Same"))).not.toBe(id(make("Another")));
});

describe("a file past 10 GB", () => {
  /** Keeps only the end of what is written. */
  function writeLarge(version) {
    const tail = [];
    const output = {
      name: "large.pdf",
      write: (bytes) => tail.push(bytes.subarray(0, 999)),
      overwrite() {},
      commit() {},
    };
    const writer = Object.assign(new PdfWriter(output), { version, useObjectStreams: false, compressLevel: 0 });
    const data = new Uint8Array(2 ** 27);
    while (writer.size < 1e10) writer.addStream({}, data);
    const offset = writer.size;
    writer.finish(writer.add({ Type: "Catalog" }), undefined);
    return { offset, end: Buffer.concat(tail.slice(-4)) };
  }

  test("has a cross-reference stream with the whole offsets", () => {
    const { offset, end } = writeLarge("1.7");
    expect(end.toString("latin1")).toMatch(/\/Type \/XRef.*\/W \[1 5 2\]/);
    const row = Buffer.alloc(8, 0);
    row.writeUIntBE(2 ** 40 + offset, 0, 6);
    expect(end.includes(row)).toBe(true);
  });

  test("is refused where its version has no such stream", () => {
    expect(() => writeLarge("1.4")).toThrow(/larger than 10 GB, which PDF 1.4 cannot hold/);
  });
});
