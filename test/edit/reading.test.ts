import { decode } from "fast-png";
import { describe, expect, test } from "vitest";
import { readXmp, violations } from "../standards/rules.ts";
import { BLUE, near, quadrantPdf, RED } from "../support/images.ts";
import { readPdf } from "../support/pdf.ts";
import { run, runHtml } from "../support/run.ts";
import { chapters, edit, htmlPdf, look, messages, withPdfjs } from "./support.ts";

const json = async (argv, input) =>
  JSON.parse((await look([argv[0], "in.pdf", "--json", ...argv.slice(1)], { "in.pdf": input })).stdout);

function picture(bytes) {
  const { width, height, data, channels } = decode(bytes);
  return { size: [width, height], at: (x, y) => [...data.subarray(channels * (y * width + x)).subarray(0, 3)] };
}

test("info gives metadata, pages, bookmarks, fields, fonts and tags", async () => {
  const input = await htmlPdf(
    '<h1>Größe</h1><p><a href="#b">on</a><section><h2 id=b>Part</h2><input name=a value=1 title=A></section>',
    "--forms",
    "--format",
    "PDF/UA",
  );
  const info = await json(["info"], input);
  expect(info).toMatchObject({
    metadata: { title: "Sample", language: "en" },
    standards: ["PDF/UA-1"],
    encryption: null,
    pages: [{ width: 300, height: 200, links: [{ page: 2 }] }, { page: 2 }],
    bookmarks: [{ title: "Größe", page: 1, children: [{ title: "Part", page: 2 }] }],
    fields: [{ name: "a", type: "text", value: "1", label: "A", widgets: [{ page: 2 }] }],
    fonts: expect.arrayContaining([expect.objectContaining({ name: "CrimsonPro-Bold", embedded: true })]),
  });
  expect(info.tags[0].children[0]).toEqual({ role: "H1", page: 1, children: [] });
  expect((await look(["info", "-"], {}, { stdin: input })).stdout).toMatch(/^Title: +Sample\n[\s\S]*^ {4}Part {2}2\n/m);
});

test("text gives lines, and each word where MuPDF has it, also on a turned page", async () => {
  const input = await htmlPdf("<p>Grüße first<br>שלום עולם<section>second</section>");
  expect((await look(["text", "in.pdf"], { "in.pdf": input })).stdout).toBe("Grüße first\nשלום עולם\n\fsecond\n");
  const [{ words }] = await json(["text", "--pages", "1"], input);
  const theirs = readPdf(input).word("first");
  expect(words[1]).toMatchObject({
    text: "first",
    x: expect.closeTo(theirs.x, 0),
    size: theirs.size,
    font: "CrimsonPro-Regular",
  });
  expect(200 - theirs.y).toSatisfy((baseline) => baseline < words[1].y && baseline > words[1].y - words[1].height);
  const [turned] = await json(
    ["text"],
    (await edit(["pages", "in.pdf", "1", "--rotate", "90"], { "in.pdf": input })).pdf.bytes,
  );
  expect(turned.words.find(({ text }) => text === "first").y).toBeCloseTo(300 - theirs.x, 0);
});

describe("attachments", () => {
  const holding = async (...names) =>
    (
      await run(
        `const doc = frontend.new("out.pdf"); doc.new_page(); for (const name of ${JSON.stringify(names)}) doc.attach_file({ name, data: "<" + name + "/>" });`,
      )
    ).pdf.bytes;

  test("an e-invoice's XML goes to standard output", async () => {
    const files = { "in.pdf": await holding("terms.txt", "factur-x.xml"), "plain.pdf": quadrantPdf() };
    expect((await look(["attachments", "in.pdf", "--invoice"], files)).stdout).toBe("<factur-x.xml/>");
    expect((await look(["attachments", "plain.pdf", "--invoice"], files)).error.message).toBe(
      "plain.pdf is not an e-invoice",
    );
  });

  test("all go into a folder, whatever their names say", async () => {
    const result = await look(["attachments", "in.pdf", "-o", "out"], {
      "in.pdf": await holding("../up.txt", "UP.txt", ".hidden"),
    });
    expect(["out/up.txt", "out/UP (2).txt", "out/_hidden", "up.txt"].map(result.exists)).toEqual([
      true,
      true,
      true,
      false,
    ]);
  });

  test("none replaces a file of the user's", async () => {
    const result = await look(["attachments", "in.pdf", "-o", "."], {
      "in.pdf": await holding("a.txt"),
      "a.txt": "mine",
    });
    expect([result.exitCode, String(result.read("a.txt"))]).toEqual([3, "mine"]);
  });

  test("attach keeps PDF/A-3, and takes the claim of PDF/A-2 away", async () => {
    const attach = async (format) =>
      edit(["attach", "in.pdf", "a.csv"], { "in.pdf": await htmlPdf("a", "--format", format), "a.csv": "1,2" });
    const { pdf } = await attach("PDF/A-3b");
    const attached = await withPdfjs(pdf.bytes, (document) => document.getAttachments());
    expect([violations(pdf, "PDF/A-3b"), Buffer.from(attached["a.csv"].content).toString()]).toEqual([[], "1,2"]);
    expect(messages(await attach("PDF/A-2b"))).toEqual([expect.stringContaining("no longer marked as PDF/A-2b")]);
  });
});

test("set changes the information dictionary and the XMP alike", async () => {
  const title = "<Größe> & (more)";
  const { pdf } = await edit(["set", "in.pdf", "--title", title, "--author", "A", "--language", "de"], {
    "in.pdf": await htmlPdf("a", "--format", "PDF/A-2b,PDF/UA"),
  });
  expect([
    pdf.document.getMetaData("info:Title"),
    readXmp(pdf).get("dc:title"),
    pdf.catalog().get("Lang").asString(),
  ]).toEqual([title, title, "de"]);
  expect(violations(pdf, "PDF/A-2b,PDF/UA")).toEqual([]);
});

describe("pictures", () => {
  test("render makes one for each chosen page, at the resolution", async () => {
    const result = await look(["render", "in.pdf", "--dpi", "144"], { "in.pdf": quadrantPdf({ page: "/Rotate 90" }) });
    const { size, at } = picture(result.read("in-1.png"));
    expect([size, at(50, 50), at(150, 50), picture(result.read("in-2.png")).size]).toEqual([
      [200, 400],
      near(BLUE),
      near(RED),
      [400, 200],
    ]);
  });

  test("-o page.png on any run makes no PDF, and shows fields", async () => {
    const html =
      "<style>@page { size: 30pt; margin: 0 } * { margin: 0; display: block } head { display: none }</style><input type=radio checked style='width: 30pt; height: 30pt; color: red'>";
    const result = await runHtml(html, { args: ["--forms", "-o", "page.png", "--dpi", "72"] });
    expect([picture(result.read("page.png")).at(15, 15), result.exists("main.pdf")]).toEqual([RED, false]);
  });

  test("one page keeps the name that was given", async () => {
    const result = await look(["render", "in.pdf", "--pages", "2", "-o", "second.png"], {
      "in.pdf": await chapters("A", [[], []]),
    });
    expect(picture(result.read("second.png")).size).toEqual([625, 417]);
  });

  test("too many pixels are refused", async () => {
    const { exitCode, error } = await look(["render", "in.pdf", "--dpi", "99999"], { "in.pdf": quadrantPdf() });
    expect([exitCode, error.message]).toEqual([4, "At 99999 dpi, page 1 of in.pdf has over 200 million pixels"]);
  });
});
