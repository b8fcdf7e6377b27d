import { describe, expect, test } from "vitest";
import { printed, run } from "../../support/run.ts";
import { areaOf, bundledFont, contentOf, failureOf, onPage, pdfOf, resultOf } from "../../support/script-page.ts";

const numbers = (array) => array.asJS().map((value) => Math.round(value * 100) / 100);

describe("Document", () => {
  test("writes its metadata and reads it back", async () => {
    const { pdf, stdout } = await onPage(`
      Object.assign(doc.doc, { title: "Größe (1)", author: "Example Ltd", subject: "S", creator: "C", keywords: ["a", "b"],
        creation_date: "2023-08-01T12:00:00-04:00", language: "de" });
      print(doc.doc === doc, doc.filename, doc.title, doc.language, doc.creation_date.getUTCHours(), doc.page_count);`);
    const info = ["Title", "Author", "Subject", "Creator", "Keywords", "CreationDate"].map((key) =>
      pdf.document.getMetaData(`info:${key}`),
    );
    expect(info).toEqual(["Größe (1)", "Example Ltd", "S", "C", "a, b", "D:20230801160000Z"]);
    expect(pdf.catalog().get("Lang").asString()).toBe("de");
    expect(stdout).toBe("true out.pdf Größe (1) de 16 1\n");
  });

  test("is named after the script, or by -o", async () => {
    expect((await run("frontend.new().new_page()")).exists("main.pdf")).toBe(true);
    const { exists } = await run(`frontend.new("a.pdf").new_page(); frontend.new("b.pdf").new_page()`, {
      args: ["-o", "c.pdf"],
    });
    expect(["a.pdf", "b.pdf", "c.pdf"].map(exists)).toEqual([false, true, true]);
  });

  test("before_finish can still add pages, also at the end of the script", async () => {
    expect((await pdfOf("doc.before_finish((same) => same.new_page())")).pages).toBe(2);
    expect((await pdfOf("doc.before_finish(() => doc.new_page()); doc.finish(); doc.finish()")).pages).toBe(2);
  });

  test("gives pages their size", async () => {
    const pdf = await pdfOf(`
      doc.new_page().shipout();
      doc.default_page_width = "2in"; doc.default_page_height = 100;
      doc.new_page();
      const last = doc.new_page();
      last.width = last.width * 2; last.height = "1in";`);
    expect([1, 2, 3].map((page) => pdf.size(page).map(Math.round))).toEqual([
      [595, 842],
      [144, 100],
      [288, 72],
    ]);
  });

  test("output_at counts from the lower left corner to the box's upper left", async () => {
    const pdf = await pdfOf(
      `page.output_at(10, "100pt", make("rule", { width: 20, height: 25, depth: 5, color: "red" })).shipout()`,
    );
    expect(areaOf(pdf)).toEqual({ left: 10, top: 300, right: 30, bottom: 330 });
  });

  test("bleed and cut marks lie outside the trim box", async () => {
    const bleeding = (await pdfOf("doc.bleed = 9")).pageObject();
    expect(numbers(bleeding.get("TrimBox"))).toEqual([0, 0, 300, 400]);
    expect(numbers(bleeding.get("MediaBox"))).toEqual([-9, -9, 309, 409]);
    const marked = await pdfOf("doc.bleed = 9; doc.show_cutmarks = true");
    expect(numbers(marked.pageObject().get("BleedBox"))).toEqual([-9, -9, 309, 409]);
    expect(marked.size()[0]).toBeGreaterThan(330);
    expect(marked.render(0, 2).pixels.some((value) => value < 200)).toBe(true);
  });

  test("compresslevel 0 leaves the streams readable", async () => {
    const size = async (level) => (await pdfOf(`doc.compresslevel = ${level}; put(PROSE)`)).bytes;
    const [plain, packed] = [await size(0), await size(9)];
    expect([plain.includes("FlateDecode"), packed.includes("FlateDecode")]).toEqual([false, true]);
    expect(packed.length).toBeLessThan(plain.length);
  });

  test("suppressinfo gives the same bytes", async () => {
    const bytes = async (on) => (await pdfOf(`doc.suppressinfo = ${on}; put(PROSE)`)).bytes;
    expect((await bytes(true)).equals(await bytes(true))).toBe(true);
    expect((await bytes(false)).equals(await bytes(false))).toBe(false);
  });

  test("viewer preferences take PDF's syntax or plain values", async () => {
    const { pdf, stdout } = await onPage(`
      doc.viewer_preferences = { NumCopies: "2", PrintScaling: "/None", FitWindow: "true", PrintPageRange: "[1 1]" };
      doc.viewer_preferences.Duplex = "Simplex";
      print(JSON.stringify(doc.viewer_preferences));`);
    const written = pdf.catalog().get("ViewerPreferences");
    expect(written.asJS()).toEqual({
      NumCopies: 2,
      PrintScaling: "None",
      FitWindow: true,
      PrintPageRange: [1, 1],
      Duplex: "Simplex",
    });
    expect(written.get("PrintScaling").isName()).toBe(true);
    expect(JSON.parse(stdout)).toMatchObject({ NumCopies: 2, Duplex: "/Simplex" });
  });

  test("attaches files and data", async () => {
    const { pdf, stdout } = await onPage(
      `doc.attachments.append({ filename: "in/a.xml", mimetype: "application/xml", description: "Source" });
      doc.attach_file({ name: "b.csv", data: "é;1", relationship: "Data" });
      print(doc.attachments.length, doc.attachments.at(-1).mimetype, [...doc.attachments].map(({ name }) => name).join());`,
      { files: { "in/a.xml": "<a/>" } },
    );
    const files = pdf.document.getEmbeddedFiles();
    expect(Object.values(files).map((file) => pdf.document.getEmbeddedFileContents(file).asString())).toEqual([
      "<a/>",
      "é;1",
    ]);
    expect(files["a.xml"].get("Desc").asString()).toBe("Source");
    expect(files["a.xml"].get("EF", "F", "Subtype").asName()).toBe("application/xml");
    expect(stdout).toBe("2 text/csv a.xml,b.csv\n");
  });

  test("links and outlines lead to destinations", async () => {
    const { pdf, warnings } = await onPage(`
      put(T({}, T({ hyperlink: "#two" }, "go")));
      page.add_link(10, 20, 30, 10, "#three");
      doc.add_outline({ title: "One" });
      doc.new_page({ height: 400 }).output_at(50, 300, doc.format_paragraph(T({ destination: "two" }, "here"), 100));
      doc.add_outline({ title: "Two", level: 2, destination: "two" });
      doc.add_outline({ title: "Three", page: doc.new_page().add_destination("three") });`);
    expect(warnings).toEqual([]);
    expect(
      pdf
        .links()
        .map(({ uri }) => pdf.document.resolveLink(uri))
        .sort(),
    ).toEqual([1, 2]);
    expect(pdf.document.resolveLinkDestination("#nameddest=two")).toMatchObject({
      page: 1,
      x: 50,
      y: expect.closeTo(100),
    });
    expect(pdf.document.loadOutline()).toMatchObject([
      { title: "One", page: 0, down: [{ title: "Two", page: 1 }] },
      { title: "Three", page: 2 },
    ]);
  });

  test("show_hyperlinks gives links a border", async () => {
    const border = async (on) =>
      (await pdfOf(`doc.show_hyperlinks = ${on}; put("a", { hyperlink: "https://example.com" })`))
        .pageObject()
        .get("Annots", 0, "Border", 2)
        .asNumber();
    expect([await border(false), await border(true)]).toEqual([0, 1]);
  });

  test("labels pages", async () => {
    const pdf = await pdfOf(`doc.new_page(); doc.new_page();
      doc.page_labels = [{ page: 1, style: "lower-roman" }, { page: 3, prefix: "A-", start: 5 }];`);
    expect([0, 1, 2].map((page) => pdf.document.loadPage(page).getLabel())).toEqual(["i", "ii", "A-5"]);
  });

  test("dumps its pages as XML", async () => {
    const { read } = await onPage(`doc.dump_output = true; put("a&b"); doc.finish(); doc.output_xml_dump("out.xml")`);
    expect(read("out.xml").toString()).toMatch(/<page number="1".*<vlist.*<hlist.*a&amp;b/s);
  });

  test.each([
    [`doc.titel = "a"`, /4: .*Did you mean "title"/],
    [`doc.filename = "a"`, /4: .*read-only/],
    [`doc.language = "English"`, /4: .*not a language tag/],
    [`doc.compresslevel = 10`, /4: .*from 0 to 9/],
    [`doc.viewer_preferences = { NumCopys: 1 }`, /4: .*Did you mean "NumCopies"/],
    [`doc.viewer_preferences = { PrintScaling: "/Fit" }`, /4: .*PrintScaling/],
    [`doc.viewer_preferences = { PrintPageRange: [3, 1] }`, /4: .*pairs/],
    [`doc.attach_file({ filename: "gone.txt" })`, /3: .*gone.txt/],
    [`doc.attach_file({ data: "a" })`, /4: .*"data" and "name"/],
    [`doc.output_xml_dump("out.xml")`, /4: .*dump_output/],
    [`doc.finish(); doc.title = "late"`, /4: .*already finished/],
    [`page.shipout(); put("late")`, /4: .*already shipped/],
    [`page.shipout(); page.width = 5`, /4: .*already shipped/],
    [`page.output_at(0, 0, T({}, "a"))`, /4: .*expected a box.*format_paragraph/],
  ])("%s is an error", async (source, message) => {
    expect(await failureOf(source)).toMatch(message);
  });
});

