// Characters, in the alphabet that LaTeX gives them, and words.
import { inAlphabet } from "../alphabets.ts";
import type { MathNode, Operator } from "../model.ts";
import { charactersOf } from "./parse.ts";
import type { TexState, Traits } from "./state.ts";

const ALPHABETS: Readonly<Record<string, string>> = {
  mathrm: "normal",
  "up@greek": "normal",
  mathit: "italic",
  mathbf: "bold",
  mathbb: "double-struck",
  mathcal: "script",
  mathscr: "script",
  mathfrak: "fraktur",
  mathsf: "sans-serif",
  mathsfit: "sans-serif-italic",
  mathtt: "monospace",
  ...Object.fromEntries(["italic", "script", "fraktur", "sans-serif"].map((name) => [`bold-${name}`, `bold-${name}`])),
};

/** Capital Greek letters stand upright. */
const SLANTS = /^[a-zA-Zα-ωϵϑϰϕϱϖ∂ıȷ]\p{M}*$/u;
const TYPED: Readonly<Record<string, string>> = { "-": "−", "*": "∗", ":": "∶", "`": "‘", "\\mid": "∣" };

export function symbolText(text: string): string {
  return Object.hasOwn(TYPED, text) ? TYPED[text] : text.includes("\\") ? charactersOf(text) : text;
}

export function symbolOf(tex: string, state: TexState): MathNode {
  return state.symbols.get(tex) ?? state.symbols.set(tex, newSymbol(tex, state));
}

function newSymbol(tex: string, state: TexState): MathNode {
  const { alphabet = "" } = state.traits;
  const text = symbolText(tex);
  const usual = SLANTS.test(text) ? "italic" : "normal";
  const name =
    alphabet === "boldsymbol" ? (usual === "italic" ? "bold-italic" : "bold") : (ALPHABETS[alphabet] ?? usual);
  return { kind: "token", text: inAlphabet(text, name), style: state.style };
}

const DELIMITERS: Readonly<Record<string, string>> = {
  "<": "⟨",
  ">": "⟩",
  "\\lt": "⟨",
  "\\gt": "⟩",
  "\\backslash": "\\",
};

export function delimiterOf(tex: string, { style }: TexState, size?: number): Operator {
  const text = DELIMITERS[tex] ?? symbolText(tex);
  return {
    kind: "operator",
    text,
    style,
    stretch: "vertical",
    isSymmetric: true,
    mayFallShort: true,
    minSize: size,
    maxSize: size,
  };
}

export function wordText(tex: string): string {
  return /^\\.|^(--|``|''|[`'])/.test(tex) ? charactersOf(`\\text{${tex}}`) : tex;
}

const SMALL_CAPITALS = 0.75;

const TEXT_FONTS: Readonly<Record<string, Partial<Traits["textFont"]>>> = {
  "\\textbf": { weight: 700 },
  "\\textmd": { weight: 400 },
  "\\textit": { slant: "italic" },
  "\\textup": { slant: "normal" },
  "\\textnormal": { weight: 400, slant: "normal" },
  "\\textsf": { families: ["sans-serif"] },
  "\\texttt": { families: ["monospace"] },
};

export function inTextFont(state: TexState, command = ""): TexState {
  if (command === "\\textsc") return state.with(command, () => ({ hasSmallCaps: true }));
  const changes = TEXT_FONTS[command];
  return changes ? state.with(command, () => ({ textFont: { ...state.traits.textFont, ...changes } })) : state;
}

export function smallCapitals(state: TexState): TexState {
  return state.with("small capitals", () => ({ scale: SMALL_CAPITALS * state.traits.scale, hasSmallCaps: false }));
}

/** Accents and braces, as the characters that fonts place and stretch. */
// biome-ignore format: a table
export const MARKS: Readonly<Record<string, string>> = {
  grave: "\u0300", acute: "\u0301", hat: "\u0302", widehat: "\u0302", tilde: "\u0303", widetilde: "\u0303", bar: "\u0304",
  breve: "\u0306", dot: "\u0307", ddot: "\u0308", mathring: "\u030a", check: "\u030c", widecheck: "\u030c",
  dddot: "\u20db", ddddot: "\u20dc", vec: "\u20d7", utilde: "\u0330",
  "`": "\u0300", "'": "\u0301", "^": "\u0302", "~": "\u0303", "=": "\u0304", u: "\u0306", ".": "\u0307", '"': "\u0308",
  r: "\u030a", H: "\u030b", v: "\u030c", c: "\u0327",
  overleftarrow: "\u20d6", overrightarrow: "\u20d7", Overrightarrow: "⇒", overleftrightarrow: "\u20e1",
  overleftharpoon: "\u20d0", overrightharpoon: "\u20d1",
  underleftarrow: "\u20ee", underrightarrow: "\u20ef", underleftrightarrow: "\u034d",
  overparen: "⏜", wideparen: "⏜", underparen: "⏝", overgroup: "⏠", undergroup: "⏡",
  overbrace: "⏞", underbrace: "⏟", overbracket: "⎴", underbracket: "⎵",
};
