import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { FONTS, fontsOf } from "../support/fonts.ts";
import { bag, run } from "../support/run.ts";

const files = { "fonts/variable.ttf": readFileSync(FONTS.variableTtf) };

test("bag fonts lists the families whose names have the text", async () => {
  const { stdout } = await bag(["fonts", "crimson"]);
  expect(stdout).toMatch(/^Crimson Pro +bundled +Regular, Italic, .*Bold Italic\n/);
  expect(stdout).not.toContain("Source");
});

test("bag fonts --json has the faces of a font folder", async () => {
  const { stdout, folder } = await bag(["fonts", "vf", "--json", "--font-dir", "fonts"], { files });
  const face = { style: expect.stringContaining("wght 200–900"), file: `${folder}/fonts/variable.ttf`, index: 0 };
  expect(JSON.parse(stdout)[0]).toMatchObject({ name: "SourceCodeVF", origin: "folder", faces: [face] });
});

test("bag fonts shows axes and features", async () => {
  const args = ["fonts", "vf", "--font-dir", "fonts"];
  expect((await bag(args, { files })).stdout).toMatch(/wght 200–900\)\n {2}features: .*ss01 .*zero/);
  const [face] = JSON.parse((await bag([...args, "--json"], { files })).stdout)[0].faces;
  expect(face).toMatchObject({ axes: [{ tag: "wght", min: 200, max: 900 }], embedding: "subset" });
  expect(face.features).toContain("mark");
});

test("a missing font folder is an error", async () => {
  expect(await bag(["fonts", "--font-dir", "absent"])).toMatchObject({
    exitCode: 3,
    stderr: expect.stringContaining("absent"),
  });
});

test("a script finds the fonts of --font-dir by name", async () => {
  const source = `const doc = frontend.new("out.pdf");
    const box = doc.format_paragraph("text", 200, { font_family: "SourceCodeVF", font_weight: 600 });
    doc.new_page().output_at(50, 500, box);`;
  expect(fontsOf((await run(source, { files, args: ["--font-dir", "fonts"] })).pdf)[0]).toMatch(
    /^SourceCodeVF.*_600wght$/,
  );
});
