// The documents of the race. They are generated, and the same on every run.

export interface Content {
  readonly paragraphs: string[];
  /** The first row is the head. */
  readonly rows: string[][];
  /** Rows that are shown as nested flex boxes, which only the HTML engines can set. */
  readonly cards?: string[][];
}

const ONSETS = "b c d f g h l m n p r s t v w br ch cl fl gr pr sh st th tr".split(" ");
const VOWELS = "a e i o u a e i o ea ou".split(" ");
const CODAS = ["", "", "", ..."n r s t l nd st".split(" ")];
const VOCABULARY = 20_000;

/** A xorshift generator of numbers from 0 to 1. */
function generator(): () => number {
  let state = 2463534242;
  return () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) / 2 ** 32;
  };
}

/** Words follow Zipf's law, with the short ones commonest, so that caches work as well as they do on real prose. */
function writer() {
  const random = generator();
  const below = (count: number): number => Math.floor(random() * count);
  const pick = (list: string[]): string => list[below(list.length)];
  const words = Array.from({ length: VOCABULARY }, (_, rank) => {
    const syllables = rank < 300 ? 1 : 1 + below(rank < 3000 ? 2 : 3);
    return Array.from({ length: syllables }, () => pick(ONSETS) + pick(VOWELS) + (rank < 30 ? "" : pick(CODAS))).join(
      "",
    );
  });
  const phrase = (length: number): string =>
    Array.from({ length }, () => words[Math.floor(VOCABULARY ** random()) - 1]).join(" ");
  const sentence = (): string => {
    const text = Array.from({ length: 1 + below(3) }, () => phrase(4 + below(9))).join(pick([", ", ", ", "; ", "—"]));
    return `${text[0].toUpperCase()}${text.slice(1)}${pick([".", ".", ".", "?"])}`;
  };
  const paragraph = (): string => Array.from({ length: 1 + below(9) }, sentence).join(" ");
  const row = (index: number): string[] => {
    const [count, cents] = [1 + below(50), 50 + below(50_000)];
    const day = new Date(Date.UTC(2026, below(12), 1 + below(28))).toISOString().slice(0, 10);
    return [
      String(index + 1),
      day,
      phrase(2 + below(11)),
      String(count),
      (cents / 100).toFixed(2),
      ((count * cents) / 100).toFixed(2),
    ];
  };
  return { paragraph, row };
}

function content(paragraphs: number, rows: number): Content {
  const { paragraph, row } = writer();
  const head = ["Entry", "Day", "Text", "Count", "Each", "Sum"];
  return {
    paragraphs: Array.from({ length: paragraphs }, paragraph),
    rows: rows > 0 ? [head, ...Array.from({ length: rows }, (_, index) => row(index))] : [],
  };
}

export const WORKLOADS: Record<string, (scale: number) => Content> = {
  invoice: () => content(2, 12),
  book: (scale) => content(2600 * scale, 0),
  ledger: (scale) => content(0, 10_000 * scale),
  cards: (scale) => ({ paragraphs: [], rows: [], cards: content(0, 2000 * scale).rows.slice(1) }),
};
