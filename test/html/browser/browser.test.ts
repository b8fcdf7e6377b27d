// Boxes and words stand where Chromium prints them. record.ts made expected.json.
import { expect, test } from "vitest";
import { runHtml } from "../../support/run.ts";
import { CASES } from "./cases/all.ts";
import EXPECTED from "./expected.json" with { type: "json" };
import { differences, FONT, measure, pageOf } from "./page.ts";

test.each(Object.keys(CASES))("%s", async (name) => {
  const { pdf } = await runHtml(pageOf(CASES[name]), { files: { "mono.ttf": FONT } });
  const found = differences(measure(pdf.bytes), EXPECTED[name]);
  expect(found, found.join("\n")).toEqual([]);
});
