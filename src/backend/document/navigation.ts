// Outlines and page labels (ISO 32000-1, 12.3.3 and 12.4.2).
import { BagError, type Place } from "../../core/errors.ts";
import { type Dict, type Ref, textString } from "../../pdf/objects.ts";
import type { PdfWriter } from "../../pdf/writer.ts";
import { type Destinations, destinationValue, type Targets } from "./destinations.ts";

export interface OutlineEntry {
  readonly title: string;
  /** From 1. An entry belongs to the last one before it with a lower level. */
  readonly level: number;
  /** The name of a destination, or a page number. */
  readonly target: string | number;
  /** Whether its children show at first. */
  readonly open: boolean;
  readonly place?: Place;
}

export const LABEL_STYLES = {
  decimal: "D",
  "lower-roman": "r",
  "upper-roman": "R",
  "lower-alpha": "a",
  "upper-alpha": "A",
  none: undefined,
} as const;

/** How pages are numbered from `page` on. */
export interface PageLabel {
  readonly page: number;
  readonly style: keyof typeof LABEL_STYLES;
  readonly prefix?: string;
  readonly start?: number;
}

/** What outlines read of their document. */
interface Outlined extends Targets {
  readonly writer: PdfWriter;
  readonly outlines: readonly OutlineEntry[];
  readonly destinations: Destinations;
}

interface Branch {
  readonly ref: Ref;
  readonly entry?: OutlineEntry;
  readonly children: Branch[];
  /** The descendants that show when this one is open. */
  visible: number;
}

export function writeOutlines(document: Outlined): Ref | undefined {
  if (document.outlines.length === 0) return undefined;
  const { writer } = document;
  const root: Branch = { ref: writer.reserve(), children: [], visible: 0 };
  const [ancestors, all] = [[root], [root]];
  for (const entry of document.outlines) {
    while (ancestors.length > 1 && (ancestors.at(-1)?.entry?.level ?? 0) >= entry.level) ancestors.pop();
    const branch: Branch = { ref: writer.reserve(), entry, children: [], visible: 0 };
    ancestors.at(-1)?.children.push(branch);
    ancestors.push(branch);
    all.push(branch);
  }
  for (const parent of all.reverse()) {
    for (const [index, child] of parent.children.entries()) {
      parent.visible += 1 + (child.entry?.open ? child.visible : 0);
      const siblings = { Prev: parent.children[index - 1]?.ref, Next: parent.children[index + 1]?.ref };
      writer.add({ Parent: parent.ref, ...siblings, ...branchDict(document, child) }, child.ref);
    }
  }
  return writer.add({ Type: "Outlines", ...branchDict(document, root) }, root.ref);
}

function branchDict(document: Outlined, { entry, children, visible }: Branch): Dict {
  const family = {
    First: children[0]?.ref,
    Last: children.at(-1)?.ref,
    Count: (entry?.open === false ? -visible : visible) || undefined,
  };
  if (!entry) return family;
  const { title, target, place } = entry;
  if (typeof target === "string")
    return { ...family, Title: textString(title), Dest: document.destinations.refer(target, place) };
  const page = document.pages[target - 1];
  const value = page && destinationValue(document, page, ["Fit"]);
  if (Array.isArray(value)) return { ...family, Title: textString(title), Dest: value };
  if (value) return { ...family, Title: textString(title), A: { S: "GoTo", ...value } };
  throw new BagError(
    "script",
    `The outline entry "${title}" leads to page ${target}, but the last page is ${document.pages.length}`,
    { place },
  );
}

export function pageLabelTree(labels: readonly PageLabel[]): Dict | undefined {
  if (labels.length === 0) return undefined;
  const byPage = new Map<number, PageLabel>([[1, { page: 1, style: "decimal" }]]);
  for (const label of labels) byPage.set(label.page, label);
  const ranges = [...byPage.values()].sort((a, b) => a.page - b.page);
  return {
    Nums: ranges.flatMap(({ page, style, prefix, start }) => [
      page - 1,
      { S: LABEL_STYLES[style], P: prefix ? textString(prefix) : undefined, St: start },
    ]),
  };
}
