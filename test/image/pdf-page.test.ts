import { constants, deflateSync } from "node:zlib";
import * as mupdf from "mupdf";
import { describe, expect, test } from "vitest";
import {
  BLACK,
  BLUE,
  GREEN,
  near,
  objectsWith,
  pdfOf,
  QUADRANT_CONTENT,
  quadrantPdf,
  RED,
  show,
  WHITE,
  YELLOW,
} from "../support/images.ts";
import { readPdf } from "../support/pdf.ts";
import { hasTool, onPdf } from "../support/tools.ts";
import { typeset } from "../support/typeset.ts";

const UPRIGHT = [RED, GREEN, BLUE, YELLOW];
const edited = (edit) => Buffer.from(edit(quadrantPdf().toString("latin1")), "latin1");
const resaved = (options) =>
  mupdf.Document.openDocument(quadrantPdf(), "pdf").saveToBuffer(options).asUint8Array().slice();

describe("pages and boxes", () => {
  test("a page stays vectors and text, with the resources that it inherits", () => {
    const { pdf, picture } = show(quadrantPdf(), { page: 2 });
    expect(pdf.word("Second")).toMatchObject({ x: 20, y: 70, font: "Helvetica" });
    expect(picture.pages.count).toBe(2);
    expect(objectsWith(pdf, "Type", "Page")).toHaveLength(1);
  });

  test.each([0, 90, 180, 270, -90, 450])("/Rotate %i looks as it does in a reader", (angle) => {
    const bytes = quadrantPdf({ page: `/Rotate ${angle}/CropBox[50 20 170 100]` });
    const [original, copy] = [readPdf(bytes), show(bytes).pdf];
    expect(copy.size()).toEqual(original.size());
    const expected = original.render().pixels;
    expect(copy.render().pixels.filter((level, i) => Math.abs(level - expected[i]) > 20)).toHaveLength(0);
  });

  test.each([
    [undefined, [150, 100]],
    ["/MediaBox", [200, 100]],
    ["trim", [40, 30]],
    ["artbox", [150, 100]],
    ["BleedBox", [200, 50]],
  ])("the box %s", (box, size) => {
    const page = "/CropBox[0 0 150 100]/TrimBox[120 70 80 40]/BleedBox[-10 -10 300 50]";
    expect(show(quadrantPdf({ page }), { box }).size).toEqual(size);
  });

  test("UserUnit scales the natural size", () => {
    expect(show(quadrantPdf({ page: "/UserUnit 2" }))).toMatchObject({ size: [400, 200], quadrants: UPRIGHT });
  });

  test("a page or box that does not exist is an error", () => {
    expect(() => show(quadrantPdf(), { page: 3 })).toThrow("sample has no page 3");
    expect(() => show(quadrantPdf(), { box: "edge" })).toThrow('no box "edge"');
  });

  test("annotations that print are painted, and others are not", () => {
    const annotation = (flags, rect) => `<</Subtype/Stamp/F ${flags}/Rect[${rect}]/AP<</N 7 0 R>>>>`;
    const page = `/Annots[${annotation(4, "0 50 100 100")}${annotation(0, "100 0 200 50")}]`;
    const { quadrants } = show(quadrantPdf({ page, more: [["/BBox[0 0 1 1]", "0 0 1 1 re f"]] }));
    expect(quadrants).toEqual([BLACK, GREEN, BLUE, YELLOW]);
  });

  test("a hidden layer stays hidden", () => {
    const bytes = quadrantPdf({
      catalog: "/OCProperties<</OCGs[7 0 R]/D<</OFF[7 0 R]>>>>",
      page: "/Resources<</Properties<</L 7 0 R>>>>",
      content: ["", "/OC/L BDC 0 0 200 100 re f EMC"],
      more: ["<</Type/OCG/Name(Die \\(cut\\)\\051)>>"],
    });
    expect(show(bytes).at(50, 50)).toEqual(WHITE);
  });

  test("our own output comes back with its embedded font", () => {
    const { pdf, picture } = show(typeset("Round trip", 200).pdf.bytes);
    expect(pdf.text()).toBe("Round trip");
    expect(picture.facts()).toMatchObject({ fontsNotEmbedded: [], transparency: false });
  });

  test("facts name colour spaces, transparency and missing fonts", () => {
    const page = "/Resources<</ExtGState<</G<</ca .5>>>>/ColorSpace<</C[/Separation/Gold/DeviceCMYK<<>>]>>>>";
    expect(show(quadrantPdf({ page })).picture.facts()).toMatchObject({
      colorSpaces: ["DeviceCMYK", "DeviceRGB", "Separation"],
      transparency: true,
    });
    expect(show(quadrantPdf(), { page: 2 }).picture.facts().fontsNotEmbedded).toEqual(["Helvetica"]);
  });

  test.runIf(hasTool("qpdf"))("the result passes qpdf", () => {
    expect(onPdf(show(resaved("compress,objstms"), { page: 2 }).pdf.bytes, "qpdf", "--check", "{}")).toContain(
      "No syntax",
    );
  });
});

