import { cpSync, existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { bag, makeFolder } from "../support/run.ts";
import { violations } from "./rules.ts";

/** Between them, these two have every rule of PDF/A and PDF/UA. An e-invoice cannot be PDF 2.0. */
const cases = readdirSync("examples").flatMap((name) =>
  ["PDF/A-3b,PDF/UA", ...(name === "e-invoice" ? [] : ["PDF/UA-2"])].map((format) => [name, format]),
);

test.each(cases)("the example %s conforms to %s", async (name, format) => {
  const folder = makeFolder();
  cpSync(join("examples", name), folder, { recursive: true });
  const entry = ["md", "html", "js"]
    .map((ending) => `${name}.${ending}`)
    .find((file) => existsSync(join(folder, file)));
  const result = await bag([entry, "-o", "out.pdf", "--format", format, "--log-format", "json"], { folder });
  const errors = result.diagnostics
    .filter(({ level, kind }) => level === "error" && !kind)
    .map(({ message }) => message);
  // Chinese and Japanese come from installed fonts. A machine that lacks them must refuse the document.
  expect(errors.filter((message) => !/U\+(30|[4-9][\dA-F]|FF)[\dA-F]{2}\b/.test(message))).toEqual([]);
  if (errors.length > 0) expect([result.exitCode, result.exists("out.pdf")]).toEqual([5, false]);
  else expect(violations(result.pdf, format)).toEqual([]);
});
