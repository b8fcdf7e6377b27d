import { describe, expect, it } from "vitest";
import { readPdf } from "../support/pdf.ts";
import { bag, run } from "../support/run.ts";

const TWO_DOCUMENTS = `print("printed");
  for (const name of ["first", "second"]) {
    const doc = frontend.new(name + ".pdf");
    doc.new_page().output_at(50, 700, doc.format_paragraph(name + " " + Math.random(), 400));
  }`;

describe("outputs", () => {
  it("-o takes the place of a script's first PDF only", async () => {
    const result = await run(TWO_DOCUMENTS, { args: ["-o", "new/folder/a.out"] });
    expect(result.readPdf("new/folder/a.out").text()).toMatch(/^first/);
    expect([result.exists("first.pdf"), result.exists("second.pdf")]).toEqual([false, true]);
  });

  it("-o - writes the PDF alone to standard output, but not to a terminal", async () => {
    const { stdoutBytes, stderr } = await run(TWO_DOCUMENTS, { args: ["-o", "-"] });
    expect([stdoutBytes.toString("latin1", 0, 5), stderr]).toEqual(["%PDF-", "printed\n"]);
    expect(readPdf(stdoutBytes).text()).toMatch(/^first/);
    expect((await run(TWO_DOCUMENTS, { args: ["-o", "-"], isTerminal: true })).exitCode).toBe(2);
  });

  it("are the same bytes under SOURCE_DATE_EPOCH", async () => {
    const bytes = async () =>
      (await run(TWO_DOCUMENTS, { env: { SOURCE_DATE_EPOCH: "1700000000" } })).read("first.pdf");
    expect((await bytes()).equals(await bytes())).toBe(true);
  });

  it("are summed up on a terminal", async () => {
    const { stderr } = await bag(["a.js"], { files: { "a.js": TWO_DOCUMENTS }, isTerminal: true });
    expect(stderr).toMatch(/first\.pdf, second\.pdf: 2 pages, \d+ kB, \d+\.\d\d s\n$/);
  });
});
