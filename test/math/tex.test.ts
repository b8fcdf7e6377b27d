import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readFormula } from "../../src/math/tex/formula.ts";
import { newMacros, TexError } from "../../src/math/tex/parse.ts";
import { htmlOf } from "../markdown/support.ts";
import { run, runHtml, runMarkdown } from "../support/run.ts";
import { setTex } from "./support.ts";

const tex = String.raw;

test("layout follows TeX", async () => {
  const [spaced, scripts, fraction, limits, aligned, matrix] = await setTex([
    "a+b=-c",
    "x_i^{n^k}",
    tex`p\frac{a}{b}\tfrac{c}{d}`,
    tex`\sum_i^n x\int_a^b`,
    tex`\begin{align}aaa&=b\\c&<ddd\end{align}`,
    tex`\begin{matrix}a&b\\c&d\end{matrix}`,
  ]);
  const mu = 20 / 18;
  expect(spaced.b.x - spaced["+"].right).toBeCloseTo(4 * mu, 1);
  expect(spaced["−"].x - spaced["="].right).toBeCloseTo(5 * mu, 1);
  expect(spaced.c.x - spaced["−"].right).toBeCloseTo(0, 1);
  expect([scripts.x, scripts.n, scripts.k].map(({ size }) => Math.round(size))).toEqual([20, 14, 11]);
  expect(scripts.k.y < scripts.n.y && scripts.n.y < scripts.x.y && scripts.x.y < scripts.i.y).toBe(true);
  expect([fraction.a.size, fraction.c.size].map(Math.round)).toEqual([20, 14]);
  expect(fraction.a.y < fraction.c.y && fraction.p.y < fraction.d.y && fraction.d.y < fraction.b.y).toBe(true);
  expect(limits.n.x).toBeLessThan(limits["∑"].right);
  expect(limits.a.x).toBeLessThan(limits.b.x);
  expect(aligned["="].x).toBeCloseTo(aligned["<"].x, 1);
  expect(aligned["2"].y).toBeCloseTo(aligned.c.y, 1);
  expect(aligned["2"].right).toBeGreaterThan(520);
  expect([matrix.a.y, matrix.c.y]).toEqual([matrix.b.y, matrix.d.y]);
});

test("formulas break at operators, in a paragraph and in a display", async () => {
  const sum = Array(30).fill("xy").join("+");
  const { pdf, warnings } = await runMarkdown(`a $${sum}$ b\n\n\\newpage\n\n$$${sum}$$`);
  expect(warnings).toEqual([]);
  expect(pdf.lines(0)[0].text).toMatch(/\+$/);
  expect(pdf.lines(1)[1].text).toMatch(/^\+/);
  for (const { right } of pdf.allWords()) expect(right).toBeLessThan(490);
});

test("a display that cannot break warns if it is too wide", async () => {
  const wide = tex`\frac{${Array(30).fill("x").join("+")}}{2}`;
  const { warnings } = await runHtml(`<div style="width: 200pt"><math display="block" tex="${wide}"></math>`);
  expect(warnings).toMatchObject([{ message: expect.stringContaining("Overfull display") }]);
});

describe("in Markdown", () => {
  test.each([
    ["$x^*$ and $y^*$", ["x^*", "y^*"]],
    ["$5 and $10, or $1-$2", []],
    ["`$a$` \\$b$", []],
    ["$`a_1`$", ["a_1"]],
    [tex`\(a^2\) \[\frac12\]`, ["a^2", tex`\frac12`]],
    [tex`file\(s\) \[1\] \(see above\)`, []],
    ["$$\na\n=\n- b\n$$", ["a = - b"]],
    ["```math\na\n```", ["a"]],
    ["| $|a|$ | b |\n|-|-|\n| $\\|c\\|$ | $P(d|e)$ |", ["|a|", tex`\|c\|`, "P(d|e)"]],
    ["|a|b|\n|-|-|\n|5$|x$|", []],
    ["> $$\n> a\n> $$", ["a"]],
  ])("%j", (text, expected) => {
    const found = [...htmlOf(text).matchAll(/tex="([^"]*)"/g)];
    expect(found.map(([, formula]) => formula.replaceAll("&#10;", " ").trim())).toEqual(expected);
  });

  test("macros hold, labels get numbers, and a mistake is shown with its line and a caret", async () => {
    const text = tex`---
macros: { twice: "#1#1" }
---
\newcommand{\z}{7}

$$\twice\z$$ {#eq:a}

See @eq:a and \eqref{eq:a}.

$$
a +
b \frak{c} \nonsense
$$`;
    const { pdf, warnings } = await runMarkdown(text);
    expect(pdf.text()).toMatch(/77\s+\(1\)\sSee eq.\s1 and \(1\)/);
    expect(pdf.text()).toContain(tex`\nonsense`);
    expect(warnings).toMatchObject([{ place: { line: 12 }, hint: expect.stringMatching(/\\nonsense\n +\^/) }]);
  });
});

