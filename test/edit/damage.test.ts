// Seeded mutations of files that are made here. A reader may take one or refuse it, but must not fail inside.
import { readFileSync } from "node:fs";
import { constants, deflateSync } from "node:zlib";
import fc from "fast-check";
import { GifWriter } from "omggif";
import utif from "utif2";
import { expect, test } from "vitest";
import { FONTS } from "../support/fonts.ts";
import { quadrantJpeg, quadrantPdf, quadrantPng } from "../support/images.ts";
import { readPdf } from "../support/pdf.ts";
import { runHtml } from "../support/run.ts";
import { edit, htmlPdf, look } from "./support.ts";

/** `FUZZ_RUNS=1000` searches further. */
const numRuns = Number(process.env.FUZZ_RUNS ?? 8);

const rich = await htmlPdf(
  '<h1 id=a>A</h1><p><a href="#b">on</a> <input name=t title=T> <label><input type=radio name=r value=1>R</label><section><h2 id=b>B</h2><table><tr><th>H<tr><td>D</table><select name=s title=S><option>x</select></section>',
  "--forms",
  "--format",
  "PDF/A-3b,PDF/UA",
);
const resaved = (options) => Buffer.from(readPdf(rich).document.saveToBuffer(options).asUint8Array());

const TOKENS = [
  "null",
  "-1",
  "0",
  "99999999999",
  "[]",
  "<<>>",
  "()",
  "/X",
  "1 0 R",
  "3 0 R",
  "9 0 R",
  "[1 0 R]",
  "true",
  ".5",
];

/** Changes bytes, or cuts the file. `span` is how far into it the changes may lie. */
function mutationsOf(bytes, span = bytes.length) {
  const change = fc.tuple(fc.noBias(fc.nat(span - 1)), fc.oneof(fc.nat(255), fc.constantFrom(0, 0x7f, 0x80, 0xff)));
  return fc
    .tuple(fc.array(change, { minLength: 1, maxLength: 8 }), fc.noBias(fc.nat(6 * bytes.length)))
    .map(([changes, end]) => {
      const copy = Buffer.from(bytes.subarray(0, end));
      for (const [at, value] of changes) copy[at] = value;
      return copy;
    });
}

/** Puts values of the wrong kind into the dictionaries of an uncompressed PDF. */
function wrongValuesOf(bytes) {
  const text = bytes.toString("latin1");
  const values = [...text.matchAll(/(?<=\/[A-Z]\w* ?)(\d+ 0 R|\[[^[\]<>]{0,80}\]|\/\w+|\([ -']*\)|[\d.]+)(?=[/>])/g)];
  return fc
    .array(fc.tuple(fc.noBias(fc.nat(values.length - 1)), fc.constantFrom(...TOKENS)), { minLength: 1, maxLength: 6 })
    .map((changes) => {
      const spliced = changes
        .toSorted(([a], [b]) => b - a)
        .reduce(
          (all, [at, token]) =>
            `${all.slice(0, values[at].index)} ${token}${all.slice(values[at].index + values[at][0].length)}`,
          text,
        );
      return Buffer.from(spliced, "latin1");
    });
}

function survives(files, runs) {
  const property = fc.asyncProperty(files, async (file) => {
    for (const { exitCode, error, diagnostics } of await runs(file)) {
      expect(exitCode === 1 ? diagnostics.at(-1).fields.trace : "").toBe("");
      expect(error?.message ?? "").not.toMatch(/ran for more than|nest too deeply/);
      if (exitCode === 3) expect(error.message).toContain("in.");
    }
  });
  return fc.assert(property, { seed: 11, numRuns, endOnFailure: true });
}

const LIMITS = ["--timeout", "20", "--loglevel", "debug"];
const COMMANDS = [
  ["merge", "in.pdf", "in.pdf:1"],
  ["pages", "in.pdf", "--nup", "2"],
  ["fill", "in.pdf", "--data", "values.json", "--flatten", "--ignore-unknown"],
  ["stamp", "in.pdf", "in.pdf"],
  ["set", "in.pdf", "--title", "T"],
];

test.each([
  ["compressed", () => mutationsOf(rich)],
  ["encrypted", () => mutationsOf(resaved("encrypt=aes-128,owner-password=o"))],
  ["with wrong values", () => wrongValuesOf(resaved("garbage"))],
])("a PDF, %s", (_, files) =>
  survives(files(), async (file) => {
    const all = { "in.pdf": file, "values.json": '{ "t": "x", "r": "1", "s": "x" }' };
    const results = [
      await look(["info", "in.pdf", ...LIMITS], all),
      await runHtml('<img src="in.pdf">', { files: all, args: LIMITS }),
    ];
    for (const command of COMMANDS) results.push(await edit([...command, ...LIMITS], all));
    return results;
  }),
);

function bmp() {
  const bytes = Buffer.alloc(54 + 3 * 64).fill(200, 54);
  bytes.write("BM");
  for (const [index, value] of [54, 40, 8, 8, 1 + (24 << 16)].entries()) bytes.writeInt32LE(value, 10 + 4 * index);
  return bytes;
}

function gif() {
  const bytes = Buffer.alloc(999);
  const writer = new GifWriter(bytes, 16, 16, { palette: [0, 0xff, 0xff00, 0xff0000] });
  writer.addFrame(
    0,
    0,
    16,
    16,
    Array.from({ length: 256 }, (_, at) => (at * at) % 4),
    { transparent: 1 },
  );
  return bytes.subarray(0, writer.end());
}

test.each([
  ["PNG", quadrantPng],
  ["JPEG", quadrantJpeg],
  ["GIF", gif],
  ["BMP", bmp],
  ["TIFF", () => Buffer.from(utif.encodeImage(new Uint8Array(4 * 64).fill(200), 8, 8))],
])("a %s", (_, make) =>
  survives(mutationsOf(make()), async (file) => [
    await runHtml('<img src="in.image">', { files: { "in.image": file }, args: LIMITS }),
  ]),
);

test.each(["ttf", "otf", "ttfWoff", "ttfWoff2"])("a font, as %s", (kind) => {
  const font = readFileSync(FONTS[kind]);
  const page = '<style>@font-face { font-family: F; src: url(in.font) }</style><p style="font-family: F">Quick Åé@ 123';
  // Most of what a reader trusts stands at the start.
  return survives(fc.oneof(mutationsOf(font, 700), mutationsOf(font)), async (file) => [
    await runHtml(page, { files: { "in.font": file }, args: LIMITS }),
  ]);
});

test("content that unpacks past the limit is refused with the file's name", async () => {
  const megabyte = deflateSync(Buffer.alloc(2 ** 20), { finishFlush: constants.Z_FULL_FLUSH });
  const bomb = quadrantPdf({
    content: ["/Filter/FlateDecode", Buffer.concat([megabyte, ...Array(300).fill(megabyte.subarray(2))])],
  });
  const { exitCode, error } = await edit(["merge", "good.pdf", "bomb.pdf"], {
    "good.pdf": quadrantPdf(),
    "bomb.pdf": bomb,
  });
  expect([exitCode, error.message]).toEqual([4, "bomb.pdf is too large: it unpacks to more than 256 MB"]);
});
