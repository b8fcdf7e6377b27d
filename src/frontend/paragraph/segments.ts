// Grapheme clusters and dictionary words, from the host's ICU.

/** V8 copies the whole input for each segment that it yields, so long text goes in by windows. */
const WINDOW = 256;

const segmenters: Partial<Record<"grapheme" | "word", Intl.Segmenter>> = {};

/** The index at which each segment of `text` ends. */
export function segmentEnds(text: string, granularity: "grapheme" | "word"): number[] {
  if (
    granularity === "grapheme" &&
    !/[^\x20-\u02ff\u2010-\u2027\u3000-\u3029\uff01-\uff9d\u3041-\u3096\u30a1-\u30fc\u4e00-\u9fff]/.test(text)
  ) {
    return Array.from({ length: text.length }, (_, index) => index + 1);
  }
  segmenters[granularity] ??= new Intl.Segmenter("en", { granularity });
  const ends: number[] = [];
  for (let start = 0; start < text.length; start = ends[ends.length - 1]) {
    const found = Array.from(
      segmenters[granularity].segment(text.slice(start, start + WINDOW)),
      ({ index, segment }) => start + index + segment.length,
    );
    // The last segments of a window may be cut short, so the next window starts before them.
    const unsure = start + WINDOW < text.length ? Math.min(3, found.length - 1) : 0;
    ends.push(...found.slice(0, found.length - unsure));
  }
  return ends;
}
