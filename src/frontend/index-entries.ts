// The index of a book: entries in makeindex's spelling, their order, and ranges of pages.

export interface IndexMark {
  /** The main entry, then those under it. */
  readonly terms: readonly { readonly shown: string; readonly sorted: string }[];
  readonly see: string | undefined;
  /** Whether it ends a passage that an earlier mark began. */
  readonly endsRange: boolean;
}

export const MAX_INDEX_LEVELS = 3;

/** Reads `term!subentry`, `sorted@shown`, `term|see{other}`, `term|(` and `term|)`. A `"` makes the next sign a letter. */
export function readIndexMark(spelling: string): IndexMark {
  const split = (text: string, sign: string): string[] => text.split(new RegExp(`(?<!")\\${sign}`));
  const tidy = (text: string): string =>
    text
      .replace(/"([!@|])/g, "$1")
      .replace(/\s+/g, " ")
      .trim();
  const [path, command = ""] = split(spelling, "|");
  const levels = split(path, "!").filter((level) => level.trim() !== "");
  const kept = [...levels.slice(0, MAX_INDEX_LEVELS - 1), levels.slice(MAX_INDEX_LEVELS - 1).join(", ")].filter(
    Boolean,
  );
  const terms = kept.map((level) => {
    const [sorted, shown = sorted] = split(level, "@").map(tidy);
    return { shown, sorted };
  });
  return { terms, see: /^\s*see(?:also)?\s*\{(.*)\}/.exec(command)?.[1], endsRange: command.trim().startsWith(")") };
}

export interface IndexEntry<Mark> {
  readonly term: string;
  readonly level: number;
  /** Empty for digits and signs. */
  readonly letter: string;
  readonly marks: Mark[];
  readonly see: Set<string>;
}

interface Branch<Mark> extends Pick<IndexEntry<Mark>, "marks" | "see"> {
  readonly term: IndexMark["terms"][number];
  readonly children: Map<string, Branch<Mark>>;
}

/** In the order of the language's dictionaries, each followed by its subentries. Terms that differ in letter case are one. */
export function indexEntries<Mark extends IndexMark>(marks: readonly Mark[], language: string): IndexEntry<Mark>[] {
  const top = new Map<string, Branch<Mark>>();
  for (const mark of marks) {
    let [siblings, branch]: [typeof top, Branch<Mark> | undefined] = [top, undefined];
    for (const term of mark.terms) {
      const key = term.shown.normalize().toLowerCase();
      branch = siblings.get(key) ?? { term, marks: [], see: new Set(), children: new Map() };
      siblings.set(key, branch);
      siblings = branch.children;
    }
    if (mark.see === undefined) branch?.marks.push(mark);
    else branch?.see.add(mark.see);
  }
  const locale = /^[a-z]{2,3}(?:-[a-z]{4})?(?:-[a-z]{2})?(?![a-z])/i.exec(language)?.[0] ?? "en";
  const order = new Intl.Collator(locale, { numeric: true });
  const sortKey = ({ term }: Branch<Mark>): string => term.sorted.replace(/^\p{P}+(?=\p{L})/u, "");
  const letterOf = letters(locale);
  const list = (branches: typeof top, level: number, outer?: string): IndexEntry<Mark>[] =>
    [...branches.values()]
      .sort((a, b) => order.compare(sortKey(a), sortKey(b)))
      .flatMap((branch) => {
        const { term, marks, see, children } = branch;
        const letter = outer ?? letterOf(sortKey(branch));
        return [{ term: term.shown, level, letter, marks, see }, ...list(children, level + 1, letter)];
      });
  return list(top, 0);
}

/** An accented letter stands under the plain one, unless the language makes it a letter of its own, as Swedish does Ö. */
function letters(locale: string): (term: string) => string {
  const alike = new Intl.Collator(locale, { sensitivity: "base" });
  return (term) => {
    const [first = ""] = term.toLocaleUpperCase(locale);
    const [plain = ""] = first.normalize("NFD");
    return !/\p{L}/u.test(first) ? "" : alike.compare(first, plain) === 0 ? plain : first;
  };
}

export interface MarkedPage {
  /** Pages that follow one another differ by 1. */
  readonly order: number;
  readonly endsRange: boolean;
}

/** The indices of the first and last mark of each run of pages, in the order of the pages. */
export function pageRuns(pages: readonly MarkedPage[]): [first: number, last: number][] {
  const runs: [number, number][] = [];
  for (const index of [...pages.keys()].sort((a, b) => pages[a].order - pages[b].order)) {
    const run = runs.at(-1);
    const step = run ? pages[index].order - pages[run[1]].order : Infinity;
    if (!run || (step > 1 && !pages[index].endsRange)) runs.push([index, index]);
    else if (step > 0) run[1] = index;
  }
  return runs;
}

const SEE = new Map(
  Object.entries({
    de: ["siehe", "siehe auch"],
    es: ["véase", "véase también"],
    fr: ["voir", "voir aussi"],
    it: ["vedi", "vedi anche"],
    nl: ["zie", "zie ook"],
    pt: ["ver", "ver também"],
  }),
);

export function seeWord(language: string, hasPages: boolean): string {
  return (SEE.get(language.toLowerCase().split("-")[0]) ?? ["see", "see also"])[Number(hasPages)];
}
