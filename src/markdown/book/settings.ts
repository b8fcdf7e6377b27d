// What the front matter and its theme say of the document as a whole.
import type { Log } from "../../core/environment.ts";
import type { BookOptions } from "../context.ts";
import type { FrontMatter } from "../front-matter.ts";
import { type Words, wordsOf } from "./words.ts";

const THEMES = ["default", "article", "book", "letter"] as const;

export interface Settings extends BookOptions {
  readonly theme: (typeof THEMES)[number];
  readonly columns: number;
}

export function settingsOf(frontMatter: FrontMatter, language: string, log: Log): Settings {
  const name = frontMatter.written("theme");
  // Other programs have themes under this key too, so an unknown name is no mistake.
  const theme = THEMES.find((known) => known === String(name).toLowerCase()) ?? "default";
  if (name && theme !== String(name).toLowerCase())
    log.info(`The theme ${JSON.stringify(name)} is none of ${THEMES.join(", ")}, so the default is used`);
  const isFormal = theme === "article" || theme === "book";
  const depth = frontMatter.matching("secnumdepth", /^[0-6]$/, "a number from 0 to 6");
  const isNumbered = frontMatter.flag("number-sections") ?? (isFormal || depth !== undefined);
  const columns = theme === "article" ? frontMatter.matching("columns", /^[12]$/, "1 or 2") : "1";
  return {
    theme,
    columns: Number(columns ?? (frontMatter.list("classoption").includes("twocolumn") ? 2 : 1)),
    hasSections: theme === "book",
    hasTitle: isFormal && frontMatter.string("title") !== undefined,
    countsByChapter: theme === "book" || frontMatter.written("chapters") === true,
    numberedLevels: isNumbered ? Number(depth ?? (theme === "book" ? 2 : 3)) : 0,
    numbersAll: isFormal,
    words: ownWords(frontMatter, wordsOf(language)),
  };
}

function ownWords(frontMatter: FrontMatter, { titles, prefixes, headings }: Words): Words {
  const prefix = (key: "fig" | "tbl" | "lst" | "eqn" | "sec", usual: readonly string[]): readonly string[] => {
    const own = frontMatter.list(`${key}-prefix`);
    return frontMatter.written(`${key}-prefix`) === undefined ? usual : own.length > 0 ? own : [""];
  };
  const named = (["toc", "lof", "lot", "abstract"] as const).map((key) => [
    key,
    frontMatter.string(`${key}-title`) ?? headings[key],
  ]);
  return {
    titles: {
      fig: frontMatter.string("figure-title") ?? titles.fig,
      tbl: frontMatter.string("table-title") ?? titles.tbl,
      lst: frontMatter.string("listing-title") ?? titles.lst,
    },
    prefixes: {
      fig: prefix("fig", prefixes.fig),
      tbl: prefix("tbl", prefixes.tbl),
      lst: prefix("lst", prefixes.lst),
      eq: prefix("eqn", prefixes.eq),
      sec: prefix("sec", prefixes.sec),
    },
    headings: { ...headings, ...Object.fromEntries(named) },
  };
}

/** Markdown for the lists that the front matter asks for, each with its heading. */
export function frontLists(frontMatter: FrontMatter, { words, hasSections, hasTitle }: Settings): string {
  const wanted = (["toc", "lof", "lot"] as const).filter((key) => frontMatter.written(key) === true);
  const heading = (text: string): string =>
    hasSections || hasTitle ? `# ${text} {.unnumbered .unlisted}` : `**${text}**\n{.list-title}`;
  return wanted.map((key) => `${heading(words.headings[key])}\n\n[[${key}]]\n\n`).join("");
}

/** TeX that defines the `macros`, which may be TeX already or, as in MathJax and KaTeX, a table of names. */
export function macroDefinitions(frontMatter: FrontMatter): string {
  const macros = frontMatter.written("macros") ?? [];
  if (typeof macros !== "object" || Array.isArray(macros)) return frontMatter.list("macros").join("\n");
  const definitions = Object.entries(macros).map(([name, value]) => {
    const body = String([value].flat()[0]);
    const count = Math.max(0, ...Array.from(body.matchAll(/#(\d)/g), ([, digit]) => Number(digit)));
    return `\\def\\${name.replace(/^\\/, "")}${"#1#2#3#4#5#6#7#8#9".slice(0, 2 * count)}{${body}}`;
  });
  return definitions.join("\n");
}
