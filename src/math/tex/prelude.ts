// Commands of LaTeX and of its usual packages that Temml lacks, or defines to suit browsers.
import { DIRECTIVE_MACROS } from "./directives.ts";

const tex = String.raw;
const DROPS_ARGUMENT = tex`\@firstoftwo{}{#1}`;
const MOD_GAP = tex`\mathchoice{\mkern1mu}{\mkern1mu}{\mkern5mu}{\mkern5mu}`;

const BY_NAME: Readonly<Record<string, string>> = {
  colon: tex`\mkern2mu{:}\mkern6mu`,
  bmod: tex`${MOD_GAP}\mathbin{\mathrm{mod}}${MOD_GAP}`,
  vdots: tex`\varvdots`,
  strut: tex`\rule[-0.36em]{0pt}{1.2em}`,
  cfrac: tex`\dfrac{\strut#1}{#2}\kern-0.12em`,
  stackrel: tex`\mathrel{\mathop{{}#2}\limits^{#1}}`,
  nicefrac: tex`{{}^{#1}\mkern-2mu/\mkern-2mu{}_{#2}}`,
  accentset: tex`\overset{\scriptscriptstyle#1}{#2}`,
  mspace: tex`\mkern#1\relax`,
  slashed: tex`{\mathrlap{\mkern1mu/}#1}`,
  centernot: tex`\not`,
  widebar: tex`\overline`,
  overarc: tex`\overparen`,
  lefteqn: tex`\mathrlap{\displaystyle#1}`,
  qed: tex`\quad\square`,
  "mathbbm mathds mathbbold symbb": tex`\mathbb`,
  "mathbfit symbf symbfit": tex`\boldsymbol`,
  "mathbfup symbfup": tex`\mathbf`,
  "mathup symup symrm": tex`\mathrm`,
  symit: tex`\mathnormal`,
  symcal: tex`\mathcal`,
  symscr: tex`\mathscr`,
  symfrak: tex`\mathfrak`,
  symsf: tex`\mathsf`,
  mathbfcal: tex`\boldsymbol{\mathcal{#1}}`,
  mbox: tex`\text{#1}`,
  "emph textsl": tex`\textit{#1}`,
  textsuperscript: tex`\raisebox{0.4em}{\scriptsize#1}`,
  textsubscript: tex`\raisebox{-0.2em}{\scriptsize#1}`,
  shortintertext: tex`\intertext`,
  hfil: tex`\hfill`,
  ensuremath: "#1",
  "leftroot uproot": DROPS_ARGUMENT,
  vspace: tex`\@ifstar\@drop\@drop`,
  "@drop": DROPS_ARGUMENT,
  "displaybreak allowdisplaybreaks qedhere protect centering xspace": "",
};

export const PRELUDE: Readonly<Record<string, string>> = {
  ...Object.fromEntries(
    Object.entries(BY_NAME).flatMap(([names, body]) => names.split(" ").map((name) => [`\\${name}`, body])),
  ),
  ...DIRECTIVE_MACROS,
};
