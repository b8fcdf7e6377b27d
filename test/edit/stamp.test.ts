import { describe, expect, test } from "vitest";
import { violations } from "../standards/rules.ts";
import { outline, readStructure } from "../standards/structure.ts";
import { BLACK, near, pdfOf, quadrantPdf, RED, WHITE } from "../support/images.ts";
import { run } from "../support/run.ts";
import {
  annotations,
  baked,
  chapters,
  checked,
  edit,
  fieldValues,
  htmlPdf,
  messages,
  perPage,
  widgets,
  withPdfjs,
} from "./support.ts";

const CORNER =
  '<style>@page { margin: 0 } body { margin: 0 }</style><div style="width: 20pt; height: 10pt; background: black"></div>';

describe("stamp", () => {
  test.each([0, 90, 180, 270])("is upright in the corner of a cropped page that is turned by %i", async (turn) => {
    const files = { "in.pdf": quadrantPdf({ page: `/Rotate ${turn}/CropBox[10 10 190 90]` }), "stamp.html": CORNER };
    const { at } = checked((await edit(["stamp", "in.pdf", "stamp.html"], files)).pdf).render();
    expect([at(2, 2), at(18, 8)]).toEqual([BLACK, BLACK]);
    expect([at(22, 8), at(8, 12)]).not.toContainEqual(BLACK);
  });

  test("is not moved by content that leaves its state open, and can lie under it", async () => {
    const files = {
      "in.pdf": quadrantPdf({ content: ["", "Q 1 0 0 rg 0 95 200 5 re f 2 0 0 2 50 0 cm q q"] }),
      "stamp.html": CORNER,
    };
    const [over, under] = [
      await edit(["stamp", "in.pdf", "stamp.html"], files),
      await edit(["stamp", "in.pdf", "stamp.html", "--under"], files),
    ];
    expect([over, under].map(({ pdf }) => [pdf.render().at(5, 2), pdf.render().at(5, 8)])).toEqual([
      [BLACK, BLACK],
      [RED, BLACK],
    ]);
  });

  test("of several pages goes on the chosen ones in turn, and repeats its last", async () => {
    const files = {
      "in.pdf": await chapters("A", [[], [], [], []]),
      "stamp.pdf": await htmlPdf("<br><br><br><br>first<section><br><br><br><br>rest</section>"),
    };
    const { pdf } = await edit(["stamp", "in.pdf", "stamp.pdf", "--pages", "2-"], files);
    expect(perPage(pdf, (page) => pdf.text(page))).toEqual(["A 1", "A 2\nfirst", "A 3\nrest", "A 4\nrest"]);
  });

  test("of HTML counts the pages of the file", async () => {
    const stamp =
      '<style>@page { margin: 20pt; @bottom-center { content: counter(page) " of " counter(pages) } }</style>';
    const { pdf } = await edit(["stamp", "in.pdf", "stamp.html"], {
      "in.pdf": quadrantPdf({ page: "/Rotate 90" }),
      "stamp.html": stamp,
    });
    expect(pdf.text()).toBe("1 of 2\nSecond\n2 of 2");
    expect([pdf.lines(0)[0].y > 180, pdf.lines(1)[1].y > 80]).toEqual([true, true]);
  });

  test("may be a script with data, faded", async () => {
    const script =
      'const doc = frontend.new("s.pdf"); doc.new_page({ width: 200, height: 100 }).output_at(0, 100, doc.format_paragraph(bag.vars.who, 99)).output_at(150, 20, node.new("rule", { width: 50, height: 20 }));';
    const { pdf } = await edit(["stamp", "in.pdf", "s.js", "--var", "who=Copy", "--opacity", "0.5"], {
      "in.pdf": quadrantPdf(),
      "s.js": script,
    });
    expect([pdf.lines(1).map(({ text }) => text), pdf.render(1).at(190, 90)]).toEqual([
      ["Second", "Copy"],
      near([127, 127, 127]),
    ]);
  });

  test("on a layer that does not print shows on screen only", async () => {
    const { pdf } = await edit(["stamp", "in.pdf", "stamp.html", "--layer", "Draft", "--no-print"], {
      "in.pdf": quadrantPdf(),
      "stamp.html": CORNER,
    });
    const groupsFor = (intent) =>
      withPdfjs(pdf.bytes, async (document) =>
        Object.values((await document.getOptionalContentConfig({ intent })).getGroups()).map(({ name, visible }) => [
          name,
          visible,
        ]),
      );
    expect([await groupsFor("display"), await groupsFor("print")]).toEqual([[["Draft", true]], [["Draft", false]]]);
    expect(pdf.render(1).at(5, 5)).toEqual(BLACK);
    pdf.document.setLayerVisible(0, false);
    expect(pdf.render(1).at(5, 5)).toEqual(WHITE);
  });

  test("keeps a file conforming: it is an artifact, and its links and fields are tagged", async () => {
    const format = "PDF/A-3b,PDF/UA";
    const files = {
      "in.pdf": await htmlPdf("<h1>Title</h1>", "--format", format),
      "stamp.html": '<a href="https://example.com/">Copy</a> <input name=n title=Name>',
    };
    const result = await edit(["stamp", "in.pdf", "stamp.html", "--forms"], files);
    expect([result.warnings, violations(result.pdf, format)]).toEqual([[], []]);
    expect([outline(result.pdf), readStructure(result.pdf).artifacts.trim()]).toEqual([
      "H1(Title) Form() Link()",
      "Copy",
    ]);
  });

  test("takes away a claim that the stamp does not bear out", async () => {
    const result = await edit(["stamp", "in.pdf", "stamp.pdf"], {
      "in.pdf": await htmlPdf("One", "--format", "PDF/A-2b"),
      "stamp.pdf": quadrantPdf(),
    });
    expect(messages(result)).toEqual(["The result is no longer marked as PDF/A-2b: stamp.pdf is not PDF/A-2b"]);
  });

  test("a script's boxes and fields stand upright on a turned page", async () => {
    const script = `import edit from "bag:edit";
      edit.open("in.pdf").stamp((doc, page, number) => {
        page.output_at(5, page.height, doc.format_paragraph("No. " + number, 90)).add_field(5, 50, { name: "f" + number, value: "Wide value", width: 90 });
      }).save("out.pdf");`;
    const { pdf } = await run(script, { files: { "in.pdf": quadrantPdf({ page: "/Rotate 270" }) } });
    expect([fieldValues(pdf), widgets(pdf)[0].getBounds()]).toEqual([
      { f1: "Wide value", f2: "Wide value" },
      [5, 150, 95, 168],
    ]);
    expect(
      baked(pdf)
        .lines(0)
        .map(({ text, x }) => [text, Math.floor(x)]),
    ).toEqual([
      ["No. 1", 5],
      ["Wide value", 7],
    ]);
  });
});

