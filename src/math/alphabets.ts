// Unicode's Mathematical Alphanumeric Symbols, by MathML's names (https://www.w3.org/TR/mathml-core/#new-text-transform-mappings).

const LATIN = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
const GREEK = "ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡϴΣΤΥΦΧΨΩ∇αβγδεζηθικλμνξοπρςστυφχψω∂ϵϑϰϕϱϖ";
const DIGITS = "0123456789";
const ARABIC_COUNT = 32;

interface Alphabet {
  /** The code of its A, its Alpha and its 0. */
  readonly starts?: readonly [latin: number, greek?: number, digits?: number];
  /** Pairs of a letter and its form, for those that Unicode had before, or added later. */
  readonly elsewhere?: string;
  /** The code of its Arabic letters. */
  readonly arabic?: number;
  letters?: Map<string, string>;
}

const ALPHABETS = new Map<string, Alphabet>([
  ["bold", { starts: [0x1d400, 0x1d6a8, 0x1d7ce], elsewhere: "Ϝ𝟊ϝ𝟋" }],
  ["italic", { starts: [0x1d434, 0x1d6e2], elsewhere: "hℎı𝚤ȷ𝚥" }],
  ["bold-italic", { starts: [0x1d468, 0x1d71c] }],
  ["script", { starts: [0x1d49c], elsewhere: "BℬEℰFℱHℋIℐLℒMℳRℛeℯgℊoℴ" }],
  ["bold-script", { starts: [0x1d4d0] }],
  ["fraktur", { starts: [0x1d504], elsewhere: "CℭHℌIℑRℜZℨ" }],
  ["double-struck", { starts: [0x1d538, undefined, 0x1d7d8], elsewhere: "CℂHℍNℕPℙQℚRℝZℤ", arabic: 0x1eea0 }],
  ["bold-fraktur", { starts: [0x1d56c] }],
  ["sans-serif", { starts: [0x1d5a0, undefined, 0x1d7e2] }],
  ["bold-sans-serif", { starts: [0x1d5d4, 0x1d756, 0x1d7ec] }],
  ["sans-serif-italic", { starts: [0x1d608] }],
  ["sans-serif-bold-italic", { starts: [0x1d63c, 0x1d790] }],
  ["monospace", { starts: [0x1d670, undefined, 0x1d7f6] }],
  ["initial", { arabic: 0x1ee20 }],
  ["tailed", { arabic: 0x1ee40 }],
  ["stretched", { arabic: 0x1ee60 }],
  ["looped", { arabic: 0x1ee80 }],
]);

/** What the alphabet lacks stays as it is. */
export function inAlphabet(text: string, name: string): string {
  const alphabet = ALPHABETS.get(name);
  if (!alphabet) return text;
  return text.length === 1 ? letterIn(text, alphabet) : Array.from(text, (char) => letterIn(char, alphabet)).join("");
}

function letterIn(char: string, alphabet: Alphabet): string {
  alphabet.letters ??= lettersOf(alphabet);
  return alphabet.letters.get(char) ?? char;
}

function lettersOf({ starts, elsewhere = "", arabic }: Alphabet): Map<string, string> {
  const letters = new Map<string, string>();
  starts?.forEach((start, kind) => {
    for (const [index, char] of start ? [...[LATIN, GREEK, DIGITS][kind]].entries() : [])
      letters.set(char, String.fromCodePoint((start ?? 0) + index));
  });
  for (const [, char, form] of elsewhere.matchAll(/(.)(.)/gu)) letters.set(char, form);
  for (let index = 0; arabic && index < ARABIC_COUNT; index++) {
    const form = String.fromCodePoint(arabic + index);
    letters.set(form.normalize("NFKC"), form);
  }
  return letters;
}

/** Italic is how any variable looks, so it is copied as the plain letter. Other alphabets have a meaning. */
export function withoutItalic(text: string): string {
  return text
    .replace(/[\u{1d434}-\u{1d467}\u{1d6a4}\u{1d6a5}ℎ]/gu, (char) => char.normalize("NFKC"))
    .replace(/[\u{1d6e2}-\u{1d71b}]/gu, (char) => GREEK[(char.codePointAt(0) ?? 0) - 0x1d6e2]);
}
