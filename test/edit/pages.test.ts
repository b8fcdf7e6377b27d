import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readXmp, violations } from "../standards/rules.ts";
import { list, outline, readStructure } from "../standards/structure.ts";
import { BLUE, GREEN, near, objectsWith, pdfOf, quadrantPdf, quadrantPng, RED } from "../support/images.ts";
import { run } from "../support/run.ts";
import {
  bookmarks,
  chapters,
  checked,
  edit,
  fieldValues,
  headings,
  htmlPdf,
  linkTargets,
  look,
  messages,
  perPage,
  withPdfjs,
} from "./support.ts";

const [a, b] = [await chapters("A", [[3], [1], [2]]), await chapters("B", [[2], [1]])];
const both = { "a.pdf": a, "b.pdf": b };

describe("merge", () => {
  test("keeps the links and bookmarks of every file, though their destinations have the same names", async () => {
    const result = await edit(["merge", "a.pdf", "b.pdf"], both);
    const pdf = checked(result.pdf);
    expect(headings(pdf)).toEqual(["A 1", "A 2", "A 3", "B 1", "B 2"]);
    expect(linkTargets(pdf)).toEqual([[3], [1], [2], [5], [4]]);
    expect(bookmarks(pdf)).toEqual(["A 1→1", "A 2→2", "A 3→3", "B 1→4", "B 2→5"]);
    const names = Object.keys(await withPdfjs(pdf.bytes, (document) => document.getDestinations()));
    expect(names).toEqual(expect.arrayContaining(["p1", "p1_2", "p3"]));
    expect(result.warnings).toEqual([]);
  });

  test("ranges of one file keep their links to each other, and --bookmarks names each file", async () => {
    const { pdf } = await edit(["merge", "a.pdf:1", "b.pdf", "a.pdf:2-last", "--bookmarks"], both);
    expect(linkTargets(pdf)).toEqual([[5], [3], [2], [1], [4]]);
    expect(bookmarks(pdf)).toEqual(["Sample→1(A 1→1,A 2→4,A 3→5)", "Sample→2(B 1→2,B 2→3)"]);
  });

  test("keeps labels, layers, attachments and fields, and numbers the names that clash", async () => {
    const source = (value) => `const doc = frontend.new("out.pdf");
      doc.page_labels = [{ page: 1, style: "lower-roman" }];
      doc.attach_file({ name: "data.txt", data: "${value}" }); doc.attach_file({ name: "same.txt", data: "same" });
      const layer = doc.new_layer("Notes", { visible: ${value === "one"} });
      doc.new_page().add_field(50, 700, { name: "who", value: "${value}" }).output_at(50, 600, layer.wrap(doc.format_paragraph("note", 99)));`;
    const files = {
      "1.pdf": (await run(source("one"))).pdf.bytes,
      "2.pdf": (await run(source("two"))).pdf.bytes,
      "b.pdf": b,
    };
    const pdf = checked((await edit(["merge", "1.pdf", "b.pdf", "2.pdf"], files)).pdf);
    expect(fieldValues(pdf)).toEqual({ who: "one", who_2: "two" });
    expect(perPage(pdf, (page) => pdf.document.loadPage(page).getLabel())).toEqual(["i", "2", "3", "i"]);
    expect([0, 1].map((at) => [pdf.document.getLayerName(at), pdf.document.isLayerVisible(at)]).sort()).toEqual([
      ["Notes (2)", false],
      ["Notes", true],
    ]);
    const attached = await withPdfjs(pdf.bytes, (document) => document.getAttachments());
    expect(Object.values(attached).map(({ filename, content }) => `${filename}: ${Buffer.from(content)}`)).toEqual([
      "data (2).txt: two",
      "data.txt: one",
      "same.txt: same",
    ]);
  });

  test("writes a picture that several files have once", async () => {
    const logo = `<img src="data:image/png;base64,${quadrantPng().toString("base64")}">`;
    const files = { "1.pdf": await htmlPdf(`${logo}One`), "2.pdf": await htmlPdf(`${logo}Two`) };
    const { pdf } = await edit(["merge", "1.pdf", "2.pdf", "1.pdf"], files);
    expect([objectsWith(pdf, "Subtype", "Image").length, pdf.text()]).toEqual([1, "One\nTwo\nOne"]);
    expect(pdf.render(2).at(30, 28)).toEqual(near(RED));
  });

  test.each(["PDF/A-3b,PDF/UA", "PDF/UA-2"])("of files in %s conforms, with the tags of each", async (format) => {
    const table = "<h1>T</h1><table><tr><th id=h>H<tr><td headers=h>D</table>";
    const files = {
      "1.pdf": await chapters("A", [[2], []], "--format", format),
      "2.pdf": await htmlPdf(table, "--format", format),
    };
    const result = await edit(["merge", "1.pdf", "2.pdf", "2.pdf"], files);
    expect([result.warnings, violations(result.pdf, format)]).toEqual([[], []]);
    expect(outline(result.pdf).replace(/Document|Part/g, "File")).toMatch(
      /^File\(.*H1\(A 1\).*H1\(A 2\).*\) File\(H1\(T\) Table.*\) File\(H1\(T\)/,
    );
  });

  test("with a file that does not conform, takes the claims away and says so", async () => {
    const result = await edit(["merge", "1.pdf", "b.pdf"], {
      "1.pdf": await htmlPdf("<p>One", "--format", "PDF/A-2b,PDF/UA"),
      "b.pdf": b,
    });
    const xmp = readXmp(result.pdf);
    expect(["pdfaid:part", "pdfuaid:part", "dc:title"].map(xmp.get)).toEqual([undefined, undefined, "Sample"]);
    expect(messages(result)).toEqual([
      "The result is no longer marked as PDF/UA-1: b.pdf is not PDF/UA-1",
      "The result is no longer marked as PDF/A-2b: b.pdf is not PDF/A-2b",
    ]);
  });

  test("of PDF/A-2u and PDF/A-3b is PDF/A-3b", async () => {
    const files = {
      "1.pdf": await htmlPdf("One", "--format", "PDF/A-2u"),
      "2.pdf": await htmlPdf("Two", "--format", "PDF/A-3b"),
    };
    expect(violations((await edit(["merge", "1.pdf", "2.pdf"], files)).pdf, "PDF/A-3b")).toEqual([]);
  });

  test("may replace an input, and leaves it alone if it fails", async () => {
    expect((await look(["merge", "a.pdf", "b.pdf", "-o", "a.pdf"], both)).readPdf("a.pdf").pages).toBe(5);
    const failed = await look(["merge", "a.pdf", "b.pdf", "-o", "a.pdf"], { ...both, "b.pdf": b.subarray(0, 900) });
    expect([failed.exitCode, failed.error.message, failed.read("a.pdf").equals(a)]).toEqual([
      3,
      expect.stringMatching(/^b.pdf is damaged/),
      true,
    ]);
  });
});

describe("pages", () => {
  test.each([
    ["3,1", "A 3,A 1"],
    ["last-1", "A 3,A 2,A 1"],
    ["odd,even", "A 1,A 3,A 2"],
    ["2-,-1,2", "A 2,A 3,A 1,A 2"],
  ])("%s", async (range, expected) => {
    expect(headings((await edit(["pages", "a.pdf", range], both)).pdf).join()).toBe(expected);
  });

  test("each copy of a page keeps its links", async () => {
    const result = await edit(["pages", "a.pdf", "1,1,2,3"], both);
    expect([linkTargets(result.pdf), result.warnings]).toEqual([[[4], [4], [1], [3]], []]);
  });

  test("a link to a page that is left out goes, with a warning", async () => {
    const result = await edit(["pages", "a.pdf", "1-2"], both);
    expect([linkTargets(result.pdf), bookmarks(result.pdf)]).toEqual([
      [[], [1]],
      ["A 1→1", "A 2→2"],
    ]);
    expect(messages(result)).toEqual([expect.stringContaining("lead to pages which are left out")]);
  });

  test("leaves nothing of other pages in the file, though all share their resources", async () => {
    const form = (text) => ["/Subtype/Form/BBox[0 0 9 9]/Resources<<>>", `% ${text}`];
    const page = (contents) => `<</Type/Page/Parent 2 0 R/Contents ${contents} 0 R>>`;
    const file = pdfOf([
      "<</Type/Catalog/Pages 2 0 R>>",
      "<</Type/Pages/Count 2/Kids[3 0 R 4 0 R]/MediaBox[0 0 9 9]/Resources<</XObject<</A 7 0 R/B 8 0 R>>>>>>",
      page(5),
      page(6),
      ["", "/A Do"],
      ["", "/B Do"],
      form("public"),
      form("secret"),
    ]);
    const { bytes } = (await edit(["pages", "in.pdf", "1"], { "in.pdf": file })).pdf;
    expect([bytes.includes("public"), bytes.includes("secret")]).toEqual([true, false]);
  });

  test("crops a page as it is shown after it is turned", async () => {
    const { pdf } = await edit(["pages", "in.pdf", "--rotate", "90:1", "--crop", "0,0,0,50"], {
      "in.pdf": quadrantPdf(),
    });
    expect([pdf.size(0), pdf.size(1)]).toEqual([
      [50, 200],
      [150, 100],
    ]);
    expect([pdf.render().at(25, 50), pdf.render().at(25, 150)]).toEqual([near(RED), near(GREEN)]);
  });

  test("tags follow the new order, and a claim goes if headings then skip a level", async () => {
    const files = {
      "in.pdf": await htmlPdf(
        "<h1>One</h1><section><h2>Two</h2></section><section><h1>Three</h1></section>",
        "--format",
        "PDF/UA",
      ),
    };
    const { pdf } = await edit(["pages", "in.pdf", "3,1"], files);
    expect([
      readStructure(pdf)
        .all("H1")
        .map(({ kids }) => kids[0].text),
      violations(pdf, "PDF/UA"),
    ]).toEqual([["Three", "One"], []]);
    expect(messages(await edit(["pages", "in.pdf", "2"], files))).toEqual([
      expect.stringContaining("no longer marked as PDF/UA-1: its headings"),
    ]);
  });

  test("n-up moves links, destinations and tags with their pages", async () => {
    const files = { "in.pdf": await chapters("A", [[3], [1], [2]], "--format", "PDF/UA") };
    const pdf = checked((await edit(["pages", "in.pdf", "--nup", "2x1", "--paper", "600pt 200pt"], files)).pdf);
    expect([linkTargets(pdf), bookmarks(pdf), violations(pdf, "PDF/UA")]).toEqual([
      [[2, 1], [1]],
      ["A 1→1", "A 2→1", "A 3→2"],
      [],
    ]);
    const words = pdf.words().filter(({ text }) => text === "to");
    expect(pdf.links().map(({ bounds }) => Math.round(bounds[0]))).toEqual(words.map(({ x }) => Math.round(x)));
    expect(words[1].x - words[0].x).toBeCloseTo(300);
    expect(
      list(pdf.catalog().get("Names", "Dests", "Names"))[3]
        .get(2)
        .asNumber(),
    ).toBeGreaterThan(300);
  });

  test("n-up turns the sheet for the largest pages, and shows a turned page upright", async () => {
    const { pdf } = await edit(["pages", "in.pdf", "1,1", "--nup", "2", "--paper", "200x200"], {
      "in.pdf": quadrantPdf({ page: "/Rotate 90" }),
    });
    expect([pdf.size(), pdf.render().at(20, 20), pdf.render().at(190, 20)]).toEqual([
      [200, 200],
      near(BLUE),
      near(RED),
    ]);
    expect((await edit(["pages", "a.pdf", "--nup", "2"], both)).pdf.size()).toEqual([200, 300]);
  });

  test("a booklet is in the order for folding, with blank pages at its end", async () => {
    const { pdf } = await edit(["merge", "a.pdf", "b.pdf"], both);
    const booklet = (await edit(["pages", "in.pdf", "--booklet"], { "in.pdf": pdf.bytes })).pdf;
    const sides = perPage(booklet, (page) =>
      booklet
        .words(page)
        .filter(({ text }) => /^\d$/.test(text))
        .map(({ text, x }) => (x < 300 ? `${text}|` : `|${text}`))
        .join(""),
    );
    expect([booklet.size(), sides]).toEqual([
      [600, 200],
      ["|1", "2|", "|3", "1||2"],
    ]);
  });

  test.each([
    [["4"], "a.pdf has no page 4"],
    [["1;2"], '"1;2" is not a range of pages'],
    [["--rotate", "45"], "steps of 90"],
    [["--crop", "200"], "leaves nothing of page 1"],
    [["--nup", "0x2"], "A sheet takes 1 to 400 pages"],
    [["--flatten"], "--flatten does not apply to bag pdf pages"],
  ])("refuses %j", async (args, message) => {
    const { exitCode, error, exists } = await edit(["pages", "a.pdf", ...args], both);
    expect([exitCode, error.message, exists("out.pdf")]).toEqual([2, expect.stringContaining(message), false]);
  });
});

describe("split", () => {
  test("by bookmarks names the parts, and links lead from one to another", async () => {
    const result = await look(["split", "in.pdf", "--bookmarks", "-o", "parts/{title}.pdf"], {
      "in.pdf": await chapters("a/b", [[2], []]),
    });
    expect(linkTargets(result.readPdf("parts/a_b 1.pdf"))).toEqual([
      [expect.stringMatching(/^file:a_b%202.pdf#.*p2$/)],
    ]);
  });

  test("and merge give back the same pages and link targets, under any names", async () => {
    const documents = fc.integer({ min: 2, max: 7 }).chain((count) => {
      const page = fc.integer({ min: 1, max: count });
      return fc.tuple(
        fc.array(fc.array(fc.tuple(page, fc.boolean()), { maxLength: 3 }), { minLength: count, maxLength: count }),
        fc.uniqueArray(page, { minLength: 1 }),
      );
    });
    const property = fc.asyncProperty(documents, async ([links, starts]) => {
      const pageRef = (number) => `${1 + 2 * number} 0 R`;
      const link = ([to, isNamed]) =>
        `<</Subtype/Link/Rect[0 0 9 9]${isNamed ? `/Dest/p${to}` : `/A<</S/GoTo/D[${pageRef(to)}/Fit]>>`}>>`;
      const numbers = links.map((_, at) => at + 1);
      const file = pdfOf([
        `<</Type/Catalog/Pages 2 0 R/Dests<<${numbers.map((number) => `/p${number}[${pageRef(number)}/Fit]`).join("")}>>>>`,
        `<</Type/Pages/Count ${links.length}/Kids[${numbers.map(pageRef).join(" ")}]/MediaBox[0 0 99 99]/Resources<</Font<</F<</Type/Font/Subtype/Type1/BaseFont/Helvetica>>>>>>>>`,
        ...links.flatMap((own, at) => [
          `<</Type/Page/Parent 2 0 R/Contents ${4 + 2 * at} 0 R/Annots[${own.map(link).join("")}]>>`,
          ["", `BT /F 9 Tf 9 9 Td (${at + 1}) Tj ET`],
        ]),
      ]);
      const split = await look(["split", "in.pdf", "--at", starts.join()], { "in.pdf": file });
      const parts = Array.from(new Set([1, ...starts]), (_, at) => [
        `renamed${at}.pdf`,
        split.read(`in-${at + 1}.pdf`),
      ]);
      const { pdf } = await edit(["merge", ...parts.map(([name]) => name)], Object.fromEntries(parts));
      expect([headings(pdf), linkTargets(pdf)]).toEqual([
        numbers.map(String),
        links.map((own) => own.map(([to]) => to)),
      ]);
    });
    await fc.assert(property, { seed: 5, numRuns: 15 });
  });
});
