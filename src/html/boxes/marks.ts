// What an element tells its page: anchors, strings, bookmarks, headings and counters. And where its link leads.
import type { Link } from "../../backend/document/links.ts";
import { attributeOf, type Element } from "../../css/dom.ts";
import type { ComputedStyle } from "../../css/style/computed-style.ts";
import { isUrl } from "../input/head.ts";
import type { Mark } from "./box.ts";
import { changesCounters, LIST_ITEM, valuesOf } from "./counters.ts";
import type { Surroundings } from "./embedded.ts";
import { anchorName, type ContentGenerator, partOf, type Target } from "./generated.ts";

/** The anchor at the start of the first page, which "#" and "#top" lead to. */
export const TOP_ANCHOR = "top";

export function idOf(element: Element): string | undefined {
  if (element.attributes.length === 0) return undefined;
  return attributeOf(element, "id") || (element.name === "a" && attributeOf(element, "name")) || undefined;
}

const headingLevel = ({ name }: Element): number => (name.length === 2 && name[0] === "h" ? Number(name[1]) || 0 : 0);

export function hasMarks(element: Element, style: ComputedStyle): boolean {
  if (style.bookmarkLevel !== "none" || style.stringSet.length > 0 || changesCounters(style)) return true;
  return idOf(element) !== undefined || headingLevel(element) > 0;
}

/** A part of the PDF, which may hold several pieces of HTML. */
export class UnnamedAnchors {
  count = 0;
}

export class MarkMaker {
  readonly targets = new Map<string, Target>();

  constructor(
    private readonly generator: ContentGenerator,
    private readonly unnamed: UnnamedAnchors,
  ) {}

  /** A name that no id has, since ids hold no spaces. */
  newAnchor(kind: string): string {
    return `${kind} ${++this.unnamed.count}`;
  }

  marksOf(target: Target, style: ComputedStyle): Mark[] {
    const { element, counters } = target;
    const scope = { element, counters, target };
    const marks: Mark[] = [];
    const level = headingLevel(element);
    const names = [idOf(element), element.name === "a" ? attributeOf(element, "name") : undefined];
    const fresh = [...new Set(names)].filter((name): name is string => !!name && !this.targets.has(name));
    if (fresh.length === 0 && (level > 0 || style.bookmarkLevel !== "none")) fresh.push(this.newAnchor("heading"));
    for (const name of fresh) {
      this.targets.set(name, target);
      marks.push({ kind: "anchor", name });
    }
    for (const { name } of [...style.counterReset, ...style.counterIncrement, ...style.counterSet]) {
      const isStep = style.counterIncrement.some((change) => change.name === name);
      const isPageStep = isStep && name === "page";
      if (name !== LIST_ITEM && !isPageStep)
        marks.push({ kind: "counter", name, values: valuesOf(counters.get(name)), isReset: !isStep });
    }
    for (const { name, content } of style.stringSet) {
      marks.push({ kind: "string", name, value: this.generator.text(content, style, scope) });
    }
    if (style.bookmarkLevel !== "none") {
      const label = this.generator.text(style.bookmarkLabel, style, scope);
      marks.push({
        kind: "bookmark",
        level: style.bookmarkLevel,
        label,
        open: style.bookmarkState === "open",
        anchor: fresh[0],
      });
    }
    if (level > 0) marks.push({ kind: "heading", level, text: partOf(target, "text").join(""), id: fresh[0] });
    return marks;
  }
}

export function linkOf(element: Element, { base, placeAt }: Surroundings): Link | undefined {
  const href =
    element.name === "a"
      ? attributeOf(element, "href")
          ?.replace(/[\t\n\r]/g, "")
          .trim()
      : undefined;
  // A PDF runs no scripts of the page.
  if (!href || /^(javascript|vbscript):/i.test(href)) return undefined;
  const place = placeAt(element.line);
  const description = attributeOf(element, "title");
  if (href.startsWith("#")) return { target: `#${anchorName(href) || TOP_ANCHOR}`, description, place };
  const against = isUrl(base) ? base : href.startsWith("//") ? "https://host" : undefined;
  return { target: against && URL.canParse(href, against) ? new URL(href, against).href : href, description, place };
}
