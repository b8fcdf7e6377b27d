// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the strings are scripts with templates in them.
// The HTML mode as users run it: files, companion scripts and bag:html.
import { describe, expect, test } from "vitest";
import { MAX_DEPTH } from "../../src/html/input/nesting.ts";
import { printed, run, runHtml } from "../support/run.ts";
import { picture } from "./typeset.ts";

describe("input", () => {
  const page = (head = "") => `<!doctype html>${head}\r\n<p>Grüße für 5 €</p>`;
  const windows1252 = (text) => Buffer.from(text.replace("€", "\x80"), "latin1");

  test.each([
    ["UTF-8 with a BOM", Buffer.from(`\ufeff${page()}`)],
    ["UTF-16", Buffer.from(`\ufeff${page('<meta charset="utf-8">')}`, "utf16le")],
    ["Windows-1252, undeclared", windows1252(page())],
    [
      "ISO 8859-15, declared",
      Buffer.from(
        page('<meta http-equiv=Content-Type content="text/html; charset=ISO-8859-15">').replace("€", "\xa4"),
        "latin1",
      ),
    ],
    ["UTF-8 with an old declaration", Buffer.from(page('<meta charset="iso-8859-1">'))],
  ])("%s", async (_, bytes) => expect((await runHtml(bytes)).pdf.text()).toBe("Grüße für 5 €"));

  test("an old encoding that is not declared is detected", async () => {
    const text = "счет на оплату за поставку товаров и оказание услуг";
    const bytes = Buffer.from([...text].map((letter) => (letter === " " ? 0x20 : letter.charCodeAt(0) - 0x350)));
    expect((await runHtml(bytes, { args: ["--html"] })).stdout.trim()).toBe(text);
  });

  test("an empty file gives one blank page and a warning", async () => {
    const { pdf, warnings } = await runHtml("");
    expect([pdf.pages, warnings[0].message]).toEqual([1, "main.html is empty, so the PDF has one blank page"]);
  });

  test("links, imports and --css apply in order, against <base>", async () => {
    const files = {
      "site/a.css": '@import "b.css"; p::before { content: "a" }',
      "site/b.css": 'p::before { content: "x" } p::after { content: "b" } i::after { content: "x" }',
      "extra.css": 'i::after { content: "c" }',
    };
    const source =
      '<base href="site/"><link rel=stylesheet href=a.css><link rel=stylesheet href=gone.css media=print><p><i></i></p>';
    const { pdf, warnings } = await runHtml(source, { files, args: ["--css", "extra.css"] });
    expect(pdf.text()).toBe("acb");
    expect(warnings).toMatchObject([{ message: expect.stringContaining("gone.css") }]);
  });

  test("the title, metadata and language reach the PDF", async () => {
    const { pdf } = await runHtml(
      '<html lang=de><title> A\n (title) </title><meta name=Author content="Example Ltd"><svg><title>no</title></svg>',
    );
    expect([pdf.document.getMetaData("info:Title"), pdf.document.getMetaData("info:Author")]).toEqual([
      "A (title)",
      "Example Ltd",
    ]);
    expect(pdf.catalog().get("Lang").asString()).toBe("de");
  });

  test("a remote image that is not allowed becomes its alt text", async () => {
    const { pdf, warnings } = await runHtml('<img src="https://example.com/badge.png" alt="badge">');
    expect(pdf.text()).toBe("badge");
    expect(warnings).toMatchObject([{ hint: expect.stringContaining("--allow-net"), place: { line: 1 } }]);
  });

  test.each(["block", "inline-block", "grid", "flex", "inline"])(
    "display: %s nests up to the limit",
    async (display) => {
      const nested = (depth) =>
        `<style>div { display: ${display} }</style>${"<div>".repeat(depth)}a${"</div>".repeat(depth)}`;
      expect((await runHtml(nested(MAX_DEPTH - 2))).pdf.text()).toBe("a");
      const { exitCode, error } = await runHtml(nested(5000));
      expect([exitCode, error.message]).toEqual([4, `Elements are nested more than ${MAX_DEPTH} deep`]);
    },
  );
});

