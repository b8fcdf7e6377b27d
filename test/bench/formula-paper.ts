// A paper of formulas that all differ, as Markdown, as HTML with MathML, and for Typst.
import temml from "temml";

/**
 * In TeX and for Typst. `#a` to `#c` are letters, `#g` and `#h` Greek ones, `#A` is a capital, and `#1` and `#2` are numbers.
 */
const INLINE = [
  ["#a_{#b+#1} \\le #c^#2", "#a_(#b+#1) <= #c^#2"],
  ["#a(#b) = #1#c + #g", "#a(#b) = #1 #c + #g"],
  ["#a \\in \\mathbb{R}^{#1 \\times #b}", "#a in RR^(#1 times #b)"],
  ["O(#a^#2 \\log #b_#c)", "O(#a^#2 log #b_#c)"],
  ["\\frac{#a+#1}{#b-#c}", "(#a+#1)/(#b-#c)"],
  ["\\|#a - #b\\|_#2 < #g", "norm(#a - #b)_#2 < #g"],
  ["\\hat{#g}_#a = #1.#2", "hat(#g)_#a = #1.#2"],
  ["\\sqrt{#a^2 + #1#b}", "sqrt(#a^2 + #1 #b)"],
  ["#a_1, \\dots, #a_{#b} \\in #A_{#1}", "#a_1, dots, #a_#b in #A_#1"],
  ["P(#A \\mid #a = #1) \\approx #g", "P(#A | #a = #1) approx #g"],
];

const DISPLAYED = [
  [
    "\\sum_{#a=1}^{#1} \\frac{#g_#a}{#a^#2} = \\int_0^\\infty e^{-#h #b}\\,d#b",
    "sum_(#a=1)^#1 #g_#a/#a^#2 = integral_0^oo e^(-#h #b) thin d #b",
  ],
  ["#a = \\frac{-#b \\pm \\sqrt{#b^2 - #1#c}}{#2#g}", "#a = (-#b plus.minus sqrt(#b^2 - #1 #c))/(#2 #g)"],
  [
    "\\lim_{#a \\to \\infty} \\left(1 + \\frac{#g}{#1#a}\\right)^{#a} = e^{#b}",
    "lim_(#a -> oo) (1 + #g/(#1 #a))^#a = e^#b",
  ],
  ["#A = \\begin{pmatrix} #a & #1 \\\\ -#b & #g_#c \\end{pmatrix}", "#A = mat(#a, #1; -#b, #g_#c)"],
  [
    "\\frac{\\partial #a}{\\partial #b} + #g \\nabla \\cdot \\mathbf{#c} = #1 \\sin #h",
    "(partial #a)/(partial #b) + #g nabla dot upright(bold(#c)) = #1 sin #h",
  ],
  [
    "#a(#b) = \\begin{cases} #g #b & \\text{if } #b > #1 \\\\ 0 & \\text{otherwise} \\end{cases}",
    '#a(#b) = cases(#g #b & "if " #b > #1, 0 & "otherwise")',
  ],
  [
    "\\begin{aligned} #a &= (#b + #1)^2 \\\\ &\\le #2#b^2 + #g_#c \\end{aligned}",
    "#a &= (#b + #1)^2 \\ &<= #2 #b^2 + #g_#c",
  ],
  [
    "\\mathcal{L}(#g) = -\\prod_{#a=1}^{#1} \\exp\\left[#b_#a - \\bar{#c}\\right]",
    "cal(L)(#g) = -product_(#a=1)^#1 exp[#b_#a - macron(#c)]",
  ],
];

const GREEK = "alpha beta gamma delta lambda mu nu rho sigma tau theta omega".split(" ");
/** `%` is a formula in the line, and `@` a display. */
const PARAGRAPH = "We know that % holds, and so % is bounded wherever % is true. Hence\n@\nand therefore also\n@\n";
const PER_PARAGRAPH = 5;

interface Formula {
  readonly tex: string;
  readonly typst: string;
}

function formulaMaker(): (kinds: string[][]) => Formula {
  const seen = new Set<string>();
  let seed = 1;
  const below = (limit: number): number => {
    seed = (seed * 48_271) % 2_147_483_647;
    return seed % limit;
  };
  const pick = (choices: string | string[]): string => choices[below(choices.length)];
  return function make(kinds) {
    const [a, b, c] = ["fijkmn", "pqrstu", "vwxyz"].map(pick);
    const values = { a, b, c, A: pick("ABCMSTX"), g: pick(GREEK), h: pick(GREEK), 1: 2 + below(998), 2: 2 + below(8) };
    const [tex, typst] = kinds[below(kinds.length)].map((kind, language) =>
      kind.replace(/#(\w)/g, (_, key) => (language === 0 && /[gh]/.test(key) ? `\\${values[key]} ` : values[key])),
    );
    if (seen.has(tex)) return make(kinds);
    seen.add(tex);
    return { tex: tex.replace(/ +(?=[_^} ]|$)/g, ""), typst };
  };
}

const WRITERS: Record<string, (formula: Formula, isDisplay: boolean) => string> = {
  md: ({ tex }, isDisplay) => (isDisplay ? `$$${tex}$$` : `$${tex}$`),
  html: ({ tex }, displayMode) => temml.renderToString(tex, { displayMode, throwOnError: true }),
  typ: ({ typst }, isDisplay) => (isDisplay ? `$ ${typst} $` : `$${typst}$`),
};

/** Both set the page, the fonts and the paragraphs as the default theme of Markdown does. */
const HTML_HEAD = `<!doctype html><html lang="en"><style>
@page { size: A4; margin: 7.7% 18.5% 9.4%; @bottom-center { content: counter(page) } }
body { margin: 0; font: 12pt/1.28 serif; text-align: justify; hyphens: auto }
p { margin: 0 0 0.62em }
math { font-size: 0.92em }
math[display="block"] { margin: 0.75em 0 }
</style>\n`;
const TYPST_HEAD = `#set page(paper: "a4", margin: (x: 18.5%, top: 7.7%, bottom: 9.4%), numbering: "1")
#set text(font: "Crimson Pro", size: 12pt)
#set par(justify: true, spacing: 0.9em)
#show math.equation: set text(font: "STIX Two Math", size: 0.92em)\n`;

export function paperFiles(count: number): Record<string, string> {
  const [md, html, typ] = Object.values(WRITERS).map((write) => {
    const make = formulaMaker();
    return Array.from({ length: count / PER_PARAGRAPH }, () =>
      PARAGRAPH.replace(/[%@]/g, (sign) => write(make(sign === "@" ? DISPLAYED : INLINE), sign === "@")),
    );
  });
  return {
    "paper.md": md.join("\n"),
    "paper.html": HTML_HEAD + html.map((paragraph) => `<p>${paragraph}</p>\n`).join(""),
    "paper.typ": TYPST_HEAD + typ.join("\n"),
  };
}