describe("annotate", () => {
  const annotate = async (list, input, files = {}) =>
    edit(["annotate", "in.pdf", "--data", "list.json"], {
      "in.pdf": input,
      "list.json": JSON.stringify(list),
      ...files,
    });

  test("highlights a phrase over two lines, and leaves its text readable", async () => {
    const { pdf } = await annotate(
      [{ type: "highlight", find: "two three", text: "Check", author: "Zoë" }],
      await htmlPdf("<p>one two<br>three four"),
    );
    const [highlight] = pdf.document.loadPage(0).getAnnotations();
    expect([highlight.getType(), highlight.getContents(), highlight.getAuthor()]).toEqual([
      "Highlight",
      "Check",
      "Zoë",
    ]);
    expect(highlight.getQuadPoints().map(([x]) => Math.round(x))).toEqual(
      ["two", "three"].map((word) => Math.round(pdf.word(word).x)),
    );
    const above = (word) => pdf.render().at(pdf.word(word).right - 2, pdf.word(word).y + 1.5);
    expect([above("two"), above("four")]).toEqual([near([255, 222, 51], 30), near(WHITE, 30)]);
  });

  test.each(["PDF/A-3b,PDF/UA", "PDF/UA-2"])("adds notes, stamps and files, and keeps %s", async (format) => {
    const list = [
      { type: "note", x: 9, y: 190, text: "A note" },
      { type: "stamp", x: "30mm", y: 100, text: "Geprüft" },
      { type: "attachment", x: 9, y: 50, file: "sums.csv" },
    ];
    const result = await annotate(list, await htmlPdf("<p>Text", "--format", format), { "sums.csv": "1,2" });
    const pdf = checked(result.pdf);
    expect([result.warnings, violations(pdf, format), baked(pdf).text()]).toEqual([[], [], "Text\nGeprüft"]);
    expect(annotations(pdf)[2].get("FS", "EF", "F").readStream().asString()).toBe("1,2");
  });

  test.each([
    [{ type: "highlight", find: "absent" }, 'The text "absent" is not in in.pdf'],
    [{ type: "square", x: 1, y: 1 }, "The square has no place"],
    [{ type: "note", x: 1, y: 1, colour: "red" }, 'unknown option "colour"'],
  ])("refuses %j", async (annotation, message) => {
    expect((await annotate([annotation], quadrantPdf())).error.message).toContain(message);
  });
});

test("an imported page shows the fields and annotations that lack an appearance", async () => {
  const form = pdfOf([
    "<</Type/Catalog/Pages 2 0 R/AcroForm<</Fields[4 0 R]/DA(/Helv 10 Tf 0 g)>>>>",
    "<</Type/Pages/Kids[3 0 R]/Count 1>>",
    "<</Type/Page/Parent 2 0 R/MediaBox[0 0 200 100]/Annots[4 0 R<</Subtype/Square/F 4/Rect[0 0 20 20]/IC[1 0 0]>><</Subtype/Square/Rect[40 0 60 20]/IC[1 0 0]>>]>>",
    "<</Subtype/Widget/FT/Tx/T(a)/V(4711 \\240)/F 4/Rect[50 50 150 70]>>",
  ]);
  const script =
    'const doc = frontend.new("out.pdf"); doc.new_page({ width: 200, height: 100 }).output_at(0, 100, doc.create_image_node("form.pdf"));';
  const { pdf } = await run(script, { files: { "form.pdf": form } });
  expect([pdf.text(), pdf.render().at(10, 90), pdf.render().at(50, 90)]).toEqual(["4711 €", RED, WHITE]);
});
