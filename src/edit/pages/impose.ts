// Several pages on one sheet: in a grid, or in the order of a folded booklet.
import { compose, type Matrix, type Rect, scaling, transformPoint, translation } from "../../backend/paint/matrix.ts";
import { BagError } from "../../core/errors.ts";
import { byteString } from "../../pdf/objects.ts";
import {
  assign,
  type Dictionary,
  dictionary,
  dictionaryOf,
  get,
  indirect,
  listAt,
  numbers,
  type Reference,
  resolve,
  Stream,
  type Value,
} from "../../pdf/reader/values.ts";
import { claimsOf } from "../claims.ts";
import { formOfPage, placing, type View, viewOf } from "../content.ts";
import type { Draft, DraftPage } from "../draft.ts";
import { moveAnnotation, movedBox } from "../move-annotation.ts";
import { readStructure } from "../tags/structure.ts";
import { assemble } from "./assemble.ts";
import { pagesIn } from "./ranges.ts";
import { Survey } from "./survey.ts";

export const MAX_PER_SHEET = 400;
const LARGEST_SHEET = 14400;

export interface Imposition {
  /** Pages on a sheet, or its columns and rows. */
  readonly grid: number | readonly [columns: number, rows: number] | "booklet";
  /** In points, either way up. Left out, it is the first page's size; for a booklet, two of those side by side. */
  readonly paper?: readonly [width: number, height: number];
}

interface Home {
  readonly sheet: Reference;
  readonly form: Stream;
  readonly matrix: Matrix;
}

export function impose(source: Draft, { grid, paper }: Imposition): Draft {
  const views = new Map<Value[], Value>();
  const onView = (view: Value[], twin: Value): void => void views.set(view, twin);
  const draft = assemble([{ survey: new Survey(source), pages: pagesIn("all", source) }], { onView });
  const first = viewOf(draft.pages[0]);
  const natural: [number, number] = [(grid === "booklet" ? 2 : 1) * first.width, first.height];
  const { width, height, columns, rows } = bestLayout(first, grid === "booklet" ? [2, 1] : grid, paper ?? natural);
  const order = grid === "booklet" ? bookletOrder(draft.pages) : draft.pages;
  const isRightToLeft = get(get(draft.catalog, "ViewerPreferences"), "Direction") === "R2L";
  const homes = new Map<Dictionary, Home>();
  const sheets: DraftPage[] = [];
  const MediaBox = [0, 0, width, height];
  const TrimBox = claimsOf(draft).print ? MediaBox : null;
  for (let start = 0; start < order.length; start += columns * rows) {
    const sheet = indirect(dictionary({ Type: "Page", MediaBox, TrimBox }));
    const cells = order.slice(start, start + columns * rows).flatMap((page, index): [DraftPage, Matrix][] => {
      const column = isRightToLeft ? columns - 1 - (index % columns) : index % columns;
      const cell = {
        x: (column * width) / columns,
        y: height - ((Math.floor(index / columns) + 1) * height) / rows,
        width: width / columns,
        height: height / rows,
      };
      // The pages of a booklet meet at the fold.
      return page ? [[page, fitted(viewOf(page), cell, grid === "booklet" ? 1 - column : 0.5)]] : [];
    });
    fillSheet(sheet, cells, homes);
    sheets.push({ link: sheet, inherited: new Map() });
  }
  for (const [view, twin] of views) moveView(view, twin, homes);
  moveTags(draft, homes);
  assign(draft.catalog, { PageLabels: null, Threads: null });
  return { ...draft, pages: sheets };
}

/** Of the grids and the two ways to hold the paper, the one with the largest pages. */
function bestLayout(page: View, grid: number | readonly [number, number], paper: readonly [number, number]) {
  const count = typeof grid === "number" ? grid : grid[0] * grid[1];
  if (![grid].flat().every((number) => Number.isInteger(number) && number >= 1) || count > MAX_PER_SHEET) {
    throw new BagError("usage", `A sheet takes 1 to ${MAX_PER_SHEET} pages, not ${[grid].flat().join("x")}`);
  }
  if (!paper.every((side) => side >= 3 && side <= LARGEST_SHEET)) {
    throw new BagError("usage", `Each side of a sheet must be between 3pt and ${LARGEST_SHEET}pt`);
  }
  const choices =
    typeof grid === "number"
      ? Array.from({ length: count }, (_, i) => count - i).filter((n) => count % n === 0)
      : [grid[0]];
  const layouts = [paper, paper.toReversed()].flatMap(([width, height]) =>
    choices.map((columns) => {
      const rows = count / columns;
      return {
        width,
        height,
        columns,
        rows,
        scale: Math.min(width / columns / page.width, height / rows / page.height),
      };
    }),
  );
  return layouts.reduce((best, layout) => (layout.scale > best.scale + 1e-9 ? layout : best));
}

