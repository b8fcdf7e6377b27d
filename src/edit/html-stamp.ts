import type { HtmlSource } from "../html/input/source.ts";
import { Html } from "../html/render.ts";
import { type View, viewOf } from "./content.ts";
import type { Draft } from "./draft.ts";
import { chosenPages, type Stamp, type StampOptions, typesetStamp } from "./stamp.ts";

const COUNTS_PAGES = /counter\(\s*pages?\s*[,)]/i;

/** In points. The usual margins would leave little or nothing of a label or a receipt. */
const LEAST_SIDE_FOR_MARGINS = 280;

function pageRule({ width, height }: View): string {
  const side = Math.min(width, height);
  const margin = side < LEAST_SIDE_FOR_MARGINS ? `; margin: ${(side / 10).toFixed(3)}pt` : "";
  return `size: ${width.toFixed(3)}pt ${height.toFixed(3)}pt${margin}`;
}

/** Lays the HTML out for each size of page that it goes on. One that counts pages gets as many as the file has. */
export function htmlStamp(draft: Draft, source: HtmlSource, options: StampOptions): Stamp {
  const sizes = draft.pages.map(viewOf).map(pageRule);
  const html = (css: string, more = ""): Html =>
    new Html({
      ...source,
      text: source.text + more,
      sheetsBefore: [{ text: css, name: "the stamp", path: undefined }],
    });
  if ([source, ...(source.sheetsAfter ?? [])].some(({ text }) => COUNTS_PAGES.test(text))) {
    const distinct = [...new Set(sizes)];
    const rules = distinct.map((size, kind) => `@page ${kind === 0 ? "" : `size${kind}`} { ${size} }`);
    // A page without any content would not be broken.
    const filler = (css: string): string => `<div style="all: initial; display: block; height: 0.01px; ${css}"></div>`;
    const fillers = sizes.map((size, page) =>
      filler(page === 0 ? "" : `break-before: page; page: size${distinct.indexOf(size)}`),
    );
    return {
      ...typesetStamp(draft, source.name, (document) => void html(rules.join(""), fillers.join("")).render(document)),
      pageFor: (page) => page,
    };
  }
  const runs = new Map<string, { readonly first: number; readonly last: number }>();
  const made = typesetStamp(draft, source.name, (document) => {
    for (const size of new Set(chosenPages(draft, options).map((page) => sizes[page]))) {
      const first = document.pages.length;
      html(`@page { ${size} }`).render(document);
      runs.set(size, { first, last: document.pages.length - 1 });
    }
  });
  const pageFor = (page: number, position: number): number => {
    const { first = 0, last = 0 } = runs.get(sizes[page]) ?? {};
    return Math.min(first + position, last);
  };
  return { ...made, pageFor };
}
