// The functions that ask about pages, the grid, groups and marks.
import { suggestName } from "../../core/suggest.ts";
import { onTexts } from "../../data/xpath/functions.ts";
import { fail, type Item, numberOf, requireNumber, textOf } from "../../data/xpath/values.ts";
import { groupNamed } from "../commands/place.ts";
import type { Content } from "../content.ts";
import { frameOf, PAGE_AREA, within } from "../grid/grid.ts";
import { pageDestination } from "../grid/printer.ts";
import type { Run } from "../run.ts";
import { type FunctionTable, inUnit } from "./table.ts";

export const LAST_PAGE = "the last page";
const MOST_PAGES_IN_RANGE = 100_000;

export const lastPage = ({ setup }: Run): number => Number(setup.memory.recall(LAST_PAGE) ?? 0);

function visibleNumber({ pages, numbering }: Run, number: number): string {
  return numbering.visible(number, number === pages.number ? (pages.peek()?.matter ?? pages.matter) : undefined);
}

/** "1,3-5,4" gives 1, 3, 4 and 5. */
function pagesIn(list: string): number[] {
  const pages = list.split(",").flatMap((part) => {
    if (part.trim() === "") return [];
    const [first, last = first] = part.split(/[-–]/).map(requireNumber);
    return Array.from({ length: Math.min(MOST_PAGES_IN_RANGE, last - first + 1) }, (_, at) => first + at);
  });
  return [...new Set(pages)].sort((a, b) => a - b);
}

/** Three or more pages in a row become a range. */
function mergePages(run: Run, list: string, dash = "–", comma = ", ", links = "false"): Item[] {
  const pages = pagesIn(list);
  const shown = (page: number): Item => {
    const text = visibleNumber(run, page);
    const link = { target: `#${pageDestination(page)}` };
    return links === "true" && run.settings.makesLinks
      ? ({ kind: "styled", look: { link }, items: [text] } satisfies Content)
      : text;
  };
  const items: Item[] = [];
  for (let at = 0; at < pages.length; at++) {
    let end = at;
    while (dash !== "" && pages[end + 1] === pages[end] + 1) end++;
    items.push(...(at > 0 ? [comma] : []), shown(pages[at]));
    if (end - at < 2) continue;
    items.push(dash, shown(pages[end]));
    at = end;
  }
  return links === "true" ? items : [textOf(items)];
}

export const pageFunctions: FunctionTable = (run) => {
  const { pages, marks, settings } = run;
  const area = (name = settings.area) => (name === PAGE_AREA ? pages.grid.area(name) : pages.area(name));
  const frame = (name = PAGE_AREA) => frameOf(area(name));
  const pageSize = (key: "width" | "height") => onTexts(0, 1, (unit = "mm") => inUnit(pages.sheet[key], unit));
  const groupSize = (key: "width" | "height", axis: "across" | "down") =>
    onTexts(1, 2, (name, unit) => {
      const { box, grid } = groupNamed(run, name);
      return unit ? inUnit(box[key], unit) : grid[axis].cellsFor(box[key]);
    });
  const gridSize = (axis: "across" | "down") =>
    onTexts(1, 2, (cells, unit) => {
      const length = pages.grid[axis].lengthOf({ cells: requireNumber(cells) });
      return unit ? inUnit(length, unit) : `${inUnit(length, "pt")}pt`;
    });
  const lengths = {
    _bleed: () => settings.bleed,
    _pagewidth: () => pages.sheet.width,
    _pageheight: () => pages.sheet.height,
  };
  return {
    "current-page": onTexts(0, 0, () => pages.number),
    "last-page-number": onTexts(0, 0, () => lastPage(run)),
    "visible-pagenumber": onTexts(1, 1, (page) => (page === "" ? [] : visibleNumber(run, requireNumber(page)))),
    "current-row": onTexts(0, 1, (name) => area(name).row + area(name).drop),
    "current-column": onTexts(0, 1, (name) => area(name).column),
    "current-framenumber": onTexts(0, 1, (name) => area(name).frame + 1),
    "number-of-columns": onTexts(0, 1, (name) => frame(name).width),
    "number-of-rows": onTexts(0, 1, (name) =>
      Number.isFinite(frame(name).height) ? frame(name).height : pages.sheet.grid.down.count,
    ),
    "first-free-row": onTexts(0, 1, (name) => {
      const { width, height } = frame(name);
      return pages.grid.findRow(frame(name), { column: 1, row: 1, width, height: 1 }) ?? height + 1;
    }),
    allocated: onTexts(2, 4, (x, y, name = PAGE_AREA, number) => {
      const cells = number
        ? (area(name).frames[requireNumber(number) - 1] ?? fail("FORG0001", `The area has no frame ${number}`))
        : frame(name);
      return !pages.grid.isFree(
        within(cells, { column: requireNumber(x), row: requireNumber(y), width: 1, height: 1 }),
      );
    }),
    pagewidth: pageSize("width"),
    pageheight: pageSize("height"),
    length: onTexts(1, 2, (what, unit = "mm") => {
      const [, length] =
        Object.entries(lengths).find(([name]) => name === what) ??
        fail("FORG0001", suggestName(what, Object.keys(lengths)));
      return inUnit(length(), unit);
    }),
    "grid-width": gridSize("across"),
    "grid-height": gridSize("down"),
    "group-width groupwidth slate-width": groupSize("width", "across"),
    "group-height groupheight slate-height": groupSize("height", "down"),
    "count-saved-pages": onTexts(
      1,
      1,
      (name) => (pages.saved.get(name) ?? fail("FORG0001", `No pages are saved as "${name}"`)).length,
    ),
    "pagenumber page-number": onTexts(1, 1, (name) => {
      const found = marks.pagesOf(name, settings.recallsMarks);
      if (found === undefined) run.warn(`No page has the mark "${name}"`, "Set it with Action and Mark.");
      return found === undefined ? [] : found.includes(",") ? found : numberOf(found);
    }),
    firstmark: onTexts(1, 1, (page) => marks.onPage("first", requireNumber(page))),
    lastmark: onTexts(1, 1, (page) => marks.onPage("last", requireNumber(page))),
    "merge-pagenumbers": onTexts(1, 4, (...args) => mergePages(run, args[0], args[1], args[2], args[3])),
  };
};
