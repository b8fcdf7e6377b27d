import { isWidget, lineageOf } from "../../pdf/fields.ts";
import { type Dictionary, dictionaryOf, get, listAt, resolve, type Value } from "../../pdf/reader/values.ts";
import type { Draft } from "../draft.ts";
import { readStructure, type TagMark, type TagNode } from "../tags/structure.ts";
import { type Bookmark, readBookmarks } from "./bookmarks.ts";
import { Destinations } from "./destinations.ts";
import { type Label, readLabels } from "./labels.ts";

/** What belongs to which page of a draft. With it, taking a few pages costs no walk through all the others. */
export class Survey {
  readonly destinations: Destinations;
  readonly bookmarks: readonly Bookmark[];
  readonly labels: readonly (Label | undefined)[];
  /** By page, the names of its destinations. */
  readonly names: string[][];
  /** By annotation, and by each field above one, the pages that show it. */
  readonly pagesOf = new Map<Dictionary, number[]>();
  /** The fields without a parent. */
  readonly topFields = new Set<Dictionary>();
  readonly tags = new Map<Dictionary, TagNode>();
  /** By page. */
  readonly marks: [TagNode, TagMark][][];
  /** The tags with content in or below them. */
  readonly filledTags = new Set<TagNode>();

  constructor(readonly draft: Draft) {
    const { catalog, pages } = draft;
    this.destinations = new Destinations(draft);
    this.bookmarks = readBookmarks(catalog);
    this.labels = readLabels(draft);
    this.names = pages.map(() => []);
    for (const [name, value] of this.destinations.named) this.names[this.destinations.pageOf(value)]?.push(name);
    for (const field of listAt(get(catalog, "AcroForm"), "Fields").map(resolve)) {
      if (field instanceof Map) this.topFields.add(field);
    }
    for (const [index, { link }] of pages.entries()) {
      for (const annotation of listAt(link, "Annots")) this.addAnnotation(annotation, index);
    }
    this.marks = pages.map(() => []);
    for (const node of readStructure(catalog)) this.addTag(node);
  }

  private addAnnotation(link: Value, page: number): void {
    const annotation = dictionaryOf(link);
    const lineage = isWidget(annotation) ? lineageOf(annotation) : [annotation];
    for (const node of lineage) {
      const pages = this.pagesOf.get(node) ?? [];
      if (pages.at(-1) !== page) pages.push(page);
      this.pagesOf.set(node, pages);
    }
    if (isWidget(annotation)) this.topFields.add(lineage[lineage.length - 1]);
  }

  private addTag(node: TagNode): void {
    this.tags.set(node.element, node);
    for (const mark of node.marks) {
      const object = typeof mark.item === "number" ? null : get(mark.item, "Obj");
      const page =
        (object ? this.pagesOf.get(dictionaryOf(object))?.[0] : undefined) ??
        this.destinations.pageIndices.get(dictionaryOf(mark.page));
      if (page === undefined) continue;
      this.marks[page].push([node, mark]);
      for (let outer: TagNode | undefined = node; outer && !this.filledTags.has(outer); outer = outer.parent) {
        this.filledTags.add(outer);
      }
    }
  }
}
