import { encode } from "fast-png";
import { describe, expect, test } from "vitest";
import { run } from "../../support/run.ts";
import { areaOf, bundledFont, contentOf } from "../../support/script-page.ts";

const files = {
  "sans.ttf": bundledFont("SourceSans3-400"),
  "red.png": encode({ width: 2, height: 1, channels: 3, data: new Uint8Array([255, 0, 0, 255, 0, 0]) }),
};

const write = (source) =>
  run(
    `import pdf from "bag:pdf";
    const out = pdf.new("out.pdf");
    out.default_page_width = 200; out.default_page_height = "100pt";
    const pageOf = (content) => out.add_page(out.new_object().write(content));
    ${source}`,
    { files },
  );

describe("bag:pdf", () => {
  test("is also baselinepdf and glu.pdf", async () => {
    expect((await write(`pageOf(""); print(pdf === baselinepdf, pdf === require("glu.pdf"))`)).stdout).toBe(
      "true true\n",
    );
  });

  test("shows one stream through two viewports", async () => {
    const { pdf, stdout } = await write(`
      out.default_offset_x = -10; out.default_offset_y = -10;
      const stream = out.new_object().write("1 0 0 rg ").write(new TextEncoder().encode("0 0 20 30 re f")).save();
      out.add_page(stream, 0);
      Object.assign(out.add_page(stream), { width: 80, height: 90, offset_x: -40, offset_y: 0 });
      out.finish();
      print(out.no_pages, out.default_page_width);`);
    expect([pdf.size(0), pdf.size(1), stdout]).toEqual([[200, 100], [80, 90], "2 200pt\n"]);
    expect(areaOf(pdf)).toEqual({ left: 10, top: 60, right: 30, bottom: 90 });
    expect(areaOf(pdf, undefined, 1)).toEqual({ left: 40, top: 60, right: 60, bottom: 90 });
  });

  test("writes each kind of value", async () => {
    const { pdf } = await write(`
      const [list, reserved] = [out.new_object(), out.new_object()];
      list.array = [1.5, null, true, bag.sp("1in"), reserved];
      out.catalog.Mine = { Name: "/A b", Text: "é) /x", Slash: pdf.string("/s"), Named: pdf.name("n"), Raw: pdf.raw("[1 2]"),
        Day: new Date(0), List: list, Gone: undefined };
      out.info_dict.Title = "/ is no name here";
      out.major = 1; out.minor = 4; out.compresslevel = 0;
      out.add_page(out.new_object(), reserved).dictionary.Rotate = 90;`);
    const mine = pdf.catalog().get("Mine");
    expect(["Name", "Named"].map((key) => mine.get(key).asName())).toEqual(["A b", "n"]);
    expect(["Text", "Slash", "Day"].map((key) => mine.get(key).asString())).toEqual([
      "é) /x",
      "/s",
      "D:19700101000000Z",
    ]);
    expect([mine.get("Raw").asJS(), mine.get("List").resolve().asJS().slice(0, 4)]).toEqual([
      [1, 2],
      [1.5, null, true, 72],
    ]);
    expect(mine.get("List", 4, "Type").asName()).toBe("Page");
    expect(pdf.document.getMetaData("info:Title")).toBe("/ is no name here");
    expect([pdf.document.getVersion(), pdf.size(), pdf.bytes.includes("FlateDecode")]).toEqual([14, [100, 200], false]);
  });

  test("shows shaped text, and glyphs as they are", async () => {
    const { pdf } = await write(`
      const face = out.load_face("sans.ttf");
      const atoms = font.new(face, 20).shape("AV");
      pageOf(\`BT 10 70 Td \${out.show_text(face, 20, "AV office é")} 0 -40 Td \${out.show_text(face, 20, atoms)} ET\`);`);
    expect(pdf.text()).toBe("AV office é\nAV");
    const [kerned, plain] = pdf.chars().filter(({ char }) => char === "V");
    expect(kerned.size).toBe(20);
    expect(kerned.x).toBeLessThan(plain.x - 0.1);
  });

  test("loads an image from bytes", async () => {
    const { pdf } = await write(`const image = out.load_image(require("bag:fs").read_bytes("red.png"));
      pageOf("40 0 0 20 10 10 cm " + image.internal_name + " Do");`);
    expect(areaOf(pdf)).toEqual({ left: 10, top: 70, right: 50, bottom: 90 });
  });

  test("paints images and spot colours beside a page's own resources", async () => {
    const { pdf, stdout } = await write(`
      const image = out.load_image("red.png");
      print(image.width, image.height, image.number_of_pages);
      out.colorspaces.push(frontend.color({ model: "spot", name: "Blue ink", b: 1 }));
      const form = out.new_object().write("0 0 5 5 re f");
      form.dictionary = { Subtype: "/Form", BBox: [0, 0, 5, 5] };
      pageOf(\`/CS1 cs 1 scn /Own Do 40 0 0 20 10 10 cm \${image.internal_name} Do\`).dictionary.Resources = { XObject: { Own: form } };`);
    expect(stdout).toBe("2pt 1pt 1\n");
    expect(areaOf(pdf)).toEqual({ left: 10, top: 70, right: 50, bottom: 90 });
    expect(areaOf(pdf, [0, 0, 255])).toEqual({ left: 0, top: 95, right: 5, bottom: 100 });
    expect(contentOf(pdf)).toContain("/Own Do");
  });

  test("has destinations, outlines and annotations", async () => {
    const { pdf } = await write(`
      const [first, second] = [pageOf(""), pageOf("")];
      out.name_destinations.end = { page: second, x: 5, y: 80 };
      out.outlines.push({ title: "All", page: first, children: [{ title: "End", destination: "end" }] });
      first.annotations.push({ Subtype: "/Link", Rect: [0, 0, 10, 10], Dest: "end" });`);
    expect(pdf.document.loadOutline()).toMatchObject([{ title: "All", page: 0, down: [{ title: "End", page: 1 }] }]);
    expect(pdf.document.resolveLinkDestination(pdf.links()[0].uri)).toMatchObject({ page: 1, x: 5, y: 20 });
  });

  test.each([
    [`out.default_page_widht = 1`, /Did you mean "default_page_width"/],
    [`out.new_object().save().write("a")`, /already saved/],
    [`out.new_object().save().dictionary.A = 1`, /not extensible/],
    [`out.add_page("0 0 m")`, /new_object/],
    [`out.add_page(out.new_object().save())`, /already saved/],
    [`pageOf(""); out.catalog.A = { B: () => {} }`, /A, B: a function cannot be written/],
    [`pageOf(""); out.catalog.A = pdf.new("other.pdf").new_object()`, /belongs to another PDF/],
    [`pageOf(""); out.outlines.push({ title: "a", page: 2 })`, /page that the PDF does not have/],
    [`pageOf(""); out.finish(); out.new_object()`, /already finished/],
  ])("%s is an error", async (source, message) => {
    const { exitCode, error, exists } = await write(source);
    expect([exitCode, `${error.message} ${error.hint}`, exists("out.pdf")]).toEqual([
      4,
      expect.stringMatching(message),
      false,
    ]);
  });
});
