// Prose for tests of page breaks, and the faults of the pages that it is set on.
import { PROSE } from "./typeset.ts";

const WORDS = PROSE.split(" ");

/** Paragraphs of 20 to 110 words, the same for each seed. Each ends in a pilcrow. */
export function paragraphs(count, seed = 1) {
  let state = seed;
  const random = (limit) => {
    state = (state * 48271) % 2147483647;
    return state % limit;
  };
  const words = () => Array.from({ length: 20 + random(90) }, () => WORDS[random(WORDS.length)]);
  return Array.from({ length: count }, () => `${words().join(" ")}¶`);
}

/** The lines of each column, if `columns` share the width of the page equally. */
export function columnsOf(pdf, columns = 1) {
  return Array.from({ length: pdf.pages }, (_, page) => {
    const found = Array.from({ length: columns }, () => new Map());
    for (const { x, y, text } of pdf.words(page)) {
      const lines = found[Math.floor((columns * x) / pdf.size(page)[0])];
      const key = y.toFixed(2);
      lines.set(key, { y, text: `${lines.get(key)?.text ?? ""} ${text}` });
    }
    return found.map((lines) => [...lines.values()]);
  }).flat();
}

/** Of all but the last page. */
export function faultsOf(pdf, count = 1) {
  const columns = columnsOf(pdf, count);
  const ends = columns.slice(0, -count).map((lines) => lines.at(-1));
  const foot = Math.max(...ends.map(({ y }) => y));
  return {
    short: ends.filter(({ y }) => y < foot - 1).length,
    hyphens: ends.filter(({ text }) => /[-\u00ad]$/.test(text)).length,
    widows: ends.filter(({ text }, at) => !text.endsWith("¶") && columns[at + 1][0].text.endsWith("¶")).length,
  };
}

export const lettersOf = (pdf) => pdf.text().replace(/[^\p{L}¶]/gu, "");
