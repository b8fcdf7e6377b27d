// The ways to run an XML layout: flags, configuration files, the Node API, a batch and the server.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { readPdf } from "../support/pdf.ts";
import { bag, DIST, makeFolder } from "../support/run.ts";
import { startServer } from "../support/services.ts";

const { render } = await import(join(DIST, "index.mjs"));

const NAMESPACES = {
  publisher: 'xmlns="urn:speedata.de:2009/publisher/en" xmlns:sd="urn:speedata:2009/publisher/functions/en"',
  xts: 'xmlns="urn:speedata.de/2021/xts/en" xmlns:sd="urn:speedata.de/2021/xtsfunctions/en"',
};

const showing = (xpath, dialect = "publisher", more = "") => `<Layout ${NAMESPACES[dialect]}><Record element="data">
  <PlaceObject><Textblock><Paragraph><Value select="${xpath}"/></Paragraph></Textblock></PlaceObject>${more}
</Record></Layout>`;

const run = (files, ...args) => bag(["job/layout.xml", "--log-format", "json", ...args], { files: inFolder(files) });
const inFolder = (files) => Object.fromEntries(Object.entries(files).map(([name, text]) => [`job/${name}`, text]));
const textIn = ({ folder }, name) => readPdf(readFileSync(join(folder, name))).text();
const ALL = "concat(., '|', $to, '|', sd:mode('print'))";

describe("a configuration", () => {
  it.each([
    [
      "publisher",
      "\uFEFF# Notes\r\nData = other.xml\r\njobname=offer\r\nvars=to=Example, Inc.,b=2\r\nmode=a,print\r\n[server]\r\nport=1",
    ],
    ["xts", 'data = "other.xml"\njobname = "offer"\nmode = ["print"]\n[variables]\nto = "Example, Inc."'],
  ])("of %s names the data, the PDF, variables and modes, and flags win", async (dialect, config) => {
    const files = {
      "layout.xml": showing(ALL, dialect),
      [`${dialect}.cfg`]: config,
      "other.xml": "<data>other</data>",
      "data.xml": "<data>usual</data>",
    };
    const plain = await run(files);
    expect([textIn(plain, "job/offer.pdf"), plain.warnings]).toEqual(["other|Example, Inc.|true", []]);
    const flagged = await run(files, "--data", "job/data.xml", "--var", "to=B", "--jobname", "second");
    expect(textIn(flagged, "job/second.pdf")).toBe("usual|B|true");
  });

  it.each([
    ["\nfilter=prepare.lua", 3, "companion script"],
    ["\nstartpage=many", 3, "whole number"],
    ["\ndumy=true", 0, 'Did you mean "dummy"'],
  ])("with %j gives a message at its line", async (config, code, words) => {
    const { exitCode, error, warnings } = await run({
      "layout.xml": showing("1"),
      "data.xml": "<data/>",
      "publisher.cfg": config,
    });
    const { message, hint, place } = error ?? warnings[0];
    expect([exitCode, `${message} ${hint}`, place.line]).toEqual([code, expect.stringContaining(words), 2]);
  });

  it.each(["data=../../outside.xml", "jobname=../outside", "extra-dir=../..\ndata=outside.xml"])(
    "with %j reaches nothing outside",
    async (config) => {
      const files = {
        "outside.xml": "<data>secret</data>",
        "a/b/layout.xml": showing("."),
        "a/b/data.xml": "<data/>",
        "a/b/publisher.cfg": config,
      };
      const { exitCode } = await bag(["layout.xml"], { folder: join(makeFolder(files), "a/b") });
      expect([2, 3]).toContain(exitCode);
    },
  );
});

it("data.xml is read unless --dummy is given, and is missed otherwise", async () => {
  const files = { "layout.xml": showing("concat('[', ., ']')") };
  expect(textIn(await run({ ...files, "data.xml": "<data>a</data>" }), "job/layout.pdf")).toBe("[a]");
  expect(textIn(await run(files, "--dummy"), "job/layout.pdf")).toBe("[]");
  expect((await run(files)).error.hint).toContain("--dummy");
});

it("--extra-dir finds a file in a subfolder by its bare name, and --cutmarks enlarges the sheet", async () => {
  const square =
    '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><text y="9" font-size="9">in</text></svg>';
  const layout = showing("'a'", "publisher", '<PlaceObject><Image file="mark.svg"/></PlaceObject>');
  const folder = join(makeFolder({ "shared/deep/mark.svg": square, "job/layout.xml": layout }), "job");
  const { pdf } = await bag(["layout.xml", "--dummy", "--extra-dir", "../shared", "--cutmarks", "-o", "out.pdf"], {
    folder,
  });
  expect(pdf.text()).toContain("in");
  expect(pdf.pageObject().get("MediaBox", 0).asNumber()).toBeLessThan(0);
});

it("a layout's flags are refused for other input", async () => {
  expect((await bag(["a.md", "--grid"], { files: { "a.md": "a" } })).stderr).toContain(
    "--grid applies to XML layouts only",
  );
});

it("the Node API and a batch give a layout their data", async () => {
  const source = showing("@name");
  expect(readPdf((await render({ source, type: "xml", data: { name: "A & B" } })).pdf).text()).toBe("A & B");
  const files = { "layout.xml": source, "rows.csv": "name\nfirst\nsecond" };
  const batch = await bag(["batch", "layout.xml", "--data", "rows.csv", "-o", "{name}.pdf", "--workers", "1"], {
    files,
  });
  expect(textIn(batch, "second.pdf")).toBe("second");
});

it("the server takes a Publisher client's files, with layout.js as the companion", async () => {
  const server = await startServer(makeFolder(), ["--workers", "1"]);
  const pdfOf = async (files, query = "") =>
    readPdf((await server.get(`/v0/pdf/${await server.publish(files, query)}`)).bytes).text();
  const program = (words) =>
    `const doc = frontend.new("a.pdf"); doc.new_page().output_at(9, 99, doc.format_paragraph(${words}, 99));`;
  try {
    const companion =
      'frontend.add_callback("page_init", "n", (doc, page) => page.output_at(9, 99, doc.format_paragraph("hook", 99)));';
    const files = { "layout.xml": showing(ALL), "data.xml": "<data>sent</data>", "layout.js": companion };
    expect((await pdfOf(files, "?vars=to%3DB&mode=print")).split("\n").sort()).toEqual(["hook", "sent|B|true"]);
    expect(await pdfOf({ "layout.xml": "<settings/>", "layout.js": program('"script"') })).toBe("script");
  } finally {
    await server.kill();
  }
});