describe("colours", () => {
  test.each([
    [`frontend.color({ model: "rgb", r: 1, g: 0.5, b: 0 })`, "1 0.5 0 rg"],
    [`frontend.color({ model: "cmyk", c: 1, m: 0, y: 0.25, k: 0 })`, "1 0 0.25 0 k"],
    [`frontend.color({ model: "gray", g: 0.5 })`, "0.5 g"],
    [`doc.get_color("#0000ff")`, "0 0 1 rg"],
    [`"rebeccapurple"`, "0.4 0.2 0.6 rg"],
    [`"hsl(120 100% 50%)"`, "0 1 0 rg"],
  ])("%s is painted in its own space", async (color, operator) => {
    expect(contentOf(await pdfOf(`put(T({ color: ${color} }, "a"))`))).toContain(operator);
  });

  test("a spot colour is a separation", async () => {
    const pdf = await pdfOf(`put("a", { color: frontend.color({ model: "spot", name: "Ink 7", m: 1, tint: 0.5 }) })`);
    expect(contentOf(pdf)).toContain("0.5 scn");
    pdf
      .pageObject()
      .get("Resources", "ColorSpace")
      .forEach((space) => {
        expect(space.resolve().asJS().slice(0, 3)).toEqual(["Separation", "Ink 7", "DeviceCMYK"]);
      });
  });

  test("alpha lets the paper through", async () => {
    const pdf = await pdfOf(
      `place(make("rule", { width: 9, height: 9, color: frontend.color({ r: 1, alpha: 0.5 }) }))`,
    );
    expect(pdf.render().at(54, 54)[1]).toBeCloseTo(127, -1);
  });

  test("a name is looked up when the text is formatted", async () => {
    const pdf = await pdfOf(`
      const text = T({ color: "brand" }, "a");
      doc.define_color("brand", "red"); put(text);
      doc.define_color("brand", { b: 1 }); page.output_at(9, 99, doc.format_paragraph(text, 99));`);
    expect(pdf.chars().map(({ color }) => color)).toEqual([
      [1, 0, 0],
      [0, 0, 1],
    ]);
  });

  test("reads back, and refuses channels of another model", async () => {
    expect(await resultOf(`const { model, r, b } = doc.get_color("blue"); return [model, r, b];`)).toEqual([
      "rgb",
      0,
      1,
    ]);
    expect(await failureOf(`frontend.color({ model: "rgb", c: 1 })`)).toMatch(/do not fit "rgb"/);
    expect(await failureOf(`frontend.color({ r: 255 })`)).toMatch(/from 0 to 1/);
  });
});

