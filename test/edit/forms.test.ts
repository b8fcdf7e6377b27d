import { describe, expect, test } from "vitest";
import { violations } from "../standards/rules.ts";
import { outline } from "../standards/structure.ts";
import { BLACK, near, pdfOf, WHITE } from "../support/images.ts";
import { readPdf } from "../support/pdf.ts";
import { mupdfText } from "../support/readers.ts";
import { bag, run, runHtml } from "../support/run.ts";
import { baked, checked, edit, fieldValues, htmlPdf, messages, widgets, withPdfjs } from "./support.ts";

const CONTROLS = `<style>@page { size: 400pt 400pt }</style><form action="https://example.com/order">
  <p><label>Name <input name=name value=Zoë required></label> <input name=address.zip maxlength=5 size=6 title=Zip>
  <p><textarea name=notes rows=3 aria-label=Notes>one\ntwo</textarea> <input name=fixed value=7 size=2 readonly title=Fixed>
  <p><label><input type=checkbox name=agree> Agree</label>
  <fieldset><legend>Size</legend><label><input type=radio name=size value=small checked> S</label> <label><input type=radio name=size value=groß> L</label></fieldset>
  <p><select name=land title=Land><option value=de>Germany<option value=fr selected>France</select>
  <select name=extras multiple size=3 title=Extras><option>Box<option selected>Card<option>Bow</select>
  <p><input type=signature name=sign title=Signature> <button name=send>Send</button></form>`;
const form = await htmlPdf(CONTROLS, "--forms");
const fill = (values, args = [], input = form) =>
  edit(["fill", "in.pdf", "--data", "values.json", ...args], {
    "in.pdf": input,
    "values.json": JSON.stringify(values),
  });
const pdfjsFields = ({ bytes }) => withPdfjs(bytes, async (document) => (await document.getPage(1)).getAnnotations());