describe("the companion script", () => {
  test("gets each event once, though references take several passes", async () => {
    const script = `for (const event of ["document_start", "content_ready", "document_end"]) frontend.add_callback(event, "log", () => print(event));
      for (const event of ["page_init", "pre_shipout"]) frontend.add_callback(event, "log", (doc, page, number, info) => print(event, number, info.margin_left.pt, info.name));
      frontend.add_callback("post_element", "log", (element) => print(element.tag_name, element.id, element.classes.join(), element.text_content, element.width.pt));`;
    const source = `<style>@page { size: 200pt; margin: 50pt } body { margin: 0 } a::after { content: target-counter("#b", page) }</style>
      <p class="x y">One <a></a></p><p id=b style="page: back">Two</p>`;
    const { stdout } = await runHtml(source, { files: { "main.js": script } });
    expect(stdout.split("\n").map((line) => line.trim())).toEqual([
      "document_start",
      "content_ready",
      "page_init 1 50",
      "p  x,y One 100",
      "pre_shipout 1 50",
      "page_init 2 50 back",
      "p b  Two 100",
      "pre_shipout 2 50 back",
      "document_end",
      "",
    ]);
  });

  test("can give an element a background", async () => {
    const script = `frontend.add_callback("post_element", "tint", (element, doc) => {
      const image = doc.create_image_node(doc.load_imagefile(${JSON.stringify(picture(10, 10))}));
      image.width = element.width;
      image.height = element.height;
      element.set_background(image);
    });`;
    const source = `<style>@page { margin: 0 } body { margin: 10pt }</style><div style="width:50pt;height:30pt"></div>`;
    const page = (await runHtml(source, { files: { "main.js": script } })).pdf.render();
    expect([page.at(55, 35), page.at(65, 35)]).toEqual([
      [255, 0, 0],
      [255, 255, 255],
    ]);
  });
});

describe("bag:html", () => {
  const filled = (template) =>
    printed(`import { html, raw } from "bag:html"; const bad = '"><b a=\\'&'; print(String(${template}))`);

  test.each([
    ['html`<p title="${bad}">${bad}</p>`', '<p title="&quot;&gt;&lt;b a=&#39;&amp;">&quot;&gt;&lt;b a=&#39;&amp;</p>'],
    ["html`<p id=${'a b'} class=${''} lang=x>`", '<p id=a&#32;b class="" lang=x>'],
    ["html`<style>p { color: ${'red} *{x'} }</style>${'}'}`", "<style>p { color: red\\7d  *\\7b x }</style>}"],
    ["html`<p style=\"color: ${'red; top: 0'}\">`", '<p style="color: red\\3b  top: 0">'],
    [
      "html`<ul>${['<', 0].map((item) => html`<li>${item}`)}</ul>${raw('<br>')}${null}${false}`",
      "<ul><li>&lt;<li>0</ul><br>",
    ],
    ["html`<h${2} ${'hidden'}>${bag.sp('1in')}`", "<h2 hidden>72pt"],
  ])("%s", async (template, expected) => expect(await filled(template)).toBe(expected));

  test.each(["html`<p ${bad}>`", "html`${{}}`", "html('<p>')"])("%s is refused", async (template) => {
    await expect(filled(template)).rejects.toThrow("code 4");
  });

  test("render writes a PDF and tells its pages and headings", async () => {
    const { pdf, stdout } = await run(`import { html, render } from "bag:html";
      print(JSON.stringify(render(html\`<p>\${"<i>"}</p><h1 id=a>Two</h1>\`, "out.pdf", { css: "h1 { break-before: page }" })));`);
    expect([pdf.text(0), pdf.text(1)]).toEqual(["<i>", "Two"]);
    expect(JSON.parse(stdout)).toEqual({ pages: 2, headings: [{ level: 1, text: "Two", id: "a", page: 2 }] });
  });

  test("format gives a box to place", async () => {
    const { pdf, stdout } = await run(`import { format } from "bag:html";
      const doc = frontend.new("out.pdf");
      const box = format(doc, '<div style="text-align:right;line-height:20pt">a<fn>note</fn></div>', "100pt");
      print(box.width.pt, box.height.pt);
      doc.new_page().output_at("50pt", "500pt", box);`);
    expect(stdout).toBe("100 40\n");
    expect(Math.round(pdf.word("note").right)).toBe(150);
  });
});
