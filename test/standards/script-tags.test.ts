import { expect, test } from "vitest";
import { quadrantPng } from "../support/images.ts";
import { run } from "../support/run.ts";
import { violations } from "./rules.ts";
import { outline, readStructure } from "./structure.ts";

function script(code, format = "PDF/UA", options = {}) {
  const source = `import { Flow } from "bag:flow"; import html from "bag:html"; import watermark from "bag:plugins/watermark";
    const doc = frontend.new("out.pdf"); doc.title = "Test"; ${format === "tagged" ? "doc.tagged = true" : `doc.format = "${format}"`};
    let page;
    const text = (settings, ...items) => frontend.text(settings).append(...items);
    const set = (content, settings) => doc.format_paragraph(content, 200, settings);
    const put = (box, options) => (page ??= doc.new_page()).output_at(20, 500, box, options);
    ${code}`;
  return run(source, { files: { "a.png": quadrantPng() }, ...options });
}

async function tagged(code, format = "PDF/UA") {
  const { pdf } = await script(code, format);
  expect(violations(pdf, format)).toEqual([]);
  return pdf;
}

test.each([
  [
    "the order of placing",
    'const late = set("b"); set("unused"); put(set("a", { role: "H1" })); put(late);',
    "H1(a) P(b)",
  ],
  [
    "the order of pages",
    'const [one, two] = [doc.new_page(), doc.new_page()]; two.output_at(9, 99, set("b")).shipout(); one.output_at(9, 99, set("a"));',
    "P(a) P(b)",
  ],
  [
    "declared elements",
    `doc.structure_element({ role: "Document", id: "root" }); put(set("a"));
    const first = doc.structure_element({ role: "Sect", parent: "root" }); doc.structure_element({ role: "Art", id: "second" });
    put(set("c", { parent: "second" })); put(set("b", { parent: first }));
    put(set("top", { parent: doc.structure_element({ role: "Aside", parent: "doc", position: "top" }) }));`,
    "Aside(P(top)) P(a) Sect(P(b)) Art(P(c))",
  ],
  [
    "nested texts",
    'put(set(text({}, "a ", text({ role: "Em" }, "b ", text({ hyperlink: "https://example.com/" }, "c")), text({ font_weight: 700 }, " d"), text({ role: "Artifact" }, "x"), text({ language: "de" }, " e"), doc.create_image_node("a.png", { alt: "f" }), "g")));',
    "P(a Em(b Link(c)) dSpan(e) Figure()g)",
  ],
  [
    "a list",
    'doc.structure_element({ role: "L", id: "l" }); put(set("a", { parent: "l" })); put(set(text({ role: "LI", parent: "l" }, text({ role: "Lbl" }, "2"), "b")));',
    "L(LI(LBody(P(a))) LI(Lbl(2) LBody(b)))",
  ],
  [
    "pictures",
    `const logo = doc.create_image_node("a.png"); logo.alt = "Logo"; put(logo); put(logo); put(doc.create_image_node("a.png", { alt: "" }));
    put(frontend.barcode({ type: "qr", value: "a" })); put(frontend.canvas(9, 9).rect(0, 0, 9, 9).fill());
    put(frontend.canvas(9, 9).rect(0, 0, 9, 9).fill().place(0, 0, doc.create_image_node("a.png")), { alt: "Chart" });`,
    "Figure() Figure() Figure() Figure()",
  ],
  [
    "tables, with one box in two cells",
    `const tick = set("x"); const table = frontend.table({ header_rows: 1, columns: [{ role: "TH" }, "auto", { hyperlink: "#top" }] });
    table.add_row(["a", "b"]); table.add_row([tick, tick, "c"]); put(table); page.add_destination("top");
    const layout = frontend.table({ role: "Sect" }); layout.add_row(["d", html.format(doc, "<h1>e</h1>", 50)]); put(layout);`,
    "Table(THead(TR(TH(a) TH(b) TD())) TBody(TR(TH(P(x)) TD(P(x)) TD(P(Link(c)))))) Sect(P(d) Div(H1(e)))",
  ],
  [
    "a table of declared elements",
    `const row = doc.structure_element({ role: "TR", parent: doc.structure_element({ role: "Table" }) });
    const cells = ["TH", "TD", "TD"].map((role) => doc.structure_element({ role, parent: row })); put(set("b", { parent: cells[2] })); put(set("a", { parent: cells[0] }));`,
    "Table(TBody(TR(TH(P(a)) TD() TD(P(b)))))",
  ],
  [
    "a flow with a footnote and decoration",
    `watermark("DRAFT"); const flow = new Flow(doc); flow.add("a", { role: "H1" }).add(text({}, "b", flow.footnote("c")));
    flow.add(frontend.canvas(9, 9).rect(0, 0, 9, 9).fill(), { alt: "Square" }).add("x", { role: "Artifact" });`,
    "H1(a) P(bReference(Link(1))) Figure() Note(Lbl(1) c)",
  ],
  ["a bare link", 'put(set("a")); page.add_link(0, 50, 9, 9, "https://example.com/");', "P(a) P(Link())"],
])("tags %s", async (_, code, expected) => {
  expect(outline(await tagged(code))).toBe(expected);
  await tagged(
    `${code}; doc.add_outline({ title: "Start", page: 1 }); doc.attach_file({ name: "a", data: "a" })`.replace(
      "new Flow(doc)",
      "new Flow(doc); flow.page",
    ),
    "PDF/UA-2",
  );
});

