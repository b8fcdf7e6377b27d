import { cpSync, existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { bag, makeFolder } from "./support/run.ts";
import { hasTool, onPdf } from "./support/tools.ts";

const hasQpdf = hasTool("qpdf");

test.each(readdirSync("examples"))("the example %s builds without a warning, and has a picture", async (name) => {
  const folder = makeFolder();
  cpSync(join("examples", name), folder, { recursive: true });
  const entry = ["md", "html", "js"]
    .map((ending) => `${name}.${ending}`)
    .find((file) => existsSync(join(folder, file)));
  const result = await bag([entry, "-o", "out.pdf", "--log-format", "json"], { folder });
  // Chinese and Japanese come from installed fonts, which a machine may lack.
  expect(result.warnings.filter(({ message }) => !/U\+(30|[4-9][\dA-F]|FF)[\dA-F]{2}\b/.test(message))).toEqual([]);
  const { pdf } = result;
  expect(pdf.allWords().length).toBeGreaterThan(20);
  for (const word of pdf.allWords()) expect(word.x > 0 && word.right < pdf.size(word.page)[0], word.text).toBe(true);
  if (hasQpdf) expect(onPdf(pdf.bytes, "qpdf", "--check", "{}")).toContain("No syntax or stream encoding errors");
  expect(existsSync(join(folder, `${name}.png`))).toBe(true);
});

test("the invoice adds up its lines and taxes", async () => {
  const folder = makeFolder();
  cpSync("examples/invoice", folder, { recursive: true });
  const text = (await bag(["invoice.js", "-o", "out.pdf"], { folder })).pdf.text();
  for (const line of ["Net €8,175.40", "VAT at 9% on €5,775.00 €519.75", "Total €9,247.24"])
    expect(text).toContain(line);
});
