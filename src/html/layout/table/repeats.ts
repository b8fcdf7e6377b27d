// Heads, feet and captions that differ from page to page: by `-bag-show-on`, their sums and their page references.
import { ARTIFACT } from "../../../backend/structure.ts";
import { once } from "../../../core/once.ts";
import type { Sp } from "../../../core/sp.ts";
import type { TablePart, TableSource } from "../../../frontend/table/model.ts";
import { addSums, extremesOf, NO_SUMS, type Sums } from "../../../frontend/table/sums.ts";
import type { Box, InlineItem, Reference } from "../../boxes/box.ts";
import type { Fragment } from "../fragment.ts";
import { createSpace, type LayoutContext } from "../protocol.ts";
import { repeatedGroups } from "./model.ts";
import { type BoxRow, describeRows } from "./rows.ts";
import { TableSums } from "./sums.ts";

type TablePage = "first" | "middle" | "last";
type Replacer = (reference: Reference) => InlineItem;

/** A reference shows the page that it is found on, so each repeat needs its own. They last from pass to pass. */
const copies = new WeakMap<Reference, Reference[]>();
const copiesInPanels = new WeakMap<Reference, Reference[]>();

function copyOn(reference: Reference, index: number, known = copies): Reference {
  const all = known.get(reference) ?? [];
  known.set(reference, all);
  all[index] ??= { ...reference };
  return all[index];
}

export function showsOn({ style }: Box, page: TablePage): boolean {
  return style.bagShowOn === "auto" || style.bagShowOn.includes(page);
}

function hasReferences(item: InlineItem): boolean {
  if (typeof item === "string" || !("style" in item)) return typeof item !== "string" && item.kind === "reference";
  return (item.kind === "span" ? item.items : (item.inlines ?? item.children)).some(hasReferences);
}

function replacedIn(item: InlineItem, replace: Replacer): InlineItem {
  if (typeof item === "string" || !hasReferences(item)) return item;
  if (item.kind === "reference") return replace(item);
  const inside = (items: readonly InlineItem[]): InlineItem[] => items.map((inner) => replacedIn(inner, replace));
  if (item.kind === "span") return { ...item, items: inside(item.items) };
  const box = item as Box;
  return { ...box, inlines: box.inlines && inside(box.inlines), children: inside(box.children) as Box[] };
}

/** A cell as a later panel of a wide table shows it. */
export function cellInPanel(cell: Box, panel: number): Box {
  return replacedIn(cell, (reference) => copyOn(reference, panel, copiesInPanels)) as Box;
}

/** A caption above on a page that the table goes on to, or one below on a page that it goes on from. */
export function repeatedCaption(context: LayoutContext, caption: Box, width: Sp, index: number): Fragment | undefined {
  const { bagShowOn, captionSide } = caption.style;
  const pages: TablePage[] = captionSide === "top" ? ["middle", "last"] : [index === 0 ? "first" : "middle"];
  if (bagShowOn === "auto" || !pages.some((page) => showsOn(caption, page))) return undefined;
  const copy = replacedIn(caption, (reference) => copyOn(reference, index)) as Box;
  return { ...context.layoutWhole(copy, createSpace(width, undefined)), tag: ARTIFACT };
}

export function withVaryingRows(context: LayoutContext, table: Box, source: TableSource<BoxRow>): TableSource<BoxRow> {
  const varies = (group: Box | undefined): boolean =>
    group !== undefined && (hasReferences(group) || group.children.some((row) => row.style.bagShowOn !== "auto"));
  const [head, foot] = repeatedGroups(table).map((group) => (varies(group) ? group : undefined));
  if (!head && !foot) return source;
  const sums = once(() => new TableSums(context, source.body));

  /** `sums` are asked for only where a row shows one. */
  const rowsOf = (group: Box, page: TablePage, onPage: Replacer, brought: () => Sums, carried = brought): BoxRow[] => {
    const replace: Replacer = (reference) => {
      const { item } = reference;
      if (item.kind !== "sum") return onPage(reference);
      const values = { brought, carried, subtotal: () => addSums(carried(), brought(), -1) };
      return sums().format(item.name, values[item.which]()) ?? reference;
    };
    const children = group.children.filter((row) => showsOn(row, page));
    return describeRows(replacedIn({ ...group, children }, replace) as Box);
  };
  const itself: Replacer = (reference) => reference;
  const on =
    ({ index }: TablePart<BoxRow>): Replacer =>
    (reference) =>
      copyOn(reference, index);
  const after = (row: BoxRow | undefined) => (): Sums => sums().after(row);
  const none = (): Sums => NO_SUMS;
  const longest: Replacer = (reference) =>
    (copies.get(reference) ?? []).map(context.resolve).reduce((a, b) => (b.length > a.length ? b : a), "");
  const extremes = once(() => extremesOf(sums().all));
  const samplesOf = (group: Box | undefined, pages: readonly TablePage[]): BoxRow[] =>
    pages.flatMap((page) =>
      [0, 1].flatMap((end) => (group ? rowsOf(group, page, longest, () => extremes()[end]) : [])),
    );

  return {
    ...source,
    head: head ? rowsOf(head, "first", itself, none) : source.head,
    foot: foot ? rowsOf(foot, "last", itself, none, after(source.body.at(source.body.length - 1))) : source.foot,
    varying: {
      head: head && ((part) => rowsOf(head, part.isLast ? "last" : "middle", on(part), after(part.before))),
      foot:
        foot &&
        ((part, last) => {
          const page = part.isLast ? "last" : part.index === 0 ? "first" : "middle";
          return rowsOf(foot, page, part.isLast ? itself : on(part), after(part.before), after(last));
        }),
      samples: [
        ...(source.varying?.samples ?? []),
        ...samplesOf(head, ["middle", "last"]),
        ...samplesOf(foot, ["first", "middle"]),
      ],
    },
  };
}
