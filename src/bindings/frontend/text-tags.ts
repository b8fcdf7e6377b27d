// The structure inside a Text: which nested Texts are elements, and the slots that keep the rest in reading order.
import type { Document } from "../../backend/document/document.ts";
import { appendTag, type Tag } from "../../backend/structure.ts";
import type { Inline, Span } from "../../frontend/paragraph/text.ts";
import { hasTagSettings, tagDetails, tagOf } from "../standards/tags.ts";
import type { TextItem } from "./text.ts";
import type { TextSettings } from "./text-settings.ts";

const isElement = (settings: TextSettings): boolean => hasTagSettings(settings) || settings.language !== undefined;

/** Whether the item is an element or may hold one. */
export function hasStructure(item: TextItem): boolean {
  if (typeof item === "string") return false;
  if ("format" in item) return true;
  if (item.kind === "text")
    return isElement(item.settings) || !!item.settings.hyperlink || item.items.some(hasStructure);
  return "height" in item;
}

/** The tag of a Text inside another. */
export function nestedTag(document: Document, outer: Tag, settings: TextSettings): Tag {
  const { role = isElement(settings) ? "Span" : undefined, parent, language } = settings;
  if (parent !== undefined) return tagOf(document, settings, role, { language, place: outer.place });
  return appendTag(outer, role, { ...tagDetails(document, settings), language });
}

/** The tag for the content of a Text whose own is `tag`. */
export function linkTag(tag: Tag, { hyperlink }: TextSettings): Tag {
  return hyperlink && tag.role !== "Link" ? appendTag(tag, "Link") : tag;
}

/** Converts the items, and puts each run of those that are no elements into a span with a slot. */
export function withSlots(
  items: readonly TextItem[],
  style: Span["style"],
  tag: Tag,
  convert: (item: TextItem, tag?: Tag) => Inline,
): Inline[] {
  const inlines: Inline[] = [];
  let run: Inline[] | undefined;
  for (const item of items) {
    const kind = typeof item === "string" || "format" in item ? undefined : item.kind;
    const standsAlone = hasStructure(item);
    if (standsAlone) run = undefined;
    if (kind === "text" && standsAlone) inlines.push(convert(item, tag));
    else if (run || kind === "startstop") (run ?? inlines).push(convert(item));
    else {
      const content = [convert(item)];
      inlines.push({ kind: "span", style, items: content, tag: appendTag(tag) });
      if (!standsAlone) run = content;
    }
  }
  return inlines;
}

/** What a screen reader says of a link. */
export function linkText(items: readonly Inline[]): string {
  const texts = items.map((item) => {
    if (typeof item === "string") return item;
    if (item.kind === "span") return linkText(item.items);
    return (item.kind === "box" && "tag" in item.box && item.box.tag?.alt) || "";
  });
  return texts
    .join("")
    .replace(/\p{Co}/gu, "")
    .slice(0, 1000);
}
