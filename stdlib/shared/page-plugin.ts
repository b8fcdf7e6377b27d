// What the page plugins have in common. Lengths are plain numbers of points.
import bag, { type Dimension } from "bag:bag";
import frontend, { type Document, type Page, type PageInfo, type TextSettings } from "bag:frontend";
import type { PageChoice, PluginOptions } from "bag:plugins/watermark";
import { checkOptions } from "./check-options.ts";

/** Pages that scripts make by hand have no margins, so they count as having these: 2 cm. */
const FALLBACK_MARGIN = 56.7;

const CHOICES: Record<string, (pagenum: number) => boolean> = {
  all: () => true,
  first: (pagenum) => pagenum === 1,
  rest: (pagenum) => pagenum > 1,
  odd: (pagenum) => pagenum % 2 === 1,
  even: (pagenum) => pagenum % 2 === 0,
};

export interface Target {
  readonly doc: Document;
  readonly page: Page;
  readonly pagenum: number;
  readonly info: PageInfo;
  readonly width: number;
  readonly height: number;
  readonly margin: Readonly<Record<"top" | "right" | "bottom" | "left", number>>;
}

export const points = (length: Dimension): number => bag.sp(length).pt;

export function choose<Value>(owner: string, option: string, name: string, table: Record<string, Value>): Value {
  if (Object.hasOwn(table, name)) return table[name];
  throw new TypeError(`${owner}: ${option} must be one of ${Object.keys(table).join(", ")}, not "${name}"`);
}

/** A wrong setting then fails on the line that gave it, and not while some page is made. */
export function checked(style: TextSettings): TextSettings {
  frontend.text(style);
  return style;
}

export function pagePlugin(
  name: string,
  options: PluginOptions,
  known: readonly string[],
  defaults: { readonly layer: "behind" | "above"; readonly name?: string },
  draw: (target: Target) => void,
): void {
  checkOptions(name, options, [...known, "pages", "layer", "name"]);
  const pages: PageChoice = options.pages ?? "all";
  const applies = typeof pages === "function" ? pages : choose(name, "pages", pages, CHOICES);
  const event = choose(name, "layer", options.layer ?? defaults.layer, {
    behind: "page_init",
    above: "pre_shipout",
  } as const);
  const callbackName = options.name ?? defaults.name ?? name;
  frontend.remove_callback(event === "page_init" ? "pre_shipout" : "page_init", callbackName);
  frontend.add_callback(event, callbackName, (doc, page, pagenum, info) => {
    if (!applies(pagenum, info)) return;
    const [top, right, bottom, left] = [info.margin_top, info.margin_right, info.margin_bottom, info.margin_left].map(
      (length) => length.pt || FALLBACK_MARGIN,
    );
    draw({
      doc,
      page,
      pagenum,
      info,
      width: page.width.pt,
      height: page.height.pt,
      margin: { top, right, bottom, left },
    });
  });
}
