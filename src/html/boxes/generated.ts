// Generated content (https://drafts.csswg.org/css-content-3/ and https://drafts.csswg.org/css-gcpm-3/).
import { attributeOf, createElement, type Element } from "../../css/dom.ts";
import { quotesOf } from "../../css/quotes.ts";
import type { ComputedStyle } from "../../css/style/computed-style.ts";
import type { ContentItem, TextPart } from "../../css/style/content.ts";
import type { Styler } from "../../css/styler-types.ts";
import { indexLinkOf } from "../book-index.ts";
import { collapseSpaces, textOf } from "../input/parse.ts";
import type { Pictures } from "../paint/pictures.ts";
import { createBox, type GeneratedText, type InlineItem, type Reference } from "./box.ts";
import { type Counter, type CounterValues, valuesOf } from "./counters.ts";
import { FIRST_LETTER } from "./first-letter.ts";
import { prepareText } from "./text.ts";

/** An element, as `content()`, `target-text()` and `target-counter()` see it. */
export interface Target {
  readonly element: Element;
  readonly counters: CounterValues;
  readonly before: GeneratedText;
  readonly after: GeneratedText;
  readonly marker: GeneratedText;
  /** The document's footnotes, whose text is no part of the heading that calls them. */
  readonly notes: ReadonlySet<Element>;
}

/** The texts and counters of an element, gathered on the way through it. */
export type Gathered = { -readonly [Key in keyof Target]: Target[Key] };

const NO_TEXT: GeneratedText = [];

export function startGathering(element: Element, counters: CounterValues, notes: ReadonlySet<Element>): Gathered {
  return { element, counters, before: NO_TEXT, after: NO_TEXT, marker: NO_TEXT, notes };
}

/** Leaves a target only the text of its element, so that it does not keep the elements around that alive. */
export function detach(target: Gathered): void {
  const element = createElement(target.element.name);
  element.content = textOutside(target.element, target.notes);
  target.element = element;
}

export interface ContentScope {
  readonly element: Element | undefined;
  readonly counters: { get(name: string): Counter | undefined };
  readonly target?: Target;
  /** The anchor of the footnote, in its call and its marker. */
  readonly footnote?: string;
}

/** The name that "#name" gives. */
export function anchorName(url: string): string {
  const name = url.slice(url.indexOf("#") + 1);
  try {
    return decodeURIComponent(name);
  } catch {
    return name;
  }
}

export function partOf(target: Target, part: TextPart): GeneratedText {
  if (part !== "text" && part !== "first-letter") return target[part];
  const text = collapseSpaces(textOutside(target.element, target.notes));
  return [part === "text" ? text : (FIRST_LETTER.exec(text)?.[2] ?? "")];
}

function textOutside(element: Element, skipped: ReadonlySet<Element>): string {
  if (
    typeof element.content === "string" ||
    element.children.length === 0 ||
    element.name === "script" ||
    element.name === "style"
  )
    return textOf(element);
  return element.children
    .map((child) => (child.kind === "text" ? child.text : skipped.has(child) ? "" : textOutside(child, skipped)))
    .join("");
}

/** The text of items, without their boxes. */
export function plainText(items: readonly InlineItem[]): GeneratedText {
  return items.flatMap((item): GeneratedText => {
    if (typeof item === "string" || item.kind === "reference") return [item];
    return item.kind === "span" ? plainText(item.items) : "inlines" in item ? plainText(item.inlines ?? []) : [];
  });
}

export function formatCounter(
  styler: Styler,
  item: ContentItem & { kind: "counter" | "target-counter" },
  values: readonly number[],
): string {
  const shown = item.separator === undefined ? values.slice(-1) : values;
  return shown.map((value) => styler.formatCounter(value, item.style)).join(item.separator);
}

export class ContentGenerator {
  /** How many references have been made. */
  references = 0;
  quoteDepth = 0;

  /** `pageCounters` are those that the pages keep, which have no value before layout. */
  constructor(
    private readonly styler: Styler,
    private readonly pictures: Pictures,
    private readonly pageCounters: (name: string) => boolean,
  ) {}

  items(content: readonly ContentItem[], style: ComputedStyle, scope: ContentScope): InlineItem[] {
    const items: InlineItem[] = [];
    for (const item of content.flatMap((item) => this.evaluate(item, style, scope))) {
      const last = items.at(-1);
      if (typeof item === "string" && typeof last === "string") items[items.length - 1] = last + item;
      else if (item !== "") items.push(item);
    }
    return items.map((item) => (typeof item === "string" ? prepareText(item, style) : item));
  }

  /** For strings and bookmarks, which keep their letter case. */
  text(content: readonly ContentItem[], style: ComputedStyle, scope: ContentScope): GeneratedText {
    const { references } = this;
    const text = plainText(content.flatMap((item) => this.evaluate(item, style, scope)));
    this.references = references;
    return text;
  }

  private evaluate(item: ContentItem, style: ComputedStyle, scope: ContentScope): readonly InlineItem[] {
    const { element } = scope;
    switch (item.kind) {
      case "text":
        return [item.text];
      case "attr":
        return [(element && attributeOf(element, item.name)) ?? item.fallback];
      case "quote":
        return [this.quote(item.open, item.visible, style)];
      case "leader":
        return [{ kind: "leader", pattern: item.text }];
      case "content":
        return scope.target ? partOf(scope.target, item.part) : [];
      case "image": {
        const replaced = this.pictures.ofImage(item.image, style);
        const box = createBox("replaced", this.styler.anonymousStyle(style, "inline"), undefined, element?.line ?? 0);
        return replaced ? [{ ...box, extras: { replaced } }] : [];
      }
      case "counter":
        if (this.pageCounters(item.name)) return [this.reference(item, scope)];
        return [formatCounter(this.styler, item, valuesOf(scope.counters.get(item.name)))];
      case "target-counter":
      case "target-text": {
        const url = "url" in item.target ? item.target.url : element && attributeOf(element, item.target.attribute);
        // A link to another document has no page here.
        return url === undefined || /^[a-z][a-z\d+.-]+:/i.test(url)
          ? []
          : [this.reference(item, scope, anchorName(url.trim()))];
      }
      default:
        return [this.reference(item, scope)];
    }
  }

  private reference(item: ContentItem, { element, footnote }: ContentScope, target?: string): Reference {
    // A table fills in its sums as it is laid out.
    if (item.kind !== "sum") this.references++;
    return { kind: "reference", item, target, footnote, index: indexLinkOf(element), line: element?.line ?? 0 };
  }

  private quote(opens: boolean, visible: boolean, style: ComputedStyle): string {
    if (!opens && this.quoteDepth === 0) return "";
    const depth = opens ? this.quoteDepth++ : --this.quoteDepth;
    const pairs = quotesOf(style);
    return visible ? (pairs[Math.min(depth, pairs.length - 1)]?.[opens ? 0 : 1] ?? "") : "";
  }
}
