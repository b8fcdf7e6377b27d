// The text of references, from what one pass over the document has found.
import type { Styler } from "../../css/styler-types.ts";
import { signBefore } from "../book-index.ts";
import type { GeneratedText, Reference } from "../boxes/box.ts";
import type { BoxTree } from "../boxes/build.ts";
import { valuesOf } from "../boxes/counters.ts";
import { formatCounter, partOf } from "../boxes/generated.ts";
import { occurrence, type PageFacts } from "./facts.ts";
import type { FoundMark } from "./found.ts";

/** A reference may lead to text with references in it, and so round in a circle. */
const MAX_NESTING = 4;

export class References {
  /** Set once the pass has ended. */
  pageCount: number | undefined;
  /** Whether anything was asked for that only the end of the pass can tell. */
  wasAskedEarly = false;
  private readonly anchors = new Map<string, PageFacts>();
  private readonly places = new Map<Reference, PageFacts>();
  private readonly footnotes = new Map<string, number>();

  constructor(
    private readonly tree: BoxTree,
    private readonly styler: Styler,
    private readonly reportMissing: (reference: Reference) => void,
  ) {}

  record(marks: readonly FoundMark[], page: PageFacts): void {
    for (const { mark } of marks) {
      if (mark.kind === "anchor" && !this.anchors.has(mark.name)) this.anchors.set(mark.name, page);
      else if (mark.kind === "reference" && !this.places.has(mark.reference)) this.places.set(mark.reference, page);
    }
    for (const [anchor, number] of page.footnotes) this.footnotes.set(anchor, number);
  }

  join(text: GeneratedText, page: PageFacts | undefined, nesting = 0): string {
    if (nesting > MAX_NESTING) return "";
    return text.map((part) => (typeof part === "string" ? part : this.resolve(part, page, nesting + 1))).join("");
  }

  /** `page` is that of a margin box. Text in the flow is on the page where the pass found it. */
  resolve(reference: Reference, page = this.places.get(reference), nesting = 0): string {
    const { item, footnote } = reference;
    if (item.kind === "counter") {
      const number = item.name === "footnote" ? this.footnotes.get(footnote ?? "") : undefined;
      return formatCounter(this.styler, item, number === undefined ? this.counterOn(page, item.name) : [number]);
    }
    if (item.kind === "string") {
      const value = occurrence(page?.strings.get(item.name), item.which);
      return value ? this.join(value.text, value.page, nesting) : "";
    }
    if (item.kind === "sum") this.reportMissing(reference);
    if (item.kind !== "target-counter" && item.kind !== "target-text") return "";
    const target = this.tree.targets.get(reference.target ?? "");
    if (!target) {
      this.reportMissing(reference);
      return "";
    }
    const there = this.anchors.get(reference.target ?? "");
    this.wasAskedEarly ||= !there && this.pageCount === undefined;
    if (item.kind === "target-text") return this.join(partOf(target, item.part), there, nesting);
    const isOfPage = ["page", "pages", "section-pages"].includes(item.name) || there?.pageCounters.has(item.name);
    const sign = reference.index ? signBefore(reference.index, (id) => this.anchors.get(id)?.order) : "";
    const values = isOfPage ? this.counterOn(there, item.name) : valuesOf(target.counters.get(item.name));
    return sign === undefined ? "" : sign + formatCounter(this.styler, item, values);
  }

  private counterOn(page: PageFacts | undefined, name: string): readonly number[] {
    if (name === "pages") {
      this.wasAskedEarly ||= this.pageCount === undefined;
      return [this.pageCount ?? 1];
    }
    if (name === "section-pages") {
      this.wasAskedEarly ||= this.pageCount === undefined && !page?.section.isComplete;
      return [page?.section.count ?? 1];
    }
    const value = page?.pageCounters.get(name);
    return value === undefined ? (occurrence(page?.counters.get(name), "first") ?? [page ? 0 : 1]) : [value];
  }
}