describe("font families", () => {
  const files = {
    "r.ttf": bundledFont("SourceSans3-400"),
    "b.ttf": bundledFont("SourceSans3-700"),
    "i.ttf": bundledFont("SourceSans3-400-italic"),
    "m.ttf": bundledFont("SourceCodePro-400"),
    "text.ttf": "no font",
  };
  const fontsOf = (pdf, page = 0) => pdf.words(page).map(({ font }) => font.replace(/^\w+\+/, ""));

  test("choose the member by weight and style, in either manual's form", async () => {
    const pdf = await pdfOf(
      `const family = doc.new_fontfamily("body")
        .add_member(frontend.fontsource({ location: "r.ttf", index: 0 }), "regular", "normal")
        .add_member({ source: frontend.new_fontsource({ location: "b.ttf" }), weight: 700, style: "normal" })
        .add_member("i.ttf");
      if (doc.find_font_family("body") !== family || doc.find_font_family("no such family") !== null) throw 1;
      put(T({ font_family: ["no such family", "body"] }, "a ", T({ font_weight: 800 }, "b "), T({ font_style: "italic" }, "c")));`,
      { files },
    );
    expect(fontsOf(pdf)).toEqual([/Regular$/, /Bold$/, /It(alic)?$/].map((name) => expect.stringMatching(name)));
  });

  test("a source has its own size and features", async () => {
    const word = async (options) =>
      (
        await pdfOf(
          `put("AVAV", { font_family: doc.new_font_family("f").add_member(frontend.fontsource({ location: "r.ttf", ${options} })) })`,
          { files },
        )
      ).word("AVAV");
    expect((await word("size_adjust: 1.5")).size).toBe(18);
    expect((await word(`features: ["-kern"]`)).right).toBeGreaterThan((await word("")).right + 0.1);
  });

  test("two of one name stay apart, and one serves a second document", async () => {
    const result = await onPage(
      `const [a, b] = ["r.ttf", "m.ttf"].map((file) => doc.new_font_family("f").add_member(file));
      const text = T({}, T({ font_family: a }, "a "), T({ font_family: b }, "b"));
      put(text);
      const other = frontend.new("other.pdf");
      other.new_page().output_at(9, 99, other.format_paragraph(text, 99));`,
      { files },
    );
    expect(fontsOf(result.pdf)).toEqual([expect.stringContaining("Sans"), expect.stringContaining("Code")]);
    expect(fontsOf(result.readPdf("other.pdf"))).toEqual(fontsOf(result.pdf));
  });

  test.each([
    [`frontend.fontsource({ location: "gone.ttf" })`, /3: .*gone.ttf/],
    [`frontend.fontsource({ location: "text.ttf" })`, /3: .*text.ttf/],
    [`frontend.fontsource({ location: "r.ttf", features: ["small caps"] })`, /not an OpenType feature/],
    [`put("a", { font_family: "monospce" })`, /no font family "monospce".*Did you mean "monospace"/],
    [`put("a", { font_family: doc.new_font_family("empty") })`, /has no members/],
  ])("%s is an error", async (source, message) => {
    expect(await failureOf(source, { files })).toMatch(message);
  });
});

