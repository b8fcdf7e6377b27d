import type { Place } from "../core/errors.ts";

/** Text that was made from the user's file, and knows where each of its lines came from. */
export interface Source {
  /** Its lines end with a line feed. */
  readonly text: string;
  /** Of a chapter: its path from the folder of the first file. */
  readonly name?: string;
  /** The user's place for a line of `text`, counted from 0. */
  placeOf(line: number): Place;
}

export function normalizeLines(text: string): string {
  return text.replace(/\r\n?/g, "\n").replaceAll("\0", "\ufffd");
}

export function countLineEnds(text: string): number {
  let count = 0;
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) count++;
  return count;
}

export function joinSources(sources: readonly Source[]): Source {
  if (sources.length === 1) return sources[0];
  const texts = sources.map(({ text }) => (text === "" || text.endsWith("\n") ? text : `${text}\n`));
  let lines = 0;
  const starts = texts.map((text) => {
    const start = lines;
    lines += countLineEnds(text);
    return start;
  });
  return {
    text: texts.join(""),
    placeOf(line) {
      const index = Math.max(
        0,
        starts.findLastIndex((start) => start <= line),
      );
      return sources[index].placeOf(line - starts[index]);
    },
  };
}
