import { describe, expect, test } from "vitest";
import { run } from "../support/run.ts";

const IMPORTS = ["watermark", "letterhead", "page-numbers", "grid"]
  .map((name) => `import ${name.replace("-", "_")} from "bag:plugins/${name}";`)
  .join("");
const PAGES = `const doc = frontend.new("out.pdf");
  for (let at = 0; at < 3; at++) doc.new_page({ width: 400, height: 400, margin: 50 }).shipout();`;
const decorate = async (calls, options?) => (await run(`${IMPORTS} ${calls}; ${PAGES}`, options)).pdf;
const texts = (pdf) => [0, 1, 2].map((page) => pdf.text(page));
const square = (color) =>
  `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1 1"><rect width="1" height="1" fill="${color}"/></svg>`;

describe("page_numbers", () => {
  test("centres a number in the bottom margin", async () => {
    const pdf = await decorate("page_numbers()");
    const { x, right, y } = pdf.word("2");
    expect(texts(pdf)).toEqual(["1", "2", "3"]);
    expect([Math.round((x + right) / 2), y > 370 && y < 385]).toEqual([200, true]);
  });

  test("knows the number of pages", async () => {
    const pdf = await decorate(`page_numbers({ format: "{page} of {pages}", pages: "rest", start: 5 })`);
    expect(texts(pdf)).toEqual(["", "6 of 7", "7 of 7"]);
  });

  test("goes to the outer edge, and a second call elsewhere adds to the first", async () => {
    const pdf = await decorate(
      `page_numbers({ align: "outside", position: "top", distance: 5 }); page_numbers({ format: (page) => "ABC"[page - 1] })`,
    );
    expect([Math.round(pdf.word("1").right), pdf.word("2").x, pdf.word("1").y < 17]).toEqual([350, 50, true]);
    expect(pdf.word("C").page).toBe(2);
  });
});

test("watermark lies faintly across the middle of the chosen pages", async () => {
  const pdf = await decorate(`watermark({ text: "I", opacity: 0.5, pages: "odd", style: { color: "red" } })`);
  const [red, green] = pdf.render(0).at(200, 200);
  expect([red, Math.abs(green - 128) < 4]).toEqual([255, true]);
  expect([pdf.render(0).at(240, 240)[1] < 200, pdf.render(0).at(280, 120)[1]]).toEqual([true, 255]);
  expect(texts(pdf)).toEqual(["I", "", "I"]);
});

test("letterhead puts logo and sender on the first page, and stationery and footer on all", async () => {
  const pdf = await decorate(
    `letterhead({ stationery: "paper.svg", logo: "logo.svg", sender: "Sender", footer: ["Left", "Right"] })`,
    {
      files: { "paper.svg": square("yellow"), "logo.svg": square("blue") },
    },
  );
  expect(texts(pdf)).toEqual(["Sender\nLeft Right", "Left Right", "Left Right"]);
  expect([pdf.render(0).at(60, 50), pdf.render(1).at(60, 50)]).toEqual([
    [0, 0, 255],
    [255, 255, 0],
  ]);
  expect(pdf.word("Sender").right).toBeCloseTo(350, 0);
});

test("grid draws squares and the text area", async () => {
  const { at } = (await decorate(`grid({ step: 40, major: 1, color: "blue" })`)).render(0, 4);
  expect([at(80, 20)[0] < 250, at(20, 20)[0], at(50, 100)[1] < 200]).toEqual([true, 255, true]);
});

test.each([
  ["html", "<p>One<p style='break-before: page'>Two"],
  ["md", "One\n\nTwo {.page-break}"],
])("all four work beside a file of type %s", async (type, source) => {
  const script = `${IMPORTS} watermark("COPY"); grid(); letterhead({ footer: "Footer" }); page_numbers({ format: "{page}/{pages}", position: "top" });`;
  const { pdf } = await run(source, { type, files: { "main.js": script } });
  expect(pdf.text(1).replace(/\s/g, "")).toMatch(/Footer.*Two.*COPY.*2\/2/);
});

test.each([
  [`watermark({ txt: "a" })`, /Did you mean "text"/],
  [`page_numbers({ align: "middle" })`, /align must be one of/],
  [`page_numbers({ style: { font_sise: 3 } })`, /font_sise/],
  [`grid({ step: 0 })`, /at least 1pt/],
  [`letterhead({ logo: "missing.png" })`, /missing\.png/],
  [`letterhead({ logo: "main.js" })`, /main\.js/],
])("%s is refused", async (call, message) => {
  expect((await run(`${IMPORTS} ${call}; ${PAGES}`)).error.message).toMatch(message);
});