describe("file structure", () => {
  const ascii85 = (text) =>
    [...Buffer.from(text).toString("hex").matchAll(/.{8}/g)]
      .map(([hex]) =>
        String.fromCharCode(...[4, 3, 2, 1, 0].map((i) => 33 + (Math.floor(Number.parseInt(hex, 16) / 85 ** i) % 85))),
      )
      .join("");
  const nineBits = (codes) =>
    Buffer.from(
      codes
        .map((code) => code.toString(2).padStart(9, "0"))
        .join("")
        .match(/.{1,8}/g)
        .map((byte) => Number.parseInt(byte.padEnd(8, "0"), 2)),
    );

  test.each([
    ["/FlateDecode", deflateSync(QUADRANT_CONTENT)],
    ["/FlateDecode ", deflateSync(QUADRANT_CONTENT).subarray(0, -4)],
    ["[/ASCIIHexDecode/FlateDecode]", `${deflateSync(QUADRANT_CONTENT).toString("hex")}>`],
    ["/ASCII85Decode", `${ascii85(`${QUADRANT_CONTENT}    `)}~>`],
    ["/RunLengthDecode", `${String.fromCharCode(QUADRANT_CONTENT.length - 1)}${QUADRANT_CONTENT}\xfe \x80`],
    ["/LZWDecode", nineBits([256, 49, 32, 48, 259, 32, ...Buffer.from(QUADRANT_CONTENT.slice(6)), 257])],
  ])("content in two streams, one with the filter %s", (filter, data) => {
    const bytes = quadrantPdf({
      page: "/Contents[7 0 R 4 0 R]",
      content: [`/Filter${filter}`, data],
      more: [["", "q"]],
    });
    expect(show(bytes).quadrants).toEqual(UPRIGHT);
  });

  test.each([
    ["object and cross-reference streams", () => resaved("compress,objstms")],
    ["those, with startxref lost", () => Buffer.from(resaved("compress,objstms")).subarray(0, -25)],
    ["a mail header before it", () => edited((text) => `Content-Type: application/pdf\n\n${text}`)],
    ["line ends turned to CRLF", () => edited((text) => text.replaceAll("\n", "\r\n"))],
    ["wrong offsets", () => edited((text) => text.replace("3 0 obj", "% moved\n3 0 obj"))],
    ["a wrong length", () => edited((text) => text.replace("/Length 105", "/Length 005"))],
    ["no cross-references or trailer", () => edited((text) => text.slice(0, text.indexOf("xref")))],
  ])("a file with %s", (_, make) => expect(show(make()).quadrants).toEqual(UPRIGHT));

  test("the newest version of an updated page counts", () => {
    const document = mupdf.Document.openDocument(quadrantPdf(), "pdf");
    document.findPage(0).put("Contents", document.addStream("0 0 200 100 re f", {}));
    expect(show(document.saveToBuffer("incremental").asUint8Array()).at(9, 9)).toEqual(near(BLACK));
  });

  const megabyte = deflateSync(Buffer.alloc(2 ** 20), { finishFlush: constants.Z_FULL_FLUSH });
  const bomb = () => Buffer.concat([megabyte, ...Array(300).fill(megabyte.subarray(2))]);
  test.each([
    ["encryption", () => resaved("encrypt=aes-128,user-password=x"), /sample cannot be used: it needs a password/],
    ["a loop of pages", () => pdfOf(["<</Pages 2 0 R>>", "<</Kids[2 0 R]>>"]), /loop/],
    ["an object that is itself", () => pdfOf(["<</Pages 2 0 R>>", "2 0 R"]), /refers to itself/],
    ["endless nesting", () => quadrantPdf({ page: `/A${"[".repeat(5000)}` }), /nest more than 200/],
    [
      "cut-off content",
      () => quadrantPdf({ content: ["/Filter/FlateDecode", deflateSync(QUADRANT_CONTENT).subarray(0, 30)] }),
      /cut off or corrupt/,
    ],
    ["content past the limit", () => quadrantPdf({ content: ["/Filter/FlateDecode", bomb()] }), /more than 256 MB/],
    [
      "a huge image",
      () =>
        quadrantPdf({
          page: "/Resources<</XObject<</I 7 0 R>>>>",
          more: [["/Subtype/Image/Width 90000/Height 90000", ""]],
        }),
      /too large/,
    ],
  ])("a file with %s is refused", (_, make, message) => expect(() => show(make())).toThrow(message), 30_000);
});
