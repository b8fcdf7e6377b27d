// Lays out a document whose text depends on its pages, again and again until that text stays the same.
// A later pass keeps every page whose start and references have not changed.
import { BagError } from "../../core/errors.ts";
import { sumOf } from "../../core/numbers.ts";
import type { Reference } from "../boxes/box.ts";
import type { BoxTree } from "../boxes/build.ts";
import { Layout, type LayoutServices } from "../layout/context.ts";
import type { Fragment } from "../layout/fragment.ts";
import { factsOf, type PageFacts } from "./facts.ts";
import { type LaidPage, layoutAgain, layoutPage, type PageStart } from "./paginate.ts";
import type { References } from "./references.ts";

export const MAX_PASSES = 10;
/** Optimal breaks may move a target back and forth. After this many passes, a page that changes breaks as usual. */
const PLANNING_PASSES = 6;
/** Later pages are let go and laid out once more when they are painted, so that memory has a bound. */
const PAGES_KEPT = 400;
/** The same by their fragments, of which a page of a dense table has twenty times as many as a page of text. */
const FRAGMENTS_KEPT = 80_000;

interface KeptPage extends Omit<LaidPage, "fragment"> {
  readonly fragment: Fragment | undefined;
  /** The references that went into it, with the text that they had. */
  readonly texts: ReadonlyMap<Reference, string>;
}

export interface SettledPages {
  readonly references: References;
  readonly pages: Iterable<readonly [LaidPage, PageFacts]>;
}

export function settlePages(
  services: LayoutServices,
  tree: BoxTree,
  first: PageStart,
  newReferences: () => References,
): SettledPages {
  let known = newReferences();
  let pages: KeptPage[] = [];
  let changed: Reference | undefined;
  for (let pass = 0; pass < MAX_PASSES; pass++) {
    pages = layoutPass(services, tree, first, known, pages, pass < PLANNING_PASSES);
    const references = newReferences();
    const facts: PageFacts[] = [];
    for (const page of pages) {
      facts.push(factsOf(page, facts.at(-1)));
      references.record(page.marks, facts[facts.length - 1]);
    }
    references.pageCount = pages.length;
    known = references;
    changed = pages.map((page) => changedReference(page, references)).find((reference) => reference !== undefined);
    if (!changed) return { references, pages: release(services, tree, references, pages, facts) };
  }
  throw new BagError("unsettled", `The page references did not settle in ${MAX_PASSES} passes`, {
    place: changed && services.placeAt(changed.line),
    hint: "The text of this reference moves its own target to another page. Give it a fixed width, or force a break before the target.",
  });
}

function changedReference({ texts }: KeptPage, references: References): Reference | undefined {
  for (const [reference, text] of texts) if (references.resolve(reference) !== text) return reference;
  return undefined;
}

function layoutPass(
  services: LayoutServices,
  tree: BoxTree,
  first: PageStart,
  known: References,
  earlier: (KeptPage | undefined)[],
  mayPlan: boolean,
): KeptPage[] {
  let texts = new Map<Reference, string>();
  const read = (reference: Reference): string => {
    const text = known.resolve(reference);
    texts.set(reference, text);
    return text;
  };
  const context = new Layout(services, read);
  const pages: KeptPage[] = [];
  let fragments = 0;
  const kept = (index: number, fragment: Fragment | undefined): Fragment | undefined => {
    if (!fragment || index >= PAGES_KEPT || fragments > FRAGMENTS_KEPT) return undefined;
    fragments += countFragments(fragment);
    return fragment;
  };
  for (let start: PageStart | undefined = first; start; start = pages[pages.length - 1].next) {
    const old = earlier[start.index];
    earlier[start.index] = undefined;
    if (old && isSame(old.start, start) && !changedReference(old, known)) {
      pages.push({ ...old, fragment: kept(start.index, old.fragment) });
      continue;
    }
    texts = new Map();
    const page = layoutPage(context, tree, start, mayPlan);
    if (!page) break;
    // A paragraph that began on an earlier page has read its references there.
    for (const { mark } of page.marks) if (mark.kind === "reference") read(mark.reference);
    pages.push({ ...page, fragment: kept(start.index, page.fragment), texts });
    context.endPage();
  }
  return pages;
}

export const countFragments = ({ children }: Fragment): number =>
  1 + sumOf(children, ({ fragment }) => countFragments(fragment));

function* release(
  services: LayoutServices,
  tree: BoxTree,
  references: References,
  pages: KeptPage[],
  facts: readonly PageFacts[],
): Generator<[LaidPage, PageFacts]> {
  const context = new Layout(services, (reference) => references.resolve(reference));
  pages.reverse();
  for (let page = pages.pop(); page; page = pages.pop()) {
    const fragment = page.fragment ?? layoutAgain(context, tree, page);
    if (fragment) yield [{ ...page, fragment }, facts[page.start.index]];
    context.endPage();
  }
}

/** Compares plain data by value, and boxes and all else by identity. */
function isSame(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (!isPlain(a) || !isPlain(b)) return false;
  const keys = Object.keys(a);
  return keys.length === Object.keys(b).length && keys.every((key) => isSame(a[key], b[key]));
}

function isPlain(value: unknown): value is Record<string, unknown> {
  if (typeof value !== "object" || value === null) return false;
  return Array.isArray(value) || (Object.getPrototypeOf(value) === Object.prototype && !("children" in value));
}
