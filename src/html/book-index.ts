// The index of a page: each element with `data-index` is a mark, and an element with `data-index-list` gets the entries.
import type { Log } from "../core/environment.ts";
import type { Place } from "../core/errors.ts";
import { appendChild, attributeOf, createElement, createText, type Element, type Node } from "../css/dom.ts";
import {
  type IndexEntry,
  type IndexMark,
  indexEntries,
  type MarkedPage,
  pageRuns,
  readIndexMark,
  seeWord,
} from "../frontend/index-entries.ts";
import { textOf } from "./input/parse.ts";

interface Mark extends IndexMark {
  readonly id: string;
  /** The counter style of its page's number. */
  readonly style: string;
}

/** One of the links after an entry. There is one for each mark, and which of them show only the pages can tell. */
export interface IndexLink {
  readonly marks: readonly Mark[];
  readonly index: number;
}

const links = new WeakMap<Element, IndexLink>();

export const indexLinkOf = (element: Element | undefined): IndexLink | undefined => element && links.get(element);

/** What stands before the link's page number, or nothing if a range or an earlier link covers it. */
export function signBefore(
  { marks, index }: IndexLink,
  orderOf: (id: string) => number | undefined,
): string | undefined {
  // Marks come in the order of the text, so the neighbours on other pages settle it.
  const pageAt = (at: number): MarkedPage[] => {
    const order = marks[at] && orderOf(marks[at].id);
    return order === undefined ? [] : [{ order, endsRange: marks[at].endsRange }];
  };
  const [own] = pageAt(index);
  if (!own) return undefined;
  const nearest = (step: number, skips: (page: MarkedPage) => boolean): MarkedPage[] => {
    let at = index + step;
    while (marks[at] && pageAt(at).every(skips)) at += step;
    return pageAt(at);
  };
  const before = nearest(-1, () => false);
  if (before[0]?.order === own.order) return undefined;
  const pages = [...before, own, ...nearest(1, ({ order }) => order === own.order)];
  const runs = pageRuns(pages);
  if (runs.some(([first]) => first === before.length)) return ", ";
  return runs.some(([, last]) => last === before.length) ? "\u2060–\u2060" : undefined;
}

export function buildIndex(root: Element, log: Log, placeAt: (line: number) => Place): void {
  const marks: Mark[] = [];
  const lists: [Element, string][] = [];
  const visit = (element: Element, style: string, language: string): void => {
    const spelling = attributeOf(element, "data-index");
    const [ownStyle, ownLanguage] = [
      attributeOf(element, "data-page-style") ?? style,
      attributeOf(element, "lang") ?? language,
    ];
    if (spelling !== undefined) {
      const mark = readIndexMark(spelling || textOf(element).replace(/[!@|]/g, '"$&'));
      const id = attributeOf(element, "id") ?? `index:${marks.length + 1}`;
      if (attributeOf(element, "id") === undefined)
        element.attributes = [...element.attributes, { name: "id", value: id }];
      if (mark.terms.length > 0) marks.push({ ...mark, id, style: /^[\w-]+$/.test(ownStyle) ? ownStyle : "decimal" });
      else
        log.warn("An index mark has no term", {
          place: placeAt(element.line),
          hint: 'Give it one, as in data-index="term".',
        });
    }
    if (attributeOf(element, "data-index-list") !== undefined) lists.push([element, ownLanguage]);
    for (const child of element.children) if (child.kind === "element") visit(child, ownStyle, ownLanguage);
  };
  visit(root, "decimal", "en");
  for (const [list, language] of lists) {
    if (marks.length === 0)
      log.warn("The index has no entries", { place: placeAt(list.line), hint: "Mark terms in the text." });
    fill(list, indexEntries(marks, language), language);
  }
}

function fill(list: Element, entries: readonly IndexEntry<Mark>[], language: string): void {
  const create = (
    name: string,
    attributes: Readonly<Record<string, string>>,
    children: readonly (Node | string)[],
  ): Element => {
    const element = createElement(
      name,
      Object.entries(attributes).map(([name, value]) => ({ name, value })),
      list.line,
    );
    for (const child of children)
      appendChild(element, typeof child === "string" ? createText(child, list.line) : child);
    return element;
  };
  for (const [number, { term, level, letter, marks, see }] of entries.entries()) {
    if (letter !== "" && letter !== entries[number - 1]?.letter)
      appendChild(list, create("p", { class: "index-letter" }, [letter]));
    const pages = marks.map(({ id, style }, index) => {
      const link = create(
        "a",
        {
          href: `#${encodeURIComponent(id)}`,
          style: `content: target-counter(attr(href), page, ${style}); color: inherit; text-decoration: none`,
        },
        [],
      );
      links.set(link, { marks, index });
      return link;
    });
    const others =
      see.size > 0
        ? [
            marks.length > 0 ? "; " : ", ",
            create("i", {}, [seeWord(language, marks.length > 0)]),
            ` ${[...see].join("; ")}`,
          ]
        : [];
    appendChild(list, create("p", { class: `index-entry index-level-${level + 1}` }, [term, ...pages, ...others]));
  }
}