/** Front and back of each sheet, outermost first, with blank pages up to a multiple of four. */
function bookletOrder(pages: readonly DraftPage[]): (DraftPage | undefined)[] {
  const sheets = Math.ceil(pages.length / 4);
  const last = 4 * sheets - 1;
  return Array.from({ length: sheets }, (_, i) =>
    [last - 2 * i, 2 * i, 2 * i + 1, last - 2 * i - 1].map((index) => pages.at(index)),
  ).flat();
}

/** From a page's coordinates into a cell. `across` is where it stands in spare width, from 0 to 1. */
export function fitted(view: View, cell: Rect, across = 0.5, largest = Number.POSITIVE_INFINITY): Matrix {
  const scale = Math.min(cell.width / view.width, cell.height / view.height, largest);
  const corner = translation(
    cell.x + across * (cell.width - scale * view.width),
    cell.y + (cell.height - scale * view.height) / 2,
  );
  return compose(corner, compose(scaling(scale), view.matrix));
}

function fillSheet(sheet: Reference, cells: readonly [DraftPage, Matrix][], homes: Map<Dictionary, Home>): void {
  const XObject: Dictionary = new Map();
  const annotations: Value[] = [];
  let content = "";
  for (const [page, matrix] of cells) {
    const [name, form] = [`Page${XObject.size + 1}`, formOfPage(page)];
    XObject.set(name, form);
    content += placing(name, matrix);
    homes.set(dictionaryOf(page.link), { sheet, form, matrix });
    for (const annotation of listAt(page.link, "Annots")) {
      moveAnnotation(dictionaryOf(annotation).set("P", sheet), matrix);
      annotations.push(annotation);
    }
  }
  assign(dictionaryOf(sheet), {
    Resources: dictionary({ XObject }),
    Contents: new Stream(new Map(), byteString(content)),
    Annots: annotations.length > 0 ? annotations : null,
    Tabs: cells.map(([page]) => get(page.link, "Tabs")).find(Boolean),
  });
}

/** A destination becomes the point on the sheet that it stood for, or else the top of its page. */
function moveView(view: Value[], twin: Value, homes: ReadonlyMap<Dictionary, Home>): void {
  const home = homes.get(dictionaryOf(view[0]));
  if (!home) return;
  const [, type, a, b, , d] = view;
  const given: Record<string, Value[]> = {
    XYZ: [a, b],
    FitH: [null, a],
    FitBH: [null, a],
    FitV: [a],
    FitBV: [a],
    FitR: [a, d],
  };
  const [x, y] = Object.hasOwn(given, String(type)) ? given[String(type)] : [];
  const box = get(home.form, "BBox");
  const [left, , , top] = movedBox(box, home.matrix);
  const point =
    typeof y === "number" ? transformPoint(home.matrix, typeof x === "number" ? x : numbers(box)[0], y) : [left, top];
  view.splice(0, view.length, home.sheet, "XYZ", ...point, null);
  if (Array.isArray(twin)) twin.splice(1, twin.length, ...view.slice(1));
}

/** Marked content now lies in a form. */
function moveTags({ catalog }: Draft, homes: ReadonlyMap<Dictionary, Home>): void {
  const moved = new Set<Value>();
  for (const { element, marks } of readStructure(catalog)) {
    const kids = [...listAt(element, "K")];
    for (const { item, index, page } of marks) {
      const home = homes.get(dictionaryOf(page));
      if (!home) continue;
      const mark = typeof item === "number" ? dictionary({ Type: "MCR", MCID: item }) : item;
      kids[index] = assign(mark, { Pg: home.sheet, Stm: mark.has("MCID") ? (mark.get("Stm") ?? home.form) : null });
    }
    const home = homes.get(dictionaryOf(element.get("Pg")));
    assign(element, { K: marks.length > 0 ? kids : element.get("K"), Pg: home?.sheet });
    for (const attributes of home ? listAt(element, "A").map(resolve) : []) {
      if (!home || !(attributes instanceof Map) || !attributes.has("BBox") || moved.has(attributes)) continue;
      moved.add(attributes.set("BBox", movedBox(get(attributes, "BBox"), home.matrix)));
    }
  }
}
