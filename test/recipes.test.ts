// Each snippet of docs/recipes.md does what its heading says.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { run } from "./support/run.ts";

const size = (pdf, page) => pdf.size(page).map(Math.round);

const CHECKS = {
  "Sums carried over pages": (pdf) => {
    const [, carried] = /Carried forward (\S+)/.exec(pdf.text(0));
    expect(pdf.text(1)).toContain(`Invoice 42, continued\nItem Amount\nBrought forward ${carried}`);
    expect(pdf.text(pdf.pages - 1)).toMatch(/Total (1999\.00|2,274\.40)$/);
  },
  "A table that is too wide": (pdf) => {
    expect(pdf.text(pdf.pages - 1)).toMatch(/Shop.*(30026|South)$/);
    expect(Math.max(...pdf.allWords().map(({ right }) => right))).toBeLessThan(545);
  },
  "A page that is too wide": (pdf) => expect(pdf.word("screen").right).toBeCloseTo(539, 0),
  "Many letters in one file": (pdf) => expect(pdf.text().match(/\d of \d/g)).toEqual(["1 of 2", "2 of 2", "1 of 1"]),
  "The foot of the last page": (pdf) => {
    expect([pdf.word("slip").page, pdf.word("slip").y > 770]).toEqual([1, true]);
    expect(pdf.text(1)).not.toContain("turn");
  },
  "A receipt": (pdf) => expect([pdf.pages, size(pdf, 0)[0], size(pdf, 0)[1] < 60]).toEqual([1, 227, true]),
  "A header of any height": (pdf) => expect(pdf.word("letter").y - pdf.word("Exampleton").y).toBeGreaterThan(25),
  "Rich text in a flow": (pdf) => {
    expect([pdf.text().match(/Clause/g).length, pdf.word("January.").page]).toEqual([90, 0]);
    expect(pdf.pages).toBeGreaterThan(1);
  },
  "Text in a fixed box": (pdf) =>
    expect([pdf.text().match(/…|500/g), pdf.word("500").size < 10]).toEqual([["…", "500"], true]),
  "Outlined and invisible text": (pdf) => {
    expect(pdf.text()).toContain("Recognised text");
    expect(pdf.render().pixels.every((value, at) => at % 3 > 0 || value > 240)).toBe(true);
  },
  "Footnotes in columns, and floats": (pdf) => {
    const x = (name) => pdf.allWords().find(({ text }) => text.endsWith(name)).x;
    expect([x("Left.") < 100, x("Right.") > 295]).toEqual([true, true]);
  },
  "Arial, Times and Courier": (pdf) => expect(pdf.word("These").right - pdf.word("These").x).toBeCloseTo(27.8, 1),
  "Paper, rotation and the opening view": (pdf) =>
    expect([size(pdf, 0), size(pdf, 1), pdf.catalog().get("PageMode").asName()]).toEqual([
      [612, 792],
      [420, 595],
      "UseThumbs",
    ]),
  "Dates and gaps in data": (pdf) => expect(pdf.text()).toBe("1 March 2026"),
};

const recipes = readFileSync("docs/recipes.md", "utf8")
  .split("\n## ")
  .flatMap((section) =>
    [...section.matchAll(/^```(js|html)\n(.*?)^```$/gms)].map(([, type, source]) => [
      section.split("\n")[0],
      type,
      source,
    ]),
  );

test.each(recipes)("%s, in %s", async (heading, type, source) => CHECKS[heading]((await run(source, { type })).pdf));