test("a box of one document can go into another, whether that one has tags or not", async () => {
  const result = await script(`const box = set("a", { role: "H1" }); put(box);
    const other = frontend.new("other.pdf"); other.format = "PDF/UA-2"; other.title = "Other";
    const plain = frontend.new("plain.pdf"); plain.new_page().output_at(9, 99, box);
    other.new_page().output_at(9, 99, box).output_at(9, 50, plain.format_paragraph("b", 99));`);
  expect([outline(result.pdf), outline(result.readPdf("other.pdf"))]).toEqual(["H1(a)", "H1(a) P(b)"]);
  expect(violations(result.readPdf("other.pdf"), "PDF/UA-2")).toEqual([]);
  expect(result.readPdf("plain.pdf").catalog().get("StructTreeRoot").isNull()).toBe(true);
});

test("doc.tagged gives tags, claims nothing and checks nothing", async () => {
  const pdf = await tagged(
    'put(set("a", { role: "H3", actual_text: "A" })); put(doc.create_image_node("a.png"));',
    "tagged",
  );
  expect(outline(pdf)).toBe("H3(a) Figure()");
  expect(readStructure(pdf).all("H3")[0].object.get("ActualText").asString()).toBe("A");
  expect(pdf.catalog().get("Metadata").isNull()).toBe(true);
});

test.each([
  ['set("a"); doc.format = "PDF/UA"', "text has been formatted"],
  ['set("a"); doc.tagged = true', "text has been formatted"],
  ['put(set("a")); page.shipout(); doc.format = "PDF/A-3b"', "shipped out"],
  ['doc.format = "PDF/UA"; doc.tagged = false', "always tagged"],
  ['doc.format = "PDF/A-1b"', "Unknown format"],
  ['doc.format = "PDF/A-3b,PDF/UA-2"', "cannot be combined"],
  ['doc.tagged = true; set("a", { parent: "sect" })', 'id "sect"'],
  ['doc.structure_element({ role: "Sect", id: "doc" })', "is taken"],
  ['doc.load_colorprofile("a.png")', "no ICC profile"],
])("%s is an error", async (code, message) => {
  const { error, exists } = await script(code, "PDF");
  expect([error.message, exists("out.pdf")]).toEqual([expect.stringContaining(message), false]);
});

test("PDF/A may be chosen until a page is shipped out, and --format overrides the script", async () => {
  const late = await script(
    'put(set("a")); page.add_link(0, 9, 9, 9, "#a"); page.add_destination("a"); doc.format = "a-2B"; print(doc.format)',
    "",
  );
  expect([late.stdout, violations(late.pdf, "PDF/A-2b")]).toEqual(["PDF/A-2b\n", []]);
  const forced = await script('put(set("a")); html.render("<title>b</title>c", "html.pdf")', "PDF/X-3", {
    args: ["--format", "PDF/UA-2"],
  });
  expect([forced.pdf, forced.readPdf("html.pdf")].flatMap((pdf) => violations(pdf, "PDF/UA-2"))).toEqual([]);
});

test("bag:pdf cannot have a format", async () => {
  const { exitCode, error } = await run('baselinepdf.new("out.pdf")', { args: ["--format", "PDF/A-3b"] });
  expect([exitCode, error.message]).toEqual([5, expect.stringContaining("unchecked")]);
});