describe("--forms", () => {
  test("makes a field of each control", async () => {
    const pdf = checked(readPdf(form));
    expect(widgets(pdf).map((widget) => `${widget.getName()} ${widget.getFieldType()}`)).toEqual([
      "name text",
      "address.zip text",
      "notes text",
      "fixed text",
      "agree checkbox",
      "size radiobutton",
      "size radiobutton",
      "land combobox",
      "extras listbox",
      "sign signature",
      "send button",
    ]);
    expect(await pdfjsFields(pdf)).toMatchObject([
      { fieldValue: "Zoë", alternativeText: "Name", required: true },
      { maxLen: 5 },
      { fieldValue: "one\ntwo", multiLine: true },
      { readOnly: true },
      { fieldValue: "Off" },
      { fieldValue: "small", buttonValue: "small" },
      { fieldValue: "small" },
      { fieldValue: ["fr"], options: [{ exportValue: "de", displayValue: "Germany" }, {}] },
      { fieldValue: ["Card"], multiSelect: true },
      {},
      { pushButton: true },
    ]);
  });

  test("shows each value once, in its field and not on the page", () => {
    const pdf = readPdf(form);
    expect(mupdfText(baked(pdf).document.saveToBuffer().asUint8Array()).match(/Zoë|France|Send/g)).toEqual([
      "Zoë",
      "France",
      "Send",
    ]);
  });

  test.each(["PDF/UA", "PDF/UA-2"])("tags the fields for %s, where they stand", async (format) => {
    const { pdf } = await runHtml(`<html lang=en><title>T</title>${CONTROLS}`, {
      args: ["--forms", "--format", format],
    });
    expect([violations(pdf, format), outline(pdf).match(/Form\(/g).length]).toEqual([[], 11]);
    expect(outline(pdf)).toMatch(/Name.*Form.*Agree.*Size/);
  });

  test("refuses a field without a label in PDF/UA", async () => {
    const { exitCode, stderr } = await runHtml("<html lang=en><title>T</title>\n<input name=a>", {
      args: ["--forms", "--format", "PDF/UA"],
    });
    expect([exitCode, stderr]).toEqual([5, expect.stringMatching(/has no description for screen readers.*"line":2/)]);
  });

  test("controls of one name keep their own values", async () => {
    const pdf = readPdf(
      await htmlPdf(
        "<input name=a value=1><input name=a value=2><input name=a.b value=3><input type=password value=secret>",
        "--forms",
      ),
    );
    expect(fieldValues(pdf)).toEqual({ a: "1", a_2: "2", "a_3.b": "3", text: "" });
  });
});

describe("a script", () => {
  test("places fields on a page and in a line, and one field in two places", async () => {
    const { pdf, warnings } = await run(`const doc = frontend.new("out.pdf");
      const code = doc.create_field({ name: "code", value: "123", max_length: 4, comb: true, width: 80 });
      const text = frontend.text(); text.append("Code ", code);
      doc.new_page({ width: 300, height: 200 }).output_at(10, 190, doc.format_paragraph(text, 200)).add_field(10, 100, { name: "ok", type: "checkbox", checked: true });
      doc.new_page({ width: 300, height: 200 }).output_at(100, 100, code);`);
    expect([warnings, widgets(pdf).map((widget) => widget.getName())]).toEqual([[], ["code", "ok", "code"]]);
    expect(
      baked(pdf)
        .chars(1)
        .map(({ x, right }) => Math.round((x + right) / 2)),
    ).toEqual([110, 130, 150]);
  });

  test("adds annotations, and a layer that shows but does not print", async () => {
    const { pdf } = await run(`const doc = frontend.new("out.pdf");
      const guide = doc.new_layer("Guide", { printable: false }).wrap(node.new("rule", { width: 20, height: 20 }));
      doc.new_page({ width: 99, height: 99 }).output_at(0, 99, guide).add_annotation(50, 50, { type: "note", text: "Hello" });`);
    const printed = pdf.document
      .loadPage(0)
      .toPixmap([1, 0, 0, 1, 0, 0], (await import("mupdf")).ColorSpace.DeviceRGB, false, true, "Print");
    expect([pdf.render().at(5, 5), [...printed.getPixels().subarray(0, 3)]]).toEqual([BLACK, WHITE]);
    expect(pdf.document.loadPage(0).getAnnotations()[0].getContents()).toBe("Hello");
  });

  test.each([
    ['{ name: "a", type: "checkbox", multiline: true }', 'takes no "multiline"'],
    ['{ name: "a", type: "choice", options: ["x"], value: "y" }', "not among the options"],
  ])("is refused %s", async (options, message) => {
    expect((await run(`frontend.new("out.pdf").create_field(${options})`)).error.message).toContain(message);
  });
});

describe("fill", () => {
  const values = {
    name: "Grüße שלום Привет",
    address: { zip: 12345 },
    notes: "مرحبا\nनमस्ते",
    agree: true,
    size: "groß",
    land: "Germany",
    extras: ["Box", "Bow"],
  };

  test("sets every kind of field, and shows the values in any script", async () => {
    const result = await fill(values);
    const pdf = checked(result.pdf);
    expect([result.warnings, fieldValues(pdf)]).toMatchObject([
      [],
      { name: values.name, "address.zip": "12345", notes: values.notes, agree: "Yes", size: "groß", land: "de" },
    ]);
    expect((await pdfjsFields(pdf))[8].fieldValue).toEqual(["Box", "Bow"]);
    const shown = baked(pdf);
    expect(shown.text()).toMatch(/Grüße ש ל ו ם Привет[\s\S]*12345[\s\S]*Germany/);
    expect(
      shown
        .chars()
        .map(({ font }) => font)
        .join(),
    ).toMatch(/Arabic.*Devanagari/);
    const middle = (widget) =>
      pdf
        .render(0, 2)
        .at((widget.getBounds()[0] + widget.getBounds()[2]) / 2, (widget.getBounds()[1] + widget.getBounds()[3]) / 2);
    expect(widgets(pdf).slice(5, 7).map(middle)).toEqual([WHITE, near(BLACK)]);
  });

  test("--flatten looks the same, and leaves only the signature field", async () => {
    const [live, flat] = [(await fill(values)).pdf, checked((await fill(values, ["--flatten"])).pdf)];
    expect([Object.keys(fieldValues(flat)), flat.text()]).toEqual([["sign"], baked(live).text()]);
  });

  test.each(["PDF/A-2b,PDF/UA", "PDF/UA-2"])("a form stays %s, filled and flattened", async (format) => {
    const input = await htmlPdf("<p><label>Name <input name=name></label>", "--forms", "--format", format);
    const [live, flat] = [await fill({ name: "Zoë" }, [], input), await fill({ name: "Zoë" }, ["--flatten"], input)];
    expect([live, flat].flatMap(({ pdf, warnings }) => [...warnings, ...violations(pdf, format)])).toEqual([]);
    expect(outline(flat.pdf)).toContain("Form(Zoë)");
  });

  test.each([
    [{ nmae: "x" }, 'there is no field "nmae"'],
    [{ "address.zip": "123456" }, "takes 5 characters, and its value has 6"],
    [{ land: "Spain" }, 'has no option "Spain"'],
    [{ size: "medium" }, 'has no option "medium"'],
    [{ agree: "perhaps" }, "neither true nor false"],
    [{ land: ["de", "fr"] }, "not several"],
    [{ name: 2 ** 70 }, "more digits than a number can hold"],
    [{ sign: "me" }, "takes no value"],
    [{ name: "long ".repeat(99) }, "does not fit, even in the smallest type"],
  ])("refuses %j", async (given, message) => {
    const { exitCode, error, exists } = await fill(given);
    expect([exitCode, error.message, exists("out.pdf")]).toEqual([2, expect.stringContaining(message), false]);
  });

  test("warns of chosen options that a list cannot show at once", async () => {
    const input = await htmlPdf("<select name=s multiple size=2><option>a<option>b<option>c</select>", "--forms");
    expect(messages(await fill({ s: ["a", "c"] }, [], input))).toEqual([expect.stringContaining("2 rows do not show")]);
  });

  test("a number in YAML stays as it is written", async () => {
    const files = { "in.pdf": form, "values.yaml": "name: 1.50\naddress: { zip: 01234 }\nagree: true" };
    const { pdf } = await edit(["fill", "in.pdf", "--data", "values.yaml"], files);
    expect(fieldValues(pdf)).toMatchObject({ name: "1.50", "address.zip": "01234", agree: "Yes" });
  });

  test("warns of a value that it makes smaller, which then lies within its field", async () => {
    const result = await fill({ name: "A name that is somewhat too long for it", fixed: 8 });
    expect(messages(result)).toEqual([
      expect.stringContaining('"fixed" is read-only'),
      expect.stringMatching(/"name" does not fit at 10pt, so it is set at/),
    ]);
    expect(baked(result.pdf).word("it").right).toBeLessThan(widgets(result.pdf)[0].getBounds()[2]);
  });

  test("takes another producer's form: long names, export values, a turned widget and XFA", async () => {
    const states = (on) => `/Subtype/Widget/Parent 6 0 R/F 4/AS/Off/AP<</N<</${on} 9 0 R>>>>`;
    const input = pdfOf([
      "<</Type/Catalog/Pages 2 0 R/AcroForm<</Fields[4 0 R 6 0 R]/XFA[]/DA(/Cour 0 Tf 1 0 0 rg)/Q 2>>>>",
      "<</Type/Pages/Kids[3 0 R]/Count 1>>",
      "<</Type/Page/Parent 2 0 R/MediaBox[0 0 100 200]/Rotate 90/Annots[5 0 R 7 0 R 8 0 R]>>",
      "<</T(top[0])/FT/Tx/Kids[5 0 R]>>",
      "<</Subtype/Widget/Parent 4 0 R/T(f1_01[0])/F 4/Rect[10 10 30 190]/MK<</R 90>>>>",
      "<</T(pay)/FT/Btn/Ff 32768/Opt[(cash)(card)]/Kids[7 0 R 8 0 R]>>",
      `<<${states(0)}/Rect[50 10 60 20]>>`,
      `<<${states(1)}/Rect[50 30 60 40]>>`,
      ["/BBox[0 0 10 10]", "0 0 10 10 re f"],
    ]);
    const { pdf } = await fill({ f1_01: "Amount", pay: "card" }, ["--flatten"], input);
    expect(pdf.words()).toMatchObject([
      { text: "Amount", font: expect.stringContaining("Cousine"), right: expect.closeTo(188, 0), color: [1, 0, 0] },
    ]);
    expect([pdf.render().at(15, 55), pdf.render().at(35, 55)]).toEqual([WHITE, BLACK]);
  });

  test("a merge with a form that has no appearances gives it some, so that no reader redraws the others", async () => {
    const bare = pdfOf([
      "<</Type/Catalog/Pages 2 0 R/AcroForm<</Fields[4 0 R]/NeedAppearances true>>>>",
      "<</Type/Pages/Kids[3 0 R]/Count 1>>",
      "<</Type/Page/Parent 2 0 R/MediaBox[0 0 99 99]/Annots[4 0 R]>>",
      "<</Subtype/Widget/FT/Tx/T(a)/V(4711)/F 4/Rect[9 9 90 29]>>",
    ]);
    const { pdf } = await edit(["merge", "bare.pdf", "form.pdf"], { "bare.pdf": bare, "form.pdf": form });
    const own = pdf.catalog().get("AcroForm");
    expect([own.get("NeedAppearances").isNull(), own.get("Fields", 0, "AP", "N").isStream()]).toEqual([true, true]);
    expect(baked(pdf).text(0)).toBe("4711");
  });

  test("bag batch fills one form for each record", async () => {
    const files = { "form.pdf": form, "rows.csv": "id,name,agree,extras\n1,Zoë,yes,Box;Bow\n2,Jürgen,no,\n" };
    const result = await bag(
      ["batch", "form.pdf", "--data", "rows.csv", "-o", "{id}.pdf", "--workers", "1", "--strict"],
      { files },
    );
    expect(["1.pdf", "2.pdf"].map((name) => fieldValues(result.readPdf(name)))).toMatchObject([
      { name: "Zoë", agree: "Yes" },
      { name: "Jürgen", agree: "Off" },
    ]);
  });
});
