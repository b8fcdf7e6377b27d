import * as zxing from "@zxing/library";
import { expect, test } from "vitest";
import { BLACK, BLUE, near, WHITE, YELLOW } from "../support/images.ts";
import { run } from "../support/run.ts";

const READERS = {
  ean13: zxing.EAN13Reader,
  code128: zxing.Code128Reader,
  qr: zxing.QRCodeReader,
  datamatrix: zxing.DataMatrixReader,
};

/** The page is as large as the barcode, so only its own quiet zone surrounds it. */
const draw = (options) =>
  run(`const code = frontend.barcode(${JSON.stringify(options)});
    frontend.new("out.pdf").new_page({ width: code.width, height: code.height }).output_at(0, code.height, code)`);

async function scan(options) {
  const { width, height, pixels } = (await draw(options)).pdf.render(0, 6);
  const source = new zxing.RGBLuminanceSource(
    pixels.filter((_, i) => i % 3 === 0),
    width,
    height,
  );
  return new READERS[options.type]().decode(new zxing.BinaryBitmap(new zxing.HybridBinarizer(source)));
}

test.each([
  ["ean13", "4006381333931"],
  ["ean13", 400638133393, "4006381333931"],
  ["ean13", "978-3-16-148410-0", "9783161484100"],
  ["code128", "ABC-12345678 ^x"],
  ["qr", "https://example.com/?q=Größe&r=日本語"],
  ["qr", "BCD\n002\n1\nSCT"],
  ["datamatrix", "Lot 42 ^ä"],
])("%s of %j scans", async (type, value, expected = value) => {
  expect((await scan({ type, value })).getText()).toBe(expected);
});

test("a Data Matrix announces UTF-8 for text beyond Latin-1", async () => {
  const codewords = (await scan({ type: "datamatrix", value: "日^" })).getRawBytes();
  expect([...codewords.subarray(0, 2)]).toEqual([241, 26 + 1]);
});

test.each([undefined, "L", "Q", "H"])("eclevel %s", async (eclevel) => {
  const result = await scan({ type: "qr", value: "a", eclevel });
  expect(result.getResultMetadata().get(zxing.ResultMetadataType.ERROR_CORRECTION_LEVEL)).toBe(eclevel ?? "M");
});

test("one side gives the other, and modules stay square", async () => {
  expect((await draw({ type: "qr", value: "a", height: 58 })).pdf.size()).toEqual([58, 58]);
  expect((await draw({ type: "ean13", value: "4006381333931", width: "74.58mm" })).pdf.size()[1]).toBeCloseTo(147, 0);
  const { at } = (await draw({ type: "qr", value: "a", width: 158, height: 58 })).pdf.render();
  expect([at(57, 9), at(58, 9), at(58, 7)]).toEqual([WHITE, near(BLACK), WHITE]);
});

test("quiet zone and colours", async () => {
  const { at } = (
    await draw({ type: "qr", value: "a", width: 42, quiet_zone: 0, color: "blue", background: "yellow" })
  ).pdf.render();
  expect([at(0, 0), at(3, 3)]).toEqual([near(BLUE), near(YELLOW)]);
});

test.each([
  [{ type: "EAN-13", value: "4006381333931" }, "4 006381 333931"],
  [{ type: "ean13", value: "4006381333931", show_text: false }, ""],
  [{ type: "code128", value: "A-1", show_text: true }, "A-1"],
])("the text of %j", async (options, text) => expect((await draw(options)).pdf.text()).toBe(text));

test.each(
  [
    [{ type: "ean13", value: "4006381333932" }, /check digit should be 1/],
    [{ type: "ean13", value: "12ab" }, /12 digits/],
    [{ type: "code128", value: "日本" }, /Latin-1/],
    [{ type: "qr", value: "" }, /empty/],
    [{ type: "qr", value: "x".repeat(3000) }, /3000 characters are too many/],
    [{ type: "qr", value: "a", eclevel: "X" }, /no eclevel "X"/],
    [{ type: "datamatrix", value: "a", eclevel: "H" }, /only QR/],
    [{ type: "ean31", value: "a" }, /Unknown barcode type "ean31"/],
  ].map(([options, message]) => [message, options]),
)("refusal: %s", async (message, options) => {
  const { exitCode, error } = await draw(options);
  expect([exitCode, error.message]).toEqual([4, expect.stringMatching(message)]);
});
