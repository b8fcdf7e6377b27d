// What fills a justified line besides its spaces, on request: kashidas, and letter spacing as a last resort.
import { runWidth } from "../../backend/node/create.ts";
import { sumOf } from "../../core/numbers.ts";
import type { Sp } from "../../core/sp.ts";
import { glyphsOf } from "../../font/shaped-word.ts";
import { GLYPH_CLUSTER, GLYPH_STRIDE, type ShapedWord } from "../../font/types.ts";
import { JOINING } from "./characters.ts";
import type { Format } from "./resolved-style.ts";
import type { Atom } from "./shape.ts";

const TATWEEL = "\u0640";
/** A longer stroke would stand out more than wide spaces do. */
const MOST_TATWEELS = 6;
const MARKS = "[\\u064b-\\u065f\\u0670]*";
/** The letters that join the next one, other than lam before alef, which is a ligature. */
const JOINS_NEXT = `(?!ل${MARKS}[آأإا])[ئبت-خس-غف-هىيپچکگیھہ]${MARKS}`;
const FINAL = `${MARKS}(?![ء-يٮ-ۓ])`;

/** Where a word is best drawn out, from the most fitting place down. Each match ends at the place. */
const KASHIDA_PLACES = [
  `[سشصض]${MARKS}(?=[آ-ي])`,
  `${JOINS_NEXT}(?=[ةهدذ]${FINAL})`,
  `${JOINS_NEXT}(?=[آأإاطظلكکگ]${FINAL})`,
  `${JOINS_NEXT}(?=[رزوؤعغفق]${FINAL})`,
  `${JOINS_NEXT}(?=[آ-ي])`,
].map((source) => new RegExp(source, "g"));

function kashidaPlace(text: string): number | undefined {
  for (const place of KASHIDA_PLACES) {
    const last = [...text.matchAll(place)].at(-1);
    if (last) return last.index + last[0].length;
  }
  return undefined;
}

/** The stroke belongs to the letter before it, so the word copies as it was written. */
function drawnOut({ shaper }: Format, word: ShapedWord, at: number, count: number): ShapedWord {
  const { text } = word;
  const longer = shaper.shape(text.slice(0, at) + TATWEEL.repeat(count) + text.slice(at));
  const store = glyphsOf(longer).slice();
  const clusters = store.filter((_, index) => index % GLYPH_STRIDE === GLYPH_CLUSTER);
  const letter = Math.max(...clusters.filter((cluster) => cluster < at));
  for (let index = GLYPH_CLUSTER; index < store.length; index += GLYPH_STRIDE)
    if (store[index] >= at) store[index] = store[index] < at + count ? letter : store[index] - count;
  const clusterCount = clusters.filter(
    (cluster, index) => (cluster < at || cluster >= at + count) && cluster !== clusters[index - 1],
  ).length;
  return { ...longer, text, store, first: 0, end: store.length, clusterCount };
}

/** Draws out the Arabic words, one place in each and all alike, by at most `room`. Returns by how much. */
export function addKashidas(atoms: Atom[], room: Sp): Sp {
  const places = atoms.flatMap((atom, index) => {
    const { word, span, start, end } = atom;
    // A word that goes on in another span was shaped with its neighbours.
    const isWhole = atoms[index - 1]?.end !== start || !atoms[index - 1].word;
    const goesOn = atoms[index + 1]?.start === end && atoms[index + 1].word;
    const at =
      word && isWhole && !goesOn && span.source.style.justify === "kashida" ? kashidaPlace(word.text) : undefined;
    return word && at !== undefined ? [{ index, at, word, format: atom.format }] : [];
  });
  let added = 0;
  for (let count = 1; count <= MOST_TATWEELS; count++) {
    for (const { index, at, word, format } of places) {
      const longer = drawnOut(format, word, at, count);
      const growth = runWidth(longer, format.glyphStyle) - atoms[index].width;
      if (longer.hasMissingGlyphs || growth <= 0 || added + growth > room) continue;
      atoms[index] = { ...atoms[index], word: longer, width: atoms[index].width + growth };
      added += growth;
    }
  }
  return added;
}

/** Spaces the letters by up to `most` each, and by at most `room` in all. Returns by how much. */
export function addLetterSpacing(atoms: Atom[], room: Sp, most: Sp): Sp {
  const lettersOf = ({ word }: Atom): number => (word && !JOINING.test(word.text) ? word.clusterCount - 1 : 0);
  const letters = sumOf(atoms, lettersOf);
  const spacing = Math.min(most, Math.floor(room / letters));
  if (letters === 0 || spacing <= 0) return 0;
  const spaced = new Map<Format, Format>();
  for (const [index, atom] of atoms.entries()) {
    if (atom.word && JOINING.test(atom.word.text)) continue;
    const { glyphStyle } = atom.format;
    const letterSpacing = glyphStyle.letterSpacing + spacing;
    const format = spaced.get(atom.format) ?? { ...atom.format, glyphStyle: { ...glyphStyle, letterSpacing } };
    spaced.set(atom.format, format);
    atoms[index] = { ...atom, format, width: atom.width + spacing * lettersOf(atom) };
  }
  return spacing * letters;
}
