// The text of pages, with the place of each word.

import type { Area, PageText, Word } from "../../runtime/types/edit-results.d.ts";
import { type Rect, transformRect } from "../backend/paint/matrix.ts";
import { type View, viewOf } from "./content.ts";
import type { Draft } from "./draft.ts";
import { type PageRange, pagesIn } from "./pages/ranges.ts";
import { type Character, charactersOf } from "./pdfium/viewer.ts";

export const rounded = (value: number): number => Math.round(100 * value) / 100 + 0;

/** A rectangle of the page's own coordinates, as users see it. */
export function areaOf({ matrix }: View, [left, bottom, right, top]: readonly number[]): Area {
  const { x, y, width, height } = transformRect(matrix, {
    x: left,
    y: bottom,
    width: right - left,
    height: top - bottom,
  });
  return { x: rounded(x), y: rounded(y + height), width: rounded(width), height: rounded(height) };
}

export function rectOf({ x, y, width, height }: Area): Rect {
  return { x, y: y - height, width, height };
}

function around(view: View, characters: readonly Character[]): Area[] {
  let [left, bottom, right, top] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const { box } of characters) {
    if (!box) continue;
    left = Math.min(left, box[0]);
    bottom = Math.min(bottom, box[1]);
    right = Math.max(right, box[2]);
    top = Math.max(top, box[3]);
  }
  return Number.isFinite(left) ? [areaOf(view, [left, bottom, right, top])] : [];
}

/** PDFium puts no line end after a hyphen that breaks a word. Word joiners stand for glyphs without text. */
function tidied(given: readonly Character[]): Character[] {
  const isJoiner = (index: number): boolean => given[index]?.text === "\u2060";
  const characters: Character[] = [];
  for (const [index, character] of given.entries()) {
    const { text, box } = character;
    if (text === "\r" || isJoiner(index) || (text === " " && !box && (isJoiner(index - 1) || isJoiner(index + 1))))
      continue;
    characters.push(character);
    const next = text === "-" ? given[index + 1]?.box : undefined;
    const isApart = box && next && (next[3] < (box[1] + box[3]) / 2 || next[1] > box[3]) && next[0] < box[0];
    if (isApart) characters.push({ text: "\n", box: undefined });
  }
  return characters;
}

function splitAt(characters: readonly Character[], gap: RegExp): Character[][] {
  const runs: Character[][] = [[]];
  for (const character of characters) {
    if (gap.test(character.text)) runs.push([]);
    else runs[runs.length - 1].push(character);
  }
  return runs;
}

const joined = (characters: readonly Character[]): string => characters.map(({ text }) => text).join("");

export function textOfPages(draft: Draft, range?: PageRange): PageText[] {
  const pages = pagesIn(range, draft);
  return Array.from(charactersOf(draft, pages), (given, index) => {
    const view = viewOf(draft.pages[pages[index]]);
    const characters = tidied(given);
    const words = splitAt(characters, /\s/).flatMap((run): Word[] => {
      const { font = "", size = 0 } = run[0]?.look ?? {};
      return around(view, run).map((area) => ({
        text: joined(run),
        ...area,
        font: font.replace(/^[A-Z]{6}\+/, ""),
        size: rounded(size),
      }));
    });
    return {
      page: pages[index] + 1,
      width: rounded(view.width),
      height: rounded(view.height),
      text: joined(characters).replace(/ +$/gm, ""),
      words,
    };
  });
}

export interface Match {
  /** From 0. */
  readonly page: number;
  /** One for each line. */
  readonly areas: readonly Area[];
}

/** A function that finds a phrase, whatever its spaces, line ends, hyphens and ligatures. */
export function finderOf(draft: Draft): (phrase: string) => Match[] {
  const plain = (text: string): string => text.normalize("NFKD").replace(/[\s\u00ad-]/g, "");
  const pages = Array.from(charactersOf(draft, pagesIn("all", draft)), (given) => {
    const characters = tidied(given);
    const owners = characters.flatMap(({ text }, index) => Array<number>(plain(text).length).fill(index));
    return { characters, owners, text: characters.map(({ text }) => plain(text)).join("") };
  });
  return (phrase) => {
    const wanted = plain(phrase);
    return pages.flatMap(({ characters, owners, text }, page) => {
      const matches: Match[] = [];
      for (let at = wanted ? text.indexOf(wanted) : -1; at >= 0; at = text.indexOf(wanted, at + wanted.length)) {
        const lines = splitAt(characters.slice(owners[at], owners[at + wanted.length - 1] + 1), /\n/);
        matches.push({ page, areas: lines.flatMap((line) => around(viewOf(draft.pages[page]), line)) });
      }
      return matches;
    });
  };
}
