import { expect, test } from "vitest";
import { EXAMPLES, isAboutCjk, runExample } from "../support/examples.ts";
import { violations } from "./rules.ts";

/** Between them, these two have every rule of PDF/A and PDF/UA. An e-invoice cannot be PDF 2.0. */
const cases = EXAMPLES.flatMap((name) =>
  ["PDF/A-3b,PDF/UA", ...(name === "e-invoice" ? [] : ["PDF/UA-2"])].map((format) => [name, format]),
);

test.each(cases)("the example %s conforms to %s", async (name, format) => {
  const result = await runExample(name, ["--format", format]);
  const errors = result.diagnostics
    .filter(({ level, kind }) => level === "error" && !kind)
    .map(({ message }) => message);
  // A machine without Chinese and Japanese fonts must refuse the document.
  expect(errors.filter((message) => !isAboutCjk(message))).toEqual([]);
  if (errors.length > 0) expect([result.exitCode, result.exists("out.pdf")]).toEqual([5, false]);
  else expect(violations(result.pdf, format)).toEqual([]);
});
