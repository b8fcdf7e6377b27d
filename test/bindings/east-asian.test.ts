import { expect, test } from "vitest";
import { run } from "../support/run.ts";

const script = (body) => `const doc = frontend.new("out.pdf"), page = doc.new_page();
  const put = (text, width, options) => page.output_at("1cm", "20cm", doc.format_paragraph(text, width, { font_family: "monospace", font_size: 10, ...options }));
  ${body}; page.shipout(); doc.finish();`;

test("a Text's ruby stands over it", async () => {
  const { pdf } = await run(script(`put(frontend.text().append(frontend.text({ ruby: "up" }).append("base")), "5cm")`));
  const [base, up] = [pdf.word("base"), pdf.word("up")];
  expect([up.x - base.x, up.size, up.y < base.y - 8]).toEqual([expect.closeTo(9, 1), 5, true]);
});

test("a script loads patterns, and warns of their lack only if it asks for hyphens", async () => {
  const put = (options = "") => `put("kolotoče", "40pt", { language: "cs", overflow_wrap: "anywhere", ${options} })`;
  const files = { "cs.tex": "\\patterns{o1t}" };
  const loaded = await run(script(`doc.load_hyphenation_patterns("cs", "cs.tex"); ${put()}`), { files });
  expect(loaded.pdf.text()).toBe("kolo-\ntoče");
  expect((await run(script(put()))).warnings).toEqual([]);
  expect((await run(script(put('hyphens: "auto"')))).warnings).toHaveLength(1);
});
