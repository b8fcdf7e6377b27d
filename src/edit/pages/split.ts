import { basename } from "node:path";
import { BagError } from "../../core/errors.ts";
import { textString } from "../../pdf/objects.ts";
import { type Dictionary, dictionary, resolve, type Value } from "../../pdf/reader/values.ts";
import { digest } from "../../pdf/security/ciphers.ts";
import { textAt } from "../../pdf/text.ts";
import type { Draft } from "../draft.ts";
import { assemble } from "./assemble.ts";
import { destinationOf, nameOf } from "./destinations.ts";
import { PART_KEY } from "./extract.ts";
import { type PageRange, pagesIn } from "./ranges.ts";
import { Survey } from "./survey.ts";

/** At most one of these. With none, each page is a part. */
export interface SplitOptions {
  /** Pages in each part. */
  readonly every?: number;
  /** The pages with which a new part begins. */
  readonly at?: PageRange;
  /** One for each part. */
  readonly ranges?: readonly PageRange[];
  /** A part for each bookmark of the top level. */
  readonly bookmarks?: boolean;
}

export interface Part {
  /** From 0. */
  readonly pages: readonly number[];
  /** Of its bookmark. */
  readonly title?: string;
}

/**
 * Makes the parts one by one. `namesOf` gives their file names: a link to a page of another part leads to that file,
 * and a merge of the parts makes it an inner link again.
 */
export function* split(
  draft: Draft,
  options: SplitOptions,
  namesOf: (parts: readonly Part[]) => string[],
): Generator<[name: string, part: Draft]> {
  const survey = new Survey(draft);
  const parts = partsOf(survey, options);
  const names = namesOf(parts);
  const homes = new Map(
    parts.flatMap(({ pages }, part) => pages.map((page, index) => [page, { part, index }] as const)).reverse(),
  );
  const origin = digest(
    "sha256",
    draft.fileId ?? Buffer.from(draft.name),
    Buffer.from(JSON.stringify(parts)),
    Buffer.from(String(draft.file?.bytes.length)),
  );
  const keyOf = (part: number): Buffer => textString(`${origin.toString("hex", 0, 8)}-${part + 1}`);
  const outward = (_: unknown, page: number, destination: Value): Dictionary | undefined => {
    const home = homes.get(page);
    if (!home) return undefined;
    const name = nameOf(destination);
    const D =
      name === undefined
        ? [home.index, ...survey.destinations.explicit(destination).slice(1).map(resolve)]
        : textString(name);
    const file = basename(names[home.part]);
    const F = /^[ -~]*$/.test(file)
      ? textString(file)
      : dictionary({ Type: "Filespec", F: Buffer.from(file), UF: textString(file) });
    return dictionary({ S: "GoToR", F, D, [PART_KEY]: keyOf(home.part) });
  };
  for (const [index, { pages }] of parts.entries()) {
    const part = assemble([{ survey, pages }], { outward });
    part.catalog.set(PART_KEY, keyOf(index));
    yield [names[index], part];
  }
}

function partsOf({ draft, bookmarks, destinations }: Survey, options: SplitOptions): Part[] {
  const { every = 1, at, ranges } = options;
  if ([options.every, at, ranges, options.bookmarks || undefined].filter((way) => way !== undefined).length > 1) {
    throw new BagError("usage", "Split in one way: every so many pages, at certain pages, into ranges or by bookmarks");
  }
  if (ranges) return ranges.map((range) => ({ pages: pagesIn(range, draft) }));
  const all = pagesIn("all", draft);
  const titles = new Map(
    (options.bookmarks ? bookmarks : [])
      .map(({ entries }) => [destinations.pageOf(destinationOf(entries)), textAt(entries, "Title")] as const)
      .filter(([page]) => page >= 0)
      .reverse(),
  );
  if (options.bookmarks && titles.size === 0) throw new BagError("usage", `${draft.name} has no bookmarks to split by`);
  const starts = options.bookmarks
    ? titles.keys()
    : at === undefined
      ? all.filter((page) => page % every === 0)
      : pagesIn(at, draft);
  const sorted = [...new Set([0, ...starts])].sort((a, b) => a - b);
  return sorted.map((start, index) => ({ pages: all.slice(start, sorted[index + 1]), title: titles.get(start) }));
}
