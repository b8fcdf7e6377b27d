// Boxes and words stand where Chromium prints them. record.ts made expected.json.
import { expect, test } from "vitest";
import { bag, makeFolder } from "../../support/run.ts";
import { CASES } from "./cases/all.ts";
import EXPECTED from "./expected.json" with { type: "json" };
import { differences, FONT, measure, pageOf } from "./page.ts";

// One folder for all, so that the font is read once.
const folder = makeFolder({ "mono.ttf": FONT });

test.each(Object.keys(CASES))("%s", async (name) => {
  const { pdf } = await bag(["-", "--input-format", "html", "-o", "out.pdf"], { folder, stdin: pageOf(CASES[name]) });
  const found = differences(measure(pdf.bytes), EXPECTED[name]);
  expect(found, found.join("\n")).toEqual([]);
});
