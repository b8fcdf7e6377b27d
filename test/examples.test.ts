import { expect, test } from "vitest";
import { EXAMPLES, isAboutCjk, runExample } from "./support/examples.ts";
import { hasTool, onPdf } from "./support/tools.ts";

const hasQpdf = hasTool("qpdf");

test.each(EXAMPLES)("the example %s builds without a warning, and has a picture", async (name) => {
  const result = await runExample(name);
  expect(result.warnings.filter(({ message }) => !isAboutCjk(message))).toEqual([]);
  const { pdf } = result;
  expect(pdf.allWords().length).toBeGreaterThan(20);
  for (const word of pdf.allWords()) expect(word.x > 0 && word.right < pdf.size(word.page)[0], word.text).toBe(true);
  if (hasQpdf) expect(onPdf(pdf.bytes, "qpdf", "--check", "{}")).toContain("No syntax or stream encoding errors");
  expect(result.exists(`${name}.png`)).toBe(true);
});

test("the invoice adds up its lines and taxes", async () => {
  const text = (await runExample("invoice")).pdf.text();
  for (const line of ["Net €8,175.40", "VAT at 9% on €5,775.00 €519.75", "Total €9,247.24"])
    expect(text).toContain(line);
});
