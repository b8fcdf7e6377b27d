import { BagError } from "../../core/errors.ts";
import type { Draft } from "../draft.ts";
import { type AssembleOptions, assemble } from "./assemble.ts";
import { cropPages, rotatePages } from "./geometry.ts";
import { type Imposition, impose } from "./impose.ts";
import { type PageRange, pagesIn } from "./ranges.ts";
import { Survey } from "./survey.ts";

export function merge(
  inputs: readonly { readonly draft: Draft; readonly pages?: PageRange }[],
  options: AssembleOptions = {},
): Draft {
  if (inputs.length === 0) throw new BagError("usage", "There is nothing to merge");
  const surveys = new Map<Draft, Survey>();
  const selections = inputs.map(({ draft, pages }) => {
    const survey = surveys.get(draft) ?? new Survey(draft);
    surveys.set(draft, survey);
    return { survey, pages: pagesIn(pages, draft) };
  });
  return assemble(selections, options);
}

/** The steps come in this order, and a later range counts the pages that were chosen. */
export interface Arrangement {
  readonly pages?: PageRange;
  readonly rotate?: readonly { readonly degrees: number; readonly pages?: PageRange }[];
  readonly crop?: readonly number[];
  readonly nup?: Exclude<Imposition["grid"], "booklet">;
  readonly booklet?: boolean;
  readonly paper?: Imposition["paper"];
}

/** Gives a new draft. */
export function arrangePages(source: Draft, { pages, rotate = [], crop, nup, booklet, paper }: Arrangement): Draft {
  if (nup !== undefined && booklet)
    throw new BagError("usage", "A booklet has two pages on each side, so it takes no other number");
  const draft = merge([{ draft: source, pages }]);
  for (const turn of rotate) rotatePages(draft, turn.degrees, turn.pages);
  if (crop) cropPages(draft, crop);
  const grid = booklet ? "booklet" : (nup ?? (paper && 1));
  return grid === undefined ? draft : impose(draft, { grid, paper });
}
