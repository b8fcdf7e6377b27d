import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { runExample } from "./support/examples.ts";

const cents = (text) => Math.round(100 * Number(text.replaceAll(",", "")));

test("the statement's sums are those of the rows on each page", async () => {
  const { pdf } = await runExample("statement");
  const records = readFileSync("examples/statement/statement.csv", "utf8").trim().split("\n").slice(1);
  const amounts = records.map((record) => cents(record.split(",").at(-1)));
  const footers = [];
  let [opening, total] = [0, [0, 0]];
  for (let page = 0; page < pdf.pages; page++) {
    const figures = pdf.words(page).filter(({ text }) => /^-?[\d,]+\.\d\d$/.test(text));
    const [paid, received] = ["Paid", "Received"].map(
      (name) => pdf.words(page).find(({ text }) => text === name).right,
    );
    const line = (label) => pdf.lines(page).find(({ text }) => text.startsWith(label));
    const on = (label) => figures.filter(({ y }) => Math.abs(y - line(label).y) < 1).map(({ text }) => cents(text));
    const start = line("Opening balance") ? "Opening balance" : "Brought forward";
    if (start === "Opening balance") {
      [opening, total] = [amounts.shift(), [0, 0]];
      expect(on(start)).toEqual([opening]);
    } else expect(on(start)).toEqual([...total, opening + total[1] - total[0]]);

    const rows = figures.filter(({ y }) => y > line(start).y + 1 && y < line("Total of this page").y - 1);
    const subtotal = [0, 0];
    for (const { text, right } of rows) {
      const column = [paid, received].findIndex((edge) => Math.abs(edge - right) < 1);
      if (column < 0) continue;
      expect(cents(text) * (column === 0 ? -1 : 1)).toBe(amounts.shift());
      subtotal[column] += cents(text);
    }
    total = total.map((sum, column) => sum + subtotal[column]);
    expect(on("Total of this page")).toEqual(subtotal);
    expect(on(line("Closing balance") ? "Closing balance" : "Carried forward")).toEqual([
      ...total,
      opening + total[1] - total[0],
    ]);
    footers.push(line("Page").text.slice(5) + (line("Closing balance") ? "." : ""));
  }
  expect(amounts).toEqual([]);
  expect(footers).toEqual(["1 of 4", "2 of 4", "3 of 4", "4 of 4.", "1 of 2", "2 of 2.", "1 of 1."]);
});
