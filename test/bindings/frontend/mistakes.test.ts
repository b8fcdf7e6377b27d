import { describe, expect, test } from "vitest";
import { quadrantJpeg, quadrantPng } from "../../support/images.ts";
import { run } from "../../support/run.ts";
import { contentOf } from "../../support/script-page.ts";

const START = `const doc = frontend.new("out.pdf"), page = doc.new_page({ width: 300, height: 300 });
const text = doc.format_paragraph("a\\nb\\nc", 100), image = doc.create_image_node("a.png", { width: 100 });
`;
const script = (body, args = []) => run(START + body, { files: { "a.png": quadrantPng() }, args });

describe("a script's mistakes", () => {
  test.each([
    ["page.output_at(0, 0, text);", "A box lies outside the page"],
    ["page.output_at(300, 100, image);", "A box lies outside the page"],
    ["page.output_at(0, 20, text);", "A box runs off the foot of the page"],
    ["image.width = 50;", "An image is distorted, as only its width was set"],
    ["image.height = 5;", "An image is distorted, as only its height was set"],
  ])("%s warns", async (body, message) => {
    expect((await script(body)).warnings).toMatchObject([{ message, place: { line: 3 } }]);
  });

  test.each([
    "page.output_at(0, 700, text); page.height = 800;",
    "page.output_at(250, 20, node.vpack(image));",
    "doc.bleed = 20; page.output_at(0, 315, image);",
    "image.width /= 2; image.height /= 2;",
    "image.width = 10; image.height = 200; image.width = 20;",
  ])("%s does not", async (body) => {
    expect(await script(body)).toMatchObject({ exitCode: 0, warnings: [] });
  });

  test("a format that --format overrides warns", async () => {
    const { warnings } = await script('doc.format = "PDF/A-3b";', ["--format", "PDF/A-2b"]);
    expect(warnings.map(({ message }) => message)).toEqual([
      "The format stays PDF/A-2b, as --format says, and not PDF/A-3b",
    ]);
  });

  test("a flow's margin of null is the default", async () => {
    const body =
      'import { Flow } from "bag:flow"; print(new Flow(doc, { margin: () => null }).width.to_mm().toFixed(0));';
    expect((await script(body)).stdout).toBe("170\n");
  });

  test("a JPEG whose restart markers are out of order is damaged", async () => {
    const jpeg = Buffer.from(quadrantJpeg());
    const withRestarts = (...codes) =>
      Buffer.concat([jpeg.subarray(0, -2), Buffer.from(codes.flatMap((code) => [0xff, code, 1])), jpeg.subarray(-2)]);
    const files = { "whole.jpg": withRestarts(0xd0, 0xd1), "cut.jpg": withRestarts(0xd0, 0xd2) };
    const { warnings } = await run(
      'const d = frontend.new(); d.load_imagefile("whole.jpg"); d.load_imagefile("cut.jpg");',
      { files },
    );
    expect(warnings[0].message).toBe("The image cut.jpg is damaged: some of its data is missing");
  });

  test("an image in a Text counts as used once it is painted", async () => {
    const body = `page.output_at(0, 200, doc.format_paragraph(frontend.text().append(image), 200));
      print(image.used); page.shipout(); print(image.used);`;
    expect((await script(body)).stdout).toBe("false\ntrue\n");
  });
});

test("overprint holds for its colour only", async () => {
  const { pdf } = await script(`const ink = (overprint) => frontend.color({ model: "cmyk", k: 1, overprint });
    for (const overprint of [true, false]) page.output_at(0, 99, node.new("rule", { width: 9, height: 9, color: ink(overprint) }));`);
  const states = pdf.pageObject(0).get("Resources", "ExtGState");
  const used = [...contentOf(pdf).matchAll(/\/(\w+) gs/g)].map(([, name]) => states.get(name, "op").asBoolean());
  expect(used).toEqual([true, false]);
});
