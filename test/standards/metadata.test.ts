import { readFileSync } from "node:fs";
import fc from "fast-check";
import * as mupdf from "mupdf";
import { describe, expect, test } from "vitest";
import { run } from "../support/run.ts";
import { iccProfile } from "./profiles.ts";
import { readXmp, violations } from "./rules.ts";
import { bytesOf } from "./structure.ts";

const script = (code, options = {}) =>
  run(
    `import facturX from "bag:plugins/factur-x"; import fs from "bag:fs"; const doc = frontend.new("out.pdf"); doc.language = "en"; ${code}; doc.new_page();`,
    options,
  );

const EXTENSION = {
  schema: "Orders",
  namespace_uri: "https://example.com/ns/order/",
  prefix: "o",
  properties: [{ name: "Id" }],
};

test("any text stays text, in step in XMP and the info dictionary", async () => {
  const text = fc
    .array(fc.constantFrom("<a>", "&", "]]>", '"', "\\", ")", "ü", "😀", "\n", "?>", "x"), { minLength: 1 })
    .map((parts) => parts.join(""));
  await fc.assert(
    fc.asyncProperty(text, async (value) => {
      const extension = JSON.stringify({ ...EXTENSION, schema: value, values: { Id: value } });
      const { pdf } = await script(
        `doc.format = "PDF/A-2b"; doc.title = doc.author = doc.subject = doc.keywords = doc.creator = ${JSON.stringify(value)}; doc.add_xmp_extension(${extension})`,
      );
      expect([violations(pdf, "PDF/A-2b"), readXmp(pdf).get("dc:title"), readXmp(pdf).get("o:Id")]).toEqual([
        [],
        value,
        value,
      ]);
    }),
    { seed: 8, numRuns: 5 },
  );
});

test("extensions and additional metadata share one list of schemas", async () => {
  const additional = `<rdf:Description rdf:about="" xmlns:z="urn:z:" z:Kind="A"><dc:source>B</dc:source><dc:format>text/plain</dc:format>
    <pdfaExtension:schemas><rdf:Bag><rdf:li rdf:parseType="Resource"><pdfaSchema:schema>Z</pdfaSchema:schema>
    <pdfaSchema:namespaceURI>urn:z:</pdfaSchema:namespaceURI><pdfaSchema:prefix>z</pdfaSchema:prefix><pdfaSchema:property><rdf:Seq><rdf:li>
    <rdf:Description pdfaProperty:name="Kind" pdfaProperty:valueType="Text" pdfaProperty:category="external" pdfaProperty:description="K"/>
    </rdf:li></rdf:Seq></pdfaSchema:property></rdf:li></rdf:Bag></pdfaExtension:schemas></rdf:Description>`;
  const properties = [
    { name: "Paid", value_type: "Boolean" },
    { name: "Lines", value_type: "seq Integer", category: "internal", description: "L" },
  ];
  const { pdf, warnings, stdout } =
    await script(`doc.format = "PDF/A-3b,PDF/UA"; doc.title = "T"; doc.additional_xml_metadata = ${JSON.stringify(additional)};
    doc.add_xmp_extension(${JSON.stringify({ ...EXTENSION, properties, values: { Paid: true, Lines: [1, 2] } })}); print(doc.additional_xml_metadata)`);
  expect(violations(pdf, "PDF/A-3b,PDF/UA")).toEqual([]);
  expect(["z:Kind", "dc:source", "dc:format", "o:Paid", "o:Lines"].map(readXmp(pdf).get)).toEqual([
    "A",
    "B",
    "application/pdf",
    "True",
    "12",
  ]);
  expect([stdout.trim(), warnings.map(({ message }) => message)]).toEqual([
    additional,
    [expect.stringContaining("dc:format")],
  ]);
});

test.each([
  ['doc.additional_xml_metadata = "<a>"', "not well-formed"],
  ['doc.additional_xml_metadata = "<pdfaid:part>1</pdfaid:part>"', "claims"],
  [
    `doc.add_xmp_extension(${JSON.stringify({ ...EXTENSION, namespace_uri: "http://www.aiim.org/pdfua/ns/id/" })})`,
    "predefined",
  ],
  [`doc.add_xmp_extension(${JSON.stringify({ ...EXTENSION, prefix: "a b" })})`, "letters and digits"],
  [`doc.add_xmp_extension(${JSON.stringify({ ...EXTENSION, values: { ID: 1 } })})`, "not among"],
  [
    `doc.add_xmp_extension(${JSON.stringify({ ...EXTENSION, properties: [{ name: "Id", value_type: "Date" }], values: { Id: "May" } })})`,
    "no Date",
  ],
])("%s is an error", async (code, message) => {
  expect((await script(code)).error.message).toContain(message);
});

test("a colour profile becomes the output intent, the same on each run", async () => {
  const code = `doc.format = "PDF/X-4"; doc.title = "T"; doc.suppressinfo = true; const profile = doc.load_colorprofile("a.icc"); print(profile.identifier, profile.colors);
    Object.assign(profile, { identifier: "FOGRA39", registry: "http://www.color.org", info: "Coated", condition: "Offset", colors: 4 })`;
  const [{ pdf, stdout }, again] = [
    await script(code, { files: { "a.icc": iccProfile() } }),
    await script(code, { files: { "a.icc": iccProfile() } }),
  ];
  const intent = pdf.catalog().get("OutputIntents", 0);
  const texts = ["OutputConditionIdentifier", "RegistryName", "Info", "OutputCondition"].map((key) =>
    intent.get(key).asString(),
  );
  expect([stdout, ...texts]).toEqual(["Test press 4\n", "FOGRA39", "http://www.color.org", "Coated", "Offset"]);
  expect([bytesOf(intent.get("DestOutputProfile")), again.pdf.bytes]).toEqual([iccProfile(), pdf.bytes]);
});

