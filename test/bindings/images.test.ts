import { describe, expect, test } from "vitest";
import {
  BLUE,
  near,
  objectsWith,
  pngChunk,
  quadrantJpeg,
  quadrantPdf,
  quadrantPng,
  RED,
  WHITE,
  YELLOW,
} from "../support/images.ts";
import { run } from "../support/run.ts";

const files = {
  "photo.png": quadrantJpeg(),
  "art/dense.png": quadrantPng([pngChunk("pHYs", [0, 0, 0x16, 0x25, 0, 0, 0x16, 0x25, 1])]),
  "art/frame.svg": '<svg viewBox="0 0 100 100"><image width="100" height="100" href="dense.png"/></svg>',
  "art/self.svg": '<svg><image width="9" height="9" href="self.svg"/></svg>',
  "art/nosy.svg": '<svg><image width="9" height="9" href="../.private/a.png"/></svg>',
  ".private/a.png": quadrantPng(),
  "cut.png": quadrantPng().subarray(0, 70),
  "two.pdf": quadrantPdf(),
};
const START = 'const doc = frontend.new("out.pdf"), page = doc.new_page({ width: 300, height: 300 });\n';
const script = (body) => run(START + body, { files });

describe("Imagefile", () => {
  test.each([
    ['"photo.png"', "photo.png jpeg 64 32 1 1 64pt 32pt 2 1"],
    ['"./art/dense.png"', "./art/dense.png png 64 32 0.5 0.5 32pt 16pt 2 1"],
    ['"two.pdf", 2, "/TrimBox"', "two.pdf pdf 100 50 1 1 100pt 50pt 2 2"],
    ['"art/frame.svg"', "art/frame.svg svg 75 75 1 1 75pt 75pt 1 1"],
  ])("the attributes of %s", async (args, expected) => {
    const names =
      "filename format width height scale_x scale_y natural_width natural_height aspect_ratio number_of_pages internal_name";
    const { stdout } = await script(
      `const f = doc.load_imagefile(${args}); print(..."${names}".split(" ").map((name) => f[name]))`,
    );
    expect(stdout.trim()).toBe(`${expected} /Im1`);
  });

  test("a file is embedded once however it is spelt, and not at all unless it is shown", async () => {
    const { pdf } = await script(`doc.load_imagefile("art/dense.png");
      for (const name of ["photo.png", "./photo.png", "art/../photo.png"]) doc.new_page().output_at(0, 99, doc.create_image_node(name))`);
    expect(objectsWith(pdf, "Subtype", "Image")).toHaveLength(1);
  });

  test("pages of one PDF share what they have in common", async () => {
    const shared = quadrantPdf({
      page: "/Resources<</XObject<</I 7 0 R>>>>",
      more: [["/Subtype/Image/Width 1/Height 1", "x"]],
    });
    const body = 'for (const box of ["media", "trim"]) page.output_at(0, 99, doc.create_image_node("a.pdf", 1, box))';
    const { pdf } = await run(START + body, { files: { "a.pdf": shared } });
    expect(objectsWith(pdf, "Subtype", "Image")).toHaveLength(1);
  });

  test("a fallback stands in for a missing file, with a warning", async () => {
    const { pdf, warnings } = await script(
      'page.output_at(0, 300, doc.create_image_node("gone.png", { fallback: "photo.png" }))',
    );
    expect(pdf.render().at(5, 5)).toEqual(near(RED));
    expect(warnings.map(({ message }) => message)).toEqual([
      "The image gone.png does not exist, so photo.png stands in",
    ]);
  });

  test.each([
    ["gone.png", /gone\.png/],
    ["cut.png", /cut\.png is damaged/],
    ["art/self.svg", /self\.svg holds itself/],
    ["art/nosy.svg", /\.private/],
  ])("loading %s fails at that line", async (name, message) => {
    const { exitCode, error, exists } = await script(`doc.load_imagefile("${name}")`);
    expect([exitCode, exists("out.pdf")]).toEqual([3, false]);
    expect(error).toMatchObject({ message: expect.stringMatching(message), place: { line: 2 } });
  });
});

describe("ImageNode", () => {
  test.each(["create_image_node", "create_image_node_from_imagefile"])("%s, as the manuals use it", async (method) => {
    const { pdf } = await script(`const image = doc.${method}(doc.load_imagefile("two.pdf"), 1, "/MediaBox");
      image.width = "100pt"; image.height = bag.sp(100); page.output_at(10, 290, node.vpack(image))`);
    const { at } = pdf.render();
    expect([at(12, 12), at(108, 108), at(112, 108)]).toEqual([RED, YELLOW, WHITE]);
  });

  test("a new node takes an image and a page", async () => {
    const { pdf, stdout } = await script(`const image = node.new("image"), file = doc.load_imagefile("two.pdf");
      image.image = file; print(image.image === file, image.width); image.page = 2; page.output_at(0, 300, image); print(image.page)`);
    expect([stdout, pdf.text()]).toEqual(["true 200pt\n2\n", "Second"]);
  });

  test("options size, turn and crop it", async () => {
    const { pdf, stdout } =
      await script(`const size = (options) => { const n = doc.create_image_node("two.pdf", options); print(n.width, n.height); };
      size({ max_width: 50 }); size({ max_height: 10 }); size({ min_width: 400 }); size({ min_height: 300 }); size({ page: 2, box: "trim" });
      page.output_at(0, 300, doc.create_image_node("two.pdf", { width: 50, height: 50, fit: "cover", rotate: 90 }))`);
    expect(stdout.trim().split("\n")).toEqual(["50pt 25pt", "20pt 10pt", "400pt 200pt", "600pt 300pt", "100pt 50pt"]);
    expect([pdf.render().at(5, 5), pdf.render().at(5, 55)]).toEqual([BLUE, WHITE]);
  });

  test("bytes load, and an image stands in a line of text", async () => {
    const { pdf } = await script(`import { read_bytes } from "bag:fs";
      const text = frontend.text().append(doc.create_image_node(read_bytes("photo.png")), "after");
      page.output_at(0, 300, doc.format_paragraph(text, 200))`);
    expect(pdf.word("after").x).toBeCloseTo(64, 1);
  });
});

describe("SVG", () => {
  test("an image in a file resolves against that file, and keeps its shape", async () => {
    const { pdf } = await script('page.output_at(0, 300, doc.create_image_node("art/frame.svg", { width: 100 }))');
    const { at } = pdf.render();
    expect([at(25, 15), at(25, 35), at(25, 65)]).toEqual([WHITE, RED, BLUE]);
  });

  test("a parsed string is sized and coloured, and embedded once for each colour", async () => {
    const { pdf } =
      await script(`const icon = frontend.parse_svg_string('<svg viewBox="0 0 2 1"><rect width="2" height="1" fill="currentColor"/></svg>');
      ["red", "blue", "red"].forEach((color, i) => page.output_at(50 * i, 300, doc.create_svg_node(icon, { width: 40, color })))`);
    const { at } = pdf.render();
    expect([at(38, 18), at(88, 18), at(38, 22)]).toEqual([RED, BLUE, WHITE]);
    expect(objectsWith(pdf, "Subtype", "Form")).toHaveLength(2);
  });

  test("markup that is not well-formed throws", async () => {
    expect((await script('frontend.parse_svg_string("<svg><g></svg>")')).error.message).toMatch(/not well-formed/);
  });
});