test("running heads and lists of figures spell out formulas and the numbers of equations", async () => {
  const { pdf } = await runMarkdown(tex`---
theme: book
lot: true
---
# On $\R^n$

$$a$$ {#eq:a}

| b |
|---|

: By @eq:a

\newpage

c`);
  expect(pdf.text()).toMatch(/1\.1\s+By eq\.\s1\.1[\s\S]*On ℝ\^n/);
});

test("HTML has TeX only on request", async () => {
  const text = tex`<p>\(\alpha\) $\beta$`;
  const textOf = async (head) => (await runHtml(head + text)).pdf.text().normalize("NFKC");
  expect(await textOf("")).toBe(tex`\(\alpha\) $\beta$`);
  expect(await textOf('<meta name="bag-math" content="tex dollars">')).toBe("α β");
});

test("a formula is tagged with its words and, in PDF/UA-2, its MathML", async () => {
  const text =
    '<html lang=en><title>T</title><p><math tex="x^2"></math> <math alttext="a half"><mfrac><mn>1</mn><mn>2</mn></mfrac></math>';
  const { pdf } = await runHtml(text, { args: ["--format", "PDF/UA-2"] });
  const objects = Array.from({ length: pdf.document.countObjects() - 1 }, (_, index) =>
    pdf.document.newIndirect(index + 1),
  );
  const formulas = objects.filter((object) => object.isDictionary() && String(object.get("S")) === "/Formula");
  expect(formulas.map((formula) => formula.get("Alt").asString())).toEqual(["x^2", "a half"]);
  const files = formulas.map((formula) => formula.get("AF", 0, "EF", "F").readStream().asString());
  expect(files).toEqual([expect.stringContaining("<msup>"), expect.stringContaining("<mfrac>")]);
});

test("frontend.math goes into a Text and a flow", async () => {
  const { pdf } = await run(tex`
    import { Flow } from "bag:flow";
    const doc = frontend.new("out.pdf");
    const flow = new Flow(doc);
    flow.add(frontend.text().append("So ", frontend.math("1+2"), " it is."));
    flow.add(frontend.math("\\frac34", { display: true, number: 9 }));
    flow.finish();`);
  expect(pdf.lines()[0].text).toBe("So 1 + 2 it is.");
  expect(pdf.word("3").y).toBeLessThan(pdf.word("(9)").y);
  const { error } = await run('import { math } from "bag:frontend"; math("\\frac{1}{");');
  expect(error.hint).toContain("String.raw");
});

test("any TeX is set, or refused as a mistake", async () => {
  const parts =
    tex`a 1 + = , ^ _ { } ' ( ) & \\ \frac \sqrt \left( \right. \middle| \hat \sum \limits \text{a} \over \! \not
    \begin{cases} \end{cases} \overbrace \xrightarrow \big| \color{red} \tag{1} \boxed \phantom \def\a{\a\a}\a
    \begin{array}[t]{@{}*2{c|}} \end{array} \multicolumn2{c}a \cline{1-9} \intertext{a} \hfill \begin{array}{r@{.}l}a&b\\\cline{2-5}c\end{array}`.split(
      /\s+/,
    );
  const isValid = (source) => {
    try {
      return !!readFormula(source, true, newMacros());
    } catch (error) {
      if (error instanceof TexError) return false;
      throw error;
    }
  };
  const sources = fc.array(fc.constantFrom(...parts), { maxLength: 6 }).map((list) => list.join(" "));
  const valid = fc.sample(sources, { seed: 1, numRuns: 600 }).filter(isValid);
  expect(valid.length).toBeGreaterThan(100);
  const { exitCode, stderr } = await runHtml(
    valid.map((source) => `<math display=block tex="${source}"></math>`).join(""),
  );
  expect(exitCode, stderr).toBe(0);
});
