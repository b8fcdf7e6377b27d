import { expect, it } from "vitest";
import { run } from "../support/run.ts";

it("glu's second spellings do what the first do", async () => {
  const source = `const glu = require("glu");
    const doc = frontend.new("out.pdf");
    const page = doc.new_page();
    const text = frontend.text({ fontstyle: "italic" }).append("one");
    text.settings.fontweight = 700;
    page.output_at(50, 700, doc.format_paragraph(text, 200, { fontsize: "20pt", fontfamily: doc.find_font_family("sans-serif") }));
    const table = frontend.table({ max_width: 200 });
    table.new_row().new_cell().append("two").append("three");
    page.output_at(50, 600, doc.build_table(table)[0]);
    const svg = doc.create_svg_node(frontend.parse_svg_string('<svg viewBox="0 0 2 1"/>'), glu.sp("4cm"));
    print(text.settings.font_weight, text.settings.fontstyle, glu.sp_to_unit(svg.height, "mm").toFixed(3), glu.factor);`;
  const { pdf, stdout } = await run(source);
  expect(stdout).toBe("700 italic 20.000 65536\n");
  expect(pdf.text()).toBe("one\ntwo\nthree");
  expect(pdf.words().slice(0, 1)).toMatchObject([
    { text: "one", size: 20, font: expect.stringContaining("SourceSans3-BoldItalic") },
  ]);
});