test("the built-in profile is sRGB", async () => {
  const { pdf } = await script('doc.format = "PDF/A-2b"');
  const space = new mupdf.ColorSpace(bytesOf(pdf.catalog().get("OutputIntents", 0, "DestOutputProfile")), "ours");
  const colors = [255, 0, 0, 0, 255, 0, 30, 60, 200, 128, 128, 128, 255, 255, 255];
  const pixmap = new mupdf.Pixmap(space, [0, 0, 5, 1], false);
  pixmap.getPixels().set(colors);
  const converted = pixmap.convertToColorSpace(mupdf.ColorSpace.DeviceRGB).getPixels();
  expect(Math.max(...colors.map((level, at) => Math.abs(level - converted[at])))).toBeLessThanOrEqual(2);
});

describe("factur-x", () => {
  const XML = readFileSync("examples/e-invoice/factur-x.xml", "utf8");
  const STANDARD = "urn:cen.eu:en16931:2017";
  const attached = (pdf) => pdf.catalog().get("AF", 0);

  test.each([
    ["urn:factur-x.eu:1p0:minimum", "MINIMUM", "Data"],
    ["urn:factur-x.eu:1p0:basicwl", "BASIC WL", "Data"],
    [`${STANDARD}#compliant#urn:factur-x.eu:1p0:basic`, "BASIC", "Alternative"],
    [STANDARD, "EN 16931", "Alternative"],
    [`${STANDARD}#conformant#urn:factur-x.eu:1p0:extended`, "EXTENDED", "Alternative"],
    [`${STANDARD}#compliant#urn:xeinkauf.de:kosit:xrechnung_3.0`, "XRECHNUNG", "Alternative", "xrechnung.xml", "3.0"],
  ])("reads the profile %s", async (guideline, level, relationship, name = "factur-x.xml", version = "1.0") => {
    const { pdf } = await script('facturX(doc, "in.xml")', { files: { "in.xml": XML.replace(STANDARD, guideline) } });
    const values = ["ConformanceLevel", "DocumentFileName", "Version", "DocumentType"].map((key) =>
      readXmp(pdf).get(`fx:${key}`),
    );
    expect([violations(pdf, "PDF/A-3b"), values]).toEqual([[], [level, name, version, "INVOICE"]]);
    const file = attached(pdf);
    expect([
      file.get("UF").asString(),
      file.get("AFRelationship").asName(),
      file.get("EF", "F", "Subtype").asName(),
    ]).toEqual([name, relationship, "text/xml"]);
  });

  test.each([
    ["other prefixes, a BOM and CRLF", Buffer.from(`\ufeff${XML.replace(/\bram\b/g, "a").replaceAll("\n", "\r\n")}`)],
    ["UTF-16", Buffer.from(`\ufeff${XML.replace("UTF-8", "UTF-16")}`, "utf16le")],
  ])("attaches a file with %s byte for byte", async (_, bytes) => {
    const { pdf } = await script('doc.format = "PDF/UA"; doc.title = "T"; facturX(doc, "in.xml")', {
      files: { "in.xml": bytes },
    });
    expect([violations(pdf, "PDF/A-3b,PDF/UA"), bytesOf(attached(pdf).get("EF", "F"))]).toEqual([[], bytes]);
  });

  test.each(["read_text", "read_bytes"])("takes what %s gives", async (read) => {
    const { pdf } = await script(`facturX(doc, fs.${read}("in.xml"))`, { files: { "in.xml": XML } });
    expect(bytesOf(attached(pdf).get("EF", "F")).toString()).toBe(XML);
  });

  test.each([
    ['facturX(doc, "<Invoice/>")', "no Cross Industry Invoice"],
    [`facturX(doc, fs.read_text("in.xml").replace("${STANDARD}", "urn:other"))`, "no profile"],
    ['doc.format = "PDF/UA-2"; facturX(doc, "in.xml")', "must be PDF/A-3"],
    ['facturX(doc, "in.xml"); doc.format = "PDF"', "must be PDF/A-3"],
    ['facturX(doc, "in.xml"); facturX(doc, "in.xml")', "one invoice"],
  ])("refuses %s", async (code, message) => {
    const { error, exists } = await script(code, { files: { "in.xml": XML } });
    expect([error.message, exists("out.pdf")]).toEqual([expect.stringContaining(message), false]);
  });

  test("the example shows the figures of the XML that it attaches", async () => {
    const changed = XML.replaceAll("4440.96", "1234.50");
    const source = readFileSync("examples/e-invoice/e-invoice.js", "utf8");
    const { pdf } = await run(source, { files: { "other.xml": changed }, args: ["other.xml", "-o", "out.pdf"] });
    expect([pdf.text(), bytesOf(attached(pdf).get("EF", "F")).toString()]).toEqual([
      expect.stringContaining("Amount due €1,234.50"),
      changed,
    ]);
  });
});