describe("callbacks", () => {
  test("fire in order, once a page", async () => {
    const log = await printed(`
      for (const event of ["document_start", "page_init", "pre_shipout", "document_end"])
        frontend.add_callback(event, "log", (doc, page, number) => print(event, doc.filename, number ?? "-", page?.number ?? "-"));
      const doc = frontend.new("out.pdf");
      doc.new_page().shipout();
      doc.new_page();`);
    expect(log.split("\n")).toEqual([
      "document_start out.pdf - -",
      "page_init out.pdf 1 1",
      "pre_shipout out.pdf 1 1",
      "page_init out.pdf 2 2",
      "pre_shipout out.pdf 2 2",
      "document_end out.pdf - -",
    ]);
  });

  test("page_init lies behind the content and pre_shipout on top", async () => {
    const pdf = await pdfOf(`
      const bar = (page, width, color) => page.output_at(0, 400, make("rule", { width, height: 9, color }));
      frontend.add_callback("page_init", "a", (_, page) => bar(page, 30, "red"));
      frontend.add_callback("pre_shipout", "a", (_, page) => bar(page, 10, "blue"));
      bar(doc.new_page({ height: 400 }), 20, "lime");`);
    expect([25, 15, 5].map((x) => pdf.render(1).at(x, 4))).toEqual([
      [255, 0, 0],
      [0, 255, 0],
      [0, 0, 255],
    ]);
  });

  test("pageinfo describes the page area", async () => {
    const info = await resultOf(`let found;
      frontend.add_callback("page_init", "a", (...args) => { found = args[3]; });
      doc.new_page({ width: 100, height: 200, margin: 10, margin_top: 30, name: "wide" });
      return found;`);
    expect(info).toEqual({
      margin_top: "30pt",
      margin_right: "10pt",
      margin_bottom: "10pt",
      margin_left: "10pt",
      name: "wide",
      content_width: "80pt",
      content_height: "160pt",
      page_area_left: "10pt",
      page_area_top: "170pt",
    });
  });

  test("are ordered, replaced and removed by name", async () => {
    const result = await resultOf(`const calls = [];
      const add = (name, position, label = name) => frontend.add_callback("page_init", name, () => calls.push(label), position);
      add("b"); add("e", "back"); add("a", "front"); add("d", { before: "e" }); add("c", { after: "b" }); add("b", undefined, "B");
      const removed = [frontend.remove_callback("page_init", "d"), frontend.remove_callback("page_init", "d")];
      doc.new_page();
      return [frontend.list_callbacks("page_init").join(""), calls.join(""), removed];`);
    expect(result).toEqual(["abce", "aBce", [true, false]]);
  });

  test("an error in one fails the run, even if it is caught", async () => {
    const { exitCode, error, exists } = await onPage(`
      frontend.add_callback("pre_shipout", "a", () => { throw new Error("broken"); });
      try { page.shipout(); } catch {}`);
    expect([exitCode, error.message, exists("out.pdf")]).toEqual([4, expect.stringContaining("broken"), false]);
  });

  test.each([
    [`frontend.add_callback("page_int", "a", () => {})`, /Did you mean "page_init"/],
    [`frontend.add_callback("page_init", "a", () => {}, { after: "b" })`, /no other callback named "b"/],
    [`frontend.add_callback("pre_shipout", "a", (doc) => doc.new_page())`, /cannot be called from a page's callback/],
    [`frontend.add_callback("pre_shipout", "a", (doc) => doc.finish())`, /cannot be called from a page's callback/],
  ])("%s is an error", async (source, message) => {
    expect(await failureOf(source)).toMatch(message);
  });
});
