import { deflateSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { makePng, objectsWith, pdfOf, pngChunk, quadrantPdf, quadrantPng } from "../support/images.ts";
import { run, runHtml, runMarkdown } from "../support/run.ts";
import { iccProfile } from "./profiles.ts";
import { violations } from "./rules.ts";
import { outline } from "./structure.ts";

const withProfile = (options) =>
  quadrantPng([pngChunk("iCCP", Buffer.concat([Buffer.from("p\0\0"), deflateSync(iccProfile(options))]))]);
const FILES = {
  "press.icc": iccProfile(),
  "press4.icc": iccProfile({ version: 4 }),
  "screen.icc": iccProfile({ deviceClass: "mntr", space: "RGB " }),
  "rgb.png": quadrantPng(),
  "icc2.png": withProfile({ deviceClass: "mntr", space: "RGB " }),
  "icc4.png": withProfile({ deviceClass: "mntr", space: "RGB ", version: 4 }),
  "link.png": withProfile({ deviceClass: "link", space: "RGB " }),
  "deep.png": makePng({ width: 2, height: 2, type: 0, bits: 16 }, () => [300]),
  "clear.png": makePng({ width: 2, height: 2, type: 4 }, () => [9, 100]),
  "other.pdf": quadrantPdf(),
  "same.pdf": quadrantPdf({
    page: "/Resources<</ColorSpace<</C[/ICCBased 7 0 R]>>>>",
    content: ["", ""],
    more: [["/N 4", iccProfile().toString("latin1")]],
  }),
};

/** `code` is line 3 of the script. */
function script(format, code, files = {}) {
  const profile = /X-/.test(format) ? 'doc.load_colorprofile("press.icc");' : "";
  const source = `const doc = frontend.new("out.pdf"); doc.format = "${format}"; doc.title = "Test"; ${profile}

    const page = doc.new_page(), put = (box, options) => page.output_at(20, 500, box, options), text = (settings, words = "a") => put(doc.format_paragraph(words, 200, settings)), image = (name, options) => put(doc.create_image_node(name, options)), raw = (pre) => put(node.new("rule", { width: 1, height: 1, pre })); ${code}
    doc.finish();`;
  return run(source, { files: { ...FILES, ...files } });
}

const problemsOf = ({ diagnostics }) => diagnostics.filter(({ level, kind }) => level === "error" && !kind);
const lineOf = ({ place }) => place?.line;

function expectRefusal(result, pattern, line) {
  expect(problemsOf(result).map((problem) => `${lineOf(problem)} ${problem.message}`)).toEqual([
    expect.stringMatching(new RegExp(`^${line} .*${pattern}`)),
  ]);
  expect([result.exitCode, result.error.kind, result.exists("out.pdf")]).toEqual([5, "conformance", false]);
}

const SPOT = (k) => `{ color: frontend.color({ model: "spot", name: "Ink", c: 0, k: ${k} }) }`;

test.each([
  ["PDF/UA", 'doc.title = " ";', "no title", 1],
  ["PDF/X-4", 'doc.title = "";', "no title", 1],
  ["PDF/UA", 'image("rgb.png");', "rgb.png has no alt text"],
  ["PDF/UA", 'put(node.new("image", { image: doc.load_imagefile("rgb.png") }));', "no alt text"],
  ["PDF/UA", 'text({ role: "Formula" });', "formula has no alt text"],
  ["PDF/UA", 'text({ role: "H2" });', "skips level 1"],
  ["PDF/UA-2", 'text({ role: "H1" }); text({ role: "H3" });', "skips a level"],
  ["PDF/UA", 'text({ role: "TD" });', "role TD lies in a Document"],
  ["PDF/UA-2", 'text({ parent: doc.structure_element({ role: "TOC" }) });', "no link to its target"],
  ["PDF/UA-2", 'doc.add_outline({ title: "\\ue000" });', "private-use", 1],
  ["PDF/UA-2", 'image("rgb.png", { alt: "\\ue000" });', "private-use"],
  [
    "PDF/UA",
    'const t = frontend.table(); t.add_row(["a"]).add_cell({ rowspan: 2 }); t.add_row().add_cell({ colspan: 2 }); put(t);',
    "overlaps",
  ],
  ["PDF/A-2b", 'text({}, "a\\u0378");', "glyph for U\\+0378"],
  ["PDF/A-3b", 'text({ color: frontend.color({ model: "cmyk", c: 1, overprint: true }) });', "overprints"],
  ["PDF/A-3b", 'text({ color: "red" }); page.shipout(); doc.load_colorprofile("press.icc");', "#ff0000 uses RGB"],
  ["PDF/X-4", `text(${SPOT(1)}); text(${SPOT(0.5)});`, "defined in two ways"],
  ["PDF/X-4", 'doc.load_colorprofile("screen.icc");', "not the profile of a CMYK"],
  ["PDF/X-4", 'doc.viewer_preferences.ViewArea = "TrimBox";', "ViewArea", 1],
  ["PDF/X-3", 'doc.load_colorprofile("press4.icc");', "version 4"],
  ["PDF/X-4", 'image("same.pdf");', "same profile"],
  ["PDF/X-3", 'image("icc4.png");', "version 4"],
  ["PDF/A-2b", 'image("link.png");', "wrong kind"],
  ["PDF/X-3", 'image("deep.png");', "16 bits"],
  ["PDF/X-3", 'image("clear.png");', "clear.png has transparency"],
  ["PDF/X-3", 'text({ color: "gray(0 / 0.5)" });', "transparency"],
  [
    "PDF/X-3",
    'put(frontend.canvas(9, 9).opacity(0.5).place(0, 0, node.new("rule", { width: 1, height: 1 })));',
    "transparency",
  ],
  ["PDF/A-2b", 'image("other.pdf", { page: 2 });', "Page 2 of other.pdf uses fonts that are not embedded: Helvetica"],
  ["PDF/A-2b", 'doc.attach_file({ name: "a.txt", data: "a" });', "cannot be attached"],
  ["PDF/A-3b", 'doc.attach_file({ name: "a", data: "a", mimetype: "text" });', "media type"],
  ["PDF/A-3b", 'text({ hyperlink: "https://example.com/" + "a".repeat(40000) });', "limit is 32767"],
  ["PDF/A-3b", 'text({ color: frontend.color({ model: "spot", name: "a".repeat(128), g: 0 }) });', "limit is 127"],
  [
    "PDF/A-3b",
    'put(doc.format_paragraph("i".repeat(17000), 14000, { font_size: 1, font_family: "monospace", hyphens: "none" }));',
    "one string",
  ],
  ["PDF/A-3b", "const c = frontend.canvas(9, 9); for (let i = 0; i < 30; i++) c.save(); put(c);", "28 deep"],
  ["PDF/A-3b", "page.width = 14400; doc.bleed = 9; page.shipout();", "more than 14400pt", "\\d"],
  ["PDF/A-3b", 'raw("1 blur");', 'unknown operator "blur"'],
  ["PDF/A-3b", 'raw("/GS1 gs");', 'operator "gs"'],
  ["PDF/A-3b", 'raw("(open");', "cannot be read"],
  ["PDF/UA", 'raw("EMC");', 'operator "EMC"'],
  ["PDF/A-3b", 'raw("Q");', 'without its "q"'],
  [
    "PDF/A-3b",
    'const start = node.new("startstop"); start.shipout_callback = () => "Q"; put(node.hpack(start));',
    "without its",
  ],
  ["PDF/A-3b", `doc.additional_xml_metadata = '<o:id xmlns:o="urn:o:">1</o:id>';`, "o:id has no schema"],
  ["PDF/A-3b", 'doc.additional_xml_metadata = "<dc:rights>Ours</dc:rights>";', "is no Lang Alt"],
])("%s refuses %s", async (format, code, pattern, line = 3) => {
  const result = await script(format, code);
  // A group reports both itself and its opacity.
  if (/opacity/.test(code)) result.diagnostics.shift();
  expectRefusal(result, pattern, line);
});

test("a flow's problems have the lines that added their content", async () => {
  const lines = [
    'import { Flow } from "bag:flow"; const doc = frontend.new("out.pdf"); doc.format = "PDF/A-3b,PDF/UA"; doc.title = "T"; const flow = new Flow(doc);',
    'flow.add("a", { role: "H2" });',
    'flow.add(doc.create_image_node("rgb.png"));',
    'flow.add("\\u0378");',
  ];
  expect(problemsOf(await run(lines.join("\n"), { files: FILES })).map(lineOf)).toEqual([2, 3, 4]);
});

test("PDF/X asks for the printer's profile", async () => {
  expectRefusal(await runHtml("<title>a</title>b", { args: ["--format", "PDF/X-4"] }), "profile of a printer", 1);
});

test("all problems of HTML come in one run with their lines, and the earlier PDF stays", async () => {
  const lines = [
    '<html lang="en_US">',
    "<h1>a</h1>",
    "<h3>b</h3>",
    '<img src="rgb.png">',
    '<img src="rgb.png">',
    "<p>\u0378</p>",
    '<img alt="" src="other.pdf#page=2">',
  ];
  const result = await runHtml(lines.join("\n"), {
    files: { ...FILES, "main.pdf": "earlier" },
    args: ["--format", "PDF/A-3b,PDF/UA"],
  });
  expect(problemsOf(result).map(lineOf)).toEqual([1, 1, 3, 4, 5, 6, 7]);
  expect(problemsOf(result).every(({ hint, place }) => hint && place.file === "main.html")).toBe(true);
  expect([result.exitCode, result.read("main.pdf").toString()]).toEqual([5, "earlier"]);
});

test("Markdown takes its format and profile from the front matter, and problems have its lines", async () => {
  const failed = await runMarkdown("---\nformat: PDF/UA-2\n---\n# One\n\n### Three\n");
  expect(problemsOf(failed).map(lineOf)).toEqual([6]);
  const misspelt = await runMarkdown("---\ntitle: a\nformat: PDF/UA-3\n---\nb");
  expect([misspelt.error.place.line, misspelt.error.hint]).toEqual([3, expect.stringContaining("PDF/UA")]);
  const source =
    "---\ntitle: a\nformat: PDF/X-4\ncolorprofile: press.icc\n---\n<style>* { color: black !important; border-color: black !important }</style>\n\nb";
  expect(violations((await runMarkdown(source, { files: FILES })).pdf, "PDF/X-4")).toEqual([]);
});

test.each(["PDF/X-3", "PDF/X-4"])(
  "%s takes CMYK, grey, spot colours and profiled images, and drops links",
  async (format) => {
    const result = await script(
      format,
      `doc.bleed = "3mm"; doc.show_cutmarks = true; text({ color: "#555", hyperlink: "https://example.com/" }); image("icc2.png");
    text({ color: frontend.color({ model: "spot", name: "Gold", c: 0, y: 1, overprint: true }) }); raw("q 0 1 0 0 k 0 0 5 5 re f Q");
    ${format === "PDF/X-4" ? 'image("clear.png"); image("icc4.png");' : ""} doc.new_page();`,
    );
    expect(violations(result.pdf, format)).toEqual([]);
    expect(result.warnings.map(({ message }) => message)).toEqual([`${format} allows no links, so they are left out`]);
    expect(result.pdf.pageObject().get("TrimBox", 2).asNumber()).toBeCloseTo(595.28, 1);
  },
);

describe("an imported page", () => {
  const pageOf = (content, resources = "", more = [], entries = "") =>
    pdfOf([
      "<</Type/Catalog/Pages 2 0 R>>",
      "<</Type/Pages/Count 1/Kids[3 0 R]>>",
      `<</Type/Page/Parent 2 0 R/MediaBox[0 0 9 9]/Contents 4 0 R/Resources<<${resources}>>${entries}>>`,
      ["", content],
      ...more,
    ]);
  const image = (entries) => [
    `/Subtype/Image/Width 1/Height 1/ColorSpace/DeviceGray/BitsPerComponent 8${entries}`,
    "a",
  ];
  const font = (entries) => [
    "<</Type/Font/Subtype/Type0/BaseFont/A/Encoding/Identity-H/DescendantFonts[6 0 R]>>",
    `<</Type/Font/Subtype/CIDFontType2/BaseFont/A/FontDescriptor<</FontFile2 7 0 R>>${entries}>>`,
    ["", "a"],
  ];
  const place = (format, bytes) => script(format, 'image("in.pdf", { alt: "A page" });', { "in.pdf": bytes });

  test.each([
    ["rendering intent", pageOf("BI /W 1/H 1/BPC 8/CS/G/Intent/Vivid ID a EI")],
    ["bit depth", pageOf("BI /W 1/H 1/BPC 3/CS/G ID a EI")],
    ["hexadecimal", pageOf("/A<</B(<)/C<4x1>>>DP")],
    ["unknown operator", pageOf("BX odd EX")],
    ["28 deep", pageOf("q ".repeat(29))],
    ["too large", pageOf("3000000000 w")],
    ["JPXDecode", pageOf("", "/XObject<</A 5 0 R>>", [image("/Filter/JPXDecode")])],
    ["PostScript", pageOf("", "/XObject<</A 5 0 R>>", [["/Subtype/PS", ""]])],
    ["without resources", pageOf("", "/XObject<</A 5 0 R>>", [["/Subtype/Form/BBox[0 0 1 1]", "/G gs"]])],
    ["transfer function", pageOf("", "/ExtGState<</G<</TR<</FunctionType 2>>>>>>")],
    ["blend mode", pageOf("", "/ExtGState<</G<</BM/Odd>>>>")],
    ["mix of inks", pageOf("", "/ColorSpace<</C[/DeviceN[/Gold]/DeviceGray<<>>]>>")],
    ["text without a font", pageOf("BT(a)Tj ET")],
  ])("is refused in PDF/A for: %s", async (pattern, bytes) => {
    expectRefusal(await place("PDF/A-2b", bytes), pattern, 3);
  });

  test("needs the text of its glyphs in PDF/UA", async () => {
    const result = await place("PDF/UA", pageOf("", "/Font<</F 5 0 R>>", font("/CIDToGIDMap/Identity")));
    expectRefusal(result, "which characters", 3);
  });

  test("gets the map of glyphs that its font leaves to the default", async () => {
    const { pdf } = await place("PDF/A-2b", pageOf("", "/Font<</F 5 0 R>>", font("")));
    expect(objectsWith(pdf, "Subtype", "CIDFontType2").map((one) => one.get("CIDToGIDMap").asName())).toEqual([
      "Identity",
    ]);
  });

  test("loses its own marks and needless hints, and looks the same", async () => {
    const bytes = pageOf(
      "/P<</MCID 0>>BDC/G gs 0 0 4 4 re f EMC/Artifact BMC/A Do/B Do EMC",
      "/XObject<</A 5 0 R/B 6 0 R>>/ExtGState<</G<</TR/Identity>>>>",
      [image("/Interpolate true"), ["/Subtype/Form/BBox[0 0 9 9]/Resources<<>>", "/Artifact BMC 5 5 4 4 re f EMC"]],
      "/Group<</S/Transparency/CS/DeviceCMYK>>",
    );
    const { pdf } = await place("PDF/A-2b,PDF/UA", bytes);
    expect([violations(pdf, "PDF/A-2b,PDF/UA"), outline(pdf)]).toEqual([[], "Figure()"]);
    expect([pdf.render().at(22, 349), pdf.render().at(27, 344)]).toEqual([
      [0, 0, 0],
      [0, 0, 0],
    ]);
    expect(violations((await place("PDF/X-3", bytes)).pdf, "PDF/X-3")).toEqual([]);
  });
});

test("the rules of these tests do catch a file that only claims a format", async () => {
  const { pdf } = await script("PDF/A-3b", 'text({ role: "H2" }); doc.attach_file({ name: "a.txt", data: "a" });');
  expect(violations(pdf, "PDF/A-2b")).toEqual(["A 6.6.4 claim", "A 6.8 files"]);
  const loose = await script("PDF", 'doc.tagged = true; raw("EMC 0 0 1 1 re f /Artifact BMC");');
  expect(violations(loose.pdf, "tagged")).toEqual(['UA1 7.1 "f" is neither tagged nor an artifact']);
});

test.each([
  ["PDF/X-3", "CMYK", "default"],
  ["PDF/X-4", "GRAY", "monokai"],
  ["PDF/A-2b", "CMYK", "github"],
])("the Markdown theme suits %s with a %s profile", async (format, space, style) => {
  const keys = `title: T\nformat: ${format}\ncolorprofile: p.icc\nhighlight-style: ${style}`;
  const body = "> [!TIP]\n> <mark>a</mark> <kbd>b</kbd>\n\n```js\nconst a = 'b'; // c\n```\n\n|a|\n|-|\n|b|\n|c|";
  const { pdf } = await runMarkdown(`---\n${keys}\n---\n${body}`, { files: { "p.icc": iccProfile({ space }) } });
  expect(violations(pdf, format)).toEqual([]);
});

test("an image in Markdown without a description is no decoration unless it says so", async () => {
  const text = '# T\n\n![](rgb.png){role=presentation} <img src="rgb.png" alt="">\n\n![](rgb.png)';
  expectRefusal(await runMarkdown(text, { files: FILES, args: ["--format", "PDF/UA"] }), "no alt text", 5);
});
