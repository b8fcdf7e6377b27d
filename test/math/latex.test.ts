import { expect, test } from "vitest";
import { newMacros, texToMathml } from "../../src/math/tex/parse.ts";
import { runMarkdown } from "../support/run.ts";
import { setTex } from "./support.ts";

const tex = String.raw;
const middle = ({ x, right }) => (x + right) / 2;

test("arrays take LaTeX's columns, spans and positions", async () => {
  const [inserts, repeated, spanned, top, pushed] = await setTex([
    tex`\begin{array}{r@{.}l} 1 & 2 \end{array}`,
    tex`\begin{array}{*{2}{r}>{\displaystyle}c} 1 & 2 & \frac34 \\ 555 & 6 \end{array}`,
    tex`\begin{array}{ccc} \multicolumn{2}{c}{1} & 2 \\ \cline{1-2} 3 & 4 & 5 \\ \cline{3-3} \end{array}`,
    tex`1 \begin{aligned}[t] 2 \\ 3 \end{aligned} \begin{array}[b]{c} 4 \\ 5 \end{array}`,
    tex`\begin{array}{l} \hfill 1 \\ 222 \end{array}`,
  ]);
  expect(inserts["."].x).toBeCloseTo(inserts[1].right, 1);
  expect(inserts[2].x).toBeCloseTo(inserts["."].right, 1);
  expect(repeated[1].right).toBeCloseTo(repeated[5].right, 1);
  expect(repeated[3].size).toBeCloseTo(20);
  expect(middle(spanned[1])).toBeCloseTo((spanned[3].x + spanned[4].right) / 2, 1);
  expect(spanned[2].x).toBeCloseTo(spanned[5].x, 1);
  expect(Object.keys(top).join("")).toBe("12345");
  for (const digit of [2, 5]) expect(top[digit].y).toBeCloseTo(top[1].y, 1);
  expect(pushed[1].right).toBeCloseTo(pushed[2].right, 1);
});

test("commands of the usual packages are set", async () => {
  const [crossed, fences, mixed, capitals, arrow] = await setTex([
    tex`\not\le \not\sim`,
    tex`\DeclarePairedDelimiter\ceil{\lceil}{\rceil} \ceil*{\frac12} \ceil{3}`,
    tex`\color{red!50} 1 \color{#ff8080} 2`,
    tex`\textsc{Ab}`,
    tex`1 \xrightleftharpoons{22222222} 3`,
  ]);
  expect(Object.keys(crossed)).toEqual(["≰", "≁"]);
  expect(Object.keys(fences).sort().join("")).toBe("123⌈⌉");
  expect(mixed[1].color).toEqual(mixed[2].color);
  expect(capitals.B.size).toBeLessThan(capitals.A.size);
  expect(Object.keys(arrow)).toEqual(expect.arrayContaining(["⇀", "↽"]));
});

test("subequations share a number, and intertext starts at the margin", async () => {
  const { pdf, warnings } = await runMarkdown(tex`\begin{subequations}\label{all}
\begin{align} 7 &= 8 \label{one} \\ \intertext{and so} 9 &= 0 \end{align}
\end{subequations}

See \eqref{all} and \eqref{one}: $\color{rde} x$ $\qty(x)$`);
  expect(pdf.text()).toMatch(/\(1a\)\sand so\s.*\s*\(1b\)\sSee \(1\) and \(1a\)/);
  expect(pdf.word("so").x).toBeLessThan(pdf.word("See").x + 30);
  expect(warnings.map(({ message }) => message)).toEqual([
    expect.stringContaining("Unknown colour rde"),
    expect.stringContaining("\\qty takes only braces"),
  ]);
});

test("MathML for tags holds the content of those commands, and none of their arguments", () => {
  const source = tex`\begin{array}[t]{c@{9}c} \multicolumn{2}{c}{x} \\ \cline{1-2} y \end{array}`;
  expect(texToMathml(source, true, newMacros()).replace(/<[^>]*>/g, "")).toBe("xy");
});
