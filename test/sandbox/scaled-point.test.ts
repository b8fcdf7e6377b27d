import { describe, expect, it } from "vitest";
import { printed, run } from "../support/run.ts";

const SETUP = 'const a = bag.sp(72), b = bag.sp("0.5in");';

describe("ScaledPoint", () => {
  it("has the operators of the contract", async () => {
    const table = {
      "a + b": "108pt",
      'a - "1pc"': "60pt",
      '"8px" + a': "78pt",
      "a + 72": "144pt",
      "100 - a": "28pt",
      "-a": "-72pt",
      "a * 2": "144pt",
      "2 * a": "144pt",
      "a / 2": "36pt",
      '("210mm" - 2 * bag.sp("2cm")).to_mm()': "170",
      "a % 50": "22pt",
      "a / b": "2",
      'a / "1in"': "1",
      'bag.sp("10cm") / bag.sp("2cm")': "5",
      '[a < "3cm", a <= b, a > 71, b >= a, a < Infinity].join()': "true,false,true,false,true",
      '[bag.sp("5cm") == "50mm", a != 72, a == "wide", a == null].join()': "true,false,false,false",
      "[a === bag.sp(72), a !== b, a === 72].join()": "true,true,false",
      '"width: " + a': "width: 72pt",
      'a + " " + b': "72pt 36pt",
      "`${a}`": "72pt",
      "Math.max(a, b)": "72",
      "[a.pt, a.sp, a.to_pt(), a.to_mm(), a.to_cm(), a.to_in()].join()": "72,4718592,72,25.4,2.54,1",
      "a.add(b).sub(8).mul(2).div(4).neg()": "-50pt",
      '[a.compare(b), b.compare("1in"), a.equals(72)].join()': "1,-1,true",
      '[bag.max(b, "1in", 3), bag.min(a, b), bag.sp_from_pt(2), bag.sp_to_pt("1pc")].join()': "72pt,36pt,2pt,12",
      '[frontend.sp(3), frontend.sp_string("1 IN")].join()': "3pt,72pt",
      'bag.sp(JSON.parse(JSON.stringify(bag.sp("1cm")))) === bag.sp("1cm")': "true",
    };
    const lines = await printed(
      SETUP +
        Object.keys(table)
          .map((code) => `print(${code});`)
          .join("\n"),
    );
    expect(lines.split("\n")).toEqual(Object.values(table));
  });

  it("works in compound assignments, also to a variable that began as a number", async () => {
    const source = `${SETUP}
      class Box { #w = a; static all = [a]; grow() { this.#w += "1pc"; Box.all[0] /= 2; return this.#w; } }
      let y = 0, z = 0; y += a; z = y * 2; z -= 4;
      const o = { x: a }; o.x *= 2; o["x"] %= 100;
      globalThis.g = a; function other() { let g = 1; return g + 1; }
      print(new Box().grow(), Box.all[0], y, z, o.x, g + 1, other());`;
    expect(await printed(source)).toBe("84pt 36pt 72pt 140pt 44pt 73pt 2");
  });

  it.each([
    ["a * b", "Cannot multiply 72pt by 36pt", 9],
    ['a - "wide"', 'Expected a dimension, got "wide"', 9],
    ["a / 0", "Cannot divide 72pt by zero", 9],
    ["a + undefined", "Expected a dimension, got undefined", 9],
    ["a * 1e30", "too large", 9],
    ["a.points", 'ScaledPoint has no "points"', 8],
  ])("refuses %s at the user's line and column", async (code, message, column) => {
    const { error, exitCode } = await run(`${SETUP}\nprint(${code});`);
    expect(error.message).toContain(message);
    expect([exitCode, error.place]).toEqual([4, { file: "main.js", line: 2, column }]);
  });
});
